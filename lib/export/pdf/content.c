#include "export/pdf/content.h"

#include "export/color.h"
#include "export/path.h"

#define OPACITY_DECIMALS 3
#define WIDTH_EXTRA_DECIMALS 2

/* Readers differ on whether they round a channel or cut it off, so it is written a little above
 * its level. */
#define CHANNEL_DECIMALS 3
#define CHANNEL_BIAS 0.0005

void content_begin(PdfExporter *pdf)
{
    static const GraphicsState initial = {1, {0, 0}, 1, 10, 0, 0, false};
    static const GraphicsState inherited = {1, {-1, -1}, -1, -1, -1, -1, -1};
    const bool is_page = pdf->exporter.current.kind == DEFINITION_PAGE;
    stream_reset(&pdf->content);
    pdf->resources.count = pdf->saved.count = 0;
    pdf->state = is_page ? initial : inherited;
    if (is_page)
        content_transform(pdf, &pdf->to_points);
}

void content_put_resources(const PdfExporter *pdf, ByteStream *out)
{
    static const struct {
        ResourceKind kind;
        const char *key;
    } kinds[] = {{RESOURCE_STATE, "ExtGState"},
                 {RESOURCE_FONT, "Font"},
                 {RESOURCE_PATTERN, "Pattern"},
                 {RESOURCE_XOBJECT, "XObject"}};
    stream_print(out, "/Resources<<");
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        size_t count = 0;
        for (size_t i = 0; i < pdf->resources.count; i++) {
            const PdfResource resource = pdf->resources.items[i];
            if (resource.kind != kinds[k].kind)
                continue;
            if (count++ == 0)
                stream_print(out, "/%s<<", kinds[k].key);
            stream_print(out, "/%c%u %u 0 R", resource.kind, resource.id, resource.id);
        }
        if (count)
            stream_print(out, ">>");
    }
    stream_print(out, ">>");
}

void content_put_name(PdfExporter *pdf, ResourceKind kind, unsigned id)
{
    Task *const task = pdf->exporter.task;
    while (pdf->last_users.count <= id)
        if (!ARRAY_PUSH(task, &pdf->last_users, 0))
            return;
    if (pdf->last_users.items[id] != pdf->exporter.current.id)
        (void)ARRAY_PUSH(task, &pdf->resources, (PdfResource){kind, id});
    pdf->last_users.items[id] = pdf->exporter.current.id;
    stream_print(&pdf->content, "/%c%u ", kind, id);
}

void content_save(PdfExporter *pdf)
{
    if (ARRAY_PUSH(pdf->exporter.task, &pdf->saved, pdf->state))
        stream_print(&pdf->content, "q ");
}

void content_restore(PdfExporter *pdf)
{
    if (pdf->saved.count)
        pdf->state = pdf->saved.items[--pdf->saved.count];
    stream_print(&pdf->content, "Q\n");
}

void content_transform(PdfExporter *pdf, const Matrix *transform)
{
    stream_put_matrix(&pdf->content, transform);
    stream_print(&pdf->content, " cm ");
}

void content_set_state(PdfExporter *pdf)
{
    content_put_name(pdf, RESOURCE_STATE, pdf_intern_object(pdf->file));
    stream_print(&pdf->content, "gs ");
    pdf->has_transparency = true;
}

void content_set_opacity(PdfExporter *pdf, float opacity)
{
    opacity = CLAMP(opacity, 0.0f, 1.0f);
    if (opacity == pdf->state.opacity)
        return;
    pdf->state.opacity = opacity;
    stream_print(&pdf->file->body, "<</ca %.*f/CA %.*f>>", OPACITY_DECIMALS, opacity,
                 OPACITY_DECIMALS, opacity);
    content_set_state(pdf);
}

void content_set_mask(PdfExporter *pdf, unsigned form)
{
    stream_print(&pdf->file->body, "<</SMask<</S/Luminosity/G %u 0 R>>>>", form);
    content_set_state(pdf);
}

