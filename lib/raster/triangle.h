/* Rasterizing triangles to point samples. When two triangles share an edge, each sample on it
 * belongs to exactly one of them. */
#pragma once

#include "geometry/rect.h"

#define MAX_SAMPLES 16

/* Where a pixel's samples lie. Sample i is in row i and column `columns[i]` of a square grid, so
 * no two share a row or a column. Sample `count / 2` is the nearest to the pixel's centre. */
typedef struct SamplePattern {
    int count;
    uint8_t columns[MAX_SAMPLES];
} SamplePattern;

/* Returns a static pattern: 16 samples if `antialias` is set, and otherwise the centre alone. */
const SamplePattern *sample_pattern(bool antialias);

static inline unsigned sample_mask_full(const SamplePattern *pattern)
{
    return (1u << pattern->count) - 1;
}

/* Returns a sample's offset from the pixel's centre. */
static inline Point sample_offset(const SamplePattern *pattern, int index)
{
    const double pitch = 1.0 / pattern->count;
    return (Point){(pattern->columns[index] + 0.5) * pitch - 0.5, (index + 0.5) * pitch - 0.5};
}

/* Pixels of one row that are wholly inside the triangle, or a single one that is partly inside. */
typedef struct TriangleSpan {
    int x, y, count;
    int anchor;    /* The x at which the span would start without a clip. */
    unsigned mask; /* One bit for each sample inside the triangle. */
} TriangleSpan;

typedef void SpanSink(void *context, const TriangleSpan *span);

/* Calls `sink` for each span of the triangle within `clip`. Corners are in pixels, in either
 * winding order, and are rounded to 1/256 of a pixel. A sample on a top or left edge is inside.
 * A triangle with a corner that is not finite has no samples. */
void triangle_scan(const Point corners[3], const SamplePattern *pattern, Box clip, SpanSink *sink,
                   void *context);
