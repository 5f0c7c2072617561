#include "support/test.h"

#include <stdlib.h>

#include "base/cpu.h"
#include "codec/convert.h"

static void check_alpha(uint32_t alpha)
{
    Pixel row[256], back[256];
    uint8_t storage[sizeof row + 2] = {0}, *const rgba = storage + 1;
    const size_t count = alpha + 1;
    for (uint32_t i = 0; i <= alpha; i++)
        row[i] = alpha << 24 | i << 16 | (alpha - i) << 8 | i / 2;
    row_to_rgba(rgba, row, count);
    for (uint32_t i = 0; i <= alpha; i++) {
        assert_int_equal(rgba[4 * i], alpha ? (i * 255 + alpha / 2) / alpha : 0);
        assert_int_equal(rgba[4 * i + 3], alpha);
    }
    assert_int_equal(rgba[4 * count], 0);
    row_from_rgba(back, rgba, count);
    assert_memory_equal(back, row, count * sizeof(Pixel));
}

static void every_value_rounds_to_nearest_and_round_trips(void **state)
{
    (void)state;
    static const char *const levels[] = {"portable", "avx2", "best"};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        setenv("SPANVG_CPU", levels[i], 1);
        cpu_forget();
        for (uint32_t alpha = 0; alpha < 256; alpha++)
            check_alpha(alpha);
    }
}

static void alpha_converts_to_black(void **state)
{
    (void)state;
    Pixel row[] = {0x80402010, 0xffffffff};
    uint8_t alpha[2];
    row_to_alpha(alpha, row, 2);
    row_from_alpha(row, alpha, 2);
    assert_int_equal(row[0], 0x80000000);
    assert_int_equal(row[1], 0xff000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_value_rounds_to_nearest_and_round_trips),
        cmocka_unit_test(alpha_converts_to_black),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
