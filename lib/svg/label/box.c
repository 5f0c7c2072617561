#include "svg/label/box.h"

#include <stdlib.h>

static size_t levels_of(BoxKind kind)
{
    if (kind == BOX_TEXT || kind == BOX_BREAK)
        return 0;
    return kind == BOX_INLINE ? 1 : LABEL_BLOCK_NESTING;
}

LabelBox *box_create(Label *label, const LabelBox *outer, BoxKind kind, const XmlNode *element,
                     const Style *style)
{
    const size_t nesting = outer->nesting + levels_of(kind);
    if (!task_charge(label->task, WORK_ELEMENT, 2) || !label_grow(label, 1) ||
        !builder_check_nesting(label->builder, element, nesting))
        return NULL;
    LabelBox *const box = ARENA_NEW(&label->arena, LabelBox);
    if (!box)
        return NULL;
    box->kind = kind;
    box->display = style->effects->display;
    box->element = element;
    box->style = style;
    box->nesting = nesting;
    box->decorations = outer->decorations | outer->style->inlines->decoration_lines;
    return box;
}

static const Style *anonymous_style(Label *label, const LabelBox *outer)
{
    if (outer->is_anonymous)
        return outer->style;
    Style style = *outer->style;
    const Style *const initial = style_initial();
    style.effects = initial->effects;
    style.geometry = initial->geometry;
    style.inlines = initial->inlines;
    style.box = initial->box;
    return ARENA_COPY(&label->arena, &style, 1);
}

LabelBox *box_create_anonymous(Label *label, const LabelBox *outer, BoxKind kind,
                               CssDisplay display)
{
    const Style *const style = anonymous_style(label, outer);
    LabelBox *const box = style ? box_create(label, outer, kind, outer->element, style) : NULL;
    if (box) {
        box->display = display;
        box->is_anonymous = true;
        box->aligns_blocks = outer->aligns_blocks;
    }
    return box;
}

LabelBox *box_create_text(Label *label, const LabelBox *outer, Slice text)
{
    LabelBox *const box = box_create_anonymous(label, outer, BOX_TEXT, CSS_DISPLAY_INLINE);
    if (!box || !task_charge(label->task, WORK_REREAD_BYTE, text.length))
        return NULL;
    box->run.source = text;
    return box;
}

LabelBox *box_append(LabelBox *parent, LabelBox *child)
{
    if (!child)
        return NULL;
    child->parent = parent;
    child->next = NULL;
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = child;
    return parent->last_child = child;
}

LabelBox *box_take_children(LabelBox *box)
{
    LabelBox *const first = box->first_child;
    box->first_child = box->last_child = NULL;
    return first;
}

bool ranked_boxes_add(Label *label, RankedBoxes *list, LabelBox *box, int rank)
{
    const RankedBox entry = {box, rank, list->count};
    return ARRAY_PUSH(label->task, list, entry);
}

static int compare_ranks(const void *first, const void *second)
{
    const RankedBox *const a = first, *const b = second;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

void ranked_boxes_sort(RankedBoxes *list)
{
    if (list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, compare_ranks);
}

LabelBox *box_following(const LabelBox *box, const LabelBox *top, bool descends)
{
    if (descends && box->first_child)
        return box->first_child;
    while (box != top && !box->next)
        box = box->parent;
    return box == top ? NULL : box->next;
}
