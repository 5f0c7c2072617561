/* The implementation of each primitive, and their shared helpers. Private to this folder. */
#pragma once

#include "filter/operation.h"

bool flood_run(const Operation *operation, Bitmap *result);
bool tint_run(const Operation *operation, Bitmap *result);
bool matrix_run(const Operation *operation, Bitmap *result);
bool transfer_run(const Operation *operation, Bitmap *result);
bool blend_run(const Operation *operation, Bitmap *result);
bool composite_run(const Operation *operation, Bitmap *result);
bool turbulence_run(const Operation *operation, Bitmap *result);
bool offset_run(const Operation *operation, Bitmap *result);
bool blur_run(const Operation *operation, Bitmap *result);
bool morphology_run(const Operation *operation, Bitmap *result);
bool extend_run(const Operation *operation, Bitmap *result);
bool displace_run(const Operation *operation, Bitmap *result);
bool convolve_run(const Operation *operation, Bitmap *result);
bool lighting_run(const Operation *operation, Bitmap *result);

/* These return the pixels that an operation reads from its first input. */
Box blur_needs(const Operation *operation); /* also for offsets */
Box morphology_needs(const Operation *operation);
Box extend_needs(const Operation *operation);
Box displace_needs(const Operation *operation);
Box convolve_needs(const Operation *operation);
Box lighting_needs(const Operation *operation);

/* Returns the number of octaves that make a visible difference. */
int turbulence_octaves(const Turbulence *turbulence);

/* Builds a four-channel result from the spans that `source` produces in `space`. */
bool operation_generate(const Operation *operation, ColorSpace space, SpanSource *source,
                        const void *context, Bitmap *result);

/* Computes one plane of the result, within the operation's box, from the same plane of the first
 * input. */
typedef bool PlaneFunction(const Operation *operation, const Plane *input, Plane *result);

/* Converts the first input to `space`, and runs `function` on each of its planes. */
bool operation_map_planes(const Operation *operation, ColorSpace space, PlaneFunction *function,
                          Bitmap *result);

/* Rounds a length to whole pixels, clamped so that adding it to a box cannot overflow. */
static inline int round_to_pixels(double length)
{
    return floor_to_int(length + 0.5);
}

/* Returns kernelUnitLength in pixels, for a kernel with `cells` cells along the axis. */
static inline int spacing_in_pixels(double spacing, int cells)
{
    return round_to_pixels(CLAMP(spacing, 1, (double)BOX_LIMIT / cells));
}
