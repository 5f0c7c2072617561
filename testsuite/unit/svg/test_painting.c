/* Paint servers, strokes, markers, clips, masks and compositing. */
#include "support/svg.h"

#define SQUARE SVG("<path d='M20 20h40v40H20z'/>")
#define HALVES "<stop offset='.5' stop-color='red'/><stop offset='0' stop-color='blue'/>"
#define ALL "<rect width='100' height='100' "

static void lays_gradients_on_the_box(void **state)
{
    (void)state;
    const Drawing *const drawing =
        draw(SVG("<linearGradient id='a'>" HALVES "</linearGradient>"
                 "<linearGradient id='b' href='#a' gradientTransform='rotate(90)'/>"
                 "<rect x='40' width='60' height='20' fill='url(#a)'/>"
                 "<rect y='40' width='20' height='60' fill='url(#b)'/>"));
    assert_pixel(drawing, 68, 9, RED);
    assert_pixel(drawing, 72, 9, BLUE);
    assert_pixel(drawing, 9, 68, RED);
    assert_pixel(drawing, 9, 72, BLUE);
}

static void inherits_gradients_across_kinds(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(
        SVG("<linearGradient id='a' href='#b' gradientUnits='userSpaceOnUse' "
            "spreadMethod='repeat'>" HALVES
            "</linearGradient><radialGradient id='b' href='#a' r='20'/>" ALL "fill='url(#b)'/>"));
    assert_pixel(drawing, 55, 50, RED);
    assert_pixel(drawing, 65, 50, BLUE);
    assert_pixel(drawing, 75, 50, RED);
    assert_warned(drawing, "cycle");
}

static void falls_back_where_a_server_cannot_paint(void **state)
{
    (void)state;
    assert_pixel(draw(SVG(ALL "fill='url(#none) lime'/>")), 5, 5, LIME);
    assert_pixel(draw(SVG("<linearGradient id='a'/>" ALL "fill='url(#a) lime'/>")), 5, 5, CLEAR);
    assert_pixel(draw(SVG("<linearGradient id='a'>" HALVES "</linearGradient>"
                          "<path d='M0 5h9' stroke='url(#a) lime' stroke-width='4'/>")),
                 5, 5, LIME);
    assert_pixel(draw(SVG("<radialGradient id='a' r='0'>" HALVES "</radialGradient>" ALL
                          "fill='url(#a)'/>")),
                 50, 50, BLUE);
}

static void tiles_patterns(void **state)
{
    (void)state;
    assert_draws_as(SVG("<pattern id='a' x='.1' width='.5' height='1' viewBox='0 0 5 10'>"
                        "<path d='M0 0h2v3H0z'/></pattern><pattern id='b' href='#a'/>" ALL
                        "fill='url(#b)'/>"),
                    SVG("<path d='M10 0h20v30H10zM60 0h20v30H60z'/>"));
    assert_draws_as(
        SVG("<pattern id='a' width='1' height='1' patternContentUnits='objectBoundingBox'>"
            "<path d='M.2 .2h.4v.4H.2z'/></pattern>" ALL "fill='url(#a)'/>"),
        SQUARE);
}

static void scales_dashes_to_path_length(void **state)
{
    (void)state;
    assert_draws_as(SVG("<path d='M0 40h100' pathLength='5' stroke-dasharray='2 9'"
                        " stroke-dashoffset='-1' stroke='#000' stroke-width='40'/>"),
                    SQUARE);
}

static void keeps_strokes_from_scaling_in_each_copy(void **state)
{
    (void)state;
    assert_draws_as(
        SVG("<defs><path id='a' d='M0 1h9' stroke='#000' stroke-width='4'"
            " vector-effect='non-scaling-stroke'/></defs>"
            "<use href='#a' transform='scale(2 10)'/><use href='#a' transform='scale(4 50)'/>"),
        SVG("<path d='M0 8h18v4H0zM0 48h36v4H0z'/>"));
}

static void orders_fill_and_stroke(void **state)
{
    (void)state;
    assert_pixel(draw(SVG(ALL "fill='lime' stroke='red' stroke-width='20'/>")), 5, 50, RED);
    assert_pixel(draw(SVG(ALL "fill='lime' stroke='red' stroke-width='20' paint-order='stroke'/>")),
                 5, 50, LIME);
}

