/* Reading a spanvg_mesh, for triangles and for lines. */
#pragma once

#include "api/canvas.h"
#include "paint/shade.h"
#include "spanvg/primitives.h"

/* Starts a call: checks the mesh, flushes the canvas and sets up the task. */
spanvg_status mesh_begin(spanvg_canvas *canvas, const spanvg_mesh *given, size_t corners_each,
                         spanvg_mesh *mesh, Task *task);

static inline size_t mesh_corner_count(const spanvg_mesh *mesh)
{
    return mesh->indices ? mesh->index_count : mesh->vertex_count;
}

static inline size_t mesh_corner(const spanvg_mesh *mesh, size_t index)
{
    return mesh->indices ? mesh->indices[index] : index;
}

/* In pixels, with its colour in range and its normal of unit length. */
ShadeVertex mesh_vertex(const spanvg_mesh *mesh, size_t index, const Matrix *transform);
