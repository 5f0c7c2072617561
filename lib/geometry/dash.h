/* Cuts the segments of a stroke's centre line into dashes. */
#pragma once

#include "geometry/spine.h"

/* A position in the dash pattern. Even entries are dashes, odd ones gaps. */
typedef struct DashPhase {
    size_t entry;
    double remaining;
} DashPhase;

typedef struct Dasher {
    SegmentSink sink; /* takes whole subpaths */
    SegmentSink *out;
    const Stroking *stroking;
    Rect relevant;
    double period;
    DashPhase initial, phase;
    bool drawing;  /* a dash has segments and has not ended */
    bool at_start; /* nothing has ended in this subpath yet */
    /* A dash at the very start waits here: a closed subpath may join its last dash to it. */
    ARRAY(Segment) first_dash;
    size_t weight; /* how many dashes each counts as, towards the limit */
} Dasher;

/* Starts a dasher that sends its dashes to `out`, and skips those outside `relevant`. The caller
 * feeds `dasher->sink`, and ends with dasher_free(). */
void dasher_init(Dasher *dasher, const Stroking *stroking, Rect relevant, SegmentSink *out);
void dasher_free(Dasher *dasher);
