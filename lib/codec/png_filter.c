/* Flat-coloured art compresses best unfiltered, because its antialiased edges repeat and a filter
 * only doubles them. Gradients and blurs compress best as differences. Bands are filtered
 * independently, so a band's first row never refers to the row above. */
#include "codec/png_filter.h"

#include <stdlib.h>

#include "codec/row_kernels.h"

#define ROWS_BETWEEN_SAMPLES 11

static uint8_t *row_bytes(const Surface *band, int y)
{
    return (uint8_t *)surface_at(band, band->box.x0, y);
}

static void subtract_average(uint8_t *restrict out, const uint8_t *row, const uint8_t *above,
                             size_t length)
{
    const size_t step = sizeof(Pixel);
    for (size_t i = 0; i < step; i++)
        out[i] = (uint8_t)(row[i] - above[i] / 2);
    for (size_t i = step; i < length; i++)
        out[i] = (uint8_t)(row[i] - (row[i - step] + above[i]) / 2);
}

void png_filter_row(uint8_t *out, const uint8_t *row, const uint8_t *above, size_t width,
                    PngFilter filter)
{
    const RowKernels *const kernels = KERNEL_SELECT(row_kernels);
    const size_t step = sizeof(Pixel);
    if (!above && filter != FILTER_NONE)
        filter = FILTER_SUB;
    *out++ = (uint8_t)filter;
    if (filter == FILTER_NONE) {
        memcpy(out, row, width * step);
    } else if (filter == FILTER_SUB) {
        memcpy(out, row, step);
        kernels->subtract(out + step, row + step, row, width - 1);
    } else if (filter == FILTER_UP) {
        kernels->subtract(out, row, above, width);
    } else if (filter == FILTER_AVERAGE) {
        subtract_average(out, row, above, width * step);
    } else {
        kernels->subtract(out, row, above, 1);
        kernels->subtract_paeth(out + step, row + step, above + step, width - 1);
    }
}

static void filter_row(uint8_t *out, const Surface *band, int y, PngFilter filter)
{
    png_filter_row(out, row_bytes(band, y), y > band->box.y0 ? row_bytes(band, y - 1) : NULL,
                   (size_t)box_width(band->box), filter);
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

PngFilter png_filter_choose(const Surface *band)
{
    const RowKernels *const kernels = KERNEL_SELECT(row_kernels);
    const Box box = band->box;
    FilterCosts costs = {0};
    for (int y = box.y0 + 1; y < box.y1; y += ROWS_BETWEEN_SAMPLES)
        kernels->estimate_costs(&costs, surface_at(band, box.x0, y),
                                surface_at(band, box.x0, y - 1), (size_t)box_width(box));
    if (costs.none <= MIN(costs.up, costs.paeth))
        return FILTER_NONE;
    return costs.up <= costs.paeth ? FILTER_UP : FILTER_PAETH;
}
