/* Shaping a run with HarfBuzz, which keeps its plans with the shared face. */
#include "text/internal.h"

/* HarfBuzz looks this far on each side of a run, to see how its ends join. */
#define CONTEXT_CHARS 5

typedef struct FeatureList {
    hb_feature_t items[MAX_FONT_SETTINGS + 8];
    unsigned count;
} FeatureList;

static void add_feature(FeatureList *features, uint32_t tag, uint32_t value)
{
    features->items[features->count++] =
        (hb_feature_t){tag, value, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
}

static void list_features(const ShapingRun *run, FeatureList *features)
{
    const TextStyle *const style = run->style;
    features->count = 0;
    if (style->no_kerning)
        add_feature(features, FONT_TAG('k', 'e', 'r', 'n'), 0);
    if (!style_has_ligatures(style)) {
        add_feature(features, FONT_TAG('l', 'i', 'g', 'a'), 0);
        add_feature(features, FONT_TAG('c', 'l', 'i', 'g'), 0);
    }
    if (style->small_caps && !run->synthetic_small_caps)
        add_feature(features, FONT_TAG('s', 'm', 'c', 'p'), 1);
    for (size_t i = 0; i < MIN(style->feature_count, MAX_FONT_SETTINGS); i++)
        add_feature(features, style->features[i].tag,
                    (uint32_t)CLAMP(style->features[i].value, 0, UINT16_MAX));
}

/* Returns the index of the character that the buffer counts its clusters from. */
static size_t fill_buffer(LayoutScratch *scratch, const ShapingRun *run, Slice language)
{
    hb_buffer_t *const buffer = scratch->buffer;
    const size_t first = run->start - MIN(run->start, CONTEXT_CHARS);
    const size_t end = MIN(run->end + CONTEXT_CHARS, scratch->paragraph.char_count);
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf32(buffer, scratch->chars + first, (int)(end - first),
                        (unsigned)(run->start - first), (int)(run->end - run->start));
    hb_buffer_set_direction(buffer, run->upright     ? HB_DIRECTION_TTB
                                    : run->level % 2 ? HB_DIRECTION_RTL
                                                     : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, run->script ? (hb_script_t)run->script : HB_SCRIPT_COMMON);
    if (language.length)
        hb_buffer_set_language(buffer,
                               hb_language_from_string(language.data, (int)language.length));
    return first;
}

/* Without vertical metrics HarfBuzz centres each glyph's ink, whereas CSS puts the vertical origin
 * of every glyph at the ascent. */
static void align_to_ascent(const ShapingRun *run, ShapedGlyph *glyphs, size_t count, double scale)
{
    for (size_t i = 0; i < count; i++) {
        hb_position_t x, y;
        hb_font_get_glyph_origin_for_direction(font_shaper(run->font), glyphs[i].id,
                                               HB_DIRECTION_TTB, &x, &y);
        glyphs[i].offset.y += font_metrics(run->font)->ascent - y * scale;
    }
}

static bool read_buffer(TextLayout *layout, const ShapingRun *run, size_t first)
{
    LayoutScratch *const scratch = layout->scratch;
    if (hb_buffer_get_direction(scratch->buffer) == HB_DIRECTION_RTL)
        hb_buffer_reverse_clusters(scratch->buffer);
    unsigned count;
    int em;
    const hb_glyph_info_t *const glyphs = hb_buffer_get_glyph_infos(scratch->buffer, &count);
    const hb_glyph_position_t *const positions =
        hb_buffer_get_glyph_positions(scratch->buffer, NULL);
    hb_font_get_scale(font_shaper(run->font), &em, NULL);
    if (!ARRAY_RESERVE(layout->task, &scratch->shaped, count))
        return false;
    const double scale = 1.0 / em;
    for (unsigned i = 0; i < count; i++)
        scratch->shaped.items[scratch->shaped.count++] = (ShapedGlyph){
            .id = glyphs[i].codepoint,
            .first_char = (uint32_t)first + glyphs[i].cluster,
            .advance =
                run->upright ? positions[i].y_advance * -scale : positions[i].x_advance * scale,
            .offset = {positions[i].x_offset * scale, positions[i].y_offset * -scale}};
    if (run->upright && !font_has_vertical_metrics(run->font))
        align_to_ascent(run, scratch->shaped.items, count, scale);
    return true;
}

bool shape_with_harfbuzz(TextLayout *layout, const ShapingRun *run)
{
    LayoutScratch *const scratch = layout->scratch;
    const TextStyle *const style = run->style;
    const Slice language = font_list_language(style->fonts);
    if (!font_charge_plan(run->font, language, style->features,
                          MIN(style->feature_count, MAX_FONT_SETTINGS)))
        return false;
    if (!scratch->buffer)
        scratch->buffer = hb_buffer_create();
    const size_t first = fill_buffer(scratch, run, language);
    if (!hb_buffer_allocation_successful(scratch->buffer))
        return task_out_of_memory(layout->task);
    FeatureList features;
    list_features(run, &features);
    if (hb_shape_full(font_shaper(run->font), scratch->buffer, features.items, features.count,
                      NULL) &&
        hb_buffer_allocation_successful(scratch->buffer))
        return read_buffer(layout, run, first);
    /* HarfBuzz also fails on substitution tables that multiply glyphs without bound. */
    task_warn(layout->task, NOWHERE,
              "some text could not be shaped, so it is set letter by letter");
    return shape_without_harfbuzz(layout, run);
}
