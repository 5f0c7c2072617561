/* A box cut into blocks of one size, from its top left corner. Work that is done block by block
 * comes out the same for every region that asks for it. */
#pragma once

#include "base/box.h"

typedef struct BlockGrid {
    Box box; /* the last blocks of a row or column end with it */
    int width, height;
} BlockGrid;

/* Returns the columns and rows of the blocks that meet `box`, which is empty if none does. */
static inline Box blocks_meeting(const BlockGrid *grid, Box box)
{
    box = box_intersect(box, grid->box);
    if (box_is_empty(box))
        return (Box){0};
    box = box_translate(box, -grid->box.x0, -grid->box.y0);
    return (Box){box.x0 / grid->width, box.y0 / grid->height, (box.x1 - 1) / grid->width + 1,
                 (box.y1 - 1) / grid->height + 1};
}

/* Returns one of the blocks of a range, counting row by row. `index` is below the range's area. */
static inline Box block_at(const BlockGrid *grid, Box range, size_t index)
{
    const size_t columns = (size_t)box_width(range);
    const int x = grid->box.x0 + (range.x0 + (int)(index % columns)) * grid->width,
              y = grid->box.y0 + (range.y0 + (int)(index / columns)) * grid->height;
    return box_intersect((Box){x, y, x + grid->width, y + grid->height}, grid->box);
}
