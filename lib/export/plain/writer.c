/* Every element states all its own presentation attributes, and inherits none. No id, class or
 * markup of the input is copied: its title and its links are the only text that comes through. */
#include "export/plain/writer.h"

#include "export/bitmap.h"
#include "export/link.h"
#include "export/plain/image.h"
#include "export/plain/markup.h"
#include "export/plain/paint.h"

/* Simple readers stumble over `use`, so it is only for what would swell the file. */
#define MIN_SAVED_POINTS 20000

#define MILLIMETRES_PER_INCH 25.4

static unsigned new_id(Exporter *exporter)
{
    return ++plain_exporter(exporter)->last_id;
}

/* Ends a start tag. close_element() writes the end tag. */
static void open_element(PlainExporter *plain, const char *tag)
{
    stream_print(plain->out, ">\n");
    (void)ARRAY_PUSH(plain->exporter.task, &plain->open_tags, tag);
}

static void close_element(Exporter *exporter)
{
    PlainExporter *const plain = plain_exporter(exporter);
    if (plain->open_tags.count)
        stream_print(plain->out, "</%s>\n", plain->open_tags.items[--plain->open_tags.count]);
}

static void begin_definition(Exporter *exporter)
{
    PlainExporter *const plain = plain_exporter(exporter);
    const Definition *const definition = &exporter->current;
    const DefinitionKind kind = definition->kind;
    ByteStream *const out = plain->out =
        kind == DEFINITION_PAGE ? &plain->drawing : &plain->containers;
    if (kind == DEFINITION_PAGE)
        return;
    const char *const tag = kind == DEFINITION_MASK   ? "mask"
                            : kind == DEFINITION_TILE ? "pattern"
                                                      : "g";
    const Rect area = rect_is_nothing(definition->area) ? (Rect){0} : definition->area;
    stream_print(out, "<%s id=\"d%u\"", tag, definition->id);
    if (kind != DEFINITION_SHARED)
        stream_print(out,
                     " %sUnits=\"userSpaceOnUse\" x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\"",
                     tag, area.x0, area.y0, rect_width(area), rect_height(area));
    if (kind == DEFINITION_TILE)
        markup_put_transform(out, "patternTransform", &definition->placement);
    open_element(plain, tag);
}

static void draw_shared(Exporter *exporter, unsigned id, const Matrix *transform)
{
    ByteStream *const out = plain_exporter(exporter)->out;
    stream_print(out, "<use xlink:href=\"#d%u\"", id);
    markup_put_transform(out, "transform", transform);
    stream_print(out, "/>\n");
}

/* SVG 1.1 has no blend modes. A reader that ignores these of CSS still gets the paths. */
static void open_layer(Exporter *exporter, const ExportLayer *layer)
{
    static const char *const modes[] = {"normal",     "multiply",   "screen",      "overlay",
                                        "darken",     "lighten",    "color-dodge", "color-burn",
                                        "hard-light", "soft-light", "difference",  "exclusion",
                                        "hue",        "saturation", "color",       "luminosity"};
    PlainExporter *const plain = plain_exporter(exporter);
    stream_print(plain->out, "<g");
    markup_put_opacity(plain->out, "opacity", layer->opacity);
    if (layer->mask)
        stream_print(plain->out, " mask=\"url(#d%u)\"", layer->mask);
    if (layer->blend != SPANVG_BLEND_NORMAL && layer->blend < COUNT_OF(modes))
        stream_print(plain->out, " style=\"mix-blend-mode:%s\"", modes[layer->blend]);
    else if (!layer->mask && layer->opacity >= 1)
        stream_print(plain->out, " style=\"isolation:isolate\"");
    open_element(plain, "g");
}

static void open_clip(Exporter *exporter, const ClipPath *paths, size_t count)
{
    PlainExporter *const plain = plain_exporter(exporter);
    ByteStream *const out = &plain->scratch;
    stream_print(out, ">");
    for (size_t i = 0; i < count; i++) {
        stream_print(out, "<path");
        markup_put_path_data(plain, out, paths[i].path, &paths[i].transform, 0);
        stream_print(out,
                     paths[i].fill_rule == SPANVG_FILL_EVENODD ? " clip-rule=\"evenodd\"/>" : "/>");
    }
    stream_print(out, "</clipPath>\n");
    stream_print(plain->out, "<g clip-path=\"url(#d%u)\"", markup_intern(plain, "clipPath"));
    open_element(plain, "g");
}

static bool open_link(Exporter *exporter, const char *url)
{
    PlainExporter *const plain = plain_exporter(exporter);
    if (!link_is_external(exporter->task, url))
        return false;
    stream_print(plain->out, "<a xlink:href=\"");
    link_write(plain->out, url, "&amp;");
    stream_print(plain->out, "\"");
    open_element(plain, "a");
    return true;
}

static const ExportFormat plain_format = {
    .min_saving = MIN_SAVED_POINTS,
    .new_id = new_id,
    .begin = begin_definition,
    .end = close_element,
    .can_paint = plain_can_paint,
    .draw_path = plain_draw_path,
    .draw_image = plain_draw_image,
    .draw_shared = draw_shared,
    .open_layer = open_layer,
    .open_clip = open_clip,
    .open_link = open_link,
    .close = close_element,
};

static void put_side(ByteStream *out, const char *name, double pixels, double dpi, bool is_physical)
{
    if (is_physical)
        stream_print(out, " %s=\"%gmm\"", name,
                     pixels / (dpi > 0 ? dpi : USUAL_DPI) * MILLIMETRES_PER_INCH);
    else
        stream_print(out, " %s=\"%g\"", name, pixels);
}

static void put_root(ByteStream *out, const ExportPage *page, const spanvg_svg_output *output)
{
    const bool is_physical =
        output->dpi_x > 0 || output->dpi_y > 0 || page->scene->has_physical_size;
    stream_print(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                      "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                      "xmlns:xlink=\"http://www.w3.org/1999/xlink\" version=\"1.1\"");
    put_side(out, "width", page->width, output->dpi_x, is_physical);
    put_side(out, "height", page->height, output->dpi_y, is_physical);
    stream_print(out, " viewBox=\"0 0 %g %g\"%s>\n", page->width, page->height,
                 output->dpi_x != output->dpi_y ? " preserveAspectRatio=\"none\"" : "");
    if (page->scene->title) {
        stream_print(out, "<title>");
        markup_put_text(out, page->scene->title);
        stream_print(out, "</title>\n");
    }
}

void plain_svg_write(Task *task, const ExportPage *page, const spanvg_svg_output *output)
{
    const ByteStream empty = {.task = task};
    PlainExporter plain = {
        {task, &plain_format, page, .decimals = export_decimals(page->width, page->height)},
        empty,
        empty,
        empty,
        .scratch = empty};
    export_page(&plain.exporter);
    put_root(&plain.scratch, page, output);
    if (plain.leaves.bytes.count || plain.containers.bytes.count) {
        stream_print(&plain.scratch, "<defs>\n");
        stream_print(&plain.containers, "</defs>\n");
    }
    stream_print(&plain.drawing, "</svg>\n");
    ByteStream *const parts[] = {&plain.scratch, &plain.leaves, &plain.containers, &plain.drawing};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const Slice bytes = stream_view(parts[i]);
        if (bytes.length && !task_failed(task) &&
            !output->write(output->user, bytes.data, bytes.length))
            task_fail(task, SPANVG_ERROR_IO, NOWHERE, "could not write the SVG file");
        stream_free(parts[i]);
    }
    ARRAY_FREE(task, &plain.open_tags);
    exporter_free(&plain.exporter);
}
