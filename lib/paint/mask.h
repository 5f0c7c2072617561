/* What a mask's pixels let through. */
#pragma once

typedef enum MaskKind { MASK_ALPHA, MASK_LUMINANCE, MASK_LINEAR_LUMINANCE } MaskKind;
