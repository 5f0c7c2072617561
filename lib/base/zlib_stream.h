/* zlib, with its memory counted against a task. */
#pragma once

#define ZLIB_CONST
#include <zlib.h>

#include "base/memory.h"

static inline void *zlib_stream_alloc(void *task, unsigned count, unsigned size)
{
    return memory_alloc(task, count, size);
}

static inline void zlib_stream_free(void *task, void *block)
{
    memory_free(task, block);
}

/* Returns a stream that is ready for inflateInit2() or deflateInit2(). */
static inline z_stream zlib_stream(Task *task)
{
    return (z_stream){.zalloc = zlib_stream_alloc, .zfree = zlib_stream_free, .opaque = task};
}
