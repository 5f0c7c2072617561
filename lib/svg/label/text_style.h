/* Styles that differ from the computed one only in how text is set. They are for layout and
 * painting; an element never inherits from one. Each returns NULL when the task has failed. */
#pragma once

#include "svg/label/box.h"

/* Returns the style with the longhands of white-space folded into the one value that text layout
 * reads. */
const Style *text_style_resolve(Label *label, const Style *style);

const Style *text_style_with_font(Label *label, const Style *style, const FontStyle *font);
const Style *text_style_with_flow(Label *label, const Style *style, const FlowStyle *flow);
const Style *text_style_with_color(Label *label, const Style *style, Color color);
