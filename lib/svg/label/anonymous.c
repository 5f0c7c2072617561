/* The anonymous boxes of CSS: paragraphs around inline content, and the missing parts of tables
 * (CSS 2, sections 9.2.1.1 and 17.2.1).
 *
 * A box is completed after its children, so an inline box may still hold blocks. The block
 * container around it cuts it in two at each. */
#include "svg/label/table.h"
#include "svg/label/tree.h"

static bool is_blank(const LabelBox *box)
{
    return box->kind == BOX_TEXT && slice_trim(box->run.source).length == 0;
}

static bool is_collapsible(const LabelBox *box)
{
    const CssWhiteSpace mode = box->style->text->white_space;
    return is_blank(box) && (mode == CSS_WHITE_SPACE_NORMAL || mode == CSS_WHITE_SPACE_NOWRAP);
}

/* Completing an anonymous box puts its content deeper than it was counted. */
static bool recount_nesting(Label *label, LabelBox *top)
{
    for (LabelBox *box = top->first_child; box; box = box_following(box, top, true)) {
        box->nesting += LABEL_BLOCK_NESTING;
        if (!task_charge(label->task, WORK_LABEL_SLOT, 1) ||
            !builder_check_nesting(label->builder, box->element, box->nesting))
            return false;
    }
    return true;
}

/* ---- Tables ---- */

typedef bool BoxTest(const LabelBox *box);

static bool is_table_part(const LabelBox *box)
{
    return display_is_table_part(box->display);
}

static bool is_not_cell(const LabelBox *box)
{
    return box->display != CSS_DISPLAY_TABLE_CELL;
}

static bool is_not_row(const LabelBox *box)
{
    return box->display != CSS_DISPLAY_TABLE_ROW;
}

static bool needs_row_in_table(const LabelBox *box)
{
    return !is_table_part(box) || box->display == CSS_DISPLAY_TABLE_CELL;
}

/* Tells whether a child is white space that only separates the parts of a table. */
static bool separates_table_parts(const LabelBox *parent, const LabelBox *previous,
                                  const LabelBox *child)
{
    const bool holds_parts = parent->kind == BOX_TABLE || parent->kind == BOX_TABLE_PART;
    return is_blank(child) && (previous ? is_table_part(previous) : holds_parts) &&
           (child->next ? is_table_part(child->next) : holds_parts);
}

static bool finish_wrapper(Label *label, LabelBox *wrapper)
{
    return !wrapper || (recount_nesting(label, wrapper) && tree_complete(label, wrapper));
}

/* Puts each run of children that pass the test into one anonymous box. */
static bool wrap_runs(Label *label, LabelBox *box, BoxTest *needs_wrapper, BoxKind kind,
                      CssDisplay display)
{
    LabelBox *wrapper = NULL, *previous = NULL;
    for (LabelBox *child = box_take_children(box), *next; child; child = next) {
        next = child->next;
        if (separates_table_parts(box, previous, child))
            continue;
        previous = child;
        if (!needs_wrapper(child)) {
            if (!finish_wrapper(label, wrapper))
                return false;
            wrapper = NULL;
        } else if (!wrapper &&
                   !(wrapper = box_append(box, box_create_anonymous(label, box, kind, display)))) {
            return false;
        }
        box_append(wrapper ? wrapper : box, child);
    }
    return finish_wrapper(label, wrapper);
}

static bool complete_table_part(Label *label, LabelBox *box)
{
    if (box->display == CSS_DISPLAY_TABLE_ROW)
        return wrap_runs(label, box, is_not_cell, BOX_FLOW, CSS_DISPLAY_TABLE_CELL);
    if (display_is_row_group(box->display))
        return wrap_runs(label, box, is_not_row, BOX_TABLE_PART, CSS_DISPLAY_TABLE_ROW);
    /* Of what is inside a column or a group of them, only columns count. */
    for (LabelBox *child = box_take_children(box), *next; child; child = next) {
        next = child->next;
        if (box->display == CSS_DISPLAY_TABLE_COLUMN_GROUP &&
            child->display == CSS_DISPLAY_TABLE_COLUMN)
            box_append(box, child);
    }
    return true;
}

/* ---- Paragraphs ---- */

/* An inline box that is being moved into paragraphs. */
typedef struct OpenInline {
    struct OpenInline *outer;
    LabelBox *box;
    LabelBox *part;   /* the piece of it in the latest paragraph that it reached */
    size_t paragraph; /* the number of that paragraph */
} OpenInline;

typedef struct ParagraphSplitter {
    Label *label;
    LabelBox *container, *paragraph;
    size_t count; /* of paragraphs */
} ParagraphSplitter;

