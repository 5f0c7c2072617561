/* Renders a scene to bands of pixels. */
#pragma once

#include "base/identity.h"
#include "scene/scene.h"
#include "spanvg/document.h"

/* Where the pixels go. Either `direct` is a surface to draw on in place, or `store` takes each
 * finished band. Bands start in order but finish on any thread in any order; `worker` is below the
 * thread count and belongs to one thread. Callbacks that fail record why in the task. */
typedef struct Output {
    Box box;
    const Surface *direct;
    /* Fills a band with the pixels to draw over, if there is no background; they start transparent
     * if this is NULL too. */
    void (*load)(void *context, const Surface *band);
    /* May overwrite the band. */
    void (*store)(void *context, const Surface *band, unsigned worker);
    void *context;
    const Color *background; /* replaces what the output holds */
    int band_height;         /* 0 lets the renderer choose; otherwise kept exactly, from box.y0 */
} Output;

/* The caller's cache, and what it needs to know of the scene. */
typedef struct CacheSettings {
    spanvg_cache *cache; /* may be NULL */
    Identity *document;  /* that of the document whose scene holds the node */
    bool frame;          /* other scenes have that identity too, and share only their images */
} CacheSettings;

typedef struct RenderSettings {
    Matrix transform; /* from the coordinates of the node's parent to pixels */
    spanvg_antialias antialias;
    unsigned threads;     /* at least 1 */
    const Rect *viewport; /* clips the node, in its parent's coordinates; may be NULL */
    bool whole;           /* no other region will be stitched to the output */
    bool budgeted;        /* the scene comes from a file, so the work limit applies */
    CacheSettings cache;
} RenderSettings;

/* Draws `node`, which may be NULL, and returns false if the task fails. A pixel's value does not
 * depend on the output's box, the band height, the thread count, the cache or the instruction set.
 */
bool render_node(Task *task, const Node *node, const RenderSettings *settings,
                 const Output *output);
