/* Box generation, following CSS Display 3. Each element's box first gets its children as they are
 * written, and anonymous.c then wraps them as the box's kind requires. */
#include "svg/label/tree.h"

#include "svg/label/layout.h"
#include "svg/label/math.h"
#include "svg/label/text_style.h"

/* Numbers the items of a list. */
typedef struct ListCounter {
    int next, step;
} ListCounter;

const Style *tree_child_style(Label *label, const XmlNode *child, const Style *parent)
{
    /* SVG's own elements are drawn only inside an `svg`. */
    const bool is_svg_part =
        child->tag > TAG_UNKNOWN && !tag_is_html(child->tag) && child->tag != TAG_SVG;
    if (!task_charge(label->task, WORK_ELEMENT, 1) || is_svg_part ||
        !builder_charge_reread(label->builder, child))
        return NULL;
    const Style *const style = builder_style(label->builder, child, parent);
    return style && style->effects->display != CSS_DISPLAY_NONE ? style : NULL;
}

Slice tree_attribute(Label *label, const XmlNode *element, const char *name)
{
    const Slice value =
        xml_attribute(element, xml_find_attribute_name(element->tree, slice_of(name)));
    return task_charge(label->task, WORK_REREAD_BYTE, value.length) ? value : (Slice){0};
}

static CssDisplay blockified(CssDisplay display)
{
    switch (display) {
    case CSS_DISPLAY_INLINE_FLEX: return CSS_DISPLAY_FLEX;
    case CSS_DISPLAY_INLINE_GRID: return CSS_DISPLAY_GRID;
    case CSS_DISPLAY_INLINE_TABLE: return CSS_DISPLAY_TABLE;
    case CSS_DISPLAY_FLEX:
    case CSS_DISPLAY_GRID:
    case CSS_DISPLAY_TABLE:
    case CSS_DISPLAY_LIST_ITEM: return display;
    default: return CSS_DISPLAY_BLOCK;
    }
}

static bool is_replaced(const XmlNode *element)
{
    return element->tag == TAG_HTML_IMG || element->tag == TAG_SVG;
}

static CssDisplay used_display(const LabelBox *parent, const XmlNode *element, const Style *style)
{
    CssDisplay display = style->effects->display;
    if (element->tag == TAG_HTML_BR)
        return CSS_DISPLAY_INLINE;
    if (parent->kind == BOX_FLEX || parent->kind == BOX_GRID ||
        style->box->position >= CSS_POSITION_ABSOLUTE)
        display = blockified(display);
    /* A vertical -webkit-box is written only to clamp the lines of a block. */
    if (display == CSS_DISPLAY_FLEX && style->box->box_orient == CSS_ORIENT_VERTICAL)
        return CSS_DISPLAY_FLOW_ROOT;
    const bool is_atomic = is_replaced(element) || element->tag == TAG_MATHML;
    if (is_atomic && (display == CSS_DISPLAY_INLINE || display_is_table_part(display)))
        return CSS_DISPLAY_INLINE_BLOCK;
    return display;
}

static BoxKind kind_of(const XmlNode *element, CssDisplay display)
{
    if (element->tag == TAG_HTML_BR)
        return BOX_BREAK;
    if (is_replaced(element))
        return BOX_REPLACED;
    if (element->tag == TAG_MATHML)
        return BOX_MATH;
    switch (display) {
    case CSS_DISPLAY_INLINE: return BOX_INLINE;
    case CSS_DISPLAY_FLEX:
    case CSS_DISPLAY_INLINE_FLEX: return BOX_FLEX;
    case CSS_DISPLAY_GRID:
    case CSS_DISPLAY_INLINE_GRID: return BOX_GRID;
    case CSS_DISPLAY_TABLE:
    case CSS_DISPLAY_INLINE_TABLE: return BOX_TABLE;
    case CSS_DISPLAY_TABLE_CELL:
    case CSS_DISPLAY_TABLE_CAPTION: return BOX_FLOW;
    default: return display_is_table_part(display) ? BOX_TABLE_PART : BOX_FLOW;
    }
}

/* The alignment that HTML's `center` and `align` set is inherited like any other. */
static bool aligns_blocks(const LabelBox *parent, const LabelBox *box)
{
    if (box->kind == BOX_TABLE)
        return false;
    return box->element->tag == TAG_HTML_CENTER || xml_attribute(box->element, ATTR_ALIGN).data ||
           (parent->aligns_blocks && parent->style->text->align == box->style->text->align);
}

