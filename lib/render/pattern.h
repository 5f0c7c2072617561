/* Patterns: drawn as vectors where few tiles show, and otherwise repeated from an image of one. */
#pragma once

#include "render/display_list.h"

/* Returns whether the pattern of a shape node is drawn as vectors under the shape's transform. */
bool pattern_needs_vectors(const Node *node, const Matrix *transform);

/* Returns the tiles that touch `box`, in the coordinates of the pattern, which `transform` takes to
 * pixels. The group is empty on failure. */
Group pattern_tiles(Arena *arena, const Node *node, const Matrix *transform, Box box);

/* Returns an image of one tile, which the list owns, or NULL on failure. `transform` maps the
 * pattern to pixels on entry, and the image to pixels on return. */
const Surface *pattern_tile_image(DisplayList *list, const Pattern *pattern, Matrix *transform);
