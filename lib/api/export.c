/* The public functions that write a document as PDF or as plain SVG. */
#include "api/request.h"
#include "base/options.h"
#include "export/bitmap.h"
#include "export/pdf/writer.h"
#include "export/plain/writer.h"

#define FIRST_PDF_VERSION 14
#define LAST_PDF_VERSION 17

/* The newest that pdfTeX includes without a warning. */
#define DEFAULT_PDF_VERSION 15

struct spanvg_pdf {
    Task task; /* restarted by each call */
    PdfWriter writer;
    bool is_closed; /* by finishing, or by a failure */
};

static bool is_size(double value)
{
    return value >= 0 && isfinite(value);
}

/* Validates a request, and describes its page. Sizes of 0 are the document's times `unit`. */
static bool prepare_page(RenderRequest *request, double width, double height, double unit,
                         ExportPage *page)
{
    if (!request->document)
        return request_fail(request, "document");
    const Scene *const scene = &request->document->scene;
    if (width == 0 && height == 0) {
        width = scene->width * unit;
        height = scene->height * unit;
    }
    if (!(width > 0 && height > 0))
        return request_fail(request, "page size");
    if (fmax(width, height) > MAX_PAGE_SIDE || fmin(width, height) < MIN_PAGE_SIDE)
        return task_exceed(&request->task, SPANVG_LIMIT_FIXED, NOWHERE,
                           "a side of the page is outside the fixed limits of 0.001 and %d",
                           MAX_PAGE_SIDE);
    if (!request_prepare(request, width, height))
        return false;
    const spanvg_render_options *const options = &request->options;
    const RenderSettings *const settings = &request->settings;
    *page = (ExportPage){
        scene,
        request->node,
        matrix_multiply(matrix_translation(-options->left, -options->top), settings->transform),
        settings->viewport,
        width,
        height,
        options->background,
        .antialias = settings->antialias,
        .threads = settings->threads};
    return true;
}

spanvg_status spanvg_document_write_svg(const spanvg_document *document,
                                        const spanvg_svg_output *output,
                                        const spanvg_render_options *options, spanvg_error *error)
{
    RenderRequest request;
    request_begin(&request, document, options);
    spanvg_svg_output svg;
    OPTIONS_READ(&svg, output);
    ExportPage page;
    if (!svg.write || !is_size(svg.bitmap_dpi) || !is_size(svg.dpi_x) || !is_size(svg.dpi_y)) {
        request_fail(&request, "SVG output");
    } else if (prepare_page(&request, svg.width, svg.height, 1, &page)) {
        page.units_per_inch = svg.dpi_x > 0 ? svg.dpi_x : USUAL_DPI;
        page.bitmap_dpi = svg.bitmap_dpi;
        plain_svg_write(&request.task, &page, &svg);
    }
    return request_finish(&request, error);
}

spanvg_status spanvg_pdf_create(const spanvg_pdf_output *output, spanvg_pdf **pdf,
                                spanvg_error *error)
{
    Task task;
    task_init(&task, NULL);
    spanvg_pdf_output settings;
    OPTIONS_READ(&settings, output);
    if (!settings.version)
        settings.version = DEFAULT_PDF_VERSION;
    if (pdf)
        *pdf = NULL;
    if (!pdf || !settings.write || !is_size(settings.bitmap_dpi) ||
        settings.version < FIRST_PDF_VERSION || settings.version > LAST_PDF_VERSION) {
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid PDF output");
        return task_finish(&task, error);
    }
    spanvg_pdf *const made = memory_zeroed(&task, 1, sizeof *made);
    if (!made)
        return task_finish(&task, error);
    task_init(&made->task, NULL);
    pdf_writer_init(&made->writer, &made->task, &settings);
    const spanvg_status status = task_finish(&made->task, error);
    if (status == SPANVG_OK)
        *pdf = made;
    else
        spanvg_pdf_destroy(made);
    return status;
}

spanvg_status spanvg_pdf_add_page(spanvg_pdf *pdf, const spanvg_document *document, double width,
                                  double height, const spanvg_render_options *options,
                                  spanvg_error *error)
{
    RenderRequest request;
    request_begin(&request, document, options);
    ExportPage page;
    if (!pdf || pdf->is_closed)
        request_fail(&request, "PDF file: it is NULL, finished or incomplete");
    else
        prepare_page(&request, width, height, (double)POINTS_PER_INCH / USUAL_DPI, &page);
    if (!pdf || task_failed(&request.task))
        return request_finish(&request, error);
    task_restart(&pdf->task, request.options.monitor);
    pdf->task.document = document->footprint;
    page.units_per_inch = POINTS_PER_INCH;
    page.bitmap_dpi = pdf->writer.file.output.bitmap_dpi;
    pdf_writer_add_page(&pdf->writer, &page);
    request.task = pdf->task;
    const spanvg_status status = request_finish(&request, error);
    pdf->is_closed = status != SPANVG_OK;
    return status;
}

spanvg_status spanvg_pdf_finish(spanvg_pdf *pdf, const spanvg_monitor *monitor, spanvg_error *error)
{
    if (!pdf || pdf->is_closed || pdf->writer.pages.count == 0) {
        Task task;
        task_init(&task, NULL);
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE,
                  "invalid PDF file: it is NULL, empty, finished or incomplete");
        return task_finish(&task, error);
    }
    task_restart(&pdf->task, monitor);
    pdf_writer_finish(&pdf->writer);
    pdf->is_closed = true;
    return task_finish(&pdf->task, error);
}

void spanvg_pdf_destroy(spanvg_pdf *pdf)
{
    if (pdf)
        pdf_writer_free(&pdf->writer);
    memory_free(NULL, pdf);
}
