/* Splits a paragraph into runs that have one style, font, script, level and orientation.
 *
 * Adjacent spans with the same shaping properties are merged, and read one grapheme cluster at a
 * time; a run is shaped as soon as a cluster does not fit it. Characters without a script join any
 * run. */
#include "text/internal.h"

#define TAB_SPACES 8

/* Runs are split after a space once they are this long, and anywhere at twice this, which keeps a
 * shaper's work between two checks for cancellation small. */
#define LONG_RUN 2048

static bool have_same_shaping(const TextStyle *a, const TextStyle *b)
{
    if (a == b)
        return true;
    if (a->feature_count != b->feature_count)
        return false;
    for (size_t i = 0; i < a->feature_count && a->features != b->features; i++)
        if (a->features[i].tag != b->features[i].tag ||
            a->features[i].value != b->features[i].value)
            return false;
    return a->fonts == b->fonts && a->size == b->size && a->size_adjust == b->size_adjust &&
           style_has_ligatures(a) == style_has_ligatures(b) && a->no_kerning == b->no_kerning &&
           a->small_caps == b->small_caps && a->orientation == b->orientation;
}

/* Control characters affect layout but are not passed to the shaper. */
static bool is_control(uint32_t c)
{
    static const UnicodeRange controls[] = {
        {0x7f, 0x9f},     {0xad, 0xad},     {0x61c, 0x61c},   {0x200b, 0x200b},
        {0x200e, 0x200f}, {0x2028, 0x202e}, {0x2060, 0x206f}, {0xfeff, 0xfeff},
    };
    return c < ' ' || (c >= 0x7f && unicode_ranges_have(controls, COUNT_OF(controls), c));
}

static double control_advance(const TextStyle *style, uint32_t c)
{
    if (c != '\t')
        return 0;
    Font *const font = font_list_primary(style->fonts);
    const double space = font_advance(font, font_find_glyph(font, ' ')) * style->size;
    return TAB_SPACES * (space + style->letter_spacing + style->word_spacing);
}

static bool is_upright(const Paragraph *paragraph, const TextStyle *style, uint32_t c)
{
    return paragraph->vertical && style->orientation != ORIENTATION_SIDEWAYS &&
           (style->orientation == ORIENTATION_UPRIGHT || unicode_is_upright(c));
}

/* Changes a lower-case letter to its capital, in a copy of the text. */
static bool capitalize(TextLayout *layout, size_t index)
{
    LayoutScratch *const scratch = layout->scratch;
    const size_t count = scratch->paragraph.char_count;
    if (scratch->chars == scratch->paragraph.chars) {
        if (!ARRAY_RESERVE(layout->task, &scratch->capitals, count))
            return false;
        scratch->chars = memcpy(scratch->capitals.items, scratch->chars, count * sizeof(uint32_t));
    }
    scratch->capitals.items[index] = unicode_upper(scratch->chars[index]);
    return true;
}

/* Returns the length of the primary font's ligature at `start` if it is a PathFont, or else 0. The
 * font may lack the individual characters, so they must bypass fallback. */
static size_t ligature_length(const LayoutScratch *scratch, const TextStyle *style, size_t start,
                              size_t end)
{
    Font *const font = font_list_primary(style->fonts);
    const PathFont *const paths = font_paths(font);
    if (!paths || style->small_caps || !style_has_ligatures(style))
        return 0;
    const GlyphRequest request = glyph_request(scratch, style, start, end);
    const uint32_t id = font_choose_path_glyph(font, &request);
    return id && paths->glyphs[id].char_count > 1 ? paths->glyphs[id].char_count : 0;
}

/* Sets `run` to the single cluster at `start`. */
static bool read_cluster(TextLayout *layout, const TextStyle *style, size_t start, size_t end,
                         ShapingRun *run)
{
    const LayoutScratch *const scratch = layout->scratch;
    const uint32_t *const chars = scratch->paragraph.chars + start;
    const size_t joined = ligature_length(scratch, style, start, end);
    const size_t length = joined ? joined : unicode_cluster_length(chars, end - start);
    *run = (ShapingRun){.start = start,
                        .end = start + length,
                        .style = style,
                        .font = joined ? font_list_primary(style->fonts)
                                       : font_list_cover(style->fonts, chars, length),
                        .script = unicode_script(*chars),
                        .level = scratch->levels.items[start],
                        .upright = is_upright(&scratch->paragraph, style, *chars)};
    if (!run->font)
        return false;
    run->synthetic_small_caps =
        style->small_caps && !font_has_small_caps(run->font) && unicode_upper(*chars) != *chars;
    return !run->synthetic_small_caps || capitalize(layout, start);
}

static bool can_extend(const ShapingRun *run, const ShapingRun *next, const uint32_t *chars)
{
    const size_t length = run->end - run->start;
    return run->font == next->font && run->level == next->level && run->upright == next->upright &&
           run->synthetic_small_caps == next->synthetic_small_caps &&
           (run->script == next->script || !run->script || !next->script) &&
           (length < LONG_RUN || (length < 2 * (size_t)LONG_RUN && chars[run->end - 1] != ' '));
}

