/* Filters work on an axis-aligned grid. Under a transform that rotates, skews or mirrors, the grid
 * has only the transform's scale, and the result is then sampled as an image. */
#include "render/filter_layer.h"

#include "render/filter_cache.h"
#include "render/filter_graph.h"
#include "render/filter_plan.h"

/* Short pieces spread one filter over the threads and stay in cache, but each recomputes the rows
 * that it shares with its neighbours. */
#define MIN_PIECE_ROWS 256
#define PIECE_ROWS_PER_MARGIN_ROW 8

/* Rotated pieces overlap a great deal on the grid, so they are this much taller. */
#define ROTATED_PIECE_FACTOR 8

static bool is_upright(const FilterLayer *layer)
{
    return matrix_is_identity(&layer->from_grid);
}

/* Returns the pixels of the filter's grid from which a box of the picture is sampled. */
static Box box_on_grid(const FilterLayer *layer, Box box)
{
    Matrix to_grid;
    if (is_upright(layer) || !matrix_invert(&layer->from_grid, &to_grid))
        return box;
    return rect_round_out(rect_grow(matrix_apply_rect(&to_grid, rect_from_box(box)), 1, 1));
}

FilterLayer *filter_layer_create(DisplayList *list, const Node *node, const Matrix *transform,
                                 Box reach)
{
    const Filter *const filter = node->filter;
    FilterLayer layer = {filter, *transform, .from_grid = MATRIX_IDENTITY};
    if (!(transform->b == 0 && transform->c == 0 && transform->a > 0 && transform->d > 0)) {
        const Point scale = {hypot(transform->a, transform->b), hypot(transform->c, transform->d)};
        layer.from_grid = (Matrix){.a = transform->a / scale.x,
                                   .b = transform->b / scale.x,
                                   .c = transform->c / scale.y,
                                   .d = transform->d / scale.y};
        /* The offset goes with the scale, so that a mirrored result still lands on whole pixels. */
        Matrix inverse = MATRIX_IDENTITY;
        if (!matrix_invert(&layer.from_grid, &inverse))
            layer.filter = NULL;
        const Point origin = matrix_apply(&inverse, (Point){transform->e, transform->f});
        layer.to_grid = (Matrix){scale.x, 0, 0, scale.y, origin.x, origin.y};
    }
    layer.margin = layer.filter ? filter_plan_margin(filter, &layer.to_grid) : 0;
    layer.piece_rows =
        MIN_PIECE_ROWS + PIECE_ROWS_PER_MARGIN_ROW * CLAMP(layer.margin, 0, FIXED_RANGE);
    if (!matrix_keeps_axes(transform))
        layer.piece_rows *= ROTATED_PIECE_FACTOR;
    /* A nested filter ends up in a result or a pattern tile that is kept itself. */
    if (layer.filter && list->cache.reuse && list->context.depth == 0)
        filter_cache_plan(&list->cache, &layer, node, box_on_grid(&layer, reach));
    return ARENA_COPY(&list->arena, &layer, 1);
}

BlockGrid filter_layer_pieces(const FilterLayer *layer, Box box)
{
    if (layer->name.number && is_upright(layer))
        return layer->blocks;
    const int count = MAX(box_height(box) / layer->piece_rows, 1);
    return (BlockGrid){box, box_width(box), (box_height(box) + count - 1) / count};
}

/* Adds a transparent border for the edges to fade into, and sets up the result as an image. */
static bool resample(Task *task, FilterPiece *piece, Box wanted)
{
    const FilterLayer *const layer = piece->op->filter;
    const Box valid = box_intersect(piece->surface.box, wanted);
    Image image = {.spread = SPANVG_SPREAD_PAD};
    if (box_is_empty(valid)) {
        piece->box = valid;
        return true;
    }
    if (!surface_create(task, &image.surface, box_grow(valid, 1, 1)))
        return false;
    const Surface view = surface_view(&piece->surface, valid);
    surface_copy(&image.surface, &view);
    filter_piece_free(task, piece);
    piece->surface = image.surface;
    piece->source = source_image(&image, piece->op->opacity, &layer->from_grid);
    piece->box = box_intersect(
        piece->box,
        rect_round_out(matrix_apply_rect(&layer->from_grid, rect_from_box(image.surface.box))));
    return true;
}

static bool run_filter(const RenderContext *context, FilterPiece *piece, Box wanted)
{
    const FilterLayer *const layer = piece->op->filter;
    if (layer->name.number)
        return filter_cache_run(context, piece, wanted);
    return filter_graph_run(context, render_nested, layer->filter, &layer->to_grid, wanted,
                            &piece->surface);
}

bool filter_piece_compute(const RenderContext *context, FilterPiece *piece)
{
    const FilterLayer *const layer = piece->op->filter;
    if (!layer->filter) {
        piece->box = (Box){0};
        return true;
    }
    const Box wanted = box_on_grid(layer, piece->box);
    if (!run_filter(context, piece, wanted))
        return false;
    if (!is_upright(layer))
        return resample(context->task, piece, wanted);
    piece->box = box_intersect(piece->box, piece->surface.box);
    piece->source = source_layer(&piece->surface, piece->op->opacity);
    return true;
}

void filter_piece_free(Task *task, FilterPiece *piece)
{
    if (!piece->borrowed)
        surface_free(task, &piece->surface);
    piece->borrowed = false;
    cache_release(&piece->lease);
}
