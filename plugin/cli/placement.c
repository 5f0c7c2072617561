#include "placement.h"

#include <math.h>

/* Sizes are rounded up, but one that exceeds an integer only by rounding error must not gain a
 * pixel. */
#define ROUNDING_SLACK 1e-6

static double to_pixels(FlagLength length, double dpi, double fallback)
{
    if (!length.given)
        return fallback;
    return length.in_inches ? length.value * dpi : length.value;
}

static bool has_zoom(const CommandOptions *options)
{
    return options->zoom != 0 || options->x_zoom != 0 || options->y_zoom != 0;
}

static double zoom_factor(double both, double one)
{
    return both != 0 ? both : one != 0 ? one : 1;
}

/* With a zoom, the width and height only ever shrink the picture. */
static spanvg_point zoomed_scale(const CommandOptions *options, spanvg_point to_fill)
{
    const spanvg_point zoom = {zoom_factor(options->zoom, options->x_zoom),
                               zoom_factor(options->zoom, options->y_zoom)};
    if (!options->keep_aspect_ratio)
        return (spanvg_point){fmin(zoom.x, to_fill.x), fmin(zoom.y, to_fill.y)};
    const double shrink = fmin(1, fmin(to_fill.x / zoom.x, to_fill.y / zoom.y));
    return (spanvg_point){zoom.x * shrink, zoom.y * shrink};
}

static spanvg_point choose_scale(const CommandOptions *options, spanvg_rect source)
{
    const spanvg_point to_fill = {
        to_pixels(options->width, options->dpi_x, INFINITY) / source.width,
        to_pixels(options->height, options->dpi_y, INFINITY) / source.height,
    };
    if (has_zoom(options) || (!options->width.given && !options->height.given))
        return zoomed_scale(options, to_fill);
    if (options->width.given && options->height.given && !options->keep_aspect_ratio)
        return to_fill;
    const double to_fit = fmin(to_fill.x, to_fill.y);
    return (spanvg_point){to_fit, to_fit};
}

static double page_side(const CommandOptions *options, double size)
{
    return options->format->kind != FORMAT_IMAGE ? size : fmax(1, ceil(size - ROUNDING_SLACK));
}

PageLayout placement_compute(const CommandOptions *options, spanvg_rect source)
{
    const spanvg_point scale = choose_scale(options, source);
    const double left = to_pixels(options->left, options->dpi_x, 0) - source.x * scale.x;
    const double top = to_pixels(options->top, options->dpi_y, 0) - source.y * scale.y;
    return (PageLayout){
        {scale.x, 0, 0, scale.y, left, top},
        page_side(options, to_pixels(options->page_width, options->dpi_x, source.width * scale.x)),
        page_side(options,
                  to_pixels(options->page_height, options->dpi_y, source.height * scale.y)),
    };
}

spanvg_point placement_viewport(const CommandOptions *options)
{
    const bool only_bounds =
        options->keep_aspect_ratio || has_zoom(options) || options->id || options->crop;
    if (only_bounds || !options->width.given || !options->height.given)
        return (spanvg_point){0, 0};
    return (spanvg_point){to_pixels(options->width, options->dpi_x, 0),
                          to_pixels(options->height, options->dpi_y, 0)};
}
