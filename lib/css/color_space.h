/* The colour spaces of CSS Color 4. */
#pragma once

#include <stdbool.h>

typedef enum ColorSpace {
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
} ColorSpace;

/* As name_index() wants them, in the order above. */
#define COLOR_SPACE_NAMES                                                               \
    "xyz|xyz-d65 xyz-d50 srgb-linear srgb display-p3 a98-rgb prophoto-rgb rec2020 hsl " \
    "hwb lab lch oklab oklch"

/* Which component is an angle; -1 if none is. */
int color_space_hue(ColorSpace space);

/* In place, and without clipping. A grey gets NaN for its hue, and a NaN given counts as 0. */
void color_space_convert(double components[3], ColorSpace from, ColorSpace to);
