/* The blend modes of CSS Compositing and Blending. */
#pragma once

#include "base/surface.h"

/* One more mode, which is not public: normal compositing, done in linear light. */
#define BLEND_LINEAR_RGB ((spanvg_blend)(SPANVG_BLEND_PLUS_LIGHTER + 1))

/* Composites `source` over `backdrop` in place, blending their colours by `mode` where they
 * overlap. */
void blend_row(Pixel *backdrop, const Pixel *source, size_t count, spanvg_blend mode);
