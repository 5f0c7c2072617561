/* Filtering an image that repeats, so that one sample of it stands for a whole area. */
#pragma once

#include "base/cpu.h"
#include "base/surface.h"

/* With no more weights than this on each side, a weighted sum of levels fits in 31 bits. */
#define MAX_PREFILTER_SIDE 128

/* Sets each pixel of `to` to a weighted mean of `from`, which has the same box and repeats without
 * end. The weights are the alphas of `weights`, laid with their top left corner on that pixel. All
 * boxes start at the origin. Returns false if the task fails. */
typedef bool Prefilter(Task *task, const Surface *to, const Surface *from, const Surface *weights);

KERNEL_DECLARE(Prefilter, prefilter);
