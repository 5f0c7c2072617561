/* From computed styles to fonts. */
#pragma once

#include "svg/text/state.h"

/* A style's font properties, as layout wants them. */
typedef struct Lettering {
    TextStyle style;
    TextStyle unligated; /* for characters that are placed one by one */
    FontMetrics metrics; /* of the primary font, in user units */
    bool is_svg_font;
} Lettering;

/* Lasts as long as the builder. NULL when the task has failed. */
const Lettering *lettering_of(Builder *builder, const XmlNode *element, const Style *style);

/* How far a baseline lies below the alphabetic one. */
double lettering_baseline(const Lettering *lettering, CssBaseline baseline);

double lettering_line_height(const Lettering *lettering, const Style *style);
