/* SVG text: positions, baselines, paths, wrapping and painting. */
#include "config.h"
#include "support/squares.h"

#define TEXT(attributes, content) "<text x='20' y='30' " attributes ">" content "</text>"
#define ALEF(x, y) "M" #x " " #y "v-2h4v2z"
#define BET(x, y) "M" #x " " #y "v-6h4v6z"

static void collapses_white_space_across_elements(void **state)
{
    (void)state;
    assert_sets_as(TEXT("", "\n A \t<tspan> B </tspan>\n A "), INK(A(20, 30) B(35, 30) A(45, 30)));
    assert_sets_as(TEXT("text-anchor='end'", "A <tspan> </tspan>"), INK(A(10, 30)));
    assert_sets_as(TEXT("", "A\nB"), INK(A(20, 30) B(30, 30))); /* only in an SVG font */
    assert_sets_as(TEXT("xml:space='preserve'", "A <tspan xml:space='default'> B</tspan>"),
                   INK(A(20, 30) B(35, 30)));
    assert_sets_as(TEXT("xml:space='preserve'", " A\n\tA"), INK(A(25, 30) A(45, 30)));
    assert_sets_as(TEXT("style='white-space:pre'", "\nA\n\tB"), INK(A(25, 30) B(45, 30)));
    assert_sets_as(TEXT("style='white-space:pre-line'", "\nA\n\nB"), INK(A(20, 30) B(35, 30)));
    assert_sets_as(TEXT("style='white-space:pre;line-height:2;inline-size:70px'", "A\n B"),
                   INK(A(20, 30) B(25, 50)));
    assert_sets_as(TEXT("style='text-transform:capitalize'", "a.b"), INK(A(20, 30) B(35, 30)));
}

static void deals_lists_to_characters(void **state)
{
    (void)state;
    assert_sets_as("<text x='10 30 50 70' y='20'>A<tspan x='25' dy='5 5'>BB</tspan>AB</text>",
                   INK(A(10, 20) B(25, 25) B(50, 30) A(70, 30) B(80, 30)));
    assert_sets_as(TEXT("dx='1 2 3'", "A<tspan display='none'>A</tspan>BB"),
                   INK(A(21, 30) B(33, 30) B(41, 30)));
    assert_sets_as(TEXT("rotate='90' dominant-baseline='hanging'", "B"), INK(BOX(20, 38, 10, 4)));
    assert_sets_as(TEXT("rotate='0 90'", "BB<tspan rotate='180'>B</tspan>B"),
                   INK(B(20, 30) BOX(25, 30, 10, 4) BOX(26, 30, 4, 10) BOX(35, 30, 10, 4)));
}

static void anchors_each_chunk(void **state)
{
    (void)state;
    assert_sets_as(TEXT("text-anchor='middle'", "AA<tspan x='60' text-anchor='end'>AB</tspan>"),
                   INK(A(10, 30) A(20, 30) A(45, 30) B(55, 30)));
    assert_sets_as(TEXT("text-anchor='end' letter-spacing='3'", "BB"), INK(B(4, 30) B(12, 30)));
    assert_sets_as(TEXT("word-spacing='5'", "A A"), INK(A(20, 30) A(40, 30)));
}

static void orders_both_directions(void **state)
{
    (void)state;
    assert_sets_as(TEXT("direction='rtl'", "A"), INK(A(10, 30)));
#if HAVE_FRIBIDI
    assert_sets_as(TEXT("", "A&#x5d0;<tspan>&#x5d1;</tspan>"),
                   INK(A(20, 30) BET(30, 30) ALEF(35, 30)));
    assert_sets_as(
        TEXT("direction='rtl' unicode-bidi='bidi-override'", "AB<tspan x='60'>AB</tspan>"),
        INK(B(5, 30) A(10, 30) B(45, 30) A(50, 30)));
#endif
}

static void aligns_baselines(void **state)
{
    (void)state;
    assert_sets_as(TEXT("dominant-baseline='central'",
                        "A<tspan alignment-baseline='hanging'>A</tspan>"
                        "<tspan dominant-baseline='text-after-edge'>A</tspan>"),
                   INK(A(20, 33) A(30, 38) A(40, 26)));
    assert_sets_as(
        TEXT("", "<tspan baseline-shift='50%'>A<tspan baseline-shift='2'>A</tspan></tspan>A"),
        INK(A(20, 25) A(30, 23) A(40, 30)));
}

