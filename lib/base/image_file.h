/* The file that an image was decoded from, for formats that can hold it as it is. */
#pragma once

#include "base/util.h"

/* How stored pixels map to displayed ones: swap the axes, then mirror. */
typedef struct Orientation {
    bool transpose, mirror_x, mirror_y;
} Orientation;

typedef struct ImageFile {
    Slice bytes; /* which decoded without a fault */
    Orientation orientation;
    bool has_profile; /* its colours are not sRGB, and have been converted */
} ImageFile;
