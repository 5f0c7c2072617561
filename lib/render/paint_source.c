#include "render/paint_source.h"

#include "paint/reduce.h"
#include "render/budget.h"
#include "render/pattern_image.h"

/* Bilinear sampling skips no pixel until an image shrinks to half, but aliases before that. */
#define MIN_SAMPLED_SCALE 0.9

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

static int reduced_side(int side, double scale)
{
    return scale < MIN_SAMPLED_SCALE ? (int)fmax(ceil(side * scale - 1e-3), 1) : side;
}

typedef struct ReductionKey {
    uint64_t pixels;
    Box box;
} ReductionKey;

/* Returns the image downscaled to about its drawn size, and adjusts `transform` to match. */
static const Surface *reduced_image(DisplayList *list, const Surface *image, Matrix *transform)
{
    const int width = box_width(image->box), height = box_height(image->box);
    const Box box = {0, 0, reduced_side(width, hypot(transform->a, transform->b)),
                     reduced_side(height, hypot(transform->c, transform->d))};
    if (box.x1 == width && box.y1 == height)
        return image;
    *transform =
        matrix_multiply(*transform, (Matrix){(double)width / box.x1, 0, 0, (double)height / box.y1,
                                             image->box.x0, image->box.y0});
    const ReductionKey key = {(uintptr_t)image->pixels, box};
    void **const slot = display_list_cache(list, &list->images, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    const Surface reduced = {arena_alloc(&list->arena, (size_t)box_area(box), sizeof(Pixel)),
                             box.x1, box};
    if (!reduced.pixels ||
        !budget_charge(&list->context, WORK_DOWNSCALED_PIXEL, box_area(image->box)) ||
        !surface_reduce(list->context.task, &reduced, image))
        return NULL;
    *slot = ARENA_COPY(&list->arena, &reduced, 1);
    return *slot;
}

static bool image_source(DisplayList *list, PaintSource *source, const PaintServer *server,
                         Matrix transform, float opacity, double painted_area)
{
    Image image = {.spread = SPANVG_SPREAD_REPEAT};
    const Surface *surface;
    if (server->kind == SERVER_PATTERN) {
        surface = pattern_tile_image(list, &server->pattern, &transform, painted_area);
    } else {
        image = server->image;
        surface = reduced_image(list, &server->image.surface, &transform);
    }
    if (!surface)
        return false;
    image.surface = *surface;
    *source = source_image(&image, unit_to_level(opacity, 255), &transform);
    return true;
}

const PaintSource *paint_source(DisplayList *list, const Node *node, const Matrix *transform,
                                float opacity)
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
                                         rect_width(bounds) * rect_height(bounds));
    return made ? source : NULL;
}
