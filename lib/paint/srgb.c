#include "paint/srgb.h"

float srgb_to_linear(float encoded)
{
    return encoded > 0.04045f ? (float)pow((encoded + 0.055) / 1.055, 2.4) : encoded / 12.92f;
}

float srgb_from_linear(float linear)
{
    return linear > 0.0031308f ? (float)(1.055 * pow(linear, 1 / 2.4) - 0.055) : linear * 12.92f;
}
