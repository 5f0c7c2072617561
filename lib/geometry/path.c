#include "geometry/path.h"

/* A shorter path is copied, so that the builder keeps its memory for the next. */
#define MIN_MOVED_POINTS 16384

void path_reset(PathBuilder *builder)
{
    builder->verbs.count = builder->points.count = 0;
    builder->start = builder->current = (Point){0, 0};
    builder->open = builder->failed = false;
}

void path_free(PathBuilder *builder)
{
    ARRAY_FREE(builder->task, &builder->verbs);
    ARRAY_FREE(builder->task, &builder->points);
    path_reset(builder);
}

ALWAYS_INLINE void append(PathBuilder *builder, Verb verb, const Point *points, size_t count)
{
    if (UNLIKELY(builder->failed || !ARRAY_RESERVE(builder->task, &builder->verbs, 1) ||
                 !ARRAY_RESERVE(builder->task, &builder->points, 3))) {
        builder->failed = true;
        return;
    }
    for (size_t i = 0; i < count; i++)
        builder->points.items[builder->points.count++] = points[i];
    if (count) {
        builder->current = points[count - 1];
        builder->bounds = rect_include(builder->bounds, points[count - 1]);
    }
    builder->verbs.items[builder->verbs.count++] = (uint8_t)verb;
}

void path_move_to(PathBuilder *builder, Point to)
{
    if (builder->points.count == 0)
        builder->bounds = RECT_NOTHING;
    append(builder, VERB_MOVE, &to, 1);
    builder->start = to;
    builder->open = true;
}

void path_line_to(PathBuilder *builder, Point to)
{
    if (!builder->open)
        path_move_to(builder, builder->current);
    append(builder, VERB_LINE, &to, 1);
}

void path_quad_to(PathBuilder *builder, Point control, Point to)
{
    path_cubic_to(builder, point_lerp(builder->current, control, 2.0 / 3),
                  point_lerp(to, control, 2.0 / 3), to);
}

/* Extends [low, high], which already contains the end points, to the extrema of one coordinate
 * of a cubic. */
static void include_extrema(double p0, double p1, double p2, double p3, double *low, double *high)
{
    if (MIN(p1, p2) >= *low && MAX(p1, p2) <= *high)
        return;
    const double a = p3 - p0 + 3 * (p1 - p2), b = p0 - 2 * p1 + p2, c = p1 - p0;
    /* This form of the roots keeps its precision as `a` approaches zero. */
    const double q = -(b + copysign(sqrt(fmax(b * b - a * c, 0)), b));
    const double roots[] = {a != 0 ? q / a : 0, q != 0 ? c / q : 0};
    for (size_t i = 0; i < COUNT_OF(roots); i++) {
        const double t = roots[i];
        if (t > 0 && t < 1) {
            const double value = p0 + t * (3 * c + t * (3 * b + t * a));
            *low = MIN(value, *low);
            *high = MAX(value, *high);
        }
    }
}

void path_cubic_to(PathBuilder *builder, Point first, Point second, Point to)
{
    if (!builder->open)
        path_move_to(builder, builder->current);
    const Point from = builder->current;
    append(builder, VERB_CUBIC, (const Point[]){first, second, to}, 3);
    include_extrema(from.x, first.x, second.x, to.x, &builder->bounds.x0, &builder->bounds.x1);
    include_extrema(from.y, first.y, second.y, to.y, &builder->bounds.y0, &builder->bounds.y1);
}

void path_close(PathBuilder *builder)
{
    if (!builder->open)
        return;
    append(builder, VERB_CLOSE, NULL, 0);
    builder->current = builder->start;
    builder->open = false;
}

void path_add_rect(PathBuilder *builder, Rect rect)
{
    path_move_to(builder, (Point){rect.x0, rect.y0});
    path_line_to(builder, (Point){rect.x1, rect.y0});
    path_line_to(builder, (Point){rect.x1, rect.y1});
    path_line_to(builder, (Point){rect.x0, rect.y1});
    path_close(builder);
}

void path_add_path(PathBuilder *builder, const Path *path, const Matrix *transform)
{
    const Point *next = path->points;
    for (size_t i = 0; i < path->verb_count && !builder->failed; i++) {
        const uint8_t verb = path->verbs[i];
        Point p[3] = {{0}};
        for (size_t k = 0; k < verb_point_count(verb); k++)
            p[k] = matrix_apply(transform, *next++);
        switch (verb) {
        case VERB_MOVE: path_move_to(builder, p[0]); break;
        case VERB_LINE: path_line_to(builder, p[0]); break;
        case VERB_CLOSE: path_close(builder); break;
        default: path_cubic_to(builder, p[0], p[1], p[2]);
        }
        if (verb == VERB_ARC_PART && !builder->failed)
            builder->verbs.items[builder->verbs.count - 1] = verb;
    }
}

Path path_view(const PathBuilder *builder)
{
    return (Path){builder->verbs.items, builder->points.items, builder->verbs.count,
                  builder->points.count, builder->points.count ? builder->bounds : RECT_NOTHING};
}

const Path *path_finish(const PathBuilder *builder, Arena *arena)
{
    const Path view = path_view(builder);
    return builder->failed ? NULL : path_copy(&view, arena);
}

const Path *path_copy(const Path *path, Arena *arena)
{
    Path *const copy = ARENA_COPY(arena, path, 1);
    if (!copy)
        return NULL;
    copy->verbs = ARENA_COPY(arena, path->verbs, path->verb_count);
    copy->points = ARENA_COPY(arena, path->points, path->point_count);
    return copy->verbs && copy->points ? copy : NULL;
}

/* Resizing may copy, so it is left undone if there is no room for that. */
static bool drop_spare_points(PathBuilder *builder)
{
    const size_t bytes = builder->points.count * sizeof(Point);
    if (bytes > memory_room_to_grow(builder->task, bytes))
        return true;
    Point *const points = memory_resize(builder->task, builder->points.items, bytes, 1);
    if (!points)
        return false;
    builder->points.items = points;
    builder->points.capacity = builder->points.count;
    return true;
}

const Path *path_take(PathBuilder *builder, Arena *arena)
{
    if (builder->failed || builder->points.count < MIN_MOVED_POINTS)
        return path_finish(builder, arena);
    if (!drop_spare_points(builder))
        return NULL;
    Path path = path_view(builder);
    path.verbs = ARENA_COPY(arena, path.verbs, path.verb_count);
    Path *const taken = ARENA_COPY(arena, &path, 1);
    if (!path.verbs || !taken || !arena_adopt(arena, builder->points.items))
        return NULL;
    builder->points.items = NULL;
    path_free(builder);
    return taken;
}

bool path_is_rect(const Path *path)
{
    const Point *const p = path->points;
    if (path->point_count != 4 && !(path->point_count == 5 && point_equals(p[4], p[0])))
        return false;
    for (size_t i = 1; i < path->point_count; i++)
        if (i >= path->verb_count || path->verbs[i] != VERB_LINE)
            return false;
    return (p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x) ||
           (p[0].x == p[1].x && p[1].y == p[2].y && p[2].x == p[3].x && p[3].y == p[0].y);
}
