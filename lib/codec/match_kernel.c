/* A greedy LZ77 search that knows where pixels and rows start.
 *
 * Vector comparisons first mark the pixels that differ from their left and upper neighbours, so the
 * length of a run, or of a match with the row above, is a count of zero bits. The row is then taken
 * as a series of steps: one match or literal pixel, and the run that follows it. Only the first
 * pixel of a step is looked up in a hash table. Matches are of whole pixels, and then grow by up to
 * three bytes into a literal pixel on either side.
 *
 * Unfiltered rows are of flat colours, whose antialiased edges recur a pixel at a time. Filtered
 * rows are small differences with few distinct values, so they need longer keys. */
#include "codec/match_kernel.h"

#include "base/simd.h"

/* Sizes in bytes. PROBE is how many are compared at a time. */
enum { PIXEL = 4, MAX_GROWTH = PIXEL - 1, SHORT_KEY = 8, LONG_KEY = 32, PROBE = 32 };

/* Any match but a run ends after MAX_PIXELS, which leaves it room to grow within one token. */
enum { WORD_BITS = 64, MAX_PIXELS = 63 };

typedef struct Match {
    size_t pixels, distance;
} Match;

typedef struct Search {
    const uint8_t *bytes;
    size_t x, position; /* of the next pixel */
    TokenBlock *block;
    Token *next;
    size_t literals; /* how many bytes the last pixel left as literals; 0 after a match */
    size_t distance; /* of the last match */
} Search;

/* The tokens must not depend on the byte order, so all words are little-endian. */
ALWAYS_INLINE uint32_t pixel_difference(const uint8_t *pixel, size_t distance)
{
    return (uint32_t)(load_little_endian(pixel, PIXEL) ^
                      load_little_endian(pixel - distance, PIXEL));
}

/* Returns how many of the first PROBE bytes are equal before one differs. */
ALWAYS_INLINE size_t common_prefix(const uint8_t *a, const uint8_t *b)
{
#ifdef __AVX2__
    const __m256i equal = _mm256_cmpeq_epi8(_mm256_loadu_si256((const __m256i *)a),
                                            _mm256_loadu_si256((const __m256i *)b));
    return _tzcnt_u32(~(uint32_t)_mm256_movemask_epi8(equal));
#else
    for (size_t i = 0; i < PROBE; i += sizeof(uint64_t)) {
        const uint64_t different = load_little_endian(a + i, 8) ^ load_little_endian(b + i, 8);
        if (different)
            return i + (size_t)__builtin_ctzll(different) / 8;
    }
    return PROBE;
#endif
}

/* Sets a bit for each pixel that differs from the one `distance` before it, and for the row's
 * end. */
ALWAYS_INLINE void mark_changes(uint64_t *mask, const FilteredRow *row, size_t distance)
{
    const uint8_t *pixels = row->bytes + row->start + 1;
    const size_t width = row->width, last = width / WORD_BITS;
    for (size_t i = 0; i <= last; i++) {
        uint64_t equal = 0;
        for (int bit = 0; bit < WORD_BITS; bit += LANES, pixels += sizeof(U32s))
            equal |= (uint64_t)simd_bits(simd_load(pixels) == simd_load(pixels - distance)) << bit;
        mask[i] = ~equal;
    }
    mask[last] |= (uint64_t)1 << width % WORD_BITS;
    mask[last + 1] = 0;
}

/* Returns the number of pixels from `x` to the next change, up to MAX_PIXELS. */
ALWAYS_INLINE size_t unchanged(const uint64_t *mask, size_t x)
{
    const uint64_t *const word = mask + x / WORD_BITS;
    const uint64_t bits = word[0] >> x % WORD_BITS | word[1] << 1 << ~x % WORD_BITS;
    return (size_t)__builtin_ctzll(bits | (uint64_t)1 << MAX_PIXELS);
}

/* Returns the next change, where there is none within MAX_PIXELS of `x`. */
ALWAYS_INLINE size_t distant_change(const uint64_t *mask, size_t x)
{
    size_t i = (x + MAX_PIXELS) / WORD_BITS;
    while (mask[i] == 0)
        i++;
    return i * WORD_BITS + (size_t)__builtin_ctzll(mask[i]);
}

