/* Windows bitmaps, alone or in an icon. Both hold a device-independent bitmap (DIB): a header,
 * whose size tells its version, then bit masks or a palette, and rows that usually run from the
 * bottom up. In an icon, a second bitmap of one bit follows, which marks the transparent pixels. */
#include "base/file_format.h"
#include "codec/decoder.h"

/* The order of RGBA bytes. */
enum { ALPHA = 3, CHANNEL_COUNT };

enum { FILE_HEADER = 14, ICON_HEADER = 6, ICON_ENTRY = 16, PALETTE_SIZE = 256 };

/* The sizes of the DIB headers. */
enum { CORE_HEADER = 12, INFO_HEADER = 40, V3_HEADER = 56, OS2_HEADER = 64, V5_HEADER = 124 };

enum { UNCOMPRESSED, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };

/* What follows a count of zero in run-length encoding. A larger value counts literal pixels. */
enum { END_OF_ROW, END_OF_BITMAP, DELTA };

typedef struct Dib {
    Decoder *decoder;
    Slice bytes; /* from the start of the header */
    bool in_icon, top_down;
    uint32_t header_size, width, height, depth, compression;
    uint32_t masks[CHANNEL_COUNT];
    uint8_t palette[PALETTE_SIZE][CHANNEL_COUNT];
    uint64_t position; /* of the next byte to read */
    bool has_alpha;    /* some pixel's alpha is not zero */
} Dib;

static uint32_t field(const Dib *dib, uint64_t offset, unsigned size)
{
    return offset + size <= dib->header_size ? little_endian(dib->bytes, offset, size) : 0;
}

static bool read_header(Dib *dib)
{
    dib->position = dib->header_size = little_endian(dib->bytes, 0, 4);
    if (dib->header_size < CORE_HEADER || dib->header_size > dib->bytes.length)
        return false;
    const unsigned side_bytes = dib->header_size == CORE_HEADER ? 2 : 4;
    const uint32_t height = field(dib, 4 + side_bytes, side_bytes);
    dib->width = field(dib, 4, side_bytes);
    dib->top_down = height > INT32_MAX;
    dib->height = (dib->top_down ? -height : height) / (dib->in_icon ? 2 : 1);
    dib->depth = field(dib, 6 + 2 * side_bytes, 2);
    dib->compression = field(dib, 16, 4);
    const uint32_t depth = dib->depth;
    switch (dib->compression) {
    case UNCOMPRESSED: return depth == 24 || (depth > 0 && 32 % depth == 0);
    case RLE8: return depth == 8;
    case RLE4: return depth == 4;
    case BIT_FIELDS:
    case ALPHA_BIT_FIELDS: return depth == 16 || depth == 32;
    default: return false;
    }
}

/* The masks are at one offset, whether the header holds them or they follow it. As in browsers, the
 * spare byte of a pixel is alpha only in an icon, or where a later header says so. */
static void read_masks(Dib *dib)
{
    static const uint32_t masks_555[] = {0x7c00, 0x3e0, 0x1f},
                          masks_888[] = {0xff0000, 0xff00, 0xff};
    const unsigned given = dib->compression == UNCOMPRESSED ? 0
                           : dib->compression == BIT_FIELDS ? 3
                                                            : 4;
    memcpy(dib->masks, dib->depth == 16 ? masks_555 : masks_888, sizeof masks_555);
    if (dib->header_size >= V3_HEADER && dib->header_size != OS2_HEADER)
        dib->masks[ALPHA] = field(dib, INFO_HEADER + 4 * ALPHA, 4);
    else if (dib->in_icon && dib->depth == 32)
        dib->masks[ALPHA] = 0xff000000;
    for (unsigned i = 0; i < given; i++)
        dib->masks[i] = little_endian(dib->bytes, INFO_HEADER + 4 * i, 4);
    dib->position = MAX(dib->position, given ? INFO_HEADER + 4 * given : 0);
}

