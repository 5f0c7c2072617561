/* Gradients and meshes as PDF shadings. */
#pragma once

#include "export/pdf/content.h"

/* A shading has no alpha, so a paint whose alpha varies is two: one of them is a mask. */
typedef struct PdfShading {
    unsigned colors, alphas; /* ids; `alphas` is 0 if `opacity` says it all */
    float opacity;
    Matrix transform; /* from their coordinates to the current ones */
    bool has_patches;
} PdfShading;

/* This is ExportFormat's `can_paint`. */
bool shading_is_possible(const PaintServer *server, const Matrix *transform, Rect area);

/* Writes shadings that cover `area`. `transform` maps the paint's coordinates. Returns false if
 * there is nothing to paint, or on failure. */
bool shading_write(PdfExporter *pdf, const PaintServer *server, const Matrix *transform, Rect area,
                   PdfShading *shading);
