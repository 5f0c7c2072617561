/* Drawing regions of documents, and comparing their bytes. */
#pragma once

#include <spanvg.h>
#include <stdlib.h>
#include <string.h>

#include "base/box.h"
#include "support/test.h"

/* A document, and how to draw it. */
typedef struct View {
    const spanvg_document *document;
    spanvg_matrix transform;
    spanvg_antialias antialias;
    spanvg_cache *cache;
    unsigned threads; /* 0 for one */
    const spanvg_monitor *monitor;
} View;

static inline spanvg_document *load_text(const char *svg)
{
    spanvg_load_options options = SPANVG_LOAD_OPTIONS_INIT;
    spanvg_document *document;
    assert_int_equal(spanvg_fonts_create(false, &options.fonts), SPANVG_OK);
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL),
                     SPANVG_OK);
    spanvg_fonts_destroy(options.fonts);
    return document;
}

/* Returns the pixels of `box`, drawn in square tiles of `side`, or NULL on failure. The caller
 * frees them. It asserts nothing, so any thread may call it. */
static inline uint32_t *view_draw_tiles(View view, Box box, int side)
{
    const int width = box_width(box), height = box_height(box);
    uint32_t *const pixels = calloc((size_t)box_area(box) + 1, sizeof *pixels);
    bool drawn = pixels != NULL;
    for (int y = 0; drawn && y < height; y += side) {
        for (int x = 0; drawn && x < width; x += side) {
            const spanvg_buffer tile = {pixels + (ptrdiff_t)y * width + x, MIN(side, width - x),
                                        MIN(side, height - y), 4L * width, SPANVG_FORMAT_ARGB32};
            const spanvg_render_options options = {sizeof options,
                                                   view.monitor,
                                                   &view.transform,
                                                   .left = box.x0 + x,
                                                   .top = box.y0 + y,
                                                   .antialias = view.antialias,
                                                   .threads = MAX(view.threads, 1),
                                                   .cache = view.cache};
            drawn = spanvg_document_render(view.document, &tile, &options, NULL) == SPANVG_OK;
        }
    }
    if (!drawn)
        free(pixels);
    return drawn ? pixels : NULL;
}

static inline uint32_t *view_draw(View view, Box box)
{
    return view_draw_tiles(view, box, BOX_LIMIT);
}

/* Returns whether tiles of `side` have the bytes that `box` has when drawn at once with no cache.
 */
static inline bool view_tiles_match(View view, Box box, int side)
{
    uint32_t *const tiled = view_draw_tiles(view, box, side);
    view.cache = NULL;
    view.threads = 1;
    uint32_t *const whole = view_draw(view, box);
    const bool same = tiled && whole && memcmp(tiled, whole, (size_t)box_area(box) * 4) == 0;
    free(tiled);
    free(whole);
    return same;
}
