/* Working out the outlines that a display list has asked for. */
#pragma once

#include "render/display_list.h"

/* One thread's memory for preparing outlines. Start from outliner_init. */
typedef struct Outliner {
    Arena arena; /* holds the results */
    Polygon polygon, scratch;
    EdgeScratch edges;
    Cells cells;
    ARRAY(Pixel) pixels;
    atomic_size_t *dashes_made;
} Outliner;

void outliner_init(Outliner *outliner, Task *task, atomic_size_t *dashes_made);
bool outline_prepare(Outliner *outliner, Outline *outline);
/* Frees all but the arena. */
void outliner_finish(Outliner *outliner);
