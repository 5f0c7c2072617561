/* Images of one colour, with profiles that are made here. */
#include "decoding.h"

#include <jpeglib.h>
#include <lcms2.h>
#include <png.h>

/* Display P3's (200, 100, 50) in sRGB, by the matrices of CSS Color 4. */
#define P3_ORANGE 0xffd75d1f
/* Half of the light, in sRGB. */
#define LINEAR_HALF 0xffbcbcbc

static const uint8_t orange[] = {200, 100, 50};

static Slice save(cmsHPROFILE profile)
{
    static char bytes[1 << 16];
    cmsUInt32Number length = 0;
    assert_true(cmsSaveProfileToMem(profile, NULL, &length) && length <= sizeof bytes);
    assert_true(cmsSaveProfileToMem(profile, bytes, &length));
    cmsCloseProfile(profile);
    return (Slice){bytes, length};
}

static Slice display_p3(void)
{
    cmsToneCurve *const curve = cmsBuildParametricToneCurve(
        NULL, 4, (double[]){2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045});
    cmsHPROFILE profile =
        cmsCreateRGBProfile(&(cmsCIExyY){0.3127, 0.329, 1},
                            &(cmsCIExyYTRIPLE){{0.68, 0.32, 1}, {0.265, 0.69, 1}, {0.15, 0.06, 1}},
                            (cmsToneCurve *[]){curve, curve, curve});
    cmsFreeToneCurve(curve);
    return save(profile);
}

static Slice linear_grey(void)
{
    cmsToneCurve *const curve = cmsBuildGamma(NULL, 1);
    cmsHPROFILE profile = cmsCreateGrayProfile(cmsD50_xyY(), curve);
    cmsFreeToneCurve(curve);
    return save(profile);
}

/* Full cyan prints as a grey of lightness 50, and full black as black. */
static int print_greys(const cmsUInt16Number inks[], cmsUInt16Number lab[], void *user)
{
    (void)user;
    const double lightness = (100 - 50.0 * inks[0] / 0xffff) * (1 - inks[3] / 65535.0);
    cmsFloat2LabEncoded(lab, &(cmsCIELab){lightness, 0, 0});
    return true;
}

static Slice grey_press(void)
{
    cmsHPROFILE profile = cmsCreateProfilePlaceholder(NULL);
    cmsSetDeviceClass(profile, cmsSigOutputClass);
    cmsSetColorSpace(profile, cmsSigCmykData);
    cmsSetPCS(profile, cmsSigLabData);
    cmsSetProfileVersion(profile, 2.1);
    cmsPipeline *const pipeline = cmsPipelineAlloc(NULL, 4, 3);
    cmsStage *const table = cmsStageAllocCLut16bit(NULL, 2, 4, 3, NULL);
    cmsStageSampleCLut16bit(table, print_greys, NULL, 0);
    cmsPipelineInsertStage(pipeline, cmsAT_END, table);
    assert_true(cmsWriteTag(profile, cmsSigAToB0Tag, pipeline));
    cmsPipelineFree(pipeline);
    return save(profile);
}

static void png_append(png_structp png, png_bytep bytes, size_t length)
{
    (void)png;
    append(bytes, length);
}

static void make_png(int type, const uint8_t *color, Slice icc, const char *code_points)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    file.length = 0;
    png_set_write_fn(png, NULL, png_append, NULL);
    png_set_IHDR(png, info, 1, 1, 8, type, 0, 0, 0);
    if (icc.length)
        png_set_iCCP(png, info, "test", 0, (png_const_bytep)icc.data, (png_uint_32)icc.length);
    png_write_info(png, info);
    if (code_points)
        png_write_chunk(png, (png_const_bytep) "cICP", (png_const_bytep)code_points, 4);
    png_write_row(png, color);
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
}

