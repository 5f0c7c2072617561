/* A large JPEG image that is decoded when it is first drawn, and only at the scale that the drawing
 * needs. It may be used from any thread. */
#pragma once

#include "base/surface.h"

typedef struct DeferredImage DeferredImage;

/* An image can be decoded at 1, 1/2, 1/4 and 1/8 of its size. */
enum { DECODING_SCALES = 4 };

/* Each pixel stands for a square of `block` by `block` pixels of the image. `original` is the
 * image's box, counting from the corner of the first square. */
typedef struct ScaledImage {
    Surface surface;
    int block;
    Box original;
} ScaledImage;

/* Gets the image at the smallest size from which it can be reduced faithfully to `scale` times its
 * own. That depends on nothing else. A `scale` of 1 fills the surface that image_decode_or_defer()
 * gave. The pixels last as long as the image. Returns false if the task fails. */
bool deferred_image_decode_on(Task *task, unsigned threads, DeferredImage *image, double scale,
                              ScaledImage *scaled);

/* The same on the calling thread alone. */
static inline bool deferred_image_decode(Task *task, DeferredImage *image, double scale,
                                         ScaledImage *scaled)
{
    return deferred_image_decode_on(task, 1, image, scale, scaled);
}
