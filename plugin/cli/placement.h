/* The size of the output and the picture's place in it, by rsvg-convert's rules. */
#pragma once

#include "options.h"

typedef struct Placement {
    spanvg_matrix transform;
    double width, height; /* of the page, in whole pixels; may be beyond any limit */
} Placement;

/* `subject` is what is to be drawn, at the document's natural size. */
Placement placement_compute(const Options *options, spanvg_rect subject);

/* What a root whose size is a percentage, or absent, is measured against; zeros for nothing. */
spanvg_point placement_viewport(const Options *options);
