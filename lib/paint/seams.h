/* Seamless antialiasing: the pixels of one surface that shapes have covered only in part. Their
 * colours on the surface are provisional until they are resolved. */
#pragma once

#include "paint/fill.h"

/* One shape's share of one pixel. */
typedef struct Fragment {
    uint32_t below; /* 0 ends the list */
    Pixel color;
    Pixel backdrop; /* what lay there before the first fragment */
    uint32_t samples;
    uint16_t area;  /* out of FRAGMENT_WHOLE */
    uint16_t depth; /* from 1 */
} Fragment;

#define FRAGMENT_SHIFT 15
#define FRAGMENT_WHOLE (1 << FRAGMENT_SHIFT)

/* Start from zero. Both tables are all zero between uses. */
typedef struct Seams {
    ARRAY(uint32_t) tops;  /* for each pixel of the surface, its uppermost fragment or 0 */
    ARRAY(uint32_t) masks; /* for one shape's sample masks */
    ARRAY(Fragment) fragments;
    uint32_t unused; /* a list of fragments to use again */
} Seams;

/* What is about to be painted: `cells`, holding `edges` moved by `offset`; or, if they are NULL,
 * all of `box`. */
typedef struct Painting {
    const Source *source;
    Box box;
    const Cells *cells;
    const Edges *edges;
    Vertex offset;
} Painting;

typedef struct SeamKernels {
    /* Call before painting in the ordinary way. */
    bool (*record)(Task *task, Seams *seams, const Surface *surface, const Painting *painting);
    /* Gives the pixels their final colours, and forgets them. */
    void (*resolve)(Seams *seams, const Surface *surface);
} SeamKernels;

KERNEL_DECLARE(const SeamKernels, seam_kernels);

static inline void seams_free(Task *task, Seams *seams)
{
    ARRAY_FREE(task, &seams->tops);
    ARRAY_FREE(task, &seams->masks);
    ARRAY_FREE(task, &seams->fragments);
}
