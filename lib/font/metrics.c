#include "font/metrics.h"

#include "base/task.h"

static void estimate(double *value, double guess)
{
    if (*value == 0)
        *value = guess;
}

void metrics_complete(FontMetrics *metrics)
{
    if (metrics->ascent == 0 && metrics->descent == 0) {
        metrics->ascent = 0.8;
        metrics->descent = 0.2;
    }
    metrics->line_gap = MAX(metrics->line_gap, 0);
    estimate(&metrics->x_height, 0.5);
    estimate(&metrics->cap_height, 0.7);
    estimate(&metrics->underline_thickness, 1.0 / 16);
    estimate(&metrics->strikeout_thickness, metrics->underline_thickness);
    estimate(&metrics->underline, 0.11);
    estimate(&metrics->strikeout, -metrics->x_height / 2);
    estimate(&metrics->overline, -metrics->ascent);
    estimate(&metrics->em_top, -metrics->ascent / MAX(metrics->ascent + metrics->descent, 0.01));
    estimate(&metrics->subscript, 0.2);
    estimate(&metrics->superscript, -0.4);
    estimate(&metrics->ideographic, metrics->descent);
    estimate(&metrics->hanging, -0.8 * metrics->ascent);
    estimate(&metrics->mathematical, -metrics->ascent / 2);
    estimate(&metrics->central, (metrics->descent - metrics->ascent) / 2);
}
