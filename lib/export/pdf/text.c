/* Glyphs that share a font, a size and a baseline are shown by one operator.
 *
 * Readers expect right-to-left text in visual order, and reverse it character by character. So its
 * clusters are shown from left to right, and the characters of each are listed backwards. Text that
 * is only there to be found is shown in a font whose glyphs are blank. */
#include "export/pdf/text.h"

#include "export/pdf/content.h"
#include "export/pdf/font.h"

/* In ems. */
#define BASELINE_TOLERANCE 1e-3
#define MAX_JUMP 30

typedef struct TextWriter {
    PdfExporter *pdf;
    const Matrix *transform;
    bool is_visible;
    unsigned dictionary; /* of the current font */
    double size;
    Matrix line, from_line; /* between the ems of the line's first glyph and the content */
    double pen;             /* along the line, in glyph units */
    bool has_line, in_array, in_string, in_span;
} TextWriter;

static PdfFont *find_font(PdfExporter *pdf, const FontRecord *record)
{
    PdfFont *const known = map_get(&pdf->seen_glyphs, MAP_KEY(record));
    return known ? known
                 : map_put(&pdf->seen_glyphs, &pdf->exporter.arena, MAP_KEY(record),
                           pdf_fonts_find(pdf->fonts, record));
}

static const PdfGlyph *encode(const TextWriter *writer, const GlyphRecord *record, Slice text)
{
    static const FontRecord blank_font = {"Invisible", .ascent = 0.8, .descent = 0.2};
    PdfExporter *const pdf = writer->pdf;
    const uint64_t key[] = {(uintptr_t)record, writer->is_visible,
                            hash_bytes(text.data, text.length)};
    const PdfGlyph *const known = map_get(&pdf->seen_glyphs, MAP_KEY(key));
    if (known)
        return known;
    const GlyphRecord blank = {&blank_font, .advance = record->advance};
    const GlyphRecord *const shown = writer->is_visible ? record : &blank;
    PdfFont *const font = find_font(pdf, shown->font);
    return map_put(&pdf->seen_glyphs, &pdf->exporter.arena, MAP_KEY(key),
                   font ? pdf_font_encode(pdf->fonts, font, shown, text) : NULL);
}

static void end_string(TextWriter *writer)
{
    if (writer->in_string)
        stream_print(&writer->pdf->content, ">");
    writer->in_string = false;
}

static void end_array(TextWriter *writer)
{
    end_string(writer);
    if (writer->in_array)
        stream_print(&writer->pdf->content, "]TJ\n");
    writer->in_array = false;
}

/* Returns whether a glyph lies on the current line, and if so sets how far along. */
static bool is_on_line(const TextWriter *writer, const Matrix *glyph, double *position)
{
    const Matrix *const line = &writer->line;
    if (!writer->has_line || glyph->a != line->a || glyph->b != line->b || glyph->c != line->c ||
        glyph->d != line->d)
        return false;
    const Point origin = matrix_apply(&writer->from_line, (Point){glyph->e, glyph->f});
    *position = origin.x * GLYPH_UNITS;
    return fabs(origin.y) < BASELINE_TOLERANCE &&
           fabs(*position - writer->pen) < MAX_JUMP * GLYPH_UNITS;
}

static void set_font(TextWriter *writer, unsigned dictionary, double size)
{
    if (dictionary == writer->dictionary && size == writer->size)
        return;
    end_array(writer);
    content_put_name(writer->pdf, RESOURCE_FONT, writer->dictionary = dictionary);
    stream_print(&writer->pdf->content, "%g Tf ", writer->size = size);
}

static bool start_line(TextWriter *writer, const Matrix *m, unsigned dictionary)
{
    const double size = hypot(m->c, m->d);
    writer->line = *m;
    writer->pen = 0;
    writer->has_line = matrix_invert(m, &writer->from_line);
    if (!writer->has_line)
        return false;
    end_array(writer);
    set_font(writer, dictionary, size);
    const double step = writer->pdf->exporter.precision;
    stream_put_matrix(&writer->pdf->content,
                      &(Matrix){m->a / size, m->b / size, -m->c / size, -m->d / size,
                                round(m->e / step) * step, round(m->f / step) * step});
    stream_print(&writer->pdf->content, " Tm");
    return true;
}

