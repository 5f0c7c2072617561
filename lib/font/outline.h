/* The outlines of a face's glyphs. */
#pragma once

#include "font/face.h"
#include "geometry/path.h"

/* Copies a glyph's outline, in ems, to `arena`. A blank glyph sets `*outline` to NULL. Returns
 * false if the glyph is damaged or the arena's task fails. */
bool face_outline(Face *face, const FaceInstance *instance, uint32_t glyph, Arena *arena,
                  const Path **outline);
