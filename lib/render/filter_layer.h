/* A filter's result in the picture, computed in pieces ahead of the bands that need them. */
#pragma once

#include "render/display_list.h"

/* Some rows of one filter operation. */
typedef struct FilterPiece {
    const Op *op;
    Box box; /* once computed, only what is not transparent */
    Surface surface;
    Source source;
} FilterPiece;

struct FilterLayer {
    const Filter *filter;
    /* Filters work along the element's own axes, so its transform is split in two. */
    Matrix to_grid, from_grid;
    int piece_rows;
    const FilterPiece *pieces; /* those of the rows being drawn, unless there was no room */
    size_t piece_count;
};

FilterLayer *filter_layer_create(Arena *arena, const Filter *filter, const Matrix *transform);

/* The caller frees the piece's surface, even after a failure. */
bool filter_piece_compute(const RenderContext *context, FilterPiece *piece);
