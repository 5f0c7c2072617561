/* Layers, masks and shared nodes are all forms, and a pattern's tile is a tiling pattern. */
#include "export/pdf/writer.h"

#include "config.h"
#include "export/path.h"
#include "export/pdf/annotation.h"
#include "export/pdf/image.h"
#include "export/pdf/paint.h"
#include "export/pdf/shading.h"
#include "export/pdf/text.h"

/* A form takes about as many bytes as this many compressed points. */
#define POINTS_PER_FORM 64

static unsigned new_id(Exporter *exporter)
{
    return pdf_new_id(pdf_exporter(exporter)->file);
}

static void begin_definition(Exporter *exporter)
{
    content_begin(pdf_exporter(exporter));
}

/* If a tile's box equals its step, poppler repeats a bitmap of it, and crops that wrongly when it
 * is rotated. So the box of such a tile is a little wider. */
static void put_tile_entries(ByteStream *out, const Definition *tile)
{
    const double width = tile->area.x1, height = tile->area.y1;
    const double overlap = matrix_keeps_axes(&tile->placement) ? 0 : 1e-5 * width;
    stream_print(out, "/PatternType 1/PaintType 1/TilingType 2/BBox[0 0 %g %g]/XStep %g/YStep %g",
                 width + overlap, height, width, height);
    stream_print(out, "/Matrix[");
    stream_put_matrix(out, &tile->placement);
    stream_print(out, "]");
}

static void end_definition(Exporter *exporter)
{
    PdfExporter *const pdf = pdf_exporter(exporter);
    const Definition *const definition = &exporter->current;
    ByteStream *const body = &pdf->file->body;
    if (definition->kind == DEFINITION_TILE)
        put_tile_entries(body, definition);
    else if (definition->kind != DEFINITION_PAGE)
        pdf_put_form_entries(body, definition->area);
    if (definition->kind == DEFINITION_LAYER || definition->kind == DEFINITION_MASK)
        stream_print(body, ISOLATED_GROUP);
    if (definition->kind == DEFINITION_PAGE)
        pdf->page_content = definition->id;
    content_put_resources(pdf, definition->kind == DEFINITION_PAGE ? &pdf->page_resources : body);
    pdf_write_stream(pdf->file, definition->id, stream_view(&pdf->content));
}

static void draw_shared(Exporter *exporter, unsigned id, const Matrix *transform)
{
    content_set_opacity(pdf_exporter(exporter), 1);
    content_draw_object(pdf_exporter(exporter), id, transform);
}

static void draw_layer(Exporter *exporter, const ExportLayer *layer, unsigned id)
{
    static const char *const modes[] = {"Normal",    "Multiply",   "Screen",     "Overlay",
                                        "Darken",    "Lighten",    "ColorDodge", "ColorBurn",
                                        "HardLight", "SoftLight",  "Difference", "Exclusion",
                                        "Hue",       "Saturation", "Color",      "Luminosity"};
    PdfExporter *const pdf = pdf_exporter(exporter);
    pdf->has_transparency = true;
    if (layer->mask)
        content_set_opacity(pdf, 1);
    content_save(pdf);
    if (layer->mask)
        content_set_mask(pdf, layer->mask);
    if (layer->blend != SPANVG_BLEND_NORMAL && layer->blend < COUNT_OF(modes)) {
        stream_print(&pdf->file->body, "<</BM/%s>>", modes[layer->blend]);
        content_set_state(pdf);
    }
    content_set_opacity(pdf, layer->opacity);
    content_draw_object(pdf, id, NULL);
    content_restore(pdf);
}

static void open_clip(Exporter *exporter, const ClipPath *paths, size_t count)
{
    PdfExporter *const pdf = pdf_exporter(exporter);
    content_save(pdf);
    for (size_t i = 0; i < count; i++)
        path_write(exporter, &pdf->content, SYNTAX_PDF, paths[i].path, &paths[i].transform, 0);
    stream_print(&pdf->content, paths->fill_rule == SPANVG_FILL_EVENODD ? "W* n\n" : "W n\n");
}

