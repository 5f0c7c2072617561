/* The primitives that work pixel by pixel, against the specification's formulas in doubles. */
#include "support/filter_rig.h"

/* Half a level of rounding, and a little for 16-bit planes and the sRGB polynomials. */
#define EXACT 0.6

static Rgba apply_matrix(const Primitive *primitive, Rgba input)
{
    const Rgba in = rgba_straight(rgba_into(input, primitive->space));
    Rgba out;
    for (int c = 0; c < 4; c++) {
        out.of[c] = primitive->matrix.rows[c][4];
        for (int k = 0; k < 4; k++)
            out.of[c] += primitive->matrix.rows[c][k] * in.of[k];
    }
    return rgba_out_of(rgba_premultiplied(out), primitive->space);
}

static Rgba expect_matrix(const void *context, int x, int y)
{
    return apply_matrix(context, rgba_of(rig_pixel(0, x, y)));
}

static const ColorMatrix matrices[] = {
    {{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}},
    {{{0.3f, 0.9f, -0.4f, 0.1f, 0}, {1, 0, 0, 0, 0.2f}, {0, 2, 0, 0, -0.5f}, {0, 0.5f, 0, 1, 0}}},
    {{{0, 1}, {0, 0, 1}, {1}, {0, 0, 0, -0.5f, 0.8f}}}, /* alters transparent black */
    {{{0, 0, 0, 0, 0.2f}, {0, 0, 0, 0, 0.7f}, {0}, {0.5f, 0, 0, 0.5f}}}, /* one colour */
};

static void test_matrix(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(matrices); i++)
        rig_check((Primitive){PRIMITIVE_MATRIX, i % 2, .matrix = matrices[i / 2]}, expect_matrix,
                  EXACT);
}

static Rgba expect_matrix_on_rect(const void *context, int x, int y)
{
    const bool inside = rig_inside(RIG_IMAGE, x, y);
    return apply_matrix(context, inside ? (Rgba){{0.2 * 0.6, 0.6, 0.5 * 0.6, 0.6}} : (Rgba){{0}});
}

static void test_matrix_on_a_flat_color(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(matrices); i++) {
        const Primitive primitive = {PRIMITIVE_MATRIX, i % 2, .matrix = matrices[i / 2]};
        Rig rig;
        rig_start(&rig);
        rig_add_rect(&rig, rect_from_box(RIG_IMAGE), (Paint){.color = {0.2f, 1, 0.5f, 0.6f}});
        rig_add(&rig, primitive, 0, 0);
        rig_expect(&rig, expect_matrix_on_rect, &primitive, EXACT);
    }
}

static double apply_transfer(const Transfer *f, double c)
{
    if (f->kind == TRANSFER_DISCRETE)
        return f->values[MIN((int)(c * f->count + 1e-9), f->count - 1)];
    if (f->kind == TRANSFER_TABLE) {
        const int n = f->count - 1, k = MIN((int)(c * n), n - 1);
        return f->values[k] + (c * n - k) * (f->values[k + 1] - f->values[k]);
    }
    if (f->kind == TRANSFER_IDENTITY)
        return c;
    return f->scale * (f->kind == TRANSFER_GAMMA ? pow(c, f->exponent) : c) + f->offset;
}

static Rgba expect_transfer(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    Rgba p = rgba_straight(rig_sample(0, x, y, primitive->space));
    for (int c = 0; c < 4; c++)
        p.of[c] = apply_transfer(&primitive->transfers[c], p.of[c]);
    return rgba_out_of(rgba_premultiplied(p), primitive->space);
}

static void test_transfer(void **state)
{
    (void)state;
    static const float values[] = {0.1f, 1.5f, 0, 0.6f, 0.9f};
    const Transfer table = {TRANSFER_TABLE, .values = values, .count = 5};
    const Transfer steps = {TRANSFER_DISCRETE, .values = values, .count = 5};
    const Transfer gamma = {TRANSFER_GAMMA, .scale = 1.2f, .exponent = 2.5f};
    const Transfer line = {TRANSFER_LINEAR, .scale = -0.7f, .offset = 0.9f}, same = {0};
    rig_check((Primitive){PRIMITIVE_TRANSFER, SPACE_SRGB,
                          .transfers = (Transfer[]){table, steps, gamma, line}},
              expect_transfer, EXACT);
    rig_check((Primitive){PRIMITIVE_TRANSFER, SPACE_LINEAR,
                          .transfers = (Transfer[]){line, same, gamma, steps}},
              expect_transfer, EXACT);
    rig_check((Primitive){PRIMITIVE_TRANSFER, SPACE_LINEAR,
                          .transfers = (Transfer[]){same, same, same, gamma}},
              expect_transfer, EXACT);
}