static void read_palette(Dib *dib)
{
    const unsigned entry_bytes = dib->header_size == CORE_HEADER ? 3 : 4;
    const uint32_t used = field(dib, 32, 4), most = 1u << dib->depth;
    const uint32_t count = used > 0 && used < most ? used : most;
    for (uint32_t i = 0; i < PALETTE_SIZE; i++) {
        const uint32_t rgb =
            i < count ? little_endian(dib->bytes, dib->position + (uint64_t)i * entry_bytes, 3) : 0;
        memcpy(dib->palette[i],
               (uint8_t[]){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255}, 4);
    }
    dib->position += (uint64_t)count * entry_bytes;
}

static ColorProfile read_profile(const Dib *dib)
{
    const uint32_t offset = field(dib, 112, 4), length = field(dib, 116, 4);
    if (dib->header_size < V5_HEADER || memcmp(dib->bytes.data + 56, "DEBM", 4) != 0 ||
        (uint64_t)offset + length > dib->bytes.length)
        return (ColorProfile){0};
    return (ColorProfile){.icc = {dib->bytes.data + offset, length}};
}

/* Returns the RGBA bytes of a pixel. `row` counts in the order of the file. */
static uint8_t *pixel_at(const Dib *dib, uint64_t x, uint32_t row)
{
    return (uint8_t *)surface_at(&dib->decoder->image, (int)x,
                                 (int)(dib->top_down ? row : dib->height - 1 - row));
}

/* Returns item `x` of those of `depth` bits that start at `offset`. The first is in the high bits.
 */
static uint32_t unpack(const Dib *dib, uint64_t offset, uint64_t x, uint32_t depth)
{
    const uint64_t bit = x * depth;
    const uint32_t bits = little_endian(dib->bytes, offset + bit / 8, (depth + 7) / 8);
    return depth < 8 ? bits >> (8 - depth - bit % 8) & ((1u << depth) - 1) : bits;
}

static uint8_t masked_level(uint32_t value, uint32_t mask)
{
    if (mask == 0)
        return 0;
    const int shift = __builtin_ctz(mask);
    const uint64_t level = (value & mask) >> shift, most = mask >> shift;
    return (uint8_t)(most == 255 ? level : (level * 255 + most / 2) / most);
}

static uint64_t row_bytes(const Dib *dib, uint32_t depth)
{
    return ((uint64_t)dib->width * depth + 31) / 32 * 4;
}

/* Returns the number of rows that the file has. The last may lack its padding. */
static uint32_t read_rows(Dib *dib)
{
    const uint64_t needed = ((uint64_t)dib->width * dib->depth + 7) / 8;
    uint32_t row = 0;
    for (; row < dib->height && dib->position + needed <= dib->bytes.length &&
           task_poll(dib->decoder->task);
         row++, dib->position += row_bytes(dib, dib->depth)) {
        uint8_t *rgba = pixel_at(dib, 0, row);
        for (uint32_t x = 0; x < dib->width; x++, rgba += CHANNEL_COUNT) {
            const uint32_t value = unpack(dib, dib->position, x, dib->depth);
            for (int c = 0; c < CHANNEL_COUNT; c++)
                rgba[c] =
                    dib->depth <= 8 ? dib->palette[value][c] : masked_level(value, dib->masks[c]);
            dib->has_alpha |= dib->depth > 8 && rgba[ALPHA] != 0;
        }
    }
    return row;
}

/* A bitmap whose alpha is zero throughout does not use it. It is opaque, but for an icon's mask. */
static void fill_in_alpha(const Dib *dib, uint32_t rows)
{
    for (uint32_t row = 0; row < rows && task_poll(dib->decoder->task); row++) {
        const uint64_t mask = dib->position + row * row_bytes(dib, 1);
        for (uint32_t x = 0; x < dib->width; x++)
            pixel_at(dib, x, row)[ALPHA] = dib->in_icon && unpack(dib, mask, x, 1) ? 0 : 255;
    }
}

static bool read_uncompressed(Dib *dib)
{
    const uint32_t rows = read_rows(dib);
    if (!dib->has_alpha)
        fill_in_alpha(dib, rows);
    dib->decoder->has_pixels = rows > 0;
    return rows == dib->height;
}

/* Sets `count` pixels from the data at the current position. A run repeats the pixels of one byte.
 */
