/* The sizes and places of boxes in labels: positioning, flex, grid, tables and svg. */
#include "unit/label/label.h"

static void positions_against_the_padding_box(void **state)
{
    (void)state;
    assert_lays_out("position:relative;margin:10px;padding:5px;border:2px solid #0000;height:50px",
                    TILE("red", "position:absolute;left:1px;right:50%;top:10%;height:4px")
                        DIV("position:absolute;right:0;bottom:0", "AA") TILE(
                            "blue", "position:absolute;inset:0;margin:auto;width:6px;height:10px"),
                    PAINTED("red", BOX(13, 18, 37, 4)) INK(BOX(68, 58, 20, 10))
                        PAINTED("blue", BOX(47, 37, 6, 10)));
}

static void leaves_a_box_without_insets_where_it_would_be(void **state)
{
    (void)state;
    assert_lays_out(
        "", "A<i style='position:absolute;margin-top:20px'>B</i>" DIV("position:absolute", "B") "A",
        INK(A(0, 10) A(10, 10) B(10, 30) B(0, 24)));
    assert_lays_out("display:flex;height:40px;justify-content:center;align-items:end",
                    DIV("position:absolute", "A"), INK(A(45, 36)));
}

static void positions_within_an_inline_box(void **state)
{
    (void)state;
    assert_lays_out("",
                    "A<span style='position:relative;top:5px'>A" DIV(
                        "position:absolute;left:100%;top:100%", "B") "</span>",
                    INK(A(0, 10) A(10, 15) B(20, 29)));
}

static void transforms_about_the_centre(void **state)
{
    (void)state;
    assert_lays_out(
        "padding:20px",
        TILE("red", "width:20px;height:10px;transform:rotate(90deg)") TILE(
            "blue",
            "width:20px;height:10px;transform:translate(100%,0) scale(2);transform-origin:0 0"),
        PAINTED("red", BOX(25, 15, 10, 20)) PAINTED("blue", BOX(40, 30, 40, 20)));
    assert_lays_out("margin:10px;height:20px;transform:translate(0)",
                    TILE("red", "position:fixed;inset:0"), PAINTED("red", BOX(10, 10, 80, 20)));
}

#define ITEM(style) TILE("red", "height:10px;" style)

static void wraps_flex_lines(void **state)
{
    (void)state;
    assert_lays_out("display:flex;flex-wrap:wrap;gap:4px 6px",
                    ITEM("width:40px") ITEM("width:40px") ITEM("width:40px;flex-grow:1"),
                    PAINTED("red", BOX(0, 0, 40, 10) BOX(46, 0, 40, 10) BOX(0, 14, 100, 10)));
    assert_lays_out(
        "display:flex;flex-flow:column wrap-reverse;height:25px;align-content:space-between",
        ITEM("width:10px") ITEM("width:20px;order:1") ITEM("width:5px"),
        PAINTED("red", BOX(90, 0, 10, 10) BOX(95, 10, 5, 10) BOX(0, 0, 20, 10)));
}

static void resolves_flexible_lengths(void **state)
{
    (void)state;
    assert_lays_out("display:flex",
                    ITEM("flex:1") TILE("blue", "flex:8;max-width:20px") TILE("lime", "flex:3"),
                    PAINTED("red", BOX(0, 0, 20, 10)) PAINTED("blue", BOX(20, 0, 20, 10))
                        PAINTED("lime", BOX(40, 0, 60, 10)));
    assert_lays_out("display:flex", ITEM("width:150px") TILE("blue", "width:50px"),
                    PAINTED("red", BOX(0, 0, 75, 10)) PAINTED("blue", BOX(75, 0, 25, 10)));
    assert_lays_out("display:flex;width:max-content;background:red",
                    DIV("flex:0 0 30px", TILE("none", "height:14px")),
                    PAINTED("red", BOX(0, 0, 30, 14)));
    /* An item does not shrink below its longest word. */
    assert_lays_out("display:flex", ITEM("width:900px") DIV("", "AAA"),
                    PAINTED("red", BOX(0, 0, 70, 10)) INK(BOX(70, 0, 30, 10)));
}

