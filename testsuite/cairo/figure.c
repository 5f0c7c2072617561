#include "cairo/figure.h"

#include <stdio.h>
#include <stdlib.h>

#include "geometry/matrix.h"

#define MAX_OPEN_GROUPS 16

typedef ARRAY(cairo_path_data_t) PathData;

void require(bool condition, const char *what)
{
    if (!condition) {
        (void)fprintf(stderr, "failed: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

/* cairo_copy_path would round the points to 1/256 of a unit, so the data is made directly. */
static void append_command(void *user, spanvg_verb verb, const spanvg_point *points)
{
    static const cairo_path_data_t headers[] = {
        [SPANVG_VERB_MOVE] = {.header = {CAIRO_PATH_MOVE_TO, 2}},
        [SPANVG_VERB_LINE] = {.header = {CAIRO_PATH_LINE_TO, 2}},
        [SPANVG_VERB_CUBIC] = {.header = {CAIRO_PATH_CURVE_TO, 4}},
        [SPANVG_VERB_CLOSE] = {.header = {CAIRO_PATH_CLOSE_PATH, 1}},
    };
    PathData *const data = user;
    require(ARRAY_PUSH(NULL, data, headers[verb]), "memory");
    for (int i = 0; i < headers[verb].header.length - 1; i++)
        require(ARRAY_PUSH(NULL, data, (cairo_path_data_t){.point = {points[i].x, points[i].y}}),
                "memory");
}

static void *keep(Figure *figure, const void *items, size_t count, size_t size)
{
    if (!items)
        return NULL;
    void *const copy = arena_copy(&figure->arena, items, count, size);
    require(copy, "memory");
    return copy;
}

void figure_add(Figure *figure, Step step)
{
    PathData data = {0};
    if (step.path)
        spanvg_path_walk(step.path, append_command, &data);
    step.cairo_path.data = keep(figure, data.items, data.count, sizeof *data.items);
    step.cairo_path.num_data = (int)data.count;
    ARRAY_FREE(NULL, &data);

    step.transform = keep(figure, step.transform, 1, sizeof(Matrix));
    step.paint.size = sizeof step.paint;
    step.paint.transform = keep(figure, step.paint.transform, 1, sizeof(Matrix));
    step.paint.stops = keep(figure, step.paint.stops, step.paint.stop_count, sizeof(spanvg_stop));
    step.stroke.size = sizeof step.stroke;
    step.stroke.dashes = keep(figure, step.stroke.dashes, step.stroke.dash_count, sizeof(double));
    require(ARRAY_PUSH(NULL, &figure->steps, step), "memory");
}

void figure_free(Figure *figure)
{
    for (size_t i = 0; i < figure->steps.count; i++)
        spanvg_path_destroy(figure->steps.items[i].path);
    ARRAY_FREE(NULL, &figure->steps);
    arena_free(&figure->arena);
}

static spanvg_status step_draw(const Step *step, spanvg_canvas *canvas)
{
    spanvg_canvas_set_transform(canvas, step->transform);
    switch (step->kind) {
    case STEP_FILL: return spanvg_canvas_fill(canvas, step->path, step->rule, &step->paint);
    case STEP_STROKE: return spanvg_canvas_stroke(canvas, step->path, &step->stroke, &step->paint);
    case STEP_CLIP: return spanvg_canvas_push_clip(canvas, step->path, step->rule);
    case STEP_LAYER: return spanvg_canvas_push_layer(canvas, step->opacity, step->blend);
    default: return spanvg_canvas_pop(canvas);
    }
}

void figure_draw(const Figure *figure, const spanvg_buffer *buffer, spanvg_antialias antialias,
                 unsigned threads)
{
    const spanvg_canvas_options options = {
        .size = sizeof options, .antialias = antialias, .threads = threads};
    spanvg_canvas *canvas = NULL;
    spanvg_status status = spanvg_canvas_create(buffer, &options, &canvas);
    for (size_t i = 0; status == SPANVG_OK && i < figure->steps.count; i++)
        status = step_draw(&figure->steps.items[i], canvas);
    if (status == SPANVG_OK)
        status = spanvg_canvas_flush(canvas, NULL);
    spanvg_canvas_destroy(canvas);
    require(status == SPANVG_OK, spanvg_status_describe(status));
}

static cairo_matrix_t to_cairo_matrix(Matrix m)
{
    return (cairo_matrix_t){m.a, m.b, m.c, m.d, m.e, m.f};
}

static cairo_pattern_t *create_pattern(const spanvg_paint *paint)
{
    const Point start = paint->start, end = paint->end;
    if (paint->kind == SPANVG_PAINT_LINEAR)
        return cairo_pattern_create_linear(start.x, start.y, end.x, end.y);
    if (paint->kind == SPANVG_PAINT_RADIAL)
        return cairo_pattern_create_radial(start.x, start.y, paint->start_radius, end.x, end.y,
                                           paint->end_radius);
    const spanvg_buffer *const image = paint->image;
    cairo_surface_t *const surface = cairo_image_surface_create_for_data(
        image->pixels, CAIRO_FORMAT_ARGB32, image->width, image->height, (int)image->stride);
    cairo_pattern_t *const pattern = cairo_pattern_create_for_surface(surface);
    cairo_pattern_set_filter(pattern, CAIRO_FILTER_BILINEAR);
    cairo_surface_destroy(surface);
    return pattern;
}

static void set_paint(cairo_t *cr, const spanvg_paint *paint)
{
    static const cairo_extend_t extends[] = {CAIRO_EXTEND_PAD, CAIRO_EXTEND_REFLECT,
                                             CAIRO_EXTEND_REPEAT};
    if (paint->kind == SPANVG_PAINT_COLOR) {
        cairo_set_source_rgba(cr, paint->color.r, paint->color.g, paint->color.b, paint->color.a);
        return;
    }
    cairo_pattern_t *const pattern = create_pattern(paint);
    for (size_t i = 0; i < paint->stop_count; i++) {
        const spanvg_color c = paint->stops[i].color;
        cairo_pattern_add_color_stop_rgba(pattern, paint->stops[i].offset, c.r, c.g, c.b, c.a);
    }
    cairo_pattern_set_extend(pattern, extends[paint->spread]);
    if (paint->transform) {
        cairo_matrix_t matrix = to_cairo_matrix(*paint->transform);
        cairo_matrix_invert(&matrix);
        cairo_pattern_set_matrix(pattern, &matrix);
    }
    cairo_set_source(cr, pattern);
    cairo_pattern_destroy(pattern);
}

/* cairo has no miter-clip. */
static void set_stroke(cairo_t *cr, const spanvg_stroke *stroke)
{
    static const cairo_line_cap_t caps[] = {CAIRO_LINE_CAP_BUTT, CAIRO_LINE_CAP_ROUND,
                                            CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {CAIRO_LINE_JOIN_MITER, CAIRO_LINE_JOIN_MITER,
                                              CAIRO_LINE_JOIN_ROUND, CAIRO_LINE_JOIN_BEVEL};
    cairo_set_line_width(cr, stroke->width > 0 ? stroke->width : 1);
    cairo_set_miter_limit(cr, stroke->miter_limit > 0 ? stroke->miter_limit : 4);
    cairo_set_line_cap(cr, caps[stroke->cap]);
    cairo_set_line_join(cr, joins[stroke->join]);
    cairo_set_dash(cr, stroke->dashes, (int)stroke->dash_count, stroke->dash_offset);
}

static void draw_path(cairo_t *cr, const Step *step, double zoom)
{
    const Matrix transform = step->transform ? *step->transform : MATRIX_IDENTITY;
    const cairo_matrix_t matrix =
        to_cairo_matrix(matrix_multiply(matrix_scaling(zoom, zoom), transform));
    cairo_set_matrix(cr, &matrix);
    cairo_append_path(cr, &step->cairo_path);
    cairo_set_fill_rule(cr, step->rule == SPANVG_FILL_EVENODD ? CAIRO_FILL_RULE_EVEN_ODD
                                                              : CAIRO_FILL_RULE_WINDING);
    if (step->kind == STEP_CLIP) {
        cairo_clip(cr);
        return;
    }
    set_paint(cr, &step->paint);
    if (step->kind == STEP_FILL) {
        cairo_fill(cr);
    } else {
        set_stroke(cr, &step->stroke);
        cairo_stroke(cr);
    }
}

static cairo_operator_t to_cairo_operator(spanvg_blend blend)
{
    if (blend == SPANVG_BLEND_NORMAL || blend == SPANVG_BLEND_PLUS_LIGHTER)
        return blend == SPANVG_BLEND_NORMAL ? CAIRO_OPERATOR_OVER : CAIRO_OPERATOR_ADD;
    /* Both list the modes in the order of the specification. */
    return CAIRO_OPERATOR_MULTIPLY + (blend - SPANVG_BLEND_MULTIPLY);
}

static void close_group(cairo_t *cr, const Step *opener)
{
    if (opener->kind == STEP_LAYER) {
        cairo_pop_group_to_source(cr);
        cairo_set_operator(cr, to_cairo_operator(opener->blend));
        cairo_paint_with_alpha(cr, opener->opacity);
    }
    cairo_restore(cr);
}

void figure_draw_cairo(const Figure *figure, cairo_surface_t *surface, double zoom)
{
    const Step *open[MAX_OPEN_GROUPS];
    size_t depth = 0;
    cairo_t *const cr = cairo_create(surface);
    for (size_t i = 0; i < figure->steps.count; i++) {
        const Step *const step = &figure->steps.items[i];
        if (step->kind == STEP_CLIP || step->kind == STEP_LAYER) {
            require(depth < MAX_OPEN_GROUPS, "groups nest too deeply");
            open[depth++] = step;
            cairo_save(cr);
        }
        if (step->kind == STEP_POP) {
            require(depth > 0, "a pop without a push");
            close_group(cr, open[--depth]);
        } else if (step->kind == STEP_LAYER) {
            cairo_push_group(cr);
            cairo_reset_clip(cr); /* or it would apply inside the group and again to the whole */
        } else {
            draw_path(cr, step, zoom);
        }
    }
    require(cairo_status(cr) == CAIRO_STATUS_SUCCESS, cairo_status_to_string(cairo_status(cr)));
    cairo_destroy(cr);
    cairo_surface_flush(surface);
}

spanvg_buffer buffer_of(cairo_surface_t *surface)
{
    return (spanvg_buffer){cairo_image_surface_get_data(surface),
                           cairo_image_surface_get_width(surface),
                           cairo_image_surface_get_height(surface),
                           cairo_image_surface_get_stride(surface), SPANVG_FORMAT_ARGB32};
}
