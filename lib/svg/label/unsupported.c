/* Warnings for what the cascade understands but a label does not draw. Properties that the cascade
 * does not know at all get their warning from it. */
#include "css/token.h"
#include "svg/label/tree.h"

/* Other unknown elements, such as custom ones, are inline boxes in a browser too. */
static const char special_elements[] =
    "audio canvas details dialog embed fieldset iframe input marquee meter object progress q ruby "
    "select textarea video";

/* Flex and grid items and absolutely positioned boxes never float. */
static bool floats(const LabelBox *box)
{
    return box->style->box->float_side != CSS_FLOAT_NONE && !box_is_item(box) &&
           !box_is_absolute(box);
}

static bool has_file_as_mask(const EffectsStyle *effects)
{
    const CssGradient *layer = effects->mask ? effects->mask->gradients : NULL;
    for (size_t i = 0; layer && !layer->url && i < MAX_BACKGROUND_LAYERS; i++)
        layer = layer->next;
    return layer != NULL;
}

static bool names_a_line(const CssGridLine *line)
{
    return line->name || (line->number != 0 && !line->is_span);
}

static const char *ignored_property(const LabelBox *box)
{
    const Style *const style = box->style;

    if (floats(box))
        return "float";
    if (style->text->writing_mode != CSS_HORIZONTAL_TB)
        return "writing-mode";
    if (style->text->wrap_mode == CSS_WRAP_MODE_BALANCE)
        return "text-wrap: balance";
    if (style->motion->offset_path)
        return "offset-path";
    if (has_file_as_mask(style->effects))
        return "a file among the layers of mask-image";
    if (box->kind == BOX_TABLE_PART && style->painting->visibility == CSS_COLLAPSE)
        return "the collapsing of a row or a column by visibility";
    if (box->parent->kind == BOX_GRID && box_is_absolute(box) &&
        (names_a_line(style->box->grid_lines[AXIS_X]) ||
         names_a_line(style->box->grid_lines[AXIS_Y])))
        return "the grid-area of an absolutely positioned box";
    return NULL;
}

NOINLINE void warn_of_unsupported(Label *label, const LabelBox *box)
{
    const XmlNode *const element = box->element;
    const char *const property = ignored_property(box);
    if (property)
        task_warn(label->task, xml_location(element), "%s is ignored in an HTML label", property);
    if ((element->tag == TAG_HTML_UNKNOWN || element->tag == TAG_UNKNOWN) &&
        name_index(xml_text(element), special_elements) >= 0)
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
