#include "base/gunzip.h"

#include "base/zlib_stream.h"

/* The maximum number of bytes read or written between two calls of task_poll(). */
#define CHUNK_BYTES ((size_t)256 << 10)
#define GZIP_WINDOW_BITS (16 + MAX_WBITS)

bool input_fits(Task *task, size_t length, Location where)
{
    return length <= task->limits.input_bytes ||
           task_exceed(task, SPANVG_LIMIT_INPUT_BYTES, where,
                       "the input is larger than the limit of %zu bytes", task->limits.input_bytes);
}

static bool inflate_members(Task *task, z_stream *stream, Slice packed, Location where, Bytes *out)
{
    while (task_poll(task) && ARRAY_RESERVE(task, out, 1)) {
        const uInt offered = (uInt)MIN(packed.length, CHUNK_BYTES);
        const uInt room = (uInt)MIN(out->capacity - out->count, CHUNK_BYTES);
        stream->next_in = (const Bytef *)packed.data;
        stream->avail_in = offered;
        stream->next_out = (Bytef *)out->items + out->count;
        stream->avail_out = room;
        const int status = inflate(stream, Z_NO_FLUSH);
        packed = (Slice){(const char *)stream->next_in, packed.length - offered + stream->avail_in};
        out->count += room - stream->avail_out;
        if (!input_fits(task, out->count, where))
            return false;
        if (status == Z_STREAM_END && !is_gzip(packed))
            return true;
        if ((status == Z_STREAM_END ? inflateReset(stream) : status) != Z_OK)
            return false;
    }
    return false;
}

bool gunzip(Task *task, Slice packed, Location where, Bytes *out)
{
    z_stream stream = zlib_stream(task);
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK)
        return task_out_of_memory(task);
    const bool inflated = ARRAY_RESERVE(task, out, MIN(4 * packed.length, CHUNK_BYTES)) &&
                          inflate_members(task, &stream, packed, where, out);
    inflateEnd(&stream);
    return inflated;
}
