/* Converts colours to sRGB from the space of an ICC profile, with Little CMS. */
#pragma once

#include "base/task.h"
#include "geometry/point.h"

/* In the order of the ICC specification. */
typedef enum RenderingIntent {
    RENDERING_PERCEPTUAL,
    RENDERING_RELATIVE,
    RENDERING_SATURATION,
    RENDERING_ABSOLUTE,
} RenderingIntent;

/* The chromaticities of an RGB space. */
typedef struct Primaries {
    Point white, red, green, blue;
} Primaries;

/* An ICC profile or, if that is empty, an RGB space. All zeros stand for sRGB. */
typedef struct ColorProfile {
    Slice icc;
    RenderingIntent intent;
    const Primaries *primaries; /* NULL for those of sRGB */
    double gamma;               /* 0 for the curve of sRGB */
} ColorProfile;

/* Returns the profile for the code points of ITU-T H.273, with a warning if they are unknown. */
ColorProfile color_profile_from_cicp(Task *task, Location where, unsigned primaries,
                                     unsigned transfer);

/* What four bytes hold. Each value is the number of components. */
typedef enum ColorModel {
    MODEL_GREY = 1, /* as RGBA, with equal red, green and blue */
    MODEL_RGB = 3,  /* RGBA, not premultiplied */
    MODEL_CMYK = 4, /* inverted, so that 255 is no ink */
} ColorModel;

typedef struct ColorTransform ColorTransform;

/* Prepares to convert about `count` colours. Returns NULL if the profile is sRGB in effect, if the
 * task has failed, or with a warning if the profile is unusable; only the first sets `is_srgb`. */
ColorTransform *color_transform_create(Task *task, Location where, const ColorProfile *profile,
                                       ColorModel model, uint64_t count, bool *is_srgb);
void color_transform_destroy(Task *task, ColorTransform *transform);

/* Converts colours of four bytes each to RGBA that is not premultiplied, in place. */
void color_transform_apply(const ColorTransform *transform, uint8_t *colors, size_t count);
