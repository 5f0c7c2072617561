/* Arc length along a path. Moves add nothing to it, but closing lines do. */
#pragma once

#include "geometry/cubic.h"
#include "geometry/path.h"

/* These return a segment's tangent at its start and at its end. It is not normalised, and is
 * zero only if the segment is a point. */
Point segment_start_direction(const Cubic *segment);
Point segment_end_direction(const Cubic *segment);

/* An iterator over a path's segments. Initialise it as `PathWalk walk = {.path = path}`. */
typedef struct PathWalk {
    const Path *path;
    size_t verb_index, point_index;
    Point start; /* The first point of the current subpath. */
    Verb verb;
    Cubic segment; /* A line has control points at its thirds, and a move is a single point. */
} PathWalk;

/* Advances to the next verb. Returns false when there is none. */
bool path_walk(PathWalk *walk);

double path_length(const Path *path);

typedef struct MeasuredSegment {
    Cubic segment;
    double start, length;
} MeasuredSegment;

typedef struct PathMeasure {
    const MeasuredSegment *segments; /* Only segments of nonzero length. */
    size_t count;
    double length;
} PathMeasure;

/* Builds a table of the path's segment lengths in `arena`. Returns false if memory runs out. */
bool path_measure(const Path *path, Arena *arena, PathMeasure *measure);

typedef struct PathPosition {
    Point point;
    Point tangent; /* A unit vector. */
} PathPosition;

/* Returns the position at `distance` along the path. Beyond either end, the path is extended
 * along its tangent. */
PathPosition measure_locate(const PathMeasure *measure, double distance);
