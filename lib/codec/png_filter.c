/* Flat-coloured art compresses best unfiltered, because its antialiased edges repeat and a filter
 * only doubles them. Gradients and blurs compress best as differences. Bands are filtered
 * independently, so a band's first row never refers to the row above. */
#include "codec/png_filter.h"

#include <stdlib.h>

#include "codec/row_kernels.h"

#define ROWS_BETWEEN_SAMPLES 8

static uint8_t *row_bytes(const Surface *band, int y)
{
    return (uint8_t *)surface_at(band, band->box.x0, y);
}

static int paeth(int left, int up, int corner)
{
    const int from_left = abs(up - corner), from_up = abs(left - corner);
    const int from_corner = abs(left + up - 2 * corner);
    if (from_left <= from_up && from_left <= from_corner)
        return left;
    return from_up <= from_corner ? up : corner;
}

static void filter_average_or_paeth(uint8_t *restrict out, const uint8_t *row, const uint8_t *above,
                                    size_t length, PngFilter filter)
{
    const size_t step = sizeof(Pixel);
    for (size_t i = 0; i < step; i++)
        out[i] = (uint8_t)(row[i] - (filter == FILTER_PAETH ? above[i] : above[i] / 2));
    if (filter == FILTER_PAETH)
        for (size_t i = step; i < length; i++)
            out[i] = (uint8_t)(row[i] - paeth(row[i - step], above[i], above[i - step]));
    else
        for (size_t i = step; i < length; i++)
            out[i] = (uint8_t)(row[i] - (row[i - step] + above[i]) / 2);
}

static void filter_row(uint8_t *out, const Surface *band, int y, PngFilter filter)
{
    const RowKernels *const kernels = KERNEL_SELECT(row_kernels);
    const size_t width = (size_t)box_width(band->box), length = width * sizeof(Pixel);
    const uint8_t *const row = row_bytes(band, y);
    if (y == band->box.y0 && filter != FILTER_NONE)
        filter = FILTER_SUB;
    *out++ = (uint8_t)filter;
    if (filter == FILTER_NONE) {
        memcpy(out, row, length);
    } else if (filter == FILTER_SUB) {
        memcpy(out, row, sizeof(Pixel));
        kernels->subtract(out + sizeof(Pixel), row + sizeof(Pixel), row, width - 1);
    } else if (filter == FILTER_UP) {
        kernels->subtract(out, row, row_bytes(band, y - 1), width);
    } else {
        filter_average_or_paeth(out, row, row_bytes(band, y - 1), length, filter);
    }
}

static PngFilter smallest_residuals(uint8_t *scratch, const Surface *band, int y)
{
    const size_t length = png_filtered_length(box_width(band->box), 1);
    PngFilter best = FILTER_NONE;
    uint32_t min_sum = UINT32_MAX;
    for (PngFilter filter = FILTER_NONE; filter <= FILTER_PAETH; filter++) {
        filter_row(scratch, band, y, filter);
        uint32_t sum = 0;
        for (size_t i = 1; i < length; i++)
            sum += (uint32_t)abs((int8_t)scratch[i]);
        if (sum < min_sum) {
            min_sum = sum;
            best = filter;
        }
    }
    return best;
}

void png_filter_band(uint8_t *out, const Surface *band, PngFilter filter)
{
    const size_t length = png_filtered_length(box_width(band->box), 1);
    for (int y = band->box.y0; y < band->box.y1; y++, out += length)
        filter_row(out, band, y,
                   filter == FILTER_ADAPTIVE ? smallest_residuals(out, band, y) : filter);
}

static bool is_smooth(const RowKernels *kernels, const Surface *band)
{
    const Box box = band->box;
    RowDifferences differences = {0};
    for (int y = box.y0 + 1; y < box.y1; y += ROWS_BETWEEN_SAMPLES)
        kernels->count_differences(&differences, surface_at(band, box.x0, y),
                                   surface_at(band, box.x0, y - 1), (size_t)box_width(box));
    /* Rows that barely differ are either a horizontal gradient or cheap with any filter. */
    return differences.small >= differences.large;
}

void png_filter_fast(uint8_t *out, const Surface *band)
{
    const RowKernels *const kernels = KERNEL_SELECT(row_kernels);
    const Box box = band->box;
    const size_t width = (size_t)box_width(box), length = png_filtered_length(box_width(box), 1);
    const bool smooth = is_smooth(kernels, band);
    for (int y = box.y0; y < box.y1; y++, out += length) {
        kernels->to_rgba(smooth ? row_bytes(band, y) : out + 1, surface_at(band, box.x0, y), width);
        if (smooth)
            filter_row(out, band, y, FILTER_UP);
        else
            *out = FILTER_NONE;
    }
}
