/* Bitmaps of what a format cannot say. */
#pragma once

#include "export/exporter.h"

/* The resolution of CSS, at which a page is seen at its natural size. */
#define USUAL_DPI 96

static inline double bitmap_pixels_per_unit(const Exporter *exporter, double dpi)
{
    return dpi / exporter->page->units_per_inch;
}

/* Returns how many pixels at that resolution the transform makes of a length of 1, at most. */
static inline double bitmap_usual_scale(const Exporter *exporter, const Matrix *transform)
{
    return matrix_max_scale(transform) * bitmap_pixels_per_unit(exporter, USUAL_DPI);
}

/* Renders the part of a node that lies in `visible`, and gives it to the format as an image.
 * `transform` applies to the coordinates of the node's parent. */
void bitmap_draw(Exporter *exporter, const Node *node, const Matrix *transform, Rect visible,
                 float opacity);