static NOINLINE LabelBox *create_box(Label *label, const LabelBox *parent, const XmlNode *element,
                                     const Style *style)
{
    const CssDisplay display = used_display(parent, element, style);
    const Style *const used = text_style_resolve(label, style);
    LabelBox *const box =
        used ? box_create(label, parent, kind_of(element, display), element, used) : NULL;
    if (!box)
        return NULL;
    box->display = display;
    box->aligns_blocks = aligns_blocks(parent, box);
    if (box->kind != BOX_INLINE && (display_is_inline_level(box->display) || box_is_absolute(box)))
        box->decorations = 0;
    if (box->kind == BOX_REPLACED && !replaced_prepare(label, box, style))
        return NULL;
    box->has_percent_height = box->style->geometry->height.has_percent ||
                              style->box->min_size[AXIS_Y].has_percent ||
                              style->box->max_size[AXIS_Y].has_percent;
    return box;
}

/* An element with `display: contents` has no box, but its text still inherits from it. */
static NOINLINE bool add_text(Label *label, LabelBox *parent, const XmlNode *node,
                              const Style *style)
{
    if (style->effects->display == CSS_DISPLAY_CONTENTS && node->parent != parent->element) {
        const Style *const used = text_style_resolve(label, style);
        LabelBox *const contents =
            used ? box_create(label, parent, BOX_INLINE, node->parent, used) : NULL;
        parent = contents ? box_append(parent, box_create_anonymous(label, contents, BOX_INLINE,
                                                                    CSS_DISPLAY_INLINE))
                          : NULL;
    }
    return parent && box_append(parent, box_create_text(label, parent, xml_text(node)));
}

static bool add_contents(Label *label, LabelBox *parent, const XmlNode *element, const Style *style)
{
    const bool is_added = builder_check_nesting(label->builder, element, ++parent->nesting) &&
                          tree_add_children(label, parent, element, style);
    parent->nesting--;
    return is_added;
}

static bool add_element(Label *label, LabelBox *parent, const XmlNode *element,
                        const Style *inherited, ListCounter *counter)
{
    const Style *const style = tree_child_style(label, element, inherited);
    if (!style)
        return !task_failed(label->task);
    if (style->effects->display == CSS_DISPLAY_CONTENTS)
        return is_replaced(element) || add_contents(label, parent, element, style);
    LabelBox *const box = box_append(parent, create_box(label, parent, element, style));
    if (!box)
        return false;
    warn_of_unsupported(label, box);
    if (box->kind == BOX_REPLACED || box->kind == BOX_BREAK)
        return true;
    if (box->kind == BOX_MATH)
        return math_build(label, box, style);
    if (box->display == CSS_DISPLAY_LIST_ITEM) {
        const int ordinal = marker_own_ordinal(label, element, counter->next);
        counter->next = ordinal + counter->step;
        if (!marker_add(label, box, ordinal))
            return false;
    }
    return tree_add_children(label, box, element, style) && tree_complete(label, box);
}

bool tree_add_children(Label *label, LabelBox *parent, const XmlNode *element, const Style *style)
{
    ListCounter counter;
    counter.next = marker_first_ordinal(label, element, &counter.step);
    for (const XmlNode *node = element->first_child; node; node = node->next)
        if (node->tag == TAG_CHARACTERS ? !add_text(label, parent, node, style)
                                        : !add_element(label, parent, node, style, &counter))
            return false;
    return true;
}

/* The effects and the geometry of a foreignObject are applied as those of any SVG element are. */
static NOINLINE LabelBox *create_root(Label *label, const XmlNode *element, const Style *style)
{
    Style own = *style;
    own.effects = style_initial()->effects;
    own.geometry = style_initial()->geometry;
    const Style *const kept = ARENA_COPY(&label->arena, &own, 1);
    const Style *const used = kept ? text_style_resolve(label, kept) : NULL;
    const LabelBox outside = {.style = style_initial(), .nesting = label->builder->frame->nesting};
    LabelBox *const root = used ? box_create(label, &outside, BOX_FLOW, element, used) : NULL;
    if (root)
        root->display = CSS_DISPLAY_FLOW_ROOT;
    return root;
}

LabelBox *tree_build(Label *label, const XmlNode *element, const Style *style)
{
    LabelBox *const root = create_root(label, element, style);
    return root && tree_add_children(label, root, element, style) && tree_complete(label, root)
               ? root
               : NULL;
}
