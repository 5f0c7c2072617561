/* Reads version 1 of the COLR table, which FreeType does not do on every system. */
#pragma once

#include "font/glyph_paint.h"
#include "font/table.h"

typedef struct ColrFont {
    Slice table;
    double units_per_em;
    const Color *palette;
    size_t palette_count;
    const float *coordinates; /* normalized, from -1 to 1 */
    size_t axis_count;
    /* Returns a glyph's outline in ems, or NULL if it is blank. */
    const Path *(*outline)(void *user, uint32_t glyph);
    void *user;
} ColrFont;

/* Reads a glyph's paints into the arena. `*paint` is NULL if the table has none for it. Returns
 * false if they are damaged or form a cycle, and when the arena's task has failed. */
bool colr_read_glyph(const ColrFont *font, uint32_t glyph, Arena *arena, const GlyphPaint **paint);
