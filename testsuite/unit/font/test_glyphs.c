/* Outlines, metrics and colour glyphs, from valid fonts, damaged fonts and many threads. */
#include "base/workers.h"
#include "font/collection.h"
#include "support/fonts.h"

static const Glyph *glyph_of(FontBench *bench, const char *family, FontQuery query, uint32_t c)
{
    Font *const font = font_list_primary(font_bench_select(bench, family, query));
    const Glyph *const glyph = font_glyph(font, font_find_glyph(font, c));
    assert_non_null(glyph);
    return glyph;
}

static void assert_rect(Rect actual, Rect expected)
{
    assert_near(actual.x0, expected.x0, 1e-4);
    assert_near(actual.y0, expected.y0, 1e-4);
    assert_near(actual.x1, expected.x1, 1e-4);
    assert_near(actual.y1, expected.y1, 1e-4);
}

static void outlines_are_in_ems_with_y_down(void **state)
{
    static const char *const files[] = {"family", "blocks.otf", "blocks.woff2"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        FontBench bench;
        font_bench_open(&bench, files[i]);
        const Glyph *const glyph = glyph_of(&bench, "Blocks", (FontQuery){0}, 'A');
        assert_true(path_is_rect(glyph->outline));
        assert_rect(glyph->outline->bounds, (Rect){0.1, -0.7, 0.4, 0});
        assert_ptr_equal(glyph_of(&bench, "blocks", (FontQuery){.weight = 450}, 'A'), glyph);
        assert_null(glyph_of(&bench, "Blocks", (FontQuery){0}, ' ')->outline);
        font_bench_close(&bench);
    }
}

static void metrics_come_from_the_tables(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family");
    const FontMetrics *const metrics =
        font_metrics(font_list_primary(font_bench_select(&bench, "Blocks", (FontQuery){0})));
    const double pairs[][2] = {
        {metrics->ascent, 0.8},
        {metrics->descent, 0.2},
        {metrics->line_gap, 0.1},
        {metrics->x_height, 0.5},
        {metrics->cap_height, 0.7},
        {metrics->underline, 0.12},
        {metrics->strikeout, -0.3},
        {metrics->subscript, 0.15},
        {metrics->superscript, -0.35},
        {metrics->central, -0.3},
        {metrics->em_top, -0.8},
        {metrics->underline_thickness, 0.06},
        {metrics->strikeout_thickness, 0.04},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_near(pairs[i][0], pairs[i][1], 1e-12);
    font_bench_close(&bench);
}

static void bold_and_italic_are_synthesized_only_when_absent(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family extra.ttf");
    const FontQuery bold = {.weight = 700}, italic = {.slant = SLANT_ITALIC};
    const Rect plain = {0.1, -0.5, 0.4, 0};
    assert_rect(glyph_of(&bench, "Extra", bold, 'a')->outline->bounds,
                rect_grow(plain, 1.0 / 64, 1.0 / 64));
    assert_rect(glyph_of(&bench, "Extra", italic, 'a')->outline->bounds,
                (Rect){0.1, -0.5, 0.525, 0});
    assert_rect(glyph_of(&bench, "Blocks", bold, 'a')->outline->bounds, plain);
    assert_rect(glyph_of(&bench, "Blocks", italic, 'a')->outline->bounds, plain);
    assert_rect(
        glyph_of(&bench, "Extra", (FontQuery){.weight = 700, .no_synthetic_bold = true}, 'a')
            ->outline->bounds,
        plain);
    font_bench_close(&bench);
}

static void variable_fonts_follow_weight_and_settings(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "variable.ttf");
    const FontSetting setting = {AXIS_WEIGHT, 500};
    const FontQuery queries[] = {{.weight = 100},
                                 {.weight = 650},
                                 {.weight = 1000},
                                 {.weight = 900, .variations = &setting, .variation_count = 1}};
    const double gains[] = {0, 0.25, 0.5, 0.1};
    for (size_t i = 0; i < COUNT_OF(queries); i++)
        assert_rect(glyph_of(&bench, "Variable", queries[i], 'A')->outline->bounds,
                    (Rect){0.1, -0.7, 0.4 + gains[i], 0});
    font_bench_close(&bench);
}

static void the_first_64_variation_settings_count(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "variable.ttf");
    const FontSetting settings[65] = {[63] = {AXIS_WEIGHT, 500}, [64] = {AXIS_WEIGHT, 900}};
    const FontQuery query = {.variations = settings, .variation_count = COUNT_OF(settings)};
    assert_near(glyph_of(&bench, "Variable", query, 'A')->outline->bounds.x1, 0.5, 1e-4);
    font_bench_close(&bench);
}

static void colr_glyphs_are_layers(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "color-colr.ttf");
    const Glyph *const glyph = glyph_of(&bench, "Layers", (FontQuery){0}, SMILE);
    assert_int_equal(glyph->kind, GLYPH_LAYERS);
    assert_int_equal(glyph->layers.count, 3);
    const GlyphLayer *const layers = glyph->layers.items;
    assert_true(layers[0].color.r == 1 && layers[0].color.b == 0 && !layers[0].foreground);
    assert_true(layers[1].color.b == 1 && layers[2].foreground);
    assert_rect(layers[0].outline->bounds, (Rect){0, -0.8, 1, -0.3});
    font_bench_close(&bench);
}