static void aligns_flex_items(void **state)
{
    (void)state;
    assert_lays_out("display:flex;align-items:baseline",
                    DIV("font-size:20px", "A") DIV("margin-left:auto", "A"),
                    INK(BOX(0, 0, 20, 20) A(90, 20)));
    assert_lays_out("display:flex;direction:rtl;height:40px",
                    DIV("width:10px", TILE("red", "height:50%")),
                    PAINTED("red", BOX(90, 0, 10, 20)));
}

static void ignores_percentages_of_a_height_that_content_gave(void **state)
{
    (void)state;
    assert_lays_out("display:flex;flex-direction:column",
                    DIV("", "B" DIV("height:25%;background:red", "A")),
                    PAINTED("red", BOX(0, 14, 100, 14)) INK(B(0, 10) A(0, 24)));
    assert_lays_out("display:flex;flex-direction:column;height:40px",
                    DIV("flex:1", TILE("red", "height:25%")), PAINTED("red", BOX(0, 0, 100, 10)));
}

static void sizes_the_tracks_of_a_grid(void **state)
{
    (void)state;
    assert_lays_out("display:grid;grid-template-columns:auto 1fr 3fr;gap:5px",
                    "<b>B</b>" ITEM("") TILE("blue", "") ITEM("grid-column:2/-1"),
                    INK(B(0, 10)) PAINTED("red", BOX(10, 0, 21, 10) BOX(10, 19, 90, 10))
                        PAINTED("blue", BOX(36, 0, 64, 14)));
    assert_lays_out("display:grid;grid-template-columns:repeat(auto-fill,minmax(21px,1fr))",
                    ITEM("") ITEM("grid-column:-2"),
                    PAINTED("red", BOX(0, 0, 25, 10) BOX(75, 0, 25, 10)));
    assert_lays_out("display:grid;grid-template-columns:repeat(auto-fit,minmax(21px,1fr))",
                    ITEM("") TILE("blue", ""),
                    PAINTED("red", BOX(0, 0, 50, 10)) PAINTED("blue", BOX(50, 0, 50, 10)));
    /* What a spanning item needs goes first to a track that has no item of its own. */
    assert_lays_out("display:grid;grid-template-columns:10px 10px",
                    DIV("grid-row:span 2;height:50px", "") ITEM("height:auto;min-height:5px"),
                    PAINTED("red", BOX(10, 0, 10, 5)));
    assert_lays_out("display:grid;place-items:center;height:54px", "A", INK(A(45, 30)));
}

static void places_the_items_of_a_grid(void **state)
{
    (void)state;
    assert_lays_out("display:grid;grid:\"a b\" 10px \"c b\" 20px / 30px 1fr",
                    TILE("red", "grid-area:b") TILE("blue", "grid-area:c") TILE("lime", ""),
                    PAINTED("red", BOX(30, 0, 70, 30)) PAINTED("blue", BOX(0, 10, 30, 20))
                        PAINTED("lime", BOX(0, 0, 30, 10)));
    assert_lays_out("display:grid;grid:auto-flow dense 10px / 10px 10px",
                    TILE("red", "") TILE("blue", "grid-column:span 2") TILE("lime", ""),
                    PAINTED("red", BOX(0, 0, 10, 10)) PAINTED("blue", BOX(0, 10, 20, 10))
                        PAINTED("lime", BOX(10, 0, 10, 10)));
}

#define TABLE(attributes, rows) \
    "<table cellspacing='0' cellpadding='0' " attributes ">" rows "</table>"

static void supplies_the_missing_parts_of_a_table(void **state)
{
    (void)state;
    assert_lays_out("",
                    "<table style='display:block'><tr><td>AA</td><td>B</td></tr> "
                    "<tr><td>A</td><td>B</td></tr></table>",
                    INK(BOX(3, 3, 20, 10) B(27, 13) A(3, 31) B(27, 31)));
    assert_lays_out("",
                    DIV("display:table-cell", "A") " " DIV("display:table-cell", "B")
                        DIV("display:table-row", "B"),
                    INK(A(0, 10) B(10, 10) B(0, 24)));
}

