/* Paragraphs in the test fonts at size 1000, where most letters are 500 wide and a space 250. */
#include <uchar.h>

#include "config.h"
#include "support/fonts.h"
#include "text/layout.h"

typedef struct LayoutFixture {
    FontBench fonts;
    TextLayout layout;
    TextStyle style;
    TextSpan span;
    Paragraph paragraph;
} LayoutFixture;

static int set_up(void **state)
{
    static LayoutFixture bench;
    bench = (LayoutFixture){.layout = {.task = &bench.fonts.task}};
    font_bench_open(&bench.fonts, "family extra.ttf");
    bench.style.fonts = font_bench_select(&bench.fonts, "Blocks", (FontQuery){0});
    bench.style.size = 1000;
    *state = &bench;
    return 0;
}

static int tear_down(void **state)
{
    LayoutFixture *const bench = *state;
    layout_free(&bench->layout);
    font_bench_close(&bench->fonts);
    return 0;
}

/* Lays out `text` as one span in the bench's style, unless the paragraph already has spans. */
static const Cluster *wrap(LayoutFixture *bench, const char32_t *text, double width,
                           TextAlign align)
{
    Paragraph paragraph = bench->paragraph;
    for (paragraph.chars = text; text[paragraph.char_count];)
        paragraph.char_count++;
    bench->span = (TextSpan){paragraph.char_count, &bench->style, .above = 800, .below = 200};
    if (!paragraph.spans) {
        paragraph.spans = &bench->span;
        paragraph.span_count = 1;
    }
    assert_true(layout_shape(&bench->layout, &paragraph));
    assert_true(layout_wrap(&bench->layout, width, align));
    return bench->layout.clusters.items;
}

static long width_of(LayoutFixture *bench, const char32_t *text)
{
    wrap(bench, text, INFINITY, ALIGN_START);
    return lround(bench->layout.width);
}

/* Returns each cluster's first character as a hexadecimal index, from left to right, and "|" after
 * lines.
 */
static const char *order_of(LayoutFixture *bench, const char32_t *text, double width)
{
    static char order[64];
    const Cluster *const clusters = wrap(bench, text, width, ALIGN_START);
    char *next = order;
    for (size_t i = 0; i < bench->layout.lines.count; i++) {
        const TextLine *const line = &bench->layout.lines.items[i];
        for (size_t k = 0; k < line->cluster_count; k++)
            *next++ = "0123456789abcdef"[clusters[line->first_cluster + k].first_char];
        *next++ = '|';
    }
    *next = '\0';
    return order;
}

static void kerning_and_spacing_set_advances(void **state)
{
    LayoutFixture *const bench = *state;
    assert_int_equal(width_of(bench, U""), 0);
    assert_int_equal(width_of(bench, U"AV"), 900);
    assert_int_equal(width_of(bench, U"A\tB\u200b"), 3000);
    bench->style.no_kerning = true;
    assert_int_equal(width_of(bench, U"AV"), 1000);
    bench->style.letter_spacing = 10;
    bench->style.word_spacing = 100;
    assert_int_equal(width_of(bench, U"fi A"), 1750 + 40 + 100);
}

static void kerning_crosses_spans_of_one_family(void **state)
{
    LayoutFixture *const bench = *state;
    TextStyle other = bench->style;
    const TextSpan spans[] = {
        {.length = 1, .style = &bench->style}, {.length = 0}, {.length = 1, .style = &other}};
    bench->paragraph = (Paragraph){.spans = spans, .span_count = 3};
    assert_int_equal(width_of(bench, U"AV"), 900);
    assert_int_equal(bench->layout.clusters.items[1].span, 2);
    other.size = 2000;
    assert_int_equal(width_of(bench, U"AV"), HAVE_HARFBUZZ ? 1400 : 1500);
    other.fonts = font_bench_select(&bench->fonts, "Extra", (FontQuery){0});
    assert_int_equal(lround(wrap(bench, U"AV", INFINITY, ALIGN_START)->advance), 500);
}

