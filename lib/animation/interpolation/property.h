/* Mixing the computed values of any longhand. */
#pragma once

#include "animation/interpolation/mixer.h"
#include "css/property.h"

/* Returns whether some values of the property can be mixed. The others change in jumps. */
bool property_is_continuous(const Property *property);

/* Returns false, and leaves `out` alone, if the values do not mix or the task has failed. `out` may
 * be either of them. The sum may lie outside the property's range. */
bool property_mix(const Property *property, const Mixer *mixer, const AnyValue *a,
                  const AnyValue *b, AnyValue *out);

/* Adds `value` to `sum` as `animation-composition: add` does. Returns false as above. */
bool property_add(const Property *property, const Mixer *mixer, const AnyValue *value,
                  AnyValue *sum);

/* Brings a sum into the property's range. */
void property_clamp(const Property *property, AnyValue *value);

/* Returns the distance for paced animation, or NaN if these values have none. */
double property_distance(const Property *property, const AnyValue *a, const AnyValue *b);

/* Takes a bare number as the property's value, even outside its range, since by="-1" is a valid
 * change of what cannot be negative. Returns false if the property does not take numbers so. */
bool property_from_number(const Property *property, double number, AnyValue *value);

/* Returns a copy of a value that is stored in the property's own size. */
AnyValue property_value(const Property *property, const void *stored);
