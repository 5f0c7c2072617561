/* The timing of a CSS animation, as Web Animations defines it. */
#pragma once

#include "animation/timing/extent.h"
#include "css/style_motion.h"

typedef struct Playback {
    Ticks delay, duration;
    double iterations;
    int direction, fill; /* sets of CSS_PLAY_ and of CSS_FILL_ bits */
    bool is_paused;
} Playback;

/* Where an animation stands at one moment. */
typedef struct PlaybackPhase {
    bool has_effect, is_running, is_reversed;
    bool is_before;  /* the flag that easing_apply() takes */
    double progress; /* through the keyframes, whichever way it runs */
    Ticks iteration_start;
    Ticks until; /* the next moment at which it begins, repeats or ends */
} PlaybackPhase;

/* Returns the timing of the animation at `index` in animation-name. */
Playback playback_of(const MotionStyle *style, size_t index);

PlaybackPhase playback_phase(const Playback *playback, Ticks time);

/* Returns the moment at which the animation's progress leaves the plateau that it is on. */
Ticks playback_next_change(const Playback *playback, const PlaybackPhase *phase, Plateau plateau);

void playback_add_extent(const Playback *playback, TimeExtent *extent);
