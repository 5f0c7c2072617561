/* Sizes, viewports, references, shapes and transforms. */
#include "support/svg.h"

#define SQUARE SVG("<path d='M20 20h40v40H20z'/>")

static spanvg_document *load(const char *svg, double viewport_width, double viewport_height)
{
    const spanvg_load_options options = {sizeof options, .viewport_width = viewport_width,
                                         .viewport_height = viewport_height};
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL),
                     SPANVG_OK);
    return document;
}

static void assert_size(spanvg_document *document, double width, double height)
{
    spanvg_point size;
    spanvg_document_get_size(document, &size.x, &size.y);
    spanvg_document_destroy(document);
    assert_near(size.x, width, 1e-9);
    assert_near(size.y, height, 1e-9);
}

static void sizes_the_root(void **state)
{
    (void)state;
    assert_size(load("<svg width='1in' height='30'/>", 500, 500), 96, 30);
    assert_size(load("<svg viewBox='5 5 40 20'/>", 0, 0), 40, 20);
    assert_size(load("<svg width='80' viewBox='0 0 40 20'/>", 0, 0), 80, 40);
    assert_size(load("<svg width='50%' viewBox='0 0 40 20'/>", 300, 200), 150, 200);
    assert_size(load("<svg><circle cx='30' cy='20' r='10'/></svg>", 0, 0), 40, 30);
    assert_size(load("<svg/>", 0, 0), 300, 150);
    assert_size(load("<svg width='0' height='0'/>", 0, 0), 1, 1);
}

static void gives_a_root_with_one_length_the_shape_of_the_viewport(void **state)
{
    (void)state;
    assert_size(load("<svg width='100%' height='50' viewBox='0 0 9 9'/>", 400, 200), 100, 50);
    assert_size(load("<svg width='50' height='auto' viewBox='0 0 9 9'/>", 400, 200), 50, 25);
}

static void sizes_inner_viewports_by_attributes_alone(void **state)
{
    (void)state;
    assert_draws_as(SVG("<svg x='20' y='20' width='40' height='40' style='width:9px;height:9px'>"
                        "<circle r='99'/></svg>"),
                    SQUARE);
    assert_draws_as(SVG("<style>use, symbol {width: 9px; height: 9px}</style>"
                        "<symbol id='s' height='40'><circle r='99'/></symbol>"
                        "<use href='#s' x='20' y='20' width='40'/>"),
                    SQUARE);
}

static void gives_bounds_by_id(void **state)
{
    (void)state;
    spanvg_document *const document =
        load(SVG("<g transform='scale(2)'><rect id='a' x='5' y='6' width='10' height='20'"
                 " stroke='red' stroke-width='2'/></g>"),
             0, 0);
    spanvg_rect box, ink;
    assert_int_equal(spanvg_document_get_bounds(document, "a", &box, &ink), SPANVG_OK);
    assert_memory_equal(&box, &((spanvg_rect){10, 12, 20, 40}), sizeof box);
    assert_memory_equal(&ink, &((spanvg_rect){8, 10, 24, 44}), sizeof ink);
    assert_int_equal(spanvg_document_get_bounds(document, "b", &box, NULL), SPANVG_ERROR_NOT_FOUND);
    spanvg_document_destroy(document);
}

static void draws_basic_shapes(void **state)
{
    (void)state;
    assert_draws_as(SVG("<rect x='20%' y='20' width='40' height='40%'/>"), SQUARE);
    assert_draws_as(SVG("<polygon points='20,20 60,20 60,60 20,60 7'/>"), SQUARE);
    assert_draws_as(SVG("<line x1='20' y1='40' x2='60' y2='40' stroke='#000' stroke-width='40'/>"),
                    SQUARE);
    assert_draws_as(SVG("<rect x='20' y='20' width='40' height='40' ry='99'/>"),
                    SVG("<circle cx='40' cy='40' r='20'/>"));
    assert_draws_as(SVG("<ellipse cx='40' cy='40' rx='20'/>"),
                    SVG("<path d='M60 40a20 20 0 0 1-40 0a20 20 0 0 1 40 0'/>"));
    assert_warned(draw(SVG("<path d='M0 0L5'/>")), "error in its data");
}

static void fits_and_cuts_viewports(void **state)
{
    (void)state;
    assert_draws_as(SVG("<svg x='20' y='20' width='40' height='40'><circle r='99'/></svg>"),
                    SQUARE);
    assert_draws_as(SVG("<svg y='20' width='60' height='40' viewBox='0 0 1 1'"
                        " preserveAspectRatio='xMaxYMin'><rect width='100%' height='1'/></svg>"),
                    SQUARE);
    assert_draws_as(
        SVG("<svg x='20' y='20' width='40' height='10' viewBox='0 0 1 1' overflow='visible'"
            " preserveAspectRatio='xMinYMin slice'><rect width='1' height='1'/></svg>"),
        SQUARE);
    assert_pixel(draw(SVG("<svg viewBox='0 0 0 9'><circle r='99'/></svg>")), 0, 0, CLEAR);
}

