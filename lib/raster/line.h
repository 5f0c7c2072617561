/* Lines one pixel wide, a pixel at a time:
 *
 *     BresenhamLine line = line_start(from, to, clip, true);
 *     for (; line.remaining > 0; line_step(&line))
 *         plot(line.x, line.y);
 */
#pragma once

#include "geometry/rect.h"

typedef struct BresenhamLine {
    int x, y;
    int remaining;     /* The number of pixels that remain, including this one. */
    int index, length; /* The steps from `from` to this pixel, and from `from` to `to`. */
    int index_step;
    int major_x, major_y, minor_x, minor_y;
    int error, error_step, error_limit;
} BresenhamLine;

/* Starts a line between the pixels that contain the two points, with one pixel for each step
 * along the major axis. It visits only pixels inside `clip`, and may run in either direction.
 * Unless `with_last` is set it omits the pixel of `to`, where the next line of a polyline
 * starts. */
BresenhamLine line_start(Point from, Point to, Box clip, bool with_last);

static inline void line_step(BresenhamLine *line)
{
    line->remaining--;
    line->index += line->index_step;
    line->x += line->major_x;
    line->y += line->major_y;
    line->error += line->error_step;
    if (line->error >= line->error_limit) {
        line->error -= line->error_limit;
        line->x += line->minor_x;
        line->y += line->minor_y;
    }
}
