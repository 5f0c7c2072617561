/* What a spanvg_path holds. */
#pragma once

#include "geometry/path.h"
#include "spanvg/canvas.h"

struct spanvg_path {
    PathBuilder builder; /* with no task */
};
