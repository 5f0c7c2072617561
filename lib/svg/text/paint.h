/* Turns a text's positioned items into scene nodes. */
#pragma once

#include "svg/text/content.h"

/* Adds the characters from `first` to `end` to the current frame, with their decorations. `bounds`
 * is the bounding box for paint servers. Returns false when the task has failed. */
bool text_paint(Text *text, size_t first, size_t end, Rect bounds);

/* Returns the bounding boxes of the glyph cells of the characters from `first` to `end`. */
Boxes text_measure(const Text *text, size_t first, size_t end);

/* Returns the transform from the ems of one of an item's glyphs to user space. */
static inline Matrix text_glyph_matrix(const TextBox *box, const TextItem *item,
                                       const PlacedGlyph *glyph)
{
    Matrix in_line = cluster_glyph_matrix(&item->cluster, glyph);
    in_line.f += box->baseline;
    return matrix_multiply(item->transform, in_line);
}

/* Returns the item that starts at `character`, or NULL if there is none or it is hidden. */
static inline const TextItem *text_item_at(const Text *text, size_t character)
{
    const uint32_t index = text->chars.items[character].item;
    const TextItem *const item = index == NO_INDEX ? NULL : &text->items.items[index];
    return item && item->cluster.first_char == character && !item->is_hidden ? item : NULL;
}
