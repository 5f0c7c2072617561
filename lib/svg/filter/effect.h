/* Reading the children of a filter element. An invalid attribute causes a warning and is treated as
 * absent. */
#pragma once

#include "svg/filter/steps.h"

typedef struct FilterInput {
    StepIndex step;
    Rect subregion; /* not clipped to the filter region */
} FilterInput;

/* A filter primitive's element, with the attributes common to all primitives already read. */
typedef struct Effect {
    FilterGraph *graph;
    const XmlNode *element;
    const Style *style;
    ColorSpace space;
    Matrix units; /* from primitiveUnits to user space */
    FilterInput inputs[2];
    Rect subregion;
    Rect region; /* the subregion clipped to the filter region */
} Effect;

/* Each adds the steps of one kind of element, and returns the last. */
StepIndex effect_blend(const Effect *effect);
StepIndex effect_blur(const Effect *effect);
StepIndex effect_color_matrix(const Effect *effect);
StepIndex effect_component_transfer(const Effect *effect);
StepIndex effect_composite(const Effect *effect);
StepIndex effect_convolve(const Effect *effect);
StepIndex effect_displace(const Effect *effect);
StepIndex effect_drop_shadow(const Effect *effect);
StepIndex effect_flood(const Effect *effect);
StepIndex effect_image(const Effect *effect);
StepIndex effect_lighting(const Effect *effect);
StepIndex effect_morphology(const Effect *effect);
StepIndex effect_offset(const Effect *effect);
StepIndex effect_tile(const Effect *effect);
StepIndex effect_turbulence(const Effect *effect);

/* Adds a primitive that reads the effect's inputs, and returns its step. Its lengths are in user
 * space. */
StepIndex effect_add(const Effect *effect, Primitive *primitive);

/* Warns that the attribute is invalid, and returns a step that is transparent black. */
StepIndex effect_reject(const Effect *effect, AttributeName name);

/* Returns a copy of the effect that reads the attributes of one of its children. */
Effect effect_child(const Effect *effect, const XmlNode *child);

/* Warns that the attribute is invalid. */
void effect_warn(const Effect *effect, AttributeName name);

/* Returns the attribute as a number, or `fallback` if it is absent or invalid. */
double effect_number(const Effect *effect, AttributeName name, double fallback);

/* Like effect_number(), but a negative number is invalid. */
double effect_magnitude(const Effect *effect, AttributeName name, double fallback);

/* Returns an attribute that holds either one number for both axes, or two numbers. */
Point effect_pair(const Effect *effect, AttributeName name, double fallback);

/* Like effect_pair(), but warns and returns (0, 0) if either number is negative. */
Point effect_magnitudes(const Effect *effect, AttributeName name, double fallback);

/* Converts a pair of lengths from primitiveUnits to user space. */
static inline Point effect_lengths(const Effect *effect, Point lengths)
{
    return (Point){lengths.x * effect->units.a, lengths.y * effect->units.d};
}

/* Returns a list of numbers, which the scene's arena owns. Returns NULL with a count of 0 if the
 * list is absent, empty or invalid. */
float *effect_list(const Effect *effect, AttributeName name, size_t *count);

/* Returns the index of the attribute's value in the NULL-terminated `words`, or else `fallback`. */
int effect_keyword(const Effect *effect, AttributeName name, const char *const *words,
                   int fallback);