static void turns_and_cuts_markers(void **state)
{
    (void)state;
    assert_draws_as(
        SVG("<marker id='m' orient='auto-start-reverse' markerWidth='5' markerHeight='2' refY='1'>"
            "<circle r='99'/></marker><path d='M20 20h30v30' fill='none' stroke-width='2'"
            " style='marker:url(#m)'/>"),
        SVG("<path d='M10 18h10v4H10zM48 50h4v10h-4z'/>"
            "<path d='M0-2h10v4H0z' transform='translate(50 20) rotate(45)'/>"));
}

static void marks_only_the_ends_of_an_arc(void **state)
{
    (void)state;
    assert_draws_as(SVG("<marker id='m'><circle r='9'/></marker>"
                        "<path d='M10 50a30 30 0 0 1 60 0h9' fill='none' marker-mid='url(#m)'/>"),
                    SVG("<path d='M70 50h3v3h-3z'/>"));
}

static void takes_paint_from_the_context(void **state)
{
    (void)state;
    const Drawing *drawing = draw(SVG(
        "<linearGradient id='a'>" HALVES "</linearGradient><defs><g id='g' fill='context-stroke'>"
        "<rect width='20' height='9'/><rect width='20' height='9' transform='translate(80)'/>"
        "</g></defs><use href='#g' stroke='url(#a)' stroke-width='0'/>"));
    assert_pixel(drawing, 18, 5, RED);
    assert_pixel(drawing, 82, 5, BLUE);
    drawing = draw(
        SVG("<marker id='m'><circle r='9' fill='context-fill'/></marker><g marker-end='url(#m)'>"
            "<path d='M0 0h9' fill='red'/><path d='M0 0h19' fill='blue'/></g>"));
    assert_pixel(drawing, 10, 1, RED);
    assert_pixel(drawing, 20, 1, BLUE);
}

static void clips_by_elements(void **state)
{
    (void)state;
    assert_draws_as(
        SVG("<clipPath id='a' clipPathUnits='objectBoundingBox' clip-path='url(#b)'>"
            "<path d='M.2 .2h1v1h-1z' fill='none' opacity='0'/><g><circle r='9'/></g></clipPath>"
            "<clipPath id='b'><rect width='60' height='60'/></clipPath>" ALL
            "clip-path='url(#a)'/>"),
        SQUARE);
    assert_draws_as(
        SVG("<clipPath id='a'><use href='#p'/></clipPath><path id='p' d='M20 20h40v40H20z'"
            " stroke='#000' stroke-width='9' clip-path='url(#a)'/>"),
        SQUARE);
    assert_pixel(draw(SVG("<clipPath id='a'/>" ALL "clip-path='url(#a)'/>")), 5, 5, CLEAR);
    assert_pixel(draw(SVG(ALL "clip-path='url(#none)'/>")), 5, 5, BLACK);
}

static void clips_by_shapes(void **state)
{
    (void)state;
    assert_draws_as(SVG(ALL "clip-path='inset(20px 40% 40% 20px)'/>"), SQUARE);
    assert_draws_as(SVG(ALL "clip-path='polygon(20% 20%, 60% 20%, 60% 60%, 20% 60%)'/>"), SQUARE);
    assert_draws_as(SVG(ALL "clip-path='circle(at 30px 50%)'/>"),
                    SVG("<circle cx='30' cy='50' r='30'/>"));
    assert_draws_as(SVG("<svg clip='rect(20px,60px,60px,20px)'>" ALL "/></svg>"), SQUARE);
}

static void masks_by_css_gradients(void **state)
{
    (void)state;
    assert_draws_as(SVG("<path d='M20 40h80' stroke='#000' stroke-width='40' "
                        "style='mask-image:linear-gradient(to right,#000 50%,#0000 50%)'/>"),
                    SVG("<path d='M20 20h40v40H20z'/>"));
    assert_pixel_near(draw(SVG(ALL "style='mask:linear-gradient(lime,lime) luminance'/>")), 50, 50,
                      0x000000b6, 1);
    assert_pixel_near(
        draw(SVG(ALL "style='mask:linear-gradient(#0008,#0008),linear-gradient(#0008,#0008)'/>")),
        50, 50, 0x000000c7, 1);
}

static void masks_by_luminance_and_alpha(void **state)
{
    (void)state;
    assert_pixel_near(draw(SVG("<mask id='m'>" ALL "fill='lime'/></mask>" ALL "mask='url(#m)'/>")),
                      5, 5, 0x000000b6, 1);
    assert_draws_as(SVG("<mask id='m' x='.2' y='.2' width='.4' height='40%' mask-type='alpha'>" ALL
                        "/></mask>" ALL "mask='url(#m)'/>"),
                    SQUARE);
}