static void fits_text_length(void **state)
{
    (void)state;
    assert_sets_as(TEXT("textLength='50'", "AAA"), INK(A(20, 30) A(40, 30) A(60, 30)));
    assert_sets_as(TEXT("textLength='30' lengthAdjust='spacingAndGlyphs'", "AB"),
                   INK(BOX(20, 20, 28, 10)));
    assert_sets_as(TEXT("textLength='70'", "A<tspan textLength='22'>AA</tspan>A"),
                   INK(A(20, 30) A(44, 30) A(56, 30) A(80, 30)));
}

static void runs_downwards(void **state)
{
    (void)state;
    assert_sets_as(TEXT("writing-mode='tb' dy='0 2'", "AB"),
                   INK(BOX(17, 30, 10, 10) BOX(17, 42, 10, 4)));
    assert_sets_as(TEXT("writing-mode='tb' glyph-orientation-vertical='0'", "AA"),
                   INK(A(15, 40) A(15, 50)));
}

static void turns_glyphs_by_quarters(void **state)
{
    (void)state;
    assert_sets_as(TEXT("glyph-orientation-horizontal='90'", "BB"),
                   INK(BOX(20, 25, 10, 4) BOX(34, 25, 10, 4)));
    assert_sets_as(TEXT("glyph-orientation-horizontal='180'", "BB"),
                   INK(BOX(21, 23, 4, 10) BOX(26, 23, 4, 10)));
    assert_sets_as(TEXT("glyph-orientation-horizontal='-90'", "BB"),
                   INK(BOX(17, 26, 10, 4) BOX(31, 26, 10, 4)));
    assert_sets_as(TEXT("writing-mode='tb' glyph-orientation-vertical='270'", "BB"),
                   INK(BOX(14, 31, 10, 4) BOX(14, 36, 10, 4)));
}

static void measures_units_in_the_font(void **state)
{
    (void)state;
    assert_sets_as("<font><font-face font-family='Z' units-per-em='10' x-height='3' "
                   "cap-height='9'/><glyph unicode='0' horiz-adv-x='8'/></font>"
                   "<rect font-family='Z' x='1cap' width='2ch' style='height:2ex'/>",
                   INK(BOX(9, 0, 16, 6)));
    assert_sets_as(TEXT("font-size='5ex'", "B"), INK(BOX(20, 0, 12, 30)));
    assert_draws_as("<svg font-family='Squares' stroke-width='1ex'>" SQUARES_FONT
                    "<rect width='5ex' height='8'/></svg>",
                    SVG(INK(BOX(0, 0, 48, 8))));
    assert_draws_as(SVG("<rect width='2ch' height='4ex'/>"), SVG(INK(BOX(0, 0, 16, 32))));
}

static void casts_each_shadow_from_the_glyphs(void **state)
{
    (void)state;
    assert_sets_as(TEXT("color='blue' style='text-shadow:5px 0 red,8px 2px'", "A"),
                   PAINTED("blue", A(28, 32)) PAINTED("red", A(25, 30)) INK(A(20, 30)));
    assert_sets_as(TEXT("style='text-shadow:red 9px 9px 4px'", "A"),
                   "<path d='" A(20, 30) "' style='filter:drop-shadow(9px 9px 2px red)'/>");
    assert_sets_as("<clipPath id='c'>" TEXT(
                       "style='text-shadow:5px 0'",
                       "A") "</clipPath><rect width='99' height='99' clip-path='url(#c)'/>",
                   INK(A(20, 30)));
}

#define CORNER "<path id='p' d='M10 30h30v40' fill='none' "

static void follows_paths(void **state)
{
    (void)state;
    assert_sets_as(CORNER "/><text><textPath href='#p' startOffset='20'>ABAAAAA</textPath></text>",
                   INK(A(30, 30) BOX(40, 30, 10, 4) BOX(40, 35, 10, 40)));
    assert_sets_as(
        CORNER "pathLength='7' transform='translate(0 5)'/>"
               "<text text-anchor='middle'><textPath href='#p' startOffset='1'>A</textPath></text>",
        INK(A(15, 35)));
    assert_sets_as(
        "<text><textPath path='M10 30h40' side='right' startOffset='25%'>B</textPath></text>",
        INK(BOX(36, 30, 4, 10)));
    assert_sets_as(TEXT("", "A <textPath href='#none'>A</textPath> B"), INK(A(20, 30) B(40, 30)));
}

