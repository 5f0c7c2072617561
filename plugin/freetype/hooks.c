/* FreeType's ot-svg hooks.
 *
 * One document often holds hundreds of glyphs, so the last one is cached. Faces of one library may
 * be used from several threads, so the cache has a lock, and nothing else is carried from the hook
 * that sizes a bitmap to the one that fills it. */
#include "spanvg-freetype.h"

#include FT_MODULE_H
#include FT_OTSVG_H
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "glyph_document.h"

/* FreeType's own bound on the pixels of a glyph. */
#define MAX_COORDINATE 0x7fff

#define FIXED_ONE 65536.0
#define PIXEL 64 /* One pixel in FreeType's 26.6 fixed point. */

typedef struct HookState {
    pthread_mutex_t lock;
    GlyphSource source; /* The cached document's source, with its own copy of the bytes. */
    spanvg_document *document;
} HookState;

typedef struct GlyphPlacement {
    spanvg_matrix transform; /* Maps the document to pixels from the glyph's origin, y down. */
    int left, top, width, height;
} GlyphPlacement;

static FT_Error error_of(spanvg_status status)
{
    return status == SPANVG_OK             ? FT_Err_Ok
           : status == SPANVG_ERROR_MEMORY ? FT_Err_Out_Of_Memory
                                           : FT_Err_Invalid_SVG_Document;
}

static void drop_cached_document(HookState *state)
{
    spanvg_document_destroy(state->document);
    free((void *)state->source.bytes);
    state->document = NULL;
    state->source = (GlyphSource){0};
}

static FT_Error load(HookState *state, const FT_SVG_DocumentRec *given)
{
    GlyphSource source = {(const char *)given->svg_document, given->svg_document_length,
                          given->start_glyph_id, given->end_glyph_id, given->units_per_EM};
    const GlyphSource *const cached = &state->source;
    if (!source.length || !source.units_per_em)
        return FT_Err_Invalid_SVG_Document;
    if (cached->length == source.length && cached->first == source.first &&
        cached->last == source.last && cached->units_per_em == source.units_per_em &&
        !memcmp(cached->bytes, source.bytes, source.length))
        return FT_Err_Ok;
    drop_cached_document(state);
    const spanvg_status status = glyph_document_load(&source, &state->document);
    char *const copy = status == SPANVG_OK ? malloc(source.length) : NULL;
    if (copy) {
        source.bytes = memcpy(copy, source.bytes, source.length);
        state->source = source;
    }
    return error_of(status);
}

static spanvg_matrix transform_of(const FT_SVG_DocumentRec *given)
{
    const FT_Matrix *const m = &given->transform;
    const double sx = (double)given->metrics.x_scale / (PIXEL * FIXED_ONE * FIXED_ONE);
    const double sy = (double)given->metrics.y_scale / (PIXEL * FIXED_ONE * FIXED_ONE);
    return (spanvg_matrix){(double)m->xx * sx,
                           (double)-m->yx * sx,
                           (double)-m->xy * sy,
                           (double)m->yy * sy,
                           (double)given->delta.x / PIXEL,
                           (double)-given->delta.y / PIXEL};
}

/* Finds the pixels that the ink touches along the axis `per_x` x + `per_y` y + `offset`, or returns
 * false if they are out of range. Less than half a level of coverage, which rounding in the scale
 * alone can cause, does not count. */
static bool pixel_extent(spanvg_rect ink, double per_x, double per_y, double offset, int *start,
                         int *size)
{
    const double corner = per_x * ink.x + per_y * ink.y + offset, slack = 1.0 / 512;
    const double across = per_x * ink.width, down = per_y * ink.height;
    const double low = floor(corner + fmin(across, 0) + fmin(down, 0) + slack);
    const double high = ceil(corner + fmax(across, 0) + fmax(down, 0) - slack);
    if (!(low >= -MAX_COORDINATE && high <= MAX_COORDINATE))
        return false;
    *start = (int)low;
    *size = (int)fmax(high - low, 0);
    return true;
}

/* Computes the bounds of the glyph's bitmap. The caller holds the lock. The placement is empty for
 * a blank glyph, and on failure. */
static FT_Error place_glyph(HookState *state, FT_GlyphSlot slot, GlyphPlacement *placement)
{
    const spanvg_matrix m = transform_of(slot->other);
    GlyphPlacement found = {.transform = m};
    spanvg_rect ink = {0};
    FT_Error error = load(state, slot->other);
    if (!error)
        error = error_of(spanvg_document_get_bounds(
            state->document, glyph_document_id(slot->glyph_index).text, NULL, &ink));
    *placement = found;
    if (error || ink.width <= 0 || ink.height <= 0)
        return error;
    if (!pixel_extent(ink, m.a, m.c, m.e, &found.left, &found.width) ||
        !pixel_extent(ink, m.b, m.d, m.f, &found.top, &found.height))
        return FT_Err_Raster_Overflow;
    *placement = found;
    return FT_Err_Ok;
}

