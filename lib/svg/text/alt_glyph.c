#include "svg/text/alt_glyph.h"

#include "svg/document/fonts.h"
#include "svg/reference.h"

/* Fills `choice` from `element`, which may be NULL. Returns false if that is not a glyph of an SVG
 * font. */
static bool choose_glyph(Builder *builder, const XmlNode *from, const XmlNode *element,
                         GlyphChoice *choice)
{
    if (!element || element->tag != TAG_GLYPH || element->parent->tag != TAG_FONT)
        return false;
    const SvgFont *const font = document_svg_font(builder->document, element->parent);
    const PathGlyph *const glyph = font ? map_get(&font->named, MAP_KEY(element)) : NULL;
    FontContext *const context = glyph ? document_font_context(builder->document, from) : NULL;
    if (!context)
        return false;
    *choice = (GlyphChoice){font_from_paths(context, &font->paths),
                            (uint32_t)(glyph - font->paths.glyphs)};
    return choice->font;
}

/* Finds the glyphs that the glyphRef children of `list` refer to. Returns their number, or 0 if any
 * is missing. */
static size_t choose_referenced(Builder *builder, const XmlNode *from, const XmlNode *list,
                                const GlyphChoice **choices)
{
    size_t count = 0, children = 0;
    for (const XmlNode *child = list->first_child; child; child = child->next, children++)
        count += child->tag == TAG_GLYPH_REF;
    GlyphChoice *choice = arena_alloc(&builder->scratch, count, sizeof *choice);
    if (!choice || !task_charge(builder->task, WORK_ELEMENT, 1 + children))
        return 0;
    *choices = choice;
    for (const XmlNode *child = list->first_child; child; child = child->next)
        if (child->tag == TAG_GLYPH_REF &&
            !choose_glyph(builder, from, reference_href(builder, child), choice++))
            return 0;
    return count;
}

size_t alt_glyph_choose(Builder *builder, const XmlNode *alt_glyph, const GlyphChoice **choices)
{
    const XmlNode *const target = reference_href(builder, alt_glyph);
    GlyphChoice only;
    if (choose_glyph(builder, alt_glyph, target, &only))
        return (*choices = ARENA_COPY(&builder->scratch, &only, 1)) ? 1 : 0;
    if (!target || target->tag != TAG_ALT_GLYPH_DEF)
        return 0;
    size_t count = choose_referenced(builder, alt_glyph, target, choices);
    for (const XmlNode *item = target->first_child; item && !count; item = item->next)
        if (task_charge(builder->task, WORK_ELEMENT, 1) && item->tag == TAG_ALT_GLYPH_ITEM)
            count = choose_referenced(builder, alt_glyph, item, choices);
    return count;
}
