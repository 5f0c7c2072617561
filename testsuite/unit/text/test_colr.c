/* COLR version 1 glyphs, against SVG that draws the same. fonts/colr_paints.py lists the paints. */
#include "support/fonts.h"
#undef assert_warned /* this file wants the one for drawings */
#include "support/svg.h"

/* Draws characters so that the font's square from 0 to 1000 is the picture. */
static const Drawing *draw_glyph(const char *text, const char *attributes)
{
    char svg[512];
    snprintf(svg, sizeof svg,
             SVG("<text y='100' font-size='100' font-family='Paints, Blocks' %s>%s</text>"),
             attributes, text);
    spanvg_fonts *const fonts = test_fonts_create("color-colr1.ttf blocks.otf", false);
    const Drawing *const drawing = draw_with(svg, (spanvg_load_options){.fonts = fonts});
    spanvg_fonts_destroy(fonts);
    return drawing;
}

/* `content` is in the font's units, with y upwards. */
static void assert_glyph_draws_as(const char *text, const char *attributes, const char *content)
{
    static Drawing glyph;
    char svg[1024];
    glyph = *draw_glyph(text, attributes);
    assert_string_equal(glyph.warnings, "");
    snprintf(svg, sizeof svg, SVG("<g transform='matrix(.1 0 0 -.1 0 100)' fill='red'>%s</g>"),
             content);
    const Drawing *const expected = draw(svg);
    for (int y = 0; y < DRAWING_SIDE; y++)
        for (int x = 0; x < DRAWING_SIDE; x++)
            if (color_distance(drawing_pixel(&glyph, x, y), drawing_pixel(expected, x, y)) > 3)
                fail_msg("\"%s\" at %d,%d is %08x, not %08x", text, x, y,
                         drawing_pixel(&glyph, x, y), drawing_pixel(expected, x, y));
}

#define GRADIENT(tag, attributes, first)                                                     \
    "<" tag " id='g' gradientUnits='userSpaceOnUse' " attributes "><stop stop-color='" first \
    "'/><stop offset='1' stop-color='blue'/></" tag                                          \
    "><rect width='1000' height='1000' fill='url(#g)'/>"

