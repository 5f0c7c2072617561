/* Showing glyphs as text. */
#pragma once

#include "export/exporter.h"

/* This is ExportFormat's `draw_text`. */
void pdf_draw_text(Exporter *exporter, const GlyphRun *run, const Matrix *transform,
                   bool is_visible);