static void soft_hyphens_show_where_lines_end(void **state)
{
    LayoutFixture *const bench = *state;
    const long hyphen = width_of(bench, U"-");
    assert_int_equal(width_of(bench, U"BB\u00adBB"), 2000);
    assert_int_equal(wrap(bench, U"BB\u00adBB", 1900, ALIGN_START)[2].glyph_count, 1);
    assert_int_equal(lround(bench->layout.lines.items[0].width), 1000 + hyphen);
    assert_string_equal(order_of(bench, U"B B\u00adB", 1300), "01|234|");
}

static void upright_glyphs_have_their_origin_at_the_ascent(void **state)
{
    LayoutFixture *const bench = *state;
    bench->paragraph.vertical = true;
    bench->style.orientation = ORIENTATION_UPRIGHT;
    wrap(bench, U"Aa", INFINITY, ALIGN_START);
    const double ascent = font_metrics(font_list_primary(bench->style.fonts))->ascent;
    for (size_t i = 0; i < 2; i++)
        assert_near(bench->layout.glyphs.items[i].offset.x, 1000 * ascent, 1e-6);
}

static void harfbuzz_applies_features(void **state)
{
    LayoutFixture *const bench = *state;
    if (!HAVE_HARFBUZZ)
        skip();
    assert_int_equal(width_of(bench, U"fi"), 800);
    assert_int_equal(bench->layout.clusters.items[0].char_count, 2);
    assert_int_equal(width_of(bench, U"\u0628\u0628"), 410 + 420);
    assert_int_equal(width_of(bench, U"a\u0308\u2003"), 500 + 1000);
    assert_string_equal(bench->fonts.warnings, "");
    bench->style.features = &(FontSetting){FONT_TAG('l', 'i', 'g', 'a'), 0};
    bench->style.feature_count = 1;
    assert_int_equal(width_of(bench, U"fi"), 1000);
    bench->style.fonts = font_bench_select(&bench->fonts, "Extra", (FontQuery){.small_caps = true});
    bench->style.small_caps = true;
    assert_int_equal(width_of(bench, U"a"), 350);
    assert_near(bench->layout.clusters.items[0].size, 1000, 0);
}

static void small_capitals_are_synthesized_when_absent(void **state)
{
    LayoutFixture *const bench = *state;
    bench->style.small_caps = true;
    assert_int_equal(width_of(bench, U"Bb"), 850);
    assert_int_equal(bench->layout.glyphs.items[0].id, bench->layout.glyphs.items[1].id);
    assert_int_equal(unicode_upper(0x3c2), 0x3a3);
    assert_int_equal(unicode_lower(0x3a3), 0x3c3);
    assert_int_equal(unicode_lower(0x178), 0xff);
}

static void clusters_hold_marks_and_emoji_sequences(void **state)
{
    assert_string_equal(order_of(*state, U"Aa\u0301B", INFINITY), "013|");
    assert_int_equal(unicode_cluster_length(U"\U0001f469\U0001f3fd\u200d\U0001f52cA", 5), 4);
    assert_int_equal(unicode_cluster_length(U"\U0001f1eb\U0001f1f7\U0001f1e9", 3), 2);
}

static void lines_are_put_in_visual_order(void **state)
{
    LayoutFixture *const bench = *state;
    assert_string_equal(order_of(bench, U"A\u05d0 \u05d1B", INFINITY), "03214|");
    bench->paragraph.direction = DIRECTION_AUTO;
    assert_string_equal(order_of(bench, U"\u05d0 11 AB", INFINITY), "5642310|");
    assert_true(bench->layout.rtl);
    assert_string_equal(order_of(bench, U"\u05d0\u05d1 \u05d0\u05d1", 1500), "210|43|");
    assert_near(bench->layout.lines.items[0].x, 500, 1e-9);
    order_of(bench, U"\u05d0(", INFINITY);
    const PlacedGlyph *const glyph = &bench->layout.glyphs.items[1];
    assert_int_equal(glyph->id, font_find_glyph(glyph->font, ')'));
}

