/* Bresenham's lines.
 *
 * A line always runs towards the larger major coordinate, so ties round the same way from either
 * end. After i of its n steps it has made floor((2 i rise + n) / 2n) minor steps, and the
 * remainder of that division is Bresenham's error term. Clipping solves this for i, so it
 * neither walks the hidden part nor moves a pixel. */
#include "raster/line.h"

#include <stdlib.h>

/* End points are clamped to this range, so that the error term fits in an int. */
#define MAX_COORDINATE ((double)BOX_LIMIT / 2)

/* One axis of a line: its start, its signed length, and the clip's first and last pixel. */
typedef struct LineAxis {
    int start, delta, first, last;
} LineAxis;

typedef struct StepRange {
    int64_t first, last;
} StepRange;

/* Moves `end` along the line until both of its coordinates are within MAX_COORDINATE. */
static Point clamp_end_point(Point end, Point other)
{
    if (fabs(end.x) > MAX_COORDINATE && end.x != other.x) {
        const double x = copysign(MAX_COORDINATE, end.x);
        end = (Point){x, other.y + (x - other.x) * ((end.y - other.y) / (end.x - other.x))};
    }
    if (fabs(end.y) > MAX_COORDINATE && end.y != other.y) {
        const double y = copysign(MAX_COORDINATE, end.y);
        end = (Point){other.x + (y - other.y) * ((end.x - other.x) / (end.y - other.y)), y};
    }
    return (Point){CLAMP(end.x, -MAX_COORDINATE, MAX_COORDINATE),
                   CLAMP(end.y, -MAX_COORDINATE, MAX_COORDINATE)};
}

/* Returns the first step at which the line has made `count` minor steps, or length + 1 if it
 * never does. */
static int64_t first_step_with(int64_t count, int64_t length, int64_t rise)
{
    if (count <= 0 || count > rise)
        return count <= 0 ? 0 : length + 1;
    return ((2 * count - 1) * length + 2 * rise - 1) / (2 * rise);
}

/* Returns the steps that lie inside the clip. `major.delta` must not be negative. */
static StepRange visible_steps(LineAxis major, LineAxis minor)
{
    const int rise = abs(minor.delta);
    const int enter = minor.delta < 0 ? minor.start - minor.last : minor.first - minor.start;
    const int leave = enter + (minor.last - minor.first) + 1;
    const int64_t first = first_step_with(enter, major.delta, rise);
    const int64_t last = first_step_with(leave, major.delta, rise) - 1;
    return (StepRange){MAX(first, major.first - major.start), MIN(last, major.last - major.start)};
}

static LineAxis axis_between(double from, double to, int clip_start, int clip_end)
{
    const int start = floor_to_int(from);
    return (LineAxis){start, floor_to_int(to) - start, clip_start, clip_end - 1};
}

static LineAxis axis_reversed(LineAxis axis)
{
    return (LineAxis){axis.start + axis.delta, -axis.delta, axis.first, axis.last};
}

/* Sets up the line as though x were its major axis. */
static BresenhamLine start_shallow(LineAxis major, LineAxis minor, bool with_last)
{
    const bool reversed = major.delta < 0;
    if (reversed) {
        major = axis_reversed(major);
        minor = axis_reversed(minor);
    }
    const int length = major.delta, rise = abs(minor.delta), sign = minor.delta < 0 ? -1 : 1;
    StepRange steps = visible_steps(major, minor);
    if (!with_last && reversed)
        steps.first = MAX(steps.first, 1);
    else if (!with_last)
        steps.last = MIN(steps.last, length - 1);
    if (steps.first > steps.last)
        return (BresenhamLine){0};

    const int first = (int)steps.first, limit = MAX(2 * length, 1);
    const int64_t progress = 2 * steps.first * rise + length;
    return (BresenhamLine){
        .x = major.start + first,
        .y = minor.start + sign * (int)(progress / limit),
        .remaining = (int)steps.last - first + 1,
        .index = reversed ? length - first : first,
        .length = length,
        .index_step = reversed ? -1 : 1,
        .major_x = 1,
        .minor_y = sign,
        .error = (int)(progress % limit),
        .error_step = 2 * rise,
        .error_limit = limit,
    };
}

static BresenhamLine line_transposed(BresenhamLine line)
{
    BresenhamLine transposed = line;
    transposed.x = line.y;
    transposed.y = line.x;
    transposed.major_x = line.major_y;
    transposed.major_y = line.major_x;
    transposed.minor_x = line.minor_y;
    transposed.minor_y = line.minor_x;
    return transposed;
}

BresenhamLine line_start(Point from, Point to, Box clip, bool with_last)
{
    if (!isfinite(to.x - from.x) || !isfinite(to.y - from.y))
        return (BresenhamLine){0};
    const Point start = clamp_end_point(from, to), end = clamp_end_point(to, from);
    const LineAxis x = axis_between(start.x, end.x, clip.x0, clip.x1);
    const LineAxis y = axis_between(start.y, end.y, clip.y0, clip.y1);
    return abs(x.delta) >= abs(y.delta) ? start_shallow(x, y, with_last)
                                        : line_transposed(start_shallow(y, x, with_last));
}