static void make_jpeg(J_COLOR_SPACE space, int components, const uint8_t *color, Slice icc,
                      int side)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    uint8_t *bytes = file.bytes, row[4 * 512];
    unsigned long length = sizeof file.bytes;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &length);
    jpeg.image_width = jpeg.image_height = (JDIMENSION)side;
    jpeg.input_components = components;
    jpeg.in_color_space = space;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 100, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_icc_profile(&jpeg, (const JOCTET *)icc.data, (unsigned)icc.length);
    for (int i = 0; i < side * components; i++)
        row[i] = color[i % components];
    for (int y = 0; y < side; y++)
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    file.length = length;
}

static void assert_color(Pixel expected, int tolerance, int expected_warnings)
{
    assert_true(decode(file.length));
    assert_int_equal(warnings, expected_warnings);
    assert_pixel(image.box.x1 - 1, image.box.y1 - 1, expected, tolerance);
}

static void png_profiles(void **state)
{
    (void)state;
    make_png(PNG_COLOR_TYPE_RGB, orange, display_p3(), NULL);
    assert_color(P3_ORANGE, 1, 0);
    make_png(PNG_COLOR_TYPE_RGBA, (uint8_t[]){200, 100, 50, 51}, display_p3(), NULL);
    assert_color(0x332b1306, 1, 0);
    make_png(PNG_COLOR_TYPE_GRAY, (uint8_t[]){128}, linear_grey(), NULL);
    assert_color(LINEAR_HALF, 1, 0);
    make_png(PNG_COLOR_TYPE_RGB, orange, save(cmsCreate_sRGBProfile()), NULL);
    assert_color(0xffc86432, 0, 0);
}

static void code_points_take_precedence(void **state)
{
    (void)state;
    make_png(PNG_COLOR_TYPE_RGB, orange, save(cmsCreate_sRGBProfile()), "\14\15\0\1");
    assert_color(P3_ORANGE, 1, 0);
    make_png(PNG_COLOR_TYPE_RGB, orange, (Slice){0}, "\11\20\0\1"); /* HDR */
    assert_color(0xffc86432, 0, 1);
}

/* The larger side is converted through tables. */
static void jpeg_profiles(void **state)
{
    (void)state;
    for (int side = 8; side <= 128; side *= 16) {
        make_jpeg(JCS_RGB, 3, orange, display_p3(), side);
        assert_color(P3_ORANGE, 2, 0);
        make_jpeg(JCS_GRAYSCALE, 1, (uint8_t[]){128}, linear_grey(), side);
        assert_color(LINEAR_HALF, 1, 0);
        make_jpeg(JCS_CMYK, 4, (uint8_t[]){0, 255, 255, 255}, grey_press(), side);
        assert_color(0xff777777, 2, 0);
    }
}

static void an_unusable_profile_is_ignored_with_a_warning(void **state)
{
    (void)state;
    make_jpeg(JCS_RGB, 3, orange, grey_press(), 8);
    assert_color(0xffc86432, 1, 1);
    make_jpeg(JCS_RGB, 3, orange, (Slice){display_p3().data, 140}, 8);
    assert_color(0xffc86432, 1, 1);
}

static void a_deferred_image_applies_its_profile_and_warns_only_at_loading(void **state)
{
    (void)state;
    for (int is_damaged = 0; is_damaged < 2; is_damaged++) {
        const Slice icc = display_p3();
        make_jpeg(JCS_RGB, 3, orange, (Slice){icc.data, is_damaged ? 140 : icc.length}, 512);
        DeferredImage *const deferred = defer(file.length);
        assert_int_equal(warnings, is_damaged);
        ScaledImage scaled;
        Task drawing;
        task_init(&drawing, &(spanvg_monitor){sizeof(spanvg_monitor), .warning = count_warning});
        assert_true(deferred_image_decode(&drawing, deferred, 0.01, &scaled));
        assert_int_equal(warnings, is_damaged);
        image = scaled.surface;
        assert_pixel(63, 63, is_damaged ? 0xffc86432 : P3_ORANGE, 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(png_profiles),
        cmocka_unit_test(code_points_take_precedence),
        cmocka_unit_test(jpeg_profiles),
        cmocka_unit_test(an_unusable_profile_is_ignored_with_a_warning),
        cmocka_unit_test(a_deferred_image_applies_its_profile_and_warns_only_at_loading),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
