#include "support/test.h"

#include <png.h>

#include "base/array.h"
#include "base/workers.h"
#include "codec/convert.h"
#include "codec/deflate.h"
#include "codec/png_writer.h"

typedef struct EncodeJob {
    spanvg_png_output output;
    unsigned threads;
    bool swap_pairs;  /* submits each pair of bands in reverse order */
    size_t max_bytes; /* writes fail beyond this many bytes, if it is not 0 */
    bool lose_first_band;
    Task task;
    PngWriter *writer;
    ARRAY(uint8_t) file;
} EncodeJob;

/* Stripes of gradient, flat art and noise, so that every filter and kind of block is used. */
static Pixel pattern(int x, int y)
{
    const uint32_t noise = ((uint32_t)x * 2654435761u ^ (uint32_t)y * 40503u) * 2246822519u;
    switch (y / 100 % 3) {
    case 0: return pixel_premultiply(x & 0xff, y & 0xff, (x + y) / 4 & 0xff, 255);
    case 1: return (x / 7 + y / 3) % 3 ? 0 : 0x80402000;
    default:
        return pixel_premultiply(noise & 0xff, noise >> 8 & 0xff, noise >> 16 & 0xff, noise >> 24);
    }
}

static bool collect(void *user, const void *bytes, size_t length)
{
    EncodeJob *const job = user;
    if ((job->max_bytes && job->file.count + length > job->max_bytes) ||
        !ARRAY_RESERVE(NULL, &job->file, length))
        return false;
    memcpy(job->file.items + job->file.count, bytes, length);
    job->file.count += length;
    return true;
}

static void add_band(void *context, size_t index, unsigned worker)
{
    EncodeJob *const job = context;
    const int height = png_writer_band_height(job->writer);
    const int top = (int)(index ^ job->swap_pairs) * height;
    if (job->lose_first_band && index == 0) {
        nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
        task_out_of_memory(&job->task);
    }
    Surface band;
    const Box box = {0, top, job->output.width, MIN(top + height, job->output.height)};
    if (box_is_empty(box) || task_failed(&job->task) || !surface_create(&job->task, &band, box))
        return;
    for (int y = box.y0; y < box.y1; y++)
        for (int x = 0; x < box.x1; x++)
            *surface_at(&band, x, y) = pattern(x, y);
    png_writer_add(job->writer, &band, top, worker);
    surface_free(&job->task, &band);
}

static spanvg_status encode(EncodeJob *job)
{
    task_init(&job->task, NULL);
    job->output.write = collect;
    job->output.user = job;
    job->writer = png_writer_create(&job->task, &job->output, job->threads);
    assert_non_null(job->writer);
    const size_t bands = (size_t)(job->output.height / png_writer_band_height(job->writer)) + 2;
    if (workers_run(&job->task, job->threads, bands, add_band, job))
        png_writer_finish(job->writer);
    png_writer_destroy(job->writer);
    assert_int_equal(job->task.memory_used, 0);
    return task_finish(&job->task, NULL);
}

/* libpng checks the checksums too, and warns of a wrong Adler-32. */
static void check_file(const EncodeJob *job)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, job->file.items, job->file.count));
    assert_int_equal(image.width, job->output.width);
    assert_int_equal(image.height, job->output.height);
    const int count = job->output.width * job->output.height;
    Pixel *const pixels = memory_alloc(NULL, (size_t)count, sizeof *pixels);
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    assert_int_equal(image.warning_or_error, 0);
    row_from_rgba(pixels, (const uint8_t *)pixels, (size_t)count);
    for (int i = 0; i < count; i++)
        assert_int_equal(pixels[i], pattern(i % job->output.width, i / job->output.width));
    memory_free(NULL, pixels);
}

static void the_file_is_the_same_for_any_band_order_and_thread_count(void **state)
{
    (void)state;
    static const int sizes[][2] = {{1, 1}, {1, 300}, {17, 64}, {131, 900}, {4099, 33}};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        const spanvg_png_output output = {
            .width = sizes[i / 2][0], .height = sizes[i / 2][1], .compression = i % 2};
        EncodeJob runs[] = {{.output = output, .threads = 1},
                            {.output = output, .threads = 1, .swap_pairs = true},
                            {.output = output, .threads = 5}};
        for (size_t k = 0; k < COUNT_OF(runs); k++) {
            assert_int_equal(encode(&runs[k]), SPANVG_OK);
            assert_int_equal(runs[k].file.count, runs[0].file.count);
            assert_memory_equal(runs[k].file.items, runs[0].file.items, runs[0].file.count);
        }
        check_file(&runs[0]);
        for (size_t k = 0; k < COUNT_OF(runs); k++)
            ARRAY_FREE(NULL, &runs[k].file);
    }
}

static void a_failed_write_stops_every_thread(void **state)
{
    (void)state;
    EncodeJob job = {.output = {.width = 50, .height = 9000}, .threads = 4, .max_bytes = 30000};
    assert_int_equal(encode(&job), SPANVG_ERROR_IO);
    ARRAY_FREE(NULL, &job.file);
}

static void threads_that_wait_for_a_failed_band_give_up(void **state)
{
    (void)state;
    EncodeJob job = {.output = {.width = 4, .height = 9000}, .threads = 3, .lose_first_band = true};
    assert_int_equal(encode(&job), SPANVG_ERROR_MEMORY);
    assert_int_equal(job.file.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_file_is_the_same_for_any_band_order_and_thread_count),
        cmocka_unit_test(a_failed_write_stops_every_thread),
        cmocka_unit_test(threads_that_wait_for_a_failed_band_give_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
