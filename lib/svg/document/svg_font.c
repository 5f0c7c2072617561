/* Reads an SVG font element into a PathFont. Glyph selection and kerning are left to layout.
 * horiz-origin-x and horiz-origin-y are ignored, as the W3C test suite requires. */
#include "svg/document/svg_font.h"

#include "base/slice.h"
#include "base/utf8.h"
#include "css/cascade.h"
#include "geometry/path_data.h"

bool svg_font_ranges(Arena *arena, Slice list, const UnicodeRange **ranges, size_t *count)
{
    /* No range is shorter than "U+0,". */
    UnicodeRange *const items = arena_alloc(arena, (list.length + 3) / 4, sizeof *items);
    CssCodeRange range;
    *ranges = items;
    *count = 0;
    for (Slice item; items && slice_take_item(&list, ',', &item);)
        if (parse_code_range(item, &range))
            items[(*count)++] = (UnicodeRange){range.first, range.last};
    return items;
}

/* `element` may be NULL. */
static double number_or(const XmlNode *element, AttributeName name, double fallback)
{
    if (element)
        parse_number(xml_attribute(element, name), &fallback);
    return fallback;
}

static FontMetrics read_metrics(const XmlNode *face, double em)
{
    const double ascent = number_or(face, ATTR_ASCENT, 0.8 * em);
    return (FontMetrics){
        .ascent = ascent / em,
        /* Fonts specify the descent with either sign. */
        .descent = fabs(number_or(face, ATTR_DESCENT, em - ascent)) / em,
        .x_height = number_or(face, ATTR_X_HEIGHT, 0) / em,
        .cap_height = number_or(face, ATTR_CAP_HEIGHT, 0) / em,
        .underline = -number_or(face, ATTR_UNDERLINE_POSITION, -0.05 * em) / em,
        .strikeout = -number_or(face, ATTR_STRIKETHROUGH_POSITION, 0.3 * em) / em,
        .overline = -number_or(face, ATTR_OVERLINE_POSITION, 0) / em,
        .ideographic = -number_or(face, ATTR_IDEOGRAPHIC, 0) / em,
        .hanging = -number_or(face, ATTR_HANGING, 0) / em,
        .mathematical = -number_or(face, ATTR_MATHEMATICAL, 0) / em,
        .underline_thickness = number_or(face, ATTR_UNDERLINE_THICKNESS, 0.05 * em) / em,
        .strikeout_thickness = number_or(face, ATTR_STRIKETHROUGH_THICKNESS, 0) / em};
}

/* Returns `glyph` with the advances and vertical origin that a font or glyph element specifies. */
static PathGlyph read_advances(const XmlNode *element, PathGlyph glyph)
{
    glyph.advance = number_or(element, ATTR_HORIZ_ADV_X, glyph.advance);
    glyph.vertical_advance = number_or(element, ATTR_VERT_ADV_Y, glyph.vertical_advance);
    glyph.vertical_origin.x = number_or(element, ATTR_VERT_ORIGIN_X, glyph.vertical_origin.x);
    glyph.vertical_origin.y = number_or(element, ATTR_VERT_ORIGIN_Y, glyph.vertical_origin.y);
    return glyph;
}

static ArabicForm read_form(const XmlNode *element)
{
    static const char *const names[] = {[FORM_ISOLATED] = "isolated",
                                        [FORM_INITIAL] = "initial",
                                        [FORM_MEDIAL] = "medial",
                                        [FORM_TERMINAL] = "terminal"};
    const Slice name = xml_attribute(element, ATTR_ARABIC_FORM);
    for (ArabicForm form = FORM_ISOLATED; name.data && form <= FORM_TERMINAL; form++)
        if (slice_equals(name, names[form]))
            return form;
    return FORM_ANY;
}

static bool read_chars(Arena *arena, Slice text, PathGlyph *glyph)
{
    uint32_t *const chars = arena_alloc(arena, text.length, sizeof *chars);
    glyph->chars = chars;
    if (chars && text.length)
        for (const char *cursor = text.data, *end = cursor + text.length; cursor < end;)
            chars[glyph->char_count++] = utf8_decode(&cursor, end);
    return chars;
}

