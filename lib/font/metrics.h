/* A font's vertical metrics, in ems, with y running down from the alphabetic baseline. */
#pragma once

/* font_metrics estimates whatever a face omits, so every member can be used. */
typedef struct FontMetrics {
    double ascent, descent, line_gap; /* distances: positive in any ordinary font */
    double x_height, cap_height;      /* also distances */
    /* The rest are values of y, so negative above the baseline. */
    double underline, strikeout, overline; /* the middle of each line */
    double subscript, superscript;
    double em_top; /* the top of the em box, placed by the typographic ascent and descent */
    double ideographic, hanging, mathematical, central;
    double underline_thickness, strikeout_thickness;
} FontMetrics;

/* Replaces each member that is 0 with an estimate made from the others. */
void metrics_complete(FontMetrics *metrics);
