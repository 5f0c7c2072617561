/* Whole documents: their size, and their scene. */
#pragma once

#include "svg/viewport.h"

/* CSS's size for a picture that has none of its own. */
#define DEFAULT_SIZE ((Point){300, 150})

/* The root's own view, or the one that a URL's fragment picks: a view element, or svgView(). */
ViewBox root_view(Builder *builder, const XmlNode *root, Slice fragment);

/* The size that the root gives itself, with `viewport`, which may be zero, for its percentages. A
 * side is negative where nothing tells it. */
Point root_size(Builder *builder, const XmlNode *root, const ViewBox *view, Point viewport);

/* The picture from (0, 0) to `size`, with its background, in the present frame. It is not cut. */
const Node *root_build(Builder *builder, const XmlNode *root, const ViewBox *view, Point size);

/* Builds a scene of the caller's file. The scene's arena must have the document's task. */
bool svg_build_scene(SvgDocument *document, Scene *scene);
