/* HTML labels in foreignObject, as diagram tools write them. */
#include "unit/label/label.h"

#define LABEL(content) \
    "<foreignObject x='10' y='10' width='60' height='80'>" content "</foreignObject>"

static void wraps_and_aligns_lines(void **state)
{
    (void)state;
    assert_sets_as(LABEL(DIV("text-align:center;line-height:2", "AAA AAA <br/> A")),
                   INK(BOX(25, 13, 30, 10) BOX(25, 33, 30, 10) A(35, 63)));
    assert_sets_as(LABEL(DIV("white-space:break-spaces;text-align:right", "AAA AAA")),
                   INK(BOX(35, 10, 30, 10) BOX(40, 24, 30, 10)));
    assert_sets_as(LABEL(DIV("white-space:nowrap;color:red", "AAA AAA")),
                   PAINTED("red", BOX(10, 10, 30, 10) BOX(45, 10, 25, 10)));
}

static void collapses_margins(void **state)
{
    (void)state;
    assert_sets_as(LABEL(DIV("margin:4px 0 0 2px", "<p>A</p><p style='margin:6px 0'/><p>B</p>")),
                   INK(A(12, 30) B(12, 54)));
}

static void paints_boxes(void **state)
{
    (void)state;
    assert_sets_as(LABEL(DIV("", "<hr size='1' style='border-style:solid'/>A")),
                   PAINTED("gray", BOX(10, 15, 60, 1)) INK(A(10, 31)));
    assert_sets_as(
        LABEL(
            DIV("width:20px;margin:0 auto;padding:3px;border:2px solid blue;background:red", "A")),
        PAINTED("blue", BOX(25, 10, 30, 24)) PAINTED("red", BOX(27, 12, 26, 20)) INK(A(30, 25)));
    assert_sets_as(LABEL(DIV("", "B<span style='background:red;padding:0 2px'>A</span><u>A</u>")),
                   PAINTED("red", BOX(15, 10, 14, 14))
                       INK(B(10, 20) A(17, 20) A(29, 20) BOX(29, 21, 10, 1)));
}

static void shrinks_a_cell_as_mermaid_expects(void **state)
{
    (void)state;
    assert_sets_as(LABEL(DIV("display:table-cell;white-space:nowrap;max-width:200px;text-align:"
                             "center;background:red",
                             "<span><p style='margin:0'>AAA<br/>A</p></span>")),
                   PAINTED("red", BOX(10, 10, 30, 28)) INK(BOX(10, 10, 30, 10) A(20, 34)));
    assert_sets_as(
        LABEL(DIV("display:table;width:100%;height:100%",
                  DIV("display:table-cell;text-align:center;vertical-align:middle", "A"))),
        INK(A(35, 53)));
}

static void centres_on_a_point_as_drawio_expects(void **state)
{
    (void)state;
    assert_sets_as(
        LABEL(DIV("display:flex;align-items:unsafe center;justify-content:unsafe center;"
                  "width:2px;height:2px;padding-top:39px;margin-left:29px",
                  DIV("font-size:0;text-align:center",
                      DIV("display:inline-block;font-size:10px;line-height:2", "AAA A")))),
        INK(BOX(25, 33, 30, 10) A(35, 63)));
}

static void flexes_rows_and_columns(void **state)
{
    (void)state;
    assert_sets_as(
        LABEL(DIV("display:flex;height:30px;align-items:flex-end;justify-content:space-between",
                  "A<span>A</span>")),
        INK(A(10, 36) A(60, 36)));
    assert_sets_as(LABEL(DIV("display:flex;flex-direction:column;align-items:center;gap:6px",
                             "<span>A</span> <span>AA</span>")),
                   INK(A(35, 20) BOX(30, 30, 20, 10)));
}

static void marks_list_items(void **state)
{
    (void)state;
    assert_sets_as(LABEL(DIV("", "<ol style='margin:0'><li>A</li><li>B</li></ol>")),
                   INK(A(50, 20) B(50, 34) BOX(35, 12, 4, 8) BOX(35, 30, 4, 4)));
    assert_sets_as(
        LABEL(DIV("font-size:12px", "<ul style='margin:0;list-style-type:square'><li>A</li></ul>")),
        INK(BOX(50, 10, 12, 12) BOX(35, 16, 4, 4)));
}

#define BACKGROUND(value)                                                               \
    SVG("<foreignObject width='100' height='100'>" DIV("height:100%;background:" value, \
                                                       "") "</foreignObject>")

