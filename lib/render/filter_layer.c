/* Filters work on an axis-aligned grid. Under a transform that rotates, skews or mirrors, the grid
 * has only the transform's scale, and the result is then sampled as an image. */
#include "render/filter_layer.h"

#include "render/filter_graph.h"
#include "render/filter_plan.h"

/* Short pieces spread one filter over the threads and stay in cache, but each recomputes the rows
 * that it shares with its neighbours. */
#define MIN_PIECE_ROWS 256
#define PIECE_ROWS_PER_MARGIN_ROW 8

/* Rotated pieces overlap a great deal on the grid, so they are this much taller. */
#define ROTATED_PIECE_FACTOR 8

FilterLayer *filter_layer_create(Arena *arena, const Filter *filter, const Matrix *transform)
{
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
    const int margin = layer.filter ? filter_plan_margin(filter, &layer.to_grid) : 0;
    layer.piece_rows = MIN_PIECE_ROWS + PIECE_ROWS_PER_MARGIN_ROW * CLAMP(margin, 0, FIXED_RANGE);
    if (!matrix_keeps_axes(transform))
        layer.piece_rows *= ROTATED_PIECE_FACTOR;
    return ARENA_COPY(arena, &layer, 1);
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
    surface_free(task, &piece->surface);
    piece->surface = image.surface;
    piece->source = source_image(&image, piece->op->opacity, &layer->from_grid);
    piece->box = box_intersect(
        piece->box,
        rect_round_out(matrix_apply_rect(&layer->from_grid, rect_from_box(image.surface.box))));
    return true;
}

bool filter_piece_compute(const RenderContext *context, FilterPiece *piece)
{
    const FilterLayer *const layer = piece->op->filter;
    Matrix to_grid;
    if (!layer->filter || !matrix_invert(&layer->from_grid, &to_grid)) {
        piece->box = (Box){0};
        return true;
    }
    if (!matrix_is_identity(&to_grid)) {
        const Box wanted =
            rect_round_out(rect_grow(matrix_apply_rect(&to_grid, rect_from_box(piece->box)), 1, 1));
        return filter_graph_run(context, render_nested, layer->filter, &layer->to_grid, wanted,
                                &piece->surface) &&
               resample(context->task, piece, wanted);
    }
    if (!filter_graph_run(context, render_nested, layer->filter, &layer->to_grid, piece->box,
                          &piece->surface))
        return false;
    piece->box = box_intersect(piece->box, piece->surface.box);
    piece->source = source_layer(&piece->surface, piece->op->opacity);
    return true;
}
