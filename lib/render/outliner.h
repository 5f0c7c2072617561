/* Computes the edges of the outlines in a display list. */
#pragma once

#include "render/display_list.h"

/* One thread's memory for preparing outlines. Initialise it with outliner_init(). */
typedef struct Outliner {
    Arena arena;      /* holds the results */
    CacheLease lease; /* holds those of them that the cache took */
    PathBuilder culled;
    Polygon polygon, scratch;
    EdgeScratch edges;
    Cells cells;
    ARRAY(Pixel) pixels;
    atomic_size_t *dashes_made;
} Outliner;

void outliner_init(Outliner *outliner, const RenderContext *context, atomic_size_t *dashes_made);
/* Fills in the outline's edges and cached mask, which last until outliner_free(). */
bool outline_prepare(Outliner *outliner, Outline *outline);
/* Lets later outlines have the memory of those made since `before` was copied from the arena. */
void outliner_rewind(Outliner *outliner, const Arena *before);
/* Frees everything except the results. More outlines may still follow. */
void outliner_finish(Outliner *outliner);
void outliner_free(Outliner *outliner);
