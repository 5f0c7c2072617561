/* Lengths here are counted in steps of the last decimal that a coordinate usually has. */
#include "export/path.h"

#include "export/usage.h"
#include "geometry/flatten.h"
#include "geometry/stroke.h"

/* Readers hold coordinates in floats, which count exactly this far. */
#define MAX_STEPS 16e6

/* A path smaller than this gets more decimals. So does a stroke with a segment that is short beside
 * its width, since rounding would turn the segment's caps and joins. */
#define SMALL_PATH_STEPS 100
#define SHORT_SEGMENT_STEPS 8
#define EXTRA_DECIMALS 2

/* Flattening is exact to a twentieth of this. */
#define STEPS_PER_FLATTENED_PIXEL 10

/* A transform that squeezes more leaves too few digits along its short axis. */
#define MAX_STROKE_ANISOTROPY 1e4

#define COMMAND_BYTES (6 * (NUMBER_BYTES + 1) + 4)

static bool has_short_segment(const Path *path, double length)
{
    for (size_t i = 1; i < path->point_count; i++) {
        const Point step = point_sub(path->points[i], path->points[i - 1]);
        const double size = fabs(step.x) + fabs(step.y);
        if (size < length && size > length * 1e-3)
            return true;
    }
    return false;
}

static int choose_decimals(const Exporter *exporter, const Path *path, const Matrix *transform,
                           double stroke_width)
{
    const Rect bounds = matrix_apply_rect(transform, path->bounds);
    const double step = exporter->precision;
    const double short_length = fmin(stroke_width / 8, SHORT_SEGMENT_STEPS * step);
    const bool is_fine =
        rect_width(bounds) + rect_height(bounds) < SMALL_PATH_STEPS * step ||
        (short_length > 0 && has_short_segment(path, short_length / matrix_max_scale(transform)));
    return exporter->decimals + (is_fine ? EXTRA_DECIMALS : 0);
}

static char *write_points(char *out, const Point *points, size_t count, const Matrix *transform,
                          int decimals)
{
    for (size_t i = 0; i < count; i++) {
        const Point point = matrix_apply(transform, points[i]);
        out = number_write(out, point.x, decimals);
        *out++ = ' ';
        out = number_write(out, point.y, decimals);
        *out++ = ' ';
    }
    return out;
}

static bool is_lone_move(const Path *path, size_t i)
{
    return path->verbs[i] == VERB_MOVE &&
           (i + 1 == path->verb_count || path->verbs[i + 1] == VERB_MOVE);
}

void path_write(Exporter *exporter, ByteStream *out, PathSyntax syntax, const Path *path,
                const Matrix *transform, double stroke_width)
{
    static const char letters[][VERB_CLOSE + 1] = {{'m', 'l', 'c', 'c', 'h'},
                                                   {'M', 'L', 'C', 'C', 'Z'}};
    if (!task_charge(exporter->task, WORK_EXPORTED_POINT, path->point_count))
        return;
    const int decimals = choose_decimals(exporter, path, transform, stroke_width);
    if (syntax == SYNTAX_PDF && stroke_width == 0 && matrix_keeps_axes(transform) &&
        path_is_rect(path)) {
        /* Rounding the corners, not the size, keeps neighbours flush. */
        const Rect rect = matrix_apply_rect(transform, path->bounds);
        const double steps = pow(10, decimals);
        stream_print(out, "%.*f %.*f %.*f %.*f re ", decimals, rect.x0, decimals, rect.y0, decimals,
                     (round(rect.x1 * steps) - round(rect.x0 * steps)) / steps, decimals,
                     (round(rect.y1 * steps) - round(rect.y0 * steps)) / steps);
        return;
    }
    const Point *points = path->points;
    for (size_t i = 0; i < path->verb_count; points += verb_point_count(path->verbs[i++])) {
        if (is_lone_move(path, i))
            continue;
        if (!ARRAY_RESERVE(out->task, &out->bytes, COMMAND_BYTES))
            return;
        const size_t count = verb_point_count(path->verbs[i]);
        const char letter = letters[syntax][path->verbs[i]];
        char *end = out->bytes.items + out->bytes.count;
        if (syntax == SYNTAX_SVG) {
            *end++ = letter;
            end = write_points(end, points, count, transform, decimals) - (count > 0);
        } else {
            end = write_points(end, points, count, transform, decimals);
            *end++ = letter;
            *end++ = ' ';
        }
        out->bytes.count = (size_t)(end - out->bytes.items);
    }
}

double painted_path_dash_phase(const PaintedPath *path)
{
    const Stroke *const stroke = path->stroke;
    double period = 0;
    for (size_t i = 0; i < stroke->dash_count; i++)
        period += stroke->dashes[i] * (stroke->dash_count % 2 ? 2 : 1);
    return period > 0 ? fmod(fmod(stroke->dash_offset, period) + period, period) * path->scale : 0;
}

bool path_bounds_fit(const Exporter *exporter, Rect bounds)
{
    const double limit = MAX_STEPS * exporter->precision;
    return rect_contains((Rect){-limit, -limit, limit, limit}, bounds);
}

Rect path_limit_area(const Exporter *exporter, Rect area)
{
    const double limit = MAX_STEPS / 2 * exporter->precision;
    return rect_intersect(area, (Rect){-limit, -limit, limit, limit});
}

