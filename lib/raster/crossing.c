#include "raster/crossing.h"

/* In grid steps. Well above rounding error, so that chains along one line stay as they are. */
#define SLACK 0.001

int32_t crossing_find(Cursor left, Cursor right, int32_t y, int32_t end, size_t patience)
{
    for (; y < end; patience--) {
        if (patience == 0)
            return y;
        cursor_seek(&left, y);
        cursor_seek(&right, y);
        const int32_t left_end = left.at[left.step].y, right_end = right.at[right.step].y;
        const int32_t next = MIN(left_end, right_end);
        const double left_slope = cursor_slope(left), right_slope = cursor_slope(right);
        const double gap = cursor_x(right, right_slope, y) - cursor_x(left, left_slope, y) + SLACK;
        const double closing = left_slope - right_slope;
        if (gap < 0)
            return y;
        if (gap < closing * (next - 1 - y))
            return y + 1 + (int32_t)(gap / closing);
        y = next;
        /* Nearly always enough, and spares the loops above a branch that cannot be foreseen. */
        left.at += left_end == y ? left.step : 0;
        right.at += right_end == y ? right.step : 0;
    }
    return NEVER;
}

bool crossing_push(Task *task, EdgeScratch *scratch, Crossing crossing)
{
    if (!ARRAY_RESERVE(task, &scratch->crossings, 1))
        return false;
    Crossing *const heap = scratch->crossings.items;
    size_t hole = scratch->crossings.count++;
    for (; hole > 0 && heap[(hole - 1) / 2].y > crossing.y; hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = crossing;
    return true;
}

Crossing crossing_pop(EdgeScratch *scratch)
{
    Crossing *const heap = scratch->crossings.items;
    const size_t count = --scratch->crossings.count;
    const Crossing first = heap[0], last = heap[count];
    size_t hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        child += heap[child + 1].y < heap[child].y;
        if (heap[child].y >= last.y)
            break;
        heap[hole] = heap[child];
        hole = child;
    }
    heap[hole] = last;
    return first;
}
