/* The files are made here by the formats' own libraries. */
#include "decoding.h"

#include <png.h>
#include <stdlib.h>

#include "base/base64.h"

#if HAVE_JPEG
#include <jpeglib.h>
#endif
#if HAVE_GIF
#include <gif_lib.h>
#endif
#if HAVE_WEBP
#include <webp/encode.h>
#endif

enum { WIDTH = 32, HEIGHT = 16 };

static void png_append(png_structp png, png_bytep bytes, size_t length)
{
    (void)png;
    append(bytes, length);
}

typedef struct PngKind {
    int type, depth;
    uint8_t byte; /* the value of every data byte */
    Pixel expected;
    double gamma;
} PngKind;

static void make_png(PngKind kind, int interlace, uint32_t height)
{
    static const png_color palette[] = {{0, 0, 0}, {255, 102, 0}};
    static const png_byte opacities[] = {255, 153};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    file.length = 0;
    png_set_write_fn(png, NULL, png_append, NULL);
    png_set_user_limits(png, WIDTH, height);
    png_set_IHDR(png, info, WIDTH, height, kind.depth, kind.type, interlace, 0, 0);
    if (kind.type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, palette, 2);
        png_set_tRNS(png, info, opacities, 2, NULL);
    }
    if (kind.gamma != 0)
        png_set_gAMA(png, info, kind.gamma);
    png_write_info(png, info);
    uint8_t row[WIDTH * 8];
    memset(row, kind.byte, sizeof row);
    for (int i = png_set_interlace_handling(png) * HEIGHT; i > 0; i--)
        png_write_row(png, row);
    if (height == HEIGHT)
        png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
}

static void png_of_every_depth(void **state)
{
    (void)state;
    static const PngKind kinds[] = {
        {PNG_COLOR_TYPE_GRAY, 1, 0xff, 0xffffffff, 0},
        {PNG_COLOR_TYPE_GRAY, 2, 0x55, 0xff555555, 0},
        {PNG_COLOR_TYPE_GRAY, 4, 0x33, 0xff333333, 0},
        {PNG_COLOR_TYPE_GRAY, 16, 0x80, 0xff808080, 0},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, 0x80, 0x80404040, 0},
        {PNG_COLOR_TYPE_PALETTE, 1, 0xff, 0x99993d00, 0},
        {PNG_COLOR_TYPE_PALETTE, 8, 0x01, 0x99993d00, 0},
        {PNG_COLOR_TYPE_RGBA, 16, 0x80, 0x80404040, 0},
        {PNG_COLOR_TYPE_RGB, 8, 0x80, 0xff808080, 0.45455},
        {PNG_COLOR_TYPE_RGB, 8, 0x80, 0xffbababa, 1}, /* 255 (128 / 255) ^ (1 / 2.2) */
    };
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        make_png(kinds[i / 2], (int)(i % 2), HEIGHT);
        assert_true(decode(file.length));
        assert_int_equal(warnings, 0);
        for (int k = 0; k < WIDTH * HEIGHT; k++)
            assert_int_equal(image.pixels[k], kinds[i / 2].expected);
    }
    assert_string_equal(image_sniff((Slice){(const char *)file.bytes, file.length}), "PNG");
    assert_null(image_sniff(slice_of("<svg/>")));
    check_faults();
}

static void a_huge_declared_size_is_refused_before_allocation(void **state)
{
    (void)state;
    make_png((PngKind){.type = PNG_COLOR_TYPE_GRAY, .depth = 1}, 0, 1u << 24);
    append("\0\0\0\1IDAT", 8);
    assert_false(decode(file.length));
    assert_int_equal(task.error.status, SPANVG_ERROR_LIMIT);
    assert_non_null(strstr(task.error.message, "memory limit"));
    assert_int_equal(task.memory_used, 0);
}

static void the_pixel_limit_holds_without_a_memory_limit(void **state)
{
    (void)state;
    make_png((PngKind){.type = PNG_COLOR_TYPE_GRAY, .depth = 1}, 0, (1u << 31) / WIDTH);
    append("\0\0\0\1IDAT", 8);
    const spanvg_limits limits = {.size = sizeof limits, .memory_bytes = SIZE_MAX};
    assert_false(decode_with(file.length, (spanvg_monitor){.limits = &limits}));
    assert_int_equal(task.error.status, SPANVG_ERROR_LIMIT);
    assert_int_equal(task.memory_used, 0);
}

#if HAVE_JPEG
/* The image is black except for the top left quarter, where the first and last components are at
 * their maximum. */
