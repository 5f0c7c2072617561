/* Fills lines greedily, as browsers do, then reorders and aligns each.
 *
 * A line ends at the last break that fits, so only the word that did not fit is read twice. Spaces
 * at the end of a wrapped line hang: they never make it too long, and are given no width. */
#include "text/internal.h"

/* A width that was measured from the same text must fit it again, despite rounding. */
#define WIDTH_SLACK 1e-9

static uint32_t first_char(const LayoutScratch *scratch, const Cluster *cluster)
{
    return scratch->paragraph.chars[cluster->first_char];
}

static bool is_space(const LayoutScratch *scratch, const Cluster *cluster)
{
    const uint32_t c = first_char(scratch, cluster);
    return c == ' ' || c == '\t' || c == 0x3000;
}

static bool can_hang(const LayoutScratch *scratch, const Cluster *cluster)
{
    const TextStyle *const style = scratch->paragraph.spans[cluster->span].style;
    return is_space(scratch, cluster) && !(style && style->keeps_spaces);
}

static TextWrap wrap_of(const LayoutScratch *scratch, const Cluster *cluster)
{
    const TextStyle *const style = scratch->paragraph.spans[cluster->span].style;
    return style ? style->wrap : WRAP_WORDS;
}

static bool may_break_after(const LayoutScratch *scratch, const Cluster *cluster)
{
    const TextWrap wrap = wrap_of(scratch, cluster);
    if (wrap == WRAP_NEVER)
        return false;
    return wrap == WRAP_ANYWHERE || (is_space(scratch, cluster) && !can_hang(scratch, cluster)) ||
           breaks_allow(scratch, scratch->paragraph.spans[cluster->span].style,
                        cluster->first_char + cluster->char_count - 1);
}

/* Returns the width that a soft hyphen gains when a wrapped line ends with it. */
static double hyphen_width(const TextLayout *layout, const Cluster *cluster)
{
    if (first_char(layout->scratch, cluster) != SOFT_HYPHEN || cluster->glyph_count ||
        !(cluster->size > 0))
        return 0;
    const PlacedGlyph *const hyphen = &layout->glyphs.items[cluster->first_glyph];
    return hyphen->id ? font_advance(hyphen->font, hyphen->id) * cluster->size : 0;
}

/* Makes a tab at `position` in its line reach the next stop that is half a space away or more. */
static void set_tab_advance(const LayoutScratch *scratch, Cluster *tab, double position)
{
    const TextStyle *const style = scratch->paragraph.spans[tab->span].style;
    if (!style || !style->has_tab_stops)
        return;
    Font *const font = font_list_primary(style->fonts);
    const double least = font_advance(font, font_find_glyph(font, ' ')) * style->size / 2;
    const double interval = style->tab_interval;
    tab->advance =
        interval > 0 ? (floor((position + least) / interval) + 1) * interval - position : 0;
}

/* Returns the end of the line that starts at cluster `start`, or 0 if the task fails. */
static size_t find_line_end(TextLayout *layout, size_t start, double width)
{
    const LayoutScratch *const scratch = layout->scratch;
    Cluster *const clusters = scratch->clusters.items;
    size_t searched = start;
    double used = 0;
    for (size_t i = start; i < scratch->clusters.count; i++) {
        if (ends_line(first_char(scratch, &clusters[i])))
            return i + 1;
        if (first_char(scratch, &clusters[i]) == '\t')
            set_tab_advance(scratch, &clusters[i], used);
        used += clusters[i].advance;
        if (!(used > width) || i == start || clusters[i].advance == 0 ||
            can_hang(scratch, &clusters[i]))
            continue;
        if (!breaks_find(layout))
            return 0;
        double kept = used;
        size_t overlong = 0;
        for (size_t end = i; end > searched; end--) {
            kept -= clusters[end].advance;
            if (!may_break_after(scratch, &clusters[end - 1]))
                continue;
            const double hyphen = hyphen_width(layout, &clusters[end - 1]);
            if (hyphen == 0 || kept + hyphen <= width)
                return end;
            overlong = end;
        }
        if (overlong)
            return overlong;
        const TextWrap wrap = wrap_of(scratch, &clusters[i]);
        if (wrap == WRAP_LONG_WORDS || (wrap == WRAP_OVERFLOWING_WORDS && width > WIDTH_SLACK))
            return i;
        searched = i;
    }
    return scratch->clusters.count;
}