static void copies_inherit_from_use(void **state)
{
    (void)state;
    const Drawing *const drawing =
        draw(SVG("<symbol id='s' viewBox='0 0 1 1'><rect width='1' height='1'/></symbol>"
                 "<use href='#s' width='10' height='10' fill='red'/>"
                 "<use href='#s' x='20' width='30' height='30' fill='red'/>"
                 "<use href='#s' x='60' width='10' height='10' fill='blue'/>"));
    assert_pixel(drawing, 5, 5, RED);
    assert_pixel(drawing, 15, 5, CLEAR);
    assert_pixel(drawing, 45, 25, RED);
    assert_pixel(drawing, 65, 5, BLUE);
}

static void aligns_the_reference_point_of_a_symbol(void **state)
{
    (void)state;
    assert_draws_as(SVG("<symbol id='s' viewBox='0 0 4 4' refX='center' refY='1'><rect width='4' "
                        "height='4'/></symbol>"
                        "<use href='#s' x='40' y='30' width='40' height='40'/>"),
                    SQUARE);
    assert_draws_as(
        SVG("<symbol id='s' viewBox='2 2 4 4' refX='3'><rect width='9' height='9'/></symbol>"
            "<use href='#s' x='30' y='20' width='40' height='40'/>"),
        SQUARE);
}

static spanvg_rect sprite_ink(const char *svg, const char *id)
{
    const spanvg_load_options options = {sizeof options, .id = id};
    spanvg_document *document;
    spanvg_rect ink;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL),
                     SPANVG_OK);
    assert_int_equal(spanvg_document_get_bounds(document, id, NULL, &ink), SPANVG_OK);
    spanvg_document_destroy(document);
    return ink;
}

static void finds_sprites_that_are_not_drawn(void **state)
{
    (void)state;
    const char *const hidden =
        "<svg width='0' height='0' display='none'><symbol id='s' viewBox='0 0 8 8' width='16'>"
        "<rect x='1' width='3' height='99'/></symbol></svg>";
    const char *const scaled = "<svg width='20' height='20' viewBox='0 0 10 10'><defs><rect id='r' "
                               "x='1' width='50%' height='3'/></defs></svg>";
    const spanvg_rect inks[] = {sprite_ink(hidden, "s"), sprite_ink(scaled, "r")};
    const spanvg_rect expected[] = {{2, 0, 6, 16}, {2, 0, 10, 6}};
    assert_memory_equal(inks, expected, sizeof inks);
}

static void cuts_cycles_of_use(void **state)
{
    (void)state;
    const char *const cycle =
        SVG("<g id='g'><path d='M20 20h40v40H20z'/><use href='#g' x='9'/></g>");
    assert_draws_as(cycle, SQUARE);
    assert_warned(draw(cycle), "refers to itself");
    assert_warned(draw(SVG("<use href='#nothing'/>")), "#nothing");
}

static void says_what_it_skips(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(SVG("<blink/><script/><circle r='9'><set/></circle>"));
    assert_pixel(drawing, 1, 1, BLACK);
    assert_warned(drawing, "<blink>");
    assert_warned(drawing, "scripts");
    assert_warned(drawing, "<set> has no attributeName");
}

static void switches_by_conditions(void **state)
{
    (void)state;
    const char *const svg =
        SVG("<switch><desc/><circle r='9' fill='red' requiredExtensions='urn:x'/>"
            "<circle r='9' fill='lime' systemLanguage='fr, de-CH'/>"
            "<circle r='9' fill='blue'/></switch>");
    assert_pixel(draw(svg), 1, 1, BLUE);
    assert_pixel(draw_with(svg, (spanvg_load_options){.languages = "it, de;q=0.5"}), 1, 1, LIME);
}

static void transforms_about_a_box(void **state)
{
    (void)state;
    assert_draws_as(
        SVG("<g transform='scale(2)' style='transform-box:fill-box;transform-origin:center'>"
            "<rect x='30' y='30' width='20' height='20'/></g>"),
        SQUARE);
    assert_draws_as(SVG("<rect x='40' y='40' width='40' height='40' transform='rotate(180)'"
                        " transform-origin='center'/>"),
                    SQUARE);
}

static void hides_and_shows(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(
        SVG("<g visibility='hidden'><circle r='9'/><circle cx='50' r='9' visibility='visible'/></g>"
            "<g display='none'><circle cy='50' r='9' display='inline'/></g>"));
    assert_pixel(drawing, 1, 1, CLEAR);
    assert_pixel(drawing, 50, 1, BLACK);
    assert_pixel(drawing, 1, 50, CLEAR);
}

