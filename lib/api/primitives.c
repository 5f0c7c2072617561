/* The public raster primitives. Each validates its arguments, flushes the canvas and then draws. */
#include "render/primitives.h"

#include "api/canvas.h"
#include "api/style.h"
#include "base/options.h"
#include "base/workers.h"
#include "render/mesh.h"

static PrimitiveTarget target_of(const spanvg_canvas *canvas)
{
    return (PrimitiveTarget){
        .buffer = &canvas->target,
        .transform = canvas->transform,
        .antialias = canvas->options.antialias != SPANVG_ANTIALIAS_NONE,
        .threads = workers_count(canvas->options.threads),
    };
}

/* Starts the call's task, and flushes the canvas so that earlier drawing lies underneath. */
static spanvg_status begin_primitive(spanvg_canvas *canvas, Task *task)
{
    task_init(task, canvas->options.monitor);
    return spanvg_canvas_flush(canvas, NULL);
}

static bool mesh_is_valid(const spanvg_mesh *mesh, size_t corners_per_primitive)
{
    if ((mesh->vertex_count && !mesh->points) || mesh_corner_count(mesh) % corners_per_primitive)
        return false;
    for (size_t i = 0; mesh->indices && i < mesh->index_count; i++)
        if (mesh->indices[i] >= mesh->vertex_count)
            return false;
    return true;
}

static bool shading_is_valid(const spanvg_mesh *mesh, int width)
{
    const ptrdiff_t stride = mesh->depth_stride;
    return (!mesh->light || mesh->normals) && (!mesh->depth_buffer || mesh->depths) &&
           (stride == 0 || stride >= width || stride <= -width);
}

spanvg_status spanvg_canvas_draw_triangles(spanvg_canvas *canvas, const spanvg_mesh *given)
{
    spanvg_mesh mesh;
    OPTIONS_READ(&mesh, given);
    if (!canvas || !mesh_is_valid(&mesh, 3))
        return SPANVG_ERROR_ARGUMENT;
    Task task;
    const spanvg_status status = begin_primitive(canvas, &task);
    if (status != SPANVG_OK || mesh.vertex_count == 0)
        return status;
    if (!shading_is_valid(&mesh, box_width(canvas->target.box)))
        return SPANVG_ERROR_ARGUMENT;
    spanvg_light light;
    OPTIONS_READ(&light, mesh.light);
    const PrimitiveTarget target = target_of(canvas);
    render_triangles(&task, &target, &mesh, mesh.light ? &light : NULL);
    return task_finish(&task, NULL);
}

spanvg_status spanvg_canvas_draw_lines(spanvg_canvas *canvas, const spanvg_mesh *given)
{
    spanvg_mesh mesh;
    OPTIONS_READ(&mesh, given);
    if (!canvas || !mesh_is_valid(&mesh, 2))
        return SPANVG_ERROR_ARGUMENT;
    Task task;
    const spanvg_status status = begin_primitive(canvas, &task);
    if (status != SPANVG_OK)
        return status;
    const PrimitiveTarget target = target_of(canvas);
    render_lines(&task, &target, &mesh);
    return task_finish(&task, NULL);
}

spanvg_status spanvg_canvas_flood(spanvg_canvas *canvas, const spanvg_flood *given,
                                  const spanvg_paint *paint)
{
    spanvg_flood flood;
    OPTIONS_READ(&flood, given);
    if (!canvas || !(flood.tolerance >= 0 && flood.tolerance <= 1))
        return SPANVG_ERROR_ARGUMENT;
    Task task;
    const spanvg_status status = begin_primitive(canvas, &task);
    if (status != SPANVG_OK)
        return status;
    const PrimitiveTarget target = target_of(canvas);
    Arena arena = {.task = &task};
    Paint converted;
    if (paint_read(&arena, paint, &converted))
        render_flood(&task, &target, &flood, converted);
    arena_free(&arena);
    return task_finish(&task, NULL);
}
