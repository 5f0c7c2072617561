/* The definition of the opaque spanvg_image. */
#pragma once

#include "base/surface.h"
#include "spanvg/canvas.h"

struct spanvg_image {
    atomic_size_t references; /* the caller's, and those of the canvases that will draw it */
    Surface surface;          /* its top left corner is (0, 0) */
};

/* Returns whether the buffer is valid, and small enough to be sampled. */
bool image_buffer_is_valid(const spanvg_buffer *buffer);
