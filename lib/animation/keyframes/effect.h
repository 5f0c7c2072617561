/* What the CSS animations of an element do at one moment, property by property. */
#pragma once

#include "animation/timing/playback.h"
#include "css/moment.h"

/* One property's keyframes in one animation that has an effect. */
typedef struct TrackEffect {
    const Property *property; /* NULL for a custom property */
    const KeyframeTrack *track;
    size_t animation; /* its index in animation-name; a later one goes on top */
    Playback playback;
    PlaybackPhase phase;
    const CssEasing *easing;
    CssComposition composition;
} TrackEffect;

/* Those of custom properties come first, and the rest are in the order of the table. */
typedef struct TrackEffects {
    const TrackEffect *items;
    size_t count;
} TrackEffects;

/* The two keyframes that an effect stands between. NULL is the underlying value. */
typedef struct KeyframePair {
    const Keyframe *from, *to;
    double fraction; /* eased */
} KeyframePair;

/* The functions below lower *next_change to the moment up to which what they found stays the same.
 * They return false if the task has failed. */

/* Finds the effects of the animations that `style` names, in the cascade's arena. */
bool effects_find(Cascade *cascade, const MotionStyle *style, Ticks time, TrackEffects *effects,
                  Ticks *next_change);

/* `draft` resolves any var() in a keyframe's easing. */
bool effect_locate(const TrackEffect *effect, const StyleDraft *draft, KeyframePair *pair,
                   Ticks *next_change);

/* Applies an effect on a longhand to `value`. The draft must have advanced to that property. */
bool effect_apply(const TrackEffect *effect, const StyleDraft *draft, AnyValue *value,
                  Ticks *next_change);

/* Adds the animations that `style` names to `extent`. Returns whether it has any. */
bool effects_add_extent(Cascade *cascade, const MotionStyle *style, TimeExtent *extent);
