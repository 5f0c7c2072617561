#include "codec/deflate.h"

#include "base/zlib_stream.h"
#include "config.h"

#if HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#endif

#define BYTES_BETWEEN_POLLS (64u << 10)

size_t deflate_bound(size_t length)
{
    /* Stored blocks add five bytes in 65,535; fixed codes add at most a bit to each byte. */
    return length + length / 8 + 1024;
}

size_t deflate_piece(Task *task, DeflateEffort effort, const uint8_t *in, size_t length, bool last,
                     uint8_t *out)
{
    static const int levels[] = {[DEFLATE_FAST] = 1, [DEFLATE_TRIAL] = 4, [DEFLATE_BEST] = 9};
    z_stream stream = zlib_stream(task);
    if (deflateInit2(&stream, levels[effort], Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) !=
        Z_OK) {
        task_out_of_memory(task);
        return 0;
    }
    stream.next_in = in;
    stream.next_out = out;
    stream.avail_out = (uInt)deflate_bound(length);
    for (; length > BYTES_BETWEEN_POLLS && task_poll(task); length -= BYTES_BETWEEN_POLLS) {
        stream.avail_in = BYTES_BETWEEN_POLLS;
        deflate(&stream, Z_NO_FLUSH);
    }
    stream.avail_in = task_failed(task) ? 0 : (uInt)length;
    const int result = deflate(&stream, last ? Z_FINISH : Z_SYNC_FLUSH);
    deflateEnd(&stream);
    if (result != (last ? Z_STREAM_END : Z_OK) || stream.avail_out == 0)
        task_fail(task, SPANVG_ERROR_IO, NOWHERE, "could not compress the picture");
    return task_failed(task) ? 0 : stream.total_out;
}

#if HAVE_ISAL
uint32_t checksum_crc(const uint8_t *bytes, size_t length)
{
    return crc32_gzip_refl(0, bytes, length);
}

uint32_t checksum_adler(const uint8_t *bytes, size_t length)
{
    return isal_adler32(ADLER_INITIAL, bytes, length);
}
#else
uint32_t checksum_crc(const uint8_t *bytes, size_t length)
{
    return (uint32_t)crc32_z(0, bytes, length);
}

uint32_t checksum_adler(const uint8_t *bytes, size_t length)
{
    return (uint32_t)adler32_z(ADLER_INITIAL, bytes, length);
}
#endif

uint32_t checksum_adler_combine(uint32_t first, uint32_t second, size_t second_length)
{
    return (uint32_t)adler32_combine(first, second, (z_off_t)second_length);
}