/* Rule L1 of the bidirectional algorithm resets trailing spaces to the paragraph's level. */
static void hang_spaces(const TextLayout *layout, Cluster *clusters, size_t count)
{
    while (count > 0 && can_hang(layout->scratch, &clusters[count - 1])) {
        Cluster *const space = &clusters[--count];
        space->level = layout->rtl;
        space->advance = space->spacing = 0;
    }
}

static void show_hyphen(const TextLayout *layout, Cluster *last)
{
    const double width = hyphen_width(layout, last);
    if (width > 0) {
        last->advance = width;
        last->glyph_count = 1;
    }
}

static bool add_line(TextLayout *layout, size_t start, size_t end)
{
    const LayoutScratch *const scratch = layout->scratch;
    Cluster *const clusters = layout->clusters.items + start;
    TextLine line = {.first_cluster = start,
                     .cluster_count = end - start,
                     .above = scratch->paragraph.above,
                     .below = scratch->paragraph.below};
    memcpy(clusters, scratch->clusters.items + start, line.cluster_count * sizeof *clusters);
    if (end < scratch->clusters.count) {
        hang_spaces(layout, clusters, line.cluster_count);
        show_hyphen(layout, &clusters[line.cluster_count - 1]);
    }
    for (size_t i = 0; i < line.cluster_count; i++) {
        const TextSpan *const span = &scratch->paragraph.spans[clusters[i].span];
        line.width += clusters[i].advance;
        line.above = MAX(line.above, span->above);
        line.below = MAX(line.below, span->below);
    }
    bidi_reorder(clusters, line.cluster_count);
    line.baseline = layout->height + line.above;
    layout->height = line.baseline + line.below;
    layout->width = MAX(layout->width, line.width);
    return ARRAY_PUSH(layout->task, &layout->lines, line);
}

/* Widens the spaces of a wrapped line until it fills `width`. */
static void justify(TextLayout *layout, TextLine *line, double width)
{
    const LayoutScratch *const scratch = layout->scratch;
    const size_t end = line->first_cluster + line->cluster_count;
    if (end == scratch->clusters.count || line->width >= width ||
        ends_line(first_char(scratch, &scratch->clusters.items[end - 1])))
        return;
    Cluster *const clusters = layout->clusters.items;
    double spaces = 0;
    for (size_t i = line->first_cluster; i < end; i++)
        spaces += clusters[i].advance > 0 && is_space(scratch, &clusters[i]);
    if (spaces == 0)
        return;
    for (size_t i = line->first_cluster; i < end; i++)
        if (clusters[i].advance > 0 && is_space(scratch, &clusters[i]))
            clusters[i].advance += (width - line->width) / spaces;
    line->width = width;
    layout->width = MAX(layout->width, width);
}

/* A line that is too long overflows at its end, whatever the alignment. */
static void align_line(TextLayout *layout, TextLine *line, double width, TextAlign align)
{
    static const double spare_fractions[][2] = {
        [ALIGN_START] = {0, 1}, [ALIGN_END] = {1, 0},        [ALIGN_LEFT] = {0, 0},
        [ALIGN_RIGHT] = {1, 1}, [ALIGN_CENTER] = {0.5, 0.5}, [ALIGN_JUSTIFY] = {0, 1},
    };
    if (align == ALIGN_JUSTIFY)
        justify(layout, line, width);
    const double spare = width - line->width;
    double x = line->x = spare * spare_fractions[spare < 0 ? ALIGN_START : align][layout->rtl];
    Cluster *const clusters = layout->clusters.items + line->first_cluster;
    for (size_t i = 0; i < line->cluster_count; x += clusters[i++].advance)
        clusters[i].x = x;
}

bool layout_wrap(TextLayout *layout, double width, TextAlign align)
{
    const size_t count = layout->scratch->clusters.count;
    layout->clusters.count = layout->lines.count = 0;
    layout->width = layout->height = 0;
    if (!ARRAY_RESERVE(layout->task, &layout->clusters, count))
        return false;
    for (size_t start = 0, end; start < count; start = end) {
        end = find_line_end(layout, start, width + (fabs(width) + 1) * WIDTH_SLACK);
        if (!end || !add_line(layout, start, end))
            return false;
    }
    layout->clusters.count = count;
    const double measure = isfinite(width) ? width : layout->width;
    for (size_t i = 0; i < layout->lines.count; i++)
        align_line(layout, &layout->lines.items[i], measure, align);
    return task_poll(layout->task);
}
