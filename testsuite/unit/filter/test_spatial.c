/* The primitives that read a pixel's neighbourhood, against their definitions computed directly. */
#include "support/filter_rig.h"

/* Half a level of rounding, and a little for 16-bit planes and the sRGB polynomials. */
#define EXACT 0.65
/* A blur may differ from the true one by one level before rounding. */
#define BLURRED 1.5

static void rgba_add(Rgba *sum, Rgba p, double weight)
{
    for (int c = 0; c < 4; c++)
        sum->of[c] += weight * p.of[c];
}

static double gaussian(int distance, double deviation)
{
    if (deviation == 0)
        return distance == 0;
    return exp(-0.5 * pow(distance / deviation, 2)) / (deviation * sqrt(2 * M_PI));
}

typedef struct RowBlur {
    Primitive primitive;
    Rgba *rows; /* the image blurred horizontally, as wide as the view */
} RowBlur;

static Rgba *blurred_at(const RowBlur *blur, int x, int y)
{
    return &blur->rows[(y - RIG_IMAGE.y0) * box_width(RIG_VIEW) + x - RIG_VIEW.x0];
}

static Rgba expect_blur(const void *context, int x, int y)
{
    const RowBlur *const blur = context;
    Rgba sum = {{0}};
    for (int v = RIG_IMAGE.y0; v < RIG_IMAGE.y1; v++)
        rgba_add(&sum, *blurred_at(blur, x, v), gaussian(v - y, blur->primitive.deviation.y));
    return rgba_out_of(sum, blur->primitive.space);
}

static void check_blur(Point deviation, ColorSpace space)
{
    RowBlur blur = {{PRIMITIVE_BLUR, space, .deviation = deviation},
                    test_calloc(box_area(RIG_VIEW), sizeof(Rgba))};
    for (int y = RIG_IMAGE.y0; y < RIG_IMAGE.y1; y++)
        for (int u = RIG_IMAGE.x0; u < RIG_IMAGE.x1; u++) {
            const Rgba p = rig_sample(0, u, y, space);
            for (int x = RIG_VIEW.x0; x < RIG_VIEW.x1; x++)
                if (abs(u - x) <= 5 * deviation.x)
                    rgba_add(blurred_at(&blur, x, y), p, gaussian(u - x, deviation.x));
        }
    Rig rig;
    rig_start(&rig);
    rig_add(&rig, blur.primitive, rig_add_image(&rig, 0), 0);
    rig_expect(&rig, expect_blur, &blur, BLURRED);
    test_free(blur.rows);
}

static void test_blur_of_noise(void **state)
{
    (void)state;
    static const Point deviations[] = {{0, 0}, {0.8, 0.8}, {2.9, 0}, {0, 3}, {3, 1}, {6.1, 13}};
    for (size_t i = 0; i < COUNT_OF(deviations); i++)
        check_blur(deviations[i], i % 2);
}

typedef struct RectBlur {
    Rect rect;
    double deviation;
} RectBlur;

static double blurred_band(double place, double low, double high, double deviation)
{
    return (erf((high - place) / deviation / M_SQRT2) - erf((low - place) / deviation / M_SQRT2)) /
           2;
}

static Rgba expect_blurred_rect(const void *context, int x, int y)
{
    const RectBlur *const blur = context;
    const double alpha = blurred_band(x + 0.5, blur->rect.x0, blur->rect.x1, blur->deviation) *
                         blurred_band(y + 0.5, blur->rect.y0, blur->rect.y1, blur->deviation);
    return rgba_premultiplied((Rgba){{1, 0.5, 0, alpha}});
}

/* Wide blurs are drawn at reduced size, where the region's edges fall inside pixels. */
static void test_blur_of_an_edge_is_the_error_function(void **state)
{
    (void)state;
    static const double deviations[] = {3, 4.5, 6, 11.9, 16, 33, 150, 1e5};
    const Color orange = {1, 0.5f, 0, 1};
    const Rect huge = {-1e8, -1e8, 1e8, 1e8};
    for (size_t i = 0; i < 3 * COUNT_OF(deviations); i++) {
        const double deviation = deviations[i / 3];
        const RectBlur blur = {{13, 7, 13 + ceil(5 * deviation), 1e7}, deviation};
        Rig rig;
        rig_start(&rig);
        if (i % 3 == 2)
            rig_add(&rig, (Primitive){PRIMITIVE_FLOOD, .color = orange}, 0, 0);
        else
            rig_add_rect(&rig, i % 3 ? huge : blur.rect, (Paint){.color = orange});
        rig.steps.items[0].region = blur.rect;
        rig_add(&rig,
                (Primitive){PRIMITIVE_BLUR, SPACE_LINEAR, .deviation = {deviation, deviation}}, 0,
                0);
        rig_expect(&rig, expect_blurred_rect, &blur, BLURRED);
    }
}

static void test_narrow_blur_has_its_variance(void **state)
{
    (void)state;
    Rig rig;
    rig_start(&rig);
    rig_add_rect(&rig, (Rect){0, 0, 1, 1}, OPAQUE_PAINT);
    rig_add(&rig, (Primitive){PRIMITIVE_BLUR, .deviation = {0.4, 0}}, 0, 0);
    Surface surface = rig_render(&rig, (Box){-1, 0, 2, 1});
    assert_near(rgba_of(surface.pixels[0]).of[3] + rgba_of(surface.pixels[2]).of[3], 0.16, 0.004);
    surface_free(NULL, &surface);
    rig_finish(&rig);
}

