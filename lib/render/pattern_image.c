/* A tile that sits on whole pixels is drawn once and copied. Any other meets the pixel grid at
 * another phase in each repetition, and point samples of it would make thin lines come and go.
 *
 * So the tile is drawn with several texels (pixels of its image) to each pixel of the output, and
 * filtered: each texel becomes the mean over the footprint of an output pixel at that place. One
 * bilinear sample of the result is then the pixel's area of the pattern. The footprints of
 * neighbouring pixels tile the plane, so every line keeps its ink. Where the edges of pixels fall
 * between those of texels, an edge of the content is blurred by at most one texel. */
#include "render/pattern_image.h"

#include "paint/prefilter.h"
#include "render/budget.h"
#include "render/pattern.h"
#include "render/surface_cache.h"

/* Texels to a pixel, along each axis. A slanted footprint costs more, and gains less from them. */
#define MAX_UPRIGHT_OVERSAMPLING 32
#define MAX_SLANTED_OVERSAMPLING 8

/* An image may have a texel for each pixel that it paints, within these bounds. */
#define MIN_TEXEL_BUDGET 2048.0
#define MAX_TEXEL_BUDGET (512.0 * 512)

/* A tile may always have 4 texels to a pixel within the upper bound, and 2 within this one. */
#define MAX_OVERSAMPLED_TEXELS (1024.0 * 1024)

/* A slanted footprint is rounded to this many parts of a texel, so that shapes at many angles share
 * a few images. */
#define FOOTPRINT_STEPS 8

/* Without a cache, a tile is drawn only where it is sampled, if that is under one part in this
 * many. Shapes cannot share such an image, so a list has only a few. */
#define PARTIAL_TILE_SHARE 16
#define MAX_PARTIAL_TILES 4

/* Returns the least factor below `most` that puts the edges of all pixels on edges of texels, which
 * is exact, or else `most`. `start` and `size` place the tile along one axis, in pixels. */
static int oversampling(double start, double size, int most)
{
    int factor = 1;
    while (factor < most && !point_is_whole(point_scale((Point){start, size}, factor)))
        factor++;
    return factor;
}

/* Returns the texels to a pixel along the tile's width and height, up to `most`. */
static Point oversampling_up_to(const Pattern *pattern, const Matrix *transform, int most)
{
    if (!matrix_keeps_axes(transform))
        return (Point){most, most};
    const Point size = pattern_tile_pixels(pattern, transform);
    const Point corner = matrix_apply(transform, (Point){pattern->tile.x0, pattern->tile.y0});
    const bool swaps_axes = transform->a == 0;
    return (Point){oversampling(swaps_axes ? corner.y : corner.x, size.x, most),
                   oversampling(swaps_axes ? corner.x : corner.y, size.y, most)};
}

static double texel_budget(int factor, double painted_area)
{
    if (factor <= 4)
        return factor == 4 ? MAX_TEXEL_BUDGET : MAX_OVERSAMPLED_TEXELS;
    return CLAMP(painted_area, MIN_TEXEL_BUDGET, MAX_TEXEL_BUDGET);
}

/* Returns the box of the finest image within the budget, and sets `factors` to its oversampling. */
static Box choose_box(const Pattern *pattern, const Matrix *transform, double painted_area,
                      Point *factors)
{
    const Point size = pattern_tile_pixels(pattern, transform);
    int most = matrix_keeps_axes(transform) ? MAX_UPRIGHT_OVERSAMPLING : MAX_SLANTED_OVERSAMPLING;
    for (;; most /= 2) {
        *factors = oversampling_up_to(pattern, transform, most);
        const Point texels = {fmax(round(size.x * factors->x), 1),
                              fmax(round(size.y * factors->y), 1)};
        if (most == 1 || texels.x * texels.y <= texel_budget(most, painted_area))
            return (Box){0, 0, (int)texels.x, (int)texels.y};
    }
}

/* An output pixel as a parallelogram in the image: its two sides, in texels. */
typedef struct PixelFootprint {
    Point u, v;
} PixelFootprint;