static void cbdt_and_sbix_glyphs_are_bitmaps(void **state)
{
    static const char *const families[] = {"Strikes", "Pictures"};
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "color-cbdt.ttf color-sbix.ttf");
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const Glyph *const glyph = glyph_of(&bench, families[i], (FontQuery){0}, SMILE);
        assert_int_equal(glyph->kind, GLYPH_BITMAP);
        assert_rect(glyph->bitmap.box, (Rect){0, -0.8, 1, 0.2});
        assert_int_equal(*surface_at(&glyph->bitmap.surface, 0, 0), 0xffff0000);
        assert_int_equal(*surface_at(&glyph->bitmap.surface, 19, 19), 0xff0000ff);
    }
    assert_string_equal(bench.warnings, "");
    font_bench_close(&bench);
}

static void svg_documents_are_inflated_once(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "color-svg.ttf");
    const Glyph *const glyph = glyph_of(&bench, "Drawings", (FontQuery){0}, SMILE);
    assert_int_equal(glyph->kind, GLYPH_SVG);
    assert_memory_equal(glyph->svg.document.data, "<svg", 4);
    assert_ptr_equal(glyph_of(&bench, "Drawings", (FontQuery){0}, 'A')->svg.document.data,
                     glyph->svg.document.data);
    assert_int_equal(glyph_of(&bench, "Drawings", (FontQuery){0}, ' ')->kind, GLYPH_OUTLINE);
    font_bench_close(&bench);
}

/* Whatever byte is wrong and wherever the file ends, there is a font and its glyphs can be read. */
static void damage_never_fails_the_task(void **state)
{
    static const char *const files[] = {"blocks.otf",     "blocks.woff2",   "variable.ttf",
                                        "color-colr.ttf", "color-cbdt.ttf", "color-svg.ttf"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        FontBench bench;
        font_bench_open(&bench, "extra.ttf");
        const Slice whole = font_bench_read(&bench, files[i]);
        for (size_t at = 0; at < 2 * whole.length; at += at < whole.length ? 3 : 40) {
            char *const bytes = arena_string(&bench.arena, whole);
            if (at < whole.length)
                bytes[at] = (char)~bytes[at];
            const Slice damaged = {bytes, at < whole.length ? whole.length : at - whole.length};
            font_bench_add_rule(&bench, "Broken", (FaceRule){0}, (FaceSource){.bytes = damaged});
            glyph_of(&bench, "Broken, Extra", (FontQuery){.weight = 700}, 'A');
            glyph_of(&bench, "Broken, Extra", (FontQuery){0}, SMILE);
            font_context_destroy(bench.context);
            bench.context = font_context_create(&bench.task, bench.fonts, &bench.arena);
        }
        assert_warned(&bench, "damaged");
        font_bench_close(&bench);
    }
}

/* Each job varies the one shared face in its own way, far past what its cache holds. */
static void read_weights(void *fonts, size_t index, unsigned worker)
{
    (void)worker;
    Task task;
    task_init(&task, NULL);
    Arena arena = {.task = &task};
    FontContext *const context = font_context_create(&task, fonts, &arena);
    for (size_t step = 0; step < 1000; step++) {
        const float gain = (float)(index * 1000 + step) / 16;
        Font *const font = font_list_primary(font_select(
            context, &(FontQuery){.families = slice_of("Variable"), .weight = 400 + gain}));
        const Rect bounds = font_glyph(font, font_find_glyph(font, 'A'))->outline->bounds;
        if (fabs(bounds.x1 * 1000 - 400 - gain) > 0.6)
            abort(); /* cmocka cannot fail a test from another thread */
    }
    font_context_destroy(context);
    arena_free(&arena);
}

static void threads_share_a_collection(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "variable.ttf");
    assert_true(workers_run(&bench.task, 4, 8, read_weights, bench.fonts));
    assert_int_equal(atomic_load(&bench.fonts->references), 2);
    assert_true(bench.fonts->open->face->outline_arena.total < (size_t)3 << 20);
    assert_true(bench.fonts->open->face->outlines.count < 8000);
    font_bench_close(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(outlines_are_in_ems_with_y_down),
        cmocka_unit_test(metrics_come_from_the_tables),
        cmocka_unit_test(bold_and_italic_are_synthesized_only_when_absent),
        cmocka_unit_test(variable_fonts_follow_weight_and_settings),
        cmocka_unit_test(the_first_64_variation_settings_count),
        cmocka_unit_test(colr_glyphs_are_layers),
        cmocka_unit_test(cbdt_and_sbix_glyphs_are_bitmaps),
        cmocka_unit_test(svg_documents_are_inflated_once),
        cmocka_unit_test(damage_never_fails_the_task),
        cmocka_unit_test(threads_share_a_collection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
