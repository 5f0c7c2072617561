/* Planning: what a graph computes, and what it refuses. */
#include "support/filter_rig.h"

#include "render/filter_plan.h"

static Primitive blur_by(double deviation)
{
    return (Primitive){PRIMITIVE_BLUR, SPACE_LINEAR, .deviation = {deviation, deviation}};
}

static void test_bounds_follow_the_content(void **state)
{
    (void)state;
    Rig rig;
    rig_start(&rig);
    const size_t shape = rig_add_rect(&rig, (Rect){10, 20, 30, 40}, OPAQUE_PAINT);
    const size_t flood = rig_add(&rig, (Primitive){PRIMITIVE_FLOOD, .color = {1, 0, 0, 1}}, 0, 0);
    rig_add(&rig, (Primitive){PRIMITIVE_TILE, .tile = {0, 0, 1, 1}}, flood, 0); /* unused */
    const size_t blurred = rig_add(&rig, blur_by(2), shape, 0);
    rig_add(&rig, (Primitive){PRIMITIVE_COMPOSITE, .composite = {.rule = OPERATOR_IN}}, flood,
            blurred);
    const Node *const node = rig_node(&rig);
    assert_int_equal(node->filter->count, 4);
    assert_memory_equal(&node->bounds, &((Rect){4, 14, 36, 46}), sizeof(Rect));
    assert_int_equal(filter_plan_margin(node->filter, &MATRIX_IDENTITY), 6);
    rig_finish(&rig);
}

static void test_only_what_reaches_the_output_is_drawn(void **state)
{
    (void)state;
    Rig rig;
    rig_start(&rig);
    size_t step = rig_add_rect(&rig, (Rect){-1e6, -1e6, 1e6, 1e6}, OPAQUE_PAINT);
    step = rig_add(&rig, (Primitive){PRIMITIVE_OFFSET, .offset = {5000, 0}}, step, 0);
    rig_add(&rig, blur_by(1), step, 0);
    Surface surface = rig_render(&rig, (Box){0, 0, 10, 10});
    assert_int_equal(rig.pixels_drawn, 16 * 16);
    assert_int_equal(surface.pixels[0], 0xff000000);
    surface_free(NULL, &surface);
    rig_finish(&rig);
}

static void test_a_long_chain_holds_few_images(void **state)
{
    (void)state;
    Rig rig;
    rig_start(&rig);
    rig.task.limits.memory_bytes = 6 << 20; /* all of its images would take 90 MB */
    size_t step = rig_add_image(&rig, 0);
    for (int i = 0; i < 1001; i++)
        step = rig_add(&rig, (Primitive){PRIMITIVE_OFFSET, .offset = {i % 2 ? -1 : 1, 0}}, step, 0);
    Surface surface = rig_render(&rig, RIG_VIEW);
    for (int x = 0; x < 50; x++)
        assert_int_equal(*surface_at(&surface, x + 1, 0), rig_pixel(0, x, 0));
    surface_free(NULL, &surface);
    rig_finish(&rig);
}

static void assert_refused(Rig *rig, const char *limit)
{
    Pixel pixel = 0;
    assert_false(rig_run(rig, &(Surface){&pixel, 1, {0, 0, 1, 1}}));
    assert_int_equal(rig->task.error.status, SPANVG_ERROR_LIMIT);
    assert_non_null(strstr(rig->task.error.message, limit));
    assert_int_equal(rig->pixels_drawn, 0);
    rig_finish(rig);
}

static void test_too_much_work_is_refused_before_it_starts(void **state)
{
    (void)state;
    Rig rig;
    rig_start(&rig);
    rig_add_rect(&rig, (Rect){-1e6, -1e6, 1e6, 1e6}, OPAQUE_PAINT);
    rig_add(&rig, (Primitive){PRIMITIVE_DILATE, .radius = {5000, 5000}}, 0, 0);
    assert_refused(&rig, "memory limit");
    rig_start(&rig);
    for (size_t step = rig_add_image(&rig, 0); step < 2500;)
        step = rig_add(&rig, blur_by(1), step, 0);
    assert_refused(&rig, "a filter passes the work limit");
}

static unsigned pick(unsigned *seed, unsigned count)
{
    *seed = *seed * 1103515245 + 12345;
    return (*seed >> 16) % count;
}

static double random_length(unsigned *seed, bool wild)
{
    static const double lengths[] = {0, 0.3, 1, 2.5, 7, 19, 1e-300, 3e8, 1e30, 1e308, INFINITY};
    return lengths[pick(seed, wild ? COUNT_OF(lengths) : 6)];
}

