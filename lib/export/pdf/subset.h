/* Cuts a font's file down to the glyphs in use, with HarfBuzz's subsetter. */
#pragma once

#include "export/pdf/font.h"

typedef struct FontSubset {
    Slice program;        /* a TrueType file, or a bare CFF table */
    const uint32_t *cids; /* for each of the font's glyphs, what selects it in the program */
} FontSubset;

/* The subset lives in `arena`. Returns false if the font has no file, the subsetter refuses it, the
 * build has no subsetter, or the task fails. */
bool font_subset(Arena *arena, const PdfFont *font, FontSubset *subset);
