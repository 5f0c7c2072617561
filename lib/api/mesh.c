#include "api/mesh.h"

#include "base/options.h"

spanvg_status mesh_begin(spanvg_canvas *canvas, const spanvg_mesh *given, size_t corners_each,
                         spanvg_mesh *mesh, Task *task)
{
    OPTIONS_READ(mesh, given);
    if (!canvas || (mesh->vertex_count && !mesh->points) || mesh_corner_count(mesh) % corners_each)
        return SPANVG_ERROR_ARGUMENT;
    for (size_t i = 0; mesh->indices && i < mesh->index_count; i++)
        if (mesh->indices[i] >= mesh->vertex_count)
            return SPANVG_ERROR_ARGUMENT;
    task_init(task, canvas->options.monitor);
    return spanvg_canvas_flush(canvas, NULL);
}

static float finite_or_zero(float value)
{
    return isfinite(value) ? value : 0;
}

ShadeVertex mesh_vertex(const spanvg_mesh *mesh, size_t index, const Matrix *transform)
{
    const Color color = mesh->colors ? mesh->colors[index] : (Color){0, 0, 0, 1};
    ShadeVertex vertex = {matrix_apply(transform, mesh->points[index]),
                          {color.r, color.g, color.b, color.a}};
    for (int i = 0; i < CHANNEL_COUNT; i++)
        vertex.values[i] = CLAMP(vertex.values[i], 0, 1);
    vertex.values[DEPTH] = mesh->depths ? finite_or_zero(mesh->depths[index]) : 0;
    if (mesh->normals) {
        const spanvg_direction normal = mesh->normals[index];
        const float length = hypotf(hypotf(normal.x, normal.y), normal.z);
        vertex.values[NORMAL_X] = finite_or_zero(normal.x / length);
        vertex.values[NORMAL_Y] = finite_or_zero(normal.y / length);
        vertex.values[NORMAL_Z] = finite_or_zero(normal.z / length);
    }
    return vertex;
}
