/* Triangles with colours, depths and normals that vary across them. */
#pragma once

#include "base/surface.h"
#include "geometry/point.h"
#include "paint/channels.h"

/* What varies, after the channels of a colour that is not premultiplied. */
enum { DEPTH = CHANNEL_COUNT, NORMAL_X, NORMAL_Y, NORMAL_Z, VARYING_COUNT };

typedef struct ShadeVertex {
    Point at; /* in pixels */
    float values[VARYING_COUNT];
} ShadeVertex;

/* A distant light, with the eye far along the z axis. Terms are by channel. */
typedef struct ShadeLight {
    float direction[3]; /* towards the light */
    float ambient[3], diffuse[3], specular[3];
    float shininess;
} ShadeLight;

typedef struct Shading {
    bool antialias;
    bool solid;              /* a partly covered pixel is painted as if it were covered */
    const ShadeLight *light; /* for each pixel; may be NULL */
    /* May be NULL. What is further than this is hidden, and the rest is written to it. It starts at
     * pixel (0, 0). */
    float *depths;
    ptrdiff_t depth_stride; /* in floats */
} Shading;

typedef struct TriangleShader TriangleShader;

/* Calls shader_add for at least those triangles that reach into `box`, until that fails. */
typedef bool TriangleSource(const void *context, TriangleShader *shader, Box box);

/* False when the task has failed. */
bool shader_add(TriangleShader *shader, const ShadeVertex *a, const ShadeVertex *b,
                const ShadeVertex *c);

/* How many pixels of triangles have been shaded for the source's present box. */
uint64_t shader_fragment_count(const TriangleShader *shader);

/* Draws the triangles over the surface as one layer, in which each point shows the nearest, or the
 * latest among equals. A pixel's value does not depend on the surface's box. */
bool shade_triangles(Task *task, const Shading *shading, TriangleSource *source,
                     const void *context, const Surface *target);

/* Lights the vertex's colour by its normal, for Gouraud shading. */
void vertex_light(ShadeVertex *vertex, const ShadeLight *light);
