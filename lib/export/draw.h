/* The walk that turns one definition's nodes into calls to the format. */
#pragma once

#include "export/exporter.h"

/* Draws exporter->current. */
void export_draw(Exporter *exporter);
