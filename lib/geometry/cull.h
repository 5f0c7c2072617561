/* Shortens a path for a view that shows little of it. */
#pragma once

#include "geometry/path.h"

/* Replaces what the builder holds by a path that has the same segments and winding numbers within
 * `visible`, which is in the coordinates that `transform` maps to. Lengths are not kept, so the
 * result cannot be dashed. Returns false if memory runs out. */
bool path_cull(const Path *path, const Matrix *transform, Rect visible, PathBuilder *builder);
