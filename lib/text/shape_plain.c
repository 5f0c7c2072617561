/* Shaping without HarfBuzz: a glyph for each character by the character map, or a PathFont's own
 * choice of ligatures and forms, and then kerning by pairs. */
#include "text/internal.h"

static uint32_t mirrored(uint32_t c)
{
    static const uint32_t pairs[] = {'(', ')', '<', '>', '[', ']', '{', '}', 0xab, 0xbb};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i] == c)
            return pairs[i ^ 1];
    return c;
}

ShapedGlyph shape_glyph(Font *font, uint32_t id, size_t first_char, bool upright)
{
    const PathFont *const paths = font_paths(font);
    const FontMetrics *const metrics = font_metrics(font);
    ShapedGlyph glyph = {id, (uint32_t)first_char, font_advance(font, id), {0, 0}};
    if (upright && paths) {
        const Point origin = paths->glyphs[id].vertical_origin;
        glyph.offset = (Point){-origin.x / paths->units_per_em, origin.y / paths->units_per_em};
        glyph.advance = paths->glyphs[id].vertical_advance / paths->units_per_em;
    } else if (upright) {
        glyph.offset = (Point){-glyph.advance / 2, metrics->ascent};
        glyph.advance = metrics->ascent + metrics->descent;
    }
    return glyph;
}

/* Returns the glyph at `index`, and sets `*used` to the number of characters that it covers. */
static uint32_t choose_glyph(const LayoutScratch *scratch, const ShapingRun *run, size_t index,
                             size_t *used)
{
    const uint32_t c = scratch->chars[index];
    const uint32_t mirror =
        run->level % 2 && mirrored(c) != c ? font_find_glyph(run->font, mirrored(c)) : 0;
    const PathFont *const paths = font_paths(run->font);
    *used = 1;
    if (mirror || !paths)
        return mirror ? mirror : font_find_glyph(run->font, c);
    const GlyphRequest request = glyph_request(scratch, run->style, index, run->end);
    const uint32_t id = font_choose_path_glyph(run->font, &request);
    *used = id ? paths->glyphs[id].char_count : 1;
    return id;
}

static void kern(const ShapingRun *run, ShapedGlyph *glyphs, size_t count)
{
    const size_t backwards = run->level % 2 && !run->upright;
    for (size_t i = 0; i + 1 < count; i++) {
        ShapedGlyph *const first = &glyphs[i + backwards];
        first->advance +=
            font_kerning(run->font, first->id, glyphs[i + 1 - backwards].id, run->upright);
    }
}

bool shape_without_harfbuzz(TextLayout *layout, const ShapingRun *run)
{
    LayoutScratch *const scratch = layout->scratch;
    size_t cluster = run->start, cluster_end = run->start;
    for (size_t i = run->start, used = 1; i < run->end; i += used) {
        if (i >= cluster_end) {
            cluster = i;
            cluster_end = i + unicode_cluster_length(scratch->chars + i, run->end - i);
        }
        const uint32_t id = choose_glyph(scratch, run, i, &used);
        if ((id || !unicode_is_ignorable(scratch->chars[i])) &&
            !ARRAY_PUSH(layout->task, &scratch->shaped,
                        shape_glyph(run->font, id, cluster, run->upright)))
            return false;
    }
    if (!run->style->no_kerning)
        kern(run, scratch->shaped.items, scratch->shaped.count);
    return !task_failed(layout->task);
}
