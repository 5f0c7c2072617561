/* Giving each box its place in the label. */
#pragma once

#include "svg/label/box.h"

/* Sets the origins of the descendants of a box that is laid out and has its own, and lays out those
 * that are positioned absolutely. */
bool position_descendants(Label *label, LabelBox *root);

/* Tells whether `ancestor` can be the containing block of the positioned box. */
bool box_contains_positioned(const LabelBox *ancestor, const LabelBox *box);

/* Returns the border box in the label. That of an inline box holds all its fragments, and that of a
 * table leaves out its captions. */
Rect box_border_rect(const LabelBox *box);
Rect box_content_rect(const LabelBox *box);
