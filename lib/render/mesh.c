#include "render/mesh.h"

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
