/* A filter's result in the picture, computed in pieces ahead of the bands that need them. */
#pragma once

#include "render/display_list.h"

/* A horizontal strip of one filter operation. */
typedef struct FilterPiece {
    const Op *op;
    Box box; /* shrinks to the part that is not transparent when it is computed */
    Surface surface;
    PaintSource source;
} FilterPiece;

struct FilterLayer {
    const Filter *filter;
    /* Filters work along the element's own axes, so its transform is split in two. */
    Matrix to_grid, from_grid;
    int piece_rows;
    const FilterPiece *pieces; /* those of the current slab; none if they did not fit */
    size_t piece_count;
};

/* Returns a layer that lives in the arena, or NULL on failure. */
FilterLayer *filter_layer_create(Arena *arena, const Filter *filter, const Matrix *transform);

/* Runs the filter for the piece's box. The caller frees the piece's surface, even after a failure.
 */
bool filter_piece_compute(const RenderContext *context, FilterPiece *piece);
