/* Patterns: drawn as vectors where few tiles show, and otherwise repeated from an image of one. */
#pragma once

#include "render/display_list.h"

/* Returns the width and height of a tile, in pixels, under the transform of the pattern. */
Point pattern_tile_pixels(const Pattern *pattern, const Matrix *transform);

/* Returns whether the pattern of a shape node is drawn as vectors under the shape's transform. */
bool pattern_needs_vectors(const Node *node, const Matrix *transform);

/* Returns the tiles that touch `box`, in the coordinates of the pattern, which `transform` takes to
 * pixels. The group is empty on failure. */
Group pattern_tiles(Arena *arena, const Node *node, const Matrix *transform, Box box);