static void bidi_overrides_and_isolates_apply(void **state)
{
    if (!HAVE_FRIBIDI)
        skip();
    const Cluster *clusters = wrap(*state,
                                   U"A\x202e"
                                   U"BV\x202c",
                                   INFINITY, ALIGN_START);
    assert_true(clusters[2].level == 1 && clusters[2].first_char == 3);
    assert_int_equal(((LayoutFixture *)*state)->layout.glyphs.count, 3);
    assert_string_equal(order_of(*state,
                                 U"\x2067"
                                 U"A \u05d0\x2069",
                                 INFINITY),
                        "03214|");
}

static void lines_break_at_break_opportunities(void **state)
{
    LayoutFixture *const bench = *state;
    assert_string_equal(order_of(bench, U"AB AB  AB", 2250), "0123456|78|");
    assert_near(bench->layout.width, 2250, 1e-9);
    assert_near(bench->layout.lines.items[1].baseline, 1800, 0);
    assert_string_equal(order_of(bench, U"AB AB", 2249), "012|34|");
    assert_string_equal(order_of(bench, U"A\n\nB\n", INFINITY), "01|2|34|");
    assert_string_equal(order_of(bench, U"A-BBB A", 0), "01|2345|6|");
    assert_near(bench->layout.width, 1500, 1e-9);
    assert_string_equal(order_of(bench, U"\u4e00\u4e00\u4e00", 2000), "01|2|");
    bench->style.keeps_spaces = true;
    assert_string_equal(order_of(bench, U"A B B", 1250), "01|234|");
    assert_near(bench->layout.lines.items[0].width, 750, 1e-9);
    bench->style.keeps_spaces = false;
    bench->style.wrap = WRAP_LONG_WORDS;
    assert_string_equal(order_of(bench, U"A BBBB", 1500), "01|234|5|");
    bench->style.wrap = WRAP_ANYWHERE;
    assert_string_equal(order_of(bench, U"A BBBB", 1500), "012|345|");
    bench->style.wrap = WRAP_NEVER;
    assert_string_equal(order_of(bench, U"A B", 0), "012|");
}

static void lines_are_aligned(void **state)
{
    LayoutFixture *const bench = *state;
    assert_near(wrap(bench, U"A B BBB", 2000, ALIGN_CENTER)[0].x, 375, 1e-9);
    assert_near(wrap(bench, U"A B BBB", 2000, ALIGN_END)[0].x, 750, 1e-9);
    assert_near(wrap(bench, U"A\nBB", INFINITY, ALIGN_RIGHT)[0].x, 500, 1e-9);
    const Cluster *const justified = wrap(bench, U"A B B B", 1900, ALIGN_JUSTIFY);
    assert_near(justified[2].x, 1400, 1e-9);
    assert_near(justified[6].x, 750, 1e-9);
}

static void boxes_take_room_and_heighten_their_line(void **state)
{
    LayoutFixture *const bench = *state;
    const TextSpan spans[] = {{1, &bench->style, .above = 8, .below = 2},
                              {1, &bench->style, .above = 30, .is_box = true, .box_width = 77}};
    bench->paragraph = (Paragraph){.spans = spans, .span_count = 2, .below = 5};
    assert_int_equal(width_of(bench, U"A\ufffc"), 577);
    assert_near(bench->layout.height, 35, 0);
}

static void ideographs_stand_upright_in_vertical_text(void **state)
{
    LayoutFixture *const bench = *state;
    bench->paragraph.vertical = true;
    const Cluster *const clusters = wrap(bench, U"A\u4e00", INFINITY, ALIGN_START);
    assert_true(!clusters[0].upright && clusters[1].upright);
    assert_near(clusters[1].advance, 1000, 1e-9);
    const PlacedGlyph *const glyph = &bench->layout.glyphs.items[1];
    const Matrix matrix = cluster_glyph_matrix(&clusters[1], glyph);
    const Rect ink =
        matrix_apply_rect(&matrix, font_glyph(glyph->font, glyph->id)->outline->bounds);
    assert_near(ink.x0, 450, 1e-9);
    assert_near(ink.y0, -300 - 450, 1e-9);
    assert_near(ink.y1, -300 + 450, 1e-9);
}