static Primitive random_primitive(unsigned *seed, bool wild)
{
    static const float weights[] = {1, -1, 0.5f, 0.5f};
    const double a = random_length(seed, wild), b = random_length(seed, wild);
    const Primitive choices[] = {
        {PRIMITIVE_BLUR, .deviation = {a, b}},
        {PRIMITIVE_BLUR, .deviation = {3 * a, 3 * a}},
        {PRIMITIVE_OFFSET, .offset = {-a, b}},
        {PRIMITIVE_ERODE, .radius = {a / 4, b / 4}},
        {PRIMITIVE_DILATE, .radius = {a, b}},
        {PRIMITIVE_TILE, .tile = {-a, -b, 9.5, 11}},
        {PRIMITIVE_PAD, .tile = {-a, -b, 90, 11}},
        {PRIMITIVE_TINT, .color = {1, 0.5f, 0, 0.9f}},
        {PRIMITIVE_FLOOD, .color = {0, 0.5f, 1, 0.5f}},
        {PRIMITIVE_MATRIX, .matrix = {{{0, 1}, {0, 0, 1}, {1}, {0, 0, 0, 2}}}},
        {PRIMITIVE_COMPOSITE, .composite = {pick(seed, 7), {1, 0.5f, 0.5f, 0}}},
        {PRIMITIVE_BLEND, .blend = pick(seed, 16)},
        {PRIMITIVE_DISPLACE, .displacement = {{a, -b}, 0, 3}},
        {PRIMITIVE_CONVOLVE, .convolution = {weights, 2, 2, 1, 0, 0, false, {a, b}}},
        {PRIMITIVE_TURBULENCE,
         .turbulence = {{a, b}, -a, 2, true, true, {-b, 0, a, 9}, MATRIX_IDENTITY}},
        {PRIMITIVE_LIGHTING, .lighting = {{LIGHT_POINT, .position = {a, 0, b}},
                                          {1, 1, 1, 1},
                                          true,
                                          1,
                                          1,
                                          3,
                                          {a, b},
                                          {-50, -50, 400, 90}}},
    };
    Primitive primitive = choices[pick(seed, COUNT_OF(choices))];
    primitive.space = pick(seed, 2);
    return primitive;
}

static void add_random_graph(Rig *rig, unsigned seed, bool wild)
{
    rig_add_rect(rig, (Rect){3.5, -2.25, 70, 19.5}, (Paint){.color = {0.2f, 0.9f, 0.4f, 1}});
    size_t step = rig_add_image(rig, 0);
    for (int i = 0; i < 4; i++) {
        const size_t first = pick(&seed, 3) ? step : 0, second = pick(&seed, (unsigned)step + 1);
        step = rig_add(rig, random_primitive(&seed, wild), first, second);
        if (pick(&seed, 2))
            rig->steps.items[step].region = (Rect){-7.5, -3, 61, 25.25};
    }
}

static void test_random_graphs_give_the_same_bytes_in_tiles(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < 150; seed++) {
        Rig rig;
        rig_start(&rig);
        add_random_graph(&rig, seed, false);
        Surface whole = rig_render(&rig, (Box){-30, -15, 90, 30});
        rig_assert_invariant(&rig, &whole);
        surface_free(NULL, &whole);
        rig_finish(&rig);
    }
}

/* The limit is so low that it also makes allocations fail at many points. */
static void test_wild_lengths_give_valid_pixels_or_a_limit(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < 1500; seed++) {
        Rig rig;
        rig_start(&rig);
        add_random_graph(&rig, seed, true);
        rig.task.limits.memory_bytes = rig.task.memory_used + (seed % 2 ? 1 << 24 : 20 * seed);
        Pixel pixels[20 * 20] = {0};
        if (!rig_run(&rig, &(Surface){pixels, 20, {-5, -5, 15, 15}}))
            assert_int_equal(rig.task.error.status, SPANVG_ERROR_LIMIT);
        for (size_t i = 0; i < COUNT_OF(pixels); i++)
            for (int c = 0; c < 3; c++)
                assert_true(rgba_of(pixels[i]).of[c] <= rgba_of(pixels[i]).of[3]);
        rig_finish(&rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_bounds_follow_the_content),
        cmocka_unit_test(test_only_what_reaches_the_output_is_drawn),
        cmocka_unit_test(test_a_long_chain_holds_few_images),
        cmocka_unit_test(test_too_much_work_is_refused_before_it_starts),
        cmocka_unit_test(test_random_graphs_give_the_same_bytes_in_tiles),
        cmocka_unit_test(test_wild_lengths_give_valid_pixels_or_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
