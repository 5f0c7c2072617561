/* The classic raster primitives: shaded triangles, one-pixel lines and flood fill.
 *
 * Each call flushes the canvas and then draws on its buffer at once, so no group may be open.
 * Positions go through the canvas's transform. */
#ifndef SPANVG_PRIMITIVES_H
#define SPANVG_PRIMITIVES_H

#include "canvas.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A direction in the axes of the picture, with z towards the eye. Its length does not matter. */
typedef struct spanvg_direction {
    float x, y, z;
} spanvg_direction;

/* A distant light. A surface of colour C gives C (ambient + diffuse N.L) + specular
 * (N.H)^shininess, where H is halfway between the light and the eye. The three colours' alphas are
 * ignored. */
typedef struct spanvg_light {
    size_t size;
    spanvg_direction direction; /* towards the light */
    spanvg_color ambient, diffuse, specular;
    float shininess; /* 1 */
    bool per_pixel;  /* Phong shading; otherwise the vertices are lit, as in Gouraud shading */
} spanvg_light;

/* Vertices, and the triangles or lines between them. */
typedef struct spanvg_mesh {
    size_t size;
    size_t vertex_count;
    const spanvg_point *points;
    const spanvg_color *colors; /* NULL for black */
    /* Three for each triangle or two for each line. NULL takes the vertices in order. */
    const uint32_t *indices;
    size_t index_count;

    /* The rest is for triangles alone, and is optional. */
    const float *depths; /* the smaller is nearer */
    /* With `depths`: one float for each pixel of the canvas, which carries depth from one call to
     * the next. What is further is hidden, and the rest is written to it. Start it at INFINITY. */
    float *depth_buffer;
    ptrdiff_t depth_stride; /* floats from one row to the next: the canvas's width */
    const spanvg_direction *normals;
    const spanvg_light *light; /* needs `normals` */
} spanvg_mesh;

/* Draws the triangles as one layer, in which each point shows the nearest triangle, or the latest
 * among equals. Shared edges neither crack nor blend twice. The outline, and the lines where
 * triangles cut each other, are antialiased unless the canvas's mode is SPANVG_ANTIALIAS_NONE. */
SPANVG_API spanvg_status spanvg_canvas_draw_triangles(spanvg_canvas *canvas,
                                                      const spanvg_mesh *mesh);

/* Draws Bresenham's lines between the pixels that hold their ends, both included, with the colour
 * changing evenly along each. Where a line starts at the end of the one before it, or closes such a
 * chain, that pixel is drawn once. */
SPANVG_API spanvg_status spanvg_canvas_draw_lines(spanvg_canvas *canvas, const spanvg_mesh *mesh);

typedef struct spanvg_flood {
    size_t size;
    spanvg_point seed;
    double tolerance; /* from 0 to 1: how far each premultiplied channel may be from the seed's */
    bool diagonal;    /* pixels have eight neighbours, not four */
} spanvg_flood;

/* Paints over the pixels that are connected to the seed through colours like its own. A seed
 * outside the buffer paints nothing. */
SPANVG_API spanvg_status spanvg_canvas_flood(spanvg_canvas *canvas, const spanvg_flood *flood,
                                             const spanvg_paint *paint);

#ifdef __cplusplus
}
#endif

#endif
