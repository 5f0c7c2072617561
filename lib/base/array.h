/* Growable arrays: `ARRAY(Point) points = {0}`. The macros evaluate `array` more than once, and
 * those that allocate return false on failure, which the task records. */
#pragma once

#include "base/memory.h"

#define ARRAY(Type)                                                                       \
    struct {                                                                              \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot be bracketed */ \
        size_t count, capacity;                                                           \
    }

/* Makes room for `extra` items after the present ones. */
#define ARRAY_RESERVE(task, array, extra)                                         \
    ((array)->capacity - (array)->count >= (extra) ||                             \
     array_grow(task, &(array)->items, &(array)->capacity, (array)->count, extra, \
                sizeof *(array)->items))

#define ARRAY_PUSH(task, array, ...)  \
    (ARRAY_RESERVE(task, array, 1) && \
     ((array)->items[(array)->count] = (__VA_ARGS__), ++(array)->count))

#define ARRAY_FREE(task, array)                                \
    (memory_free(task, (array)->items), (array)->items = NULL, \
     (array)->count = (array)->capacity = 0)

/* `items` is the address of the array's pointer. */
bool array_grow(Task *task, void *items, size_t *capacity, size_t count, size_t extra, size_t size);
