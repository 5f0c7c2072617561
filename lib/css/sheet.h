/* Parses style sheets and the sheets that they import. */
#pragma once

#include "css/keyframes.h"
#include "css/rules.h"

typedef struct StyleSheets {
    RuleSet rules;
    CssFontFace *first_face, *last_face;
    Map keyframes;  /* KeyframesRule, by name */
    Map registered; /* the syntax that @property gives a custom property, by name */
    CascadeLayer outermost;
    size_t loaded;
} StyleSheets;

/* Parses the user's style sheet and all of the document's. Returns false if the task has failed. */
bool sheets_read(StyleSheets *sheets, CssEnvironment *environment);

/* Parses the block of an @font-face rule. The environment owns the result. Returns NULL if the rule
 * lacks a family or a source, or if the task has failed. */
CssFontFace *font_face_parse(CssEnvironment *environment, Slice text, const CssSource *source);
