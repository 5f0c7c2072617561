/* Distances along a path. Moves add nothing to them; closing lines do. */
#pragma once

#include "geometry/cubic.h"
#include "geometry/path.h"

/* The directions in which a segment starts and ends, which are zero only if it is a point. */
Point segment_start_direction(const Cubic *segment);
Point segment_end_direction(const Cubic *segment);

/* Start from `PathWalk walk = {.path = path}`. */
typedef struct PathWalk {
    const Path *path;
    size_t verb_index, point_index;
    Point start; /* of the subpath */
    Verb verb;
    Cubic segment; /* a line's control points lie at its thirds, and a move is one point */
} PathWalk;

/* Goes on to the next verb; false after the last. */
bool path_walk(PathWalk *walk);

double path_length(const Path *path);

typedef struct MeasuredSegment {
    Cubic segment;
    double start, length;
} MeasuredSegment;

typedef struct PathMeasure {
    const MeasuredSegment *segments; /* those that have length */
    size_t count;
    double length;
} PathMeasure;

bool path_measure(const Path *path, Arena *arena, PathMeasure *measure);

typedef struct PathPosition {
    Point point;
    Point tangent; /* of length 1 */
} PathPosition;

/* A distance beyond either end continues along the tangent there. */
PathPosition measure_locate(const PathMeasure *measure, double distance);
