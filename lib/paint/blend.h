/* The blend modes of CSS Compositing and Blending. */
#pragma once

#include "base/surface.h"

/* Composites `source` over `backdrop` in place, blending their colours by `mode` where they
 * overlap. */
void blend_row(Pixel *backdrop, const Pixel *source, size_t count, spanvg_blend mode);