static void paints_the_background_of_the_root(void **state)
{
    (void)state;
    assert_pixel(
        draw("<svg width='100' height='100' viewBox='0 0 9 1' style='background-color:red'/>"), 99,
        99, RED);
}

static void keeps_svg_images_as_vectors(void **state)
{
    (void)state;
    assert_draws_as(SVG("<image x='20' y='20' width='40' href='data:image/svg+xml,"
                        "%3Csvg viewBox=\"0 0 1 1\"%3E%3Ccircle r=\"9\"/%3E%3C/svg%3E'/>"),
                    SQUARE);
    assert_draws_as(SVG("<image width='100' height='100' href='data:image/svg+xml,"
                        "%3Csvg viewBox=\"0 0 1 1\"%3E%3Cview id=\"v\" viewBox=\"0 0 10 10\"/%3E"
                        "%3Cpath d=\"M2 2h4v4H2z\"/%3E%3C/svg%3E#v'/>"),
                    SQUARE);
}

static void lets_an_svg_image_place_its_own_view_box(void **state)
{
    (void)state;
    assert_draws_as(SVG("<image y='20' width='60' height='40' href='data:image/svg+xml,"
                        "%3Csvg viewBox=\"0 0 1 1\" preserveAspectRatio=\"xMaxYMin\"%3E"
                        "%3Crect width=\"1\" height=\"1\"/%3E%3C/svg%3E'/>"),
                    SQUARE);
}

static void measures_an_svg_image_by_its_own_box(void **state)
{
    (void)state;
#define IMAGE(box)                                                                                \
    "<image " box " href='data:image/svg+xml,%3Csvg%3E%3Crect width=\"50vw\" height=\"25vh\"/%3E" \
    "%3Cstyle%3E@media (min-width: 50px) {rect {fill: blue}}%3C/style%3E%3C/svg%3E'/>"
    assert_draws_as(SVG(IMAGE("width='40' height='40'") IMAGE("y='50' width='80' height='20'")),
                    SVG("<path d='M0 0h20v10H0z'/><path d='M0 50h40v5H0z' fill='blue'/>"));
}

static void fits_raster_images(void **state)
{
    (void)state;
    /* A red pixel and then a blue one. */
    const Drawing *const drawing = draw(SVG(
        "<image width='100' height='100' image-rendering='pixelated' href='data:image/png;base64,"
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAIAAAB7QOjdAAAADUlEQVR4nGP4zwAE/wEHAAH/"
        "4iOeWQAAAABJRU5ErkJggg=='/>"));
    assert_pixel(drawing, 49, 25, RED);
    assert_pixel(drawing, 50, 74, BLUE);
    assert_pixel(drawing, 50, 24, CLEAR);
}

/* The second and third share a path, and the clip and the transform need their true boxes. */
static void keeps_equal_dots_in_their_places(void **state)
{
    (void)state;
#define DOTS(between)                                                                   \
    SVG("<g stroke='red' stroke-width='3'><circle cx='20' cy='20' r='12'/>" between     \
        "<circle cx='60.3' cy='20' r='12' style='clip-path:inset(0 50% 0 0)'/>" between \
        "<circle cx='30' cy='70' r='12' style='transform-box:view-box;rotate:9deg'/></g>")
    assert_draws_as(DOTS(""), DOTS("<circle r='1' visibility='hidden'/>"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_the_root),
        cmocka_unit_test(gives_a_root_with_one_length_the_shape_of_the_viewport),
        cmocka_unit_test(sizes_inner_viewports_by_attributes_alone),
        cmocka_unit_test(gives_bounds_by_id),
        cmocka_unit_test(draws_basic_shapes),
        cmocka_unit_test(keeps_equal_dots_in_their_places),
        cmocka_unit_test(fits_and_cuts_viewports),
        cmocka_unit_test(copies_inherit_from_use),
        cmocka_unit_test(aligns_the_reference_point_of_a_symbol),
        cmocka_unit_test(finds_sprites_that_are_not_drawn),
        cmocka_unit_test(cuts_cycles_of_use),
        cmocka_unit_test(says_what_it_skips),
        cmocka_unit_test(switches_by_conditions),
        cmocka_unit_test(transforms_about_a_box),
        cmocka_unit_test(hides_and_shows),
        cmocka_unit_test(paints_the_background_of_the_root),
        cmocka_unit_test(keeps_svg_images_as_vectors),
        cmocka_unit_test(lets_an_svg_image_place_its_own_view_box),
        cmocka_unit_test(measures_an_svg_image_by_its_own_box),
        cmocka_unit_test(fits_raster_images),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
