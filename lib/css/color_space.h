/* The colour spaces of CSS Color 4. */
#pragma once

#include <stdbool.h>

typedef enum ColorSpaceId {
    SPACE_XYZ, /* D65 */
    SPACE_XYZ_D50,
    SPACE_SRGB_LINEAR,
    SPACE_SRGB,
    SPACE_DISPLAY_P3,
    SPACE_A98_RGB,
    SPACE_PROPHOTO_RGB,
    SPACE_REC2020,
    SPACE_HSL, /* degrees, and two components from 0 to 100 */
    SPACE_HWB,
    SPACE_LAB,
    SPACE_LCH,
    SPACE_OKLAB,
    SPACE_OKLCH,
    SPACE_CONE_ROOTS, /* a step between Oklab and XYZ */
} ColorSpaceId;

/* The names in the order above, in the format of name_index(). */
#define COLOR_SPACE_NAMES                                                               \
    "xyz|xyz-d65 xyz-d50 srgb-linear srgb display-p3 a98-rgb prophoto-rgb rec2020 hsl " \
    "hwb lab lch oklab oklch"

/* Returns the index of the hue component, or -1 if the space has none. */
int color_space_hue(ColorSpaceId space);

/* Converts in place, without clipping. The hue of a grey is NaN, and NaN in the input counts as
 * 0. */
void color_space_convert(double components[3], ColorSpaceId from, ColorSpaceId to);
