/* Flattening paths into polygons. */
#pragma once

#include "geometry/path.h"
#include "geometry/polygon.h"

/* Adds each subpath of the transformed path to `polygon` as a closed contour. Curves are
 * accurate to FLATNESS pixels inside `visible`, and only approximate outside it. Returns false
 * if the task fails. */
bool flatten_path(const Path *path, const Matrix *transform, Rect visible, Polygon *polygon);
