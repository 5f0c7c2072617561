/* Colours and gradients in the forms that PDF and SVG 1.1 both have. */
#pragma once

#include "export/exporter.h"

/* Returns the colour as it is written in the current definition. Alpha is kept. */
Color export_color(ColorMode mode, Color color);

/* Stops that start at 0, end at 1 and are interpolated in sRGB without premultiplying. */
typedef struct PlainStops {
    const spanvg_stop *items;
    size_t count;
    bool has_one_alpha;
    unsigned ids[2]; /* for the format to note where it has written them; 0 at first */
} PlainStops;

/* Returns stops that look like the gradient's in the current definition, or NULL on failure. They
 * are made once, and last as long as the page. */
PlainStops *export_stops(Exporter *exporter, const Gradient *gradient);

/* A gradient in coordinates where it starts at the origin and its end lies along the x axis. A
 * linear one ends at 1. So gradients that differ only in position are written once. */
typedef struct UnitGradient {
    Matrix transform; /* from those coordinates */
    double distance, start_radius, end_radius;
} UnitGradient;

/* `transform` maps the gradient's own coordinates. Returns false if it has no extent. */
bool unit_gradient(const Gradient *gradient, const Matrix *transform, UnitGradient *unit);

/* Returns whether each circle of a radial gradient lies strictly inside the later ones. */
static inline bool unit_gradient_is_nested(const UnitGradient *unit)
{
    return unit->distance < unit->end_radius - unit->start_radius;
}
