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

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOADER_CHECKS,
        cmocka_unit_test(threads_draw_at_the_size_asked_for),
        cmocka_unit_test(a_size_query_is_answered),
        cmocka_unit_test(a_loader_chosen_by_name_takes_a_byte_at_a_time),
        cmocka_unit_test(an_error_names_its_line),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