static Point footprint_size(PixelFootprint footprint)
{
    return (Point){fabs(footprint.u.x) + fabs(footprint.v.x),
                   fabs(footprint.u.y) + fabs(footprint.v.y)};
}

/* Scales and rounds a side, and makes it point down. Adding 0 makes a negative zero positive. */
static Point normalize_side(Point side, Point scale, double steps)
{
    side = (Point){round(side.x * scale.x * steps), round(side.y * scale.y * steps)};
    const bool points_up = side.y < 0 || (side.y == 0 && side.x < 0);
    return point_add(point_scale(side, (points_up ? -1 : 1) / steps), (Point){0, 0});
}

/* Equal parallelograms get equal sides. Only a tile far smaller than a pixel, or an extreme skew,
 * makes one so large that it must be shrunk. */
static PixelFootprint pixel_footprint(const Matrix *to_pixels)
{
    Matrix m;
    if (!matrix_invert(to_pixels, &m))
        return (PixelFootprint){0};
    const PixelFootprint exact = {{m.a, m.b}, {m.c, m.d}};
    const Point size = footprint_size(exact);
    const Point scale = {fmin(MAX_PREFILTER_SIDE / 2.0 / size.x, 1),
                         fmin(MAX_PREFILTER_SIDE / 2.0 / size.y, 1)};
    const double steps = matrix_keeps_axes(&m) ? FIXED_ONE : FOOTPRINT_STEPS;
    const Point u = normalize_side(exact.u, scale, steps),
                v = normalize_side(exact.v, scale, steps);
    return point_cross(u, v) > 0 ? (PixelFootprint){u, v} : (PixelFootprint){v, u};
}

/* Draws the footprint on a new surface, which is just large enough. */
static bool draw_footprint(DisplayList *list, Surface *weights, PixelFootprint footprint)
{
    const Point u = footprint.u, v = footprint.v, size = footprint_size(footprint);
    const Matrix place = {u.x, u.y, v.x, v.y, -fmin(u.x, 0) - fmin(v.x, 0), 0};
    const RenderContext exact = {list->context.task, .antialias = SPANVG_ANTIALIAS_EXACT};
    const Node *const square = scene_rect(&list->arena, (Rect){0, 0, 1, 1}, OPAQUE_PAINT);
    return square &&
           surface_create(exact.task, weights, rect_round_out((Rect){0, 0, size.x, size.y})) &&
           render_nested(&exact, square, &place, weights);
}

/* Everything that an image depends on. It has no padding, since it is hashed as bytes. */
typedef struct TileImageKey {
    uint64_t content;
    Matrix to_image;
    PixelFootprint footprint; /* without area if the image is not filtered */
    Box box;
} TileImageKey;

static bool is_filtered(const TileImageKey *key)
{
    return point_cross(key->footprint.u, key->footprint.v) > 0;
}

static bool draw_tile(DisplayList *list, const Node *content, const TileImageKey *key,
                      const Surface *image)
{
    const RenderContext *const context = &list->context;
    if (!is_filtered(key))
        return render_nested(context, content, &key->to_image, image);
    Surface sharp = {0}, weights = {0};
    const bool drawn = budget_charge(context, WORK_FILTERED_PIXEL, box_area(key->box)) &&
                       surface_create(context->task, &sharp, key->box) &&
                       render_nested(context, content, &key->to_image, &sharp) &&
                       draw_footprint(list, &weights, key->footprint) &&
                       KERNEL_SELECT(prefilter)(context->task, image, &sharp, &weights);
    surface_free(context->task, &weights);
    surface_free(context->task, &sharp);
    return drawn;
}

static const Surface *make_image(DisplayList *list, const Node *content, const TileImageKey *key)
{
    const Surface image = {arena_zeroed(&list->arena, (size_t)box_area(key->box), sizeof(Pixel)),
                           key->box.x1, key->box};
    return image.pixels && draw_tile(list, content, key, &image)
               ? ARENA_COPY(&list->arena, &image, 1)
               : NULL;
}

typedef struct CachedTileKey {
    uint64_t kind, antialias;
    CacheName content;
    TileImageKey image; /* without the content's address */
} CachedTileKey;