ALWAYS_INLINE size_t hash(const uint8_t *key, size_t length)
{
    const uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    uint64_t sum = load_little_endian(key, MIN(length, 8));
    for (size_t i = 8; i < length; i += 8)
        sum += load_little_endian(key + i, 8) << i / 8 * 3;
    return (size_t)(sum * golden_ratio >> (64 - MATCH_HASH_BITS));
}

/* Returns the match of up to `most` pixels with the place where the key was last seen, and records
 * this place. An entry from outside the window gives some place inside it, which does no harm. */
ALWAYS_INLINE Match recall(uint16_t *table, const Search *search, size_t key_length, size_t most)
{
    const uint8_t *const at = search->bytes + search->position;
    uint16_t *const entry = &table[hash(at, key_length)];
    const size_t distance = (search->position - *entry - 1) % MAX_DISTANCE + 1;
    *entry = (uint16_t)search->position;
    size_t length = common_prefix(at, at - distance);
    for (size_t more = length; more == PROBE && length < most * PIXEL; length += more)
        more = common_prefix(at + length, at + length - distance);
    return (Match){MIN(length / PIXEL, most), distance};
}

/* Which one is longer cannot be predicted, so this takes no branch. */
ALWAYS_INLINE Match longer(Match a, Match b)
{
    const size_t takes_b = -(size_t)(b.pixels > a.pixels);
    return (Match){MAX(a.pixels, b.pixels), a.distance ^ ((a.distance ^ b.distance) & takes_b)};
}

/* Where the row above matches for a whole probe, the table is not asked to do better. */
ALWAYS_INLINE Match find_flat(const Search *search, MatchHistory *history, Match above, size_t most)
{
    return longer(above, recall(history->short_keys, search, PIXEL,
                                above.pixels >= PROBE / PIXEL ? PROBE / PIXEL : most));
}

/* Gradients repeat in overlapping pieces, so two places inside the match are recorded too. */
ALWAYS_INLINE Match find_filtered(const Search *search, MatchHistory *history, size_t most)
{
    const Match near = recall(history->short_keys, search, SHORT_KEY, most);
    const Match match = longer(near, recall(history->long_keys, search, LONG_KEY, most));
    for (size_t half = 1; half <= 2 && match.pixels > 1; half++) {
        const size_t position = search->position + (match.pixels - 1) / half * PIXEL;
        history->short_keys[hash(search->bytes + position, SHORT_KEY)] = (uint16_t)position;
    }
    return match;
}

ALWAYS_INLINE void advance(Search *search, size_t pixels)
{
    search->x += pixels;
    search->position += pixels * PIXEL;
}

/* The match takes back the literals before it that it also covers. */
ALWAYS_INLINE void take_match(Search *search, Match match)
{
    const uint8_t *const before = search->bytes + search->position - PIXEL;
    const size_t equal = (size_t)__builtin_clz(pixel_difference(before, match.distance) | 1) / 8;
    const size_t allowed = MIN(search->literals, search->position - match.distance);
    const size_t growth = MIN(equal, allowed);
    search->next -= growth;
    *search->next++ = match_token(match.pixels * PIXEL + growth, match.distance);
    search->block->distance_counts[distance_symbol(match.distance)]++;
    search->literals = 0;
    search->distance = match.distance;
    advance(search, match.pixels);
}

/* Returns how many bytes of the next pixel the last token could cover. */
ALWAYS_INLINE size_t possible_growth(const Search *search)
{
    const uint32_t different = pixel_difference(search->bytes + search->position, search->distance);
    return (size_t)__builtin_ctz(different | 1u << 8 * MAX_GROWTH) / 8 & -(size_t)!search->literals;
}

ALWAYS_INLINE void take_literal(Search *search, size_t growth)
{
    search->next[-1] += (Token)growth;
    search->literals = PIXEL - growth;
    simd_store(search->next, simd_load_bytes(search->bytes + search->position + growth));
    search->next += search->literals;
    advance(search, 1);
}