static void copies_referenced_text(void **state)
{
    (void)state;
    assert_sets_as("<defs><text id='t'>A<tspan fill='red'>B</tspan></text></defs>" TEXT(
                       "", "<tref href='#t'/>"),
                   INK(A(20, 30) B(30, 30)));
}

static void wraps_lines(void **state)
{
    (void)state;
    assert_sets_as(TEXT("style='inline-size:30px;line-height:20px' text-anchor='middle'", "AA A B"),
                   INK(A(10, 30) A(20, 30) A(10, 50) B(25, 50)));
    /* At a size of 14 the em box reaches 10 above the baseline, and "A" is a square of 14. */
    assert_sets_as("<rect id='r' x='10' y='10' width='40' height='40' fill='none'/>"
                   "<text style='font:14px/18px Squares;shape-inside:url(#r);shape-padding:2px;"
                   "text-align:end'>AAA AA</text>",
                   INK(BOX(20, 10, 28, 14) BOX(34, 28, 14, 14)));
    assert_sets_as("<flowRoot xml:space='preserve' style='font:14px/18px Squares'>\n<flowRegion>"
                   "<rect x='10' y='10' width='50' height='80'/></flowRegion>\n"
                   "<flowPara>A</flowPara><flowPara/>"
                   "<flowPara style='text-align:center'>A</flowPara></flowRoot>",
                   INK(BOX(10, 8, 14, 14) BOX(28, 44, 14, 14)));
}

static void decorates_with_the_declaring_paint(void **state)
{
    (void)state;
    assert_sets_as("<g text-decoration='underline'>" TEXT("fill='red'",
                                                          "A <tspan fill='blue'>A</tspan>") "</g>",
                   PAINTED("red", A(20, 30) BOX(20, 31, 25, 2)) PAINTED("blue", A(35, 30)));
    assert_sets_as(TEXT("text-decoration='line-through' dy='0 10'", "<tspan fill='red'>AA</tspan>"),
                   PAINTED("red", A(20, 30) A(30, 40)) INK(BOX(20, 24, 10, 2) BOX(30, 34, 10, 2)));
}

#define UNDERLINED(style) TEXT("text-decoration='underline " style "'", "AA")

static void draws_each_style_of_line(void **state)
{
    (void)state;
    assert_sets_as(UNDERLINED("double"),
                   INK(BOX(20, 20, 20, 10) BOX(20, 31, 20, 2) BOX(20, 35, 20, 2)));
    assert_sets_as(UNDERLINED("dashed"),
                   INK(BOX(20, 20, 20, 10) BOX(20, 31, 6, 2) BOX(30, 31, 6, 2)));
    assert_sets_as(UNDERLINED("dotted"),
                   INK(BOX(20, 20, 20, 10) BOX(20, 31, 2, 2) BOX(24, 31, 2, 2) BOX(28, 31, 2, 2)
                           BOX(32, 31, 2, 2) BOX(36, 31, 2, 2)));
    assert_sets_as(UNDERLINED("wavy"),
                   INK("M20 31q5 4 10 0t10 0v2q-5-4-10 0t-10 0z") INK(BOX(20, 20, 20, 10)));
}

static void paints_on_the_box_of_the_whole_text(void **state)
{
    (void)state;
    assert_sets_as(
        "<linearGradient id='g'><stop offset='.75' stop-color='red'/><stop stop-color='blue'/>"
        "</linearGradient>" TEXT("", "A<tspan fill='url(#g)'>A</tspan>"),
        INK(A(20, 30)) PAINTED("red", BOX(30, 20, 5, 10)) PAINTED("blue", BOX(35, 20, 5, 10)));
    assert_sets_as("<filter id='f' x='0' y='0' width='1' height='1'><feFlood/></filter>" TEXT(
                       "filter='url(#f)'", "AB"),
                   INK(BOX(20, 20, 15, 14)));
    assert_sets_as(TEXT("stroke='red' stroke-width='4' paint-order='stroke'", "A"),
                   PAINTED("red", BOX(18, 18, 14, 14)) INK(A(20, 30)));
}

