/* The stroker and the filler. The input is a few bytes of settings, then path data. */
#include <math.h>

#include "fuzz/fuzz.h"

typedef struct Settings {
    uint8_t antialias, rule, cap, join, dash_count;
    uint8_t width, miter_limit, dash_offset, dashes[4], transform[6];
} Settings;

/* Mostly ordinary sizes, with the extremes at the top of the range. */
static double number_of(uint8_t code)
{
    static const double extremes[] = {1e-30, 1e-6, 1e-3,  1e3,      1e6,
                                      1e15,  1e30, 1e300, INFINITY, NAN};
    const size_t ordinary = 256 - COUNT_OF(extremes);
    return code < ordinary ? (code - 40) / 8.0 : extremes[code - ordinary];
}

static void draw(spanvg_canvas *canvas, const spanvg_path *path, const Settings *settings)
{
    const uint8_t *const t = settings->transform, *const d = settings->dashes;
    const double dashes[] = {number_of(d[0]), number_of(d[1]), number_of(d[2]), number_of(d[3])};
    const spanvg_stroke stroke = {sizeof stroke,
                                  number_of(settings->width),
                                  number_of(settings->miter_limit),
                                  (spanvg_cap)(settings->cap % 3),
                                  (spanvg_join)(settings->join % 4),
                                  dashes,
                                  settings->dash_count % 5,
                                  number_of(settings->dash_offset)};
    const spanvg_paint paint = {sizeof paint, .color = {1, 0.5f, 0, 0.5f}};
    const spanvg_fill_rule rule = (spanvg_fill_rule)(settings->rule % 2);
    spanvg_canvas_set_transform(canvas, &(spanvg_matrix){number_of(t[0]), number_of(t[1]),
                                                         number_of(t[2]), number_of(t[3]),
                                                         number_of(t[4]), number_of(t[5])});
    spanvg_canvas_fill(canvas, path, rule, &paint);
    const bool clips =
        settings->rule & 2 && spanvg_canvas_push_clip(canvas, path, rule) == SPANVG_OK;
    spanvg_canvas_stroke(canvas, path, &stroke, &paint);
    if (clips)
        spanvg_canvas_pop(canvas);
    spanvg_canvas_flush(canvas, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Settings settings;
    if (size < sizeof settings)
        return 0;
    memcpy(&settings, data, sizeof settings);
    const Slice text = fuzz_wrap("", data + sizeof settings, size - sizeof settings, "");
    uint32_t pixels[FUZZ_SIDE * FUZZ_SIDE] = {0};
    const spanvg_buffer buffer = {pixels, FUZZ_SIDE, FUZZ_SIDE, FUZZ_SIDE * sizeof *pixels,
                                  SPANVG_FORMAT_ARGB32};
    const spanvg_canvas_options options = {sizeof options, &fuzz_monitor,
                                           (spanvg_antialias)(settings.antialias % 4), 1};
    spanvg_path *path;
    spanvg_canvas *canvas;
    require(spanvg_path_create(&path) == SPANVG_OK);
    require(spanvg_canvas_create(&buffer, &options, &canvas) == SPANVG_OK);
    spanvg_path_add_data(path, text.data);
    draw(canvas, path, &settings);
    for (size_t i = 0; i < COUNT_OF(pixels); i++)
        require((pixels[i] >> 16 & 255) <= pixels[i] >> 24); /* still premultiplied */
    spanvg_canvas_destroy(canvas);
    spanvg_path_destroy(path);
    free((char *)text.data);
    return 0;
}
