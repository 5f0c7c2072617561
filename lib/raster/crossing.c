#include "raster/crossing.h"

/* Chains must pass each other by this many grid steps to count as crossed. It is well above
 * rounding error, so collinear chains keep their order. */
#define CROSSING_TOLERANCE 0.001

int32_t crossing_find(ChainCursor left, ChainCursor right, int32_t y, int32_t end, size_t max_edges)
{
    for (; y < end; max_edges--) {
        if (max_edges == 0)
            return y;
        cursor_seek(&left, y);
        cursor_seek(&right, y);
        const int32_t left_end = left.at[left.step].y, right_end = right.at[right.step].y;
        const int32_t next = MIN(left_end, right_end);
        const double left_slope = cursor_slope(left), right_slope = cursor_slope(right);
        const double gap =
            cursor_x(right, right_slope, y) - cursor_x(left, left_slope, y) + CROSSING_TOLERANCE;
        const double closing_rate = left_slope - right_slope;
        if (gap < 0)
            return y;
        if (gap < closing_rate * (next - 1 - y))
            return y + 1 + (int32_t)(gap / closing_rate);
        y = next;
        /* One step is nearly always enough, and saves cursor_seek() an unpredictable branch. */
        left.at += left_end == y ? left.step : 0;
        right.at += right_end == y ? right.step : 0;
    }
    return NO_CROSSING;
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
