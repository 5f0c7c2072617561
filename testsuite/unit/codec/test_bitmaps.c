/* BMP and ICO files, put together field by field. */
#include "decoding.h"

#include <png.h>

#define DATA(bytes) ((Slice){bytes, sizeof(bytes) - 1})

/* Blue first, as the files have them. */
#define PALETTE "\0\0\xff\0\0\xff\0\0"

#define RED 0xffff0000
#define GREEN 0xff00ff00
#define BLUE 0xff0000ff

enum { UNCOMPRESSED, RLE8, RLE4, BIT_FIELDS };

/* Two pixels wide. `tables` holds masks, which may lie inside the header, or a palette. */
typedef struct Bitmap {
    uint32_t header_size;
    int height, depth, compression;
    Slice tables, data;
    Pixel expected[4];
} Bitmap;

static void append_integer(uint32_t value, int size)
{
    for (int i = 0; i < size; i++)
        append(&(uint8_t){(uint8_t)(value >> 8 * i)}, 1);
}

static void append_header(const Bitmap *bitmap)
{
    const size_t start = file.length;
    const int side_size = bitmap->header_size == 12 ? 2 : 4;
    append_integer(bitmap->header_size, 4);
    append_integer(2, side_size);
    append_integer((uint32_t)bitmap->height, side_size);
    append_integer(1, 2);
    append_integer((uint32_t)bitmap->depth, 2);
    const uint32_t fields[] = {(uint32_t)bitmap->compression, 0, 0, 0,
                               bitmap->depth <= 8 ? 2 : 0,    0};
    for (size_t i = 0; bitmap->header_size > 12 && i < COUNT_OF(fields); i++)
        append_integer(fields[i], 4);
    append(bitmap->tables.data, bitmap->tables.length);
    while (file.length < start + bitmap->header_size)
        append_integer(0, 1);
}

static void make_bmp(const Bitmap *bitmap)
{
    file.length = 0;
    append("BM\0\0\0\0\0\0\0\0\0\0\0\0", 14);
    append_header(bitmap);
    file.bytes[10] = (uint8_t)file.length;
    append(bitmap->data.data, bitmap->data.length);
}

static void assert_image(const Pixel expected[4])
{
    assert_true(decode(file.length));
    assert_int_equal(warnings, 0);
    assert_int_equal(box_area(image.box), 4);
    assert_memory_equal(image.pixels, expected, 4 * sizeof *expected);
}

static void bmp_of_every_kind(void **state)
{
    (void)state;
    const Slice none = DATA(""), palette = DATA(PALETTE);
    const Slice true_color = DATA("\xff\0\0\0\0\0..\0\0\xff\0\xff\0..");
    const Bitmap bitmaps[] = {
        {40, 2, 24, UNCOMPRESSED, none, true_color, {RED, GREEN, BLUE, 0xff000000}},
        {40, -2, 24, UNCOMPRESSED, none, true_color, {BLUE, 0xff000000, RED, GREEN}},
        {40, 2, 1, UNCOMPRESSED, palette, DATA("\x40...\xc0..."), {GREEN, GREEN, RED, GREEN}},
        {40, 2, 4, UNCOMPRESSED, palette, DATA("\x10...\x01..."), {RED, GREEN, GREEN, RED}},
        {40, 2, 8, UNCOMPRESSED, palette, DATA("\1\0..\0\0.."), {RED, RED, GREEN, RED}},
        {12,
         2,
         1,
         UNCOMPRESSED,
         DATA("\xff\0\0\0\xff\0"),
         DATA("\x40...\0..."),
         {BLUE, BLUE, BLUE, GREEN}},
        {40,
         2,
         16,
         UNCOMPRESSED,
         none,
         DATA("\0\x7c\xe0\3\x1f\0\x10\0"),
         {BLUE, 0xff000084, RED, GREEN}},
        {40,
         2,
         16,
         BIT_FIELDS,
         DATA("\0\xf8\0\0\xe0\7\0\0\x1f\0\0\0"),
         DATA("\0\xf8\xe0\7\x1f\0\0\4"),
         {BLUE, 0xff008200, RED, GREEN}},
        /* The fourth byte is alpha only where a mask says so. */
        {40,
         2,
         32,
         UNCOMPRESSED,
         none,
         DATA("\xff\0\0\1\xff\0\0\2\0\xff\0\3\0\xff\0\4"),
         {GREEN, GREEN, BLUE, BLUE}},
        {124,
         2,
         32,
         BIT_FIELDS,
         DATA("\xff\0\0\0\0\xff\0\0\0\0\xff\0\0\0\0\xff"),
         DATA("\xff\x66\0\x99\0\0\xff\xff\xff\xff\xff\0\0\xff\0\xff"),
         {0, GREEN, 0x99993d00, BLUE}},
        /* A run, the end of a row, a skip to the right, a run and the end. */
        {40, 2, 8, RLE8, palette, DATA("\2\1\0\0\0\2\1\0\1\0\0\1"), {0, RED, GREEN, GREEN}},
        /* A run of two colours, the end of a row, and three literal pixels, of which one is cut. */
        {40, 2, 4, RLE4, palette, DATA("\2\x10\0\0\0\3\x01\x10\0\1"), {RED, GREEN, GREEN, RED}},
    };
    for (size_t i = 0; i < COUNT_OF(bitmaps); i++) {
        make_bmp(&bitmaps[i]);
        assert_image(bitmaps[i].expected);
        check_faults();
    }
}