static void close_clip(Exporter *exporter)
{
    content_restore(pdf_exporter(exporter));
}

static const ExportFormat pdf_format = {
    .min_saving = POINTS_PER_FORM,
    .new_id = new_id,
    .begin = begin_definition,
    .end = end_definition,
    .can_paint = shading_is_possible,
    .draw_path = pdf_draw_path,
    .draw_image = pdf_draw_image,
    .draw_shared = draw_shared,
    .draw_text = pdf_draw_text,
    .draw_layer = draw_layer,
    .open_clip = open_clip,
    .close = close_clip,
};

void pdf_writer_init(PdfWriter *writer, Task *task, const spanvg_pdf_output *output)
{
    *writer = (PdfWriter){.fonts.file = &writer->file};
    pdf_file_init(&writer->file, task, output);
    writer->page_tree = pdf_new_id(&writer->file);
}

void pdf_writer_free(PdfWriter *writer)
{
    pdf_fonts_free(&writer->fonts);
    ARRAY_FREE(writer->file.task, &writer->pages);
    pdf_file_free(&writer->file);
}

static void write_page_object(PdfWriter *writer, PdfExporter *pdf)
{
    const ExportPage *const page = pdf->exporter.page;
    PdfFile *const file = &writer->file;
    const unsigned id = pdf_new_id(file);
    pdf_write_links(pdf, id, &pdf->scratch);
    stream_print(&file->body, "<</Type/Page/Parent %u 0 R/MediaBox[0 0 %g %g]/Contents %u 0 R",
                 writer->page_tree, page->width, page->height, pdf->page_content);
    stream_put_slice(&file->body, stream_view(&pdf->page_resources));
    stream_put_slice(&file->body, stream_view(&pdf->scratch));
    /* Without a group, a reader may blend in the colour space of a printer. */
    if (pdf->has_transparency)
        stream_print(&file->body, ISOLATED_GROUP);
    stream_print(&file->body, ">>");
    pdf_write_object(file, id);
    (void)ARRAY_PUSH(file->task, &writer->pages, id);
}

void pdf_writer_add_page(PdfWriter *writer, const ExportPage *page)
{
    Task *const task = writer->file.task;
    if (writer->pages.count == 0 && page->scene->title)
        writer->title = arena_string(&writer->file.arena, slice_of(page->scene->title));
    PdfExporter pdf = {
        {task, &pdf_format, page, .decimals = export_decimals(page->width, page->height)},
        &writer->file,
        &writer->fonts,
        &writer->images,
        {1, 0, 0, -1, 0, page->height},
        .content.task = task,
        .scratch.task = task,
        .page_resources.task = task};
    export_page(&pdf.exporter);
    write_page_object(writer, &pdf);
    stream_free(&pdf.content);
    stream_free(&pdf.scratch);
    stream_free(&pdf.page_resources);
    ARRAY_FREE(task, &pdf.resources);
    ARRAY_FREE(task, &pdf.last_users);
    ARRAY_FREE(task, &pdf.saved);
    exporter_free(&pdf.exporter);
}

void pdf_writer_finish(PdfWriter *writer)
{
    PdfFile *const file = &writer->file;
    ByteStream *const body = &file->body;
    pdf_fonts_write(&writer->fonts);
    stream_print(body, "<</Type/Pages/Count %zu/Kids[", writer->pages.count);
    for (size_t i = 0; i < writer->pages.count; i++)
        stream_print(body, i ? " %u 0 R" : "%u 0 R", writer->pages.items[i]);
    stream_print(body, "]>>");
    pdf_write_object(file, writer->page_tree);
    stream_print(body, "<</Type/Catalog/Pages %u 0 R>>", writer->page_tree);
    const unsigned catalog = pdf_intern_object(file);
    stream_print(body, "<</Producer(spanvg " PACKAGE_VERSION ")");
    if (writer->title) {
        stream_print(body, "/Title");
        pdf_put_utf16(body, slice_of(writer->title), true);
    }
    stream_print(body, ">>");
    pdf_write_trailer(file, catalog, pdf_intern_object(file));
}
