/* Where the sweep must stop, other than at crossings, packed to sort as numbers. */
#pragma once

#include "base/util.h"

/* The common top or bottom of two chains. From the highest bit: the height, made unsigned; 1 for a
 * top, so that chains end before others start; and the first chain's number. */
typedef uint64_t Event;

#define EVENT_CHAIN_BITS 31
#define EVENT_SIGN 0x80000000u

static inline Event event_make(int32_t y, bool top, size_t chain)
{
    return (uint64_t)((uint32_t)y ^ EVENT_SIGN) << 32 | (uint64_t)top << EVENT_CHAIN_BITS | chain;
}

static inline int32_t event_y(Event event)
{
    return (int32_t)((uint32_t)(event >> 32) ^ EVENT_SIGN);
}

static inline bool event_is_top(Event event)
{
    return event >> EVENT_CHAIN_BITS & 1;
}

static inline size_t event_chain(Event event)
{
    return event & ((1u << EVENT_CHAIN_BITS) - 1);
}

/* Events for one height and kind must come in order of chain. Returns whichever of the two arrays
 * holds the result. */
Event *events_sort(Event *events, Event *spare, size_t count);
