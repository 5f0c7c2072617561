/* Paths of lines and cubics. Quadratics are converted to cubics, which is exact. Arcs are split
 * into cubics of at most 45 degrees, whose error is 4 millionths of the radius. */
#pragma once

#include "base/arena.h"
#include "base/array.h"
#include "geometry/matrix.h"

typedef enum Verb {
    VERB_MOVE,     /* Has one point. */
    VERB_LINE,     /* Has one point. */
    VERB_CUBIC,    /* Has three points. */
    VERB_ARC_PART, /* A cubic that ends inside an arc, where no marker or join belongs. */
    VERB_CLOSE,    /* Has no points. */
} Verb;

static inline size_t verb_point_count(uint8_t verb)
{
    return verb <= VERB_LINE ? 1 : verb == VERB_CLOSE ? 0 : 3;
}

/* Every subpath starts with a VERB_MOVE, even after a VERB_CLOSE, so each segment starts at the
 * point stored before its own. */
typedef struct Path {
    const uint8_t *verbs;
    const Point *points;
    size_t verb_count, point_count;
    Rect bounds; /* The tight bounding box, or RECT_NOTHING if there are no points. */
} Path;

/* Initialise it as `PathBuilder builder = {.task = task}`. Running out of memory sets `failed`,
 * after which commands do nothing, so one check at the end is enough. */
typedef struct PathBuilder {
    Task *task;
    ARRAY(uint8_t) verbs;
    ARRAY(Point) points;
    Point start, current; /* The first and the latest point of the subpath. */
    Rect bounds;          /* Valid once there are points. */
    bool open, failed;
} PathBuilder;

/* Empties the builder and keeps its memory. */
void path_reset(PathBuilder *builder);
void path_free(PathBuilder *builder);

void path_move_to(PathBuilder *builder, Point to);
void path_line_to(PathBuilder *builder, Point to);
void path_quad_to(PathBuilder *builder, Point control, Point to);
void path_cubic_to(PathBuilder *builder, Point first, Point second, Point to);
void path_close(PathBuilder *builder);

/* Adds an arc as SVG's `A` command does, with its corrections for radii that are zero or too
 * small. */
void path_arc_to(PathBuilder *builder, Point radii, double degrees, bool large_arc, bool sweep,
                 Point to);

/* These add closed subpaths with the start point and direction of SVG's basic shapes. Zero radii
 * give sharp corners. */
void path_add_rect(PathBuilder *builder, Rect rect);
void path_add_rounded_rect(PathBuilder *builder, Rect rect, Point radii);
void path_add_ellipse(PathBuilder *builder, Point center, Point radii);
/* Appends a transformed copy of `path`. */
void path_add_path(PathBuilder *builder, const Path *path, const Matrix *transform);

/* Returns a path that borrows the builder's memory, and is valid until the builder next changes. */
Path path_view(const PathBuilder *builder);

/* These return a copy that lives in `arena`, or NULL if the builder has failed or memory runs
 * out. */
const Path *path_finish(const PathBuilder *builder, Arena *arena);
const Path *path_copy(const Path *path, Arena *arena);

/* Like path_finish(), but a long path is moved and not copied, which leaves the builder empty. The
 * arena's task must be the builder's. */
const Path *path_take(PathBuilder *builder, Arena *arena);

/* Returns whether the path is a single axis-aligned rectangle, which then equals its bounds. */
bool path_is_rect(const Path *path);
