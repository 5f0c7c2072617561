/* Tests that thin lines keep their ink in patterns, in tangles and without antialiasing. */
#include "support/svg.h"

static char document[1 << 16];

static void append(const char *format, ...)
{
    const size_t used = strlen(document);
    va_list arguments;
    va_start(arguments, format);
    assert_in_range(vsnprintf(document + used, sizeof document - used, format, arguments), 1,
                    sizeof document - used - 1);
    va_end(arguments);
}

static void begin(void)
{
    document[0] = '\0';
    append("<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>");
}

static int row_ink(const Drawing *drawing, int y, int x0, int x1)
{
    int ink = 0;
    for (int x = x0; x < x1; x++)
        ink += drawing->pixels[y][x][3];
    return ink;
}

/* Returns how far a hatched square is from the same lines drawn one by one. */
static int hatch_error(double step, double width, const char *transform)
{
    static char pattern[1024];
    begin();
    append("<pattern id='p' patternUnits='userSpaceOnUse' width='%g' height='9' "
           "patternTransform='%s'><rect width='%g' height='9'/></pattern>"
           "<rect width='400' height='400' fill='url(#p)'/></svg>",
           step, transform, width);
    memcpy(pattern, document, sizeof pattern);
    begin();
    append("<path transform='%s' d='", transform);
    for (int i = (int)(-200 / step); i < 200 / step; i++)
        append("M%f -300h%gv600h%gz", i * step, width, -width);
    append("'/></svg>");
    return drawings_distance(pattern, document);
}

static void hatching_has_the_area_of_its_lines(void **state)
{
    (void)state;
    assert_in_range(hatch_error(6.137, 0.5, "scale(1)"), 0, 3);
    assert_in_range(hatch_error(5.61, 0.2, "rotate(90) translate(.3)"), 0, 3);
    assert_in_range(hatch_error(0.37, 0.1, "scale(-1 1)"), 0, 4);
    assert_in_range(hatch_error(6.137, 0.5, "rotate(45)"), 0, 7);
    assert_in_range(hatch_error(7, 0.3, "rotate(-20) skewX(10)"), 0, 7);
}

/* Every fifth tile starts on a whole pixel, so five texels to a pixel lose nothing. */
static void a_tile_of_a_simple_fraction_is_exact(void **state)
{
    (void)state;
    assert_in_range(hatch_error(4.8, 0.33, "translate(.2)"), 0, 1);
}

static void a_pattern_of_one_colour_has_no_seams(void **state)
{
    (void)state;
    assert_draws_as(SVG("<pattern id='p' patternUnits='userSpaceOnUse' width='7.31' height='3.17'"
                        " patternTransform='rotate(30)'><rect width='9' height='9' fill='teal'/>"
                        "</pattern><rect width='100' height='100' fill='url(#p)'/>"),
                    SVG("<rect width='100' height='100' fill='teal'/>"));
}

/* The graph paper is too tangled for the sweep. Its lines are thinner than the samples' spacing. */
static void a_tangle_keeps_its_thin_lines(void **state)
{
    (void)state;
    static const char *const rules[] = {"nonzero", "evenodd"};
    for (int rule = 0; rule < 2; rule++) {
        begin();
        append("<path fill-rule='%s' d='", rules[rule]);
        for (int i = 0; i < 600; i++)
            append("M%f 0v600h.04V0zM0 %fh600v-.04H0z", i * 1.003 + 0.3, i * 1.003 + 10.4);
        append("'/></svg>");
        const Drawing *const drawing = draw(document);
        for (int i = 0; i < 90; i++) {
            assert_pixel_near(drawing, i, 2, 10, 0);
            assert_pixel_near(drawing, i, 10 + i, 20, 1);
        }
    }
}

static void a_thin_crisp_stroke_is_paler(void **state)
{
    (void)state;
    const Drawing *const drawing =
        draw(SVG("<g stroke='#000' shape-rendering='crispEdges'>"
                 "<path d='M10.3 0v99' stroke-width='.2'/><path d='M20.3 0v99'/>"
                 "<path d='M15.2 0v49' stroke-width='.2' transform='scale(2)'/></g>"));
    assert_pixel(drawing, 10, 50, 51);
    assert_pixel(drawing, 20, 50, BLACK);
    assert_pixel(drawing, 30, 50, 102);
    assert_int_equal(row_ink(drawing, 50, 0, DRAWING_SIDE), 51 + 255 + 102);
}

static void an_inkscape_hairline_is_one_pixel_wide(void **state)
{
    (void)state;
    static const char svg[] =
        SVG("<path d='M1 0v30' transform='scale(3)' stroke='#000' stroke-width='7' "
            "style='-inkscape-stroke:hairline'/>");
    spanvg_document *loaded;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), NULL, &loaded, NULL), SPANVG_OK);
    static const double scales[] = {0.25, 1, 9.1};
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        static Drawing drawing;
        memset(&drawing, 0, sizeof drawing);
        const spanvg_buffer buffer = {drawing.pixels, DRAWING_SIDE, DRAWING_SIDE,
                                      sizeof drawing.pixels[0], SPANVG_FORMAT_RGBA};
        const spanvg_matrix scale = {scales[i], 0, 0, scales[i], 0, 0};
        const spanvg_render_options options = {sizeof options, .transform = &scale};
        assert_int_equal(spanvg_document_render(loaded, &buffer, &options, NULL), SPANVG_OK);
        assert_in_range(row_ink(&drawing, 5, 0, DRAWING_SIDE), 254, 256);
    }
    spanvg_document_destroy(loaded);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hatching_has_the_area_of_its_lines),
        cmocka_unit_test(a_tile_of_a_simple_fraction_is_exact),
        cmocka_unit_test(a_pattern_of_one_colour_has_no_seams),
        cmocka_unit_test(a_tangle_keeps_its_thin_lines),
        cmocka_unit_test(a_thin_crisp_stroke_is_paler),
        cmocka_unit_test(an_inkscape_hairline_is_one_pixel_wide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
