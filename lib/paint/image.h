/* Images as paint. One unit is one of the image's pixels. */
#pragma once

#include "base/surface.h"

typedef struct Image {
    Surface surface; /* not empty */
    spanvg_spread spread;
    bool pixelated; /* enlarge without smoothing */
} Image;
