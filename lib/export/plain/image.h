/* Images as `image` elements with data: URLs. */
#pragma once

#include "export/exporter.h"

/* This is ExportFormat's `draw_image`. */
void plain_draw_image(Exporter *exporter, const Image *image, const Matrix *transform,
                      float opacity, bool is_temporary);
