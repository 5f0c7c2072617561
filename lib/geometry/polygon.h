/* Closed contours of straight edges, in pixels. Flattening and stroking produce them, and the
 * rasterizer fills them. */
#pragma once

#include "base/array.h"
#include "geometry/rect.h"

/* Initialise it as `Polygon polygon = {.task = task}`. Running out of memory fails the task. */
typedef struct Polygon {
    Task *task;
    ARRAY(Point) points;
    ARRAY(size_t) ends; /* For each contour, the index after its last point. */
} Polygon;

static inline void polygon_add(Polygon *polygon, Point point)
{
    if (ARRAY_RESERVE(polygon->task, &polygon->points, 1))
        polygon->points.items[polygon->points.count++] = point;
}

/* Ends the current contour. A contour of fewer than three points has no area, and is dropped. */
void polygon_close(Polygon *polygon);

void polygon_add_rect(Polygon *polygon, Rect rect);

/* Clips the polygon to `rect`, preserving the winding number of every point inside. Contours
 * that contain a NaN are dropped. Returns false if the task fails. */
bool polygon_clip(Polygon *polygon, Rect rect);

/* Empties the polygon and keeps its memory. */
void polygon_reset(Polygon *polygon);
void polygon_free(Polygon *polygon);