static void make_jpeg(J_COLOR_SPACE space, int components, uint8_t orientation)
{
    const uint8_t exif[] = {'E',  'x', 'i', 'f', 0, 0, 'I', 'I', 42,          0, 8, 0,
                            0,    0,   1,   0, /* one entry: */
                            0x12, 1,   3,   0,   1, 0, 0,   0,   orientation, 0, 0, 0};
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    uint8_t *bytes = file.bytes;
    unsigned long length = sizeof file.bytes;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &length);
    jpeg.image_width = WIDTH;
    jpeg.image_height = HEIGHT;
    jpeg.input_components = components;
    jpeg.in_color_space = space;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 100, TRUE);
    if (orientation % 2)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, exif, sizeof exif);
    for (int y = 0; y < HEIGHT; y++) {
        uint8_t row[WIDTH * 4] = {0};
        for (int x = 0; x < WIDTH / 2 && y < HEIGHT / 2; x++)
            row[x * components] = row[(x + 1) * components - 1] = 255;
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    file.length = length;
}

static void jpeg_follows_exif_orientation(void **state)
{
    (void)state;
    /* The corner where Exif orientations 1 to 8 put the first pixel, as {right, bottom}. */
    static const bool corners[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1},
                                      {0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (int i = 0; i < 8; i++) {
        make_jpeg(JCS_GRAYSCALE, 1, (uint8_t)(i + 1));
        assert_true(decode(file.length));
        assert_int_equal(image.box.x1, i < 4 ? WIDTH : HEIGHT);
        for (int k = 0; k < 4; k++)
            assert_pixel(k % 2 * (image.box.x1 - 1), k / 2 * (image.box.y1 - 1),
                         k % 2 == corners[i][0] && k / 2 == corners[i][1] ? 0xffffffff : 0xff000000,
                         1);
    }
}

static void jpeg_in_rgb_and_cmyk(void **state)
{
    (void)state;
    make_jpeg(JCS_CMYK, 4, 0);
    assert_true(decode(file.length));
    assert_pixel(0, 0, 0xffff0000, 1);
    assert_pixel(WIDTH - 1, 0, 0xff000000, 1);
    make_jpeg(JCS_RGB, 3, 1);
    assert_true(decode(file.length));
    assert_pixel(0, 0, 0xffff00ff, 3);
    check_faults();
}
#endif

#if HAVE_GIF
static int gif_append(GifFileType *gif, const GifByteType *bytes, int length)
{
    (void)gif;
    append(bytes, (size_t)length);
    return length;
}

static void gif_interlaced_offset_and_transparent(void **state)
{
    (void)state;
    static const GifColorType colors[] = {{255, 102, 0}, {1, 2, 3}};
    static const GifByteType second_is_transparent[] = {1, 0, 0, 1};
    ColorMapObject *const map = GifMakeMapObject(2, colors);
    file.length = 0;
    GifFileType *const gif = EGifOpen(NULL, gif_append, NULL);
    EGifPutScreenDesc(gif, WIDTH, HEIGHT, 1, 0, map);
    EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, second_is_transparent);
    EGifPutImageDesc(gif, 3, 0, 1, HEIGHT, true, NULL);
    for (int i = 0; i < HEIGHT; i++)
        EGifPutPixel(gif, i < HEIGHT / 2); /* the even rows come first */
    EGifCloseFile(gif, NULL);
    GifFreeMapObject(map);
    assert_true(decode(file.length));
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        assert_int_equal(image.pixels[i], i % (2 * WIDTH) == WIDTH + 3 ? 0xffff6600 : 0);
    check_faults();
}
#endif

#if HAVE_WEBP
static void webp_still_and_animated(void **state)
{
    (void)state;
    uint8_t rgba[WIDTH * HEIGHT][4], *still;
    for (size_t i = 0; i < COUNT_OF(rgba); i++)
        memcpy(rgba[i], (const uint8_t[]){255, 102, 0, 153}, 4);
    const size_t length = WebPEncodeLosslessRGBA(*rgba, WIDTH, HEIGHT, WIDTH * 4, &still);
    file.length = 0;
    append(still, length);
    assert_true(decode(file.length));
    assert_pixel(WIDTH - 1, HEIGHT - 1, 0x99993d00, 0);

    /* The same picture as a frame, two pixels from the left of a wider canvas. */
    const uint8_t frame = (uint8_t)(length - 12);
    file.length = 0;
    append((const uint8_t[]){'R', 'I', 'F', 'F', frame + 46, 0, 0, 0}, 8);
    append("WEBPVP8X\12\0\0\0\22\0\0\0", 16);
    append((const uint8_t[]){WIDTH + 1, 0, 0, HEIGHT - 1, 0, 0}, 6);
    append((const uint8_t[]){'A', 'N', 'M', 'F', frame + 16, 0, 0, 0}, 8);
    append((const uint8_t[16]){1, 0, 0, 0, 0, 0, WIDTH - 1, 0, 0, HEIGHT - 1}, 16);
    append(still + 12, frame);
    WebPFree(still);
    assert_true(decode(file.length));
    assert_pixel(1, 0, 0, 0);
    assert_pixel(WIDTH + 1, HEIGHT - 1, 0x99993d00, 0);
    check_faults();
}
#endif

