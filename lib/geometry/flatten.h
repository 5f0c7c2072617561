/* Paths to polygons. */
#pragma once

#include "geometry/path.h"
#include "geometry/polygon.h"

/* Adds the transformed path's subpaths, each closed. Curves are followed to within FLATNESS
 * pixels inside `visible`, and only loosely outside it. */
bool flatten_path(const Path *path, const Matrix *transform, Rect visible, Polygon *polygon);
