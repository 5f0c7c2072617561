/* Lines of text in labels. */
#include "unit/label/label.h"

static void indents_the_first_line(void **state)
{
    (void)state;
    assert_lays_out("text-indent:50%", " AAA AAA", INK(BOX(50, 0, 30, 10) BOX(0, 14, 30, 10)));
    assert_lays_out("padding-left:20px;text-indent:-20px", "A<br/>A" DIV("", "B") "B",
                    INK(A(0, 10) A(20, 24) B(0, 38) B(20, 52)));
}

static void moves_tabs_to_their_stops(void **state)
{
    (void)state;
    assert_lays_out("white-space:pre", "A\tB\nAAAA\tB",
                    INK(A(0, 10) B(40, 10) BOX(0, 14, 40, 10) B(80, 24)));
    assert_lays_out("white-space:pre;tab-size:25px", "A\tB", INK(A(0, 10) B(25, 10)));
}

/* A font in which the punctuation is blank, and as wide as a space. */
#define PUNCTUATED(text)                                                                         \
    "<font horiz-adv-x='5'><font-face font-family='Blank' units-per-em='10' ascent='10' "        \
    "descent='4'/>"                                                                              \
    "<glyph unicode='/'/><glyph unicode='-'/><glyph unicode='&#x2026;' d='M0 0V2H4V0z'/><glyph " \
    "unicode=' '/>"                                                                              \
    "<glyph unicode='A' horiz-adv-x='10' d='M0 0V10H10V0z'/></font><g font-family='Blank'>" text \
    "</g>"

static void breaks_after_a_hyphen_but_not_a_slash(void **state)
{
    (void)state;
    assert_sets_as(PUNCTUATED(PAGE("width:20px", "A/A A-A")),
                   INK(A(0, 10) A(15, 10) A(0, 24) A(0, 38)));
}

static void ends_a_cut_line_with_an_ellipsis(void **state)
{
    (void)state;
    assert_sets_as(PUNCTUATED(PAGE("width:32px;overflow:hidden;text-overflow:ellipsis", "AAAA")),
                   INK(BOX(0, 0, 20, 10) BOX(20, 8, 4, 2)));
    assert_sets_as(PUNCTUATED(PAGE("width:20px;display:-webkit-box;-webkit-box-orient:vertical;-"
                                   "webkit-line-clamp:2;overflow:hidden",
                                   "A A A")),
                   INK(A(0, 10) A(0, 24) BOX(10, 22, 4, 2)));
}

static void follows_the_longhands_of_white_space(void **state)
{
    (void)state;
    assert_lays_out("width:10px;text-wrap-mode:nowrap", "A  A", INK(A(0, 10) A(15, 10)));
    assert_lays_out("white-space-collapse:preserve", "A  A", INK(A(0, 10) A(20, 10)));
}

static void collapses_spaces_across_padding(void **state)
{
    (void)state;
    assert_lays_out("text-align:right", "A <span style='padding:0 3px'> A </span>",
                    INK(A(69, 10) A(87, 10)));
}

static void aligns_to_the_top_and_bottom_of_the_line(void **state)
{
    (void)state;
    assert_lays_out(
        "",
        "B" TILE("red",
                 "display:inline-block;width:5px;height:40px;vertical-align:top") "<span "
                                                                                  "style='vertical-"
                                                                                  "align:bottom'>B<"
                                                                                  "/span><br/>B",
        INK(B(0, 10) B(10, 36) B(0, 50)) PAINTED("red", BOX(5, 0, 5, 40)));
}

static void borders_an_inline_box_only_at_its_ends(void **state)
{
    (void)state;
    assert_lays_out("width:30px", "<span style='border:solid red;border-width:0 2px'>AA AA</span>",
                    PAINTED("red", BOX(0, 0, 2, 14) BOX(20, 14, 2, 14))
                        INK(BOX(2, 0, 20, 10) BOX(0, 14, 20, 10)));
}

static void counts_list_items(void **state)
{
    (void)state;
    assert_lays_out("", "<ol type='A' start='2' style='margin:0'><li/><li value='27'/></ol>",
                    INK(B(25, 10) BOX(10, 14, 20, 10)));
    assert_lays_out("",
                    "<ol reversed='' "
                    "style='margin:0;padding:0;list-style-position:inside'><li>A</li><li/></ol>",
                    INK(BOX(0, 6, 4, 4) A(15, 10) BOX(0, 16, 4, 8)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(indents_the_first_line),
        cmocka_unit_test(moves_tabs_to_their_stops),
        cmocka_unit_test(breaks_after_a_hyphen_but_not_a_slash),
        cmocka_unit_test(ends_a_cut_line_with_an_ellipsis),
        cmocka_unit_test(follows_the_longhands_of_white_space),
        cmocka_unit_test(collapses_spaces_across_padding),
        cmocka_unit_test(aligns_to_the_top_and_bottom_of_the_line),
        cmocka_unit_test(borders_an_inline_box_only_at_its_ends),
        cmocka_unit_test(counts_list_items),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
