#include "api/path.h"

#include "api/rect.h"
#include "geometry/path_data.h"

spanvg_status spanvg_path_create(spanvg_path **path)
{
    if (!path)
        return SPANVG_ERROR_ARGUMENT;
    *path = memory_zeroed(NULL, 1, sizeof **path);
    return *path ? SPANVG_OK : SPANVG_ERROR_MEMORY;
}

void spanvg_path_destroy(spanvg_path *path)
{
    if (path)
        path_free(&path->builder);
    memory_free(NULL, path);
}

void spanvg_path_clear(spanvg_path *path)
{
    if (path)
        path_reset(&path->builder);
}

static spanvg_status status_of(const spanvg_path *path)
{
    return path->builder.failed ? SPANVG_ERROR_MEMORY : SPANVG_OK;
}

spanvg_status spanvg_path_move_to(spanvg_path *path, double x, double y)
{
    if (!path || !isfinite(x + y))
        return SPANVG_ERROR_ARGUMENT;
    path_move_to(&path->builder, (Point){x, y});
    return status_of(path);
}

spanvg_status spanvg_path_line_to(spanvg_path *path, double x, double y)
{
    if (!path || !isfinite(x + y))
        return SPANVG_ERROR_ARGUMENT;
    path_line_to(&path->builder, (Point){x, y});
    return status_of(path);
}

spanvg_status spanvg_path_quad_to(spanvg_path *path, double x1, double y1, double x, double y)
{
    if (!path || !isfinite(x1 + y1 + x + y))
        return SPANVG_ERROR_ARGUMENT;
    path_quad_to(&path->builder, (Point){x1, y1}, (Point){x, y});
    return status_of(path);
}

spanvg_status spanvg_path_cubic_to(spanvg_path *path, double x1, double y1, double x2, double y2,
                                   double x, double y)
{
    if (!path || !isfinite(x1 + y1 + x2 + y2 + x + y))
        return SPANVG_ERROR_ARGUMENT;
    path_cubic_to(&path->builder, (Point){x1, y1}, (Point){x2, y2}, (Point){x, y});
    return status_of(path);
}

spanvg_status spanvg_path_arc_to(spanvg_path *path, double rx, double ry, double rotation,
                                 bool large_arc, bool sweep, double x, double y)
{
    if (!path || !isfinite(rx + ry + rotation + x + y))
        return SPANVG_ERROR_ARGUMENT;
    path_arc_to(&path->builder, (Point){rx, ry}, rotation, large_arc, sweep, (Point){x, y});
    return status_of(path);
}

spanvg_status spanvg_path_close(spanvg_path *path)
{
    if (!path)
        return SPANVG_ERROR_ARGUMENT;
    path_close(&path->builder);
    return status_of(path);
}

spanvg_status spanvg_path_add_rect(spanvg_path *path, double x, double y, double width,
                                   double height, double rx, double ry)
{
    Rect rect;
    if (!path || !rect_read((spanvg_rect){x, y, width, height}, &rect) ||
        !(rx >= 0 && ry >= 0 && isfinite(rx + ry)))
        return SPANVG_ERROR_ARGUMENT;
    const Point radii = {MIN(rx, width / 2), MIN(ry, height / 2)};
    if (rect_has_area(rect))
        path_add_rounded_rect(&path->builder, rect, radii);
    return status_of(path);
}

spanvg_status spanvg_path_add_ellipse(spanvg_path *path, double cx, double cy, double rx, double ry)
{
    Rect bounds;
    if (!path || !rect_read((spanvg_rect){cx - rx, cy - ry, 2 * rx, 2 * ry}, &bounds))
        return SPANVG_ERROR_ARGUMENT;
    if (rect_has_area(bounds))
        path_add_ellipse(&path->builder, (Point){cx, cy}, (Point){rx, ry});
    return status_of(path);
}

spanvg_status spanvg_path_add_data(spanvg_path *path, const char *data)
{
    if (!path || !data)
        return SPANVG_ERROR_ARGUMENT;
    const bool valid = path_parse_data(&path->builder, slice_of(data));
    return valid || path->builder.failed ? status_of(path) : SPANVG_ERROR_FORMAT;
}

void spanvg_path_walk(const spanvg_path *path,
                      void (*visit)(void *user, spanvg_verb verb, const spanvg_point *points),
                      void *user)
{
    static const spanvg_verb public_verbs[] = {
        [VERB_MOVE] = SPANVG_VERB_MOVE,   [VERB_LINE] = SPANVG_VERB_LINE,
        [VERB_CUBIC] = SPANVG_VERB_CUBIC, [VERB_ARC_PART] = SPANVG_VERB_CUBIC,
        [VERB_CLOSE] = SPANVG_VERB_CLOSE,
    };
    if (!path || !visit)
        return;
    const Path view = path_view(&path->builder);
    for (size_t i = 0, point = 0; i < view.verb_count; point += verb_point_count(view.verbs[i++]))
        visit(user, public_verbs[view.verbs[i]], view.points + point);
}