static Rgba expect_offset(const void *context, int x, int y)
{
    const Point by = ((const Primitive *)context)->offset;
    Rgba sum = {{0}};
    for (int v = (int)floor(y - by.y); v < y - by.y + 1; v++)
        for (int u = (int)floor(x - by.x); u < x - by.x + 1; u++)
            rgba_add(&sum, rgba_of(rig_pixel(0, u, v)),
                     rig_overlap(x, u + by.x, u + by.x + 1) *
                         rig_overlap(y, v + by.y, v + by.y + 1));
    return sum;
}

static void test_offset(void **state)
{
    (void)state;
    rig_check((Primitive){PRIMITIVE_OFFSET, .offset = {-30, 4}}, expect_offset, 0.01);
    rig_check((Primitive){PRIMITIVE_OFFSET, .offset = {2.25, -7.5}}, expect_offset, EXACT);
}

static Rgba expect_morphology(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    const Box window = box_grow((Box){x, y, x + 1, y + 1}, (int)lround(primitive->radius.x),
                                (int)lround(primitive->radius.y));
    const bool dilate = primitive->kind == PRIMITIVE_DILATE;
    const Box read = dilate ? box_intersect(window, RIG_IMAGE) : window;
    Rgba best = rgba_of(dilate ? 0 : UINT32_MAX);
    for (int v = read.y0; v < read.y1; v++)
        for (int u = read.x0; u < read.x1; u++) {
            const Rgba p = rgba_of(rig_pixel(0, u, v));
            for (int c = 0; c < 4; c++)
                best.of[c] = (p.of[c] > best.of[c]) == dilate ? p.of[c] : best.of[c];
        }
    return best;
}

static void test_morphology(void **state)
{
    (void)state;
    static const Point radii[] = {{0, 0}, {1, 1}, {3.2, 0}, {0, 1.7}, {2, 4}, {0, 1e6}};
    for (size_t i = 0; i < COUNT_OF(radii); i++) {
        rig_check((Primitive){PRIMITIVE_DILATE, .radius = radii[i]}, expect_morphology, 0.01);
        if (radii[i].y < 100)
            rig_check((Primitive){PRIMITIVE_ERODE, .radius = radii[i]}, expect_morphology, 0.01);
    }
}

static Rgba expect_extended(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    const Box tile = rect_round_out(primitive->tile);
    if (primitive->kind == PRIMITIVE_PAD)
        return rgba_of(
            rig_pixel(0, CLAMP(x, tile.x0, tile.x1 - 1), CLAMP(y, tile.y0, tile.y1 - 1)));
    const int width = MAX(box_width(tile), 1), height = MAX(box_height(tile), 1);
    return rgba_of(rig_pixel(0, tile.x0 + (x - tile.x0 + 99 * width) % width,
                             tile.y0 + (y - tile.y0 + 99 * height) % height));
}

static void test_pad_and_tile(void **state)
{
    (void)state;
    rig_check((Primitive){PRIMITIVE_PAD, .tile = {-5, 3, 90, 20}}, expect_extended, 0.01);
    rig_check((Primitive){PRIMITIVE_TILE, .tile = {-25, 3, 8, 14}}, expect_extended, 0.01);
}

static Rgba expect_displaced(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    const Displacement *const how = &primitive->displacement;
    const Rgba map = rgba_straight(rig_sample(1, x, y, primitive->space));
    return rgba_of(rig_pixel(0, (int)floor(x + 0.5 + how->scale.x * (map.of[how->x_channel] - 0.5)),
                             (int)floor(y + 0.5 + how->scale.y * (map.of[how->y_channel] - 0.5))));
}

static void test_displace(void **state)
{
    (void)state;
    /* With these scales, only a displacement of exactly one half lands on the edge of a pixel. */
    rig_check((Primitive){PRIMITIVE_DISPLACE, .displacement = {{11.3137, -7.0711}, 1, 3}},
              expect_displaced, 0.01);
}

static Rgba expect_convolved(const void *context, int x, int y)
{
    const Primitive *const primitive = context;
    const Convolution *const k = &primitive->convolution;
    Rgba sum = {{0}};
    for (int i = 0; i < k->rows; i++)
        for (int j = 0; j < k->columns; j++) {
            const Rgba p = rig_sample(0, x + (j - k->target_x) * (int)fmax(k->spacing.x, 1),
                                      y + i - k->target_y, primitive->space);
            rgba_add(&sum, k->preserve_alpha ? rgba_straight(p) : p,
                     k->weights[i * k->columns + j]);
        }
    const double alpha =
        k->preserve_alpha ? rgba_of(rig_pixel(0, x, y)).of[3] : sum.of[3] + k->bias;
    sum.of[3] = CLAMP(alpha, 0, 1);
    if (!k->preserve_alpha)
        sum = rgba_straight(sum);
    rgba_add(&sum, (Rgba){{1, 1, 1, 0}}, k->bias);
    return rgba_out_of(rgba_premultiplied(sum), primitive->space);
}

static void test_convolve(void **state)
{
    (void)state;
    static const float weights[] = {0.5f, -0.25f, 0, 0.125f, 0.75f, -0.1f};
    static const Convolution kernels[] = {
        {weights, 3, 2, 1, 1, 0, false, {0, 0}},
        {weights, 2, 3, 0, 2, 0.25f, false, {3, 0}},
        {weights, 6, 1, 4, 0, 0.25f, true, {0, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(kernels); i++)
        rig_check((Primitive){PRIMITIVE_CONVOLVE, i == 1, .convolution = kernels[i]},
                  expect_convolved, EXACT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_blur_of_noise),
        cmocka_unit_test(test_blur_of_an_edge_is_the_error_function),
        cmocka_unit_test(test_narrow_blur_has_its_variance),
        cmocka_unit_test(test_offset),
        cmocka_unit_test(test_morphology),
        cmocka_unit_test(test_pad_and_tile),
        cmocka_unit_test(test_displace),
        cmocka_unit_test(test_convolve),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
