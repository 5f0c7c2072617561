/* Drawing without SVG: paths and paints on the caller's buffer. */
#ifndef SPANVG_CANVAS_H
#define SPANVG_CANVAS_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Lines and curves, with finite coordinates. A path that ran out of memory stays in that state
 * until it is cleared, and says so from every later call and when it is drawn, so checking once is
 * enough. */
typedef struct spanvg_path spanvg_path;

SPANVG_API spanvg_status spanvg_path_create(spanvg_path **path);
SPANVG_API void spanvg_path_destroy(spanvg_path *path);
SPANVG_API void spanvg_path_clear(spanvg_path *path);
SPANVG_API spanvg_status spanvg_path_move_to(spanvg_path *path, double x, double y);
SPANVG_API spanvg_status spanvg_path_line_to(spanvg_path *path, double x, double y);
SPANVG_API spanvg_status spanvg_path_quad_to(spanvg_path *path, double x1, double y1, double x,
                                             double y);
SPANVG_API spanvg_status spanvg_path_cubic_to(spanvg_path *path, double x1, double y1, double x2,
                                              double y2, double x, double y);
/* As SVG's `A` command; `rotation` is in degrees. */
SPANVG_API spanvg_status spanvg_path_arc_to(spanvg_path *path, double rx, double ry,
                                            double rotation, bool large_arc, bool sweep, double x,
                                            double y);
SPANVG_API spanvg_status spanvg_path_close(spanvg_path *path);
/* Appends SVG path data. On SPANVG_ERROR_FORMAT the path keeps what came before the error. */
SPANVG_API spanvg_status spanvg_path_add_data(spanvg_path *path, const char *data);

typedef enum spanvg_verb {
    SPANVG_VERB_MOVE = 0, /* one point */
    SPANVG_VERB_LINE,     /* one point */
    SPANVG_VERB_CUBIC,    /* three points; quadratics and arcs come back as these */
    SPANVG_VERB_CLOSE,    /* none */
} spanvg_verb;

/* Calls `visit` for each command in order. */
SPANVG_API void spanvg_path_walk(const spanvg_path *path,
                                 void (*visit)(void *user, spanvg_verb verb,
                                               const spanvg_point *points),
                                 void *user);

typedef enum spanvg_paint_kind {
    SPANVG_PAINT_COLOR = 0,
    SPANVG_PAINT_LINEAR, /* from `start` to `end` */
    SPANVG_PAINT_RADIAL, /* from the circle at `start`, SVG's focus, to the circle at `end` */
    SPANVG_PAINT_IMAGE,  /* one unit to a pixel, its corner at the origin */
} spanvg_paint_kind;

/* A description, copied by the call that takes it. */
typedef struct spanvg_paint {
    size_t size;
    spanvg_paint_kind kind;
    spanvg_spread spread;
    spanvg_color color;
    spanvg_point start, end;
    double start_radius, end_radius;
    const spanvg_stop *stops; /* in order of offset */
    size_t stop_count;
    const spanvg_buffer *image;
    const spanvg_matrix *transform; /* from the paint's coordinates to the path's */
} spanvg_paint;

typedef struct spanvg_stroke {
    size_t size;
    double width;       /* 1 */
    double miter_limit; /* 4 */
    spanvg_cap cap;
    spanvg_join join;
    const double *dashes; /* as stroke-dasharray */
    size_t dash_count;
    double dash_offset;
} spanvg_stroke;

/* A canvas collects drawing and puts it on its buffer at spanvg_canvas_flush, a band at a time and
 * on all cores. One thread uses it at a time. */
typedef struct spanvg_canvas spanvg_canvas;

typedef struct spanvg_canvas_options {
    size_t size;
    const spanvg_monitor *monitor; /* for each flush; must outlive the canvas */
    spanvg_antialias antialias;
    unsigned threads; /* 0 for one on each core */
} spanvg_canvas_options;

/* The buffer's pixels must outlive the canvas. */
SPANVG_API spanvg_status spanvg_canvas_create(const spanvg_buffer *buffer,
                                              const spanvg_canvas_options *options,
                                              spanvg_canvas **canvas);
/* Drops what was not flushed. */
SPANVG_API void spanvg_canvas_destroy(spanvg_canvas *canvas);
/* With a group open it draws nothing and keeps what it has. After any other failure the drawing is
 * dropped, and the buffer may hold part of it. */
SPANVG_API spanvg_status spanvg_canvas_flush(spanvg_canvas *canvas, spanvg_error *error);

/* From the coordinates of later calls to pixels. NULL is the identity. */
SPANVG_API void spanvg_canvas_set_transform(spanvg_canvas *canvas, const spanvg_matrix *transform);

/* A NULL paint is black. */
SPANVG_API spanvg_status spanvg_canvas_fill(spanvg_canvas *canvas, const spanvg_path *path,
                                            spanvg_fill_rule rule, const spanvg_paint *paint);
SPANVG_API spanvg_status spanvg_canvas_stroke(spanvg_canvas *canvas, const spanvg_path *path,
                                              const spanvg_stroke *stroke,
                                              const spanvg_paint *paint);

/* Each push opens a group that lasts until its spanvg_canvas_pop. A group is composited as a
 * whole: through a clip, or with an opacity and a blend mode. Pop every group before a flush. A
 * push that fails opens none. */
SPANVG_API spanvg_status spanvg_canvas_push_clip(spanvg_canvas *canvas, const spanvg_path *path,
                                                 spanvg_fill_rule rule);
SPANVG_API spanvg_status spanvg_canvas_push_layer(spanvg_canvas *canvas, double opacity,
                                                  spanvg_blend blend);
SPANVG_API spanvg_status spanvg_canvas_pop(spanvg_canvas *canvas);

#ifdef __cplusplus
}
#endif

#endif
