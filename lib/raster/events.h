/* The sweep's start and end events, packed into integers so that they sort numerically. */
#pragma once

#include "base/util.h"

/* The top or bottom vertex that two chains share. From the most significant bit, it holds: y,
 * biased to be unsigned; 1 for a top, so that chains end before others start; and the index of
 * the first chain. */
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

/* Sorts the events, using `spare` as a second buffer of the same size. Events with equal y and
 * kind must already be in order of chain. Returns whichever array holds the result. */
Event *events_sort(Event *events, Event *spare, size_t count);
