/* At an eighth of its size, a block of a JPEG image is just its DC coefficient. libjpeg still
 * decodes all 63 others, which is then nearly all of its work, so they are cut out of the file
 * first. That halves the time to decode a thumbnail, and changes no pixel.
 *
 * A progressive file has them in scans of their own, which are dropped. In a sequential file, each
 * block's DC code is copied and followed by an end of block, and its AC codes are skipped several
 * at a time. Components that are subsampled both ways are scaled less, and so are copied whole. */
#include "codec/jpeg_scans.h"

#include "base/memory.h"
#include "base/slice.h"

enum {
    MARKER = 0xff,
    RESTART = 0xd0,
    RESTART_COUNT = 8,
    END_OF_IMAGE = 0xd9,
    START_OF_SCAN = 0xda
};
enum { MAX_CODE_BITS = 16, END_OF_BLOCK = 0x00, SIXTEEN_ZEROS = 0xf0, LOOKAHEAD = 12 };

/* A block has at most 64 codes, each with at most 15 bits after it. */
#define MAX_BLOCK_BYTES (DCTSIZE2 * 4)
#define MAX_UNIT_BYTES (D_MAX_BLOCKS_IN_MCU * MAX_BLOCK_BYTES + 2 * sizeof(uint64_t))

/* Coded data is taken in pieces of this size. */
#define PIECE_BYTES (32 << 10)

/* What one or more codes do. The flags are in `coefficients`, so that one comparison finds all that
 * may end a block. */
typedef struct Skip {
    uint8_t bits, coefficients;
} Skip;

enum { ENDS_BLOCK = 0x80, UNKNOWN = 0x40 };

typedef struct SkipTable {
    const JHUFF_TBL *codes;
    Skip one[1 << LOOKAHEAD], several[1 << LOOKAHEAD]; /* by the next bits */
    unsigned end_code, end_length;
} SkipTable;

typedef struct Stripper {
    Task *task;
    const struct jpeg_decompress_struct *jpeg;
    SkipTable dc[NUM_HUFF_TBLS], ac[NUM_HUFF_TBLS];
    struct BlockPlan {
        const SkipTable *dc, *ac;
        bool needs_ac;
    } blocks[D_MAX_BLOCKS_IN_MCU]; /* of a minimum coded unit */
    int block_count;
    StrippedScans *out;
    /* A piece of the coded data and what it is stripped to, both without stuffed bytes. */
    char piece[PIECE_BYTES + MAX_UNIT_BYTES], stripped[PIECE_BYTES + MAX_UNIT_BYTES];
    size_t length, position; /* of the piece in bytes, and within it in bits */
} Stripper;

/* The first bit is the highest. It may overwrite 8 bytes past those that it has written. */
typedef struct BitSink {
    char *next;
    uint64_t bits;
    unsigned count;
} BitSink;

static Slice unread(const struct jpeg_decompress_struct *jpeg)
{
    return (Slice){(const char *)jpeg->src->next_input_byte, jpeg->src->bytes_in_buffer};
}

/* Returns the offset of the next marker, or the length if there is none. */
static size_t find_marker(Slice data, bool skips_restarts)
{
    const uint8_t *const start = (const uint8_t *)data.data, *const end = start + data.length;
    for (const uint8_t *at = start;
         end - at >= 2 && (at = memchr(at, MARKER, (size_t)(end - at - 1))); at++)
        if (at[1] != 0 && at[1] != MARKER &&
            !(skips_restarts && at[1] / RESTART_COUNT == RESTART / RESTART_COUNT))
            return (size_t)(at - start);
    return data.length;
}

/* Takes a marker's segment and any coded data after it. The result is empty if the file is cut
 * short, and has no more than the marker at the end of the image. */
static Slice take_segment(Slice *rest)
{
    const uint8_t *const bytes = (const uint8_t *)rest->data;
    size_t length = 0;
    if (rest->length >= 2 && bytes[1] == END_OF_IMAGE) {
        length = 2;
    } else if (rest->length >= 4) {
        length = MIN(2 + (size_t)MAX(bytes[2] << 8 | bytes[3], 2), rest->length);
        length += find_marker(slice_from(*rest, length), true);
    }
    *rest = slice_from(*rest, length);
    return (Slice){(const char *)bytes, length};
}

bool jpeg_scans_are_whole(const struct jpeg_decompress_struct *jpeg)
{
    Slice rest = slice_from(unread(jpeg), find_marker(unread(jpeg), true)), segment;
    int scans = 1;
    while ((segment = take_segment(&rest)).length > 2)
        scans += (uint8_t)segment.data[1] == START_OF_SCAN;
    return segment.length == 2 && scans <= MAX_JPEG_SCANS;
}

