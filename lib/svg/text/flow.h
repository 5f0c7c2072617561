/* Wrapped text: inline-size, shape-inside and flowRoot. */
#pragma once

#include "svg/text/content.h"

/* The content area that lines are wrapped in, in line coordinates. */
typedef struct TextArea {
    Rect rect;
    bool is_anchored; /* lines follow text-anchor, and the top edge is the first baseline */
} TextArea;

/* Finds the content area of a text whose outermost box is open. Returns false if the text is not to
 * be wrapped. */
bool text_find_area(const Text *text, TextArea *area);

/* Shapes and wraps the text into positioned items. Lines that overflow the area's height are
 * hidden. Returns false when the task has failed. */
bool text_flow(Text *text, const TextArea *area);
