/* A quick pass before the parser, which counts attributes and extracts long values and CDATA. */
#pragma once

#include "base/gunzip.h"
#include "base/slice.h"

typedef struct XmlPrescan {
    Bytes markup;           /* the text with placeholders; empty if nothing was extracted */
    ARRAY(Slice) extracted; /* in document order, with their line breaks */
    size_t restored;
    size_t max_attributes; /* on one element, or as choices in one of a DTD's lists */
} XmlPrescan;

/* Fills in a zeroed XmlPrescan, which the caller frees with prescan_free() whatever the result.
 * Returns false if the task has failed. */
bool prescan_markup(Task *task, Slice text, XmlPrescan *prescan);

/* If `value` is the next placeholder, replaces it with the original value and returns true. */
bool prescan_restore(XmlPrescan *prescan, Slice *value);

/* The same for the text of a CDATA section, which may have line breaks before its placeholder.
 * The original's own line breaks are as they were written. */
bool prescan_restore_cdata(XmlPrescan *prescan, Slice *text);

void prescan_free(Task *task, XmlPrescan *prescan);
