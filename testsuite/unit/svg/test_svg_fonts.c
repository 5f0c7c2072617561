/* The fonts that documents bring, and colour glyphs. */
#include "support/squares.h"

#define FONT(family, attributes, glyphs)                                                       \
    "<font horiz-adv-x='10'><font-face font-family='" family "' units-per-em='10' " attributes \
    "/>" glyphs "</font>"
#define TALL "d='M0 0V10H4V0z'"
#define WIDE "d='M0 0V10H10V0z'"
#define SET(attributes, content) \
    "<text x='20' y='30' font-family='F' " attributes ">" content "</text>"

/* The path lasts until the next call. */
static const char *among_fonts(const char *name)
{
    static char path[1024];
    const char *const source = getenv("SPANVG_SOURCE_DIR");
    snprintf(path, sizeof path, "%s/fonts/test/%s", source ? source : ".", name);
    return path;
}

/* Draws as if the document lay among the test fonts. */
static const Drawing *draw_beside_fonts(const char *svg)
{
    return draw_with(svg, (spanvg_load_options){.path = among_fonts("document.svg")});
}

static void chooses_ligatures_and_the_missing_glyph(void **state)
{
    (void)state;
    assert_sets_as(FONT("F", "", "<glyph unicode='fi' " WIDE "/><glyph unicode='f' " TALL "/>")
                       SET("", "ffi"),
                   INK(B(20, 30) A(30, 30)));
    assert_sets_as(FONT("F", "",
                        "<glyph unicode='fi' " WIDE "/><glyph unicode='f' " TALL
                        "/>") "<text x='10 30 50' y='30' font-family='F'>fif</text>",
                   INK(A(10, 30) B(50, 30)));
    assert_sets_as(FONT("F", "", "<missing-glyph  " TALL "/>") SET("", "&#x10fffd;"),
                   INK(B(20, 30)));
}

static void prefers_any_installed_font_to_the_missing_glyph(void **state)
{
    (void)state;
    spanvg_fonts *fonts;
    assert_int_equal(spanvg_fonts_create(false, &fonts), SPANVG_OK);
    assert_int_equal(spanvg_fonts_add_directory(fonts, among_fonts("family"), NULL), SPANVG_OK);
    const char *const svg =
        IN_SQUARES(FONT("F", "", "<missing-glyph d='M0 20v5h5v-5z'/>") SET("", "A"));
    const Drawing *const drawing = draw_with(svg, (spanvg_load_options){.fonts = fonts});
    assert_pixel(drawing, 22, 7, CLEAR);
    assert_string_equal(drawing->warnings, "");
    spanvg_fonts_destroy(fonts);
}

static void chooses_arabic_forms(void **state)
{
    (void)state;
    assert_sets_as(FONT("F", "",
                        "<glyph unicode='&#x628;' arabic-form='medial' " TALL "/>"
                        "<glyph unicode='&#x628;' " WIDE "/>") SET("", "&#x628;&#x628;&#x628;"),
                   INK(A(20, 30) B(30, 30) A(40, 30)));
}

static void kerns_by_character_range_and_name(void **state)
{
    (void)state;
    assert_sets_as(FONT("F", "",
                        "<glyph unicode='a' " TALL "/><glyph unicode='b' glyph-name='bee' " TALL
                        "/>"
                        "<hkern u1='x,a' g2='bee' k='3'/><hkern u1='U+6?' u2='U+60-61' k='-5'/>")
                       SET("", "aba"),
                   INK(B(20, 30) B(27, 30) B(42, 30)));
}

static void matches_faces_by_their_descriptors(void **state)
{
    (void)state;
    assert_sets_as(FONT("F", "font-weight='600, bold'", "<glyph unicode='a' " WIDE "/>")
                       FONT("F", "", "<glyph unicode='a' " TALL "/>")
                           SET("", "a<tspan font-weight='bold'>a</tspan>"),
                   INK(B(20, 30) A(30, 30)));
    assert_sets_as(FONT("F", "", "<glyph unicode='a' " TALL "/>")
                       FONT("F", "font-style='oblique'", "<glyph unicode='a' " WIDE "/>")
                           SET("", "a<tspan font-style='italic'>a</tspan>"),
                   INK(B(20, 30) A(30, 30)));
}

#define UNNAMED "<font id='u'><font-face units-per-em='10'/><glyph unicode='a' " TALL "/></font>"

