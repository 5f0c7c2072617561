/* Gradients and patterns are both set as the colour, so fills and strokes take them alike. */
#include "export/pdf/paint.h"

#include "export/path.h"
#include "export/pdf/shading.h"

/* The opacity goes into the mask, since some readers would apply the current one both there and to
 * the paint. */
static void set_alpha_mask(PdfExporter *pdf, const PdfShading *shading, float opacity, Rect area)
{
    ByteStream *const body = &pdf->file->body;
    stream_put_matrix(&pdf->scratch, &shading->transform);
    stream_print(&pdf->scratch, opacity < 1 ? " cm/G gs/S sh" : " cm/S sh");
    pdf_put_form_entries(body, area);
    stream_print(body, "/Group<</S/Transparency/CS/DeviceGray>>/Resources<</Shading<</S %u 0 R>>",
                 shading->alphas);
    stream_print(body, opacity < 1 ? "/ExtGState<</G<</ca %g>>>>>>" : ">>", opacity);
    const unsigned form = pdf_intern_stream(pdf->file, stream_view(&pdf->scratch));
    stream_reset(&pdf->scratch);
    content_set_mask(pdf, form);
}

typedef enum PathOperation { PATH_FILL = 1, PATH_STROKE = 2, PATH_BOTH = 3 } PathOperation;

static void put_path(PdfExporter *pdf, ByteStream *out, const PaintedPath *path,
                     PathOperation operation)
{
    const bool is_even_odd = operation & PATH_FILL && path->fill_rule == SPANVG_FILL_EVENODD;
    path_write(&pdf->exporter, out, SYNTAX_PDF, path->path, &path->inner,
               operation & PATH_STROKE ? painted_path_width(path) : 0);
    stream_print(out, is_even_odd ? "%c*\n" : "%c\n", " fSB"[operation]);
}

/* Returns a form that paints the path in whatever colours and stroke it inherits. */
static unsigned shared_form(PdfExporter *pdf, const PaintedPath *path, PathOperation operation)
{
    /* Strokes whose reach is within a factor of two have the same box. */
    int exponent = 0;
    if (path->stroke && operation & PATH_STROKE)
        (void)frexp(fmax(stroke_reach(path->stroke) * path->scale, 1), &exponent);
    const uintptr_t key[] = {(uintptr_t)path->path, operation, path->fill_rule, (unsigned)exponent};
    const unsigned *const known = map_get(&pdf->shared_paths, MAP_KEY(key));
    if (known)
        return *known;
    const double reach = ldexp(1, exponent);
    put_path(pdf, &pdf->scratch, path, operation);
    pdf_put_form_entries(
        &pdf->file->body,
        rect_grow(matrix_apply_rect(&path->inner, path->path->bounds), reach, reach));
    stream_print(&pdf->file->body, "/Resources<<>>");
    const unsigned id = pdf_intern_stream(pdf->file, stream_view(&pdf->scratch));
    stream_reset(&pdf->scratch);
    Arena *const arena = &pdf->exporter.arena;
    map_put(&pdf->shared_paths, arena, MAP_KEY(key), ARENA_COPY(arena, &id, 1));
    return id;
}

/* Draws the path in the current colours. */
static void draw_outline(PdfExporter *pdf, const PaintedPath *path, PathOperation operation)
{
    const bool is_transformed = !matrix_is_identity(&path->outer);
    if (is_transformed) {
        content_save(pdf);
        content_transform(pdf, &path->outer);
    }
    if (path->is_shared)
        content_draw_object(pdf, shared_form(pdf, path, operation), NULL);
    else
        put_path(pdf, &pdf->content, path, operation);
    if (is_transformed)
        content_restore(pdf);
}

/* `space` maps the current coordinates to those that the pattern is placed in. */
static unsigned write_pattern(PdfFile *file, const PdfShading *shading, Matrix space)
{
    const Matrix placement = matrix_multiply(space, shading->transform);
    stream_print(&file->body, "<</PatternType 2/Shading %u 0 R/Matrix[", shading->colors);
    stream_put_matrix(&file->body, &placement);
    stream_print(&file->body, "]>>");
    return pdf_intern_object(file);
}

