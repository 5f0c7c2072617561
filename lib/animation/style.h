/* Where the two front ends meet: an element's style with its animations applied. */
#pragma once

#include "animation/smil/timeline.h"

/* One element at one moment. */
typedef struct AnimatedElement {
    Cascade *cascade;
    const XmlNode *element;
    const Style *parent, *base;
    const SmilTarget *target; /* may be NULL */
    Ticks time;
} AnimatedElement;

/* Returns the element's style, which lasts until the cascade's styles are forgotten, or NULL if the
 * task has failed. Lowers *next_change to the moment up to which its CSS animations change nothing.
 */
const Style *animated_style(const AnimatedElement *animated, Ticks *next_change);
