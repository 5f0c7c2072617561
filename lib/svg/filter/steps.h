/* Assembling the steps of a filter. An element's whole list of filters becomes one graph. Each
 * graph_add function returns the index of the last step that it added. */
#pragma once

#include "scene/filter.h"
#include "svg/builder.h"

/* The index of a step. After the task has failed it is meaningless, but still safe to use. */
typedef size_t StepIndex;

typedef struct FilterGraph {
    Builder *builder;
    const XmlNode *element; /* the element that is filtered */
    const Style *style;
    Rect box;
    ARRAY(FilterStep) steps;
} FilterGraph;

/* Adds a primitive. Inputs that it does not take are ignored. */
StepIndex graph_add(FilterGraph *graph, const Primitive *primitive, StepIndex first,
                    StepIndex second, Rect region);

/* Adds a step that draws `node`, or transparent black if that is NULL. */
StepIndex graph_add_source(FilterGraph *graph, const Node *node, Rect region);

/* Adds a step that clips the input to the region. */
StepIndex graph_add_clip(FilterGraph *graph, StepIndex input, Rect region);

/* Adds a step that composites `top` over `bottom`. */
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

/* Adds the steps that draw `input` over its drop shadow. */
StepIndex graph_add_shadow(FilterGraph *graph, const Shadow *shadow, StepIndex input, Rect region);

/* Adds the steps that apply a filter element to `input`. */
StepIndex graph_add_filter(FilterGraph *graph, const XmlNode *filter, StepIndex input);

/* Adds the steps that apply a filter function other than url() to `input`. */
StepIndex graph_add_function(FilterGraph *graph, const CssFilter *function, StepIndex input);

#define COLOR_MATRIX_IDENTITY ((ColorMatrix){{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}})

ColorMatrix color_matrix_saturate(double amount);
ColorMatrix color_matrix_rotate_hue(double degrees);

/* Clamps a coefficient so that sums of products of a few of them stay finite as floats. */
static inline float filter_coefficient(double value)
{
    return (float)CLAMP(value, -1e9, 1e9);
}
