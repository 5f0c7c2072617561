/* The compositing kernels of every instruction set, against scalar arithmetic. */
#include "support/test.h"

#include <stdlib.h>

#include "paint/fill.h"

#define LEVELS 256

static Pixel gray(uint32_t level)
{
    return level * 0x01010101u;
}

static void each_level_scales_every_byte_exactly(const FillKernels *kernels)
{
    Pixel pixels[LEVELS];
    uint8_t coverage[LEVELS + MAX_LANES] = {0};
    const Surface row = {pixels, LEVELS, {0, 0, LEVELS, 1}};
    for (uint32_t level = 0; level < LEVELS; level++) {
        for (uint32_t x = 0; x < LEVELS; x++) {
            pixels[x] = gray(x);
            coverage[x] = (uint8_t)x;
        }
        const PaintSource source = source_solid(gray(level));
        kernels->fill_box(&row, row.box, &source);
        for (uint32_t x = 0; x < LEVELS; x++)
            assert_int_equal(pixels[x], gray(level + (x * (255 - level) + 127) / 255));

        memset(pixels, 0, sizeof pixels);
        kernels->fill_cached_mask(&row, row.box, &(CachedMask){coverage, LEVELS, row.box},
                                  gray(level));
        for (uint32_t x = 0; x < LEVELS; x++)
            assert_int_equal(pixels[x], gray((x * level + 127) / 255));
    }
}

static void colours_are_rounded_to_nearest(void **state)
{
    (void)state;
    static const char *const instruction_sets[] = {"portable", "avx2", "avx512"};
    for (size_t i = 0; i < COUNT_OF(instruction_sets); i++) {
        setenv("SPANVG_CPU", instruction_sets[i], 1);
        cpu_forget();
        each_level_scales_every_byte_exactly(KERNEL_SELECT(fill_kernels));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(colours_are_rounded_to_nearest)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
