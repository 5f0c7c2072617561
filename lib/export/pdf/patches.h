/* Mesh gradients and conic gradients as tensor-product patch meshes. */
#pragma once

#include "export/color.h"
#include "export/pdf/content.h"

/* Sets the ids of the shadings for the mesh's colours and, unless it is opaque, for its alpha.
 * Returns false on failure. */
bool patches_write_mesh(PdfExporter *pdf, const MeshGradient *mesh, unsigned *colors,
                        unsigned *alphas);

/* Returns the id of a shading that sweeps the stops' colours or alphas round the unit disc. */
unsigned patches_write_conic(PdfExporter *pdf, const PlainStops *stops, bool alpha);
