/* JPEG images that are decoded when they are drawn, at a reduced scale. */
#include "decoding.h"

#include <jpeglib.h>
#include <spanvg.h>

#include "base/workers.h"
#include "codec/jpeg_scans.h"
#include "paint/reduce.h"

/* Neither is a multiple of the blocks. */
enum { WIDTH = 601, HEIGHT = 443 };

typedef struct JpegKind {
    int components, sampling_x, sampling_y, quality, restart_interval;
    bool progressive, optimized, smooth;
    uint8_t orientation;
} JpegKind;

/* Ramps, with noise that grows from none at the top to fill every coefficient at the bottom. */
static uint8_t sample(const JpegKind *kind, int x, int y, int component)
{
    const uint32_t noise =
        ((uint32_t)(3 * x + component) * 2654435761u ^ (uint32_t)y * 40503u) * 2246822519u;
    if (kind->smooth)
        return (uint8_t)lround(128 + 120 * sin((component ? y : x) / 30.0));
    return (uint8_t)((component ? y : x) / 3 + (int)(noise >> 24) * y * y / HEIGHT / HEIGHT);
}

static void make_jpeg(JpegKind kind)
{
    static const J_COLOR_SPACE spaces[] = {[1] = JCS_GRAYSCALE, [3] = JCS_RGB, [4] = JCS_CMYK};
    uint8_t exif[] = "Exif\0\0II*\0\10\0\0\0\1\0\x12\1\3\0\1\0\0\0?\0\0", row[4 * WIDTH];
    exif[24] = kind.orientation;
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    uint8_t *bytes = file.bytes;
    unsigned long length = sizeof file.bytes;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &length);
    jpeg.image_width = WIDTH;
    jpeg.image_height = HEIGHT;
    jpeg.input_components = kind.components;
    jpeg.in_color_space = spaces[kind.components];
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, kind.quality, TRUE);
    jpeg.comp_info[0].h_samp_factor = kind.sampling_x;
    jpeg.comp_info[0].v_samp_factor = kind.sampling_y;
    jpeg.restart_interval = (unsigned)kind.restart_interval;
    jpeg.optimize_coding = kind.optimized;
    if (kind.progressive)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, exif, sizeof exif);
    for (int y = 0; y < HEIGHT; y++) {
        for (int i = 0; i < WIDTH * kind.components; i++)
            row[i] = sample(&kind, i / kind.components, y, i % kind.components);
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    assert_ptr_equal(bytes, file.bytes);
    file.length = length;
}

static unsigned threads = 1;

static ScaledImage at_scale(DeferredImage *deferred, double scale)
{
    ScaledImage scaled;
    assert_non_null(deferred);
    assert_true(deferred_image_decode_on(&task, threads, deferred, scale, &scaled));
    return scaled;
}

static Surface copy_of(Surface surface)
{
    Surface copy;
    assert_true(surface_create(NULL, &copy, surface.box));
    surface_copy(&copy, &surface);
    return copy;
}

static void assert_same_and_free(Surface actual, Surface expected)
{
    assert_memory_equal(&actual.box, &expected.box, sizeof actual.box);
    assert_memory_equal(actual.pixels, expected.pixels, box_area(actual.box) * sizeof(Pixel));
    surface_free(NULL, &expected);
}

static size_t stripped_length(void)
{
    struct jpeg_error_mgr errors;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&errors)};
    jpeg_create_decompress(&jpeg);
    jpeg_mem_src(&jpeg, file.bytes, file.length);
    jpeg_read_header(&jpeg, TRUE);
    static uint8_t bytes[sizeof file.bytes];
    StrippedScans out = {bytes, .capacity = sizeof bytes};
    assert_true(jpeg_scans_strip(&task, &jpeg, &out));
    jpeg_destroy_decompress(&jpeg);
    return out.length;
}

