/* Filter elements and functions: regions, wiring, units and invalid values. */
#include "support/svg.h"

#define SQUARE "<rect x='20' y='20' width='40' height='40' "
#define FILTERED(attributes, primitives)                               \
    SVG("<filter id='f' " attributes ">" primitives "</filter>" SQUARE \
        "fill='red' stroke='blue' stroke-width='0' filter='url(#f)'/>")
#define WHOLE "filterUnits='userSpaceOnUse' x='0' y='0' width='100' height='100' "
#define IN_SRGB "color-interpolation-filters='sRGB' "
#define RECT(x, y, width, height, fill) \
    "<rect x='" #x "' y='" #y "' width='" #width "' height='" #height "' fill='" #fill "'/>"
#define RED_SQUARE SVG(RECT(20, 20, 40, 40, red))

static void lays_out_regions_and_subregions(void **state)
{
    (void)state;
    assert_draws_as(FILTERED("", "<feFlood/>"), SVG(RECT(16, 16, 48, 48, black)));
    assert_draws_as(FILTERED("x='.5' width='25%'", "<feFlood y='30'/>"),
                    SVG(RECT(40, 30, 10, 34, black)));
    assert_draws_as(FILTERED("primitiveUnits='objectBoundingBox'",
                             "<feFlood x='0' width='.5'/><feOffset dx='.25'/>"),
                    SVG(RECT(30, 16, 10, 48, black)));
    assert_draws_as(
        FILTERED(WHOLE, "<feFlood x='5' y='5' width='5' height='9'/><feTile width='30'/>"),
        SVG(RECT(0, 0, 30, 100, black)));
}

static void inherits_through_href(void **state)
{
    (void)state;
    assert_draws_as(SVG("<filter id='a' x='0' width='2'><feFlood/></filter>"
                        "<filter id='f' href='#a' width='.5'/>" SQUARE "filter='url(#f)'/>"),
                    SVG(RECT(20, 16, 20, 48, black)));
}

static void wires_results_by_name(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(
        FILTERED(WHOLE, "<feFlood result='a'/><feOffset in='SourceAlpha' dx='20' result='a'/>"
                        "<feFlood flood-color='lime' width='30'/><feMerge><feMergeNode in='a'/>"
                        "<feMergeNode in='SourceGraphic'/><feMergeNode in='later'/></feMerge>"));
    assert_pixel(drawing, 25, 30, LIME);
    assert_pixel(drawing, 50, 30, RED);
    assert_pixel(drawing, 70, 30, BLACK);
    assert_pixel(drawing, 90, 30, CLEAR);
    assert_warned(drawing, "later");
}

static void takes_paints_elements_and_the_background(void **state)
{
    (void)state;
    assert_pixel(draw(FILTERED(WHOLE, "<feOffset in='FillPaint'/>")), 90, 90, RED);
    assert_pixel(draw(FILTERED(WHOLE, "<feOffset in='StrokePaint'/>")), 90, 90, BLUE);
    assert_draws_as(SVG("<defs><rect id='r' width='9' height='9'/></defs><filter id='f'>"
                        "<feImage href='#r' x='30'/></filter>" SQUARE "filter='url(#f)'/>"),
                    SVG(RECT(30, 16, 9, 9, black)));
    assert_draws_as(
        SVG("<filter id='f' " WHOLE "><feOffset in='BackgroundAlpha' dy='50'/></filter>"
            "<g enable-background='new'>" RECT(0, 0, 9, 9, red) "<g filter='url(#f)'/></g>"),
        SVG(RECT(0, 0, 9, 9, red) RECT(0, 50, 9, 9, black)));
}

#define HALVE_RED "<feComponentTransfer><feFuncR type='linear' slope='.5'/></feComponentTransfer>"

static void works_in_linear_light_unless_told(void **state)
{
    (void)state;
    assert_pixel(draw(FILTERED("", HALVE_RED)), 30, 30, 0xbc0000ffu);
    assert_pixel(draw(FILTERED(IN_SRGB, HALVE_RED)), 30, 30, 0x800000ffu);
}

static void turns_a_kernel_half_round(void **state)
{
    (void)state;
    assert_draws_as(FILTERED("", "<feConvolveMatrix order='5 3' kernelMatrix='"
                                 "7 0 0 0 0  0 0 0 0 0  0 0 0 0 0'/>"),
                    SVG(RECT(18, 19, 40, 40, red)));
    assert_draws_as(FILTERED("x='0' y='0' width='1' height='1'",
                             "<feGaussianBlur stdDeviation='4' edgeMode='duplicate'/>"),
                    RED_SQUARE);
}

