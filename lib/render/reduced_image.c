/* A pixel of a reduced image depends only on its own position, so only the window that an operation
 * samples is computed. A cache keeps the image in blocks, from which windows are put together. */
#include "render/reduced_image.h"

#include "codec/deferred_image.h"
#include "paint/reduce.h"
#include "render/blocks.h"
#include "render/budget.h"
#include "render/surface_cache.h"

/* Bilinear sampling skips no pixel until an image shrinks to half, but aliases before that. */
#define MIN_SAMPLED_SCALE 0.9

/* Blocks are wide, so that the image is read in long runs. */
#define BLOCK_WIDTH 256
#define BLOCK_HEIGHT 64

/* An image that is used many times, as an atlas is, is reduced whole once its windows add up to
 * more than one part in this many. */
#define WINDOW_SHARE 8

/* One image at one size, in one display list. */
typedef struct ImageReduction {
    const Surface *latest; /* the last window that was made */
    uint64_t windows_area;
} ImageReduction;

typedef struct ReductionKey {
    uint64_t pixels;
    Box from, to;
} ReductionKey;

typedef struct ReducedBlockKey {
    uint64_t kind;
    CacheName image;
    Box from, to, block;
} ReducedBlockKey;

static int reduced_side(int side, double scale)
{
    return scale < MIN_SAMPLED_SCALE ? (int)fmax(ceil(side * scale - 1e-3), 1) : side;
}

/* Returns the pixels of a padded image that are sampled within `box`. It is never empty. */
static Box sampled_window(Box whole, const Matrix *transform, Box box)
{
    const Box window = source_sampled_box(transform, box);
    return (Box){CLAMP(window.x0, 0, whole.x1 - 1), CLAMP(window.y0, 0, whole.y1 - 1),
                 CLAMP(window.x1, 1, whole.x1), CLAMP(window.y1, 1, whole.y1)};
}

static bool pixels_for_scale(const RenderContext *context, const Image *image, double scale,
                             ScaledImage *scaled)
{
    const Box box = image->surface.box;
    *scaled = (ScaledImage){image->surface, 1, box_translate(box, -box.x0, -box.y0)};
    return !image->deferred || deferred_image_decode_on(context->task, context->threads,
                                                        image->deferred, scale, scaled);
}

static bool reduce(DisplayList *list, const Surface *part, Box whole, const Image *image)
{
    Task *const task = list->context.task;
    const double share = (double)box_area(part->box) / (double)box_area(whole);
    const double scale = fmax((double)box_width(whole) / box_width(image->surface.box),
                              (double)box_height(whole) / box_height(image->surface.box));
    ScaledImage from;
    return pixels_for_scale(&list->context, image, scale, &from) &&
           budget_charge(&list->context, WORK_DOWNSCALED_PIXEL,
                         (uint64_t)(share * (double)box_area(from.surface.box))) &&
           surface_reduce_part(task, part, whole, &from.surface, from.block, from.original);
}

static bool copy_block(DisplayList *list, const Surface *window, const ReducedBlockKey *key,
                       const Image *image)
{
    CacheLease *const lease = &list->cache.lease;
    const Surface *const cached = surface_cache_find(lease, MAP_KEY(*key));
    if (cached) {
        surface_copy(window, cached);
        return true;
    }
    Surface block;
    const bool made =
        surface_create(lease->task, &block, key->block) && reduce(list, &block, key->to, image);
    if (made) {
        surface_copy(window, &block);
        surface_cache_add(lease, MAP_KEY(*key), &block, block.box);
    }
    surface_free(lease->task, &block);
    return made;
}

static bool fill_window(DisplayList *list, const Surface *window, Box whole, const Image *image)
{
    if (!list->cache.reuse)
        return reduce(list, window, whole, image);
    const BlockGrid grid = {whole, BLOCK_WIDTH, BLOCK_HEIGHT};
    const Box range = blocks_meeting(&grid, window->box);
    for (size_t i = 0; i < box_area(range); i++) {
        const ReducedBlockKey key = {CACHED_REDUCED_IMAGE, name_image(&list->cache, image),
                                     image->surface.box, whole, block_at(&grid, range, i)};
        if (!copy_block(list, window, &key, image))
            return false;
    }
    return true;
}

static const Surface *find_window(DisplayList *list, const Image *image, Box whole, Box box)
{
    const ReductionKey key = {(uintptr_t)image->surface.pixels, image->surface.box, whole};
    void **const slot = display_list_cache(list, &list->images, MAP_KEY(key));
    if (slot && !*slot)
        *slot = ARENA_NEW(&list->arena, ImageReduction);
    ImageReduction *const reduction = slot ? *slot : NULL;
    if (!reduction)
        return NULL;
    if (reduction->latest && box_contains(reduction->latest->box, box))
        return reduction->latest;
    if (reduction->windows_area > box_area(whole) / WINDOW_SHARE)
        box = whole;
    reduction->windows_area += box_area(box);
    const Surface window = {arena_alloc(&list->arena, (size_t)box_area(box), sizeof(Pixel)),
                            box_width(box), box};
    if (!window.pixels || !fill_window(list, &window, whole, image))
        return NULL;
    return reduction->latest = ARENA_COPY(&list->arena, &window, 1);
}

const Surface *reduced_image(DisplayList *list, const Image *image, Matrix *transform, Box box)
{
    const Box from = image->surface.box;
    const int width = box_width(from), height = box_height(from);
    const Box whole = {0, 0, reduced_side(width, hypot(transform->a, transform->b)),
                       reduced_side(height, hypot(transform->c, transform->d))};
    if (whole.x1 == width && whole.y1 == height)
        return pixels_for_scale(&list->context, image, 1, &(ScaledImage){0}) ? &image->surface
                                                                             : NULL;
    *transform = matrix_multiply(*transform, (Matrix){(double)width / whole.x1, 0, 0,
                                                      (double)height / whole.y1, from.x0, from.y0});
    const bool in_part = image->spread == SPANVG_SPREAD_PAD && list->context.task->shortcuts;
    return find_window(list, image, whole, in_part ? sampled_window(whole, transform, box) : whole);
}
