/* Resolves a computed style's font properties to fonts and metrics. */
#pragma once

#include "svg/text/state.h"

/* A style's font properties, in the form that text layout takes. */
typedef struct ResolvedFont {
    TextStyle style;
    TextStyle without_ligatures; /* for characters that are positioned individually */
    FontMetrics metrics;         /* of the primary font, in user units */
    bool is_svg_font;
} ResolvedFont;

/* Returns the font for an element with `style`, or NULL when the task has failed. The builder owns
 * the result. */
const ResolvedFont *resolved_font_get(Builder *builder, const XmlNode *element, const Style *style);

/* Returns the offset of `baseline` below the alphabetic baseline. */
double resolved_font_baseline(const ResolvedFont *font, CssBaseline baseline);

/* Returns the used value of line-height, in user units. */
double resolved_font_line_height(const ResolvedFont *font, const Style *style);