static bool flush(TextLayout *layout, ShapingRun *run)
{
    const bool added = !run->font || clusters_add_run(layout, run);
    run->font = NULL;
    return added;
}

static bool add_control(TextLayout *layout, const TextStyle *style, size_t index)
{
    const uint32_t c = layout->scratch->paragraph.chars[index];
    return c == SOFT_HYPHEN ? clusters_add_soft_hyphen(layout, style, index)
                            : clusters_add_blank(layout, index, 1, control_advance(style, c));
}

/* CSS asks that shaping be preserved where possible across a change of size or weight inside a
 * word. Kerning can be. */
static bool kerns_with_next(const LayoutScratch *scratch, const ShapingRun *run,
                            const TextStyle *next)
{
    if (!next || !run->font || run->level % 2 || run->upright || run->style->no_kerning ||
        next->no_kerning || next->small_caps)
        return false;
    const uint32_t *const after = scratch->chars + run->end;
    return unicode_script(after[-1]) && unicode_script(after[-1]) == unicode_script(*after) &&
           scratch->levels.items[run->end] == run->level &&
           fonts_share_family(run->font, font_list_primary(next->fonts));
}

/* `following` is the style of any text that comes next. */
static bool add_text(TextLayout *layout, const TextStyle *style, size_t start, size_t end,
                     const TextStyle *following)
{
    const uint32_t *const chars = layout->scratch->paragraph.chars;
    ShapingRun run = {0}, next;
    for (size_t i = start; i < end; i = next.end) {
        if (is_control(chars[i])) {
            if (!flush(layout, &run) || !add_control(layout, style, i))
                return false;
            next.end = i + 1;
        } else if (!read_cluster(layout, style, i, end, &next)) {
            return false;
        } else if (can_extend(&run, &next, chars)) {
            run.end = next.end;
            run.script = run.script ? run.script : next.script;
        } else {
            if (!flush(layout, &run))
                return false;
            run = next;
        }
    }
    if (kerns_with_next(layout->scratch, &run, following))
        return clusters_add_run(layout, &run) && clusters_kern_with_next(layout, &run);
    return flush(layout, &run);
}

static bool is_atomic(const TextSpan *span)
{
    return span->is_box || span->choice_count;
}

static bool add_atomic(TextLayout *layout, const TextSpan *span, size_t start)
{
    const Paragraph *const paragraph = &layout->scratch->paragraph;
    if (span->is_box)
        return clusters_add_blank(layout, start, span->length, span->box_width);
    const ShapingRun run = {.start = start,
                            .end = start + span->length,
                            .style = span->style,
                            .upright = is_upright(paragraph, span->style, paragraph->chars[start])};
    return clusters_add_choices(layout, &run, span);
}

static bool add_spans(TextLayout *layout, const TextSpan *spans, size_t count)
{
    for (size_t i = 0, start = 0, end; i < count; start = end) {
        const TextSpan *const first = &spans[i++];
        end = start + first->length;
        if (!first->length)
            continue;
        while (i < count && !is_atomic(first) &&
               (!spans[i].length ||
                (!is_atomic(&spans[i]) && have_same_shaping(first->style, spans[i].style))))
            end += spans[i++].length;
        const TextStyle *const following =
            i < count && !is_atomic(&spans[i]) ? spans[i].style : NULL;
        if (!(is_atomic(first) ? add_atomic(layout, first, start)
                               : add_text(layout, first->style, start, end, following)))
            return false;
    }
    return true;
}

bool layout_shape(TextLayout *layout, const Paragraph *paragraph)
{
    if (paragraph->char_count > INT32_MAX || paragraph->span_count > INT32_MAX)
        return task_exceed(layout->task, SPANVG_LIMIT_FIXED, NOWHERE,
                           "a paragraph is longer than the fixed limit of %d characters",
                           INT32_MAX);
    if (!layout->scratch &&
        !(layout->scratch = memory_zeroed(layout->task, 1, sizeof(LayoutScratch))))
        return false;
    LayoutScratch *const scratch = layout->scratch;
    scratch->paragraph = *paragraph;
    scratch->chars = paragraph->chars;
    scratch->span = scratch->breaks.count = scratch->clusters.count = layout->glyphs.count = 0;
    scratch->span_end = paragraph->span_count ? paragraph->spans[0].length : 0;
    return bidi_resolve(layout) && add_spans(layout, paragraph->spans, paragraph->span_count);
}

void layout_free(TextLayout *layout)
{
    Task *const task = layout->task;
    LayoutScratch *const scratch = layout->scratch;
    if (scratch) {
#if HAVE_HARFBUZZ
        hb_buffer_destroy(scratch->buffer);
#endif
        ARRAY_FREE(task, &scratch->capitals);
        ARRAY_FREE(task, &scratch->levels);
        ARRAY_FREE(task, &scratch->breaks);
        ARRAY_FREE(task, &scratch->shaped);
        ARRAY_FREE(task, &scratch->clusters);
        memory_free(task, scratch);
    }
    ARRAY_FREE(task, &layout->glyphs);
    ARRAY_FREE(task, &layout->clusters);
    ARRAY_FREE(task, &layout->lines);
    *layout = (TextLayout){.task = task};
}
