/* Dots, dashes and waves are stretched a little, so that a whole number of them fills a strip. */
#include "svg/text/decoration.h"

static void add_bar(PathBuilder *path, const Matrix *transform, Rect bar)
{
    path_move_to(path, matrix_apply(transform, (Point){bar.x0, bar.y0}));
    path_line_to(path, matrix_apply(transform, (Point){bar.x1, bar.y0}));
    path_line_to(path, matrix_apply(transform, (Point){bar.x1, bar.y1}));
    path_line_to(path, matrix_apply(transform, (Point){bar.x0, bar.y1}));
    path_close(path);
}

/* Continues the path with `count` arches from `start`. Each is `size.x` long, and they bulge
 * alternately by `size.y` and `-size.y`. */
static void add_arches(PathBuilder *path, const Matrix *transform, Point start, Point size,
                       size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double x = start.x + (double)i * size.x, control_y = (i % 2 ? -2 : 2) * size.y;
        path_quad_to(path, matrix_apply(transform, (Point){x + size.x / 2, start.y + control_y}),
                     matrix_apply(transform, (Point){x + size.x, start.y}));
    }
}

static void add_wave(PathBuilder *path, const Matrix *transform, Rect strip, size_t periods)
{
    const Point arch = {rect_width(strip) / (double)(2 * periods), rect_height(strip)};
    const Point top = {strip.x0, strip.y0}, bottom = {strip.x1, strip.y1};
    path_move_to(path, matrix_apply(transform, top));
    add_arches(path, transform, top, arch, 2 * periods);
    path_line_to(path, matrix_apply(transform, bottom));
    add_arches(path, transform, bottom, point_scale(arch, -1), 2 * periods);
    path_close(path);
}

void text_decoration_add(Builder *builder, CssLineStyle style, const Matrix *transform, Rect strip)
{
    /* The lengths are multiples of the line's thickness. */
    static const struct {
        double period, dash;
    } patterns[] = {
        [CSS_LINE_DOTTED] = {2, 1}, [CSS_LINE_DASHED] = {5, 3}, [CSS_LINE_WAVY] = {8, 8}};
    PathBuilder *const path = &builder->path;
    const double thickness = rect_height(strip), period = patterns[style].period;
    if (style == CSS_LINE_DOUBLE) {
        const double step = copysign(2 * thickness, strip.y0 + strip.y1);
        add_bar(path, transform, (Rect){strip.x0, strip.y0 + step, strip.x1, strip.y1 + step});
    }
    if (period == 0 || !rect_has_area(strip)) {
        add_bar(path, transform, strip);
        return;
    }
    const size_t count =
        (size_t)fmin(fmax(round(rect_width(strip) / (period * thickness)), 1), MAX_PERIODS);
    if (!task_charge(builder->task, WORK_ELEMENT, count))
        return;
    if (style == CSS_LINE_WAVY) {
        add_wave(path, transform, strip, count);
        return;
    }
    const double step = rect_width(strip) / (double)count;
    for (size_t i = 0; i < count; i++)
        add_bar(path, transform,
                rect_from_size(strip.x0 + (double)i * step, strip.y0,
                               step * patterns[style].dash / period, thickness));
}
