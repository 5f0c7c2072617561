/* Turning a label's elements into boxes. */
#pragma once

#include "svg/label/box.h"

/* Returns the box of a foreignObject with all its descendants, or NULL when the task has failed. */
LabelBox *tree_build(Label *label, const XmlNode *element, const Style *style);

/* Returns the style of a child element, or NULL if it is not displayed or the task has failed. */
const Style *tree_child_style(Label *label, const XmlNode *child, const Style *parent);

/* Adds the boxes for the children of `element`, whose style is `style`, to `parent`. */
bool tree_add_children(Label *label, LabelBox *parent, const XmlNode *element, const Style *style);

/* anonymous.c: puts the anonymous boxes that its kind requires between a box and its children. */
bool tree_complete(Label *label, LabelBox *box);

/* marker.c */

/* Adds a list item's marker, before its content is added. */
bool marker_add(Label *label, LabelBox *item, int ordinal);

/* Returns the number of a list's first item, and sets `step` to 1 or -1. */
int marker_first_ordinal(Label *label, const XmlNode *list, int *step);

/* Returns the number that an item gives itself, or else `ordinal`. */
int marker_own_ordinal(Label *label, const XmlNode *item, int ordinal);

/* Returns the width that a bullet takes in its line. `shape` is set to the part that is painted,
 * with the origin at the left of its baseline. */
double marker_measure_bullet(Label *label, const LabelBox *bullet, Rect *shape);

/* unsupported.c: these warn of whatever would show in a browser and is not drawn here. */
void warn_of_unsupported(Label *label, const LabelBox *box);
void warn_of_block_in_inline(Label *label, const LabelBox *inline_box);

/* Returns an attribute that xml/names.h does not list, and charges for reading it. */
Slice tree_attribute(Label *label, const XmlNode *element, const char *name);
