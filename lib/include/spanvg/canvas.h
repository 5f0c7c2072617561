/* Drawing without SVG: filling and stroking paths on the caller's buffer. */
#ifndef SPANVG_CANVAS_H
#define SPANVG_CANVAS_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A sequence of lines and curves. One thread may use a path at a time.
 *
 * The functions that append to a path return SPANVG_ERROR_ARGUMENT for a number that is not finite.
 * After an allocation fails, they and the functions that draw the path all return
 * SPANVG_ERROR_MEMORY until the path is cleared, so it is enough to check once. */
typedef struct spanvg_path spanvg_path;

/* Creates an empty path in *path. The caller frees it with spanvg_path_destroy. */
SPANVG_API spanvg_status spanvg_path_create(spanvg_path **path);

/* Frees a path. A canvas that has been given the path keeps its own copy. */
SPANVG_API void spanvg_path_destroy(spanvg_path *path);

/* Empties a path so that it can be reused, and forgets an earlier allocation failure. */
SPANVG_API void spanvg_path_clear(spanvg_path *path);

/* Starts a new subpath at (x, y). */
SPANVG_API spanvg_status spanvg_path_move_to(spanvg_path *path, double x, double y);

/* Appends a straight line from the current point to (x, y). */
SPANVG_API spanvg_status spanvg_path_line_to(spanvg_path *path, double x, double y);

/* Appends a quadratic Bezier curve to (x, y), with the control point (x1, y1). */
SPANVG_API spanvg_status spanvg_path_quad_to(spanvg_path *path, double x1, double y1, double x,
                                             double y);

/* Appends a cubic Bezier curve to (x, y), with the control points (x1, y1) and (x2, y2). */
SPANVG_API spanvg_status spanvg_path_cubic_to(spanvg_path *path, double x1, double y1, double x2,
                                              double y2, double x, double y);

/* Appends an elliptical arc to (x, y), as SVG's `A` command does. The ellipse has the radii `rx`
 * and `ry` and is rotated by `rotation` degrees. `large_arc` selects the longer of the two possible
 * arcs, and `sweep` selects the clockwise direction. */
SPANVG_API spanvg_status spanvg_path_arc_to(spanvg_path *path, double rx, double ry,
                                            double rotation, bool large_arc, bool sweep, double x,
                                            double y);

/* Closes the current subpath with a straight line to its start. */
SPANVG_API spanvg_status spanvg_path_close(spanvg_path *path);

/* Appends a rectangle as a closed subpath, as SVG's `rect` draws it. Its corners are rounded if
 * `rx` and `ry` are both positive; each is reduced to half of its side if it is more. No size or
 * radius may be negative, and a rectangle with no area adds nothing. */
SPANVG_API spanvg_status spanvg_path_add_rect(spanvg_path *path, double x, double y, double width,
                                              double height, double rx, double ry);

/* Appends an ellipse around (cx, cy) as a closed subpath, as SVG's `ellipse` draws it. Neither
 * radius may be negative, and an ellipse with no area adds nothing. */
SPANVG_API spanvg_status spanvg_path_add_ellipse(spanvg_path *path, double cx, double cy, double rx,
                                                 double ry);

/* Appends SVG path data, such as "M0 0h10v10z". Returns SPANVG_ERROR_FORMAT if the data has an
 * error, in which case the path keeps the commands that came before it. */
SPANVG_API spanvg_status spanvg_path_add_data(spanvg_path *path, const char *data);

/* The commands that spanvg_path_walk reports. Quadratic curves and arcs are reported as cubics. */
typedef enum spanvg_verb {
    SPANVG_VERB_MOVE = 0, /* One point: the start of a subpath. */
    SPANVG_VERB_LINE,     /* One point: the end of the line. */
    SPANVG_VERB_CUBIC,    /* Three points: the two control points and the end. */
    SPANVG_VERB_CLOSE,    /* No points. */
} spanvg_verb;

/* Calls `visit` for each command of the path, in order. `points` belongs to the path, which the
 * callback must not change. */
SPANVG_API void spanvg_path_walk(const spanvg_path *path,
                                 void (*visit)(void *user, spanvg_verb verb,
                                               const spanvg_point *points),
                                 void *user);

/* Pixels that are converted once, and are then drawn any number of times without being copied. An
 * image never changes, so any number of threads may draw it at once. */