static bool append(StrippedScans *out, Slice bytes)
{
    const size_t length = out->length;
    if (bytes.length > out->capacity - length)
        return false;
    memcpy(out->bytes + length, bytes.data, bytes.length);
    atomic_store_explicit(&out->length, length + bytes.length, memory_order_release);
    return true;
}

static bool needs_ac(const struct jpeg_decompress_struct *jpeg,
                     const jpeg_component_info *component)
{
    return jpeg->max_h_samp_factor >= 2 * component->h_samp_factor &&
           jpeg->max_v_samp_factor >= 2 * component->v_samp_factor;
}

/* A scan of AC coefficients has one component, and does not start at coefficient 0. */
static bool is_needless(const struct jpeg_decompress_struct *jpeg, Slice segment)
{
    const uint8_t *const bytes = (const uint8_t *)segment.data;
    if (segment.length < 8 || bytes[1] != START_OF_SCAN || bytes[4] != 1 || bytes[7] == 0)
        return false;
    for (int i = 0; i < jpeg->num_components; i++)
        if (jpeg->comp_info[i].component_id == bytes[5])
            return !needs_ac(jpeg, &jpeg->comp_info[i]);
    return false;
}

static bool strip_progressive(const struct jpeg_decompress_struct *jpeg, StrippedScans *out)
{
    const Slice first = {unread(jpeg).data, find_marker(unread(jpeg), true)};
    Slice rest = slice_from(unread(jpeg), first.length);
    for (Slice segment = first; is_needless(jpeg, segment) || append(out, segment);)
        if ((segment = take_segment(&rest)).length <= 2)
            return segment.length == 2 && append(out, segment);
    return false;
}

/* The low half of a symbol counts the bits after its code, and the high half the zeros before its
 * coefficient. */
static Skip skip_of(unsigned length, unsigned symbol)
{
    const bool ends = symbol % 16 == 0 && symbol != SIXTEEN_ZEROS;
    return (Skip){(uint8_t)(length + symbol % 16), (uint8_t)(ends ? ENDS_BLOCK : symbol / 16 + 1)};
}

/* Decodes by the codes' lengths, as in figure F.16 of the standard. It takes no bits if there is no
 * such code. */
static Skip decode_slowly(const JHUFF_TBL *codes, uint64_t bits)
{
    for (uint64_t length = 1, first = 0, index = 0; length <= MAX_CODE_BITS; length++) {
        const uint64_t offset = (bits >> (64 - length)) - first;
        if (offset < codes->bits[length])
            return skip_of((unsigned)length, codes->huffval[(uint8_t)(index + offset)]);
        index += codes->bits[length];
        first = (first + codes->bits[length]) << 1;
    }
    return (Skip){0, ENDS_BLOCK};
}

/* Joins codes for as long as the next one, without the bits after it, is within the lookahead. */
static void join_codes(SkipTable *table, const uint8_t *lengths)
{
    for (unsigned bits = 0; bits < COUNT_OF(table->one); bits++) {
        Skip sum = table->one[bits];
        while (sum.bits < LOOKAHEAD && sum.coefficients < UNKNOWN / 2) {
            const unsigned next = (bits << sum.bits) % COUNT_OF(table->one);
            if (table->one[next].coefficients == UNKNOWN || sum.bits + lengths[next] > LOOKAHEAD)
                break;
            sum.bits += table->one[next].bits;
            sum.coefficients += table->one[next].coefficients;
        }
        table->several[bits] = sum;
    }
}

static bool build_table(SkipTable *table, const JHUFF_TBL *codes)
{
    if (!codes || table->codes)
        return codes != NULL;
    uint8_t lengths[COUNT_OF(table->one)];
    table->codes = codes;
    size_t filled = 0;
    for (unsigned length = 1, code = 0, index = 0; length <= MAX_CODE_BITS; length++, code <<= 1) {
        for (unsigned i = 0; i < codes->bits[length]; i++, code++) {
            const unsigned symbol = codes->huffval[(uint8_t)index++];
            if (code >> length)
                return false;
            if (symbol == END_OF_BLOCK)
                table->end_code = code, table->end_length = length;
            for (; length <= LOOKAHEAD && filled < (code + 1) << (LOOKAHEAD - length); filled++) {
                table->one[filled] = skip_of(length, symbol);
                lengths[filled] = (uint8_t)length;
            }
        }
    }
    for (; filled < COUNT_OF(table->one); filled++)
        table->one[filled] = (Skip){0, UNKNOWN};
    join_codes(table, lengths);
    return true;
}

