/* What a file format needs to know in order to embed a font and show its glyphs. Records are
 * copies, so they outlive the fonts. Lengths are in ems, with y down. */
#pragma once

#include "font/font.h"

#define FONT_START_BYTES 4096

typedef struct FontRecord {
    const char *name; /* the PostScript name, or "" */
    /* The font file, decompressed. It is empty unless embedding it would show these very outlines
     * and its licence allows that. If there is a `path`, this is only the file's start, which has
     * the checksums of its tables. */
    Slice file;
    const char *path;
    size_t file_size;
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

/* Returns the whole font file until font_record_close(), or an empty slice if there is none or it
 * has changed. */
Slice font_record_open(const FontRecord *record);
void font_record_close(const FontRecord *record, Slice file);

/* Returns the same pointer for the same glyph, or NULL if the task fails. */
const GlyphRecord *glyph_record(GlyphRecorder *recorder, Font *font, uint32_t id);
