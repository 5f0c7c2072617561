/* The fonts of a document: those that it declares, in front of the installed ones. */
#pragma once

#include "font/context.h"
#include "svg/document/document.h"
#include "svg/document/svg_font.h"

/* Returns the context that chooses fonts for the element's file, or NULL when the task has failed.
 * Its glyphs are in the document's assets. */
FontContext *document_font_context(SvgDocument *document, const XmlNode *element);

/* Returns the fonts that a style asks for at an element, or NULL when the task has failed. */
FontList *document_select_fonts(SvgDocument *document, const XmlNode *element,
                                const FontStyle *font, Slice language);

/* This is CascadeOptions' `measure_font`, with the document as its user. */
void document_measure_font(void *user, const XmlTree *tree, CssFamilies families, FontUnits *units);

/* Returns what a `font` element defines, or NULL when the task has failed. */
const SvgFont *document_svg_font(SvgDocument *document, const XmlNode *element);

/* Returns the parsed SVG of an OpenType SVG glyph, or NULL if it is damaged. */
const SvgFile *document_glyph_file(SvgDocument *document, const Glyph *glyph);

/* Returns what an OpenType SVG glyph inherits: the text's colour, and the font's palette as custom
 * properties. */
const Style *document_glyph_style(SvgDocument *document, const Glyph *glyph, Color foreground);

void document_free_fonts(SvgDocument *document);

/* Joins several lists of features or axes into one, and returns its length. */
size_t font_settings_join(const CssSettings *lists, size_t list_count,
                          FontSetting out[MAX_FONT_SETTINGS]);

static inline bool font_style_is_small_caps(const FontStyle *font)
{
    return font->caps != CSS_CAPS_NORMAL && font->caps != CSS_CAPS_TITLING;
}
