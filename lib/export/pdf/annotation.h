/* Links as annotations. */
#pragma once

#include "export/pdf/content.h"

/* Writes the links of the page whose object is `page_id`, and appends its /Annots entry, if it
 * needs one, to `entry`. */
void pdf_write_links(PdfExporter *pdf, unsigned page_id, ByteStream *entry);
