/* Paths of lines and cubics. Quadratics are raised to cubics, which is exact; arcs are cut into
 * cubics of at most 45 degrees, which stray by 4 millionths of the radius. */
#pragma once

#include "base/arena.h"
#include "base/array.h"
#include "geometry/matrix.h"

typedef enum Verb {
    VERB_MOVE,     /* one point */
    VERB_LINE,     /* one point */
    VERB_CUBIC,    /* three points */
    VERB_ARC_PART, /* a cubic that ends inside an arc, where no marker or join belongs */
    VERB_CLOSE,    /* no point */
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
    Rect bounds; /* tight, and RECT_NOTHING without points */
} Path;

/* Start from `PathBuilder builder = {.task = task}`. Running out of memory sets `failed`, after
 * which commands do nothing, so one check at the end is enough. */
typedef struct PathBuilder {
    Task *task;
    ARRAY(uint8_t) verbs;
    ARRAY(Point) points;
    Point start, current; /* of the subpath */
    Rect bounds;          /* valid once there are points */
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

/* As SVG's `A` command, with its corrections for radii that are zero or too small. */
void path_arc_to(PathBuilder *builder, Point radii, double degrees, bool large_arc, bool sweep,
                 Point to);

/* Closed subpaths that start and turn as SVG's basic shapes do. Zero radii give sharp corners. */
void path_add_rect(PathBuilder *builder, Rect rect);
void path_add_rounded_rect(PathBuilder *builder, Rect rect, Point radii);
void path_add_ellipse(PathBuilder *builder, Point center, Point radii);
void path_add_path(PathBuilder *builder, const Path *path, const Matrix *transform);

/* What the builder holds, until it next changes. */
Path path_view(const PathBuilder *builder);

/* A lasting copy. NULL if the builder has failed or the arena is out of memory. */
const Path *path_finish(const PathBuilder *builder, Arena *arena);
const Path *path_copy(const Path *path, Arena *arena);

/* Whether the path is one axis-aligned rectangle, which is then its bounds. */
bool path_is_rect(const Path *path);
