/* Writes a scene as simple SVG 1.1. */
#pragma once

#include "export/exporter.h"
#include "spanvg/export.h"

/* The page's coordinates are pixels. `output` has been through OPTIONS_READ. A failure is recorded
 * in the task. */
void plain_svg_write(Task *task, const ExportPage *page, const spanvg_svg_output *output);
