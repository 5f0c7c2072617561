/* Whole files, from bytes to PDF and to plain SVG, which must load again. */
#include "export/stream.h"
#include "fuzz/fuzz.h"

static bool keep(void *stream, const void *bytes, size_t length)
{
    stream_put(stream, bytes, length);
    return true;
}

static void export_both(const spanvg_document *document, const spanvg_load_options *load)
{
    const spanvg_render_options render = {sizeof render, &fuzz_monitor, .threads = 1};
    ByteStream file = {0};
    const spanvg_pdf_output output = {sizeof output, keep, &file, .bitmap_dpi = 72};
    spanvg_pdf *pdf;
    require(spanvg_pdf_create(&output, &pdf, NULL) == SPANVG_OK);
    if (spanvg_pdf_add_page(pdf, document, FUZZ_SIDE, FUZZ_SIDE, &render, NULL) == SPANVG_OK)
        spanvg_pdf_finish(pdf, &fuzz_monitor, NULL);
    spanvg_pdf_destroy(pdf);
    stream_reset(&file);
    const spanvg_svg_output svg = {sizeof svg, keep, &file, 96, FUZZ_SIDE, FUZZ_SIDE, 0, 0};
    spanvg_document *again = NULL;
    if (spanvg_document_write_svg(document, &svg, &render, NULL) == SPANVG_OK)
        require(spanvg_document_load_memory(file.bytes.items, file.bytes.count, load, &again,
                                            NULL) != SPANVG_ERROR_FORMAT);
    spanvg_document_destroy(again);
    stream_free(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static spanvg_fonts *fonts;
    require(fonts || spanvg_fonts_create(false, &fonts) == SPANVG_OK);
    const spanvg_load_options load = {sizeof load, &fuzz_monitor, .fonts = fonts,
                                      .for_export = true};
    spanvg_document *document;
    if (spanvg_document_load_memory(data, size, &load, &document, NULL) == SPANVG_OK)
        export_both(document, &load);
    spanvg_document_destroy(document);
    return 0;
}
