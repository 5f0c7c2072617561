/* Converting between the public spanvg_rect, a corner and a size, and Rect, which is two corners.
 */
#pragma once

#include "geometry/rect.h"

/* Returns false if a number is not finite or the size is negative. */
static inline bool rect_read(spanvg_rect given, Rect *rect)
{
    *rect = rect_from_size(given.x, given.y, given.width, given.height);
    return given.width >= 0 && given.height >= 0 && isfinite(rect->x1) && isfinite(rect->y1);
}

/* `out` may be NULL. */
static inline void rect_write(Rect rect, spanvg_rect *out)
{
    if (out)
        *out = rect_is_nothing(rect)
                   ? (spanvg_rect){0, 0, 0, 0}
                   : (spanvg_rect){rect.x0, rect.y0, rect_width(rect), rect_height(rect)};
}
