/* Reading the vertices of a spanvg_mesh. A corner is one use of a vertex by a triangle or a line.
 */
#pragma once

#include "geometry/matrix.h"
#include "paint/shade.h"
#include "spanvg/primitives.h"

static inline size_t mesh_corner_count(const spanvg_mesh *mesh)
{
    return mesh->indices ? mesh->index_count : mesh->vertex_count;
}

/* Returns the index of the vertex at a corner. */
static inline size_t mesh_corner(const spanvg_mesh *mesh, size_t index)
{
    return mesh->indices ? mesh->indices[index] : index;
}

/* Returns a vertex in pixel coordinates, with its colour clamped and its normal of unit length. */
ShadeVertex mesh_vertex(const spanvg_mesh *mesh, size_t index, const Matrix *transform);
