/* Most shapes have few events, and get an insertion sort. Longer lists get a radix sort on y and
 * kind, one byte at a time, up to the highest bit in which any two events differ. */
#include "raster/events.h"

#define MAX_INSERTION_SORT 48
#define DIGIT_BITS 8
#define DIGITS (1 << DIGIT_BITS)

static void sort_by_insertion(Event *events, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const Event event = events[i];
        size_t hole = i;
        for (; hole > 0 && events[hole - 1] > event; hole--)
            events[hole] = events[hole - 1];
        events[hole] = event;
    }
}

static void sort_by_digit(Event *sorted, const Event *events, size_t count, unsigned shift)
{
    uint32_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(events[i] >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++)
        sorted[starts[(events[i] >> shift) % DIGITS]++] = events[i];
}

Event *events_sort(Event *events, Event *spare, size_t count)
{
    if (count <= MAX_INSERTION_SORT) {
        sort_by_insertion(events, count);
        return events;
    }
    Event differing = 0;
    for (size_t i = 1; i < count; i++)
        differing |= events[i] ^ events[0];
    for (unsigned shift = EVENT_CHAIN_BITS; shift < 64 && differing >> shift; shift += DIGIT_BITS) {
        Event *const sorted = spare;
        sort_by_digit(sorted, events, count, shift);
        spare = events;
        events = sorted;
    }
    return events;
}
