/* One-pixel lines with interpolated colours. A pixel that two consecutive lines of a polyline share
 * is plotted once, so that a translucent colour is not blended twice. */
#include "raster/line.h"
#include "render/mesh.h"
#include "render/primitives.h"

#define LINES_PER_POLL 64

static void plot(const PlacedBuffer *target, int x, int y, Pixel color)
{
    Pixel pixel;
    const Surface one = {&pixel, 1, {x, y, x + 1, y + 1}};
    buffer_load(target, &one);
    pixel = simd_over((U32s){0} + color, (U32s){0} + pixel)[0];
    buffer_store(target, &one);
}

/* The interpolation is symmetric in the two ends, so that reversing a line changes no colour. */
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

void render_lines(Task *task, const PrimitiveTarget *target, const spanvg_mesh *mesh)
{
    Point polyline_start = {NAN, NAN}, polyline_end = polyline_start;
    for (size_t i = 0; i < mesh_corner_count(mesh); i += 2) {
        if (i / 2 % LINES_PER_POLL == 0 && !task_poll(task))
            return;
        const ShadeVertex from = mesh_vertex(mesh, mesh_corner(mesh, i), &target->transform);
        const ShadeVertex to = mesh_vertex(mesh, mesh_corner(mesh, i + 1), &target->transform);
        const bool joined = in_one_pixel(from.at, polyline_end);
        const bool closes = joined && in_one_pixel(to.at, polyline_start);
        polyline_start = joined ? polyline_start : from.at;
        polyline_end = to.at;
        for (BresenhamLine line = line_start(from.at, to.at, target->buffer->box, !closes);
             line.remaining > 0; line_step(&line))
            if (line.index > 0 || !joined)
                plot(target->buffer, line.x, line.y, line_color(&line, &from, &to));
    }
}