static bool plan_blocks(Stripper *stripper)
{
    const struct jpeg_decompress_struct *const jpeg = stripper->jpeg;
    for (int i = 0; i < jpeg->comps_in_scan; i++) {
        const jpeg_component_info *const component = jpeg->cur_comp_info[i];
        const unsigned dc = (unsigned)component->dc_tbl_no, ac = (unsigned)component->ac_tbl_no;
        int count =
            jpeg->comps_in_scan > 1 ? component->h_samp_factor * component->v_samp_factor : 1;
        if (MAX(dc, ac) >= NUM_HUFF_TBLS || stripper->block_count + count > D_MAX_BLOCKS_IN_MCU ||
            !build_table(&stripper->dc[dc], jpeg->dc_huff_tbl_ptrs[dc]) ||
            !build_table(&stripper->ac[ac], jpeg->ac_huff_tbl_ptrs[ac]) ||
            stripper->ac[ac].end_length == 0)
            return false;
        while (count-- > 0)
            stripper->blocks[stripper->block_count++] =
                (struct BlockPlan){&stripper->dc[dc], &stripper->ac[ac], needs_ac(jpeg, component)};
    }
    return true;
}

ALWAYS_INLINE uint64_t big_endian(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* Returns at least 57 bits from a position, the first of them highest. */
ALWAYS_INLINE uint64_t peek(const char *bytes, size_t position)
{
    uint64_t word;
    memcpy(&word, bytes + position / 8, sizeof word);
    return big_endian(word) << position % 8;
}

/* Writes the highest `count` of `bits`, from 0 to 56. */
ALWAYS_INLINE void put(BitSink *sink, uint64_t bits, unsigned count)
{
    sink->bits |= (bits & ~(UINT64_MAX >> count)) >> sink->count;
    memcpy(sink->next, &(uint64_t){big_endian(sink->bits)}, sizeof sink->bits);
    count += sink->count;
    sink->next += count / 8;
    sink->bits <<= count & ~7u;
    sink->count = count % 8;
}

ALWAYS_INLINE Skip decode_one(const SkipTable *table, uint64_t bits)
{
    const Skip skip = table->one[bits >> (64 - LOOKAHEAD)];
    return skip.coefficients == UNKNOWN ? decode_slowly(table->codes, bits) : skip;
}

/* Returns the position after the AC codes of a block, or 0 if one is invalid. A block also ends
 * with its last coefficient, so near that codes are taken one at a time. Each load is from the
 * position before a skip, so that it need not wait for the table. */
ALWAYS_INLINE size_t skip_ac(const SkipTable *table, const char *bytes, size_t position)
{
    uint64_t bits = peek(bytes, position);
    for (unsigned done = 1;;) {
        Skip skip = table->several[bits >> (64 - LOOKAHEAD)];
        if (UNLIKELY(done + skip.coefficients >= DCTSIZE2)) {
            if (done + skip.coefficients % ENDS_BLOCK >= DCTSIZE2)
                skip = decode_one(table, bits);
            if (done + skip.coefficients >= DCTSIZE2)
                return skip.bits ? position + skip.bits : 0;
        }
        bits = peek(bytes, position) << skip.bits;
        position += skip.bits;
        done += skip.coefficients;
    }
}

/* Returns the position after a minimum coded unit, or 0 if it is damaged. */
static size_t strip_unit(const Stripper *stripper, BitSink *to, size_t position)
{
    const char *const bytes = stripper->piece;
    BitSink sink = *to;
    for (int i = 0; i < stripper->block_count; i++) {
        const struct BlockPlan *const block = &stripper->blocks[i];
        const uint64_t bits = peek(bytes, position);
        const unsigned dc_bits = decode_one(block->dc, bits).bits;
        const size_t end = skip_ac(block->ac, bytes, position + dc_bits);
        if (dc_bits == 0 || end == 0)
            return 0;
        if (block->needs_ac) {
            for (; position < end; position += 56)
                put(&sink, peek(bytes, position), (unsigned)MIN(end - position, 56));
        } else {
            put(&sink, bits, dc_bits);
            put(&sink, (uint64_t)block->ac->end_code << (64 - block->ac->end_length),
                block->ac->end_length);
        }
        position = end;
    }
    *to = sink;
    return position;
}

/* In coded data, a byte of 0xff is followed by a stuffed zero. This takes the data up to and with
 * the first such byte, but no more than `most`. */
static Slice take_unstuffed(Slice *data, size_t most)
{
    const Slice start = {data->data, MIN(data->length, most)};
    const Slice taken = {start.data,
                         MIN(slice_before(start, (char)MARKER).length + 1, start.length)};
    *data = slice_from(*data, taken.length);
    return taken;
}

static bool ends_in_marker_byte(Slice data)
{
    return (uint8_t)data.data[data.length - 1] == MARKER;
}

/* Drops what has been read of the piece, and fills it up from `data`. Zeros follow it. */
static void refill(Stripper *stripper, Slice *data)
{
    size_t length = stripper->length - stripper->position / 8;
    memmove(stripper->piece, stripper->piece + stripper->position / 8, length);
    while (data->length > 0 && length < PIECE_BYTES) {
        const Slice taken = take_unstuffed(data, PIECE_BYTES - length);
        memcpy(stripper->piece + length, taken.data, taken.length);
        length += taken.length;
        *data = slice_from(*data, data->length > 0 && ends_in_marker_byte(taken));
    }
    memset(stripper->piece + length, 0, data->length > 0 ? 0 : MAX_UNIT_BYTES);
    stripper->length = length;
    stripper->position %= 8;
}

static bool flush(Stripper *stripper, BitSink *sink)
{
    Slice data = slice_between(stripper->stripped, sink->next);
    sink->next = stripper->stripped;
    while (data.length > 0) {
        const Slice taken = take_unstuffed(&data, SIZE_MAX);
        if (!append(stripper->out, taken) ||
            !append(stripper->out, (Slice){"", ends_in_marker_byte(taken)}))
            return false;
    }
    return true;
}

/* While more data is to come, a unit is started only if the longest possible one would fit. */
static bool strip_interval(Stripper *stripper, Slice data, size_t units)
{
    BitSink sink = {.next = stripper->stripped};
    stripper->length = stripper->position = 0;
    while (units > 0 && task_poll(stripper->task)) {
        refill(stripper, &data);
        const size_t last_start = data.length > 0 ? 8 * (PIECE_BYTES - MAX_UNIT_BYTES) : SIZE_MAX;
        for (; units > 0 && stripper->position <= last_start &&
               sink.next < stripper->stripped + PIECE_BYTES;
             units--) {
            stripper->position = strip_unit(stripper, &sink, stripper->position);
            if (stripper->position == 0 || stripper->position > 8 * stripper->length)
                return false;
        }
        if (units == 0)
            put(&sink, UINT64_MAX, -sink.count % 8);
        if (!flush(stripper, &sink))
            return false;
    }
    return units == 0;
}

static size_t count_units(const struct jpeg_decompress_struct *jpeg)
{
    const bool is_interleaved = jpeg->comps_in_scan > 1;
    const size_t width = DCTSIZE * (size_t)(is_interleaved ? jpeg->max_h_samp_factor : 1);
    const size_t height = DCTSIZE * (size_t)(is_interleaved ? jpeg->max_v_samp_factor : 1);
    return (jpeg->image_width + width - 1) / width * ((jpeg->image_height + height - 1) / height);
}

/* The marker after each restart interval is copied. */
static bool strip_sequential(Stripper *stripper)
{
    const struct jpeg_decompress_struct *const jpeg = stripper->jpeg;
    Slice rest = unread(jpeg);
    for (size_t left = count_units(jpeg), units; left > 0; left -= units) {
        const size_t length = find_marker(rest, false);
        units = jpeg->restart_interval ? MIN(jpeg->restart_interval, left) : left;
        if (length == rest.length || !strip_interval(stripper, (Slice){rest.data, length}, units) ||
            !append(stripper->out, (Slice){rest.data + length, 2}))
            return false;
        rest = slice_from(rest, length + 2);
    }
    return true;
}

bool jpeg_scans_strip(Task *task, const struct jpeg_decompress_struct *jpeg, StrippedScans *out)
{
    if (jpeg->progressive_mode)
        return strip_progressive(jpeg, out);
    if (jpeg->arith_code || jpeg->comps_in_scan != jpeg->num_components)
        return false;
    Stripper *const stripper = memory_zeroed(task, 1, sizeof *stripper);
    if (!stripper)
        return false;
    stripper->task = task;
    stripper->jpeg = jpeg;
    stripper->out = out;
    const bool stripped = plan_blocks(stripper) && strip_sequential(stripper);
    memory_free(task, stripper);
    return stripped;
}
