#include "render/paint_source.h"

#include "render/budget.h"
#include "render/pattern_image.h"
#include "render/reduced_image.h"

typedef struct RampKey {
    uint64_t stops, stop_count;
    float opacity;
    uint16_t size;
    bool linear_rgb, premultiplied;
} RampKey;

static bool gradient_source(DisplayList *list, PaintSource *source, const Gradient *gradient,
                            const Matrix *transform, float opacity)
{
    const int size = ramp_size(gradient, transform);
    const RampKey key = {
        .stops = (uintptr_t)gradient->stops,
        .stop_count = gradient->stop_count,
        .opacity = opacity,
        .size = (uint16_t)size,
        .linear_rgb = gradient->linear_rgb,
        .premultiplied = gradient->premultiplied,
    };
    void **const slot = display_list_cache(list, &list->ramps, MAP_KEY(key));
    if (!slot || !budget_charge(&list->context, WORK_GRADIENT_STOP, gradient->stop_count))
        return false;
    if (!*slot) {
        *slot = ARENA_NEW(&list->arena, Ramp);
        if (!*slot || !budget_charge(&list->context, WORK_RAMP_STOP, gradient->stop_count) ||
            !ramp_build(*slot, gradient, size, opacity, &list->arena))
            return false;
    }
    *source = source_gradient(gradient, *(const Ramp *)*slot, transform);
    return true;
}

static bool image_source(DisplayList *list, PaintSource *source, const PaintServer *server,
                         Matrix transform, float opacity, double painted_area, Box box)
{
    Image image = {.spread = SPANVG_SPREAD_REPEAT};
    const Surface *surface;
    if (server->kind == SERVER_PATTERN) {
        surface = pattern_tile_image(list, &server->pattern, &transform, painted_area, box);
    } else {
        image = server->image;
        surface = reduced_image(list, &server->image, &transform, box);
    }
    if (!surface)
        return false;
    image.surface = *surface;
    *source = source_image(&image, unit_to_level(opacity, 255), &transform);
    return true;
}

const PaintSource *paint_source(DisplayList *list, const Node *node, const Matrix *transform,
                                float opacity, Box box)
{
    const PaintServer *const server = node->shape.paint.server;
    const Rect bounds = matrix_apply_rect(transform, node->bounds);
    const Matrix to_pixels = matrix_multiply(*transform, server->transform);
    PaintSource *const source = arena_alloc(&list->arena, 1, sizeof *source);
    if (!source)
        return NULL;
    opacity = CLAMP(opacity, 0.0f, 1.0f);
    const bool made = server->kind == SERVER_GRADIENT
                          ? gradient_source(list, source, &server->gradient, &to_pixels, opacity)
                          : image_source(list, source, server, to_pixels, opacity,
                                         rect_width(bounds) * rect_height(bounds), box);
    return made ? source : NULL;
}
