#include "support/test.h"

#include "base/cpu.h"
#include "codec/huffman.h"
#include "inflating.h"

typedef Pixel Pattern(uint32_t x, uint32_t y);

static Pixel noise(uint32_t x, uint32_t y)
{
    uint32_t bits = (x * 2654435761u ^ y * 40503u) * 2246822519u;
    bits = (bits ^ bits >> 15) * 3266489917u;
    return pixel_premultiply(bits & 0xff, bits >> 8 & 0xff, bits >> 16 & 0xff, bits >> 24);
}

static Pixel clear(uint32_t x, uint32_t y)
{
    return (void)x, (void)y, 0;
}

static Pixel white(uint32_t x, uint32_t y)
{
    return (void)x, (void)y, 0xffffffff;
}

/* Runs of every length, between edges in which only alpha differs. */
static Pixel wedge(uint32_t x, uint32_t y)
{
    const uint32_t period = 3 * y + 2;
    return y % 7 == 6 ? 0 : x % period == 0 ? noise(x, y % 3) & 0xff000000 : 0xff000000;
}

static Pixel radial(uint32_t x, uint32_t y)
{
    const double r = hypot(x, y - y % 2 + 200.0);
    return y % 13 == 12
               ? 0
               : pixel_premultiply((uint32_t)(r / 3) & 0xff, (uint32_t)(r / 2) & 0xff, 90, 255);
}

static Pixel grainy(uint32_t x, uint32_t y)
{
    return 0xff000000 | (((x + 2 * y) / 2 & 0x7f) * 0x10101 + (noise(x, y) >> 24 & 15) * 0x10001);
}

static Pixel columns(uint32_t x, uint32_t y)
{
    return x == y ? 0 : noise(x, 0);
}

static Surface draw(Pattern *pattern, int width, int height)
{
    Surface band;
    assert_true(surface_create(NULL, &band, (Box){0, 0, width, height}));
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            *surface_at(&band, x, y) = pattern((uint32_t)x, (uint32_t)y);
    return band;
}

/* The widths lie around those of a vector, a word of the masks, a match and the window. */
static void every_instruction_set_writes_the_same_valid_stream(void **state)
{
    (void)state;
    static Pattern *const patterns[] = {noise, clear, white, wedge, radial, grainy, columns};
    static const int sizes[][2] = {{1, 1},    {1, 128},  {2, 9},    {17, 40},  {63, 5},
                                   {64, 30},  {65, 30},  {66, 4},   {130, 20}, {400, 128},
                                   {8191, 3}, {8192, 3}, {70000, 2}};
    static const char *const levels[] = {"portable", "avx2", ""};
    for (size_t i = 0; i < COUNT_OF(patterns) * COUNT_OF(sizes); i++) {
        const int *const size = sizes[i % COUNT_OF(sizes)];
        Surface band = draw(patterns[i / COUNT_OF(sizes)], size[0], size[1]);
        Compressed results[COUNT_OF(levels)];
        for (size_t level = 0; level < COUNT_OF(levels); level++) {
            setenv("SPANVG_CPU", levels[level], true);
            cpu_forget();
            results[level] = compress_and_check(&band, i % 2);
            assert_int_not_equal(results[level].length, 0);
            assert_int_equal(results[level].crc, results[0].crc);
        }
        surface_free(NULL, &band);
    }
}

static size_t size_by_zlib(Surface *band, PngFilter filter)
{
    uLongf length = png_filtered_length(band->box.x1, band->box.y1), size = compressBound(length);
    uint8_t *const rows = malloc(length), *const out = malloc(size);
    png_filter_band(rows, band, filter);
    assert_int_equal(compress(out, &size, rows, length), Z_OK);
    free(rows);
    free(out);
    return size;
}

static void sizes_are_near_those_of_zlib_with_its_best_filter(void **state)
{
    (void)state;
    static Pattern *const patterns[] = {noise, clear, white, wedge, radial, grainy, columns};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        Surface band = draw(patterns[i], 800, 64);
        const size_t ours = compress_and_check(&band, true).length;
        row_to_rgba((uint8_t *)band.pixels, band.pixels, box_area(band.box));
        const size_t unfiltered = size_by_zlib(&band, FILTER_NONE);
        const size_t filtered = size_by_zlib(&band, FILTER_ADAPTIVE);
        assert_in_range(ours, 1, MIN(unfiltered, filtered) * 3 / 2);
        surface_free(NULL, &band);
    }
}

/* Counts that are Fibonacci numbers make the deepest tree. */
static void codes_are_complete_within_their_limit(void **state)
{
    (void)state;
    uint32_t counts[45] = {1, 1};
    uint8_t lengths[COUNT_OF(counts)];
    for (size_t i = 2; i < COUNT_OF(counts); i++)
        counts[i] = counts[i - 1] + counts[i - 2];
    for (unsigned symbols = 2; symbols <= COUNT_OF(counts); symbols++) {
        for (unsigned limit = 7; limit <= HUFFMAN_MAX_LENGTH; limit += 8) {
            huffman_lengths(lengths, counts, symbols, limit);
            unsigned kraft_sum = 0;
            for (unsigned i = 0; i < symbols; i++) {
                assert_in_range(lengths[i], 1, i ? lengths[i - 1] : limit);
                kraft_sum += 1u << (limit - lengths[i]);
            }
            assert_int_equal(kraft_sum, 1u << limit);
        }
    }
    huffman_lengths(lengths, (uint32_t[]){5, 0, 1, 20, 1, 3}, 6, HUFFMAN_MAX_LENGTH);
    assert_memory_equal(lengths, ((uint8_t[]){2, 0, 4, 1, 4, 3}), 6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_instruction_set_writes_the_same_valid_stream),
        cmocka_unit_test(sizes_are_near_those_of_zlib_with_its_best_filter),
        cmocka_unit_test(codes_are_complete_within_their_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
