#include "base/util.h"
#include "support/random.h"
#include "support/svg.h"

/* Two triangles that make a square, with their long side shared. */
#define UPPER "d='M10.3 10.6H90.2V80.7Z'"
#define LOWER "d='M10.3 10.6L90.2 80.7H10.3Z'"
#define SQUARE "d='M10.3 10.6H90.2V80.7H10.3Z'"
#define BLOB "d='M20.2 10.4C140 0 90 130 30.7 80.1Z'"
#define RAMP                                                      \
    "<linearGradient id='g' gradientUnits='userSpaceOnUse'>"      \
    "<stop stop-color='red'/><stop offset='1' stop-color='blue' " \
    "stop-opacity='.5'/></linearGradient>"
#define PAPER "<rect width='100' height='100' fill='lime'/>"

typedef struct Picture {
    uint8_t bytes[DRAWING_SIDE * DRAWING_SIDE * 4];
} Picture;

static void render(Picture *picture, const char *svg, spanvg_antialias antialias)
{
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), NULL, &document, NULL),
                     SPANVG_OK);
    const spanvg_buffer buffer = {picture->bytes, DRAWING_SIDE, DRAWING_SIDE, 4 * DRAWING_SIDE,
                                  SPANVG_FORMAT_ARGB32};
    const spanvg_render_options options = {sizeof options, .background = &(spanvg_color){0},
                                           .antialias = antialias};
    assert_int_equal(spanvg_document_render(document, &buffer, &options, NULL), SPANVG_OK);
    spanvg_document_destroy(document);
}

/* The worst difference between `svg` in a mode and `whole` in exact mode. */
static int distance(const char *svg, spanvg_antialias antialias, const char *whole)
{
    static Picture actual, expected;
    render(&actual, svg, antialias);
    render(&expected, whole, SPANVG_ANTIALIAS_EXACT);
    int worst = 0;
    for (size_t i = 0; i < sizeof actual.bytes; i++)
        worst = MAX(worst, abs(actual.bytes[i] - expected.bytes[i]));
    return worst;
}

static void parts_draw_as_their_whole(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {SVG("<path " UPPER "/><path " LOWER "/>"), SVG("<path " SQUARE "/>")},
        {SVG(PAPER "<g fill-opacity='.7'><path " UPPER "/><path " LOWER "/></g>"),
         SVG(PAPER "<path fill-opacity='.7' " SQUARE "/>")},
        {SVG(RAMP PAPER "<g fill='url(#g)'><path " UPPER "/><path " LOWER "/></g>"),
         SVG(RAMP PAPER "<path fill='url(#g)' " SQUARE "/>")},
        {SVG(PAPER "<g opacity='.8'><path " UPPER "/><path " LOWER "/></g>"),
         SVG(PAPER "<path opacity='.8' " SQUARE "/>")},
        {SVG("<clipPath id='a'><path " UPPER "/></clipPath><clipPath id='b'><path " LOWER
             "/></clipPath>"
             "<rect width='100' height='100' clip-path='url(#a)'/><rect width='100' height='100' "
             "clip-path='url(#b)'/>"),
         SVG("<path " SQUARE "/>")},
        {SVG("<g stroke='red' stroke-width='9'><path d='M10 21H90'/><path d='M10 30H90'/></g>"),
         SVG("<path fill='red' d='M10 16.5H90V34.5H10'/>")},
        {SVG("<path id='p' d='M10 10h20.4l9 30h-20.4z'/><use href='#p' x='20.4'/><use href='#p' "
             "x='40.8'/>"),
         SVG("<path d='M10 10h61.2l9 30h-61.2z'/>")},
        {SVG("<path " UPPER "/><rect width='100' height='100' fill='red' opacity='.5'/><path " UPPER
             "/><path " LOWER "/>"),
         SVG("<rect width='100' height='100' fill='red' opacity='.5'/><path " SQUARE "/>")},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        /* The last case has a hidden edge, whose overlap only 32 samples judge. */
        assert_in_range(distance(cases[i][0], SPANVG_ANTIALIAS_SEAMLESS, cases[i][1]), 0,
                        i < 7 ? 3 : 16);
        assert_in_range(distance(cases[i][0], SPANVG_ANTIALIAS_EXACT, cases[i][1]), 20, 255);
    }
}

static void a_covered_twin_leaves_no_halo(void **state)
{
    (void)state;
    const char *stacked = SVG("<path fill='red' " BLOB "/><path fill='blue' " BLOB "/>");
    const char *single = SVG("<path fill='blue' " BLOB "/>");
    assert_in_range(distance(stacked, SPANVG_ANTIALIAS_SEAMLESS, single), 0, 5);
    assert_in_range(distance(stacked, SPANVG_ANTIALIAS_EXACT, single), 60, 255);
}

static void a_lone_shape_is_exact(void **state)
{
    (void)state;
    const char *svg = SVG(PAPER "<path fill-opacity='.6' " BLOB "/>");
    assert_int_equal(distance(svg, SPANVG_ANTIALIAS_SEAMLESS, svg), 0);
}

static void a_fan_of_slivers_is_solid(void **state)
{
    (void)state;
    static char svg[16384];
    Random random = {9};
    char *end =
        svg + sprintf(svg, "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>");
    for (int x = -300, next; x < 400; x = next) {
        next = x + random_int(&random, 1, 40);
        end += sprintf(end, "<path d='M50.3 -20L%d 100H%d'/>", x, next);
    }
    sprintf(end, "</svg>");
    assert_in_range(
        distance(svg, SPANVG_ANTIALIAS_SEAMLESS, SVG("<rect width='100' height='100'/>")), 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_draw_as_their_whole),
        cmocka_unit_test(a_covered_twin_leaves_no_halo),
        cmocka_unit_test(a_lone_shape_is_exact),
        cmocka_unit_test(a_fan_of_slivers_is_solid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