static void paints_css_gradients(void **state)
{
    (void)state;
    const Drawing *drawing = draw(BACKGROUND("linear-gradient(to right, red -100%, blue)"));
    assert_pixel_near(drawing, 0, 50, 0x7f0080ffu, 2);
    assert_pixel_near(drawing, 99, 50, BLUE, 2);
    drawing = draw(BACKGROUND("radial-gradient(40px 20px at 50% 30px, red 100%, blue 0)"));
    assert_pixel(drawing, 87, 30, RED);
    assert_pixel(drawing, 50, 52, BLUE);
    drawing = draw(BACKGROUND("conic-gradient(from 90deg, red 90deg, blue 0 50%, lime 0)"));
    assert_pixel(drawing, 75, 75, RED);
    assert_pixel(drawing, 25, 75, BLUE);
    assert_pixel(drawing, 75, 25, LIME);
    drawing = draw(BACKGROUND("linear-gradient(red, red) bottom right / 50% 50% no-repeat, blue"));
    assert_pixel(drawing, 50, 50, RED);
    assert_pixel(drawing, 49, 50, BLUE);
}

#define IMG(attributes)                                                       \
    "<img src=\"data:image/svg+xml,%3Csvg viewBox='0 0 4 8'%3E%3Cpath d='M0 " \
    "0h4v8H0z'/%3E%3C/svg%3E\" " attributes "/>"

static void sets_images_on_the_baseline(void **state)
{
    (void)state;
    assert_sets_as(LABEL(DIV("", IMG("") "A")), INK(BOX(10, 12, 4, 8) A(14, 20)));
    assert_sets_as(LABEL(DIV("", IMG("height='20'") "A")), INK(BOX(10, 10, 10, 20) A(20, 30)));
    assert_sets_as(LABEL(DIV("", IMG("style='display:block;width:50%;height:8px'") "A")),
                   INK(BOX(23, 10, 4, 8) A(10, 28)));
}

static void stacks_sections_and_offsets_relative_blocks(void **state)
{
    (void)state;
    assert_sets_as(
        LABEL(DIV("",
                  "<header "
                  "style='position:relative;left:5px;bottom:-2px'>A</header><section>A</section>")),
        INK(A(15, 22) A(10, 34)));
}

static void lines_up_the_columns_of_a_table(void **state)
{
    (void)state;
    assert_sets_as(LABEL(DIV("", "<table><tr><td>AA</td><td>B</td></tr>"
                                 "<tr><td>A<br/>A</td><td>A</td></tr></table>")),
                   INK(BOX(13, 13, 20, 10) B(37, 23) A(13, 41) A(13, 55) A(37, 48)));
    assert_sets_as(LABEL(DIV("", "<table cellspacing='0' cellpadding='0' width='100%'><tbody>"
                                 "<tr><td>AA</td><td>A</td></tr>"
                                 "<tr><td colspan='2' align='right'>A</td></tr></tbody></table>")),
                   INK(BOX(10, 10, 20, 10) A(50, 20) A(60, 34)));
    assert_sets_as(LABEL(DIV("", "<table border='1' style='border-collapse:collapse'>"
                                 "<tr><td>A</td><td>A</td></tr></table>")),
                   INK(BOX(10, 10, 27, 1) BOX(10, 27, 27, 1) BOX(10, 10, 1, 18) BOX(23, 10, 1, 18)
                           BOX(36, 10, 1, 18) A(12, 22) A(25, 22)));
}

static void paints_the_roots_background(void **state)
{
    (void)state;
    const Drawing *const drawing = draw("<svg width='100' height='100' style='background:"
                                        "linear-gradient(red 50%, transparent 0), blue'/>");
    assert_pixel(drawing, 50, 25, RED);
    assert_pixel(drawing, 50, 75, BLUE);
}

static void wins_a_switch_only_with_html(void **state)
{
    (void)state;
    assert_sets_as("<switch>" LABEL(DIV("", "A")) "<text y='50'>B</text></switch>", INK(A(10, 20)));
    assert_sets_as(
        "<switch>" LABEL("<private xmlns='urn:editor'/>") "<text y='50'>B</text></switch>",
        INK(B(0, 50)));
}

static void shows_the_text_of_what_it_cannot_lay_out(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(IN_SQUARES(LABEL(DIV("", "<marquee>A</marquee>"))));
    assert_warned(drawing, "marquee");
    assert_pixel(drawing, 15, 15, BLACK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wraps_and_aligns_lines),
        cmocka_unit_test(collapses_margins),
        cmocka_unit_test(paints_boxes),
        cmocka_unit_test(shrinks_a_cell_as_mermaid_expects),
        cmocka_unit_test(centres_on_a_point_as_drawio_expects),
        cmocka_unit_test(flexes_rows_and_columns),
        cmocka_unit_test(marks_list_items),
        cmocka_unit_test(paints_css_gradients),
        cmocka_unit_test(sets_images_on_the_baseline),
        cmocka_unit_test(stacks_sections_and_offsets_relative_blocks),
        cmocka_unit_test(paints_the_roots_background),
        cmocka_unit_test(lines_up_the_columns_of_a_table),
        cmocka_unit_test(wins_a_switch_only_with_html),
        cmocka_unit_test(shows_the_text_of_what_it_cannot_lay_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
