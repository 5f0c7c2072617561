#include "svg/text/resolved_font.h"

#include "svg/document/fonts.h"

typedef struct ResolvedFontCache {
    Map resolved_fonts;
    Map languages; /* by element: the language that its children inherit */
} ResolvedFontCache;

/* A cached xml_language(), so that each of many spans does not climb the whole tree. */
static Slice language_of(Builder *builder, const XmlNode *element)
{
    if (!element->parent || xml_attribute(element, ATTR_XML_LANG).data ||
        xml_attribute(element, ATTR_LANG).data)
        return xml_language(element);
    Map *const known = &builder->caches.resolved_fonts->languages;
    const Slice *const cached = map_get(known, MAP_KEY(element->parent));
    if (cached)
        return *cached;
    const Slice language = language_of(builder, element->parent);
    map_put(known, &builder->scratch, MAP_KEY(element->parent),
            ARENA_COPY(&builder->scratch, &language, 1));
    return language;
}

static TextOrientation orientation_of(const FlowStyle *flow)
{
    if (flow->orientation == CSS_ORIENTATION_UPRIGHT || flow->glyph_orientation_vertical == 0)
        return ORIENTATION_UPRIGHT;
    if (flow->orientation == CSS_ORIENTATION_SIDEWAYS || flow->glyph_orientation_vertical >= 90)
        return ORIENTATION_SIDEWAYS;
    return ORIENTATION_MIXED;
}

static TextWrap wrap_of(const FlowStyle *flow, bool is_html)
{
    /* Inkscape marks all its wrapped text `pre`, and breaks words that fit no line. */
    if (flow->white_space == CSS_WHITE_SPACE_NOWRAP ||
        (is_html && flow->white_space == CSS_WHITE_SPACE_PRE))
        return WRAP_NEVER;
    if (flow->word_break == CSS_BREAK_ALL)
        return WRAP_ANYWHERE;
    if (!is_html || flow->word_break == CSS_BREAK_WORD || flow->overflow_wrap == CSS_WRAP_ANYWHERE)
        return WRAP_LONG_WORDS;
    return flow->overflow_wrap == CSS_WRAP_BREAK_WORD ? WRAP_OVERFLOWING_WORDS : WRAP_WORDS;
}

static TextStyle text_style(Builder *builder, const XmlNode *element, const Style *style)
{
    const FontStyle *const font = style->font;
    const FlowStyle *const flow = style->text;
    const CssSettings lists[] = {font->ligatures, font->numeric, font->east_asian, font->position,
                                 font->features};
    FontSetting features[MAX_FONT_SETTINGS];
    const size_t feature_count = font_settings_join(lists, COUNT_OF(lists), features);
    return (TextStyle){.size = font->size,
                       .size_adjust = font->size_adjust,
                       .letter_spacing = length_resolve(flow->letter_spacing, font->size) +
                                         length_resolve(flow->kerning, font->size),
                       .word_spacing = length_resolve(flow->word_spacing, font->size),
                       .no_kerning =
                           font->kerning == CSS_KERNING_NONE || !length_is_auto(flow->kerning),
                       .small_caps = font_style_is_small_caps(font),
                       .keeps_spaces = flow->white_space == CSS_WHITE_SPACE_BREAK_SPACES,
                       .keeps_words = flow->word_break == CSS_BREAK_KEEP_ALL,
                       .breaks_as_browsers = tag_is_html(element->tag),
                       .has_tab_stops = tag_is_html(element->tag),
                       .orientation = orientation_of(flow),
                       .wrap = wrap_of(flow, tag_is_html(element->tag)),
                       .features = ARENA_COPY(&builder->scratch, features, feature_count),
                       .feature_count = feature_count};
}

static FontMetrics scale_metrics(const FontMetrics *ems, double size)
{
    union {
        FontMetrics metrics;
        double lengths[sizeof(FontMetrics) / sizeof(double)];
    } scaled = {*ems};
    for (size_t i = 0; i < COUNT_OF(scaled.lengths); i++)
        scaled.lengths[i] *= size;
    return scaled.metrics;
}

NOINLINE static ResolvedFont *resolved_font_create(Builder *builder, const XmlNode *element,
                                                   const Style *style)
{
    TextStyle text = text_style(builder, element, style);
    text.fonts = document_select_fonts(builder->document, element, style->font,
                                       language_of(builder, element));
    Font *const primary = text.fonts ? font_list_primary(text.fonts) : NULL;
    if (!primary || !text.features)
        return NULL;
    if (text.has_tab_stops)
        text.tab_interval =
            length_resolve(style->text->tab_size,
                           font_advance(primary, font_find_glyph(primary, ' ')) * text.size +
                               text.letter_spacing + text.word_spacing);
    const FontMetrics *const ems = font_metrics(primary);
    const double adjustment = text.size_adjust > 0 ? text.size_adjust / ems->x_height : 1;
    ResolvedFont font = {text, text, scale_metrics(ems, text.size * adjustment),
                         font_paths(primary) != NULL};
    font.without_ligatures.no_ligatures = !font.is_svg_font;
    return ARENA_COPY(&builder->scratch, &font, 1);
}

const ResolvedFont *resolved_font_get(Builder *builder, const XmlNode *element, const Style *style)
{
    ResolvedFontCache *const cache = BUILDER_CACHE(builder, resolved_fonts);
    if (!cache)
        return NULL;
    Map *const known = &cache->resolved_fonts;
    const uintptr_t key[] = {
        (uintptr_t)style->font, (uintptr_t)style->text, (uintptr_t)element->tree,
        (uintptr_t)language_of(builder, element).data, tag_is_html(element->tag)};
    const ResolvedFont *const font = map_get(known, MAP_KEY(key));
    return font ? font
                : map_put(known, &builder->scratch, MAP_KEY(key),
                          resolved_font_create(builder, element, style));
}

double resolved_font_baseline(const ResolvedFont *font, CssBaseline baseline)
{
    const FontMetrics *const metrics = &font->metrics;
    switch (baseline) {
    case CSS_BASELINE_IDEOGRAPHIC: return metrics->ideographic;
    case CSS_BASELINE_HANGING: return metrics->hanging;
    case CSS_BASELINE_MATHEMATICAL: return metrics->mathematical;
    case CSS_BASELINE_CENTRAL: return metrics->central;
    case CSS_BASELINE_MIDDLE: return -metrics->x_height / 2;
    case CSS_BASELINE_TEXT_TOP: return -metrics->ascent;
    case CSS_BASELINE_TEXT_BOTTOM: return metrics->descent;
    default: return 0;
    }
}

double resolved_font_line_height(const ResolvedFont *font, const Style *style)
{
    const FontMetrics *const metrics = &font->metrics;
    return length_is_auto(style->text->line_height)
               ? metrics->ascent + metrics->descent + metrics->line_gap
               : length_resolve(style->text->line_height, style->font->size);
}
