#include "raster/hairline.h"

#include "raster/line.h"

typedef struct Hairline {
    SegmentSink sink;
    const Stroking *stroking;
    Box visible;
    Polygon *polygon;
    Point end;
} Hairline;

/* Adds one line's pixels, merging neighbours in the same row or column into one rectangle. */
static void add_line(const Hairline *hairline, Point from, Point to, bool with_last)
{
    Box run = {0};
    for (BresenhamLine line = line_start(from, to, hairline->visible, with_last);
         line.remaining > 0; line_step(&line)) {
        const Box pixel = {line.x, line.y, line.x + 1, line.y + 1}, longer = box_union(run, pixel);
        const bool bends = box_width(longer) > 1 && box_height(longer) > 1;
        if (bends)
            polygon_add_rect(hairline->polygon, rect_from_box(run));
        run = bends ? pixel : longer;
    }
    if (!box_is_empty(run))
        polygon_add_rect(hairline->polygon, rect_from_box(run));
}

static void add_segment(SegmentSink *sink, const Segment *segment)
{
    Hairline *const hairline = (Hairline *)sink;
    const Matrix *const transform = hairline->stroking->transform;
    hairline->end = matrix_apply(transform, segment->to);
    if (!task_failed(hairline->stroking->task))
        add_line(hairline, matrix_apply(transform, segment->from), hairline->end, false);
}

static void end_subpath(SegmentSink *sink, bool closed)
{
    const Hairline *const hairline = (Hairline *)sink;
    if (closed || hairline->stroking->stroke->cap != SPANVG_CAP_BUTT)
        add_line(hairline, hairline->end, hairline->end, true);
}

bool hairline_outline(const Stroking *stroking, Polygon *polygon)
{
    Hairline hairline = {
        .sink = {add_segment, end_subpath},
        .stroking = stroking,
        .visible = rect_round_out(stroking->visible),
        .polygon = polygon,
    };
    return spine_trace(stroking, &hairline.sink);
}
