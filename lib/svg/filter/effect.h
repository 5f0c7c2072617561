/* Reading the children of a filter element. An attribute that is invalid gives a warning and counts
 * as absent. */
#pragma once

#include "svg/filter/steps.h"

typedef struct FilterInput {
    StepIndex step;
    Rect subregion; /* not cut to the filter's region */
} FilterInput;

/* A primitive's element, with what all kinds have in common read already. */
typedef struct Effect {
    FilterGraph *graph;
    const XmlNode *element;
    const Style *style;
    ColorSpace space;
    Matrix units; /* from primitiveUnits to user space */
    FilterInput inputs[2];
    Rect subregion;
    Rect region; /* the part of that within the filter's region */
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

/* Adds a primitive, whose lengths are in user space, on the effect's inputs. */
StepIndex effect_add(const Effect *effect, Primitive *primitive);

/* The result of an effect that is in error, for which this warns. */
StepIndex effect_reject(const Effect *effect, AttributeName name);

/* The same effect, for reading the attributes of one of its children. */
Effect effect_child(const Effect *effect, const XmlNode *child);

void effect_warn(const Effect *effect, AttributeName name);

double effect_number(const Effect *effect, AttributeName name, double fallback);

/* The same, where a negative number is invalid. */
double effect_magnitude(const Effect *effect, AttributeName name, double fallback);

/* One number for both axes, or two. */
Point effect_pair(const Effect *effect, AttributeName name, double fallback);

/* A pair of which neither may be negative, or else both are 0. */
Point effect_magnitudes(const Effect *effect, AttributeName name, double fallback);

/* From primitiveUnits to user space. */
static inline Point effect_lengths(const Effect *effect, Point lengths)
{
    return (Point){lengths.x * effect->units.a, lengths.y * effect->units.d};
}

/* A list in the scene's arena; NULL, with a count of 0, if there is none. */
float *effect_list(const Effect *effect, AttributeName name, size_t *count);

/* The place of the attribute's value among `words`, which end in NULL. */
int effect_keyword(const Effect *effect, AttributeName name, const char *const *words,
                   int fallback);
