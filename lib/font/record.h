/* What a file format needs to know in order to embed a font and show its glyphs. Records are
 * copies, so they outlive the fonts. Lengths are in ems, with y down. */
#pragma once

#include "font/font.h"

typedef struct FontRecord {
    const char *name; /* the PostScript name, or "" */
    /* The whole font file, decompressed. It is empty unless embedding it would show these very
     * outlines and its licence allows that. */
    Slice file;
    unsigned index; /* of the face in the file */
    bool is_cff, is_monospaced;
    double ascent, descent, italic_angle;
} FontRecord;

typedef struct GlyphRecord {
    const FontRecord *font;
    uint32_t id;
    uint32_t cid; /* its character identifier in a CID-keyed CFF font, or else 0 */
    double advance;
    const Path *outline; /* NULL for a blank */
} GlyphRecord;

/* The caller sets the arenas and zeroes the rest. It needs no freeing. */
typedef struct GlyphRecorder {
    Arena *arena;   /* holds the records; the fonts' outlines must last as long as it does */
    Arena *scratch; /* lasts as long as this recorder */
    Map fonts, glyphs;
} GlyphRecorder;

/* Returns the same pointer for the same glyph, or NULL if the task fails. */
const GlyphRecord *glyph_record(GlyphRecorder *recorder, Font *font, uint32_t id);
