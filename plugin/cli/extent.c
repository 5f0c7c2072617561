/* The library's bounds hold all that might be painted: a filter's whole region, an image's
 * transparent margin, what a mask hides. So --crop also draws a small trial picture, and trims each
 * side on which that is blank. */
#include "extent.h"

#include <math.h>
#include <stdlib.h>

#include "report.h"

/* The side of a trial picture is at most this, for a still picture and for each frame of a movie.
 */
#define STILL_TRIAL_SIDE 1024
#define MOVIE_TRIAL_SIDE 512
/* Small marks could vanish from a trial at a smaller scale. */
#define MIN_TRIAL_SCALE (1.0 / 16)
/* So can the very tip of a sharp corner, so a margin this narrow is not trimmed. */
#define MIN_TRIMMED_PIXELS 3

typedef struct Sides {
    double left, top, right, bottom;
} Sides;

#define NO_SIDES ((Sides){INFINITY, INFINITY, -INFINITY, -INFINITY})

const char *extent_id(const CommandOptions *options)
{
    return options->id ? options->id : options->crop ? SPANVG_ID_ROOT : NULL;
}

static Sides sides_union(Sides a, Sides b)
{
    return (Sides){fmin(a.left, b.left), fmin(a.top, b.top), fmax(a.right, b.right),
                   fmax(a.bottom, b.bottom)};
}

static bool sides_contain(Sides outer, Sides inner)
{
    return outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right &&
           outer.bottom >= inner.bottom;
}

static Sides painted_pixels(const spanvg_buffer *alpha)
{
    Sides painted = NO_SIDES;
    for (int y = 0; y < alpha->height; y++) {
        const uint8_t *const row = (const uint8_t *)alpha->pixels + y * alpha->stride;
        int left = 0, right = alpha->width;
        while (left < right && !row[left])
            left++;
        while (left < right && !row[right - 1])
            right--;
        if (left < right)
            painted = sides_union(painted, (Sides){left, y, right, y + 1});
    }
    return painted;
}

static double trimmed(double edge, double painted_edge, double scale)
{
    return fabs(painted_edge - edge * scale) > MIN_TRIMMED_PIXELS ? painted_edge / scale : edge;
}

/* The trial's scale is a power of two, so edges on whole pixels are found exactly. */
static bool trim(FileJob *job, const spanvg_document *document, int max_side, Sides *ink)
{
    const double side = fmax(ink->right - ink->left, ink->bottom - ink->top);
    const double scale = exp2(floor(log2(max_side / side)));
    if (!(scale >= MIN_TRIAL_SCALE) || !isfinite(scale))
        return true;
    const double left = floor(ink->left * scale), top = floor(ink->top * scale);
    const int width = (int)((ink->right - ink->left) * scale) + 2;
    const int height = (int)((ink->bottom - ink->top) * scale) + 2;
    const spanvg_buffer alpha = {calloc((size_t)width, (size_t)height), width, height, width,
                                 SPANVG_FORMAT_A8};
    if (!alpha.pixels)
        return report_errno(job->name);
    JobCall call;
    const spanvg_render_options settings = {
        .size = sizeof settings,
        .monitor = call_begin(&call, job),
        .transform = &(spanvg_matrix){scale, 0, 0, scale, -left, -top},
        .id = extent_id(job->options),
        .threads = 1,
    };
    const bool drawn =
        call_check(&call, spanvg_document_render(document, &alpha, &settings, &call.error));
    const Sides painted = painted_pixels(&alpha);
    free(alpha.pixels);
    if (painted.left < painted.right)
        *ink = (Sides){trimmed(ink->left, left + painted.left, scale),
                       trimmed(ink->top, top + painted.top, scale),
                       trimmed(ink->right, left + painted.right, scale),
                       trimmed(ink->bottom, top + painted.bottom, scale)};
    return drawn;
}

/* Extends *all to hold what the document draws. */
static bool add_ink(FileJob *job, const spanvg_document *document, int trial_side, Sides *all)
{
    const char *const id = extent_id(job->options);
    spanvg_rect rect;
    const spanvg_status status = spanvg_document_get_bounds(document, id, NULL, &rect);
    if (status != SPANVG_OK)
        return report_error(job->name, 0, "#%s: %s", id, spanvg_status_describe(status));
    Sides ink = {rect.x, rect.y, rect.x + rect.width, rect.y + rect.height};
    if (!(rect.width > 0 && rect.height > 0) || sides_contain(*all, ink))
        return true;
    if (job->options->crop && !trim(job, document, trial_side, &ink))
        return false;
    *all = sides_union(*all, ink);
    return true;
}

static bool add_ink_of_frames(FileJob *job, size_t frame_count, Sides *all)
{
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    bool added = true;
    for (size_t i = 0; i < frame_count && added; i++) {
        if (options_frame_time(job->options, i) < animation.next_change)
            continue;
        spanvg_document *const moment = job_frame(job, i);
        added = moment && add_ink(job, moment, MOVIE_TRIAL_SIDE, all);
        spanvg_document_get_animation(moment, &animation);
        spanvg_document_destroy(moment);
    }
    return added;
}

bool extent_find(FileJob *job, size_t frame_count, spanvg_rect *extent)
{
    *extent = (spanvg_rect){0};
    spanvg_document_get_size(job->document, &extent->width, &extent->height);
    if (!extent_id(job->options))
        return true;
    Sides all = NO_SIDES;
    if (!(frame_count ? add_ink_of_frames(job, frame_count, &all)
                      : add_ink(job, job->document, STILL_TRIAL_SIDE, &all)))
        return false;
    *extent = (spanvg_rect){all.left, all.top, all.right - all.left, all.bottom - all.top};
    if (extent->width > 0 && extent->height > 0)
        return true;
    return job->options->id
               ? report_error(job->name, 0, "#%s: the element draws nothing", job->options->id)
               : report_error(job->name, 0, "nothing is drawn, so there is nothing to crop to");
}