static bool read_glyph(Arena *arena, PathBuilder *path, const XmlNode *element, PathGlyph defaults,
                       PathGlyph *glyph)
{
    *glyph = read_advances(element, defaults);
    if (isnan(glyph->vertical_origin.x))
        glyph->vertical_origin.x = glyph->advance / 2;
    const Slice orientation = xml_attribute(element, ATTR_ORIENTATION);
    glyph->use = slice_equals(orientation, "h")   ? USE_HORIZONTAL
                 : slice_equals(orientation, "v") ? USE_VERTICAL
                                                  : USE_ANY;
    glyph->form = read_form(element);
    glyph->names = xml_attribute(element, ATTR_GLYPH_NAME);
    glyph->languages = xml_attribute(element, ATTR_LANG);
    glyph->user = xml_first_element(element) ? (void *)element : NULL;
    const Slice data = xml_attribute(element, ATTR_D);
    if (data.length) {
        path_reset(path);
        if (!path_parse_data(path, data))
            attribute_reject(arena->task, element, ATTR_D);
        glyph->outline = path_finish(path, arena);
    }
    return element->tag != TAG_GLYPH ||
           read_chars(arena, xml_attribute(element, ATTR_UNICODE), glyph);
}

static bool read_kern_set(Arena *arena, Slice strings, Slice names, KernSet *set)
{
    static const UnicodeRange comma = {',', ','};
    *set = (KernSet){.strings = strings, .names = names};
    if (!slice_equals(strings, ","))
        return svg_font_ranges(arena, strings, &set->ranges, &set->range_count);
    set->ranges = &comma;
    set->range_count = 1;
    return true;
}

static bool read_kern_pair(Arena *arena, const XmlNode *element, KernPair *pair)
{
    pair->amount = number_or(element, ATTR_K, 0);
    pair->vertical = element->tag == TAG_VKERN;
    return read_kern_set(arena, xml_attribute(element, ATTR_U1), xml_attribute(element, ATTR_G1),
                         &pair->first) &&
           read_kern_set(arena, xml_attribute(element, ATTR_U2), xml_attribute(element, ATTR_G2),
                         &pair->second);
}

static bool read_children(Arena *arena, PathBuilder *path, const XmlNode *element,
                          PathGlyph defaults, SvgFont *font)
{
    size_t glyph_count = 1, pair_count = 0;
    for (const XmlNode *child = element->first_child; child; child = child->next) {
        glyph_count += child->tag == TAG_GLYPH;
        pair_count += child->tag == TAG_HKERN || child->tag == TAG_VKERN;
    }
    PathGlyph *const glyphs = arena_alloc(arena, glyph_count, sizeof *glyphs);
    KernPair *const pairs = arena_alloc(arena, pair_count, sizeof *pairs);
    if (!glyphs || !pairs)
        return false;
    PathFont *const paths = &font->paths;
    paths->glyphs = glyphs;
    paths->kerning = pairs;
    glyphs[paths->glyph_count++] = (PathGlyph){.advance = defaults.advance};
    for (const XmlNode *child = element->first_child; child; child = child->next) {
        PathGlyph *const glyph = child->tag == TAG_GLYPH           ? &glyphs[paths->glyph_count++]
                                 : child->tag == TAG_MISSING_GLYPH ? glyphs
                                                                   : NULL;
        if (glyph && read_glyph(arena, path, child, defaults, glyph) &&
            xml_attribute(child, ATTR_ID).data)
            map_put(&font->named, arena, MAP_KEY(child), glyph);
        if (child->tag == TAG_HKERN || child->tag == TAG_VKERN)
            read_kern_pair(arena, child, &pairs[paths->kerning_count++]);
        if (!task_charge(arena->task, WORK_ELEMENT, 1))
            return false;
    }
    return true;
}

const SvgFont *svg_font_read(Arena *arena, const XmlNode *element)
{
    SvgFont *const font = ARENA_NEW(arena, SvgFont);
    if (!font)
        return NULL;
    const XmlNode *const face = xml_seek(element->first_child, TAG_FONT_FACE);
    const double given_em = number_or(face, ATTR_UNITS_PER_EM, 0);
    const double em = given_em > 0 ? given_em : 1000;
    font->paths = (PathFont){.units_per_em = em, .metrics = read_metrics(face, em)};
    const PathGlyph defaults = {.vertical_advance = em,
                                .vertical_origin = {NAN, font->paths.metrics.ascent * em}};
    PathBuilder path = {.task = arena->task};
    const bool is_read =
        read_children(arena, &path, element, read_advances(element, defaults), font);
    path_free(&path);
    return is_read ? font : NULL;
}