static void put_indices(const Dib *dib, uint64_t x, uint32_t row, uint32_t count, bool is_run)
{
    for (uint32_t i = 0; i < count && x + i < dib->width; i++) {
        const uint32_t index =
            unpack(dib, dib->position, is_run ? i % (8 / dib->depth) : i, dib->depth);
        memcpy(pixel_at(dib, x + i, row), dib->palette[index], CHANNEL_COUNT);
    }
    dib->decoder->has_pixels = true;
}

/* The pixels that the data skips stay transparent. */
static bool read_run_lengths(Dib *dib)
{
    uint64_t x = 0;
    uint32_t row = 0;
    for (size_t step = 0; row < dib->height; step++) {
        if (dib->position + 2 > dib->bytes.length ||
            !task_poll_every(dib->decoder->task, step, 4096))
            return row + 1 == dib->height && x >= dib->width;
        const uint32_t count = little_endian(dib->bytes, dib->position++, 1);
        if (count > 0)
            put_indices(dib, x, row, count, true);
        const uint32_t code = little_endian(dib->bytes, dib->position++, 1);
        if (count > 0) {
            x += count;
        } else if (code == END_OF_ROW) {
            x = 0;
            row++;
        } else if (code == END_OF_BITMAP) {
            break;
        } else if (code == DELTA) {
            x += little_endian(dib->bytes, dib->position++, 1);
            row += little_endian(dib->bytes, dib->position++, 1);
        } else {
            put_indices(dib, x, row, code, false);
            x += code;
            dib->position += (uint64_t)(code * dib->depth + 15) / 16 * 2;
        }
    }
    dib->decoder->has_pixels = true;
    return true;
}

/* `pixel_offset` is 0 if the pixels follow the palette directly. */
static bool read_dib(Dib *dib, uint64_t pixel_offset)
{
    if (!read_header(dib) || !decoder_allocate(dib->decoder, dib->width, dib->height))
        return false;
    if (dib->depth <= 8)
        read_palette(dib);
    else
        read_masks(dib);
    if (pixel_offset > 0)
        dib->position = pixel_offset;
    decoder_use_profile(dib->decoder, read_profile(dib), MODEL_RGB);
    const bool complete = dib->compression == RLE8 || dib->compression == RLE4
                              ? read_run_lengths(dib)
                              : read_uncompressed(dib);
    decoder_convert_image(dib->decoder);
    return complete;
}

bool decode_bmp(Decoder *decoder)
{
    if (decoder->bytes.length < FILE_HEADER)
        return false;
    Dib dib = {decoder, .bytes = slice_from(decoder->bytes, FILE_HEADER)};
    return read_dib(&dib, MAX(little_endian(decoder->bytes, 10, 4), FILE_HEADER) - FILE_HEADER);
}

/* Returns the offset of the icon's largest image, and of those the one with the most colours. */
static uint32_t find_best_image(Slice file)
{
    uint64_t best = 0;
    uint32_t offset = 0;
    for (uint32_t i = 0; i < little_endian(file, 4, 2); i++) {
        const uint64_t entry = ICON_HEADER + (uint64_t)i * ICON_ENTRY;
        /* A side of 256 is written as 0. */
        const uint64_t width = (uint8_t)(little_endian(file, entry, 1) - 1) + 1u,
                       height = (uint8_t)(little_endian(file, entry + 1, 1) - 1) + 1u;
        const uint64_t rank = width * height << 16 | little_endian(file, entry + 6, 2);
        const uint32_t start = little_endian(file, entry + 12, 4);
        if (rank > best && start > 0 && start < file.length) {
            best = rank;
            offset = start;
        }
    }
    return offset;
}

bool decode_ico(Decoder *decoder)
{
    const uint32_t offset = find_best_image(decoder->bytes);
    if (offset == 0)
        return false;
    decoder->bytes = slice_from(decoder->bytes, offset);
    if (file_format(decoder->bytes).kind == FILE_PNG)
        return decode_png(decoder);
    Dib dib = {decoder, decoder->bytes, .in_icon = true};
    return read_dib(&dib, 0);
}