typedef struct spanvg_image spanvg_image;

/* Creates an image from a copy of the buffer's pixels, which may be in any format. The caller frees
 * *image with spanvg_image_destroy; on failure it is NULL. */
SPANVG_API spanvg_status spanvg_image_create(const spanvg_buffer *buffer, spanvg_image **image);

/* Frees an image. A canvas that has yet to draw it keeps it until then. */
SPANVG_API void spanvg_image_destroy(spanvg_image *image);

/* What a spanvg_paint paints with. */
typedef enum spanvg_paint_kind {
    SPANVG_PAINT_COLOR = 0, /* The solid `color`. */
    SPANVG_PAINT_LINEAR,    /* A linear gradient from `start` to `end`. */
    SPANVG_PAINT_RADIAL,    /* A gradient from the circle at `start` to the circle at `end`. */
    SPANVG_PAINT_IMAGE,     /* An image, one unit to a pixel, with its top left at the origin. */
} spanvg_paint_kind;

/* A colour, gradient or image to paint with. The call that takes a paint copies it, together with
 * its stops, its transform and the pixels of `image`.
 *
 * A NULL paint and SPANVG_PAINT_INIT are opaque black, but a zeroed struct is transparent. */
typedef struct spanvg_paint {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Selects which of the other members are used. Default: SPANVG_PAINT_COLOR. */
    spanvg_paint_kind kind;
    /* How a gradient or an image is extended. Default: SPANVG_SPREAD_PAD. */
    spanvg_spread spread;
    /* The solid colour. Default: opaque black from SPANVG_PAINT_INIT; zero is transparent. */
    spanvg_color color;
    /* The ends of a linear gradient, or the centres of a radial gradient's two circles, where
     * `start` is what SVG calls the focus. Default: (0, 0). */
    spanvg_point start, end;
    /* The radii of a radial gradient's two circles. Neither may be negative. Default: 0. */
    double start_radius, end_radius;
    /* The gradient's stops, in order of offset. Required for a gradient. */
    const spanvg_stop *stops;
    /* The number of stops, which is at least 1 for a gradient. */
    size_t stop_count;
    /* Pixels in any format, which each call copies. SPANVG_PAINT_IMAGE requires either this or
     * `shared_image`. */
    const spanvg_buffer *image;
    /* Maps a gradient's or an image's coordinates to the path's. Default: the identity. */
    const spanvg_matrix *transform;
    /* An image that is used in place of `image`, and is not copied. It was added after version
     * 1.0.0, so it is ignored if `size` is 0. Default: none. */
    spanvg_image *shared_image;
} spanvg_paint;

/* Initialises a spanvg_paint with its size and defaults. */
/* clang-format off */
#define SPANVG_PAINT_INIT \
    {sizeof(spanvg_paint), SPANVG_PAINT_COLOR, SPANVG_SPREAD_PAD, {0, 0, 0, 1}, {0, 0}, {0, 0}, 0, \
     0, NULL, 0, NULL, NULL, NULL}
/* clang-format on */

/* How to stroke a path. Lengths are in the path's units. The call that takes a stroke copies it,
 * together with its dashes. */
typedef struct spanvg_stroke {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* The stroke's width. Unlike in SVG, a width of 0 is drawn 1 wide. Default: 1. */
    double width;
    /* The longest miter, as a multiple of the width. It must be at least 1. Default: 4. */
    double miter_limit;
    /* The shape of the ends of open subpaths and of dashes. Default: SPANVG_CAP_BUTT. */
    spanvg_cap cap;
    /* The shape of corners. Default: SPANVG_JOIN_MITER. */
    spanvg_join join;
    /* Alternating lengths of dashes and gaps, as SVG's stroke-dasharray. None may be negative.
     * Default: a solid line. */
    const double *dashes;
    /* The number of lengths in `dashes`. Default: 0. */
    size_t dash_count;
    /* The distance into the dash pattern at which each subpath starts. Default: 0. */
    double dash_offset;
} spanvg_stroke;

/* Initialises a spanvg_stroke with its size and defaults. */
/* clang-format off */
#define SPANVG_STROKE_INIT \
    {sizeof(spanvg_stroke), 0, 0, SPANVG_CAP_BUTT, SPANVG_JOIN_MITER, NULL, 0, 0}
/* clang-format on */