static bool open_paragraph(ParagraphSplitter *splitter)
{
    LabelBox *const container = splitter->container;
    splitter->count++;
    splitter->paragraph =
        box_append(container, box_create_anonymous(splitter->label, container, BOX_PARAGRAPH,
                                                   CSS_DISPLAY_BLOCK));
    return splitter->paragraph != NULL;
}

/* Returns the box in the open paragraph that takes the content of `open`, which may be NULL. */
static LabelBox *current_part(ParagraphSplitter *splitter, OpenInline *open)
{
    if (!open)
        return splitter->paragraph;
    if (open->paragraph == splitter->count)
        return open->part;
    LabelBox *const outer = current_part(splitter, open->outer);
    if (!outer)
        return NULL;
    LabelBox *const part = open->part ? box_create(splitter->label, outer, BOX_INLINE,
                                                   open->box->element, open->box->style)
                                      : open->box;
    if (part && open->part)
        open->part->inlined.continues = part->inlined.is_continued = true;
    open->paragraph = splitter->count;
    return open->part = box_append(outer, part);
}

static bool split_children(ParagraphSplitter *splitter, LabelBox *first, OpenInline *open);

static bool add_inline_level(ParagraphSplitter *splitter, LabelBox *child, OpenInline *open)
{
    if (!splitter->paragraph && !open_paragraph(splitter))
        return false;
    if (child->kind == BOX_INLINE) {
        OpenInline inner = {.outer = open, .box = child};
        LabelBox *const first = box_take_children(child);
        return current_part(splitter, &inner) && split_children(splitter, first, &inner);
    }
    splitter->paragraph->has_percent_height |= child->has_percent_height;
    LabelBox *const part = current_part(splitter, open);
    return part && box_append(part, child);
}

static NOINLINE void add_block(ParagraphSplitter *splitter, LabelBox *block, const OpenInline *open)
{
    splitter->paragraph = NULL;
    box_append(splitter->container, block);
    for (; open && task_charge(splitter->label->task, WORK_LABEL_SLOT, 1); open = open->outer)
        warn_of_block_in_inline(splitter->label, open->box);
}

static bool split_children(ParagraphSplitter *splitter, LabelBox *first, OpenInline *open)
{
    for (LabelBox *child = first, *next; child; child = next) {
        next = child->next;
        if (!splitter->paragraph && is_collapsible(child))
            continue;
        const bool stays_in_line = box_is_absolute(child) && (open || splitter->paragraph) &&
                                   splitter->container->kind == BOX_FLOW;
        if (!display_is_inline_level(child->display) && !stays_in_line)
            add_block(splitter, child, open);
        else if (!add_inline_level(splitter, child, open))
            return false;
    }
    return !task_failed(splitter->label->task);
}

static bool make_paragraphs(Label *label, LabelBox *box)
{
    ParagraphSplitter splitter = {.label = label, .container = box};
    return split_children(&splitter, box_take_children(box), NULL);
}

static bool is_blank_paragraph(const LabelBox *box)
{
    const LabelBox *const first = box->first_child;
    return box->kind == BOX_PARAGRAPH && first && !first->next && is_blank(first);
}

/* Sorts the items of a flex or grid container by `order`. White space makes no item, even if it is
 * preserved. */
static bool make_items(Label *label, LabelBox *box)
{
    if (!make_paragraphs(label, box))
        return false;
    RankedBoxes items = {0};
    for (LabelBox *child = box_take_children(box); child; child = child->next)
        if (!is_blank_paragraph(child) &&
            !ranked_boxes_add(label, &items, child, child->style->box->order))
            break;
    ranked_boxes_sort(&items);
    for (size_t i = 0; i < items.count; i++)
        box_append(box, items.items[i].box);
    ARRAY_FREE(label->task, &items);
    return !task_failed(label->task);
}

bool tree_complete(Label *label, LabelBox *box)
{
    switch (box->kind) {
    case BOX_FLEX:
    case BOX_GRID: return make_items(label, box);
    case BOX_TABLE_PART: return complete_table_part(label, box);
    case BOX_TABLE:
        return wrap_runs(label, box, needs_row_in_table, BOX_TABLE_PART, CSS_DISPLAY_TABLE_ROW) &&
               table_prepare(label, box);
    case BOX_INLINE:
        return wrap_runs(label, box, is_table_part, BOX_TABLE, CSS_DISPLAY_INLINE_TABLE);
    default:
        return wrap_runs(label, box, is_table_part, BOX_TABLE, CSS_DISPLAY_TABLE) &&
               make_paragraphs(label, box);
    }
}
