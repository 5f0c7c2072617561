/* Each of the renderer's shortcuts and special cases draws the same picture as the general code. */
#include "support/svg.h"

#include <math.h>

#include "base/surface.h"
#include "paint/reduce.h"

#define STAR "M50 5L76 88L7 36H93L24 88Z"
#define FILLER "<rect width='100' height='100' clip-path='url(#c)'/>"
#define CLIPPED(clip) SVG("<clipPath id='c'>" clip "</clipPath>" FILLER)

static void shared_outlines_match_unshared_ones(void **state)
{
    (void)state;
    assert_draws_as(
        SVG("<defs><path id='p' d='" STAR "' stroke='red'/></defs><g transform='scale(.4)'>"
            "<use href='#p' x='.37' y='-20.61'/><use href='#p' x='190.1' y='90.9' "
            "stroke-width='5'/></g>"),
        SVG("<g transform='scale(.4)' stroke='red'><path transform='translate(.37 -20.61)' d='" STAR
            "'/>"
            "<path transform='translate(190.1 90.9)' stroke-width='5' d='" STAR "'/></g>"));
}

#define TURNED_STARS                                                                       \
    "<marker id='m' orient='auto' overflow='visible'><path transform='scale(.2)' d='" STAR \
    "'/></marker><path d='M9 9L30 20L50 60L70 40L80 70' fill='none' marker-mid='url(#m)'/>"

/* Markers in 20,000 directions, under a white square, fill the table of shared outlines. */
static void copies_are_drawn_once_no_more_can_be_shared(void **state)
{
    (void)state;
    char *svg;
    size_t length;
    FILE *const stream = open_memstream(&svg, &length);
    assert_non_null(stream);
    fputs("<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'><marker id='dot' "
          "orient='auto'><path d='M0 0H1L0 1'/></marker>"
          "<polyline fill='none' marker-mid='url(#dot)' points='",
          stream);
    for (int i = 0; i < 20000; i++)
        fprintf(stream, "%f %f ", 10 + cos(i), 10 + sin(i));
    fputs("'/><rect width='20' height='20' fill='#fff'/>" TURNED_STARS "</svg>", stream);
    assert_int_equal(fclose(stream), 0);
    assert_int_equal(
        drawings_distance(svg, SVG("<rect width='20' height='20' fill='#fff'/>" TURNED_STARS)), 0);
    free(svg);
}

static void clips_agree_however_they_are_done(void **state)
{
    (void)state;
    assert_draws_as(CLIPPED("<rect x='10' y='20' width='30' height='40'/>"),
                    SVG("<path d='M10 20h30v40h-30'/>"));
    assert_draws_as(CLIPPED("<rect x='10.5' y='20.25' width='30' height='40'/>"),
                    SVG("<path d='M10.5 20.25h30v40h-30'/>"));
    assert_draws_as(CLIPPED("<path d='" STAR "'/>"), SVG("<path d='" STAR "'/>"));
    assert_draws_as(CLIPPED("<path d='" STAR "'/><rect width='5' height='5'/>"),
                    SVG("<path d='" STAR "M0 0H5V5H0'/>"));
}

/* A viewport clips without isolating. Its edge is off the pixel grid here, and a layer for that
 * edge would hide the backdrop from the child that blends. */
static void a_child_blends_through_an_unaligned_viewport(void **state)
{
    (void)state;
    const Drawing *drawing =
        draw(SVG("<rect width='100' height='100' fill='yellow'/>"
                 "<svg x='10.3' y='10.3' width='50' height='50'><rect width='80' height='80' "
                 "fill='cyan' style='mix-blend-mode:multiply'/></svg>"));
    assert_pixel(drawing, 30, 30, LIME);
    assert_pixel(drawing, 70, 30, 0xffff00ff);
}

/* The same holds for `overflow` in a label. */
static void a_child_blends_through_an_unaligned_box(void **state)
{
    (void)state;
    const Drawing *drawing = draw(
        SVG("<foreignObject x='.3' y='.3' width='99' height='99'><div style='background:yellow'>"
            "<div style='overflow:hidden;width:50px;height:50px'>"
            "<svg width='80' height='80'><rect width='80' height='80' fill='cyan' "
            "style='mix-blend-mode:multiply'/></svg></div></div></foreignObject>"));
    assert_pixel(drawing, 30, 30, LIME);
    assert_pixel(drawing, 70, 30, 0xffff00ff);
}

