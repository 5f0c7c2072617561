/* Wrapped text: inline-size, shape-inside and flowRoot. */
#pragma once

#include "svg/text/content.h"

/* Where lines go, in the frame of the line. */
typedef struct TextArea {
    Rect rect;
    bool is_anchored; /* by text-anchor, and with the first baseline at the top */
} TextArea;

/* False if the text is not to be wrapped. */
bool text_find_area(const Text *text, TextArea *area);

/* Gives the text its items. Lines that do not fit the area's height are hidden. */
bool text_flow(Text *text, const TextArea *area);
