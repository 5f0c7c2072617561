/* Triangles, lines and flood fill, drawn straight on a canvas's buffer. */
#include "spanvg/primitives.h"

#include "api/canvas.h"
#include "api/style.h"
#include "base/options.h"
#include "base/workers.h"
#include "paint/shade.h"
#include "raster/flood.h"
#include "raster/line.h"

#define BAND_ROWS 32
#define LINES_PER_POLL 64

/* Gives the canvas's own pixels where it can, and otherwise a copy. */
static bool open_pixels(Task *task, const PlacedBuffer *target, Box box, Surface *surface)
{
    if (target->surface.pixels) {
        *surface = surface_view(&target->surface, box);
        return true;
    }
    if (!surface_create(task, surface, box))
        return false;
    buffer_load(target, surface);
    return true;
}

static void close_pixels(Task *task, const PlacedBuffer *target, Surface *surface, bool changed)
{
    if (target->surface.pixels)
        return;
    if (changed)
        buffer_store(target, surface);
    surface_free(task, surface);
}

static size_t mesh_corner_count(const spanvg_mesh *mesh)
{
    return mesh->indices ? mesh->index_count : mesh->vertex_count;
}

static size_t mesh_corner(const spanvg_mesh *mesh, size_t index)
{
    return mesh->indices ? mesh->indices[index] : index;
}

