/* A pattern is usually one tile, drawn at the scale of the output and repeated as an image. Where
 * that would be wasteful, its tiles become nodes that are drawn like any others. */
#include "render/pattern.h"

/* A larger tile is drawn as vectors, and only where it shows. */
#define MAX_TILE_IMAGE_PIXELS (2048.0 * 2048)

/* A tile that does not sit on whole pixels is drawn at twice the resolution, up to this size, so
 * that sampling it averages over a pixel and does not blur over two. */
#define MAX_OVERSAMPLED_PIXELS (512.0 * 512)

/* In tiles. A shape that reaches no further into one than this does so by rounding error. */
#define TILE_EPSILON 1e-7

static Point tile_pixels(const Pattern *pattern, const Matrix *m)
{
    return (Point){rect_width(pattern->tile) * hypot(m->a, m->b),
                   rect_height(pattern->tile) * hypot(m->c, m->d)};
}

/* Returns the columns and rows of the tiles that reach into a rectangle of the pattern's plane. */
static Box tile_range(const Pattern *pattern, Rect rect)
{
    const Rect tile = pattern->tile;
    const double width = rect_width(tile), height = rect_height(tile);
    const Rect units = {(rect.x0 - tile.x0) / width, (rect.y0 - tile.y0) / height,
                        (rect.x1 - tile.x0) / width, (rect.y1 - tile.y0) / height};
    return rect_round_out(rect_grow(units, -TILE_EPSILON * fmin(rect_width(units), 1),
                                    -TILE_EPSILON * fmin(rect_height(units), 1)));
}

static Box shape_tiles(const Node *node)
{
    const PaintServer *const server = node->shape.paint.server;
    Matrix to_pattern;
    if (!matrix_invert(&server->transform, &to_pattern))
        return (Box){0};
    return tile_range(&server->pattern, matrix_apply_rect(&to_pattern, node->bounds));
}

bool pattern_needs_vectors(const Node *node, const Matrix *transform)
{
    const PaintServer *const server = node->shape.paint.server;
    const Matrix to_pixels = matrix_multiply(*transform, server->transform);
    const Point size = tile_pixels(&server->pattern, &to_pixels);
    return box_area(shape_tiles(node)) <= 1 ||
           !((size.x + 1) * (size.y + 1) <= MAX_TILE_IMAGE_PIXELS);
}

Group pattern_tiles(Arena *arena, const Node *node, const Matrix *transform, Box box)
{
    const Pattern *const pattern = &node->shape.paint.server->pattern;
    const Box all = shape_tiles(node);
    Matrix to_pattern;
    if (!pattern->content || !matrix_invert(transform, &to_pattern))
        return (Group){0};
    const Box range =
        box_intersect(all, tile_range(pattern, matrix_apply_rect(&to_pattern, rect_from_box(box))));
    if (!task_charge(arena->task, WORK_PATTERN_TILES, box_area(range)))
        return (Group){0};
    Effects effects = EFFECTS_NONE;
    effects.isolate = true;
    /* A shape inside one tile is its own clip, and a second one would fade their common edge. */
    effects.clip = box_area(all) > 1 ? scene_rect(arena, pattern->tile, OPAQUE_PAINT) : NULL;
    const Node **const tiles = arena_alloc(arena, (size_t)box_area(range), sizeof *tiles);
    size_t count = 0;
    for (int row = range.y0; tiles && row < range.y1; row++) {
        for (int column = range.x0; column < range.x1; column++) {
            const Matrix place = matrix_translation(column * rect_width(pattern->tile),
                                                    row * rect_height(pattern->tile));
            tiles[count] = scene_group(arena, &pattern->content, 1, &place, &effects);
            count += tiles[count] != NULL;
        }
    }
    return (Group){tiles, count, NULL};
}

static Box tile_image_box(const Pattern *pattern, const Matrix *transform)
{
    Point size = tile_pixels(pattern, transform);
    const Point corner = matrix_apply(transform, (Point){pattern->tile.x0, pattern->tile.y0});
    const bool aligned =
        matrix_keeps_axes(transform) && point_is_whole(size) && point_is_whole(corner);
    if (!aligned && size.x * size.y <= MAX_OVERSAMPLED_PIXELS)
        size = point_scale(size, 2);
    return (Box){0, 0, (int)fmax(round(size.x), 1), (int)fmax(round(size.y), 1)};
}

typedef struct TileImageKey {
    uint64_t content;
    Rect tile;
    Box box;
} TileImageKey;

const Surface *pattern_tile_image(DisplayList *list, const Pattern *pattern, Matrix *transform)
{
    const Rect tile = pattern->tile;
    const Box box = tile_image_box(pattern, transform);
    const Point scale = {box.x1 / rect_width(tile), box.y1 / rect_height(tile)};
    *transform =
        matrix_multiply(*transform, (Matrix){1 / scale.x, 0, 0, 1 / scale.y, tile.x0, tile.y0});
    const TileImageKey key = {(uintptr_t)pattern->content, tile, box};
    void **const slot = display_list_cache(list, &list->images, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    const Surface image = {arena_zeroed(&list->arena, (size_t)box_area(box), sizeof(Pixel)), box.x1,
                           box};
    const Matrix to_image = {scale.x, 0, 0, scale.y, -tile.x0 * scale.x, -tile.y0 * scale.y};
    if (!image.pixels || !render_nested(&list->context, pattern->content, &to_image, &image))
        return NULL;
    *slot = ARENA_COPY(&list->arena, &image, 1);
    return *slot;
}
