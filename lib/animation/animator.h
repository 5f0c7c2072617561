/* The animations of one file, in SMIL and in CSS.
 *
 * An animator sets its file to a moment: it exchanges the attributes of the tree's animated
 * elements, and has the cascade return animated styles. Whoever reads those two then sees a still
 * document. A moment does not depend on those that came before it. */
#pragma once

#include "animation/smil/timeline.h"

typedef struct Animator Animator;

/* Returns whether the cascade's file has any animation element or @keyframes rule. */
bool file_may_animate(Cascade *cascade);

/* Reads the animations of the cascade's file, which stays at its base values. Returns NULL if there
 * turn out to be none, or if the task has failed. The tree must outlive the result. */
Animator *animator_create(Cascade *cascade, ElementTest *applies, const char *languages);
void animator_destroy(Animator *animator); /* accepts NULL */

const TimeExtent *animator_extent(const Animator *animator);

/* Puts the file back to its base values. Call it before the styles of its cascade are forgotten or
 * destroyed. */
void animator_rewind(Animator *animator);

/* Sets a rewound file to a moment. `cascade` is any of that file whose styles have just been
 * forgotten. Returns false if the task has failed. */
bool animator_seek(Animator *animator, Cascade *cascade, Ticks time);

/* Returns the moment up to which the attributes, and the styles that have been asked for since
 * seeking, stay the same. */
Ticks animator_next_change(const Animator *animator);
