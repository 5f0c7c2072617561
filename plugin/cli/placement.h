/* The size of the output and the picture's place in it, by rsvg-convert's rules. */
#pragma once

#include "options.h"

typedef struct PageLayout {
    spanvg_matrix transform;
    double width, height; /* The page's size in pixels, not yet checked against limits. */
} PageLayout;

/* Lays out the page, in whole pixels unless the format has vectors. `source` is the area to draw,
 * at the document's natural size. */
PageLayout placement_compute(const CommandOptions *options, spanvg_rect source);

/* Returns the viewport for a root whose size is a percentage or absent, or (0, 0) if the flags
 * define none. */
spanvg_point placement_viewport(const CommandOptions *options);
