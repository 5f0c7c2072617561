/* Glyph coverage against FreeType's rasterizer and against cairo's text, in the embedded font.
 *
 * Both draw unhinted and 16 times as large, and are averaged down. That leaves FreeType's points,
 * rounded to 1/64 of its pixel, 0.2 levels off for each edge, and cairo's 15 sample rows 1.1
 * levels. Two edges in a pixel and the rounding of both pictures make STRAIGHT.
 *
 * Curves add the flattening of both: theirs, at most 0.1 of a small pixel, is 1.6 levels, and our
 * 0.05 of a pixel is 18 levels along a pixel's diagonal. */
#include <cairo-ft.h>

#include "cairo/picture.h"
#include "font/embedded.h"
#include "support/fonts.h"

#define ZOOM 16
#define STRAIGHT 3
#define CURVED (STRAIGHT + 2 + 18)

/* This origin is on a quarter pixel, so the glyph cache does not move glyphs from it. */
#define ORIGIN ((Point){6.25, 35.5})

typedef Picture Peer(FT_Face face, char c, double size);

static Picture by_us(spanvg_fonts *fonts, char c, double size, Point origin)
{
    const spanvg_text_options options = {sizeof options, .fonts = fonts, .font_size = size};
    spanvg_text_metrics metrics = {.size = sizeof metrics};
    spanvg_text *text;
    Picture picture = {0};
    const spanvg_buffer buffer = picture_buffer(&picture);
    assert_int_equal(spanvg_text_create(&c, 1, &options, &text, NULL), SPANVG_OK);
    assert_int_equal(spanvg_text_get_metrics(text, &metrics), SPANVG_OK);
    assert_int_equal(spanvg_text_render(text, &buffer, origin.x, origin.y - metrics.baseline, NULL),
                     SPANVG_OK);
    spanvg_text_destroy(text);
    return picture;
}

static Picture by_freetype_at(FT_Face face, char c, double size, int zoom)
{
    FT_Vector origin = {lround(ORIGIN.x * zoom * 64), -lround(ORIGIN.y * zoom * 64)};
    FT_Set_Transform(face, NULL, &origin);
    assert_int_equal(FT_Set_Char_Size(face, 0, lround(size * zoom * 64), 72, 72), 0);
    assert_int_equal(FT_Load_Char(face, (FT_ULong)c, FT_LOAD_NO_HINTING | FT_LOAD_RENDER), 0);
    const FT_Bitmap *const bitmap = &face->glyph->bitmap;
    Picture picture = {0};
    for (int y = 0; y < (int)bitmap->rows; y++) {
        for (int x = 0; x < (int)bitmap->width; x++) {
            const int row = (y - face->glyph->bitmap_top) / zoom;
            const int column = (x + face->glyph->bitmap_left) / zoom;
            if (row >= 0 && row < SIDE && column >= 0 && column < SIDE)
                picture.at[row][column] += bitmap->buffer[y * bitmap->pitch + x];
        }
    }
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            picture.at[y][x] = (picture.at[y][x] + zoom * zoom / 2) / (zoom * zoom) << 24;
    return picture;
}

static Picture by_freetype(FT_Face face, char c, double size)
{
    return by_freetype_at(face, c, size, ZOOM);
}

/* The glyph is filled as a path, because cairo would otherwise have FreeType draw it. */
static Picture by_cairo(FT_Face face, char c, double size)
{
    cairo_surface_t *const surface = zoomed_surface(ZOOM);
    cairo_t *const cairo = cairo_create(surface);
    cairo_font_face_t *const font = cairo_ft_font_face_create_for_ft_face(face, FT_LOAD_NO_HINTING);
    cairo_scale(cairo, ZOOM, ZOOM);
    cairo_set_font_face(cairo, font);
    cairo_set_font_size(cairo, size);
    cairo_glyph_path(cairo,
                     &(cairo_glyph_t){FT_Get_Char_Index(face, (FT_ULong)c), ORIGIN.x, ORIGIN.y}, 1);
    cairo_fill(cairo);
    cairo_destroy(cairo);
    cairo_font_face_destroy(font);
    return picture_of_surface(surface);
}

static void compare_with(FT_Library library, Peer *peer, const char *name)
{
    static const double sizes[] = {11, 20, 37};
    static const char straight[] = "AHKWZ47#", curved[] = "OSaegs38&@";
    FT_Face face;
    assert_int_equal(FT_New_Memory_Face(library, (const FT_Byte *)embedded_font,
                                        (FT_Long)embedded_font_size, 0, &face),
                     0);
    spanvg_fonts *const fonts = test_fonts_create("", false);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        for (int curves = 0; curves < 2; curves++) {
            for (const char *c = curves ? curved : straight; *c; c++) {
                const Picture ours = by_us(fonts, *c, sizes[i], ORIGIN);
                const Picture moved =
                    by_us(fonts, *c, sizes[i], point_add(ORIGIN, (Point){0.25, 0}));
                const Picture theirs = peer(face, *c, sizes[i]);
                assert_pictures_agree(&ours, &theirs, curves ? CURVED : STRAIGHT, name, *c);
                assert_true(picture_distance(&moved, &theirs) > CURVED);
            }
        }
    }
    spanvg_fonts_destroy(fonts);
}

static void glyphs_are_as_freetype_draws_them(void **library)
{
    compare_with(*library, by_freetype, "freetype");
}

static void glyphs_are_as_cairo_draws_them(void **library)
{
    compare_with(*library, by_cairo, "cairo");
}

/* The stem and the foot of this "L" overlap, and share the outer edges of its corner. FreeType sums
 * both, and comes out twice as dark there. */
static void overlapping_contours_leave_no_seam(void **library)
{
    const double size = 22, left = ORIGIN.x + 0.11 * size;
    const int column = (int)left, stem_row = 25, foot_row = 32;
    const double covered = 255 * (column + 1 - left);
    spanvg_fonts *const fonts = test_fonts_create("family", false);
    FT_Face face;
    assert_int_equal(
        FT_New_Face(*library, test_font_path("family/blocks-regular.ttf").text, 0, &face), 0);
    const Picture ours = by_us(fonts, 'L', size, ORIGIN),
                  summed = by_freetype_at(face, 'L', size, 1);
    assert_near(ours.at[stem_row][column] >> 24, covered, 1);
    assert_near(ours.at[foot_row][column] >> 24, covered, 1);
    assert_true(summed.at[foot_row][column] >> 24 > 1.8 * covered);
    spanvg_fonts_destroy(fonts);
}

static int open_library(void **library)
{
    return FT_Init_FreeType((FT_Library *)library);
}

/* cairo's caches hold faces, so they go first. */
static int close_library(void **library)
{
    cairo_debug_reset_static_data();
    return FT_Done_FreeType(*library);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(glyphs_are_as_freetype_draws_them),
        cmocka_unit_test(glyphs_are_as_cairo_draws_them),
        cmocka_unit_test(overlapping_contours_leave_no_seam),
    };
    return cmocka_run_group_tests(tests, open_library, close_library);
}
