/* The animation interface takes a GTimeVal, which GLib has deprecated. */
#define GLIB_DISABLE_DEPRECATION_WARNINGS
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

#include "loader_checks.h"

static uint32_t pixel_at(const GdkPixbuf *pixbuf, int x, int y)
{
    const guchar *const p =
        gdk_pixbuf_read_pixels(pixbuf) + y * gdk_pixbuf_get_rowstride(pixbuf) + x * 4;
    return (uint32_t)p[3] << 24 | (uint32_t)p[0] << 16 | (uint32_t)p[1] << 8 | p[2];
}

bool host_load(const char *path, Picture *picture)
{
    GError *error = NULL;
    GdkPixbuf *const pixbuf = gdk_pixbuf_new_from_file(path, &error);
    assert_true(!pixbuf != !error);
    g_clear_error(&error);
    if (!pixbuf)
        return false;
    assert_non_null(gdk_pixbuf_get_option(pixbuf, "spanvg::version"));
    const int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf);
    *picture = (Picture){width, height, calloc((size_t)width * height, sizeof(uint32_t))};
    for (int i = 0; i < width * height; i++)
        picture->pixels[i] = pixel_at(pixbuf, i % width, i / width);
    g_object_unref(pixbuf);
    return true;
}

/* A bitmap that was stretched afterwards would be blurred where the two halves meet. */
static gpointer is_sharp_when_enlarged(gpointer path)
{
    GdkPixbuf *const pixbuf = gdk_pixbuf_new_from_file_at_scale(path, 400, 100, FALSE, NULL);
    const bool sharp = pixbuf && gdk_pixbuf_get_height(pixbuf) == 100 &&
                       pixel_at(pixbuf, 199, 50) == 0xff00ff00 &&
                       pixel_at(pixbuf, 200, 50) == 0x99ff6600;
    if (pixbuf)
        g_object_unref(pixbuf);
    return sharp ? path : NULL;
}

static void threads_draw_at_the_size_asked_for(void **state)
{
    (void)state;
    const char *const path = scratch_write("sample.svg", sample_svg);
    GThread *threads[4];
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        threads[i] = g_thread_new(NULL, is_sharp_when_enlarged, (gpointer)path);
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        assert_non_null(g_thread_join(threads[i]));
}

static void a_size_query_is_answered(void **state)
{
    (void)state;
    int width, height;
    GdkPixbufFormat *const format =
        gdk_pixbuf_get_file_info(scratch_write("sample.svg", sample_svg), &width, &height);
    assert_non_null(format);
    assert_true(gdk_pixbuf_format_is_scalable(format));
    gchar *const description = gdk_pixbuf_format_get_description(format);
    assert_non_null(strstr(description, "spanvg"));
    g_free(description);
    assert_int_equal(width, 4);
    assert_int_equal(height, 2);
}

static void a_loader_chosen_by_name_takes_a_byte_at_a_time(void **state)
{
    (void)state;
    GdkPixbufLoader *const loader = gdk_pixbuf_loader_new_with_type("svg", NULL);
    for (const char *byte = sample_svg; *byte; byte++)
        assert_true(gdk_pixbuf_loader_write(loader, (const guchar *)byte, 1, NULL));
    assert_true(gdk_pixbuf_loader_close(loader, NULL));
    assert_int_equal(pixel_at(gdk_pixbuf_loader_get_pixbuf(loader), 0, 0), 0xff00ff00);
    g_object_unref(loader);
}

static void an_error_names_its_line(void **state)
{
    (void)state;
    GError *error = NULL;
    assert_null(gdk_pixbuf_new_from_file(scratch_write("bad.svg", "<svg>\n<g></a></svg>"), &error));
    assert_true(g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_CORRUPT_IMAGE));
    assert_non_null(strstr(error->message, "line 2"));
    g_error_free(error);
}

static const GTimeVal start = {1000, 0};

static GdkPixbufAnimationIter *play(const char *svg)
{
    GdkPixbufAnimation *const animation =
        gdk_pixbuf_animation_new_from_file(scratch_write("moving.svg", svg), NULL);
    assert_false(gdk_pixbuf_animation_is_static_image(animation));
    GdkPixbufAnimationIter *const iter = gdk_pixbuf_animation_get_iter(animation, &start);
    g_object_unref(animation);
    return iter;
}