#if HAVE_AVIF
/* Two pixels without loss, translucent orange and blue, with a quarter turn anticlockwise. */
static void avif_with_alpha_and_a_turn(void **state)
{
    (void)state;
    static const char encoded[] =
        "AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUEAAAGXbWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAA"
        "AAAAAAAAAAAAAGxpYmF2aWYAAAAADnBpdG0AAAAAAAEAAAAsaWxvYwAAAABEAAACAAEAAAABAAAB2AAAADcAAgAA"
        "AAEAAAG/AAAAGQAAAEJpaW5mAAAAAAACAAAAGmluZmUCAAAAAAEAAGF2MDFDb2xvcgAAAAAaaW5mZQIAAAAAAgAA"
        "YXYwMUFscGhhAAAAABppcmVmAAAAAAAAAA5hdXhsAAIAAQABAAAAzWlwcnAAAACmaXBjbwAAABRpc3BlAAAAAAAA"
        "AAIAAAABAAAAEHBpeGkAAAAAAwgICAAAAAxhdjFDgSAAAAAAABNjb2xybmNseAABAA0AAIAAAAAJaXJvdAEAAAAO"
        "cGl4aQAAAAABCAAAAAxhdjFDgQAcAAAAADhhdXhDAAAAAHVybjptcGVnOm1wZWdCOmNpY3A6c3lzdGVtczphdXhp"
        "bGlhcnk6YWxwaGEAAAAAH2lwbWEAAAAAAAAAAgABBQECgwSFAAIEAQaHCAAAAFhtZGF0EgAKBBgALlUyDxAAhtKJ"
        "KRuh0QFxBcQegBIACgc4AC5QENACMioQAACLuxWVsF/ER8t/LgSoAW/9VnFzqLWI9Yj2+e1Re9U38GGfIJ8gp5A=";
    file.length = base64_decode(slice_of(encoded), (char *)file.bytes);
    assert_true(decode(file.length));
    assert_int_equal(warnings, 0);
    assert_int_equal(image.box.x1, 1);
    assert_int_equal(image.box.y1, 2);
    assert_pixel(0, 0, 0xff0000ff, 0);
    assert_pixel(0, 1, 0x99993d00, 0);
    assert_false(decode(file.length / 2));
    assert_string_equal(last_warning, "an AVIF image is damaged");
}
#endif

static void other_formats_are_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"II*", "a TIFF image is not drawn: that format is not supported"},
        {"qoif", "a QOI image is not drawn: that format is not supported"},
        {"%PDF-1.7", "a PDF document is not drawn: that format is not supported"},
        {"hello", "an image is not drawn: its format is unknown"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        file.length = 0;
        append(cases[i][0], strlen(cases[i][0]) + 1);
        assert_false(decode(file.length));
        assert_string_equal(last_warning, cases[i][1]);
    }
}

static void an_image_of_105_megapixels_is_within_the_default_limit(void **state)
{
    (void)state;
    make_png((PngKind){.type = PNG_COLOR_TYPE_GRAY, .depth = 1}, 0, 105000000 / WIDTH);
    append("\0\0\0\1IDAT", 8);
    decode(file.length);
    assert_false(task_failed(&task));
    assert_in_range(task.memory_used, 420000000, 421000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(png_of_every_depth),
        cmocka_unit_test(a_huge_declared_size_is_refused_before_allocation),
        cmocka_unit_test(the_pixel_limit_holds_without_a_memory_limit),
        cmocka_unit_test(an_image_of_105_megapixels_is_within_the_default_limit),
        cmocka_unit_test(other_formats_are_named),
#if HAVE_AVIF
        cmocka_unit_test(avif_with_alpha_and_a_turn),
#endif
#if HAVE_JPEG
        cmocka_unit_test(jpeg_follows_exif_orientation),
        cmocka_unit_test(jpeg_in_rgb_and_cmyk),
#endif
#if HAVE_GIF
        cmocka_unit_test(gif_interlaced_offset_and_transparent),
#endif
#if HAVE_WEBP
        cmocka_unit_test(webp_still_and_animated),
#endif
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
