/* viewBox, preserveAspectRatio, and the elements that make a viewport. */
#pragma once

#include "svg/builder.h"

typedef enum Fit { FIT_MEET, FIT_SLICE, FIT_STRETCH } Fit;

struct ViewBox {
    Rect box; /* RECT_NOTHING if there is none */
    Fit fit;
    Point align; /* each 0, 0.5 or 1 */
};

#define VIEW_BOX_NONE ((ViewBox){RECT_NOTHING, FIT_MEET, {0.5, 0.5}})

/* Each leaves the view alone if its text is invalid. */
bool view_box_parse(Slice text, ViewBox *view);
bool view_box_parse_aspect(Slice text, ViewBox *view);

/* Overrides `view` by the viewBox of one element and the preserveAspectRatio of another. Either may
 * be NULL. */
ViewBox view_box_read(Builder *builder, ViewBox view, const XmlNode *box, const XmlNode *aspect);

/* From the view's coordinates onto the viewport. An empty box gives one without an inverse. */
Matrix view_box_fit(const ViewBox *view, Rect viewport);

/* The size that percentages inside are of. */
Point view_box_size(const ViewBox *view, Rect viewport);

/* What is left of a viewport by the style's `overflow` and `clip`; infinite if they cut nothing. */
Rect viewport_clip(const Builder *builder, const Style *style, Rect viewport);

/* The refX or refY of a marker or a symbol, in the coordinates of its content. */
double viewport_reference(Builder *builder, const XmlNode *element, AttributeName name,
                          double size);

/* The content of an svg or a symbol. */
const Node *viewport_build(Builder *builder, const XmlNode *element, const Style *style);
