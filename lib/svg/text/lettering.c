#include "svg/text/lettering.h"

#include "svg/text/font_face.h"
#include "svg/text/text.h"

/* Writes the names as CSS, but for those that do not fit. */
static Slice write_families(CssFamilies families, char out[MAX_FAMILY_BYTES])
{
    size_t length = 0;
    for (size_t i = 0; i < families.count; i++) {
        const CssFamily *const family = &families.items[i];
        if (length + 2 * strnlen(family->name, MAX_FAMILY_BYTES) + 3 > MAX_FAMILY_BYTES)
            break;
        if (i > 0)
            out[length++] = ',';
        if (!family->is_generic)
            out[length++] = '"';
        for (const char *c = family->name; *c; c++) {
            if (*c == '"' || *c == '\\')
                out[length++] = '\\';
            out[length++] = *c;
        }
        if (!family->is_generic)
            out[length++] = '"';
    }
    return (Slice){out, length};
}

/* Several lists as one. Returns its length. */
static size_t join_settings(const CssSettings *lists, size_t list_count,
                            FontSetting out[MAX_FONT_SETTINGS])
{
    size_t count = 0;
    for (const CssSettings *list = lists; list < lists + list_count; list++)
        for (size_t i = 0; i < list->count && count < MAX_FONT_SETTINGS; i++)
            out[count++] = (FontSetting){list->items[i].tag, list->items[i].value};
    return count;
}

static bool has_small_caps(const FontStyle *font)
{
    return font->caps != CSS_CAPS_NORMAL && font->caps != CSS_CAPS_TITLING;
}

/* As xml_language, but without climbing the whole tree for each of many spans. */
static Slice language_of(Builder *builder, const XmlNode *element)
{
    if (!element->parent || xml_attribute(element, ATTR_XML_LANG).data ||
        xml_attribute(element, ATTR_LANG).data)
        return xml_language(element);
    Map *const known = &builder->text->languages;
    const Slice *const earlier = map_get(known, MAP_KEY(element->parent));
    if (earlier)
        return *earlier;
    const Slice language = language_of(builder, element->parent);
    text_state_remember(builder, known, MAP_KEY(element->parent),
                        ARENA_COPY(&builder->scratch, &language, 1));
    return language;
}

static FontList *select_fonts(Builder *builder, FontContext *context, const XmlNode *element,
                              const FontStyle *font)
{
    char families[MAX_FAMILY_BYTES];
    FontSetting variations[MAX_FONT_SETTINGS];
    const FontQuery query = {.families = write_families(font->families, families),
                             .weight = font->weight,
                             .stretch = font->stretch,
                             .slant = font_slant_from_css(font->slant),
                             .small_caps = has_small_caps(font),
                             .variations = variations,
                             .variation_count = join_settings(&font->variations, 1, variations),
                             .language = language_of(builder, element),
                             .where = xml_location(element)};
    return font_select(context, &query);
}

static FontUnits *measure_units(Builder *builder, const XmlNode *root, CssFamilies families)
{
    FontContext *const context = font_context_of(builder, root);
    const FontList *const fonts =
        context ? select_fonts(builder, context, root, &(FontStyle){.families = families}) : NULL;
    if (!fonts)
        return NULL;
    Font *const font = font_list_primary(fonts);
    const uint32_t zero = font_find_glyph(font, '0');
    const FontUnits units = {font_metrics(font)->x_height, zero ? font_advance(font, zero) : 0.5,
                             font_metrics(font)->cap_height};
    return ARENA_COPY(&builder->scratch, &units, 1);
}

void text_measure_font(void *user, const XmlTree *tree, CssFamilies families, FontUnits *units)
{
    Builder *const builder = user;
    if (!text_state(builder))
        return;
    Map *const known = &builder->text->font_units;
    const void *const key[] = {tree, families.items};
    const FontUnits *measured = map_get(known, MAP_KEY(key));
    if (!measured)
        measured = text_state_remember(builder, known, MAP_KEY(key),
                                       measure_units(builder, tree->root, families));
    if (measured)
        *units = *measured;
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
    const bool long_words =
        !is_html || flow->word_break == CSS_BREAK_WORD || flow->overflow_wrap != CSS_WRAP_NORMAL;
    return long_words ? WRAP_LONG_WORDS : WRAP_WORDS;
}

static TextStyle text_style(Builder *builder, const XmlNode *element, const Style *style)
{
    const FontStyle *const font = style->font;
    const FlowStyle *const flow = style->text;
    const CssSettings lists[] = {font->ligatures, font->numeric, font->east_asian, font->position,
                                 font->features};
    FontSetting features[MAX_FONT_SETTINGS];
    const size_t feature_count = join_settings(lists, COUNT_OF(lists), features);
    return (TextStyle){.size = font->size,
                       .size_adjust = font->size_adjust,
                       .letter_spacing = length_resolve(flow->letter_spacing, font->size) +
                                         length_resolve(flow->kerning, font->size),
                       .word_spacing = length_resolve(flow->word_spacing, font->size),
                       .no_kerning =
                           font->kerning == CSS_KERNING_NONE || !length_is_auto(flow->kerning),
                       .small_caps = has_small_caps(font),
                       .keeps_spaces = flow->white_space == CSS_WHITE_SPACE_BREAK_SPACES,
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

NOINLINE static Lettering *lettering_create(Builder *builder, const XmlNode *element,
                                            const Style *style)
{
    FontContext *const context = font_context_of(builder, element);
    TextStyle text = text_style(builder, element, style);
    text.fonts = context ? select_fonts(builder, context, element, style->font) : NULL;
    const Font *const primary = text.fonts ? font_list_primary(text.fonts) : NULL;
    if (!primary || !text.features)
        return NULL;
    const FontMetrics *const ems = font_metrics(primary);
    const double adjustment = text.size_adjust > 0 ? text.size_adjust / ems->x_height : 1;
    Lettering lettering = {text, text, scale_metrics(ems, text.size * adjustment),
                           font_paths(primary) != NULL};
    lettering.unligated.no_ligatures = !lettering.is_svg_font;
    return ARENA_COPY(&builder->scratch, &lettering, 1);
}

const Lettering *lettering_of(Builder *builder, const XmlNode *element, const Style *style)
{
    Map *const known = &builder->text->letterings;
    const uintptr_t key[] = {
        (uintptr_t)style->font, (uintptr_t)style->text, (uintptr_t)element->tree,
        (uintptr_t)language_of(builder, element).data, tag_is_html(element->tag)};
    const Lettering *const lettering = map_get(known, MAP_KEY(key));
    return lettering ? lettering
                     : text_state_remember(builder, known, MAP_KEY(key),
                                           lettering_create(builder, element, style));
}

double lettering_baseline(const Lettering *lettering, CssBaseline baseline)
{
    const FontMetrics *const metrics = &lettering->metrics;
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

double lettering_line_height(const Lettering *lettering, const Style *style)
{
    const FontMetrics *const metrics = &lettering->metrics;
    return length_is_auto(style->text->line_height)
               ? metrics->ascent + metrics->descent + metrics->line_gap
               : length_resolve(style->text->line_height, style->font->size);
}
