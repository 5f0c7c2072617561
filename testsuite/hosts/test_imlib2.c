#define X_DISPLAY_MISSING
#include <Imlib2.h>
#include <stdlib.h>
#include <string.h>

#include "loader_checks.h"

bool host_load(const char *path, Picture *picture)
{
    Imlib_Image image = imlib_load_image_immediately_without_cache(path);
    if (!image)
        return false;
    imlib_context_set_image(image);
    const int width = imlib_image_get_width(), height = imlib_image_get_height();
    const size_t bytes = (size_t)width * height * sizeof(uint32_t);
    *picture = (Picture){width, height, malloc(bytes)};
    memcpy(picture->pixels, imlib_image_get_data_for_reading_only(), bytes);
    imlib_free_image_and_decache();
    return true;
}

static void resources_are_relative_to_the_file(void **state)
{
    (void)state;
    scratch_write("inner.svg", sample_svg);
    check_sample(scratch_write("outer.svg",
                               "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='2'>"
                               "<image href='inner.svg' width='4' height='2'/></svg>"));
}

static void other_formats_are_left_to_other_loaders(void **state)
{
    (void)state;
    assert_int_equal(first_pixel(scratch_write("misnamed.svg", "P3 1 1 255 1 2 3\n")), 0xff010203);
}

static void we_stay_ahead_once_every_loader_is_loaded(void **state)
{
    (void)state;
    assert_int_equal(first_pixel(scratch_write("unknown", "no picture at all")), 0);
    check_sample(scratch_write("sample.svg", sample_svg));
    check_sample(scratch_write("nameless", sample_svg));
}

static int rows_reported;

static int count_rows(Imlib_Image image, char percent, int x, int y, int width, int height)
{
    (void)image, (void)percent, (void)x, (void)y, (void)width;
    rows_reported += height;
    return 1;
}

static void progress_is_reported(void **state)
{
    (void)state;
    imlib_context_set_progress_function(count_rows);
    check_sample(scratch_write("sample.svg", sample_svg));
    imlib_context_set_progress_function(NULL);
    assert_int_equal(rows_reported, 2);
}

/* Returns the frame's first pixel, or 0 if there is no such frame. */
static uint32_t load_frame(const char *path, int number, Imlib_Frame_Info *info)
{
    Imlib_Image image = imlib_load_image_frame(path, number);
    if (!image)
        return 0;
    imlib_context_set_image(image);
    imlib_image_get_frame_info(info);
    const uint32_t pixel = *imlib_image_get_data_for_reading_only();
    imlib_free_image_and_decache();
    return pixel;
}

static void the_frames_of_a_loop_fill_its_duration(void **state)
{
    (void)state;
    const char *const path = scratch_write("looping.svg", looping_svg);
    Imlib_Frame_Info info = {0};
    int milliseconds = 0;
    for (int number = 1; number <= 12; number++) {
        assert_int_equal(load_frame(path, number, &info), number <= 6 ? GREEN_PIXEL : BLUE_PIXEL);
        assert_int_equal(info.frame_count, 12);
        assert_true(info.frame_flags & IMLIB_IMAGE_ANIMATED);
        assert_int_equal(info.loop_count, 0);
        milliseconds += info.frame_delay;
    }
    assert_int_equal(milliseconds, 400);
    assert_int_equal(load_frame(path, 13, &info), 0);
}

static void frames_come_in_any_order_and_follow_the_file(void **state)
{
    (void)state;
    const char *const path = scratch_write("moving.svg", ending_svg);
    Imlib_Frame_Info info = {0};
    assert_int_equal(load_frame(path, 7, &info), BLUE_PIXEL);
    assert_int_equal(info.frame_count, 7);
    assert_int_equal(info.loop_count, 1);
    assert_int_equal(load_frame(path, 1, &info), RED_PIXEL);
    assert_int_equal(load_frame(scratch_write("moving.svg", looping_svg), 2, &info), GREEN_PIXEL);
    assert_int_equal(load_frame(scratch_write("moving.svg", sample_svg), 1, &info), GREEN_PIXEL);
    assert_false(info.frame_flags & IMLIB_IMAGE_ANIMATED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOADER_CHECKS,
        cmocka_unit_test(resources_are_relative_to_the_file),
        cmocka_unit_test(other_formats_are_left_to_other_loaders),
        cmocka_unit_test(we_stay_ahead_once_every_loader_is_loaded),
        cmocka_unit_test(progress_is_reported),
        cmocka_unit_test(the_frames_of_a_loop_fill_its_duration),
        cmocka_unit_test(frames_come_in_any_order_and_follow_the_file),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