/* Writes a run of any length as tokens, of which the last has room to grow. Returns their end. */
ALWAYS_INLINE Token *put_long_run(TokenBlock *block, Token *to, size_t length, size_t distance)
{
    size_t count = (length - MIN_MATCH) / MAX_MATCH;
    for (size_t i = 0; i < count; i += LANES)
        simd_store(to + i, (U32s){0} + match_token(MAX_MATCH, distance));
    length -= count * MAX_MATCH;
    if (length > MAX_MATCH - MAX_GROWTH) {
        to[count++] = match_token(length - PIXEL, distance);
        length = PIXEL;
    }
    to[count++] = match_token(length, distance);
    block->distance_counts[distance_symbol(distance)] += (uint32_t)count;
    return to + count;
}

/* Whether a run is empty cannot be predicted, so its token is written and then perhaps not kept. */
ALWAYS_INLINE void take_run(Search *search, const uint64_t *changes)
{
    size_t pixels = unchanged(changes, search->x);
    const size_t is_run = (pixels + MAX_PIXELS) / WORD_BITS, if_empty = is_run - 1;
    if (pixels < MAX_PIXELS) {
        *search->next = match_token(pixels * PIXEL, PIXEL);
        search->next += is_run;
        search->block->distance_counts[distance_symbol(PIXEL)] += (uint32_t)is_run;
    } else {
        pixels = distant_change(changes, search->x) - search->x;
        search->next = put_long_run(search->block, search->next, pixels * PIXEL, PIXEL);
    }
    search->literals &= if_empty;
    search->distance = PIXEL ^ ((PIXEL ^ search->distance) & if_empty);
    advance(search, pixels);
}

/* A match of one pixel costs more than four small literals, or than the two that are left where
 * the pixel starts like its neighbour. */
ALWAYS_INLINE bool is_worth_taking(const Search *search, Match match, bool is_filtered)
{
    const uint32_t different = pixel_difference(search->bytes + search->position, PIXEL);
    return match.pixels > (is_filtered || (different & 0xffff) == 0);
}

ALWAYS_INLINE void search_row(TokenBlock *block, MatchHistory *history, const FilteredRow *row,
                              bool is_filtered)
{
    const size_t width = row->width, above = row->above;
    uint64_t *const from_left = row->scratch, *const from_above =
                                                  from_left + match_mask_words(width);
    mark_changes(from_left, row, PIXEL);
    if (!is_filtered && above > 0 && above <= MAX_DISTANCE)
        mark_changes(from_above, row, above);
    else if (!is_filtered)
        memset(from_above, 0xff, match_mask_words(width) * sizeof *from_above);
    Search search = {row->bytes, 0, row->start + 1, block, block->tokens + block->count, 1, PIXEL};
    *search.next++ = row->bytes[row->start];
    while (search.x < width) {
        const size_t most = MIN(width - search.x, MAX_PIXELS);
        const Match match = is_filtered
                                ? find_filtered(&search, history, most)
                                : find_flat(&search, history,
                                            (Match){unchanged(from_above, search.x), above}, most);
        if (is_worth_taking(&search, match, is_filtered))
            take_match(&search, match);
        else
            take_literal(&search, possible_growth(&search));
        take_run(&search, from_left);
    }
    block->count = (size_t)(search.next - block->tokens);
}

static void match_row(TokenBlock *block, MatchHistory *history, const FilteredRow *row)
{
    if (row->bytes[row->start] != 0)
        search_row(block, history, row, true);
    else
        search_row(block, history, row, false);
}

static void match_zeros(TokenBlock *block, uint8_t literal, size_t zeros)
{
    Token *to = block->tokens + block->count;
    *to++ = literal;
    if (literal != 0) {
        *to++ = 0;
        zeros--;
    }
    block->count = (size_t)(put_long_run(block, to, zeros, 1) - block->tokens);
}

const MatchKernels KERNEL(match_kernels) = {match_row, match_zeros};
