/* One list of drawing steps that both spanvg and cairo can carry out. */
#pragma once

#include <cairo.h>
#include <spanvg.h>

#include "base/arena.h"
#include "base/array.h"

typedef enum StepKind { STEP_FILL, STEP_STROKE, STEP_CLIP, STEP_LAYER, STEP_POP } StepKind;

/* Zero is a sensible default for each member, and `size` members need not be set. */
typedef struct Step {
    StepKind kind;
    spanvg_fill_rule rule;
    spanvg_path *path;
    cairo_path_t cairo_path; /* Set by figure_add(). */
    const spanvg_matrix *transform;
    spanvg_paint paint; /* An image must be ARGB32 and outlive the figure. */
    spanvg_stroke stroke;
    double opacity;
    spanvg_blend blend;
} Step;

/* Initialise it as `Figure figure = {0}`. */
typedef struct Figure {
    ARRAY(Step) steps;
    Arena arena;
} Figure;

/* Ends the program if `condition` is false: these programs have no use for a half-made figure. */
void require(bool condition, const char *what);

/* Takes ownership of the step's path, and copies the matrices, stops and dashes. */
void figure_add(Figure *figure, Step step);
void figure_free(Figure *figure);

void figure_draw(const Figure *figure, const spanvg_buffer *buffer, spanvg_antialias antialias,
                 unsigned threads);
void figure_draw_cairo(const Figure *figure, cairo_surface_t *surface, double zoom);

/* The pixels of an ARGB32 image surface. */
spanvg_buffer buffer_of(cairo_surface_t *surface);
