/* One-pixel lines, drawn straight on a canvas's buffer. */
#include "api/mesh.h"
#include "raster/line.h"

#define LINES_PER_POLL 64

static void plot(const PlacedBuffer *target, int x, int y, Pixel color)
{
    Pixel pixel;
    const Surface one = {&pixel, 1, {x, y, x + 1, y + 1}};
    buffer_load(target, &one);
    pixel = simd_over((U32s){color}, (U32s){pixel})[0];
    buffer_store(target, &one);
}

/* Symmetric in the two ends, so that reversing a line changes no colour. */
static Pixel line_color(const BresenhamLine *line, const ShadeVertex *from, const ShadeVertex *to)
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
    for (size_t i = 0; i < mesh_corner_count(mesh); i += 2) {
        if (i / 2 % LINES_PER_POLL == 0 && !task_poll(task))
            return;
        const ShadeVertex from = mesh_vertex(mesh, mesh_corner(mesh, i), &canvas->transform);
        const ShadeVertex to = mesh_vertex(mesh, mesh_corner(mesh, i + 1), &canvas->transform);
        const bool joined = in_one_pixel(from.at, chain_end);
        const bool closes = joined && in_one_pixel(to.at, chain_start);
        chain_start = joined ? chain_start : from.at;
        chain_end = to.at;
        for (BresenhamLine line = line_start(from.at, to.at, canvas->target.box, !closes);
             line.remaining > 0; line_step(&line))
            if (line.index > 0 || !joined)
                plot(&canvas->target, line.x, line.y, line_color(&line, &from, &to));
    }
}

spanvg_status spanvg_canvas_draw_lines(spanvg_canvas *canvas, const spanvg_mesh *mesh)
{
    spanvg_mesh read;
    Task task;
    const spanvg_status status = mesh_begin(canvas, mesh, 2, &read, &task);
    if (status != SPANVG_OK)
        return status;
    draw_lines(&task, canvas, &read);
    return task_finish(&task, NULL);
}
