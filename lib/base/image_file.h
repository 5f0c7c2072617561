/* The file that an image was decoded from, for formats that can hold it as it is. */
#pragma once

#include "base/util.h"

/* How stored pixels map to displayed ones: swap the axes, then mirror. */
typedef struct ExifOrientation {
    bool transpose, mirror_x, mirror_y;
} ExifOrientation;

typedef struct ImageFile {
    Slice bytes; /* which decoded without a fault */
    ExifOrientation orientation;
} ImageFile;
