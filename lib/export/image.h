/* Images for both formats: telling equal ones, and reading their pixels and their files. */
#pragma once

#include "export/exporter.h"

typedef struct ImageId {
    unsigned number;         /* 0 until the format has written the image */
    Orientation orientation; /* of what it wrote */
} ImageId;

/* Returns the format's record of this image in the current colour mode, which equal images share.
 * `known` and `arena` may outlast the page; `seen` may not. Returns NULL on failure. */
ImageId *image_find_id(Exporter *exporter, Map *seen, Map *known, Arena *arena, const Image *image,
                       bool is_temporary);

/* Decodes the image if that was put off, so that its pixels can be read. Returns false on failure.
 */
bool image_prepare_pixels(Task *task, const Image *image);

/* Converts a row of the image to RGBA bytes in the given colour mode. A transparent pixel takes the
 * colour of a neighbour, because readers interpolate colour and alpha apart. */
void image_read_row(const Surface *surface, int y, ColorMode mode, uint8_t *rgba);
