/* The spine, or centre line, of a stroke: a path cut into nearly straight segments that keep the
 * true tangent at both of their ends, and then into dashes. */
#pragma once

#include <stdatomic.h>

#include "geometry/stroke_style.h"

typedef struct Segment {
    Point from, to;
    Point heading, end_heading; /* unit tangents */
    double length;              /* of the chord; zero for a dot, which still has a heading */
    bool straight;              /* both headings are the chord's */
    bool corner;                /* the stroke's own join belongs at `from`, not a round one */
} Segment;

/* Takes segments in order. A failure is recorded in the task. */
typedef struct SegmentSink SegmentSink;
struct SegmentSink {
    void (*add)(SegmentSink *sink, const Segment *segment);
    /* Follows the last segment of a subpath or a dash. */
    void (*end)(SegmentSink *sink, bool closed);
};

/* One stroke of one path, as it is to be drawn. */
typedef struct Stroking {
    Task *task;
    const Path *path;
    const Stroke *stroke;
    const Matrix *transform;
    Rect visible;               /* in pixels; the stroke need only be right in here */
    atomic_size_t *dashes_made; /* the running total of a render, which the work limit bounds */
} Stroking;

/* Returns how far the stroke's edges may stray, in the path's own coordinates. */
double stroking_tolerance(const Stroking *stroking);

/* Sends the segments, in the path's own coordinates, to the sink. */
bool spine_trace(const Stroking *stroking, SegmentSink *sink);