static void applies_effects_to_spans(void **state)
{
    (void)state;
    assert_sets_as("<clipPath id='c'><rect width='100' height='25'/></clipPath>" TEXT(
                       "", "A<tspan clip-path='url(#c)'>A<tspan opacity='.5'>A</tspan></tspan>"
                           "<tspan visibility='hidden'>A</tspan>B"),
                   INK(A(20, 30) B(60, 30)) INK(BOX(30, 20, 10, 5))
                       PAINTED("#00000080", BOX(40, 20, 10, 5)));
    assert_sets_as(
        "<clipPath id='c'>" TEXT("fill='none' stroke='red'",
                                 "A") "</clipPath>"
                                      "<rect width='99' height='99' clip-path='url(#c)'/>",
        INK(A(20, 30)));
}

static void paints_text_with_text(void **state)
{
    (void)state;
    assert_sets_as("<pattern id='p' width='5' height='10' patternUnits='userSpaceOnUse'>"
                   "<text y='10'>B</text></pattern>" TEXT("", "<tspan fill='url(#p)'>A</tspan>A"),
                   INK(B(20, 30) B(25, 30) A(30, 30)));
}

static void counts_characters_as_elements(void **state)
{
    (void)state;
    char svg[4096];
    snprintf(svg, sizeof svg, IN_SQUARES("<text id='t'>%070d</text>%s"), 0,
             "<use href='#t'/><use href='#t'/><use href='#t'/><use href='#t'/><use href='#t'/>");
    const spanvg_limits limits = {sizeof limits, .elements = 400};
    const spanvg_monitor monitor = {sizeof monitor, .limits = &limits};
    const spanvg_load_options options = {sizeof options, .monitor = &monitor};
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL),
                     SPANVG_ERROR_LIMIT);
}

static void deals_lists_in_logical_order(void **state)
{
    (void)state;
    /* A chunk is anchored by its extent, whichever character makes that. */
    assert_sets_as(TEXT("dx='0 -20'", "AB"), INK(B(20, 30) A(30, 30)));
#if HAVE_FRIBIDI
    assert_sets_as(TEXT("dx='0 10 -2 0'", "A&#x5d0;&#x5d1;B"),
                   INK(A(20, 30) ALEF(45, 30) BET(38, 30) B(48, 30)));
    assert_sets_as(TEXT("direction='rtl' dx='30 0 -5'", "&#x5d0;BA"),
                   INK(ALEF(45, 30) B(30, 30) A(30, 30)));
    /* A span's direction moves its anchor, but reorders nothing without unicode-bidi. */
    assert_sets_as(TEXT("", "<tspan x='60' direction='rtl'>&#x5d0;A</tspan>"),
                   INK(ALEF(45, 30) A(50, 30)));
#endif
}

static void rotates_and_ends_on_a_path(void **state)
{
    (void)state;
    assert_sets_as(TEXT("", "A<tspan><textPath path='M0 50h50'>B</textPath></tspan>"),
                   INK(A(20, 30)));
#define ON_LINE(attributes, offset) \
    "<path id='p' d='M20 30h40' " attributes "/><text><textPath href='#p' startOffset='" offset "'>"
    assert_sets_as(ON_LINE("", "0") "<tspan rotate='90' dy='-3'>A</tspan></textPath>B</text>",
                   INK(BOX(28, 25, 10, 10) B(60, 30)));
    assert_sets_as(ON_LINE("pathLength='0'", "50%") "A</textPath></text>", INK(A(20, 30)));
    assert_sets_as(ON_LINE("pathLength='0'", "1") "A</textPath>B</text>", INK(B(60, 30)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(collapses_white_space_across_elements),
        cmocka_unit_test(deals_lists_to_characters),
        cmocka_unit_test(anchors_each_chunk),
        cmocka_unit_test(orders_both_directions),
        cmocka_unit_test(aligns_baselines),
        cmocka_unit_test(fits_text_length),
        cmocka_unit_test(runs_downwards),
        cmocka_unit_test(turns_glyphs_by_quarters),
        cmocka_unit_test(measures_units_in_the_font),
        cmocka_unit_test(casts_each_shadow_from_the_glyphs),
        cmocka_unit_test(follows_paths),
        cmocka_unit_test(copies_referenced_text),
        cmocka_unit_test(wraps_lines),
        cmocka_unit_test(decorates_with_the_declaring_paint),
        cmocka_unit_test(draws_each_style_of_line),
        cmocka_unit_test(paints_on_the_box_of_the_whole_text),
        cmocka_unit_test(applies_effects_to_spans),
        cmocka_unit_test(paints_text_with_text),
        cmocka_unit_test(counts_characters_as_elements),
        cmocka_unit_test(deals_lists_in_logical_order),
        cmocka_unit_test(rotates_and_ends_on_a_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
