/* Following links to elements, in this file or another. For a broken link, each function warns and
 * returns NULL. The document owns the elements. */
#pragma once

#include "svg/builder.h"

/* Returns the element that a url() in a property of `from` refers to. */
const XmlNode *reference_url(Builder *builder, const XmlNode *from, const CssUrl *url);

/* Tells, with a warning if not, whether a resource such as a gradient stands where SVG allows it:
 * inside container elements alone, and not in text, a shape or an unknown element. Browsers let
 * a filter stand anywhere. */
bool reference_is_in_context(Builder *builder, const XmlNode *resource);

/* Like reference_url(), but the target must be a resource with that tag, in a valid context. */
const XmlNode *reference_url_to(Builder *builder, const XmlNode *from, const CssUrl *url, Tag tag);

/* Returns the element that `href` refers to. Returns NULL without a warning if there is no
 * `href`. */
const XmlNode *reference_href(Builder *builder, const XmlNode *from);

/* A gradient, pattern or filter, followed by the elements that it inherits from through `href`. */
typedef struct Template {
    /* The first link with children other than descriptive elements, or else the element itself. */
    const XmlNode *content;
    size_t count;
    const XmlNode *links[];
} Template;

/* Returns the element's chain of templates, which the builder owns, or NULL when the task has
 * failed. */
const Template *template_of(Builder *builder, const XmlNode *element);

/* Returns the first link that has the attribute, or else the element itself. */
const XmlNode *template_holder(const Template *template, AttributeName name);
