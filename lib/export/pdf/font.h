/* The fonts of a PDF file, which all its pages share.
 *
 * Each pair of a glyph and the text that it stands for gets a code of one byte, so one font of the
 * scene becomes a font dictionary for every 256 pairs. Whether those show a subset of the font's
 * file or the glyphs' outlines is decided at the end. */
#pragma once

#include "export/pdf/file.h"
#include "font/record.h"

#define CODES_PER_FONT 256

/* Widths and outlines are in thousandths of an em. */
#define GLYPH_UNITS 1000

/* What one code shows and means. */
typedef struct PdfGlyph {
    uint32_t id, cid;
    double width;
    const Path *outline; /* NULL for a blank */
    Slice text;          /* may be empty */
    unsigned dictionary; /* the id of its font dictionary */
    uint8_t code;
} PdfGlyph;

typedef struct PdfFont {
    FontRecord record;
    ARRAY(const PdfGlyph *) glyphs;
    Map codes; /* PdfGlyph, by shape and text */
} PdfFont;

/* Set `file` and zero the rest. */
typedef struct PdfFonts {
    PdfFile *file;
    ARRAY(PdfFont *) items;
    Map by_content;
} PdfFonts;

/* Returns the file's copy of a font, or NULL on failure. */
PdfFont *pdf_fonts_find(PdfFonts *fonts, const FontRecord *record);

/* Returns the code for a glyph that stands for `text`, or NULL on failure. */
const PdfGlyph *pdf_font_encode(PdfFonts *fonts, PdfFont *font, const GlyphRecord *glyph,
                                Slice text);

void pdf_fonts_write(PdfFonts *fonts);
void pdf_fonts_free(PdfFonts *fonts);
