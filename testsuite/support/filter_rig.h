/* Runs filter graphs without the renderer: its host draws a seeded image and plain rectangles. */
#pragma once

#include <stdlib.h>

#include "base/array.h"
#include "base/cpu.h"
#include "render/filter_graph.h"
#include "scene/filter.h"
#include "support/test.h"

/* Wider than a span, a multiple of no vector, and lying across both axes. */
#define RIG_IMAGE ((Box){-21, -9, 278, 28})
#define RIG_VIEW ((Box){-40, -25, 300, 45})

typedef struct Rig {
    Task task; /* first, so that it leads back to the rig */
    Arena arena;
    ARRAY(FilterStep) steps;
    Matrix transform;
    uint64_t pixels_drawn;
} Rig;

typedef struct Rgba {
    double of[4]; /* premultiplied, from 0 to 1 */
} Rgba;

static inline bool rig_inside(Box box, int x, int y)
{
    return box_contains(box, (Box){x, y, x + 1, y + 1});
}

/* Noise, of which a quarter is opaque and a quarter transparent. */
static inline Pixel rig_pixel(unsigned seed, int x, int y)
{
    if (!rig_inside(RIG_IMAGE, x, y))
        return 0;
    uint64_t h = ((uint64_t)(x + 999) << 32 | (uint64_t)(y + 999) << 8 | seed);
    for (int round = 0; round < 3; round++)
        h = (h ^ h >> 29) * 0x9e3779b97f4a7c15u;
    const int alpha = (int)(h >> 55) - 128;
    return pixel_premultiply(h >> 24 & 255, h >> 32 & 255, h >> 40 & 255,
                             (uint32_t)CLAMP(alpha, 0, 255));
}

static inline Rgba rgba_of(Pixel p)
{
    return (Rgba){
        {(p >> 16 & 255) / 255.0, (p >> 8 & 255) / 255.0, (p & 255) / 255.0, (p >> 24) / 255.0}};
}

static inline double rig_overlap(int pixel, double low, double high)
{
    return fmax(0, fmin(high, pixel + 1) - fmax(low, pixel));
}

static inline bool rig_draw(const RenderContext *context, const Node *node, const Matrix *transform,
                            const Surface *target)
{
    Rig *const rig = (Rig *)context->task;
    const Rect rect = matrix_apply_rect(transform, node->bounds);
    const Paint paint = node->shape.paint;
    rig->pixels_drawn += box_area(target->box);
    for (int y = target->box.y0; y < target->box.y1; y++)
        for (int x = target->box.x0; x < target->box.x1; x++) {
            Color color = paint.color;
            color.a *= (float)(rig_overlap(x, rect.x0, rect.x1) * rig_overlap(y, rect.y0, rect.y1));
            *surface_at(target, x, y) =
                paint.server ? rig_pixel((unsigned)color.r, x, y) : pixel_from_color(color);
        }
    return true;
}

static inline void rig_start(Rig *rig)
{
    *rig = (Rig){.arena = {.task = &rig->task}, .transform = MATRIX_IDENTITY};
    task_init(&rig->task, NULL);
}

static inline void rig_finish(Rig *rig)
{
    ARRAY_FREE(&rig->task, &rig->steps);
    arena_free(&rig->arena);
    assert_int_equal(rig->task.memory_used, 0);
}

static inline size_t rig_add(Rig *rig, Primitive primitive, size_t first, size_t second)
{
    assert_true(
        ARRAY_PUSH(&rig->task, &rig->steps,
                   (FilterStep){primitive, .inputs = {first, second}, .region = RECT_EVERYTHING}));
    return rig->steps.count - 1;
}

static inline size_t rig_add_rect(Rig *rig, Rect rect, Paint paint)
{
    const size_t step = rig_add(rig, (Primitive){.kind = PRIMITIVE_SOURCE}, 0, 0);
    rig->steps.items[step].source.node = scene_rect(&rig->arena, rect, paint);
    return step;
}

/* Only for the identity transform. */
static inline size_t rig_add_image(Rig *rig, unsigned seed)
{
    static const PaintServer image = {.kind = SERVER_IMAGE};
    return rig_add_rect(rig, rect_from_box(RIG_IMAGE), (Paint){{(float)seed, 0, 0, 1}, &image});
}

static inline const Node *rig_node(Rig *rig)
{
    return scene_filter_graph(&rig->arena, rig->steps.items, rig->steps.count - 1);
}

