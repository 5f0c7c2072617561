/* Seamless antialiasing, which avoids conflation artefacts where shapes abut. It tracks the
 * pixels of one surface that shapes have covered only in part. Their colours on the surface are
 * provisional until they are resolved. */
#pragma once

#include "paint/fill.h"

/* One shape's contribution to one pixel. */
typedef struct Fragment {
    uint32_t below; /* The index of the next fragment down, or 0 at the bottom. */
    Pixel color;
    Pixel backdrop; /* The pixel's colour before its first fragment. */
    uint32_t samples;
    uint16_t area;  /* The covered area, where FRAGMENT_WHOLE is the whole pixel. */
    uint16_t depth; /* Its position in the stack, counting from 1 at the bottom. */
} Fragment;

#define FRAGMENT_SHIFT 15
#define FRAGMENT_WHOLE (1 << FRAGMENT_SHIFT)

/* Zero-initialise this, and release it with seams_free(). `tops` and `masks` are all zero
 * between uses. */
typedef struct Seams {
    ARRAY(uint32_t) tops;  /* For each pixel of the surface, its top fragment or 0. */
    ARRAY(uint32_t) masks; /* Working memory for one shape's sample masks. */
    ARRAY(Fragment) fragments;
    uint32_t free_list; /* The first fragment that can be reused, or 0. */
} Seams;

/* A paint operation that is about to happen. `cells` holds the coverage of `edges` translated by
 * `offset`. If they are NULL, all of `box` is painted. */
typedef struct Painting {
    const PaintSource *source;
    Box box;
    const Cells *cells;
    const Edges *edges;
    Vertex offset;
} Painting;

typedef struct SeamKernels {
    /* Records the operation's fragments. Call it before painting as usual. Returns false if the
     * task fails. */
    bool (*record)(Task *task, Seams *seams, const Surface *surface, const Painting *painting);
    /* Writes the pixels' final colours, and discards all fragments. */
    void (*resolve)(Seams *seams, const Surface *surface);
} SeamKernels;

KERNEL_DECLARE(const SeamKernels, seam_kernels);

static inline void seams_free(Task *task, Seams *seams)
{
    ARRAY_FREE(task, &seams->tops);
    ARRAY_FREE(task, &seams->masks);
    ARRAY_FREE(task, &seams->fragments);
}