static void spans_rows(void **state)
{
    (void)state;
    assert_lays_out("",
                    TABLE("", "<tr><td rowspan='2' bgcolor='red' width='10' "
                              "height='40'/><td>A</td></tr><tr><td>B</td></tr><tr><td>B</td></tr>"),
                    PAINTED("red", BOX(0, 0, 10, 40)) INK(A(10, 13) B(10, 33) B(0, 50)));
}

static void shares_the_width_of_a_table(void **state)
{
    (void)state;
    assert_lays_out(
        "", TABLE("width='100%'", "<tr><td width='20'>A</td><td width='50%'>A</td><td>A</td></tr>"),
        INK(A(0, 10) A(20, 10) A(70, 10)));
    assert_lays_out(
        "",
        TABLE(
            "style='table-layout:fixed;width:60px'",
            "<tfoot><tr><td>B</td></tr></tfoot><caption>A</caption><tr><td>AA</td><td>B</td></tr>"),
        INK(A(25, 10) BOX(0, 14, 20, 10) B(30, 24) B(0, 38)));
}

static void gives_a_collapsed_edge_to_the_wider_border(void **state)
{
    (void)state;
    assert_lays_out("",
                    TABLE("style='border-collapse:collapse'",
                          "<tr><td style='border-right:2px solid blue'>A</td><td "
                          "style='border-left:4px solid red'>A</td></tr>"),
                    INK(A(0, 10) A(14, 10)) PAINTED("red", BOX(10, 0, 4, 14)));
}

#define INNER_SVG(attributes)                             \
    "<svg xmlns='http://www.w3.org/2000/svg' " attributes \
    "><rect width='200%' height='100%' fill='currentColor'/></svg>"

static void sets_an_svg_like_an_image(void **state)
{
    (void)state;
    assert_lays_out("color:red", "A" INNER_SVG("width='8' height='6'") "B",
                    PAINTED("red", A(0, 10) BOX(10, 4, 8, 6) B(18, 10)));
    assert_lays_out("display:flex;width:20px", INNER_SVG("width='16' height='6'") "A",
                    INK(BOX(0, 0, 10, 6) A(10, 10)));
    assert_lays_out("", INNER_SVG("viewBox='0 0 5 1'"), INK(BOX(0, 0, 100, 20)));
    assert_lays_out(
        "",
        INNER_SVG("viewBox='0 0 2 1' width='9' style='width:auto;height:10px;overflow:visible'"),
        INK(BOX(0, 0, 40, 10)));
}

static void warns_only_of_what_would_show(void **state)
{
    (void)state;
    assert_warned(draw_page("", DIV("float:right", "A")), "float");
    assert_warned(draw_page("writing-mode:vertical-rl", "A"), "writing-mode");
    assert_warned(draw_page("columns:2", "A"), "columns");
    assert_warned(draw_page("display:grid", DIV("grid-area:nowhere", "A")), "nowhere");
    assert_warned(draw_page("", "<span style='opacity:.5'><p>A</p></span>"), "opacity");
    assert_string_equal(draw_page("display:flex;columns:auto;list-style:outside none disc;"
                                  "-webkit-text-stroke:0px red;perspective-origin:1px 1px",
                                  "<my-item style='float:right'>A</my-item>")
                            ->warnings,
                        "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(positions_against_the_padding_box),
        cmocka_unit_test(leaves_a_box_without_insets_where_it_would_be),
        cmocka_unit_test(positions_within_an_inline_box),
        cmocka_unit_test(transforms_about_the_centre),
        cmocka_unit_test(wraps_flex_lines),
        cmocka_unit_test(resolves_flexible_lengths),
        cmocka_unit_test(aligns_flex_items),
        cmocka_unit_test(ignores_percentages_of_a_height_that_content_gave),
        cmocka_unit_test(sizes_the_tracks_of_a_grid),
        cmocka_unit_test(places_the_items_of_a_grid),
        cmocka_unit_test(supplies_the_missing_parts_of_a_table),
        cmocka_unit_test(spans_rows),
        cmocka_unit_test(shares_the_width_of_a_table),
        cmocka_unit_test(gives_a_collapsed_edge_to_the_wider_border),
        cmocka_unit_test(sets_an_svg_like_an_image),
        cmocka_unit_test(warns_only_of_what_would_show),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
