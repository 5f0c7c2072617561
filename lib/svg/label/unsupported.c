/* Warnings for what the cascade understands but a label does not draw. Properties that the cascade
 * does not know at all get their warning from it. */
#include "css/token.h"
#include "svg/label/tree.h"

/* Other unknown elements, such as custom ones, are inline boxes in a browser too. */
static const char special_elements[] =
    "audio button canvas details dialog embed fieldset iframe input marquee meter object progress "
    "q ruby select textarea video";

static const char *ignored_property(const Style *style)
{
    if (style->text->writing_mode != CSS_HORIZONTAL_TB)
        return "writing-mode";
    if (style->motion->offset_path)
        return "offset-path";
    if (style->effects->mask && style->effects->mask->gradients &&
        style->effects->mask->gradients->url)
        return "mask-image";
    return NULL;
}

void warn_of_unsupported(Label *label, const XmlNode *element, const Style *style)
{
    const char *const property = ignored_property(style);
    if (property)
        task_warn(label->task, xml_location(element), "%s is ignored in an HTML label", property);
    if (element->tag == TAG_HTML_UNKNOWN && name_index(xml_text(element), special_elements) >= 0)
        task_warn(label->task, xml_location(element),
                  "<%s> is beyond the subset for labels; its text is laid out plainly",
                  element->text);
}

void warn_of_block_in_inline(Label *label, const LabelBox *inline_box)
{
    const EffectsStyle *const effects = inline_box->style->effects;
    const BoxStyle *const box = inline_box->style->box;
    bool is_moved = false;
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++)
        is_moved |= box->position == CSS_POSITION_RELATIVE && box->inset[side].px != 0;
    if (is_moved || effects->opacity < 1 || effects->filter)
        task_warn(label->task, xml_location(inline_box->element),
                  "the offset, opacity or filter of the inline <%.40s> does not reach a block "
                  "inside it",
                  inline_box->element->text);
}
