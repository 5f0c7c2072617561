/* From a text's items to nodes. */
#pragma once

#include "svg/text/content.h"

/* Adds the characters from `first` to `end` to the present frame, with their decorations. `bounds`
 * is what paint servers are laid out on. */
bool text_paint(Text *text, size_t first, size_t end, Rect bounds);

/* The bounds of their glyph cells. */
Boxes text_measure(const Text *text, size_t first, size_t end);

/* The item that starts at that character, if there is one and it is shown. */
static inline const TextItem *text_item_at(const Text *text, size_t character)
{
    const uint32_t index = text->chars.items[character].item;
    const TextItem *const item = index == NO_INDEX ? NULL : &text->items.items[index];
    return item && item->cluster.first_char == character && !item->is_hidden ? item : NULL;
}
