/* Finding and isolating what differs between two pictures of the same size. */
#pragma once

#include "codec/movie.h"

/* Returns the smallest box that holds every pixel that differs. */
Box frame_changed_box(const Surface *before, const Surface *after);

/* Copies the pixels that a frame stores to a new surface, which the caller frees. If `may_blend`,
 * and every changed pixel is opaque, runs of unchanged pixels become transparent, which compresses
 * better. *blends then tells that the copy goes over the picture before, and does not replace it.
 */
bool frame_cut_out(const MovieFrame *frame, bool may_blend, Surface *cut, bool *blends);
