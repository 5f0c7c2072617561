/* Computes the edges of the outlines in a display list. */
#pragma once

#include "render/display_list.h"

/* One thread's memory for preparing outlines. Initialise it with outliner_init(). */
typedef struct Outliner {
    Arena arena; /* holds the results */
    Polygon polygon, scratch;
    EdgeScratch edges;
    Cells cells;
    ARRAY(Pixel) pixels;
    atomic_size_t *dashes_made;
} Outliner;

void outliner_init(Outliner *outliner, Task *task, atomic_size_t *dashes_made);
/* Fills in the outline's edges and cached mask, which live in the outliner's arena. */
bool outline_prepare(Outliner *outliner, Outline *outline);
/* Frees everything except the arena. */
void outliner_finish(Outliner *outliner);