/* A canvas records drawing commands, and renders them to its buffer at spanvg_canvas_flush, in
 * horizontal bands and in parallel. One thread may use a canvas at a time. */
typedef struct spanvg_canvas spanvg_canvas;

/* Options for spanvg_canvas_create. */
typedef struct spanvg_canvas_options {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Callbacks and limits for the canvas. The timeout applies to each flush. The monitor and its
     * limits must outlive the canvas. Default: no callbacks, and the default limits. */
    const spanvg_monitor *monitor;
    /* How edges are antialiased. Default: SPANVG_ANTIALIAS_EXACT. */
    spanvg_antialias antialias;
    /* The number of threads that a flush may use. Default: one for each core. */
    unsigned threads;
} spanvg_canvas_options;

/* Initialises a spanvg_canvas_options with its size and defaults. */
/* clang-format off */
#define SPANVG_CANVAS_OPTIONS_INIT {sizeof(spanvg_canvas_options), NULL, SPANVG_ANTIALIAS_EXACT, 0}
/* clang-format on */

/* Creates a canvas that draws over what `buffer` holds. The buffer's pixels remain the caller's and
 * must outlive the canvas. `options` may be NULL. The caller frees *canvas with
 * spanvg_canvas_destroy; on failure it is NULL. */
SPANVG_API spanvg_status spanvg_canvas_create(const spanvg_buffer *buffer,
                                              const spanvg_canvas_options *options,
                                              spanvg_canvas **canvas);

/* Frees a canvas, and discards the drawing that has not been flushed. */
SPANVG_API void spanvg_canvas_destroy(spanvg_canvas *canvas);

/* Renders what has been recorded since the last flush. If a group is still open, it returns
 * SPANVG_ERROR_ARGUMENT, draws nothing and keeps the recording. After any other failure the
 * recording is discarded, and the buffer may hold part of it. */
SPANVG_API spanvg_status spanvg_canvas_flush(spanvg_canvas *canvas, spanvg_error *error);

/* Replaces the transform that maps the coordinates of later calls to pixels. NULL selects the
 * identity, which a new canvas starts with. spanvg_canvas_pop does not restore the transform. */
SPANVG_API void spanvg_canvas_set_transform(spanvg_canvas *canvas, const spanvg_matrix *transform);

/* Records a fill of the path, which is copied. A NULL paint is opaque black. */
SPANVG_API spanvg_status spanvg_canvas_fill(spanvg_canvas *canvas, const spanvg_path *path,
                                            spanvg_fill_rule rule, const spanvg_paint *paint);

/* Records a stroke of the path, which is copied. A NULL stroke selects the defaults, and a NULL
 * paint is opaque black. */
SPANVG_API spanvg_status spanvg_canvas_stroke(spanvg_canvas *canvas, const spanvg_path *path,
                                              const spanvg_stroke *stroke,
                                              const spanvg_paint *paint);

/* Records the part `source` of an image, stretched to fill `box`. `source` is in the image's
 * pixels, and NULL selects them all. The pixels around it never show, so the sprites of an atlas
 * need no margins. A NULL `box` has the size of `source` and its top left corner at the origin. */
SPANVG_API spanvg_status spanvg_canvas_draw_image(spanvg_canvas *canvas, spanvg_image *image,
                                                  const spanvg_rect *source,
                                                  const spanvg_rect *box);

/* Opens a group that is clipped to the inside of the path, which is copied. The group lasts until
 * the matching spanvg_canvas_pop; on failure none is opened.
 *
 * The group is isolated: a layer inside it blends only with what was drawn earlier in the group,
 * and not with what lies under the group. */
SPANVG_API spanvg_status spanvg_canvas_push_clip(spanvg_canvas *canvas, const spanvg_path *path,
                                                 spanvg_fill_rule rule);

/* Opens an isolated group that is composited as a whole, with `opacity` from 0 to 1 and a blend
 * mode. The group lasts until the matching spanvg_canvas_pop; on failure none is opened. */
SPANVG_API spanvg_status spanvg_canvas_push_layer(spanvg_canvas *canvas, double opacity,
                                                  spanvg_blend blend);

/* Closes the innermost group, or returns SPANVG_ERROR_ARGUMENT if none is open. Every group must be
 * closed before a flush. */
SPANVG_API spanvg_status spanvg_canvas_pop(spanvg_canvas *canvas);

#ifdef __cplusplus
}
#endif

#endif
