/* Closed contours of straight edges, in pixels: what flattening and stroking hand to the filler. */
#pragma once

#include "base/array.h"
#include "geometry/rect.h"

/* Start from `Polygon polygon = {.task = task}`. Running out of memory fails the task. */
typedef struct Polygon {
    Task *task;
    ARRAY(Point) points;
    ARRAY(size_t) ends; /* one past each contour's last point */
} Polygon;

static inline void polygon_add(Polygon *polygon, Point point)
{
    if (ARRAY_RESERVE(polygon->task, &polygon->points, 1))
        polygon->points.items[polygon->points.count++] = point;
}

/* Ends the contour. One of fewer than three points has no area, and is dropped. */
void polygon_close(Polygon *polygon);

void polygon_add_rect(Polygon *polygon, Rect rect);

/* Cuts away what lies outside `rect`, keeping the winding number of every point inside. Contours
 * with a point that is not a number are dropped. */
bool polygon_clip(Polygon *polygon, Rect rect);

/* Empties the polygon and keeps its memory. */
void polygon_reset(Polygon *polygon);
void polygon_free(Polygon *polygon);
