/* Colour profiles that a document names, and compositing in linear light. Half of full intensity in
 * linear light is 188 in sRGB. */
#include "config.h"
#include "support/svg.h"

#define HALF_LIGHT 0xbcbcbcffu

static void composites_in_linear_light(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(
        SVG("<rect width='100' height='100'/><g fill='#fff' color-interpolation='linearRGB'>"
            "<rect width='10' height='10' fill-opacity='.5'/>"
            "<g opacity='.5'><rect x='20' width='10' height='10'/></g>"
            "<rect x='40' width='10' height='10' opacity='.5' color-interpolation='sRGB'/></g>"));
    assert_pixel_near(drawing, 5, 5, HALF_LIGHT, 1);
    assert_pixel_near(drawing, 25, 5, HALF_LIGHT, 1);
    assert_pixel_near(drawing, 45, 5, 0x808080ffu, 1);
}

static void falls_back_from_a_profile_that_is_not_there(void **state)
{
    (void)state;
    const Drawing *const drawing =
        draw(SVG("<rect width='10' height='10' fill='lime icc-color(absent, 1, 0, 0)'/>"));
    assert_pixel(drawing, 5, 5, LIME);
    assert_warned(drawing, "no color-profile named \"absent\"");
}

#if HAVE_LCMS
#include <lcms2.h>

/* Supplies any file as a profile with sRGB's primaries and a gamma of 1. */
static bool read_linear_profile(void *user, const char *path, const void **data, size_t *length)
{
    (void)user, (void)path;
    static char bytes[4096];
    const cmsCIExyY white = {0.3127, 0.3290, 1};
    const cmsCIExyYTRIPLE primaries = {{0.64, 0.33, 1}, {0.30, 0.60, 1}, {0.15, 0.06, 1}};
    cmsToneCurve *const curve = cmsBuildGamma(NULL, 1);
    const cmsHPROFILE profile =
        cmsCreateRGBProfile(&white, &primaries, (cmsToneCurve *[]){curve, curve, curve});
    cmsUInt32Number size = sizeof bytes;
    assert_true(cmsSaveProfileToMem(profile, bytes, &size));
    cmsCloseProfile(profile);
    cmsFreeToneCurve(curve);
    *data = bytes;
    *length = size;
    return true;
}

/* One pixel of grey 128. */
#define GREY_IMAGE           \
    "data:image/png;base64," \
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNoaGgAAAMEAYFL09IQAAAAAElFTkSuQmCC"

static void applies_a_named_profile_to_colours_and_images(void **state)
{
    (void)state;
    const Drawing *const drawing = draw_with(
        SVG("<color-profile name='linear' href='linear.icc'/>"
            "<rect width='10' height='10' fill='red icc-color(linear, .5, .5, .5)'/>"
            "<image x='20' width='10' height='10' color-profile='linear' href='" GREY_IMAGE "'/>"
            "<image x='40' width='10' height='10' href='" GREY_IMAGE "'/>"),
        (spanvg_load_options){.read_file = read_linear_profile});
    assert_pixel_near(drawing, 5, 5, HALF_LIGHT, 1);
    assert_pixel_near(drawing, 25, 5, HALF_LIGHT, 1);
    assert_pixel(drawing, 45, 5, 0x808080ffu);
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(composites_in_linear_light),
        cmocka_unit_test(falls_back_from_a_profile_that_is_not_there),
#if HAVE_LCMS
        cmocka_unit_test(applies_a_named_profile_to_colours_and_images),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
