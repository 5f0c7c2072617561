/* Paths and their paints as SVG elements. These are the ExportFormat functions of the same
 * names. */
#pragma once

#include "export/exporter.h"

bool plain_can_paint(const PaintServer *server, const Matrix *transform, Rect area);
void plain_draw_path(Exporter *exporter, const PaintedPath *path);
