/* The raster primitives, which draw directly on a buffer without a scene. The structs that they
 * take have been validated and completed by OPTIONS_READ. A failure is recorded in the task. */
#pragma once

#include "render/buffer.h"
#include "spanvg/primitives.h"

/* Where and how a primitive is drawn. */
typedef struct PrimitiveTarget {
    const PlacedBuffer *buffer;
    Matrix transform; /* Maps the primitive's coordinates to pixels. */
    bool antialias;
    unsigned threads; /* At least 1. */
} PrimitiveTarget;

/* Draws the mesh's triangles. `light` replaces mesh->light, and may be NULL. */
void render_triangles(Task *task, const PrimitiveTarget *target, const spanvg_mesh *mesh,
                      const spanvg_light *light);

/* Draws the mesh's lines, one pixel wide. */
void render_lines(Task *task, const PrimitiveTarget *target, const spanvg_mesh *mesh);

/* Paints over the region that is connected to the flood's seed. */
void render_flood(Task *task, const PrimitiveTarget *target, const spanvg_flood *flood,
                  Paint paint);
