/* Animated custom properties. They change in jumps unless @property gives them a type. */
#pragma once

#include "animation/keyframes/effect.h"

/* Removes the effects on custom properties from the front of `effects`, and returns the custom
 * properties that the element declares once they are applied. The draft is one without them.
 * Returns NULL if the task has failed. */
const Map *effects_apply_variables(Cascade *cascade, const StyleDraft *draft, TrackEffects *effects,
                                   Ticks *next_change);