static void fades_an_element_as_a_whole(void **state)
{
    (void)state;
    const Drawing *const drawing =
        draw(SVG(ALL "fill='red' stroke='blue' stroke-width='20' opacity='.5'/>"));
    assert_pixel_near(drawing, 5, 50, 0x0000ff80, 1);
    assert_pixel_near(drawing, 50, 50, 0xff000080, 1);
}

static void blends_up_to_an_isolated_group(void **state)
{
    (void)state;
#define BLUE_SCREEN ALL "fill='blue' style='mix-blend-mode:screen'/>"
    assert_pixel(draw(SVG(ALL "fill='red'/><g>" BLUE_SCREEN "</g>")), 5, 5, 0xff00ffff);
    assert_pixel(draw(SVG(ALL "fill='red'/><g style='isolation:isolate'>" BLUE_SCREEN "</g>")), 5,
                 5, BLUE);
}

static void reads_the_background(void **state)
{
    (void)state;
    assert_draws_as(
        SVG("<filter id='f' filterUnits='userSpaceOnUse'><feOffset in='BackgroundImage' dx='10'/>"
            "</filter><path d='M0 0h9v9H0z'/><g enable-background='new'><path d='M20 "
            "20h20v40H20z'/>"
            "<g transform='scale(2)'><g filter='url(#f)'/></g></g>"),
        SVG("<path d='M0 0h9v9H0zM20 20h40v40H20z'/>"));
}

#define BLOCK "<rect width='40' height='40' "
#define RED_STOPS "<stop stop-color='red'/><stop offset='1' stop-color='red'/>"
#define assert_falls_back(server) \
    assert_pixel(draw(SVG(server BLOCK "fill='url(#s) lime'/>")), 20, 20, LIME)

static void falls_back_from_invalid_servers(void **state)
{
    (void)state;
    assert_falls_back("<linearGradient id='s' gradientTransform='scale(1 0)'>" RED_STOPS
                      "</linearGradient>");
    assert_falls_back("<radialGradient id='s' r='0' gradientTransform='scale(0)'>" RED_STOPS
                      "</radialGradient>");
    assert_falls_back("<pattern id='s' width='1' height='1' patternTransform='scale(0)'>" BLOCK
                      "/></pattern>");
    assert_falls_back("<pattern id='s' width='1' height='1' viewBox='0 0 0 0'>" BLOCK
                      "/></pattern>");
    assert_falls_back("<pattern id='s' width='1' height='1'/>");
    assert_falls_back("<text><linearGradient id='s'>" RED_STOPS "</linearGradient></text>");
    assert_falls_back(
        "<pattern id='s' href='#t' width='1' height='1'/><desc><g><pattern id='t'>" BLOCK
        "/></pattern></g></desc>");
}

static void draws_nothing_that_is_not_rendered(void **state)
{
    (void)state;
    assert_pixel(draw(SVG("<symbol id='s' display='none'>" BLOCK "/></symbol><use href='#s'/>")),
                 20, 20, CLEAR);
    const Drawing *drawing =
        draw(SVG("<use href='data:image/svg+xml,&lt;svg>&lt;circle r=\"99\"/>&lt;/svg>'/>"));
    assert_pixel(drawing, 20, 20, CLEAR);
    assert_warned(drawing, "data: URL");
    drawing = draw(SVG("<line><clipPath id='c'/></line>" BLOCK "clip-path='url(#c)'/>"));
    assert_pixel(drawing, 20, 20, BLACK);
    assert_warned(drawing, "inside <line> is ignored");
    drawing =
        draw(SVG("<clipPath id='c'><use href='#u'/></clipPath><defs><use id='u' href='#r'/>" BLOCK
                 "id='r'/></defs>" BLOCK "clip-path='url(#c)'/>"));
    assert_pixel(drawing, 20, 20, CLEAR);
}

static void paints_the_limit_of_equal_circles(void **state)
{
    (void)state;
#define EQUAL(spread)                                                                            \
    SVG("<radialGradient id='s' r='.3' fr='.3' spreadMethod='" spread                            \
        "'><stop stop-color='red'/><stop offset='.5' stop-color='blue'/></radialGradient>" BLOCK \
        "fill='url(#s)'/>")
    const Drawing *const padded = draw(EQUAL("pad"));
    assert_pixel(padded, 30, 20, RED);
    assert_pixel(padded, 33, 20, BLUE);
    assert_pixel_near(draw(EQUAL("repeat")), 20, 20, 0x4000bfffu, 1);
}

