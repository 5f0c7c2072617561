/* Each point gets a Cohen-Sutherland outcode: a bit for each side of the view that it lies beyond.
 * Consecutive segments whose points all share a bit lie in one half-plane that misses the view, and
 * so does their chord, which replaces them. A subpath that is one such stretch is left out. */
#include "geometry/cull.h"

typedef struct PathCuller {
    PathBuilder *out;
    Point current;
    unsigned current_code;
    unsigned hidden_code; /* the bits shared by the segments held back; 0 if there are none */
    bool started;         /* the subpath's move has been written */
    Point start;
} PathCuller;

static unsigned outcode(Point point, const Rect *view)
{
    return (unsigned)(point.x < view->x0) | (unsigned)(point.y < view->y0) << 1 |
           (unsigned)(point.x > view->x1) << 2 | (unsigned)(point.y > view->y1) << 3;
}

static void append(PathBuilder *out, uint8_t verb, const Point *points)
{
    out->failed |= !ARRAY_PUSH(out->task, &out->verbs, verb);
    for (size_t i = 0; i < verb_point_count(verb); i++)
        out->failed |= !ARRAY_PUSH(out->task, &out->points, points[i]);
}

/* Writes what has been held back, up to the current point. */
static void catch_up(PathCuller *culler)
{
    if (!culler->started)
        append(culler->out, VERB_MOVE, &culler->start);
    if (culler->hidden_code)
        append(culler->out, VERB_LINE, &culler->current);
    culler->started = true;
    culler->hidden_code = 0;
}

static void end_subpath(PathCuller *culler, bool closed)
{
    if (culler->started || (closed && !culler->current_code)) {
        catch_up(culler);
        if (closed)
            append(culler->out, VERB_CLOSE, &culler->start);
    }
    culler->started = false;
    culler->hidden_code = 0;
}

/* `code` has the bits that all the segment's points share. */
static void add_segment(PathCuller *culler, uint8_t verb, const Point *points, unsigned code)
{
    if (code && (!culler->hidden_code || culler->hidden_code & code)) {
        culler->hidden_code = culler->hidden_code ? culler->hidden_code & code : code;
        return;
    }
    catch_up(culler);
    culler->hidden_code = code;
    if (!code)
        append(culler->out, verb, points);
}

bool path_cull(const Path *path, const Matrix *transform, Rect visible, PathBuilder *builder)
{
    const Matrix m = *transform;
    PathCuller culler = {.out = builder};
    const Point *points = path->points;
    path_reset(builder);
    builder->bounds = path->bounds;
    for (size_t i = 0; i < path->verb_count && !builder->failed; i++) {
        const uint8_t verb = path->verbs[i];
        const size_t count = verb_point_count(verb);
        if (verb == VERB_MOVE || verb == VERB_CLOSE)
            end_subpath(&culler, verb == VERB_CLOSE);
        if (verb == VERB_CLOSE)
            continue;
        unsigned shared = culler.current_code;
        for (size_t n = 0; n < count; n++) {
            culler.current_code = outcode(matrix_apply(&m, points[n]), &visible);
            shared &= culler.current_code;
        }
        if (verb == VERB_MOVE)
            culler.start = points[0];
        else
            add_segment(&culler, verb, points, shared);
        culler.current = points[count - 1];
        points += count;
    }
    end_subpath(&culler, false);
    return !builder->failed;
}
