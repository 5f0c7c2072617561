/* Bresenham's lines.
 *
 * A line always runs towards the larger major coordinate, so ties round the same way from either
 * end. After i of its n steps it has made floor((2 i rise + n) / 2n) minor steps, and the remainder
 * of that division is Bresenham's error term. Clipping solves this for i, so it neither walks the
 * hidden part nor moves a pixel. */
#include "raster/line.h"

#include <stdlib.h>

/* Ends are brought within this distance, so that the error term fits an int. */
#define REACH ((double)BOX_LIMIT / 2)

/* One axis of a line: where it starts, how far it goes, and the clip's first and last pixel. */
typedef struct Axis {
    int start, change, first, last;
} Axis;

typedef struct StepRange {
    int64_t first, last;
} StepRange;

/* Slides `end` along the line until it is within reach. */
static Point within_reach(Point end, Point other)
{
    if (fabs(end.x) > REACH && end.x != other.x) {
        const double x = copysign(REACH, end.x);
        end = (Point){x, other.y + (x - other.x) * ((end.y - other.y) / (end.x - other.x))};
    }
    if (fabs(end.y) > REACH && end.y != other.y) {
        const double y = copysign(REACH, end.y);
        end = (Point){other.x + (y - other.y) * ((end.x - other.x) / (end.y - other.y)), y};
    }
    return (Point){CLAMP(end.x, -REACH, REACH), CLAMP(end.y, -REACH, REACH)};
}

/* The first step by which the line has made `count` minor steps; beyond its end if none. */
static int64_t first_step_with(int64_t count, int64_t length, int64_t rise)
{
    if (count <= 0 || count > rise)
        return count <= 0 ? 0 : length + 1;
    return ((2 * count - 1) * length + 2 * rise - 1) / (2 * rise);
}

/* `major.change` is not negative. */
static StepRange visible_steps(Axis major, Axis minor)
{
    const int rise = abs(minor.change);
    const int enter = minor.change < 0 ? minor.start - minor.last : minor.first - minor.start;
    const int leave = enter + (minor.last - minor.first) + 1;
    const int64_t first = first_step_with(enter, major.change, rise);
    const int64_t last = first_step_with(leave, major.change, rise) - 1;
    return (StepRange){MAX(first, major.first - major.start), MIN(last, major.last - major.start)};
}

static Axis axis_between(double from, double to, int clip_start, int clip_end)
{
    const int start = floor_to_int(from);
    return (Axis){start, floor_to_int(to) - start, clip_start, clip_end - 1};
}

static Axis axis_reversed(Axis axis)
{
    return (Axis){axis.start + axis.change, -axis.change, axis.first, axis.last};
}

/* The line as if x were its major axis. */
static Line start_shallow(Axis major, Axis minor, bool with_last)
{
    const bool reversed = major.change < 0;
    if (reversed) {
        major = axis_reversed(major);
        minor = axis_reversed(minor);
    }
    const int length = major.change, rise = abs(minor.change), sign = minor.change < 0 ? -1 : 1;
    StepRange steps = visible_steps(major, minor);
    if (!with_last && reversed)
        steps.first = MAX(steps.first, 1);
    else if (!with_last)
        steps.last = MIN(steps.last, length - 1);
    if (steps.first > steps.last)
        return (Line){0};

    const int first = (int)steps.first, limit = MAX(2 * length, 1);
    const int64_t progress = 2 * steps.first * rise + length;
    return (Line){
        .x = major.start + first,
        .y = minor.start + sign * (int)(progress / limit),
        .left = (int)steps.last - first + 1,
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

static Line line_transposed(Line line)
{
    Line turned = line;
    turned.x = line.y;
    turned.y = line.x;
    turned.major_x = line.major_y;
    turned.major_y = line.major_x;
    turned.minor_x = line.minor_y;
    turned.minor_y = line.minor_x;
    return turned;
}

Line line_start(Point from, Point to, Box clip, bool with_last)
{
    if (!isfinite(to.x - from.x) || !isfinite(to.y - from.y))
        return (Line){0};
    const Point start = within_reach(from, to), end = within_reach(to, from);
    const Axis x = axis_between(start.x, end.x, clip.x0, clip.x1);
    const Axis y = axis_between(start.y, end.y, clip.y0, clip.y1);
    return abs(x.change) >= abs(y.change) ? start_shallow(x, y, with_last)
                                          : line_transposed(start_shallow(y, x, with_last));
}
