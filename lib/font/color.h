/* Reads colour glyphs as data, which the SVG builder then draws. */
#pragma once

#include "font/face.h"
#include "font/glyph.h"

/* Reads the colour glyphs of one instance of a face. The palette starts zeroed. */
typedef struct ColorGlyphReader {
    Task *task;
    Face *face;
    const FaceInstance *instance;
    Arena *arena;   /* holds the palette, layers, paints and SVG documents */
    Arena *lasting; /* holds outlines and bitmaps */
    /* The COLR table and decompressed SVG documents, as Slice, by face and offset. Readers may
     * share it. */
    Map *color_data;
    Map outlines; /* of the glyphs that paints are clipped to */
    const Color *palette;
    size_t palette_count;
} ColorGlyphReader;

/* Turns `glyph` into a colour glyph if the face has one with that id. COLR version 1 is preferred
 * to version 0, that to an SVG document, and that to a bitmap. Returns false if the task fails. */
bool color_glyph_read(ColorGlyphReader *reader, uint32_t id, Glyph *glyph);