Matrix path_split_transform(const Exporter *exporter, const Matrix *transform, double scale,
                            Rect bounds, Matrix *outer)
{
    const double near = 2 * fmax(exporter->page->width, exporter->page->height) / scale;
    const bool is_near = rect_contains((Rect){-near, -near, near, near}, bounds);
    const Point origin = is_near ? (Point){0, 0} : (Point){bounds.x0, bounds.y0};
    *outer = matrix_multiply(*transform, (Matrix){1 / scale, 0, 0, 1 / scale, origin.x, origin.y});
    return (Matrix){scale, 0, 0, scale, -origin.x * scale, -origin.y * scale};
}

/* Returns how many times more the transform stretches in one direction than in another. */
static double anisotropy(const Matrix *m, double max_scale)
{
    return max_scale * max_scale / fabs(m->a * m->d - m->b * m->c);
}

static bool size_fits(const Exporter *exporter, Rect bounds, double scale)
{
    return (rect_width(bounds) + rect_height(bounds)) * scale < MAX_STEPS * exporter->precision;
}

void path_place(const Exporter *exporter, PaintedPath *path, const Matrix *transform)
{
    const Rect bounds = path->path->bounds;
    const Usage *const usage = usage_if_shared(exporter, path->path, exporter->format->min_saving);
    path->is_shared = usage && !path->fill.server && !path->line.server && !path->is_hairline &&
                      size_fits(exporter, bounds, usage->scale);
    path->scale = path->is_shared ? usage->scale : matrix_max_scale(transform);
    path->inner = *transform;
    path->outer = MATRIX_IDENTITY;
    if (path->is_shared ||
        (path->stroke && !path->is_hairline && anisotropy(transform, path->scale) > 1.001))
        path->inner = path_split_transform(exporter, transform, path->scale, bounds, &path->outer);
}

/* SVG gives a subpath of no length its caps. PDF's readers mostly do not. */
static bool has_dot(const Path *path)
{
    const Point *points = path->points;
    bool is_dot = false;
    for (size_t i = 0; i < path->verb_count; i++) {
        if (path->verbs[i] == VERB_MOVE) {
            if (is_dot)
                return true;
            is_dot = !is_lone_move(path, i);
            points++;
            continue;
        }
        for (size_t left = verb_point_count(path->verbs[i]); left > 0; left--, points++)
            is_dot &= point_equals(points[0], points[-1]);
    }
    return is_dot;
}

bool path_is_writable(const Exporter *exporter, const Shape *shape, const Matrix *transform)
{
    const Stroke *const stroke = shape->stroke;
    if (!path_bounds_fit(exporter, matrix_apply_rect(transform, shape->path->bounds)))
        return false;
    if (!stroke || shape->flags & SHAPE_HAIRLINE)
        return true;
    const double scale = matrix_max_scale(transform);
    return stroke->join != SPANVG_JOIN_MITER_CLIP &&
           anisotropy(transform, scale) < MAX_STROKE_ANISOTROPY &&
           size_fits(exporter, rect_grow(shape->path->bounds, stroke->width, 0), scale) &&
           (stroke->cap == SPANVG_CAP_BUTT || !has_dot(shape->path));
}

static const Path *path_from_polygon(Arena *arena, const Polygon *polygon, double scale)
{
    PathBuilder builder = {.task = arena->task};
    for (size_t contour = 0, i = 0; contour < polygon->ends.count; contour++) {
        path_move_to(&builder, point_scale(polygon->points.items[i++], scale));
        while (i < polygon->ends.items[contour])
            path_line_to(&builder, point_scale(polygon->points.items[i++], scale));
        path_close(&builder);
    }
    const Path *const path = path_finish(&builder, arena);
    path_free(&builder);
    return path;
}

const Node *path_flatten_shape(Exporter *exporter, const Shape *shape, const Matrix *transform,
                               Rect visible)
{
    Task *const task = exporter->task;
    const double pixel = STEPS_PER_FLATTENED_PIXEL * exporter->precision;
    const Matrix enlarge = matrix_scaling(1 / pixel, 1 / pixel);
    const Matrix to_pixels = matrix_multiply(enlarge, *transform);
    const Rect frame = rect_grow(matrix_apply_rect(&enlarge, visible), 1, 1);
    Polygon polygon = {.task = task}, scratch = {.task = task};
    const Stroking stroking = {task,       shape->path, shape->stroke,
                               &to_pixels, frame,       &exporter->dashes_made};
    Shape flat = {.paint = shape->paint,
                  .fill_rule = shape->stroke ? SPANVG_FILL_NONZERO : shape->fill_rule};
    if (task_charge(task, WORK_EXPORTED_POINT, shape->path->point_count) &&
        (shape->stroke ? stroke_outline(&stroking, &polygon, &scratch)
                       : flatten_path(shape->path, &to_pixels, frame, &polygon)) &&
        task_charge(task, WORK_OUTLINE_POINT, polygon.points.count) &&
        polygon_clip(&polygon, frame))
        flat.path = path_from_polygon(&exporter->arena, &polygon, pixel);
    polygon_free(&polygon);
    polygon_free(&scratch);
    if (flat.paint.server) {
        PaintServer server = *flat.paint.server;
        server.transform = matrix_multiply(*transform, server.transform);
        flat.paint.server = ARENA_COPY(&exporter->arena, &server, 1);
    }
    return task_failed(task) ? NULL : scene_shape(&exporter->arena, &flat, NULL);
}