/* Returns a transparency group that paints the path with the shading. */
static unsigned shaded_group(PdfExporter *pdf, const PaintedPath *path, PathOperation operation,
                             const PdfShading *shading)
{
    ByteStream *const out = &pdf->scratch, *const body = &pdf->file->body;
    const unsigned pattern = write_pattern(pdf->file, shading, MATRIX_IDENTITY);
    stream_print(out, operation == PATH_STROKE ? "/Pattern CS/P SCN " : "/Pattern cs/P scn ");
    stream_put_matrix(out, &path->outer);
    stream_print(out, " cm ");
    put_path(pdf, out, path, operation);
    pdf_put_form_entries(body, path->area);
    stream_print(body, ISOLATED_GROUP "/Resources<</Pattern<</P %u 0 R>>>>", pattern);
    const unsigned id = pdf_intern_stream(pdf->file, stream_view(out));
    stream_reset(out);
    return id;
}

/* Readers draw a patch as small pieces that overlap, which would show if each were translucent. So
 * translucent patches are drawn opaquely in a group. */
static void shade_path(PdfExporter *pdf, const PaintedPath *path, PathOperation operation,
                       const PdfShading *shading, float opacity)
{
    opacity *= shading->opacity;
    const bool needs_group = shading->has_patches && (shading->alphas || opacity < 1);
    content_set_opacity(pdf, shading->alphas ? 1 : opacity);
    if (shading->alphas) {
        content_save(pdf);
        set_alpha_mask(pdf, shading, needs_group ? 1 : opacity, path->area);
    }
    if (needs_group) {
        content_set_opacity(pdf, opacity);
        content_draw_object(pdf, shaded_group(pdf, path, operation, shading), NULL);
    } else {
        content_set_pattern(pdf, write_pattern(pdf->file, shading, content_pattern_space(pdf)),
                            operation == PATH_STROKE);
        draw_outline(pdf, path, operation);
    }
    if (shading->alphas)
        content_restore(pdf);
}

/* Either fills or strokes. */
static void paint_path(PdfExporter *pdf, const PaintedPath *path, PathOperation operation)
{
    const bool is_stroke = operation == PATH_STROKE;
    const Paint paint = is_stroke ? path->line : path->fill;
    if (!paint.server) {
        content_set_opacity(pdf, paint.color.a);
        content_set_color(pdf, paint.color, is_stroke);
        draw_outline(pdf, path, operation);
        return;
    }
    const Matrix transform =
        matrix_multiply(matrix_multiply(path->outer, path->inner), paint.server->transform);
    PdfShading shading;
    if (paint.server->kind == SERVER_PATTERN) {
        const Matrix placement = matrix_multiply(content_pattern_space(pdf), transform);
        const unsigned tile = export_define_tile(&pdf->exporter, &paint.server->pattern, &transform,
                                                 &placement, paint.color.a);
        content_set_opacity(pdf, 1);
        content_set_pattern(pdf, tile, is_stroke);
        draw_outline(pdf, path, operation);
    } else if (shading_write(pdf, paint.server, &transform, path->area, &shading)) {
        shade_path(pdf, path, operation, &shading, paint.color.a);
    }
}

static bool is_opaque_color(Paint paint)
{
    return !paint.server && paint.color.a >= 1;
}

/* One operator that fills and strokes would knock the fill out from under a translucent stroke. */
void pdf_draw_path(Exporter *exporter, const PaintedPath *path)
{
    PdfExporter *const pdf = pdf_exporter(exporter);
    if (path->stroke)
        content_set_stroke(pdf, path);
    if (is_opaque_color(path->fill) && is_opaque_color(path->line)) {
        content_set_opacity(pdf, 1);
        content_set_color(pdf, path->fill.color, false);
        content_set_color(pdf, path->line.color, true);
        draw_outline(pdf, path, PATH_BOTH);
        return;
    }
    if (path->fill.color.a > 0)
        paint_path(pdf, path, PATH_FILL);
    if (path->line.color.a > 0)
        paint_path(pdf, path, PATH_STROKE);
}
