/* Reading style sheets, and those that they import. */
#pragma once

#include "css/rules.h"

typedef struct Sheets {
    RuleSet rules;
    CssFontFace *first_face, *last_face;
    Layer outermost;
    size_t loaded;
} Sheets;

/* Reads the user's sheet and all of the document's. False when the task has failed. */
bool sheets_read(Sheets *sheets, Environment *environment);

/* The body of an @font-face rule. NULL if it lacks a family or a source, or if the task has
 * failed. */
CssFontFace *font_face_parse(Environment *environment, Slice text, const CssSource *source);