static double combine(const Primitive *primitive, double s, double sa, double b, double ba)
{
    if (primitive->kind == PRIMITIVE_BLEND) /* multiply, as SVG 1.1 writes it */
        return (1 - sa) * b + (1 - ba) * s + s * b;
    const float *const k = primitive->composite.k;
    switch (primitive->composite.rule) {
    case OPERATOR_OVER: return s + b * (1 - sa);
    case OPERATOR_IN: return s * ba;
    case OPERATOR_OUT: return s * (1 - ba);
    case OPERATOR_ATOP: return s * ba + b * (1 - sa);
    case OPERATOR_XOR: return s * (1 - ba) + b * (1 - sa);
    case OPERATOR_LIGHTER: return s + b;
    default: return k[0] * s * b + k[1] * s + k[2] * b + k[3];
    }
}

/* The second input is offset, so that the two cover different pixels. */
static Rgba expect_combined(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    const Rgba s = rig_sample(0, x, y, primitive->space);
    const Rgba b = rig_sample(1, x - 9, y + 7, primitive->space);
    Rgba out;
    for (int c = 3; c >= 0; c--) {
        const double value = combine(primitive, s.of[c], s.of[3], b.of[c], b.of[3]);
        out.of[c] = CLAMP(value, 0, c == 3 ? 1 : out.of[3]);
    }
    return rgba_out_of(out, primitive->space);
}

static void check_combined(Primitive primitive)
{
    Rig rig;
    rig_start(&rig);
    const size_t source = rig_add_image(&rig, 0), other = rig_add_image(&rig, 1);
    const size_t moved = rig_add(&rig, (Primitive){PRIMITIVE_OFFSET, .offset = {9, -7}}, other, 0);
    rig_add(&rig, primitive, source, moved);
    rig_expect(&rig, expect_combined, &primitive, EXACT);
}

static void test_composite_and_blend(void **state)
{
    (void)state;
    static const Composite arithmetic[] = {
        {OPERATOR_ARITHMETIC, {0.5f, 0.7f, -0.3f, 0.1f}},
        {OPERATOR_ARITHMETIC, {2, 0, 0, 0}},
        {OPERATOR_ARITHMETIC, {0, -1, 1, 0}},
    };
    for (ColorSpace space = SPACE_SRGB; space <= SPACE_LINEAR; space++) {
        for (Operator rule = OPERATOR_OVER; rule <= OPERATOR_LIGHTER; rule++)
            check_combined((Primitive){PRIMITIVE_COMPOSITE, space, .composite = {.rule = rule}});
        for (size_t i = 0; i < COUNT_OF(arithmetic); i++)
            check_combined((Primitive){PRIMITIVE_COMPOSITE, space, .composite = arithmetic[i]});
        check_combined((Primitive){PRIMITIVE_BLEND, space, .blend = SPANVG_BLEND_MULTIPLY});
    }
}

static Rgba expect_one_color(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    const double shape = primitive->kind == PRIMITIVE_TINT ? rgba_of(rig_pixel(0, x, y)).of[3] : 1;
    return rgba_premultiplied((Rgba){{0.1, 0.5, 1, 0.8 * shape}});
}

static void test_flood_and_tint(void **state)
{
    (void)state;
    const Color color = {0.1f, 0.5f, 1, 0.8f};
    rig_check((Primitive){PRIMITIVE_FLOOD, SPACE_LINEAR, .color = color}, expect_one_color, EXACT);
    rig_check((Primitive){PRIMITIVE_TINT, SPACE_LINEAR, .color = color}, expect_one_color, EXACT);
}

static Rgba expect_unchanged(const void *context, int x, int y)
{
    (void)context;
    return rgba_of(rig_pixel(0, x, y));
}

/* In 8 bits, linear light would merge the 13 darkest levels. */
static void test_linear_light_loses_no_level(void **state)
{
    (void)state;
    Rig rig;
    rig_start(&rig);
    size_t step = rig_add_image(&rig, 0);
    for (int i = 1; i <= 4; i++)
        step = rig_add(&rig, (Primitive){PRIMITIVE_MATRIX, i % 2, .matrix = matrices[0]}, step, 0);
    rig_expect(&rig, expect_unchanged, NULL, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_matrix),         cmocka_unit_test(test_matrix_on_a_flat_color),
        cmocka_unit_test(test_transfer),       cmocka_unit_test(test_composite_and_blend),
        cmocka_unit_test(test_flood_and_tint), cmocka_unit_test(test_linear_light_loses_no_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
