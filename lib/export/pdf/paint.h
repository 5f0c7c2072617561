/* Filling and stroking paths. */
#pragma once

#include "export/exporter.h"

/* This is ExportFormat's `draw_path`. */
void pdf_draw_path(Exporter *exporter, const PaintedPath *path);
