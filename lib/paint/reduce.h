/* Shrinking images without aliasing. */
#pragma once

#include "base/surface.h"

/* Sets each pixel of `to` to the mean of the area of `from` that it covers. `to` must be no
 * wider and no taller than `from`. Returns false if the task fails. */
bool surface_reduce(Task *task, const Surface *to, const Surface *from);

/* The same, but `part` has only some of the pixels of the result, whose box is `whole`. Each pixel
 * of `from` stands for a square of `block` by `block` of the original's. `original` is where those
 * lie, counting from the corner of the first square; the outermost squares may be cut by it. */
bool surface_reduce_part(Task *task, const Surface *part, Box whole, const Surface *from, int block,
                         Box original);
