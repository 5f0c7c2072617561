/* A quick pass over the markup, ahead of the parser. */
#pragma once

#include "base/gunzip.h"
#include "base/slice.h"

typedef struct Skim {
    Bytes markup;        /* the text with tokens in place of the lifted values; empty if none was */
    ARRAY(Slice) lifted; /* in document order, with their line breaks */
    size_t restored;
    size_t most_attributes; /* on one element, or as choices in one of a DTD's lists */
} Skim;

/* Fills in a zeroed Skim. False when the task has failed. */
bool skim_markup(Task *task, Slice text, Skim *skim);

/* If the parser's `value` is the token that is due next, replaces it with what it stands for. */
bool skim_restore(Skim *skim, Slice *value);

void skim_free(Task *task, Skim *skim);
