#include "codec/convert.h"

#include "codec/row_kernels.h"

void row_to_rgba(uint8_t *rgba, const Pixel *pixels, size_t count)
{
    KERNEL_SELECT(row_kernels)->to_rgba(rgba, pixels, count);
}

void row_from_rgba(Pixel *pixels, const uint8_t *rgba, size_t count)
{
    KERNEL_SELECT(row_kernels)->from_rgba(pixels, rgba, count);
}

void row_to_alpha(uint8_t *restrict alpha, const Pixel *restrict pixels, size_t count)
{
    for (size_t x = 0; x < count; x++)
        alpha[x] = (uint8_t)(pixels[x] >> 24);
}

void row_from_alpha(Pixel *restrict pixels, const uint8_t *restrict alpha, size_t count)
{
    for (size_t x = 0; x < count; x++)
        pixels[x] = (Pixel)alpha[x] << 24;
}