static void assert_same_with_and_without_stripping(void)
{
    for (threads = 2; threads > 0; threads--) {
        DeferredImage *const plain = defer(file.length);
        task.shortcuts = false;
        const Surface expected = copy_of(at_scale(plain, 0.05).surface);
        assert_same_and_free(at_scale(defer(file.length), 0.05).surface, expected);
        assert_int_equal(warnings, 0);
    }
}

/* No code is all ones, so this cannot be stripped, though libjpeg reads on. */
static void a_file_with_an_invalid_code_is_decoded_as_it_is(void **state)
{
    (void)state;
    make_jpeg((JpegKind){3, 2, 2, .quality = 95});
    for (size_t i = 0; i < 16; i++)
        file.bytes[file.length * 3 / 4 + i] = i % 2 ? 0 : 0xff;
    assert_same_with_and_without_stripping();
}

static void stripping_changes_no_pixel(void **state)
{
    (void)state;
    static const JpegKind kinds[] = {
        {3, 2, 2, .quality = 75},
        {3, 1, 1, .quality = 100},
        {3, 2, 1, 95, .optimized = true},
        {3, 2, 2, .quality = 90, .restart_interval = 7},
        {3, 4, 2, .quality = 30, .restart_interval = 1},
        {1, 2, 2, 100, .optimized = true},
        {4, 1, 1, .quality = 85},
        {3, 2, 2, 90, 5, .progressive = true},
        {1, 1, 1, 90, .progressive = true},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        make_jpeg(kinds[i]);
        assert_same_with_and_without_stripping();
        assert_in_range(stripped_length(), 1, file.length * 2 / 3);
    }
}

static void the_scale_keeps_half_as_many_pixels_again_as_are_drawn(void **state)
{
    (void)state;
    make_jpeg((JpegKind){3, 2, 2, .quality = 75});
    assert_true(decode(file.length));
    const Surface whole = copy_of(image);
    DeferredImage *const deferred = defer(file.length);
    static const double cases[][2] = {{0.083, 8}, {0.084, 4}, {0.166, 4},
                                      {0.167, 2}, {0.34, 1},  {7, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(at_scale(deferred, cases[i][0]).block, cases[i][1]);
    assert_same_and_free(image, whole);
}

/* A shift by the unused part of a block would change the waves by up to 28 levels. */
static void a_reduction_stays_in_place_in_every_orientation(void **state)
{
    (void)state;
    enum { SIDE = 30 };
    static Pixel exact[SIDE * SIDE], pixels[SIDE * SIDE];
    const Box box = {0, 0, SIDE, SIDE};
    for (uint8_t orientation = 1; orientation <= 8; orientation++) {
        make_jpeg((JpegKind){3, 1, 1, 95, .smooth = true, .orientation = orientation});
        DeferredImage *const deferred = defer(file.length);
        const Surface whole = at_scale(deferred, 1).surface;
        assert_true(surface_reduce(&task, &(Surface){exact, SIDE, box}, &whole));
        image = (Surface){pixels, SIDE, box};
        for (int halvings = 0; halvings < 3; halvings++) {
            const double scale = 0.3 / (1 << halvings);
            const ScaledImage scaled = at_scale(deferred, scale);
            assert_true(surface_reduce_part(&task, &image, box, &scaled.surface, scaled.block,
                                            scaled.original));
            for (int i = 0; i < SIDE * SIDE; i++)
                assert_pixel(i % SIDE, i / SIDE, exact[i], 6);
        }
    }
}

static void a_truncated_file_is_decoded_at_once_with_its_warning(void **state)
{
    (void)state;
    for (int progressive = 0; progressive < 2; progressive++) {
        make_jpeg((JpegKind){3, 2, 2, 75, .progressive = progressive});
        assert_null(defer(file.length / 2));
        assert_string_equal(last_warning, "a JPEG image is damaged; only part of it is drawn");
        assert_int_equal(image.pixels[0] >> 24, 255);
    }
}

static void decode_eighth(void *deferred, size_t index, unsigned worker)
{
    (void)index, (void)worker;
    ScaledImage scaled;
    if (deferred_image_decode(&task, deferred, 0.05, &scaled) &&
        scaled.surface.pixels[box_area(scaled.surface.box) - 1] >> 24 != 255)
        task_fail(&task, SPANVG_ERROR_FORMAT, NOWHERE, "the last pixel is missing");
}

static void threads_share_one_decoding_even_after_a_cancelled_one(void **state)
{
    (void)state;
    make_jpeg((JpegKind){3, 2, 2, .quality = 95});
    const Surface expected = copy_of(at_scale(defer(file.length), 0.05).surface);
    DeferredImage *const deferred = defer(file.length);
    Task other;
    task_init(&other, &(spanvg_monitor){sizeof(spanvg_monitor), .progress = cancel});
    assert_false(deferred_image_decode(&other, deferred, 0.05, &(ScaledImage){0}));
    assert_int_equal(other.memory_used, 0);
    assert_true(workers_run(&task, 4, 4, decode_eighth, deferred));
    assert_same_and_free(at_scale(deferred, 0.05).surface, expected);
}

static bool read_photo(void *user, const char *path, const void **bytes, size_t *length)
{
    (void)user, (void)path;
    *bytes = file.bytes;
    *length = file.length;
    return true;
}

static spanvg_document *load_photo(void)
{
    static const char svg[] = "<svg width='601' height='443'><image href='a.jpg'/></svg>";
    const spanvg_load_options options = {sizeof options, .read_file = read_photo};
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL),
                     SPANVG_OK);
    return document;
}

