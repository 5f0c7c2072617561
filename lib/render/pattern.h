/* Patterns: drawn as vectors where few tiles show, and otherwise repeated from a picture of one. */
#pragma once

#include "render/display_list.h"

/* For a shape node painted with a pattern, under the shape's transform. */
bool pattern_is_drawn(const Node *node, const Matrix *transform);

/* The tiles that touch `box`, in the coordinates of the pattern, which `transform` takes to pixels.
 * None if the arena fails. */
Group pattern_tiles(Arena *arena, const Node *node, const Matrix *transform, Box box);

/* Draws one tile. `transform` is the pattern's to pixels, and becomes the image's. */
const Surface *pattern_picture(DisplayList *list, const Pattern *pattern, Matrix *transform);
