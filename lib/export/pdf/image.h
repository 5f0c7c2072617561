/* Images as PDF image objects. */
#pragma once

#include "export/exporter.h"

/* This is ExportFormat's `draw_image`. */
void pdf_draw_image(Exporter *exporter, const Image *image, const Matrix *transform, float opacity,
                    bool is_temporary);
