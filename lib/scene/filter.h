/* A filter: a list of steps, each a primitive applied to the results of earlier ones, in the
 * coordinates of its node. Whatever comes from outside (the filtered element, an image, a paint,
 * the background) is a node that the renderer draws. */
#pragma once

#include "filter/primitive.h"
#include "scene/scene.h"

typedef struct FilterSource {
    const Node *node; /* may be NULL */
    /* scene_filter_graph() computes the other members. */
    bool simple; /* it is a few shapes, which look the same at any resolution */
    bool flat;   /* it has a single colour, though its opacity may vary */
    Color color;
} FilterSource;

typedef struct FilterStep {
    Primitive primitive;
    FilterSource source; /* of a PRIMITIVE_SOURCE */
    size_t inputs[2];    /* earlier steps, as many as the primitive takes */
    Rect region;         /* the result is clipped to the pixels that this touches */
} FilterStep;

/* The last step produces the result, and every other step contributes to it. */
struct Filter {
    const FilterStep *steps;
    size_t count;
    Rect bounds; /* holds all that it paints */
};

/* Returns a node for the result of step `output`, with copies of the steps that it needs but not of
 * what they point to. Returns NULL if the result must be transparent, or if the task fails. */
const Node *scene_filter_graph(Arena *arena, const FilterStep *steps, size_t output);
