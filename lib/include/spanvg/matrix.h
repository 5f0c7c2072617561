/* Making and combining affine transforms. */
#ifndef SPANVG_MATRIX_H
#define SPANVG_MATRIX_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Returns SVG's translate(x y). */
SPANVG_API spanvg_matrix spanvg_matrix_translation(double x, double y);

/* Returns SVG's scale(x y). */
SPANVG_API spanvg_matrix spanvg_matrix_scaling(double x, double y);

/* Returns SVG's rotate(degrees), which is clockwise about the origin. It is exact for multiples of
 * 90 degrees. */
SPANVG_API spanvg_matrix spanvg_matrix_rotation(double degrees);

/* Returns the transform that makes `content` as large as fits in `box`, with its proportions kept,
 * and centres it there. Content with no size is only moved. */
SPANVG_API spanvg_matrix spanvg_matrix_fit(spanvg_rect content, spanvg_rect box);

/* Returns the transform that applies `inner` first, as SVG's transform="outer inner" does. */
SPANVG_API spanvg_matrix spanvg_matrix_multiply(spanvg_matrix outer, spanvg_matrix inner);

/* Stores the inverse in *inverse. If there is no finite one, it returns SPANVG_ERROR_ARGUMENT and
 * stores nothing. */
SPANVG_API spanvg_status spanvg_matrix_invert(spanvg_matrix matrix, spanvg_matrix *inverse);

/* Returns the point that the transform maps `point` to. */
SPANVG_API spanvg_point spanvg_matrix_apply(spanvg_matrix matrix, spanvg_point point);

#ifdef __cplusplus
}
#endif

#endif
