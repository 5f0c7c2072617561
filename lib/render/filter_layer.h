/* A filter's result in the picture, computed in pieces ahead of the bands that need them. */
#pragma once

#include "render/blocks.h"
#include "render/display_list.h"

/* A horizontal strip of one filter operation, or what it shows of one cached block. */
typedef struct FilterPiece {
    const Op *op;
    Box box; /* shrinks to the part that is not transparent when it is computed */
    Surface surface;
    bool borrowed; /* the surface is the cache's, and the lease holds it */
    CacheLease lease;
    PaintSource source;
} FilterPiece;

struct FilterLayer {
    const Filter *filter;
    /* Filters work along the element's own axes, so its transform is split in two. */
    Matrix to_grid, from_grid;
    int margin; /* roughly how far it reads beyond what it writes, in pixels */
    int piece_rows;
    CacheName name;            /* its number is 0 unless the results are cached */
    BlockGrid blocks;          /* those that are cached, on the filter's grid */
    const FilterPiece *pieces; /* those of the current slab; none if they did not fit */
    size_t piece_count;
};

/* Returns a layer for a filter node, which the list owns, or NULL on failure. `reach` holds the
 * pixels of the whole picture in which the result can show. */
FilterLayer *filter_layer_create(DisplayList *list, const Node *node, const Matrix *transform,
                                 Box reach);

/* Returns the pieces in which to compute `box` of the layer. */
BlockGrid filter_layer_pieces(const FilterLayer *layer, Box box);

/* Runs the filter for the piece's box. The caller frees the piece, even after a failure. */
bool filter_piece_compute(const RenderContext *context, FilterPiece *piece);
void filter_piece_free(Task *task, FilterPiece *piece);
