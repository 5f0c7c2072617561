/* Writes scenes as the pages of a PDF file. Failures are recorded in the task. */
#pragma once

#include "export/exporter.h"
#include "export/pdf/file.h"
#include "export/pdf/font.h"

#define POINTS_PER_INCH 72

typedef struct PdfWriter {
    PdfFile file;
    PdfFonts fonts;
    Map images;
    ARRAY(unsigned) pages;
    unsigned page_tree;
    const char *title; /* may be NULL */
} PdfWriter;

/* `output` is as for pdf_file_init(). Call pdf_writer_free() in any case. */
void pdf_writer_init(PdfWriter *writer, Task *task, const spanvg_pdf_output *output);
void pdf_writer_free(PdfWriter *writer);

/* The page's coordinates are points. Nothing refers to it or its scene afterwards. */
void pdf_writer_add_page(PdfWriter *writer, const ExportPage *page);

void pdf_writer_finish(PdfWriter *writer);