static void show_glyph(TextWriter *writer, const RunGlyph *placed, Slice text)
{
    ByteStream *const out = &writer->pdf->content;
    const PdfGlyph *const glyph = encode(writer, placed->record, text);
    const Matrix transform = matrix_multiply(*writer->transform, placed->transform);
    double position = 0;
    if (!glyph || !task_charge(out->task, WORK_EXPORTED_POINT, 1))
        return;
    if (!is_on_line(writer, &transform, &position)) {
        position = 0;
        if (!start_line(writer, &transform, glyph->dictionary))
            return;
    }
    set_font(writer, glyph->dictionary, writer->size);
    if (!writer->in_array)
        stream_print(out, "[");
    const double shift = round(writer->pen - position);
    /* An error of one unit is invisible, and correcting it would take bytes. */
    if (fabs(shift) > 1) {
        end_string(writer);
        stream_print(out, "%g", shift);
        writer->pen -= shift;
    }
    stream_print(out, writer->in_string ? "%02x" : "<%02x", glyph->code);
    writer->in_array = writer->in_string = true;
    writer->pen += glyph->width;
}

/* Returns a copy in `out` with the characters in the opposite order. */
static Slice reversed(ByteStream *out, Slice text)
{
    stream_reset(out);
    for (size_t end = text.length, start = end; end > 0; end = start) {
        while (--start > 0 && (text.data[start] & 0xc0) == 0x80)
            continue;
        stream_put(out, text.data + start, end - start);
    }
    return stream_view(out);
}

/* Says what the glyphs up to end_span() stand for. */
static void begin_span(TextWriter *writer, Slice text)
{
    end_array(writer);
    stream_print(&writer->pdf->content, "/Span<</ActualText");
    pdf_put_utf16(&writer->pdf->content, text, true);
    stream_print(&writer->pdf->content, ">>BDC ");
    writer->in_span = true;
}

static void end_span(TextWriter *writer)
{
    end_array(writer);
    stream_print(&writer->pdf->content, " EMC ");
    writer->in_span = false;
}

/* Readers find no words among glyphs that each have their own angle, as on a curve. */
static bool needs_span(const GlyphRun *run)
{
    bool turns = false;
    for (size_t i = 0; i < run->count; i++) {
        if (run->clusters[i].rtl)
            return false;
        const Matrix *const m = &run->clusters[i].glyphs->transform;
        const Matrix *const first = &run->clusters->glyphs->transform;
        turns |= fabs(m->a * first->b - m->b * first->a) > 1e-3 * (m->a * m->a + m->b * m->b);
    }
    return turns;
}

static void show_cluster(TextWriter *writer, const RunCluster *cluster)
{
    const Slice text =
        cluster->rtl ? reversed(&writer->pdf->scratch, cluster->text) : cluster->text;
    const bool has_span = cluster->glyph_count > 1 && !writer->in_span;
    if (has_span)
        begin_span(writer, text);
    /* For readers that ignore the span, the first glyph stands for all the text. */
    for (size_t i = 0; i < cluster->glyph_count; i++)
        show_glyph(writer, &cluster->glyphs[i], i == 0 ? text : slice_of(""));
    if (has_span)
        end_span(writer);
}

void pdf_draw_text(Exporter *exporter, const GlyphRun *run, const Matrix *transform,
                   bool is_visible)
{
    PdfExporter *const pdf = pdf_exporter(exporter);
    TextWriter writer = {pdf, transform, .is_visible = is_visible};
    if (is_visible)
        content_set_opacity(pdf, run->color.a);
    /* Blank glyphs need a colour too: given a pattern for them, poppler fills the page with it. */
    content_set_color(pdf, is_visible ? run->color : (Color){0}, false);
    stream_print(&pdf->content, "BT");
    if (needs_span(run)) {
        for (size_t i = 0; i < run->count; i++)
            stream_put_slice(&pdf->scratch, run->clusters[i].text);
        begin_span(&writer, stream_view(&pdf->scratch));
    }
    for (size_t first = 0, end = 1; first < run->count; first = end++) {
        while (end < run->count && run->clusters[first].rtl && run->clusters[end].rtl)
            end++;
        for (size_t i = end; i-- > first;)
            show_cluster(&writer, &run->clusters[i]);
    }
    if (writer.in_span)
        end_span(&writer);
    end_array(&writer);
    stream_print(&pdf->content, " ET\n");
    stream_reset(&pdf->scratch);
}
