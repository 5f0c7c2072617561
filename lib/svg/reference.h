/* Following links to elements, in this file or another. A broken link gives a warning and NULL. */
#pragma once

#include "svg/builder.h"

/* What a property of `from` names. */
const XmlNode *reference_url(Builder *builder, const XmlNode *from, const CssUrl *url);

/* The same, if it has that tag. */
const XmlNode *reference_url_to(Builder *builder, const XmlNode *from, const CssUrl *url, Tag tag);

/* What the element's `href` names. Without one: NULL, and no warning. */
const XmlNode *reference_href(Builder *builder, const XmlNode *from);

/* A gradient, pattern or filter, and then those that it inherits from through `href`. */
typedef struct Template {
    /* The first link with children that are more than descriptions, or else the element itself. */
    const XmlNode *content;
    size_t count;
    const XmlNode *links[];
} Template;

/* NULL when the task has failed. */
const Template *template_of(Builder *builder, const XmlNode *element);

/* The first link that has the attribute, or else the element itself. */
const XmlNode *template_holder(const Template *template, AttributeName name);
