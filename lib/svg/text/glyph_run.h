/* Records which characters and glyphs a node shows, for export. */
#pragma once

#include "svg/text/content.h"

/* Returns `node`, which may be NULL, as the text of the characters from `first` to `end`. They are
 * all of one box. `fill` is the paint with which the node fills their outlines. */
const Node *text_with_glyph_run(const Text *text, size_t first, size_t end, const Node *node,
                                Paint fill);
