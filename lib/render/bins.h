/* Sorts the operations of a display list into one bin for each band. */
#pragma once

#include "render/display_list.h"

typedef struct Bins {
    Box box;
    int band_height;
    size_t band_count;
    size_t *starts; /* band i has numbers[starts[i]] up to numbers[starts[i + 1]] */
    uint32_t *numbers;
    uint64_t *filter_pixels; /* for each band, the area of the filter results in it */
    uint64_t pixels;         /* the total area of the operations, which estimates the work */
} Bins;

/* Builds the bins in the list's arena, and narrows each fill's box to its outline, which must have
 * been prepared. */
bool bins_build(Bins *bins, DisplayList *list, Box box, int band_height);

static inline Box bins_band(const Bins *bins, size_t band)
{
    const int y = bins->box.y0 + (int)band * bins->band_height;
    return (Box){bins->box.x0, y, bins->box.x1, MIN(y + bins->band_height, bins->box.y1)};
}
