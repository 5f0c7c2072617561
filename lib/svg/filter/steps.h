/* Putting a filter's steps together. An element's whole list of filters becomes one graph. */
#pragma once

#include "scene/filter.h"
#include "svg/builder.h"

/* The index of a step. Once the task has failed it means nothing, but is still safe to use. */
typedef size_t StepIndex;

typedef struct FilterGraph {
    Builder *builder;
    const XmlNode *element; /* that is filtered */
    const Style *style;
    Rect box;
    ARRAY(FilterStep) steps;
} FilterGraph;

/* Inputs that the primitive does not take are ignored. */
StepIndex graph_add(FilterGraph *graph, const Primitive *primitive, StepIndex first,
                    StepIndex second, Rect region);

/* `node` may be NULL, for transparency. */
StepIndex graph_add_source(FilterGraph *graph, const Node *node, Rect region);

/* The input, unchanged within the region. */
StepIndex graph_add_cut(FilterGraph *graph, StepIndex input, Rect region);

StepIndex graph_add_over(FilterGraph *graph, StepIndex top, StepIndex bottom, ColorSpace space,
                         Rect region);

typedef struct Shadow {
    Color color;
    Point deviation, offset;
    ColorSpace space;
} Shadow;

static inline Shadow shadow_from_css(const Style *style, const CssFilter *css)
{
    return (Shadow){
        style_color(style, css->color), {css->amount, css->amount}, css->offset, SPACE_SRGB};
}

StepIndex graph_add_shadow(FilterGraph *graph, const Shadow *shadow, StepIndex input, Rect region);

/* A filter element on `input`. */
StepIndex graph_add_filter(FilterGraph *graph, const XmlNode *filter, StepIndex input);

/* A filter function other than url() on `input`. */
StepIndex graph_add_function(FilterGraph *graph, const CssFilter *function, StepIndex input);

#define COLOR_MATRIX_IDENTITY ((ColorMatrix){{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}})

ColorMatrix color_matrix_saturate(double amount);
ColorMatrix color_matrix_rotate_hue(double degrees);

/* Small enough that sums of products of a few are still finite. */
static inline float filter_coefficient(double value)
{
    return (float)CLAMP(value, -1e9, 1e9);
}
