/* What animation needs of the cascade: styles that last for one moment, and a say in them.
 *
 * Style sheets and selector matches are the same at all moments and are kept. Everything that is
 * computed from them is dropped when the next moment begins, so memory does not grow. */
#pragma once

#include "css/compute.h"
#include "css/keyframes.h"

/* Returns the style that the element has at this moment, given the one that it would have without
 * animations of its own. Returns NULL if the task has failed. */
typedef const Style *StyleAnimator(void *user, const XmlNode *element, const Style *parent,
                                   const Style *base);

/* From now on cascade_style() returns what `animate` makes of each style. */
void cascade_set_animator(Cascade *cascade, StyleAnimator *animate, void *user);

/* Frees every style. Styles may point into other cascades of the document, so call this for all of
 * them, and then cascade_style_root() for each before it is used again. */
void cascade_forget_styles(Cascade *cascade);
bool cascade_style_root(Cascade *cascade);

/* What is allocated in this environment lasts until the styles are next forgotten. */
CssEnvironment *cascade_environment(Cascade *cascade);

/* Returns the declarations that win the cascade for an element, matching the selectors against it
 * on the first call. Returns NULL if the task has failed. */
CascadedValues *cascade_match(Cascade *cascade, const XmlNode *element);

/* Has the selectors matched afresh, because classes have changed. Call it just after the styles
 * have been forgotten. */
void cascade_forget_matches(Cascade *cascade);

bool cascade_has_keyframes(const Cascade *cascade);

/* Returns the parsed rule of that name. Returns NULL if there is none, or if the task has failed.
 */
const KeyframesRule *cascade_keyframes(Cascade *cascade, const char *name);

/* Returns the syntax that @property gives a custom property, or NULL if it has no type. */
const char *cascade_registered_syntax(const Cascade *cascade, Slice name);

/* Starts to compute an element's style by hand; see css/compute.h. `variables` replaces the custom
 * properties that the element declares, unless it is NULL. */
bool cascade_start_draft(Cascade *cascade, const XmlNode *element, const Style *parent,
                         const Map *variables, StyleDraft *draft);

/* Returns the context in which an attribute of an element with that style is parsed. */
ValueContext cascade_attribute_context(Cascade *cascade, const Style *style, AttributeName name);
