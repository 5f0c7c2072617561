/* Which property of a mask's pixels gives the mask value. */
#pragma once

typedef enum MaskKind { MASK_ALPHA, MASK_LUMINANCE, MASK_LINEAR_LUMINANCE } MaskKind;
