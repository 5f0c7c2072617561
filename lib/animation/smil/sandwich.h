/* SMIL's sandwich model: the animations of one attribute or property are applied in rising order of
 * priority, and each replaces the value beneath it or adds to it.
 *
 * Each function here takes the layers of one sandwich, and returns false if the task has failed. */
#pragma once

#include "animation/smil/function.h"
#include "css/moment.h"

/* An animation that has an effect at this moment. */
typedef struct SmilLayer {
    const SmilFunction *function;
    Ticks begin;
    double iteration;
    KeyPosition position;
} SmilLayer;

typedef struct Sandwich {
    const SmilLayer *layers;
    size_t count;
} Sandwich;

/* Removes and returns the first sandwich of a target's sorted layers, of which there must be one.
 */
Sandwich sandwich_take(Sandwich *layers);

/* Orders layers by what they animate, and then by priority. It serves qsort(). */
int sandwich_compare_layers(const void *first, const void *second);

/* `text` holds the base value, whose `data` is NULL if it is absent, and receives the result. */
bool sandwich_attribute(Sandwich sandwich, Cascade *cascade, Slice *text);

bool sandwich_motion(Sandwich sandwich, Arena *arena, Matrix *transform);

/* The draft must have advanced to the property. `value` holds the base value and receives the
 * result. */
bool sandwich_property(Sandwich sandwich, const StyleDraft *draft, AnyValue *value);
