/* The blend modes of CSS Compositing and Blending. */
#pragma once

#include "base/surface.h"

/* Lays `source` over `backdrop`, mixing their colours by `mode` where both are present. */
void blend_row(Pixel *backdrop, const Pixel *source, size_t count, spanvg_blend mode);