static void destroy_state(HookState *state)
{
    if (!state)
        return;
    drop_cached_document(state);
    pthread_mutex_destroy(&state->lock);
    free(state);
}

/* Returns the library's state, which is made on first use, or NULL when out of memory. Of threads
 * that make one at once, the first to store it wins. */
static HookState *state_of(FT_Pointer *data)
{
    FT_Pointer stored = __atomic_load_n(data, __ATOMIC_ACQUIRE);
    if (stored)
        return stored;
    HookState *const state = calloc(1, sizeof *state);
    if (!state || pthread_mutex_init(&state->lock, NULL) != 0) {
        free(state);
        return NULL;
    }
    if (__atomic_compare_exchange_n(data, &stored, state, false, __ATOMIC_ACQ_REL,
                                    __ATOMIC_ACQUIRE))
        return state;
    destroy_state(state);
    return stored;
}

/* FreeType calls this without a lock, so threads that load their first glyphs together may each
 * call it, even while another is already drawing. */
static FT_Error init_svg(FT_Pointer *data)
{
    return state_of(data) ? FT_Err_Ok : FT_Err_Out_Of_Memory;
}

static void free_svg(FT_Pointer *data)
{
    destroy_state(*data);
    *data = NULL;
}

static void set_metrics(FT_Glyph_Metrics *metrics, const GlyphPlacement *placement)
{
    metrics->width = (FT_Pos)placement->width * PIXEL;
    metrics->height = (FT_Pos)placement->height * PIXEL;
    metrics->horiBearingX = (FT_Pos)placement->left * PIXEL;
    metrics->horiBearingY = (FT_Pos)-placement->top * PIXEL;
    if (!metrics->vertAdvance)
        metrics->vertAdvance = metrics->height * 6 / 5;
    metrics->vertBearingX = metrics->horiBearingX - metrics->horiAdvance / 2;
    metrics->vertBearingY = (metrics->vertAdvance - metrics->height) / 2;
}

static FT_Error preset_slot(FT_GlyphSlot slot, FT_Bool cache, FT_Pointer *data)
{
    (void)cache;
    HookState *const state = state_of(data);
    GlyphPlacement placement = {0};
    FT_Error error = FT_Err_Out_Of_Memory;
    if (state) {
        pthread_mutex_lock(&state->lock);
        error = place_glyph(state, slot, &placement);
        pthread_mutex_unlock(&state->lock);
    }
    slot->bitmap_left = placement.left;
    slot->bitmap_top = -placement.top;
    slot->bitmap.width = (unsigned)placement.width;
    slot->bitmap.rows = (unsigned)placement.height;
    slot->bitmap.pitch = 4 * placement.width;
    slot->bitmap.pixel_mode = FT_PIXEL_MODE_BGRA;
    set_metrics(&slot->metrics, &placement);
    return error;
}

static FT_Error draw(const HookState *state, FT_GlyphSlot slot, const GlyphPlacement *placement)
{
    const FT_Bitmap *const bitmap = &slot->bitmap;
    const GlyphId id = glyph_document_id(slot->glyph_index);
    const spanvg_buffer buffer = {bitmap->buffer, (int)bitmap->width, (int)bitmap->rows,
                                  bitmap->pitch, SPANVG_FORMAT_ARGB32};
    const spanvg_monitor monitor = {.size = sizeof monitor, .timeout = TIMEOUT_SECONDS};
    const spanvg_render_options options = {.size = sizeof options,
                                           .monitor = &monitor,
                                           .transform = &placement->transform,
                                           .id = id.text,
                                           .left = placement->left,
                                           .top = placement->top,
                                           .threads = 1};
    const spanvg_status status = spanvg_document_render(state->document, &buffer, &options, NULL);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    uint32_t *const pixels = buffer.pixels;
    for (size_t i = 0; i < (size_t)bitmap->width * bitmap->rows; i++)
        pixels[i] = __builtin_bswap32(pixels[i]);
#endif
    return error_of(status);
}

/* FreeType ignores what the other hooks return, so this one repeats their work to report their
 * errors. */
static FT_Error render_svg(FT_GlyphSlot slot, FT_Pointer *data)
{
    HookState *const state = state_of(data);
    if (!state)
        return FT_Err_Out_Of_Memory;
    GlyphPlacement placement;
    pthread_mutex_lock(&state->lock);
    FT_Error error = place_glyph(state, slot, &placement);
    if (!error && slot->bitmap.width && slot->bitmap.rows)
        error = draw(state, slot, &placement);
    pthread_mutex_unlock(&state->lock);
    if (!error) {
        slot->bitmap.num_grays = 256;
        slot->format = FT_GLYPH_FORMAT_BITMAP;
    }
    return error;
}

FT_Error spanvg_freetype_install(FT_Library library)
{
    static const SVG_RendererHooks hooks = {init_svg, free_svg, render_svg, preset_slot};
    return FT_Property_Set(library, "ot-svg", "svg-hooks", &hooks);
}
