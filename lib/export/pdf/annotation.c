/* An annotation belongs to the page and not to a form, so links get a walk of their own. A link to
 * a fragment leads to the element of that id. */
#include "export/pdf/annotation.h"

#include "base/url.h"
#include "export/link.h"

#define POINT_DECIMALS 2

typedef struct LinkWriter {
    PdfExporter *pdf;
    unsigned page_id;
    ByteStream *entry;
    Map names; /* NamedNode, by id; filled when it is first needed */
} LinkWriter;

static const NamedNode *find_target(LinkWriter *writer, Slice fragment)
{
    Arena *const arena = &writer->pdf->exporter.arena;
    const Scene *const scene = writer->pdf->exporter.page->scene;
    for (size_t i = writer->names.count ? 0 : scene->name_count; i-- > 0;)
        map_put(&writer->names, arena, slice_of(scene->names[i].id), &scene->names[i]);
    char *const id = arena_alloc(arena, fragment.length, 1);
    return id && task_charge(arena->task, WORK_EXPORTED_BYTE, fragment.length)
               ? map_get(&writer->names, (Slice){id, url_unescape(fragment, id)})
               : NULL;
}

/* Appends where the link leads, or returns false if it is left out. */
static bool put_target(LinkWriter *writer, ByteStream *out, const char *url)
{
    const PdfExporter *const pdf = writer->pdf;
    const ExportPage *const page = pdf->exporter.page;
    if (link_is_external(out->task, url)) {
        stream_print(out, "/A<</S/URI/URI(");
        link_write(out, url, "&");
        stream_print(out, ")>>");
        return true;
    }
    const NamedNode *const target = url[0] == '#' && page->node == page->scene->root
                                        ? find_target(writer, slice_of(url + 1))
                                        : NULL;
    if (!target || rect_is_nothing(target->geometry))
        return false;
    const Matrix to_points = matrix_multiply(pdf->to_points, page->transform);
    const Rect box = matrix_apply_rect(&to_points, target->geometry);
    stream_print(out, "/Dest[%u 0 R/XYZ %.*f %.*f null]", writer->page_id, POINT_DECIMALS, box.x0,
                 POINT_DECIMALS, box.y1);
    return true;
}

static void write_link(void *context, const Semantics *semantics, const Matrix *transform,
                       Rect bounds)
{
    (void)transform;
    LinkWriter *const writer = context;
    PdfFile *const file = writer->pdf->file;
    if (!semantics->link)
        return;
    const Rect box = matrix_apply_rect(&writer->pdf->to_points, bounds);
    stream_print(&file->body, "<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect[%.*f %.*f %.*f %.*f]",
                 POINT_DECIMALS, box.x0, POINT_DECIMALS, box.y0, POINT_DECIMALS, box.x1,
                 POINT_DECIMALS, box.y1);
    if (!put_target(writer, &file->body, semantics->link) ||
        !task_charge(file->task, WORK_EXPORTED_BYTE, file->body.bytes.count)) {
        stream_reset(&file->body);
        return;
    }
    stream_print(&file->body, ">>");
    const unsigned id = pdf_new_id(file);
    pdf_write_object(file, id);
    stream_print(writer->entry, writer->entry->bytes.count ? " %u 0 R" : "/Annots[%u 0 R", id);
}

void pdf_write_links(PdfExporter *pdf, unsigned page_id, ByteStream *entry)
{
    const ExportPage *const page = pdf->exporter.page;
    LinkWriter writer = {pdf, page_id, .entry = entry};
    Rect visible = {0, 0, page->width, page->height};
    if (page->viewport)
        visible = rect_intersect(visible, matrix_apply_rect(&page->transform, *page->viewport));
    if (page->scene->has_links)
        scene_visit_semantics(pdf->exporter.task, page->node, &page->transform, visible, write_link,
                              &writer);
    if (entry->bytes.count)
        stream_print(entry, "]");
}