static void each_paint_format_is_drawn(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a", "<path d='M0 0h500v1000H0z'/><path d='M0 0h1000v500H0z' fill='lime' opacity='.5'/>"},
        {"b", GRADIENT("linearGradient", "x1='250' x2='750'", "red")},
        {"c", GRADIENT("linearGradient", "x2='500' spreadMethod='repeat'", "red")},
        {"d", GRADIENT("linearGradient", "x2='500' spreadMethod='reflect'", "red")},
        {"e", GRADIENT("linearGradient", "x2='500' y2='-500'", "red")},
        {"f", GRADIENT("radialGradient", "cx='500' cy='500' r='400'", "red")},
        {"g", GRADIENT("radialGradient", "cx='500' cy='500' r='400'", "purple")},
        {"j", "<path d='M0 0h500v500H0z' fill='blue'/>"},
        {"k", "<path d='M0 0h500v1000H0z' fill='blue'/>"},
        {"l", "<path d='M0 0h500v1000H0z' fill='blue'/>"},
        {"m", "<path d='M100 200h400v400H100z'/>"},
        {"n", "<path d='M600 800h400v200H600z'/>"},
        {"o", "<path d='M0 0h200v300H0z'/>"},
        {"p", "<path d='M600 0h400v200H600z'/>"},
        {"q", "<path d='M0 0h600v300H0z'/>"},
        {"r", "<path d='M250 250h200v100H250z'/>"},
        {"s", "<path d='M300 0h200v400H300z'/>"},
        {"t", "<path d='M800 0h200v400H800z'/>"},
        {"u", "<path d='M0 0h400l200 200H200z'/>"},
        {"w", "<path d='M0 500l400-400v200L0 700z'/>"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_glyph_draws_as(cases[i][0], "fill='lime'", cases[i][1]);
}

static void sweeps_run_anticlockwise(void **state)
{
    (void)state;
    const Drawing *drawing = draw_glyph("h", ""); /* over the upper half, and then padded */
    assert_pixel_near(drawing, 79, 20, 0xbf0040ff, 2);
    assert_pixel_near(drawing, 20, 20, 0x4000bfff, 2);
    assert_pixel(drawing, 50, 80, BLUE);
    drawing =
        draw_glyph("i", ""); /* backwards, in every quarter; these are 22.5 degrees into one */
    assert_pixel_near(drawing, 91, 32, 0x4000bfff, 3);
    assert_pixel_near(drawing, 8, 67, 0x4000bfff, 3);
}

static void values_follow_the_axes(void **state)
{
    (void)state;
    assert_glyph_draws_as("v", "", "<path d='M0 0h400v200H0z'/>");
    assert_glyph_draws_as("v", "font-weight='650'", "<path d='M300 50h400v200H300z'/>");
    assert_glyph_draws_as("v", "font-weight='900'", "<path d='M600 100h400v200H600z'/>");
}

/* The source is red and covers the left half. The backdrop is blue and covers the bottom half. */
static void each_composite_mode_is_drawn(void **state)
{
    (void)state;
    static const uint32_t source_both_backdrop[][3] = {
        {CLEAR, CLEAR, CLEAR}, {RED, RED, CLEAR},   {CLEAR, BLUE, BLUE},  {RED, RED, BLUE},
        {RED, BLUE, BLUE},     {CLEAR, RED, CLEAR}, {CLEAR, BLUE, CLEAR}, {RED, CLEAR, CLEAR},
        {CLEAR, CLEAR, BLUE},  {CLEAR, RED, BLUE},  {RED, BLUE, CLEAR},   {RED, CLEAR, BLUE}};
    static const char *const blends[] = {"plus-lighter", "screen",      "overlay",    "darken",
                                         "lighten",      "color-dodge", "color-burn", "hard-light",
                                         "soft-light",   "difference",  "exclusion",  "multiply",
                                         "hue",          "saturation",  "color",      "luminosity"};
    char text[16], content[256];
    for (size_t mode = 0; mode < COUNT_OF(source_both_backdrop); mode++) {
        snprintf(text, sizeof text, "&#%zu;", 0x100 + mode);
        const Drawing *const drawing = draw_glyph(text, "");
        assert_pixel(drawing, 25, 25, source_both_backdrop[mode][0]);
        assert_pixel(drawing, 25, 75, source_both_backdrop[mode][1]);
        assert_pixel(drawing, 75, 75, source_both_backdrop[mode][2]);
    }
    for (size_t i = 0; i < COUNT_OF(blends); i++) {
        snprintf(text, sizeof text, "&#%zu;", 0x100 + COUNT_OF(source_both_backdrop) + i);
        snprintf(content, sizeof content,
                 "<path d='M0 0h1000v500H0z' fill='blue'/>"
                 "<path d='M0 0h500v1000H0z' style='mix-blend-mode:%s'/>",
                 blends[i]);
        assert_glyph_draws_as(text, "", content);
    }
}

static void a_glyph_that_cannot_be_drawn_gives_way_to_the_next_font(void **state)
{
    (void)state;
    const Drawing *const drawing = draw_glyph("A", "fill='lime'");
    assert_warned(drawing, "damaged glyphs");
    assert_pixel(drawing, 25, 60, LIME);
    assert_pixel(drawing, 45, 60, CLEAR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_paint_format_is_drawn),
        cmocka_unit_test(sweeps_run_anticlockwise),
        cmocka_unit_test(values_follow_the_axes),
        cmocka_unit_test(each_composite_mode_is_drawn),
        cmocka_unit_test(a_glyph_that_cannot_be_drawn_gives_way_to_the_next_font),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
