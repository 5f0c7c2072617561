/* Mesh gradients: a grid of Coons patches with a colour at each corner. */
#pragma once

#include "base/arena.h"
#include "base/surface.h"
#include "geometry/matrix.h"

/* A corner of the grid, with the control points of the cubics to the next corner in its row and in
 * its column, where there are such. */
typedef struct MeshCorner {
    Point at, across[2], down[2];
    Color color;
} MeshCorner;

typedef struct MeshGrid {
    const MeshCorner *corners; /* rows + 1 rows of columns + 1 */
    size_t columns, rows;      /* of patches, at least one each */
    bool bicubic;              /* colours change smoothly from one patch to the next */
} MeshGrid;

typedef struct MeshGradient MeshGradient;

/* NULL when the arena fails. */
const MeshGradient *mesh_gradient_create(Arena *arena, const MeshGrid *grid);

/* Draws on a transparent surface. A pixel's value does not depend on the surface's box. The outline
 * is not antialiased but takes the pixels that it touches, because it usually runs along that of
 * the shape being painted, whose edge would otherwise fade twice. */
bool mesh_gradient_draw(Task *task, const MeshGradient *mesh, const Matrix *to_pixels,
                        const Surface *target);