/* Writes the pixels of the last step into the transparent `target`. */
static inline bool rig_run(Rig *rig, const Surface *target)
{
    const Node *const node = rig_node(rig);
    Surface result = {0};
    if (node && filter_graph_run(&(RenderContext){.task = &rig->task}, rig_draw, node->filter,
                                 &rig->transform, target->box, &result))
        surface_copy(target, &result);
    surface_free(&rig->task, &result);
    return !task_failed(&rig->task);
}

static inline Surface rig_render(Rig *rig, Box box)
{
    Surface surface;
    assert_true(surface_create(NULL, &surface, box));
    assert_true(rig_run(rig, &surface));
    return surface;
}

/* The same bytes come from every instruction set, and from tiles as from the whole. */
static inline void rig_assert_invariant(Rig *rig, const Surface *whole)
{
    static const char *const sets[] = {"portable", "avx2", "avx512"};
    const Box box = whole->box;
    for (int set = 0; set < 3; set++) {
        setenv("SPANVG_CPU", sets[set], 1);
        cpu_forget();
        const int width = 37 + 90 * set, height = 23 - 9 * set;
        Surface tiled;
        assert_true(surface_create(NULL, &tiled, box));
        for (int y = box.y0; y < box.y1; y += height)
            for (int x = box.x0; x < box.x1; x += width) {
                const Surface tile =
                    surface_view(&tiled, box_intersect(box, (Box){x, y, x + width, y + height}));
                assert_true(rig_run(rig, &tile));
            }
        assert_int_equal(memcmp(tiled.pixels, whole->pixels, box_area(box) * sizeof(Pixel)), 0);
        surface_free(NULL, &tiled);
    }
}

typedef Rgba Expectation(const void *context, int x, int y);

/* Checks RIG_VIEW to within `levels` of 255, of which rounding takes a half, and ends the rig. */
static inline void rig_expect(Rig *rig, Expectation *expect, const void *context, double levels)
{
    Surface surface = rig_render(rig, RIG_VIEW);
    for (int y = RIG_VIEW.y0; y < RIG_VIEW.y1; y++)
        for (int x = RIG_VIEW.x0; x < RIG_VIEW.x1; x++) {
            const Rgba actual = rgba_of(*surface_at(&surface, x, y));
            const Rgba expected = expect(context, x, y);
            for (int c = 0; c < 4; c++)
                if (!(fabs(actual.of[c] - expected.of[c]) * 255 <= levels))
                    fail_msg("channel %d at (%d, %d) is %g, expected %.3f", c, x, y,
                             actual.of[c] * 255, expected.of[c] * 255);
        }
    rig_assert_invariant(rig, &surface);
    surface_free(NULL, &surface);
    rig_finish(rig);
}

static inline Rgba rgba_straight(Rgba p)
{
    for (int c = 0; c < 3; c++)
        p.of[c] = p.of[3] > 0 ? p.of[c] / p.of[3] : 0;
    return p;
}

/* Clamps first. */
static inline Rgba rgba_premultiplied(Rgba p)
{
    for (int c = 3; c >= 0; c--)
        p.of[c] = CLAMP(p.of[c], 0, 1) * (c == 3 ? 1 : p.of[3]);
    return p;
}

static inline Rgba rgba_into(Rgba p, ColorSpace space)
{
    p = rgba_straight(p);
    for (int c = 0; c < 3 && space == SPACE_LINEAR; c++)
        p.of[c] = p.of[c] <= 0.04045 ? p.of[c] / 12.92 : pow((p.of[c] + 0.055) / 1.055, 2.4);
    return rgba_premultiplied(p);
}

static inline Rgba rgba_out_of(Rgba p, ColorSpace space)
{
    p = rgba_straight(p);
    for (int c = 0; c < 3 && space == SPACE_LINEAR; c++)
        p.of[c] = p.of[c] <= 0.0031308 ? p.of[c] * 12.92 : 1.055 * pow(p.of[c], 1 / 2.4) - 0.055;
    return rgba_premultiplied(p);
}

static inline Rgba rig_sample(unsigned seed, int x, int y, ColorSpace space)
{
    return rgba_into(rgba_of(rig_pixel(seed, x, y)), space);
}

/* Checks one primitive on the images of seeds 0 and 1. The expectation is given the primitive. */
static inline void rig_check(Primitive primitive, Expectation *expect, double levels)
{
    Rig rig;
    rig_start(&rig);
    const size_t first = rig_add_image(&rig, 0), second = rig_add_image(&rig, 1);
    rig_add(&rig, primitive, first, second);
    rig_expect(&rig, expect, &primitive, levels);
}
