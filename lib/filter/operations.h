/* The operations one by one, and what they are built from. For this folder alone. */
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

/* What they read of their first input. */
Box blur_needs(const Operation *operation); /* offsets too */
Box morphology_needs(const Operation *operation);
Box extend_needs(const Operation *operation);
Box displace_needs(const Operation *operation);
Box convolve_needs(const Operation *operation);
Box lighting_needs(const Operation *operation);

/* Those that can be seen. */
int turbulence_octaves(const Turbulence *turbulence);

/* Makes a result of all four channels from the spans that `source` gives in `space`. */
bool operation_generate(const Operation *operation, ColorSpace space, SpanSource *source,
                        const void *context, Bitmap *result);

/* Makes the operation's box of one plane from the same plane of the first input. */
typedef bool PlaneFunction(const Operation *operation, const Plane *input, Plane *result);

/* Runs `function` on each plane of the first input, as it is in `space`. */
bool operation_map_planes(const Operation *operation, ColorSpace space, PlaneFunction *function,
                          Bitmap *result);

/* A length in whole pixels, small enough to add to any box. */
static inline int round_to_pixels(double length)
{
    return floor_to_int(length + 0.5);
}

/* kernelUnitLength in pixels, for a kernel with that many cells along the axis. */
static inline int spacing_in_pixels(double spacing, int cells)
{
    return round_to_pixels(CLAMP(spacing, 1, (double)BOX_LIMIT / cells));
}
