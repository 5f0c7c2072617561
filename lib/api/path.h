/* The definition of the opaque spanvg_path. */
#pragma once

#include "geometry/path.h"
#include "spanvg/canvas.h"

struct spanvg_path {
    PathBuilder builder; /* It has no task, so its memory counts against no limit. */
};
