/* Elements to nodes. */
#pragma once

#include "svg/builder.h"

/* The element as a child of the present frame, whose boxes grow by its own: with its transform and
 * effects, and in that frame's coordinates. `parent` is the style to inherit, and may be NULL. */
const Node *element_build(Builder *builder, const XmlNode *element, const Style *parent);

/* The children of an element whose style is `style`, in the present frame. */
const Node *element_build_children(Builder *builder, const XmlNode *element, const Style *style);

/* As `use` would draw it in the present frame, which must have nothing in it yet: equal copies are
 * one node, and a cycle gives a warning. */
const Node *element_build_copy(Builder *builder, const XmlNode *element, const Style *parent);

/* The transform that the attribute `name` or the transform properties give, or the identity.
 * `boxes`, which transform-box may ask for, may be NULL. */
Matrix element_transform(Builder *builder, const XmlNode *element, const Style *style,
                         AttributeName name, const Boxes *boxes);
