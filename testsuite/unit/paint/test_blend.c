/* Blend modes and the colour arithmetic beside them, against the specifications in doubles. */
#include "paint/blend.h"
#include "paint/srgb.h"
#include "support/filter_rig.h"

static double hard_light(double b, double s)
{
    return s <= 0.5 ? 2 * b * s : 1 - 2 * (1 - b) * (1 - s);
}

static double separable(spanvg_blend mode, double b, double s)
{
    const double d = b <= 0.25 ? ((16 * b - 12) * b + 4) * b : sqrt(b);
    switch (mode) {
    case SPANVG_BLEND_MULTIPLY: return b * s;
    case SPANVG_BLEND_SCREEN: return 1 - (1 - b) * (1 - s);
    case SPANVG_BLEND_OVERLAY: return hard_light(s, b);
    case SPANVG_BLEND_DARKEN: return fmin(b, s);
    case SPANVG_BLEND_LIGHTEN: return fmax(b, s);
    case SPANVG_BLEND_COLOR_DODGE: return b == 0 ? 0 : s == 1 ? 1 : fmin(1, b / (1 - s));
    case SPANVG_BLEND_COLOR_BURN: return b == 1 ? 1 : s == 0 ? 0 : 1 - fmin(1, (1 - b) / s);
    case SPANVG_BLEND_HARD_LIGHT: return hard_light(b, s);
    case SPANVG_BLEND_SOFT_LIGHT:
        return s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (d - b);
    case SPANVG_BLEND_DIFFERENCE: return fabs(b - s);
    case SPANVG_BLEND_EXCLUSION: return b + s - 2 * b * s;
    default: return s;
    }
}

static double lum(Rgba c)
{
    return 0.3 * c.of[0] + 0.59 * c.of[1] + 0.11 * c.of[2];
}

static double min_channel(Rgba c)
{
    return fmin(c.of[0], fmin(c.of[1], c.of[2]));
}

static double sat(Rgba c)
{
    return fmax(c.of[0], fmax(c.of[1], c.of[2])) - min_channel(c);
}

static Rgba set_lum(Rgba c, double l)
{
    const double d = l - lum(c), low = min_channel(c) + d, high = low + sat(c);
    for (int i = 0; i < 3; i++) {
        c.of[i] += d;
        if (low < -1e-12)
            c.of[i] = l + (c.of[i] - l) * l / (l - low);
        if (high > 1 + 1e-12)
            c.of[i] = l + (c.of[i] - l) * (1 - l) / (high - l);
    }
    return c;
}

static Rgba set_sat(Rgba c, double s)
{
    const double low = min_channel(c), range = sat(c);
    for (int i = 0; i < 3; i++)
        c.of[i] = range > 0 ? (c.of[i] - low) * s / range : 0;
    return c;
}

static double mixed(spanvg_blend mode, Rgba b, Rgba s, int c)
{
    switch (mode) {
    case SPANVG_BLEND_HUE: return set_lum(set_sat(s, sat(b)), lum(b)).of[c];
    case SPANVG_BLEND_SATURATION: return set_lum(set_sat(b, sat(s)), lum(b)).of[c];
    case SPANVG_BLEND_COLOR: return set_lum(s, lum(b)).of[c];
    case SPANVG_BLEND_LUMINOSITY: return set_lum(b, lum(s)).of[c];
    default: return separable(mode, b.of[c], s.of[c]);
    }
}

static double blended(spanvg_blend mode, Rgba b, Rgba s, int c)
{
    if (mode == SPANVG_BLEND_PLUS_LIGHTER)
        return fmin(1, b.of[c] + s.of[c]);
    const double both = c == 3 ? 1 : mixed(mode, rgba_straight(b), rgba_straight(s), c);
    return s.of[c] * (1 - b.of[3]) + b.of[c] * (1 - s.of[3]) + both * s.of[3] * b.of[3];
}

enum { COUNT = 4099 };

/* Every pair of the hard cases comes first. */
static Pixel sample(unsigned seed, int i)
{
    static const Pixel hard[] = {0,          0xff000000, 0xffffffff, 0xff808080,
                                 0xffff0000, 0x7b7b007b, 0x01010101, 0x80000000};
    return i < 64 ? hard[seed ? i / 8 : i % 8] : rig_pixel(seed, i % 256, i / 256);
}

static void test_modes(void **state)
{
    (void)state;
    static const char *const sets[] = {"portable", "avx2", "avx512"};
    static Pixel source[COUNT], results[3][COUNT + 1];
    for (spanvg_blend mode = SPANVG_BLEND_NORMAL; mode <= SPANVG_BLEND_PLUS_LIGHTER; mode++) {
        for (int set = 0; set < 3; set++) {
            for (int i = 0; i < COUNT; i++) {
                source[i] = sample(0, i);
                results[set][i] = sample(1, i);
            }
            results[set][COUNT] = 0x12121212;
            setenv("SPANVG_CPU", sets[set], 1);
            cpu_forget();
            blend_row(results[set], source, COUNT, mode);
            assert_int_equal(results[set][COUNT], 0x12121212);
            assert_memory_equal(results[set], results[0], sizeof results[0]);
        }
        for (int i = 0; i < COUNT; i++)
            for (int c = 0; c < 4; c++)
                assert_near(255 * rgba_of(results[0][i]).of[c],
                            255 * blended(mode, rgba_of(sample(1, i)), rgba_of(source[i]), c),
                            0.51);
    }
}

static void test_srgb(void **state)
{
    (void)state;
    assert_near(srgb_to_linear(0.5f), 0.214041, 1e-6);
    assert_near(srgb_from_linear(0.5f), 0.735357, 1e-6);
    for (int i = 0; i <= 2000; i++) {
        const float encoded = (float)i / 2000, linear = srgb_to_linear(encoded);
        assert_near(srgb_from_linear(linear), encoded, 1e-6);
        assert_near(simd_srgb_from_linear(simd_splat(linear))[0], encoded, 0.02 / 255);
        assert_near(srgb_from_linear(simd_srgb_to_linear(simd_splat(encoded))[0]), encoded,
                    0.02 / 255);
    }
}

static void test_power(void **state)
{
    (void)state;
    static const float exponents[] = {0, 0.3f, 1, 2.2f, 20, 128};
    for (size_t e = 0; e < COUNT_OF(exponents); e++)
        for (int i = 0; i <= 1000; i++) {
            const float base = (float)i / 1000;
            assert_near(simd_power(simd_splat(base), exponents[e])[0], powf(base, exponents[e]),
                        1e-5);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_modes),
        cmocka_unit_test(test_srgb),
        cmocka_unit_test(test_power),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
