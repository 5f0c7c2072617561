/* A pattern is usually one tile, drawn at the scale of the output and repeated as an image
 * (pattern_image.h). Where
 * that would be wasteful, its tiles become nodes that are drawn like any others. */
#include "render/pattern.h"

/* A larger tile is drawn as vectors, and only where it shows. */
#define MAX_TILE_IMAGE_PIXELS (2048.0 * 2048)

/* In tiles. A shape that reaches no further into one than this does so by rounding error. */
#define TILE_EPSILON 1e-7

Point pattern_tile_pixels(const Pattern *pattern, const Matrix *transform)
{
    return (Point){rect_width(pattern->tile) * hypot(transform->a, transform->b),
                   rect_height(pattern->tile) * hypot(transform->c, transform->d)};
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
    const Point size = pattern_tile_pixels(&server->pattern, &to_pixels);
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
    return (Group){tiles, .count = count};
}
