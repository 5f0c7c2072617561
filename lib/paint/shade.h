/* Triangles with colours, depths and normals that vary across them. */
#pragma once

#include "base/surface.h"
#include "geometry/point.h"
#include "paint/channels.h"

/* The interpolated attributes. They follow the channels of a colour that is not premultiplied. */
enum { DEPTH = CHANNEL_COUNT, NORMAL_X, NORMAL_Y, NORMAL_Z, VARYING_COUNT };

typedef struct ShadeVertex {
    Point at; /* In pixels. */
    float values[VARYING_COUNT];
} ShadeVertex;

/* A distant light, with the eye far along the z axis. Each term has a red, a green and a blue
 * value. */
typedef struct ShadeLight {
    float direction[3]; /* Points towards the light. */
    float ambient[3], diffuse[3], specular[3];
    float shininess;
} ShadeLight;

typedef struct Shading {
    bool antialias;
    bool solid;              /* Paint partly covered pixels as if they were fully covered. */
    const ShadeLight *light; /* The light for per-pixel lighting, or NULL. */
    /* The depth buffer, starting at pixel (0, 0), or NULL. Fragments further away than its
     * values are hidden, and the others update it. */
    float *depths;
    ptrdiff_t depth_stride; /* The number of floats in a row. */
} Shading;

typedef struct TriangleShader TriangleShader;

/* A callback that passes shader_add() at least every triangle that overlaps `box`. It stops and
 * returns false if that fails. */
typedef bool TriangleSource(const void *context, TriangleShader *shader, Box box);

/* Draws one triangle. Returns false if the task has failed. */
bool shader_add(TriangleShader *shader, const ShadeVertex *a, const ShadeVertex *b,
                const ShadeVertex *c);

/* Returns the number of fragments shaded so far for the callback's current box. */
uint64_t shader_fragment_count(const TriangleShader *shader);

/* Composites the triangles over the surface as one layer. Each point shows the nearest triangle,
 * or the last one drawn if depths are equal. A pixel's value does not depend on the surface's
 * box. Returns false if the task fails. */
bool shade_triangles(Task *task, const Shading *shading, TriangleSource *source,
                     const void *context, const Surface *target);

/* Lights the vertex's colour by its normal, for Gouraud shading. */
void vertex_light(ShadeVertex *vertex, const ShadeLight *light);
