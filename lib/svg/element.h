/* Building scene nodes from elements. */
#pragma once

#include "svg/builder.h"

/* Builds the element as a child of the current frame, and grows that frame's bounding boxes. The
 * returned node includes the element's transform and effects, and is in the current frame's
 * coordinates. `parent` is the style to inherit, and may be NULL. */
const Node *element_build(Builder *builder, const XmlNode *element, const Style *parent);

/* Builds the element's children in the current frame, and returns them as one node. `style` is the
 * element's own. */
const Node *element_build_children(Builder *builder, const XmlNode *element, const Style *style);

/* Builds the element as `use` would, in the current frame, which must still be empty. Identical
 * copies share one node, and a cycle causes a warning. */
const Node *element_build_copy(Builder *builder, const XmlNode *element, const Style *parent);

/* Returns the transform set by the attribute `name` or by the transform properties, or else the
 * identity. `boxes` is used for transform-box, and may be NULL. */
Matrix element_transform(Builder *builder, const XmlNode *element, const Style *style,
                         AttributeName name, const Boxes *boxes);

/* Tells whether the element is of a kind that `use` can draw. */
bool element_is_drawable(const XmlNode *element);