static void path_fonts_have_ligatures_forms_and_kerning(void **state)
{
    LayoutFixture *const bench = *state;
    const PathGlyph glyphs[] = {
        {.advance = 1},
        {U"fi", 2, .advance = 33},
        {U"ff", 2, .advance = 30},
        {U"f", 1, .advance = 20, .names = slice_of("eff, f")},
        {U"x", 1, .advance = 7, .languages = slice_of("fr")},
        {U"x", 1, .advance = 5},
        {U"\u0628", 1, .advance = 40},
        {U"\u0628", 1, .advance = 41, .form = FORM_INITIAL},
        {U"\u0628", 1, .advance = 43, .form = FORM_TERMINAL},
    };
    const KernPair pair = {{.names = slice_of("f")}, {.strings = slice_of("w,x")}, .amount = 2};
    const PathFont paths = {100, .glyphs = glyphs, COUNT_OF(glyphs), &pair, 1};
    font_bench_add_rule(&bench->fonts, "Drawn", (FaceRule){0}, (FaceSource){.paths = &paths});
    bench->style.fonts = font_bench_select(&bench->fonts, "Drawn, Blocks", (FontQuery){0});
    assert_int_equal(width_of(bench, U"fii"), 330 + 500);
    assert_int_equal(width_of(bench, U"fffxA"), 300 + 200 - 20 + 50 + 500);
    assert_int_equal(width_of(bench, U"\u0628\u0628\u0628"), 410 + 400 + 430);
    bench->style.fonts =
        font_bench_select(&bench->fonts, "Drawn", (FontQuery){.language = slice_of("FR-ca")});
    assert_int_equal(width_of(bench, U"x"), 70);
}

static void long_text_is_split_without_losing_a_character(void **state)
{
    enum { COUNT = 200000 };
    static char32_t text[COUNT + 1];
    LayoutFixture *const bench = *state;
    for (size_t i = 0; i < COUNT; i++)
        text[i] = i < COUNT / 2 ? U"(\u05d0"[i % 2] : U"BB "[i % 3];
    const Cluster *const clusters = wrap(bench, text, 3000, ALIGN_START);
    size_t chars = 0;
    for (size_t i = 0; i < bench->layout.clusters.count; i++)
        chars += clusters[i].char_count;
    assert_int_equal(chars, COUNT);
    assert_true(bench->layout.lines.count >= COUNT / 2 / 6);
}

#define LAYOUT_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAYOUT_TEST(kerning_and_spacing_set_advances),
        LAYOUT_TEST(kerning_crosses_spans_of_one_family),
        LAYOUT_TEST(soft_hyphens_show_where_lines_end),
        LAYOUT_TEST(upright_glyphs_have_their_origin_at_the_ascent),
        LAYOUT_TEST(harfbuzz_applies_features),
        LAYOUT_TEST(small_capitals_are_synthesized_when_absent),
        LAYOUT_TEST(clusters_hold_marks_and_emoji_sequences),
        LAYOUT_TEST(lines_are_put_in_visual_order),
        LAYOUT_TEST(bidi_overrides_and_isolates_apply),
        LAYOUT_TEST(lines_break_at_break_opportunities),
        LAYOUT_TEST(lines_are_aligned),
        LAYOUT_TEST(boxes_take_room_and_heighten_their_line),
        LAYOUT_TEST(ideographs_stand_upright_in_vertical_text),
        LAYOUT_TEST(path_fonts_have_ligatures_forms_and_kerning),
        LAYOUT_TEST(long_text_is_split_without_losing_a_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