static void a_truncated_bmp_keeps_its_rows(void **state)
{
    (void)state;
    make_bmp(&(Bitmap){40, 2, 8, UNCOMPRESSED, DATA(PALETTE), .data = DATA("\1\0..\0")});
    assert_true(decode(file.length));
    assert_string_equal(last_warning, "a BMP image is damaged; only part of it is drawn");
    assert_memory_equal(image.pixels, ((Pixel[]){0, 0, GREEN, RED}), 4 * sizeof(Pixel));
}

/* The first entry is a smaller image, which is not valid. */
static void start_icon(void)
{
    file.length = 0;
    append("\0\0\1\0\2\0", 6);
    append("\1\1\0\0\1\0\x20\0\0\0\0\0\1\0\0\0", 16);
    append("\2\2\0\0\1\0\1\0\0\0\0\0\x26\0\0\0", 16);
}

static void an_icon_shows_its_largest_image_through_its_mask_or_alpha(void **state)
{
    (void)state;
    const Bitmap bitmaps[] = {
        {40,
         4,
         1,
         UNCOMPRESSED,
         DATA(PALETTE),
         DATA("\x40...\xc0...\x80...\x40..."),
         {GREEN, 0, 0, GREEN}},
        {40,
         4,
         32,
         UNCOMPRESSED,
         DATA(""),
         DATA("\0\x66\xff\x99\xff\0\0\xff\0\0\0\0\0\xff\0\xff\xc0...\xc0..."),
         {0, GREEN, 0x99993d00, BLUE}},
    };
    for (size_t i = 0; i < COUNT_OF(bitmaps); i++) {
        start_icon();
        append_header(&bitmaps[i]);
        append(bitmaps[i].data.data, bitmaps[i].data.length);
        assert_image(bitmaps[i].expected);
        check_faults();
    }
}

static void an_icon_may_hold_a_png(void **state)
{
    (void)state;
    static const uint8_t rgb[] = {255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 0, 0};
    png_image png = {
        .version = PNG_IMAGE_VERSION, .width = 2, .height = 2, .format = PNG_FORMAT_RGB};
    png_alloc_size_t length = 1000;
    start_icon();
    assert_true(
        png_image_write_to_memory(&png, file.bytes + file.length, &length, 0, rgb, 0, NULL));
    file.length += length;
    assert_image((Pixel[]){RED, GREEN, BLUE, RED});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bmp_of_every_kind),
        cmocka_unit_test(a_truncated_bmp_keeps_its_rows),
        cmocka_unit_test(an_icon_shows_its_largest_image_through_its_mask_or_alpha),
        cmocka_unit_test(an_icon_may_hold_a_png),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
