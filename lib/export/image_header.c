#include "export/image_header.h"

#include "base/slice.h"

enum { JPEG_BASELINE = 0xc0, JPEG_PROGRESSIVE = 0xc2, JPEG_SCAN = 0xda, JPEG_APP2 = 0xe2 };

/* A piece of a profile has this signature, its number from 1, and the number of pieces. */
static const char profile_signature[] = "ICC_PROFILE";
#define PROFILE_PREFIX_BYTES (sizeof profile_signature + 2)

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define PNG_CHUNK_OVERHEAD 12
#define PNG_USUAL_GAMMA_PERCENT 45

/* Returns 0 past the end. */
static uint32_t big_endian_at(Slice bytes, size_t offset, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size && offset + size <= bytes.length; i++)
        value = value << 8 | (uint8_t)bytes.data[offset + i];
    return value;
}

static bool is_profile_piece(unsigned marker, Slice data)
{
    return marker == JPEG_APP2 && data.length >= PROFILE_PREFIX_BYTES &&
           memcmp(data.data, profile_signature, sizeof profile_signature) == 0;
}

bool jpeg_header_read(Slice bytes, JpegHeader *header, ByteStream *profile)
{
    *header = (JpegHeader){0};
    if (!slice_starts_with(bytes, "\xff\xd8"))
        return false;
    unsigned pieces = 0;
    for (Slice rest = slice_from(bytes, 2); big_endian_at(rest, 0, 1) == 0xff;) {
        const unsigned marker = big_endian_at(rest, 1, 1);
        const size_t length = big_endian_at(rest, 2, 2);
        if (marker == 0xff) {
            rest = slice_from(rest, 1);
            continue;
        }
        if (marker == JPEG_SCAN || length < 2 || 2 + length > rest.length)
            return marker == JPEG_SCAN && header->width && header->height;
        const Slice data = {rest.data + 4, length - 2};
        if (marker >= JPEG_BASELINE && marker <= JPEG_PROGRESSIVE && big_endian_at(data, 0, 1) == 8)
            *header = (JpegHeader){big_endian_at(data, 3, 2), big_endian_at(data, 1, 2),
                                   big_endian_at(data, 5, 1)};
        if (is_profile_piece(marker, data)) {
            if (big_endian_at(data, sizeof profile_signature, 1) != ++pieces)
                return false;
            if (profile)
                stream_put_slice(profile, slice_from(data, PROFILE_PREFIX_BYTES));
        }
        rest = slice_from(rest, 2 + length);
    }
    return false;
}

bool png_header_read(Slice bytes, PngHeader *header, ByteStream *data)
{
    *header = (PngHeader){0};
    if (!slice_starts_with(bytes, PNG_SIGNATURE))
        return false;
    for (Slice rest = slice_from(bytes, strlen(PNG_SIGNATURE));
         rest.length >= PNG_CHUNK_OVERHEAD;) {
        const size_t length = big_endian_at(rest, 0, 4);
        const Slice type = {rest.data + 4, 4}, content = {rest.data + 8, length};
        if (length > rest.length - PNG_CHUNK_OVERHEAD || slice_equals(type, "eXIf") ||
            slice_equals(type, "acTL"))
            return false;
        if (slice_equals(type, "gAMA") &&
            big_endian_at(content, 0, 4) / 1000 != PNG_USUAL_GAMMA_PERCENT)
            return false;
        if (slice_equals(type, "IEND"))
            return true;
        if (slice_equals(type, "IHDR"))
            *header = (PngHeader){big_endian_at(content, 8, 1), big_endian_at(content, 9, 1),
                                  .is_interlaced = big_endian_at(content, 12, 1)};
        else if (slice_equals(type, "PLTE"))
            header->palette = content;
        else if (slice_equals(type, "IDAT") && data)
            stream_put_slice(data, content);
        header->has_transparency |= slice_equals(type, "tRNS");
        rest = slice_from(rest, length + PNG_CHUNK_OVERHEAD);
    }
    return false;
}