static void lights_a_flat_surface(void **state)
{
    (void)state;
    assert_pixel_near(
        draw(FILTERED(IN_SRGB, "<feDiffuseLighting lighting-color='lime'>"
                               "<feDistantLight elevation='30'/></feDiffuseLighting>")),
        40, 40, 0x008000ffu, 1);
    const Drawing *const spot = draw(FILTERED(
        "primitiveUnits='objectBoundingBox'",
        "<feSpecularLighting><feSpotLight x='.25' y='.5' z='1' pointsAtX='.25' pointsAtY='.5' "
        "limitingConeAngle='20'/></feSpecularLighting>"));
    assert_pixel_near(spot, 30, 40, WHITE, 1);
    assert_pixel(spot, 46, 40, CLEAR);
}

static void turns_with_its_element(void **state)
{
    (void)state;
    assert_draws_as(SVG("<filter id='f' " WHOLE "><feOffset dx='10'/></filter>" SQUARE
                        "transform='rotate(90 50 50)' filter='url(#f)'/>"),
                    SVG(RECT(40, 30, 40, 40, black)));
}

#define STYLED(filter) SVG(SQUARE "fill='#f84' color='blue' style='filter:" filter "'/>")

static void applies_functions_in_order(void **state)
{
    (void)state;
    static const struct {
        const char *svg;
        uint32_t color;
    } cases[] = {
        {STYLED("brightness(.5)"), 0x804422ff},
        {STYLED("contrast(2)"), 0xff9009ff},
        {STYLED("grayscale(3)"), 0x9c9c9cff},
        {STYLED("hue-rotate(180deg)"), 0x3ab1f5ff},
        {STYLED("invert()"), 0x0077bbff},
        {STYLED("opacity(0)"), CLEAR},
        {STYLED("saturate(.5)"), 0xce9270ff},
        {STYLED("sepia(1)"), 0xdac297ff},
        {STYLED("brightness(0) invert(1)"), WHITE},
        {STYLED("invert(1) url(#no) brightness(0)"), BLACK},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        assert_pixel_near(draw(cases[i].svg), 30, 30, cases[i].color, 1);
    assert_draws_as(STYLED("drop-shadow(30px 5px)"),
                    SVG(RECT(50, 25, 40, 40, blue) SQUARE "fill='#f84'/>"));
    /* One deviation outside an edge, 16% is left. */
    assert_in_range(drawing_pixel(draw(STYLED("blur(4.5px)")), 64, 40) & 0xff, 39, 42);
}

static void confines_invalid_values(void **state)
{
    (void)state;
    assert_draws_as(FILTERED("", "<feGaussianBlur stdDeviation='-1'/>"), RED_SQUARE);
    assert_draws_as(FILTERED("", "<feColorMatrix values='0 0'/>"), RED_SQUARE);
    assert_warned(draw(FILTERED("", "<feOffset dx='1px'/>")), "dx");
    assert_pixel(draw(FILTERED("", "")), 30, 30, CLEAR);
    assert_pixel(draw(FILTERED("width='-1'", "<feFlood/>")), 30, 30, CLEAR);
    assert_pixel(draw(FILTERED("", "<feConvolveMatrix kernelMatrix='1'/>")), 30, 30, CLEAR);
    assert_warned(draw(SVG("<filter id='f'><feImage href='#g'/></filter>"
                           "<g id='g'>" SQUARE "filter='url(#f)'/></g>")),
                  "cycle");
}

#define VAST "filterUnits='userSpaceOnUse' x='-1e9' y='-1e9' width='2e9' height='2e9' "

static void affords_huge_regions_and_radii(void **state)
{
    (void)state;
    assert_pixel(draw(FILTERED(VAST, "<feMorphology operator='dilate' radius='1e30'/>")), 99, 0,
                 RED);
    assert_pixel(draw(FILTERED(VAST, "<feGaussianBlur stdDeviation='1e30'/>")), 30, 30, CLEAR);
    assert_pixel(draw(FILTERED(VAST, "<feFlood/><feGaussianBlur stdDeviation='1e5'/>")), 9, 9,
                 BLACK);
    assert_draws_as(FILTERED(VAST, "<feTurbulence baseFrequency='.1' numOctaves='1e9'/>"),
                    FILTERED(WHOLE, "<feTurbulence baseFrequency='.1' numOctaves='10'/>"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lays_out_regions_and_subregions),
        cmocka_unit_test(inherits_through_href),
        cmocka_unit_test(wires_results_by_name),
        cmocka_unit_test(takes_paints_elements_and_the_background),
        cmocka_unit_test(works_in_linear_light_unless_told),
        cmocka_unit_test(turns_a_kernel_half_round),
        cmocka_unit_test(lights_a_flat_surface),
        cmocka_unit_test(turns_with_its_element),
        cmocka_unit_test(applies_functions_in_order),
        cmocka_unit_test(confines_invalid_values),
        cmocka_unit_test(affords_huge_regions_and_radii),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
