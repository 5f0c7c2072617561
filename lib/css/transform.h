/* Transforms as lists of functions, which is how they are interpolated. */
#pragma once

#include "css/context.h"

/* The primitives that all transform functions are forms of. */
typedef enum TransformKind {
    TRANSFORM_TRANSLATE, /* x and y in px, then as fractions of the reference box */
    TRANSFORM_SCALE,     /* x and y */
    TRANSFORM_SKEW,      /* x and y in degrees */
    TRANSFORM_ROTATE,    /* degrees, then the x, y and z of the axis */
    TRANSFORM_MATRIX,    /* a to f */
} TransformKind;

struct TransformStep {
    const TransformStep *next; /* the one to its right */
    TransformKind kind;
    double values[6];
};

/* Initialise it as `TransformList list = TRANSFORM_LIST(arena)`. Without an arena, only the product
 * of the steps is kept. */
typedef struct TransformList {
    CssTransform transform;
    Arena *arena;
    TransformStep *last;
} TransformList;

#define TRANSFORM_LIST(in) ((TransformList){.transform.matrix = MATRIX_IDENTITY, .arena = (in)})

/* Appends one step, whose `next` is ignored. Returns false when out of memory. */
bool transform_append(TransformList *list, const TransformStep *step);

/* Parses a transform attribute, in SVG's syntax or else that of CSS, and keeps its steps. Returns
 * NULL if it is invalid. */
const CssTransform *parse_transform_steps(ValueContext *context, Slice text);
