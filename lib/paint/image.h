/* Images as paint. One unit is one of the image's pixels. */
#pragma once

#include "base/image_file.h"
#include "base/surface.h"

typedef struct Image {
    Surface surface; /* Never empty. */
    spanvg_spread spread;
    bool pixelated;        /* Use nearest-neighbour sampling when enlarging. */
    const ImageFile *file; /* NULL unless it was kept for export. */
    /* Unless this is NULL, the pixels of `surface` have only an address until
     * deferred_image_decode() of codec/deferred_image.h has been called. */
    struct DeferredImage *deferred;
} Image;
