/* A general compressor spends most of its time on a drawing finding, byte by byte, what the rows
 * already tell. Here a row that is clear, or that repeats the one above, becomes a run of zeros
 * without being converted, summed or searched. Any other row is converted, filtered, summed and
 * searched while it is in the first-level cache. It is about as fast as ISA-L, and the files are a
 * fifth smaller; docs/performance.md has the measurements. */
#include "codec/band_deflate.h"

#include "codec/adler.h"
#include "codec/match_kernel.h"
#include "codec/png_filter.h"
#include "codec/row_kernels.h"

/* A block ends with the row that brings it to this many tokens. */
#define BLOCK_TOKENS 16384

/* Clear rows are joined up to this many pixels, whose run takes fewer tokens than MATCH_SLACK. */
#define MAX_CLEAR_PIXELS 16384

struct BandDeflater {
    MatchHistory history;
    TokenBlock block;
    uint8_t *rows;    /* the filtered rows of the band */
    uint8_t *rgba[2]; /* the last two rows, unfiltered */
    uint64_t masks[];
};

typedef struct BandState {
    BandDeflater *deflater;
    const Surface *band;
    const RowKernels *row_kernels;
    const MatchKernels *match_kernels;
    size_t width, row_length;
    PngFilter filter;
    size_t position;      /* of the next row */
    size_t last_searched; /* the position of the last row that was not just zeros */
    const uint8_t *above; /* the last row as RGBA, if the filter needs it and it is at hand */
    uint32_t adler;
} BandState;

BandDeflater *band_deflater_create(Task *task, int width, int height)
{
    const size_t row_length = png_filtered_length(width, 1);
    const size_t words = 2 * match_mask_words((size_t)width);
    const size_t tokens = BLOCK_TOKENS + row_length + MATCH_SLACK;
    BandDeflater *const deflater =
        memory_alloc(task, 1,
                     sizeof *deflater + words * sizeof(uint64_t) + tokens * sizeof(Token) +
                         png_filtered_length(width, height + 2) + (size_t)2 * MATCH_SLACK);
    if (!deflater)
        return NULL;
    deflater->block = (TokenBlock){.tokens = (Token *)(deflater->masks + words)};
    deflater->rgba[0] = (uint8_t *)(deflater->block.tokens + tokens);
    deflater->rgba[1] = deflater->rgba[0] + row_length;
    deflater->rows =
        (uint8_t *)memset(deflater->rgba[1] + row_length, 0, MATCH_SLACK) + MATCH_SLACK;
    return deflater;
}

static void add_zero_rows(BandState *state, PngFilter filter, int count)
{
    const size_t length = state->row_length * (size_t)count;
    uint8_t *const row = memset(state->deflater->rows + state->position, 0, length);
    *row = (uint8_t)filter;
    state->match_kernels->match_zeros(&state->deflater->block, *row, length - 1);
    state->adler = adler_append(state->adler, filter, filter * (uint64_t)length, length);
    state->position += length;
}

static void add_row(BandState *state, const Pixel *pixels)
{
    BandDeflater *const deflater = state->deflater;
    uint8_t *const row = deflater->rows + state->position;
    if (state->filter == FILTER_NONE) {
        *row = FILTER_NONE;
        state->row_kernels->to_rgba(row + 1, pixels, state->width);
    } else {
        uint8_t *const rgba = deflater->rgba[state->above == deflater->rgba[0]];
        state->row_kernels->to_rgba(rgba, pixels, state->width);
        png_filter_row(row, rgba, state->above, state->width, state->filter);
        state->above = rgba;
    }
    memset(row + state->row_length, 0, MATCH_SLACK);
    state->adler = state->row_kernels->adler(state->adler, row, state->row_length);
    const FilteredRow filtered = {deflater->rows, state->position, state->width,
                                  state->position - state->last_searched, deflater->masks};
    state->match_kernels->match_row(&deflater->block, &deflater->history, &filtered);
    state->last_searched = state->position;
    state->position += state->row_length;
}

/* Adds row `y`, or the clear rows that start there, and returns how many it added. */
static int add_rows(BandState *state, int y)
{
    const Box box = state->band->box;
    const Pixel *const pixels = surface_at(state->band, box.x0, y);
    int clear = 0;
    while (y + clear < box.y1 && (size_t)clear * state->width < MAX_CLEAR_PIXELS &&
           state->row_kernels->is_clear(surface_at(state->band, box.x0, y + clear), state->width))
        clear++;
    if (clear > 0) {
        add_zero_rows(state, FILTER_NONE, clear);
        state->above = NULL;
    } else if (y > box.y0 &&
               memcmp(pixels, pixels - state->band->stride, state->width * sizeof(Pixel)) == 0) {
        add_zero_rows(state, FILTER_UP, 1);
    } else {
        add_row(state, pixels);
    }
    return MAX(clear, 1);
}

size_t band_deflate(BandDeflater *deflater, const Surface *band, bool last, uint8_t *out,
                    uint32_t *adler)
{
    const Box box = band->box;
    BandState state = {deflater,
                       band,
                       KERNEL_SELECT(row_kernels),
                       KERNEL_SELECT(match_kernels),
                       (size_t)box_width(box),
                       png_filtered_length(box_width(box), 1),
                       png_filter_choose(band),
                       .adler = ADLER_INITIAL};
    BitWriter writer = {.next = out};
    memset(&deflater->history, 0, sizeof deflater->history);
    for (int y = box.y0; y < box.y1;) {
        y += add_rows(&state, y);
        if (y == box.y1 || deflater->block.count >= BLOCK_TOKENS)
            KERNEL_SELECT(deflate_put_block)(&writer, &deflater->block, last && y == box.y1);
    }
    *adler = state.adler;
    return (size_t)(deflate_align(&writer, last) - out);
}
