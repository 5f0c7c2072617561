/* @keyframes rules. */
#pragma once

#include "css/declaration.h"

/* What one keyframe says about one property. */
typedef struct Keyframe {
    double offset; /* from 0 to 1 */
    const Declaration *value;
    /* The keyframe's own animation-timing-function and animation-composition, or NULL. */
    const Declaration *easing, *composition;
    size_t order; /* in the source */
} Keyframe;

/* The keyframes of one longhand or custom property, by offset. There is at least one. */
typedef struct KeyframeTrack {
    const Keyframe *frames;
    size_t count;
} KeyframeTrack;

typedef struct KeyframesRule {
    Slice text;
    CssSource source;
    bool is_prefixed, is_parsed;
    /* Once it is parsed: those of custom properties, and then the others in the table's order. */
    const KeyframeTrack *tracks;
    size_t track_count;
} KeyframesRule;

/* Stores a rule in `rules` under the name in `prelude`, to be parsed when it is first used. Returns
 * false if the task has failed. */
bool keyframes_add(Map *rules, CssEnvironment *environment, Slice prelude,
                   const KeyframesRule *rule);

/* Fills in the rule's tracks. Returns false if the task has failed. */
bool keyframes_parse(KeyframesRule *rule, DeclarationParser *parser);
