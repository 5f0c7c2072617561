/* The heap, counted against a task's memory limit.
 *
 * On failure these record why in the task and return NULL. A NULL task counts and records
 * nothing: pass it for memory that belongs to no call, and to free what has outlived its task. */
#pragma once

#include "base/platform.h"
#include "base/task.h"

void *memory_alloc(Task *task, size_t count, size_t size);
void *memory_zeroed(Task *task, size_t count, size_t size);
/* As realloc: on failure the old block stays valid. */
void *memory_resize(Task *task, void *block, size_t count, size_t size);
void memory_free(Task *task, void *block);
size_t memory_size(const void *block);

/* Between these, blocks of middling size share huge pages (base/pool.h). One may outlive the pair,
 * but it then holds on to all of those pages. No other thread may be using the task. */
bool memory_begin_pool(Task *task);
void memory_end_pool(Task *task);

/* Stops counting a block against the task. Free it later with a NULL task. */
void memory_detach(Task *task, const void *block);

/* These count memory that another library allocates for the task. */
bool memory_charge(Task *task, size_t bytes);
void memory_refund(Task *task, size_t bytes);

/* Refuses now, before any work is spent on it, what is sure to need this many more bytes than the
 * limit leaves. It counts nothing. */
bool memory_expect(Task *task, size_t bytes);

/* These return how much more the limit allows, and the size that a block of `bytes` can grow to. */
size_t memory_room(const Task *task);
size_t memory_room_to_grow(const Task *task, size_t bytes);
