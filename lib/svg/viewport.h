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

/* These parse a viewBox and a preserveAspectRatio. If the text is invalid, they return false and
 * leave the view unchanged. */
bool view_box_parse(Slice text, ViewBox *view);
bool view_box_parse_aspect(Slice text, ViewBox *view);

/* Returns `view` overridden by the viewBox of the element `box` and the preserveAspectRatio of the
 * element `aspect`. Either may be NULL. */
ViewBox view_box_read(Builder *builder, ViewBox view, const XmlNode *box, const XmlNode *aspect);

/* Returns the transform from the view's coordinates to the viewport. It is singular if the viewBox
 * is empty. */
Matrix view_box_fit(const ViewBox *view, Rect viewport);

/* Returns the size that percentages inside the viewport refer to. */
Point view_box_size(const ViewBox *view, Rect viewport);

/* Returns the clip rectangle that the style's `overflow` and `clip` set for a viewport, or
 * RECT_EVERYTHING if they clip nothing. */
Rect viewport_clip(const Builder *builder, const Style *style, Rect viewport);

/* Returns the refX or refY of a marker or a symbol, in the coordinates of its content. */
double viewport_reference(Builder *builder, const XmlNode *element, AttributeName name,
                          double size);

/* Builds the content of an `svg` or `symbol` element. */
const Node *viewport_build(Builder *builder, const XmlNode *element, const Style *style);