static const Surface *find_image(DisplayList *list, const Node *content,
                                 const TileImageKey *image_key)
{
    if (!list->cache.reuse)
        return make_image(list, content, image_key);
    CachedTileKey key = {CACHED_PATTERN_TILE, list->context.antialias,
                         name_node(&list->cache, content), *image_key};
    key.image.content = 0;
    const Surface *const cached = surface_cache_find(&list->cache.lease, MAP_KEY(key));
    const Surface *const image = cached ? cached : make_image(list, content, image_key);
    if (image && !cached && key.content.number)
        surface_cache_add(&list->cache.lease, MAP_KEY(key), image, image->box);
    return image;
}

static bool is_worth_drawing_in_part(const DisplayList *list, const TileImageKey *key, Box window)
{
    return !list->cache.reuse && list->context.task->shortcuts && !is_filtered(key) &&
           list->partial_tiles < MAX_PARTIAL_TILES && box_width(window) <= key->box.x1 &&
           box_height(window) <= key->box.y1 &&
           box_area(window) < box_area(key->box) / PARTIAL_TILE_SHARE;
}

/* Returns an image whose texels are set only in `window`, which wraps around into up to four
 * pieces. */
static const Surface *make_partial_image(DisplayList *list, const Node *content,
                                         const TileImageKey *key, Box window)
{
    const int width = key->box.x1, height = key->box.y1;
    const Surface image = {arena_alloc(&list->arena, (size_t)box_area(key->box), sizeof(Pixel)),
                           width, key->box};
    if (!image.pixels)
        return NULL;
    list->partial_tiles++;
    window = box_translate(window, (window.x0 % width + width) % width - window.x0,
                           (window.y0 % height + height) % height - window.y0);
    for (int i = 0; i < 4; i++) {
        const Box box =
            box_intersect(box_translate(window, -(i % 2) * width, -(i / 2) * height), key->box);
        if (box_is_empty(box))
            continue;
        const Surface piece = surface_view(&image, box);
        surface_fill(&piece, 0);
        if (!draw_tile(list, content, key, &piece))
            return NULL;
    }
    return ARENA_COPY(&list->arena, &image, 1);
}

/* Each use of a pattern may wrap the same content in a transform of its own. */
static const Node *unwrap_content(const Node *node, Matrix *transform)
{
    if (!node || node->kind != NODE_GROUP || node->group.count != 1 || node->group.effects)
        return node;
    if (node->transform)
        *transform = matrix_multiply(*transform, *node->transform);
    return node->group.children[0];
}

const Surface *pattern_tile_image(DisplayList *list, const Pattern *pattern, Matrix *transform,
                                  double painted_area, Box box)
{
    const Rect tile = pattern->tile;
    Point factors;
    TileImageKey key = {.box = choose_box(pattern, transform, painted_area, &factors)};
    const Point scale = {key.box.x1 / rect_width(tile), key.box.y1 / rect_height(tile)};
    key.to_image = (Matrix){scale.x, 0, 0, scale.y, -tile.x0 * scale.x, -tile.y0 * scale.y};
    const Node *const content = unwrap_content(pattern->content, &key.to_image);
    key.content = (uintptr_t)content;
    *transform =
        matrix_multiply(*transform, (Matrix){1 / scale.x, 0, 0, 1 / scale.y, tile.x0, tile.y0});
    if (factors.x * factors.y > 1)
        key.footprint = pixel_footprint(transform);
    if (is_filtered(&key)) {
        /* A filtered texel stands for the centre of the footprint that starts at its corner. */
        const Point size = footprint_size(key.footprint);
        *transform =
            matrix_multiply(*transform, matrix_translation((size.x - 1) / 2, (size.y - 1) / 2));
    }
    void **const slot = display_list_cache(list, &list->images, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    const Box window = source_sampled_box(transform, box);
    if (is_worth_drawing_in_part(list, &key, window))
        return make_partial_image(list, content, &key, window);
    return *slot = (void *)find_image(list, content, &key);
}
