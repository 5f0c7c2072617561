/* Reads colour glyphs as data, which the SVG builder then draws. */
#pragma once

#include "font/face.h"
#include "font/glyph.h"

/* Reads the colour glyphs of one instance of a face. The palette starts zeroed. */
typedef struct ColorGlyphReader {
    Task *task;
    Face *face;
    const FaceInstance *instance;
    Arena *arena;       /* holds the palette, layer lists and SVG documents */
    Arena *lasting;     /* holds outlines and bitmaps */
    Map *svg_documents; /* decompressed documents as Slice, by face and offset; readers may share it
                         */
    const Color *palette;
    size_t palette_count;
} ColorGlyphReader;

/* Turns `glyph` into a colour glyph if the face has one with that id. COLR layers are preferred to
 * an SVG document, and that to a bitmap. Returns false if the task fails. */
bool color_glyph_read(ColorGlyphReader *reader, uint32_t id, Glyph *glyph);
