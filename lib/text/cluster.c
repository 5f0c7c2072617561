/* Groups shaped glyphs into clusters, scales and spaces them, and converts them to the line's
 * coordinates. */
#include "text/internal.h"

/* The size of synthetic small capitals, as in browsers. */
#define SMALL_CAPS_SCALE 0.7

/* Clusters come in order, so the span is found by advancing from the previous cluster's span. */
static Cluster begin_cluster(TextLayout *layout, size_t start, size_t end)
{
    LayoutScratch *const scratch = layout->scratch;
    while (scratch->span_end <= start)
        scratch->span_end += scratch->paragraph.spans[++scratch->span].length;
    return (Cluster){.first_char = (uint32_t)start,
                     .char_count = (uint32_t)(end - start),
                     .first_glyph = (uint32_t)layout->glyphs.count,
                     .span = (uint32_t)scratch->span,
                     .level = scratch->levels.items[start]};
}

bool clusters_add_blank(TextLayout *layout, size_t start, size_t count, double advance)
{
    Cluster cluster = begin_cluster(layout, start, start + count);
    cluster.advance = advance;
    return ARRAY_PUSH(layout->task, &layout->scratch->clusters, cluster);
}

static double run_size(const ShapingRun *run)
{
    const TextStyle *const style = run->style;
    const double adjustment =
        style->size_adjust > 0 ? style->size_adjust / font_metrics(run->font)->x_height : 1;
    return style->size * adjustment * (run->synthetic_small_caps ? SMALL_CAPS_SCALE : 1);
}

/* Letter spacing would break the joins of these scripts. */
static bool is_cursive(uint32_t script)
{
    return script == FONT_TAG('A', 'r', 'a', 'b') || script == FONT_TAG('S', 'y', 'r', 'c') ||
           script == FONT_TAG('N', 'k', 'o', 'o') || script == FONT_TAG('M', 'a', 'n', 'd') ||
           script == FONT_TAG('M', 'o', 'n', 'g') || script == FONT_TAG('P', 'h', 'a', 'g');
}

static bool is_word_separator(uint32_t c)
{
    return c == ' ' || c == 0xa0 || c == 0x1361 || c == 0x10100 || c == 0x10101 || c == 0x1039f ||
           c == 0x1091f;
}

static bool end_cluster(TextLayout *layout, const ShapingRun *run, Cluster *cluster)
{
    LayoutScratch *const scratch = layout->scratch;
    const TextStyle *const style = scratch->paragraph.spans[cluster->span].style;
    const uint32_t c = scratch->chars[cluster->first_char];
    if (style->letter_spacing != 0 && !is_cursive(unicode_script(c)))
        cluster->spacing = style->letter_spacing;
    cluster->advance += cluster->spacing + (is_word_separator(c) ? style->word_spacing : 0);
    cluster->upright = run->upright;
    return ARRAY_PUSH(layout->task, &scratch->clusters, *cluster);
}

static bool place_glyph(TextLayout *layout, const ShapingRun *run, Font *font,
                        const ShapedGlyph *glyph, Cluster *cluster)
{
    Point offset = point_scale(glyph->offset, cluster->size);
    if (run->upright) {
        const double central = font_metrics(font_list_primary(run->style->fonts))->central;
        offset = (Point){offset.y, central * run->style->size - offset.x};
    }
    offset.x += cluster->advance;
    cluster->advance += glyph->advance * cluster->size;
    cluster->glyph_count++;
    return ARRAY_PUSH(layout->task, &layout->glyphs, (PlacedGlyph){font, glyph->id, offset});
}

static bool shape(TextLayout *layout, const ShapingRun *run)
{
    layout->scratch->shaped.count = 0;
#if HAVE_HARFBUZZ
    if (font_shaper(run->font))
        return shape_with_harfbuzz(layout, run);
#endif
    return shape_without_harfbuzz(layout, run);
}

bool clusters_add_run(TextLayout *layout, const ShapingRun *run)
{
    if (!task_poll(layout->task) || !shape(layout, run))
        return false;
    const ShapedGlyph *const glyphs = layout->scratch->shaped.items;
    const size_t count = layout->scratch->shaped.count;
    const double size = run_size(run);
    for (size_t start = run->start, first = 0, next; start < run->end; first = next) {
        for (next = first; next < count && glyphs[next].first_char <= start;)
            next++;
        const size_t end = next < count ? glyphs[next].first_char : run->end;
        Cluster cluster = begin_cluster(layout, start, end);
        cluster.size = size;
        for (size_t i = first; i < next; i++)
            if (!place_glyph(layout, run, run->font, &glyphs[i], &cluster))
                return false;
        if (!end_cluster(layout, run, &cluster))
            return false;
        start = end;
    }
    return true;
}

bool clusters_kern_with_next(TextLayout *layout, const ShapingRun *run)
{
    LayoutScratch *const scratch = layout->scratch;
    Cluster *const last = &scratch->clusters.items[scratch->clusters.count - 1];
    ShapingRun pair = *run;
    pair.start = last->first_char;
    pair.end = run->end + 1;
    if (last->glyph_count != 1 || !shape(layout, &pair))
        return !task_failed(layout->task);
    /* A shaper may split the kerning between the two glyphs. */
    const ShapedGlyph *const glyphs = scratch->shaped.items;
    if (scratch->shaped.count == 2 && glyphs->id == layout->glyphs.items[last->first_glyph].id)
        for (size_t i = 0; i < 2; i++)
            last->advance +=
                (glyphs[i].advance - font_advance(run->font, glyphs[i].id)) * last->size;
    return true;
}

bool clusters_add_soft_hyphen(TextLayout *layout, const TextStyle *style, size_t index)
{
    Font *const font = font_list_primary(style->fonts);
    Cluster cluster = begin_cluster(layout, index, index + 1);
    cluster.size = style->size;
    return ARRAY_PUSH(layout->task, &layout->glyphs,
                      (PlacedGlyph){font, font_find_glyph(font, '-'), {0, 0}}) &&
           ARRAY_PUSH(layout->task, &layout->scratch->clusters, cluster);
}

bool clusters_add_choices(TextLayout *layout, const ShapingRun *run, const TextSpan *span)
{
    Cluster cluster = begin_cluster(layout, run->start, run->end);
    cluster.size = run->style->size;
    for (size_t i = 0; i < span->choice_count; i++) {
        const GlyphChoice *const choice = &span->choices[i];
        const ShapedGlyph glyph = shape_glyph(choice->font, choice->id, run->start, run->upright);
        if (!place_glyph(layout, run, choice->font, &glyph, &cluster))
            return false;
    }
    return end_cluster(layout, run, &cluster);
}