static void opacity_applies_to_a_group_as_a_whole(void **state)
{
    (void)state;
    const Drawing *drawing =
        draw(SVG("<g opacity='.5'><g opacity='.5'><rect width='20' height='20'/></g></g>"
                 "<g opacity='.5'><g><rect y='50' width='20' height='20'/><rect y='60' width='20' "
                 "height='20'/></g></g>"));
    assert_pixel(drawing, 5, 5, 0x00000040);
    assert_pixel(drawing, 5, 65, 0x00000080);
}

static void a_huge_tile_stays_sharp(void **state)
{
    (void)state;
    assert_draws_as(
        SVG("<pattern id='p' x='50' y='50' width='1e5' height='1e5' patternUnits='userSpaceOnUse'>"
            "<path d='M0 0H30L0 30M1e5 1e5h-30l30 -30'/></pattern><rect width='100' height='100' "
            "fill='url(#p)'/>"),
        SVG("<path d='M50 50h30l-30 30M50 50h-30l30 -30'/>"));
}

static void a_hard_stop_falls_between_the_right_pixels(void **state)
{
    (void)state;
    const Drawing *drawing = draw(SVG(
        "<linearGradient id='g' x1='-950' x2='1050' gradientUnits='userSpaceOnUse'>"
        "<stop offset='.5' stop-color='red'/><stop offset='.5' stop-color='blue'/></linearGradient>"
        "<rect width='100' height='100' fill='url(#g)'/>"));
    assert_pixel(drawing, 49, 0, RED);
    assert_pixel(drawing, 50, 0, BLUE);
}

/* The alpha is the opacity times the width: 255 * 0.5 * 0.3. */
static void a_crisp_line_takes_one_pixel_a_step(void **state)
{
    (void)state;
    const Drawing *drawing = draw(SVG("<path d='M10 20L90 50' stroke='#000' stroke-width='.3' "
                                      "opacity='.5' shape-rendering='crispEdges'/>"));
    for (int x = 0; x < DRAWING_SIDE; x++) {
        uint32_t sum = 0;
        for (int y = 0; y < DRAWING_SIDE; y++)
            sum += drawing_pixel(drawing, x, y);
        assert_int_equal(sum, x >= 10 && x < 90 ? 38 : 0);
    }
}

static void a_region_far_into_a_huge_picture_is_drawn(void **state)
{
    (void)state;
    const char svg[] = SVG("<path d='M0 0L100 100H0Z'/>");
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), NULL, &document, NULL),
                     SPANVG_OK);
    uint8_t alpha[2][2] = {{0}};
    const spanvg_buffer buffer = {alpha, 2, 2, 2, SPANVG_FORMAT_A8};
    const spanvg_render_options options = {sizeof options,
                                           .transform = &(spanvg_matrix){1e6, 0, 0, 1e6, 0, 0},
                                           .left = 50000000, .top = 50000000};
    assert_int_equal(spanvg_document_render(document, &buffer, &options, NULL), SPANVG_OK);
    assert_memory_equal(alpha, ((uint8_t[]){128, 0, 255, 128}), 4);
    spanvg_document_destroy(document);
}

static void reduction_takes_the_mean_of_each_area(void **state)
{
    (void)state;
    Task task;
    task_init(&task, NULL);
    Pixel from[] = {0xff000000, 0xff0000f0, 0x00000000, 0xff000000, 0xff000000, 0x00000000}, to[2];
    assert_true(
        surface_reduce(&task, &(Surface){to, 2, {0, 0, 2, 1}}, &(Surface){from, 3, {0, 0, 3, 2}}));
    assert_int_equal(to[0], 0xff000028);
    assert_int_equal(to[1], 0x55000028);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shared_outlines_match_unshared_ones),
        cmocka_unit_test(copies_are_drawn_once_no_more_can_be_shared),
        cmocka_unit_test(clips_agree_however_they_are_done),
        cmocka_unit_test(a_child_blends_through_an_unaligned_viewport),
        cmocka_unit_test(a_child_blends_through_an_unaligned_box),
        cmocka_unit_test(opacity_applies_to_a_group_as_a_whole),
        cmocka_unit_test(a_huge_tile_stays_sharp),
        cmocka_unit_test(a_hard_stop_falls_between_the_right_pixels),
        cmocka_unit_test(a_crisp_line_takes_one_pixel_a_step),
        cmocka_unit_test(a_region_far_into_a_huge_picture_is_drawn),
        cmocka_unit_test(reduction_takes_the_mean_of_each_area),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
