/* Shaded triangles. The vertices are transformed once; then bands of rows are shaded in parallel,
 * each from the whole list of triangles. */
#include "base/workers.h"
#include "render/mesh.h"
#include "render/primitives.h"

#define BAND_ROWS 32

typedef struct TriangleJob {
    Task *task;
    const spanvg_mesh *mesh;
    const PlacedBuffer *target;
    const ShadeVertex *vertices;
    Box box;
    Shading shading;
} TriangleJob;

static bool add_triangles(const void *context, TriangleShader *shader, Box box)
{
    (void)box;
    const TriangleJob *const job = context;
    const spanvg_mesh *const mesh = job->mesh;
    for (size_t i = 0; i < mesh_corner_count(mesh); i += 3)
        if (!shader_add(shader, &job->vertices[mesh_corner(mesh, i)],
                        &job->vertices[mesh_corner(mesh, i + 1)],
                        &job->vertices[mesh_corner(mesh, i + 2)]))
            return false;
    return true;
}

static void shade_band(void *context, size_t index, unsigned worker)
{
    (void)worker;
    TriangleJob *const job = context;
    const int top = job->box.y0 + (int)index * BAND_ROWS;
    const Box box = {job->box.x0, top, job->box.x1, MIN(top + BAND_ROWS, job->box.y1)};
    Surface band;
    if (buffer_open(job->task, job->target, box, &band))
        buffer_close(job->task, job->target, &band,
                     shade_triangles(job->task, &job->shading, add_triangles, job, &band));
}

static ShadeLight light_convert(const spanvg_light *light)
{
    const Color ambient = light->ambient, diffuse = light->diffuse, specular = light->specular;
    return (ShadeLight){
        {light->direction.x, light->direction.y, light->direction.z},
        {ambient.r, ambient.g, ambient.b},
        {diffuse.r, diffuse.g, diffuse.b},
        {specular.r, specular.g, specular.b},
        light->shininess > 0 ? light->shininess : 1,
    };
}

/* Transforms the vertices, lights them if `light` is not NULL, and returns their bounds. */
static Rect prepare_vertices(const spanvg_mesh *mesh, const Matrix *transform,
                             const ShadeLight *light, ShadeVertex *vertices)
{
    Rect bounds = RECT_NOTHING;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        vertices[i] = mesh_vertex(mesh, i, transform);
        if (light)
            vertex_light(&vertices[i], light);
        bounds = rect_include(bounds, vertices[i].at);
    }
    return bounds;
}

void render_triangles(Task *task, const PrimitiveTarget *target, const spanvg_mesh *mesh,
                      const spanvg_light *light)
{
    ShadeVertex *const vertices = memory_alloc(task, mesh->vertex_count, sizeof *vertices);
    if (!vertices)
        return;
    const ShadeLight converted = light ? light_convert(light) : (ShadeLight){0};
    const bool per_pixel = light && light->per_pixel, per_vertex = light && !light->per_pixel;
    const Rect bounds =
        prepare_vertices(mesh, &target->transform, per_vertex ? &converted : NULL, vertices);
    const Shading shading = {
        .antialias = target->antialias,
        .light = per_pixel ? &converted : NULL,
        .depths = mesh->depth_buffer,
        .depth_stride = mesh->depth_stride ? mesh->depth_stride : box_width(target->buffer->box),
    };
    const Box box = box_intersect(rect_round_out(bounds), target->buffer->box);
    TriangleJob job = {task, mesh, target->buffer, vertices, box, shading};
    if (!box_is_empty(box))
        workers_run(task, target->threads, (size_t)(box_height(box) + BAND_ROWS - 1) / BAND_ROWS,
                    shade_band, &job);
    memory_free(task, vertices);
}