static void applies_effects_to_markers(void **state)
{
    (void)state;
#define LAYERS "<rect width='4' height='4' fill='red'/><rect width='2' height='4'/>"
#define EFFECT_DEFS                                                                                \
    "<clipPath id='c'><circle r='3'/></clipPath><filter id='f'><feOffset dx='-1'/></filter><mask " \
    "id='k'><rect width='3' height='2' fill='#888'/></mask>"
#define assert_marker_is_group(effect)                                                             \
    assert_draws_as(                                                                               \
        SVG(EFFECT_DEFS "<marker id='m' overflow='visible' " effect ">" LAYERS                     \
                        "</marker><path d='M20 20h1' stroke-width='10' marker-start='url(#m)'/>"), \
        SVG(EFFECT_DEFS "<g transform='translate(20 20) scale(10)' " effect ">" LAYERS "</g>"))
    assert_marker_is_group("opacity='.5'");
    assert_marker_is_group("clip-path='url(#c)'");
    assert_marker_is_group("mask='url(#k)'");
    assert_marker_is_group("filter='url(#f)'");
}

static void orients_markers_at_half_turns(void **state)
{
    (void)state;
#define NEEDLE(data)                                                                              \
    SVG("<marker id='m' orient='auto' overflow='visible'><path d='M5-2h10v4H5z'/></marker><path " \
        "fill='none' marker-mid='url(#m)' d='" data "'/>")
    assert_pixel(draw(NEEDLE("M20 50H50H30")), 50, 40, BLACK);
    assert_pixel(draw(NEEDLE("M80 50H50H70")), 50, 60, BLACK);
    assert_pixel(draw(NEEDLE("M50 20V50V30")), 60, 50, BLACK);
    assert_pixel(draw(NEEDLE("M50 80V50V70")), 40, 50, BLACK);
    assert_pixel(draw(NEEDLE("M20 80Q50 80 50 50Q50 80 80 80")), 60, 50, BLACK);
    assert_pixel(draw(NEEDLE("M80 80Q50 80 50 50Q50 80 20 80")), 40, 50, BLACK);
}

static void caps_arcs_of_zero_length(void **state)
{
    (void)state;
    assert_draws_as(SVG("<path d='M20 20a9 9 0 1 1 0 0' stroke='#000' stroke-width='40' "
                        "stroke-linecap='square'/>"),
                    SVG(BLOCK "/>"));
}

static void resolves_current_color_where_a_context_paint_is_used(void **state)
{
    (void)state;
    assert_pixel(draw(SVG("<defs>" BLOCK "id='r' color='lime' fill='context-fill'/></defs><use "
                          "href='#r' color='red' fill='currentColor'/>")),
                 20, 20, LIME);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lays_gradients_on_the_box),
        cmocka_unit_test(inherits_gradients_across_kinds),
        cmocka_unit_test(falls_back_where_a_server_cannot_paint),
        cmocka_unit_test(tiles_patterns),
        cmocka_unit_test(scales_dashes_to_path_length),
        cmocka_unit_test(keeps_strokes_from_scaling_in_each_copy),
        cmocka_unit_test(orders_fill_and_stroke),
        cmocka_unit_test(turns_and_cuts_markers),
        cmocka_unit_test(marks_only_the_ends_of_an_arc),
        cmocka_unit_test(takes_paint_from_the_context),
        cmocka_unit_test(clips_by_elements),
        cmocka_unit_test(clips_by_shapes),
        cmocka_unit_test(masks_by_css_gradients),
        cmocka_unit_test(masks_by_luminance_and_alpha),
        cmocka_unit_test(fades_an_element_as_a_whole),
        cmocka_unit_test(blends_up_to_an_isolated_group),
        cmocka_unit_test(reads_the_background),
        cmocka_unit_test(falls_back_from_invalid_servers),
        cmocka_unit_test(draws_nothing_that_is_not_rendered),
        cmocka_unit_test(paints_the_limit_of_equal_circles),
        cmocka_unit_test(applies_effects_to_markers),
        cmocka_unit_test(orients_markers_at_half_turns),
        cmocka_unit_test(caps_arcs_of_zero_length),
        cmocka_unit_test(resolves_current_color_where_a_context_paint_is_used),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
