/* The classic raster primitives: shaded triangles, one-pixel lines and flood fill.
 *
 * Each function flushes the canvas and then draws on its buffer immediately, so no group may be
 * open. Positions are mapped by the canvas's transform. Nothing that is passed in is needed after
 * the call returns. */
#ifndef SPANVG_PRIMITIVES_H
#define SPANVG_PRIMITIVES_H

#include "canvas.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A direction in the axes of the picture, with z towards the viewer. Its length does not matter. */
typedef struct spanvg_direction {
    float x, y, z;
} spanvg_direction;

/* A distant light, in the Blinn-Phong model. A surface with the colour C and the normal N is drawn
 * in C (ambient + diffuse N.L) + specular (N.H)^shininess, where L points towards the light and H
 * is halfway between L and the viewer. */
typedef struct spanvg_light {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* L, the direction towards the light. */
    spanvg_direction direction;
    /* The colours of the three terms. Their alphas are ignored. Default: black. */
    spanvg_color ambient, diffuse, specular;
    /* The specular exponent. A larger one makes a smaller highlight. Default: 1. */
    float shininess;
    /* Whether to light each pixel (Phong shading) instead of each vertex (Gouraud shading).
     * Default: false. */
    bool per_pixel;
} spanvg_light;

/* Initialises a spanvg_light with its size and defaults. */
/* clang-format off */
#define SPANVG_LIGHT_INIT \
    {sizeof(spanvg_light), {0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, 0, false}
/* clang-format on */

/* Vertices, and the triangles or lines between them. Lines ignore `depths` and what follows it. */
typedef struct spanvg_mesh {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* The number of items in `points`, `colors`, `depths` and `normals`. Default: 0. */
    size_t vertex_count;
    /* The position of each vertex. Required if there are any vertices. */
    const spanvg_point *points;
    /* The colour of each vertex. Default: opaque black. */
    const spanvg_color *colors;
    /* Indices of vertices: three for each triangle, or two for each line. Default: the vertices are
     * taken in order. */
    const uint32_t *indices;
    /* The number of items in `indices`. Default: 0. */
    size_t index_count;
    /* The depth of each vertex; smaller is nearer. Default: all are equal. */
    const float *depths;
    /* One float for each pixel of the canvas, which carries depth from one call to the next. What
     * is further than the stored depth is hidden, and the depth of the rest is stored. The caller
     * owns the array and first fills it with INFINITY. It requires `depths`. Default: none. */
    float *depth_buffer;
    /* The number of floats from one row of `depth_buffer` to the next. Default: the canvas's
     * width. */
    ptrdiff_t depth_stride;
    /* The normal at each vertex. The canvas's transform does not apply to it. Default: none. */
    const spanvg_direction *normals;
    /* The light, which requires `normals`. Default: the colours are drawn unlit. */
    const spanvg_light *light;
} spanvg_mesh;

/* Initialises a spanvg_mesh with its size and defaults. */
/* clang-format off */
#define SPANVG_MESH_INIT {sizeof(spanvg_mesh), 0, NULL, NULL, NULL, 0, NULL, NULL, 0, NULL, NULL}
/* clang-format on */

/* Draws the mesh's triangles as one layer, in which each point shows the nearest triangle, or the
 * last of those at equal depth. Shared edges neither crack nor blend twice. The outline, and the
 * lines where triangles intersect, are antialiased unless the canvas's mode is
 * SPANVG_ANTIALIAS_NONE. */
SPANVG_API spanvg_status spanvg_canvas_draw_triangles(spanvg_canvas *canvas,
                                                      const spanvg_mesh *mesh);

/* Draws the mesh's lines with Bresenham's algorithm, between the pixels that contain their end
 * points, both included. The colour is interpolated linearly along each line. Where a line starts
 * at the end of the previous one, or closes such a polyline, the shared pixel is drawn once. */
SPANVG_API spanvg_status spanvg_canvas_draw_lines(spanvg_canvas *canvas, const spanvg_mesh *mesh);

/* Selects the region that spanvg_canvas_flood paints. */
typedef struct spanvg_flood {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* A point in the pixel from which the region grows. Default: (0, 0). */
    spanvg_point seed;
    /* How far each premultiplied channel may differ from the seed pixel's, from 0 to 1.
     * Default: 0. */
    double tolerance;
    /* Whether pixels are 8-connected instead of 4-connected. Default: false. */
    bool diagonal;
} spanvg_flood;

/* Initialises a spanvg_flood with its size and defaults. */
/* clang-format off */
#define SPANVG_FLOOD_INIT {sizeof(spanvg_flood), {0, 0}, 0, false}
/* clang-format on */

/* Paints over the pixels that are connected to the seed through colours within the tolerance. A
 * seed outside the buffer paints nothing. A NULL paint is opaque black. */
SPANVG_API spanvg_status spanvg_canvas_flood(spanvg_canvas *canvas, const spanvg_flood *flood,
                                             const spanvg_paint *paint);

#ifdef __cplusplus
}
#endif

#endif
