/* Mesh gradients: a grid of Coons patches with a colour at each corner. */
#pragma once

#include "base/arena.h"
#include "base/surface.h"
#include "geometry/matrix.h"

/* A corner of the grid, with the control points of the cubics to the next corner in its row and
 * in its column, where those exist. */
typedef struct MeshCorner {
    Point at, across[2], down[2];
    Color color;
} MeshCorner;

typedef struct MeshGrid {
    const MeshCorner *corners; /* There are rows + 1 rows of columns + 1 corners. */
    size_t columns, rows;      /* Counted in patches; each is at least 1. */
    bool bicubic;              /* Whether colours change smoothly from one patch to the next. */
} MeshGrid;

typedef struct MeshGradient MeshGradient;

/* Returns a mesh that lives in `arena` and does not refer to `grid`, or NULL if memory runs out. */
const MeshGradient *mesh_gradient_create(Arena *arena, const MeshGrid *grid);

/* Draws the mesh on a transparent surface, and returns false if the task fails. A pixel's value
 * does not depend on the surface's box. The mesh's outline is not antialiased but fills the
 * pixels that it touches, because it usually follows the outline of the shape being painted,
 * whose edge would otherwise be faded twice. */
bool mesh_gradient_draw(Task *task, const MeshGradient *mesh, const Matrix *to_pixels,
                        const Surface *target);
