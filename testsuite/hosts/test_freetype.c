/* SVG glyphs through the real FreeType. In color-svg.ttf the smile fills the em, red above and
 * blue below; "A" shares its document, "B" has a broken one, and "C" is the root of its own. */
#include <pthread.h>
#include <spanvg-freetype.h>
#include <stdlib.h>

#include FT_MODULE_H
#include FT_OTSVG_H

#include "support/test.h"

#define SMILE 0x1f600
#define RENDER (FT_LOAD_COLOR | FT_LOAD_RENDER)

static FT_Face open_face(bool hooked)
{
    FT_Library library;
    FT_Face face;
    assert_int_equal(FT_Init_FreeType(&library), 0);
    if (hooked)
        assert_int_equal(spanvg_freetype_install(library), 0);
    assert_int_equal(FT_New_Face(library, getenv("SPANVG_TEST_FONT"), 0, &face), 0);
    assert_int_equal(FT_Set_Pixel_Sizes(face, 0, 20), 0);
    return face;
}

static void close_face(FT_Face face)
{
    assert_int_equal(FT_Done_FreeType(face->glyph->library), 0);
}

static uint32_t argb_at(FT_Face face, int x, int y)
{
    const uint8_t *const bgra = face->glyph->bitmap.buffer + y * face->glyph->bitmap.pitch + 4 * x;
    return (uint32_t)bgra[3] << 24 | (uint32_t)bgra[2] << 16 | (uint32_t)bgra[1] << 8 | bgra[0];
}

static void assert_bitmap(FT_Face face, FT_ULong c, int left, int top, int width, int rows)
{
    assert_int_equal(FT_Load_Char(face, c, RENDER), 0);
    assert_int_equal(face->glyph->format, FT_GLYPH_FORMAT_BITMAP);
    assert_int_equal(face->glyph->bitmap.pixel_mode, FT_PIXEL_MODE_BGRA);
    assert_int_equal(face->glyph->bitmap_left, left);
    assert_int_equal(face->glyph->bitmap_top, top);
    assert_int_equal(face->glyph->bitmap.width, width);
    assert_int_equal(face->glyph->bitmap.rows, rows);
}

static void freetype_cannot_draw_them_alone(void **state)
{
    (void)state;
    FT_Face face = open_face(false);
    assert_int_equal(FT_Load_Char(face, SMILE, RENDER), FT_Err_Missing_SVG_Hooks);
    close_face(face);
}

static void each_glyph_of_a_document_is_drawn_alone(void **state)
{
    (void)state;
    FT_Face face = open_face(true);
    assert_bitmap(face, SMILE, 0, 16, 20, 20);
    assert_int_equal(argb_at(face, 0, 0), 0xffff0000);
    assert_int_equal(argb_at(face, 4, 9), 0xffff0000);
    assert_int_equal(argb_at(face, 19, 19), 0xff0000ff);
    assert_int_equal(face->glyph->advance.x, 20 * 64);
    assert_bitmap(face, 'A', 2, 14, 6, 14);
    assert_int_equal(argb_at(face, 3, 7), 0xff00ff00);
    assert_bitmap(face, 'C', 2, 14, 6, 14);
    assert_int_equal(argb_at(face, 3, 7), 0xff00ffff);
    close_face(face);
}

static void metrics_come_without_drawing(void **state)
{
    (void)state;
    FT_Face face = open_face(true);
    assert_int_equal(FT_Load_Char(face, 'A', FT_LOAD_COLOR), 0);
    assert_int_equal(face->glyph->format, FT_GLYPH_FORMAT_SVG);
    assert_int_equal(face->glyph->metrics.horiBearingY, 14 * 64);
    assert_int_equal(face->glyph->metrics.width, 6 * 64);
    close_face(face);
}

static void the_face_transform_counts(void **state)
{
    (void)state;
    FT_Face face = open_face(true);
    FT_Matrix quarter_left = {0, -0x10000, 0x10000, 0};
    FT_Set_Transform(face, &quarter_left, &(FT_Vector){3 * 64L, 5 * 64L});
    assert_bitmap(face, SMILE, -16 + 3, 20 + 5, 20, 20);
    assert_int_equal(argb_at(face, 2, 10), 0xffff0000);
    assert_int_equal(argb_at(face, 17, 10), 0xff0000ff);
    close_face(face);
}

static void a_broken_document_fails_only_its_glyph(void **state)
{
    (void)state;
    FT_Face face = open_face(true);
    assert_bitmap(face, SMILE, 0, 16, 20, 20);
    assert_int_equal(FT_Load_Char(face, 'B', RENDER), FT_Err_Invalid_SVG_Document);
    assert_bitmap(face, SMILE, 0, 16, 20, 20);
    close_face(face);
}

/* This is what FreeType does when two threads both find that the hooks have not been started. */
static void starting_twice_keeps_the_first_state(void **state)
{
    (void)state;
    FT_Face face = open_face(true);
    SVG_RendererHooks hooks;
    assert_int_equal(FT_Property_Get(face->glyph->library, "ot-svg", "svg-hooks", &hooks), 0);
    FT_Pointer data = NULL;
    assert_int_equal(hooks.init_svg(&data), 0);
    const void *const first = data;
    assert_int_equal(hooks.init_svg(&data), 0);
    assert_non_null(first);
    assert_ptr_equal(data, first);
    hooks.free_svg(&data);
    close_face(face);
}

typedef struct Racer {
    pthread_barrier_t *start;
    FT_Face face;
    FT_Error error;
} Racer;

static void *load_smile(void *context)
{
    Racer *const racer = context;
    pthread_barrier_wait(racer->start);
    racer->error = FT_Load_Char(racer->face, SMILE, RENDER);
    return NULL;
}

static void two_threads_may_load_the_first_glyphs(void **state)
{
    (void)state;
    pthread_barrier_t start;
    assert_int_equal(pthread_barrier_init(&start, NULL, 2), 0);
    for (int round = 0; round < 100; round++) {
        Racer first = {&start, open_face(true), 0}, second = {&start, NULL, 0};
        FT_Library library = first.face->glyph->library;
        assert_int_equal(FT_New_Face(library, getenv("SPANVG_TEST_FONT"), 0, &second.face), 0);
        assert_int_equal(FT_Set_Pixel_Sizes(second.face, 0, 40), 0);
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, load_smile, &second), 0);
        load_smile(&first);
        assert_int_equal(pthread_join(thread, NULL), 0);
        assert_int_equal(first.error | second.error, 0);
        assert_int_equal(argb_at(first.face, 19, 19), 0xff0000ff);
        assert_int_equal(argb_at(second.face, 19, 19), 0xffff0000);
        close_face(first.face);
    }
    pthread_barrier_destroy(&start);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(freetype_cannot_draw_them_alone),
        cmocka_unit_test(each_glyph_of_a_document_is_drawn_alone),
        cmocka_unit_test(metrics_come_without_drawing),
        cmocka_unit_test(the_face_transform_counts),
        cmocka_unit_test(a_broken_document_fails_only_its_glyph),
        cmocka_unit_test(starting_twice_keeps_the_first_state),
        cmocka_unit_test(two_threads_may_load_the_first_glyphs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