static void links_to_svg_fonts(void **state)
{
    (void)state;
    assert_sets_as(UNNAMED "<font-face font-family='F'><font-face-src><font-face-uri href='#none'/>"
                           "<font-face-uri href='#u'/></font-face-src></font-face>" SET("", "a"),
                   INK(B(20, 30)));
    assert_sets_as(UNNAMED "<style>@font-face{font-family:F;src:url(#u)}</style>" SET("", "a"),
                   INK(B(20, 30)));
}

static void draws_the_children_of_glyphs(void **state)
{
    (void)state;
    assert_sets_as(FONT("F", "",
                        "<glyph unicode='a'><rect width='4' height='10'/>"
                        "<rect x='5' width='5' height='2' fill='blue'/><text>a</text></glyph>")
                       SET("fill='red'", "a"),
                   PAINTED("red", B(20, 30)) PAINTED("blue", BOX(25, 28, 5, 2)));
}

static void substitutes_alternate_glyphs(void **state)
{
    (void)state;
    assert_sets_as(FONT("G", "",
                        "<glyph id='g' " TALL
                        "/>") "<altGlyphDef id='d'><altGlyphItem><glyphRef href='#g'/><glyphRef "
                              "href='#none'/></altGlyphItem>"
                              "<altGlyphItem><glyphRef href='#g'/><glyphRef "
                              "href='#g'/></altGlyphItem></altGlyphDef>"
                              "<text x='20' y='30'><altGlyph href='#d'>A</altGlyph><altGlyph "
                              "href='#g'>AA</altGlyph>"
                              "<altGlyph href='#none'>A</altGlyph></text>",
                   INK(B(20, 30) B(30, 30) B(40, 30) A(50, 30)));
}

#define WITH_FACE(sources, attributes, content)                    \
    SVG("<style>@font-face{font-family:F;src:" sources "}</style>" \
        "<text y='80' font-size='100' font-family='F' " attributes ">" content "</text>")

static void loads_the_first_source_that_opens(void **state)
{
    (void)state;
    const Drawing *const drawing =
        draw_beside_fonts(WITH_FACE("url(absent.ttf),url(fonts.conf),url(blocks.otf)", "", "AA"));
    assert_warned(drawing, "absent.ttf");
    assert_pixel(drawing, 64, 50, CLEAR);
    assert_pixel(drawing, 65, 50, BLACK);
}

static void draws_color_glyphs(void **state)
{
    (void)state;
    static const char *const documents[] = {
        WITH_FACE("url(color-svg.ttf)", "", "&#x1f600;"),
        WITH_FACE("url(color-cbdt.ttf)", "", "&#x1f600;"),
        WITH_FACE("url(color-sbix.ttf)", "", "&#x1f600;"),
        WITH_FACE("url(color-colr.ttf)", "fill='lime'", "&#x1f600;")};
    const Drawing *drawing = NULL;
    for (size_t i = 0; i < sizeof documents / sizeof documents[0]; i++) {
        drawing = draw_beside_fonts(documents[i]);
        assert_pixel(drawing, 3, 3, RED);
        assert_pixel(drawing, 96, 80, BLUE);
    }
    assert_pixel(drawing, 50, 95, LIME);
}

static void draws_each_kind_of_opentype_svg_document(void **state)
{
    (void)state;
    const Drawing *drawing = draw_beside_fonts(WITH_FACE("url(color-svg.ttf)", "", "BC"));
    assert_pixel(drawing, 20, 50, BLACK); /* a damaged document gives way to the outline */
    assert_pixel(drawing, 60, 10, 0x00ffffffu);
    assert_pixel(drawing, 89, 79, 0x00ffffffu);
    assert_pixel(drawing, 90, 79, CLEAR);
    drawing = draw_beside_fonts(WITH_FACE("url(color-svg.ttf)", "fill-opacity='.5'", "A"));
    assert_pixel_near(drawing, 20, 50, 0x00ff0080u, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chooses_ligatures_and_the_missing_glyph),
        cmocka_unit_test(prefers_any_installed_font_to_the_missing_glyph),
        cmocka_unit_test(chooses_arabic_forms),
        cmocka_unit_test(kerns_by_character_range_and_name),
        cmocka_unit_test(matches_faces_by_their_descriptors),
        cmocka_unit_test(links_to_svg_fonts),
        cmocka_unit_test(draws_the_children_of_glyphs),
        cmocka_unit_test(substitutes_alternate_glyphs),
        cmocka_unit_test(loads_the_first_source_that_opens),
        cmocka_unit_test(draws_color_glyphs),
        cmocka_unit_test(draws_each_kind_of_opentype_svg_document),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
