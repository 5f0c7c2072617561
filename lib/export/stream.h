/* Text and bytes that are gathered in memory. Start from `ByteStream stream = {.task = task}`.
 * Running out of memory fails the task, so one check at the end is enough. */
#pragma once

#include <stdarg.h>

#include "base/array.h"
#include "geometry/matrix.h"

/* The most bytes that number_write() writes. */
#define NUMBER_BYTES 24

typedef struct ByteStream {
    Task *task;
    ARRAY(char) bytes;
} ByteStream;

void stream_put(ByteStream *stream, const void *bytes, size_t length);

static inline void stream_put_slice(ByteStream *stream, Slice text)
{
    stream_put(stream, text.data, text.length);
}

/* Appends the `length` low bytes of `value`, the most significant first. */
void stream_put_big_endian(ByteStream *stream, uint64_t value, size_t length);

/* As printf, with only %s, %c, %u, %zu, %0Nu, %0Nx, %.*f and %g. Numbers are the shortest that both
 * PDF and SVG read: without an exponent or needless zeros. %g keeps seven significant digits. */
PRINTF_LIKE(2) void stream_print(ByteStream *stream, const char *format, ...);

/* Appends the six numbers, with spaces between them. */
void stream_put_matrix(ByteStream *stream, const Matrix *matrix);

static inline Slice stream_view(const ByteStream *stream)
{
    return (Slice){stream->bytes.count ? stream->bytes.items : "", stream->bytes.count};
}

static inline void stream_reset(ByteStream *stream)
{
    stream->bytes.count = 0;
}

static inline void stream_free(ByteStream *stream)
{
    ARRAY_FREE(stream->task, &stream->bytes);
}

/* Writes `value` with at most `decimals` decimals, which is at most 15, and returns the end. A
 * value beyond what 32-bit readers hold is clamped. */
char *number_write(char *out, double value, int decimals);