static void draw(const spanvg_document *document, Surface region, double scale,
                 unsigned thread_count)
{
    const spanvg_buffer buffer = {region.pixels, box_width(region.box), box_height(region.box),
                                  region.stride * 4, SPANVG_FORMAT_ARGB32};
    const spanvg_render_options options = {sizeof options,
                                           .transform = &(spanvg_matrix){scale, 0, 0, scale, 0, 0},
                                           .background = &(spanvg_color){0},
                                           .left = region.box.x0,
                                           .top = region.box.y0,
                                           .threads = thread_count};
    assert_int_equal(spanvg_document_render(document, &buffer, &options, NULL), SPANVG_OK);
}

static void a_drawing_does_not_depend_on_earlier_ones_or_on_regions(void **state)
{
    (void)state;
    make_jpeg((JpegKind){3, 2, 2, .quality = 90});
    assert_true(decode(file.length));
    spanvg_document *const fresh = load_photo(), *const used = load_photo();
    Surface large, whole, tiled;
    assert_true(surface_create(NULL, &large, image.box));
    assert_true(surface_create(NULL, &whole, (Box){0, 0, 30, 22}));
    assert_true(surface_create(NULL, &tiled, whole.box));
    draw(used, large, 1, 1);
    assert_same_and_free(image, large);
    draw(fresh, whole, 0.05, 2);
    draw(used, surface_view(&tiled, (Box){11, 0, 30, 22}), 0.05, 1);
    draw(used, surface_view(&tiled, (Box){0, 0, 11, 22}), 0.05, 1);
    image = whole;
    assert_pixel(15, 0, 0xff670303, 4); /* the ramps at (310, 10) */
    assert_same_and_free(tiled, whole);
    surface_free(NULL, &tiled);
    spanvg_document_destroy(fresh);
    spanvg_document_destroy(used);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stripping_changes_no_pixel),
        cmocka_unit_test(a_file_with_an_invalid_code_is_decoded_as_it_is),
        cmocka_unit_test(the_scale_keeps_half_as_many_pixels_again_as_are_drawn),
        cmocka_unit_test(a_reduction_stays_in_place_in_every_orientation),
        cmocka_unit_test(a_truncated_file_is_decoded_at_once_with_its_warning),
        cmocka_unit_test(a_drawing_does_not_depend_on_earlier_ones_or_on_regions),
        cmocka_unit_test(threads_share_one_decoding_even_after_a_cancelled_one),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