/* Returns whether the picture has changed. */
static bool advance_to(GdkPixbufAnimationIter *iter, long milliseconds)
{
    const GTimeVal now = {start.tv_sec + milliseconds / 1000, milliseconds % 1000 * 1000};
    return gdk_pixbuf_animation_iter_advance(iter, &now);
}

static uint32_t shown_at(GdkPixbufAnimationIter *iter, int x)
{
    return pixel_at(gdk_pixbuf_animation_iter_get_pixbuf(iter), x, 0);
}

static void a_loop_follows_the_clock_and_sleeps_between_changes(void **state)
{
    (void)state;
    GdkPixbufAnimationIter *const iter = play(looping_svg);
    assert_int_equal(shown_at(iter, 0), GREEN_PIXEL);
    assert_int_equal(shown_at(iter, 3), RED_PIXEL);
    assert_in_range(gdk_pixbuf_animation_iter_get_delay_time(iter), 100, 101);
    assert_false(advance_to(iter, 50));
    assert_true(advance_to(iter, 250));
    assert_int_equal(shown_at(iter, 0), BLUE_PIXEL);
    assert_in_range(gdk_pixbuf_animation_iter_get_delay_time(iter), 150, 151);
    assert_true(advance_to(iter, 40050));
    assert_int_equal(shown_at(iter, 0), GREEN_PIXEL);
    assert_int_equal(shown_at(iter, 3), 0);
    g_object_unref(iter);
}

static void an_animation_that_ends_rests_on_its_end(void **state)
{
    (void)state;
    GdkPixbufAnimationIter *const iter = play(ending_svg);
    assert_int_equal(shown_at(iter, 0), RED_PIXEL);
    assert_int_equal(gdk_pixbuf_animation_iter_get_delay_time(iter), 34);
    assert_true(advance_to(iter, 40));
    assert_int_equal(shown_at(iter, 0), 0xffcc0033);
    assert_true(advance_to(iter, 300));
    assert_int_equal(shown_at(iter, 0), BLUE_PIXEL);
    assert_int_equal(gdk_pixbuf_animation_iter_get_delay_time(iter), -1);
    g_object_unref(iter);
}

static void a_still_document_is_a_static_image(void **state)
{
    (void)state;
    GdkPixbufAnimation *const still =
        gdk_pixbuf_animation_new_from_file(scratch_write("sample.svg", sample_svg), NULL);
    assert_true(gdk_pixbuf_animation_is_static_image(still));
    g_object_unref(still);
}

static void a_loader_plays_at_the_size_asked_for(void **state)
{
    (void)state;
    GdkPixbufLoader *const loader = gdk_pixbuf_loader_new_with_type("svg", NULL);
    gdk_pixbuf_loader_set_size(loader, 400, 100);
    assert_true(
        gdk_pixbuf_loader_write(loader, (const guchar *)looping_svg, strlen(looping_svg), NULL));
    assert_true(gdk_pixbuf_loader_close(loader, NULL));
    GdkPixbufAnimationIter *const iter =
        gdk_pixbuf_animation_get_iter(gdk_pixbuf_loader_get_animation(loader), &start);
    assert_true(advance_to(iter, 250));
    assert_int_equal(shown_at(iter, 199), BLUE_PIXEL);
    assert_int_equal(shown_at(iter, 200), 0);
    g_object_unref(iter);
    g_object_unref(loader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOADER_CHECKS,
        cmocka_unit_test(threads_draw_at_the_size_asked_for),
        cmocka_unit_test(a_size_query_is_answered),
        cmocka_unit_test(a_loader_chosen_by_name_takes_a_byte_at_a_time),
        cmocka_unit_test(an_error_names_its_line),
        cmocka_unit_test(a_loop_follows_the_clock_and_sleeps_between_changes),
        cmocka_unit_test(an_animation_that_ends_rests_on_its_end),
        cmocka_unit_test(a_still_document_is_a_static_image),
        cmocka_unit_test(a_loader_plays_at_the_size_asked_for),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
