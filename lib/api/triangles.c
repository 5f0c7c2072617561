/* Shaded triangles, drawn straight on a canvas's buffer, a band to a thread. */
#include "api/mesh.h"
#include "base/options.h"
#include "base/workers.h"

#define BAND_ROWS 32

typedef struct TriangleJob {
    Task task;
    spanvg_mesh mesh;
    const PlacedBuffer *target;
    const ShadeVertex *vertices;
    Box box;
    Shading shading;
} TriangleJob;

static bool add_triangles(const void *context, TriangleShader *shader, Box box)
{
    (void)box;
    const TriangleJob *const job = context;
    const spanvg_mesh *const mesh = &job->mesh;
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
    if (buffer_open(&job->task, job->target, box, &band))
        buffer_close(&job->task, job->target, &band,
                     shade_triangles(&job->task, &job->shading, add_triangles, job, &band));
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

static void draw_triangles(TriangleJob *job, const spanvg_canvas *canvas, ShadeVertex *vertices)
{
    const spanvg_mesh *const mesh = &job->mesh;
    spanvg_light given;
    OPTIONS_READ(&given, mesh->light);
    const ShadeLight light = light_convert(&given);
    Rect bounds = RECT_NOTHING;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        vertices[i] = mesh_vertex(mesh, i, &canvas->transform);
        if (mesh->light && !given.per_pixel)
            vertex_light(&vertices[i], &light);
        bounds = rect_include(bounds, vertices[i].at);
    }
    job->vertices = vertices;
    job->target = &canvas->target;
    job->box = box_intersect(rect_round_out(bounds), canvas->target.box);
    job->shading = (Shading){
        .antialias = canvas->options.antialias != SPANVG_ANTIALIAS_NONE,
        .light = given.per_pixel ? &light : NULL,
        .depths = mesh->depth_buffer,
        .depth_stride = mesh->depth_stride ? mesh->depth_stride : box_width(canvas->target.box),
    };
    if (!box_is_empty(job->box))
        workers_run(&job->task, workers_count(canvas->options.threads),
                    (size_t)(box_height(job->box) + BAND_ROWS - 1) / BAND_ROWS, shade_band, job);
}

static bool shading_is_valid(const spanvg_mesh *mesh, int width)
{
    const ptrdiff_t stride = mesh->depth_stride;
    return (!mesh->light || mesh->normals) && (!mesh->depth_buffer || mesh->depths) &&
           (stride == 0 || stride >= width || stride <= -width);
}

spanvg_status spanvg_canvas_draw_triangles(spanvg_canvas *canvas, const spanvg_mesh *mesh)
{
    TriangleJob job;
    const spanvg_status status = mesh_begin(canvas, mesh, 3, &job.mesh, &job.task);
    if (status != SPANVG_OK || job.mesh.vertex_count == 0)
        return status;
    if (!shading_is_valid(&job.mesh, box_width(canvas->target.box)))
        return SPANVG_ERROR_ARGUMENT;
    ShadeVertex *const vertices = memory_alloc(&job.task, job.mesh.vertex_count, sizeof *vertices);
    if (vertices)
        draw_triangles(&job, canvas, vertices);
    memory_free(&job.task, vertices);
    return task_finish(&job.task, NULL);
}