/* Also starts the call: it checks the mesh, flushes the canvas and sets up the task. */
static spanvg_status mesh_read(spanvg_canvas *canvas, const spanvg_mesh *given, size_t corners_each,
                               spanvg_mesh *mesh, Task *task)
{
    options_read(mesh, sizeof *mesh, given);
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

static Vertex mesh_vertex(const spanvg_mesh *mesh, size_t index, const Matrix *transform)
{
    const Color color = mesh->colors ? mesh->colors[index] : (Color){0, 0, 0, 1};
    Vertex vertex = {matrix_apply(transform, mesh->points[index]),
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

typedef struct TriangleJob {
    Task task;
    spanvg_mesh mesh;
    const PlacedBuffer *target;
    const Vertex *vertices;
    Box box;
    Shading shading;
} TriangleJob;

static bool add_triangles(const void *context, Shader *shader, Box box)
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
    if (open_pixels(&job->task, job->target, box, &band))
        close_pixels(&job->task, job->target, &band,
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

static void draw_triangles(TriangleJob *job, const spanvg_canvas *canvas, Vertex *vertices)
{
    const spanvg_mesh *const mesh = &job->mesh;
    spanvg_light given;
    options_read(&given, sizeof given, mesh->light);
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
    const spanvg_status status = mesh_read(canvas, mesh, 3, &job.mesh, &job.task);
    if (status != SPANVG_OK || job.mesh.vertex_count == 0)
        return status;
    if (!shading_is_valid(&job.mesh, box_width(canvas->target.box)))
        return SPANVG_ERROR_ARGUMENT;
    Vertex *const vertices = memory_alloc(&job.task, job.mesh.vertex_count, sizeof *vertices);
    if (vertices)
        draw_triangles(&job, canvas, vertices);
    memory_free(&job.task, vertices);
    return task_finish(&job.task, NULL);
}

static void plot(const PlacedBuffer *target, int x, int y, Pixel color)
{
    Pixel pixel;
    const Surface one = {&pixel, 1, {x, y, x + 1, y + 1}};
    buffer_load(target, &one);
    pixel = simd_over((U32s){color}, (U32s){pixel})[0];
    buffer_store(target, &one);
}

/* Symmetric in the two ends, so that reversing a line changes no colour. */
static Pixel line_color(const Line *line, const Vertex *from, const Vertex *to)
{
    const float after = (float)line->index,
                before = line->length ? (float)(line->length - line->index) : 1;
    float mixed[CHANNEL_COUNT];
    for (int i = 0; i < CHANNEL_COUNT; i++)
        mixed[i] = (from->values[i] * before + to->values[i] * after) / (before + after);
    return pixel_from_color((Color){mixed[RED], mixed[GREEN], mixed[BLUE], mixed[ALPHA]});
}

static bool in_one_pixel(Point a, Point b)
{
    return floor(a.x) == floor(b.x) && floor(a.y) == floor(b.y);
}

static void draw_lines(Task *task, const spanvg_canvas *canvas, const spanvg_mesh *mesh)
{
    Point chain_start = {NAN, NAN}, chain_end = chain_start;
    for (size_t i = 0; i < mesh_corner_count(mesh) && (i / 2 % LINES_PER_POLL || task_poll(task));
         i += 2) {
        const Vertex from = mesh_vertex(mesh, mesh_corner(mesh, i), &canvas->transform);
        const Vertex to = mesh_vertex(mesh, mesh_corner(mesh, i + 1), &canvas->transform);
        const bool joined = in_one_pixel(from.at, chain_end);
        const bool closes = joined && in_one_pixel(to.at, chain_start);
        chain_start = joined ? chain_start : from.at;
        chain_end = to.at;
        for (Line line = line_start(from.at, to.at, canvas->target.box, !closes); line.left > 0;
             line_step(&line))
            if (line.index > 0 || !joined)
                plot(&canvas->target, line.x, line.y, line_color(&line, &from, &to));
    }
}

spanvg_status spanvg_canvas_draw_lines(spanvg_canvas *canvas, const spanvg_mesh *mesh)
{
    spanvg_mesh read;
    Task task;
    const spanvg_status status = mesh_read(canvas, mesh, 2, &read, &task);
    if (status != SPANVG_OK)
        return status;
    draw_lines(&task, canvas, &read);
    return task_finish(&task, NULL);
}

typedef struct FloodJob {
    const PlacedBuffer *target;
    Flood region;
} FloodJob;

static void load_flood_band(void *context, const Surface *band)
{
    buffer_load(((const FloodJob *)context)->target, band);
}

/* The whole band has been painted, and only the region's runs are kept. */
static void store_flood_band(void *context, const Surface *band, unsigned worker)
{
    (void)worker;
    const FloodJob *const job = context;
    for (int y = band->box.y0; y < band->box.y1; y++)
        for (int x = band->box.x0; x < band->box.x1; x++) {
            const int start = x;
            while (x < band->box.x1 && flood_has(&job->region, x, y))
                x++;
            if (x > start) {
                const Surface run = surface_view(band, (Box){start, y, x, y + 1});
                buffer_store(job->target, &run);
            }
        }
}

static void paint_flood(Task *task, const spanvg_canvas *canvas, FloodJob *job, Paint paint,
                        Arena *arena)
{
    PaintServer server;
    if (paint.server) {
        server = *paint.server;
        server.transform = matrix_multiply(canvas->transform, server.transform);
        paint.server = &server;
    }
    const Node *const node = scene_rect(arena, rect_from_box(job->region.bounds), paint);
    const RenderSettings settings = {MATRIX_IDENTITY, SPANVG_ANTIALIAS_EXACT,
                                     workers_count(canvas->options.threads), .whole = true};
    const Output output = {job->region.bounds, .load = load_flood_band, .store = store_flood_band,
                           .context = job};
    if (node)
        render_node(task, node, &settings, &output);
}

static bool find_flood(Task *task, const spanvg_canvas *canvas, const spanvg_flood *flood,
                       Flood *region)
{
    const Point at = matrix_apply(&canvas->transform, flood->seed);
    const FloodSeed seed = {floor_to_int(at.x), floor_to_int(at.y),
                            (int)lround(255 * flood->tolerance), flood->diagonal};
    const Box box = canvas->target.box;
    Surface pixels;
    if (!box_contains(box, (Box){seed.x, seed.y, seed.x + 1, seed.y + 1}) ||
        !open_pixels(task, &canvas->target, box, &pixels))
        return false;
    const bool found = flood_find(task, &pixels, seed, region);
    close_pixels(task, &canvas->target, &pixels, false);
    return found;
}

spanvg_status spanvg_canvas_flood(spanvg_canvas *canvas, const spanvg_flood *flood,
                                  const spanvg_paint *paint)
{
    spanvg_flood read;
    options_read(&read, sizeof read, flood);
    if (!canvas || !(read.tolerance >= 0 && read.tolerance <= 1))
        return SPANVG_ERROR_ARGUMENT;
    const spanvg_status status = spanvg_canvas_flush(canvas, NULL);
    if (status != SPANVG_OK)
        return status;
    Task task;
    task_init(&task, canvas->options.monitor);
    Arena arena = {.task = &task};
    FloodJob job = {.target = &canvas->target};
    Paint converted;
    paint_read(&arena, paint, &converted);
    if (!task_failed(&task) && find_flood(&task, canvas, &read, &job.region))
        paint_flood(&task, canvas, &job, converted, &arena);
    flood_free(&task, &job.region);
    arena_free(&arena);
    return task_finish(&task, NULL);
}