void content_set_color(PdfExporter *pdf, Color color, bool for_stroke)
{
    color = export_color(pdf->exporter.current.colors, color);
    const uint8_t levels[] = {unit_to_level(color.r, 255), unit_to_level(color.g, 255),
                              unit_to_level(color.b, 255)};
    const int32_t packed = levels[0] << 16 | levels[1] << 8 | levels[2];
    if (packed == pdf->state.colors[for_stroke])
        return;
    pdf->state.colors[for_stroke] = packed;
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        stream_print(&pdf->content, "%.*f ", CHANNEL_DECIMALS,
                     levels[i] / 255.0 + (levels[i] % 51 ? CHANNEL_BIAS : 0));
    stream_print(&pdf->content, for_stroke ? "RG " : "rg ");
}

void content_set_pattern(PdfExporter *pdf, unsigned pattern, bool for_stroke)
{
    pdf->state.colors[for_stroke] = -1;
    stream_print(&pdf->content, for_stroke ? "/Pattern CS" : "/Pattern cs");
    content_put_name(pdf, RESOURCE_PATTERN, pattern);
    stream_print(&pdf->content, for_stroke ? "SCN " : "scn ");
}

static void set_dashes(PdfExporter *pdf, const PaintedPath *path)
{
    const Stroke *const stroke = path->stroke;
    if (!stroke->dash_count && !pdf->state.has_dashes)
        return;
    if (!task_charge(pdf->exporter.task, WORK_EXPORTED_POINT, stroke->dash_count))
        return;
    pdf->state.has_dashes = stroke->dash_count > 0;
    stream_print(&pdf->content, "[");
    /* Readers take a phase modulo the list's sum, which is half the period of an odd list. */
    const size_t count = stroke->dash_count * (stroke->dash_count % 2 ? 2 : 1);
    for (size_t i = 0; i < count; i++)
        stream_print(&pdf->content, i ? " %g" : "%g",
                     stroke->dashes[i % stroke->dash_count] * path->scale);
    stream_print(&pdf->content, "]%g d ", painted_path_dash_phase(path));
}

void content_set_stroke(PdfExporter *pdf, const PaintedPath *path)
{
    static const int joins[] = {[SPANVG_JOIN_ROUND] = 1, [SPANVG_JOIN_BEVEL] = 2};
    const Stroke *const stroke = path->stroke;
    GraphicsState *const state = &pdf->state;
    const double width = path->is_hairline ? 0 : painted_path_width(path);
    if (width != state->line_width)
        stream_print(&pdf->content, "%.*f w ", pdf->exporter.decimals + WIDTH_EXTRA_DECIMALS,
                     state->line_width = width);
    if ((int)stroke->cap != state->cap)
        stream_print(&pdf->content, "%u J ", (unsigned)(state->cap = (int)stroke->cap));
    if (joins[stroke->join] != state->join)
        stream_print(&pdf->content, "%u j ", (unsigned)(state->join = joins[stroke->join]));
    if (state->join == 0 && stroke->miter_limit != state->miter_limit)
        stream_print(&pdf->content, "%g M ", fmax(state->miter_limit = stroke->miter_limit, 1));
    set_dashes(pdf, path);
}

void content_draw_object(PdfExporter *pdf, unsigned id, const Matrix *transform)
{
    if (transform) {
        content_save(pdf);
        content_transform(pdf, transform);
    }
    content_put_name(pdf, RESOURCE_XOBJECT, id);
    stream_print(&pdf->content, "Do ");
    if (transform)
        content_restore(pdf);
}

void pdf_put_form_entries(ByteStream *out, Rect area)
{
    /* A reader clips to the box, and may draw a thin line wider than it is. */
    const double margin = 2;
    area = rect_is_nothing(area) ? (Rect){0} : rect_grow(area, margin, margin);
    stream_print(out, "/Subtype/Form/BBox[%.*f %.*f %.*f %.*f]", 0, area.x0, 0, area.y0, 0, area.x1,
                 0, area.y1);
}
