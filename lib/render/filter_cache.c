/* A filter reads pixels around those that it writes, so small regions would each repeat much of
 * their neighbours' work. Its result is therefore computed and kept in blocks that are large beside
 * that margin. A block that a region only touches is computed whole, for the next region to find.
 */
#include "render/filter_cache.h"

#include "render/filter_graph.h"
#include "render/filter_plan.h"
#include "render/surface_cache.h"

#define MIN_BLOCK_SIDE 512
#define MAX_BLOCK_SIDE 1536
#define BLOCK_SIDE_PER_MARGIN 16

/* A block must be small beside the cache, and its intermediate images beside the memory limit. */
#define CACHE_BYTES_PER_BLOCK_PIXEL 32
#define MEMORY_BYTES_PER_BLOCK_PIXEL 512
#define MIN_USEFUL_SIDE 32

typedef struct FilterBlockKey {
    uint64_t kind, antialias;
    CacheName filter;
    Matrix transform;
    Box block;
} FilterBlockKey;

/* Returns the size of the equal blocks, near `side`, that make up `length`. */
static int even_side(int length, int side)
{
    const int count = MAX((length + side / 2) / side, 1);
    return (length + count - 1) / count;
}

void filter_cache_plan(CacheClient *client, FilterLayer *layer, const Node *node, Box reach)
{
    const size_t max_pixels =
        MIN(cache_bound(client->lease.cache) / CACHE_BYTES_PER_BLOCK_PIXEL,
            client->lease.task->limits.memory_bytes / MEMORY_BYTES_PER_BLOCK_PIXEL);
    const double wanted_side = MIN_BLOCK_SIDE + (double)BLOCK_SIDE_PER_MARGIN * layer->margin;
    const int side = (int)fmin(fmin(wanted_side, MAX_BLOCK_SIDE), sqrt((double)max_pixels));
    if (side < MIN_USEFUL_SIDE || box_is_empty(reach))
        return;
    layer->name = name_node(client, node);
    layer->blocks =
        (BlockGrid){reach, even_side(box_width(reach), side), even_side(box_height(reach), side)};
}

static bool may_compute_ahead(Reuse *reuse, const Filter *filter, uint64_t pixels)
{
    double passes = 0;
    for (size_t i = 0; i < filter->count; i++)
        passes += (double)pixels * (double)primitive_cost(&filter->steps[i].primitive);
    if (passes > (double)reuse->passes_ahead_left)
        return pixels == 0;
    reuse->passes_ahead_left -= (int64_t)passes;
    return true;
}

/* Gives the piece the pixels of `wanted`, which lies within the block. They are the
 * cache's, or else the piece's own. */
static bool run_block(const RenderContext *context, FilterPiece *piece, Box block, Box wanted)
{
    const FilterLayer *const layer = piece->op->filter;
    const FilterBlockKey key = {CACHED_FILTER_RESULT, context->antialias, layer->name,
                                layer->to_grid, block};
    const Surface *cached = surface_cache_find(&piece->lease, MAP_KEY(key));
    if (!cached) {
        const bool whole =
            may_compute_ahead(context->reuse, layer->filter, box_area(block) - box_area(wanted));
        if (!filter_graph_run(context, render_nested, layer->filter, &layer->to_grid,
                              whole ? block : wanted, &piece->surface))
            return false;
        cached =
            whole ? surface_cache_add(&piece->lease, MAP_KEY(key), &piece->surface, block) : NULL;
        if (!cached)
            return true;
        surface_free(context->task, &piece->surface);
    }
    piece->surface = *cached;
    piece->borrowed = true;
    return true;
}

bool filter_cache_run(const RenderContext *context, FilterPiece *piece, Box wanted)
{
    const BlockGrid *const grid = &piece->op->filter->blocks;
    const CacheLease no_entries = {context->reuse->lease.cache, context->task, {0}};
    const Box range = blocks_meeting(grid, wanted);
    wanted = box_intersect(wanted, grid->box);
    piece->lease = no_entries;
    if (box_area(range) == 1)
        return run_block(context, piece, block_at(grid, range, 0), wanted);
    bool done = surface_create(context->task, &piece->surface, wanted);
    for (size_t i = 0; done && i < box_area(range); i++) {
        const Box block = block_at(grid, range, i), box = box_intersect(block, wanted);
        const Surface target = surface_view(&piece->surface, box);
        FilterPiece part = {piece->op, .lease = no_entries};
        done = run_block(context, &part, block, box);
        if (done)
            surface_copy(&target, &part.surface);
        filter_piece_free(context->task, &part);
    }
    return done;
}
