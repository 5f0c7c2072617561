#include "text/caption.h"

#include "base/utf8.h"

static bool decode(Arena *arena, Slice utf8, Paragraph *paragraph)
{
    uint32_t *const chars = arena_alloc(arena, utf8.length + 1, sizeof *chars);
    if (!chars)
        return false;
    for (const char *cursor = utf8.data, *end = cursor + utf8.length; cursor < end;) {
        const uint32_t c = utf8_decode(&cursor, end);
        if (c != '\r' || cursor == end || *cursor != '\n')
            chars[paragraph->char_count++] = c == '\r' ? '\n' : c;
    }
    paragraph->chars = chars;
    return true;
}

bool caption_set(Arena *scratch, const Caption *caption, Slice utf8, TextLayout *layout)
{
    const FontMetrics *const metrics = font_metrics(font_list_primary(caption->style.fonts));
    const double size = caption->style.size, height = (metrics->ascent + metrics->descent) * size;
    const double leading =
        caption->line_height > 0 ? caption->line_height - height : metrics->line_gap * size;
    Paragraph paragraph = {.span_count = 1,
                           .direction = caption->direction,
                           .above = metrics->ascent * size + leading / 2,
                           .below = metrics->descent * size + leading / 2};
    if (!decode(scratch, utf8, &paragraph))
        return false;
    const TextSpan span = {.length = paragraph.char_count,
                           .style = ARENA_COPY(scratch, &caption->style, 1),
                           .above = paragraph.above,
                           .below = paragraph.below};
    paragraph.spans = ARENA_COPY(scratch, &span, 1);
    return span.style && paragraph.spans && layout_shape(layout, &paragraph) &&
           layout_wrap(layout, caption->width, caption->align);
}

static bool visit_cluster(const TextLayout *layout, const Cluster *cluster, Point line_origin,
                          GlyphVisitor *visit, void *context)
{
    for (size_t i = 0; i < cluster->glyph_count; i++) {
        const PlacedGlyph *const glyph = &layout->glyphs.items[cluster->first_glyph + i];
        Matrix from_ems = cluster_glyph_matrix(cluster, glyph);
        from_ems.e += line_origin.x + cluster->x;
        from_ems.f += line_origin.y;
        if (!visit(context, glyph, &from_ems))
            return false;
    }
    return true;
}

bool caption_visit(const TextLayout *layout, size_t line_count, Point corner, GlyphVisitor *visit,
                   void *context)
{
    for (size_t i = 0; i < MIN(line_count, layout->lines.count); i++) {
        const TextLine *const line = &layout->lines.items[i];
        const Point origin = {corner.x, corner.y + line->baseline};
        for (size_t k = 0; k < line->cluster_count; k++)
            if (!visit_cluster(layout, &layout->clusters.items[line->first_cluster + k], origin,
                               visit, context))
                return false;
    }
    return true;
}

typedef struct GlyphCollector {
    GlyphBuilder *builder;
    Paint paint;
    ARRAY(const Node *) nodes;
} GlyphCollector;

static bool collect_glyph(void *context, const PlacedGlyph *glyph, const Matrix *from_ems)
{
    GlyphCollector *const collector = context;
    GlyphBuilder *const builder = collector->builder;
    const Node *const node =
        glyph_build(builder, glyph->font, glyph->id, from_ems, collector->paint, SHAPE_GLYPH);
    return ARRAY_PUSH(builder->arena->task, &collector->nodes, node) &&
           (collector->nodes.count % 256 || task_poll(builder->arena->task));
}

const Node *caption_build(GlyphBuilder *builder, const TextLayout *layout, size_t line_count,
                          Point corner, Color color)
{
    GlyphCollector collector = {builder, .paint = {.color = color}};
    const Node *const node =
        caption_visit(layout, line_count, corner, collect_glyph, &collector)
            ? scene_group(builder->arena, collector.nodes.items, collector.nodes.count, NULL, NULL)
            : NULL;
    ARRAY_FREE(builder->arena->task, &collector.nodes);
    return node;
}
