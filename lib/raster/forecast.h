/* Refusing a fill that cannot fit in memory, before any is spent on it. */
#pragma once

#include "geometry/path.h"

/* Returns false, after failing the task, if filling the path is sure to pass the memory limit. */
bool forecast_fill(Task *task, const Path *path, const Matrix *transform, Box visible);
