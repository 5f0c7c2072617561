/* Loading, sizing and drawing, as the loaders for image viewers all do it. */
#pragma once

#include <math.h>
#include <spanvg.h>

/* A viewer has no way to cancel a loader, so each call has a timeout. */
static const spanvg_monitor viewer_monitor = {.size = sizeof viewer_monitor, .timeout = 30};

/* The largest side that X11 and Imlib2 take, and an area that fits 256 MiB. */
#define VIEWER_MAX_SIDE 32767.0
#define VIEWER_MAX_PIXELS (64.0 * 1024 * 1024)

/* Loads SVG or a font specimen into *document, which the caller destroys. `path` may be NULL. */
static inline spanvg_status viewer_load(const void *data, size_t length, const char *path,
                                        spanvg_document **document, spanvg_error *error)
{
    const spanvg_load_options options = {
        .size = sizeof options, .monitor = &viewer_monitor, .path = path, .font_specimens = true};
    return spanvg_document_load_memory(data, length, &options, document, error);
}

/* Stores the natural size in whole pixels, reduced if it is more than a viewer can show. */
static inline void viewer_measure(const spanvg_document *document, int *width, int *height)
{
    double x, y;
    spanvg_document_get_size(document, &x, &y);
    const double to_fit = fmin(VIEWER_MAX_SIDE / fmax(x, y), sqrt(VIEWER_MAX_PIXELS / x / y));
    *width = (int)fmax(1, round(x * fmin(to_fit, 1)));
    *height = (int)fmax(1, round(y * fmin(to_fit, 1)));
}

/* Replaces the buffer's pixels with the document, stretched to fill it. */
static inline spanvg_status viewer_draw(const spanvg_document *document,
                                        const spanvg_buffer *buffer, spanvg_error *error)
{
    const spanvg_color clear = {0, 0, 0, 0};
    const spanvg_render_options options = {
        .size = sizeof options, .monitor = &viewer_monitor, .background = &clear};
    return spanvg_document_render(document, buffer, &options, error);
}
