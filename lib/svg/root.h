/* The size and the scene of a whole document. */
#pragma once

#include "svg/viewport.h"

/* CSS's default size for an image without intrinsic dimensions. */
#define DEFAULT_SIZE ((Point){300, 150})

/* Returns the view that a URL's fragment selects (a `view` element or svgView()), or else the
 * root's own. */
ViewBox root_view(Builder *builder, const XmlNode *root, Slice fragment);

/* Returns the root's intrinsic size. Percentages refer to `viewport`, which may be zero. A side is
 * negative if the document does not determine it. */
Point root_size(Builder *builder, const XmlNode *root, const ViewBox *view, Point viewport);

/* Builds the picture from (0, 0) to `size`, with its background, in the current frame. The result
 * is not clipped to that size. */
const Node *root_build(Builder *builder, const XmlNode *root, const ViewBox *view, Point size);

/* Builds a scene from the document's main file. The scene's arena must have the document's task.
 * Returns false when the task has failed. */
bool svg_build_scene(SvgDocument *document, Scene *scene);

/* Fixes the size of all the document's scenes, which its first scene does otherwise. */
bool svg_measure(SvgDocument *document);

typedef struct Sprite {
    NamedNode named;
    Point size; /* of its viewport, which starts at the origin; negative if it has no viewBox */
} Sprite;

/* Builds an element with an id that its scene does not draw in place, such as one symbol of a
 * sprite sheet, as a `use` in the root would. Returns false if it cannot be placed, and when the
 * task has failed. */
bool svg_build_sprite(SvgDocument *document, const XmlNode *element, Arena *arena, Sprite *sprite);
