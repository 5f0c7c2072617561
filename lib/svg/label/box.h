/* The box tree of a label.
 *
 * A label is built in four passes, as in a browser: its elements become boxes (tree.h), the boxes
 * in flow get their sizes and offsets (layout.h), every box gets its place in the label
 * (position.h), and the boxes become scene nodes (paint.h). The tree lasts only that long.
 *
 * Arrays of two are indexed by Axis, and arrays of four by CssSide. Functions that return bool
 * return false when the task has failed. */
#pragma once

#include "svg/text/content.h"
#include "svg/units.h"

/* What all the labels of a scene share. */
typedef struct LabelCache {
    Map style_groups; /* see text_style.c */
    Map images;       /* by CssUrl; see background.c */
} LabelCache;

typedef struct Label {
    Builder *builder;
    Task *task;
    Arena arena; /* holds the boxes */
    size_t size; /* the number of boxes and characters in it */
} Label;

typedef enum BoxKind {
    BOX_FLOW,      /* its children are blocks and paragraphs */
    BOX_PARAGRAPH, /* an anonymous block whose children are set in lines */
    BOX_FLEX,
    BOX_GRID,
    BOX_TABLE,
    BOX_TABLE_PART, /* a row, a column or a group of them */
    BOX_REPLACED,   /* an img or an svg */
    BOX_MATH,
    BOX_BULLET,
    BOX_INLINE,
    BOX_TEXT,
    BOX_BREAK,
} BoxKind;

/* Auto margins are 0 here. */
typedef struct BoxEdges {
    double margin[4], border[4], padding[4];
} BoxEdges;

/* The min-content and max-content widths. */
typedef struct Widths {
    double min, max;
} Widths;

/* Adjoining margins, which collapse to the sum of the two members. */
typedef struct MarginSet {
    double positive, negative;
} MarginSet;

/* What a parent asks of a box. NaN is an indefinite size. */
typedef struct Constraints {
    double containing[2];  /* what percentages refer to */
    double size[2];        /* of the border box; an indefinite height is left to the box */
    bool is_content_sized; /* the height came from the content, so percentages cannot refer to it */
} Constraints;

/* The part of an inline box that lies in one line. */
typedef struct InlineFragment {
    struct InlineFragment *next;
    Rect rect; /* its border box, in the paragraph's coordinates */
} InlineFragment;

/* Heights of the border box when the parent imposes none. */
typedef struct NaturalHeight {
    double used;
    double content;  /* what it would be if the style gave no height or limits */
    double baseline; /* the first; NaN if there is none */
} NaturalHeight;

/* What a box remembers so that it is not laid out twice for the same question. */
typedef struct LayoutCache {
    bool has_widths, is_laid_out, is_measured;
    Widths widths;
    Constraints laid_out, measured;
    NaturalHeight height;
} LayoutCache;

typedef struct LabelBox {
    BoxKind kind;
    CssDisplay display;     /* as laid out, which for a flex item, say, is never inline */
    const XmlNode *element; /* for an anonymous box, that of its parent */
    const Style *style;
    struct LabelBox *parent, *first_child, *last_child, *next;
    size_t nesting;
    unsigned decorations; /* the text-decoration-line bits that its ancestors propagate */
    bool is_anonymous;
    bool is_marker;          /* a list marker outside its item */
    bool has_percent_height; /* its layout depends on the height of its containing block */
    bool aligns_blocks;      /* text-align moves its block children too, as under `center` */

    /* Set by layout. */
    BoxEdges edges;
    double offset[2]; /* of the border box from its parent's; inline boxes and text have none */
    double size[2];   /* of the border box */
    double content_height;
    double first_baseline, last_baseline;  /* in the border box; NaN without lines */
    MarginSet top_margins, bottom_margins; /* its own, with those of children that adjoin them */
    bool collapses_through;
    bool is_hidden; /* an ellipsis took its place */
    LayoutCache cache;

    Point origin; /* of the border box in the label, before any transform; set by position.h */

    union {
        struct {
            Slice source;
            uint32_t first, end; /* its characters in the paragraph's text */
        } run;                   /* BOX_TEXT */
        struct {
            Text *text;
            size_t first_ellipsis;
        } paragraph;
        struct {
            bool is_continued, continues; /* a block cut it off before, or after */
            InlineFragment *fragments;
            Rect bounds; /* of the fragments */
        } inlined;       /* BOX_INLINE */
        struct {
            double size[2], ratio; /* NaN for what it lacks */
            const Style *computed; /* what the children of an svg inherit from */
        } natural;                 /* BOX_REPLACED */
        struct TableGrid *table;
        struct TableCell *cell; /* for `display: table-cell` */
        struct MathBox *math;
    };
} LabelBox;

static inline CssSide side_before(Axis axis)
{
    return axis == AXIS_X ? CSS_LEFT : CSS_TOP;
}

static inline CssSide side_after(Axis axis)
{
    return axis == AXIS_X ? CSS_RIGHT : CSS_BOTTOM;
}

static inline Axis axis_across(Axis axis)
{
    return axis == AXIS_X ? AXIS_Y : AXIS_X;
}

static inline double sides_sum(const double sides[4], Axis axis)
{
    return sides[side_before(axis)] + sides[side_after(axis)];
}

static inline Rect rect_inset(Rect rect, const double sides[4])
{
    return (Rect){rect.x0 + sides[CSS_LEFT], rect.y0 + sides[CSS_TOP], rect.x1 - sides[CSS_RIGHT],
                  rect.y1 - sides[CSS_BOTTOM]};
}

static inline Rect rect_moved(Rect rect, Point by)
{
    return (Rect){rect.x0 + by.x, rect.y0 + by.y, rect.x1 + by.x, rect.y1 + by.y};
}

/* Returns the border and padding on one side. */
static inline double box_inset(const LabelBox *box, CssSide side)
{
    return box->edges.border[side] + box->edges.padding[side];
}

static inline double box_insets(const LabelBox *box, Axis axis)
{
    return box_inset(box, side_before(axis)) + box_inset(box, side_after(axis));
}

static inline double box_margins(const LabelBox *box, Axis axis)
{
    return sides_sum(box->edges.margin, axis);
}

static inline double box_outer_size(const LabelBox *box, Axis axis)
{
    return box->size[axis] + box_margins(box, axis);
}

static inline bool box_is_rtl(const LabelBox *box)
{
    return box->style->text->direction == CSS_RTL;
}

static inline bool display_is_table_part(CssDisplay display)
{
    return display >= CSS_DISPLAY_TABLE_ROW_GROUP && display <= CSS_DISPLAY_TABLE_CAPTION;
}

/* A line break stays in its line, and a row or a cell of a matrix in its table. */
static inline bool box_is_absolute(const LabelBox *box)
{
    return box->style->box->position >= CSS_POSITION_ABSOLUTE && box->kind != BOX_BREAK &&
           !display_is_table_part(box->display);
}

static inline bool box_is_in_flow(const LabelBox *box)
{
    return !box_is_absolute(box) && !box->is_marker;
}

static inline bool display_is_inline_level(CssDisplay display)
{
    return display == CSS_DISPLAY_INLINE || display == CSS_DISPLAY_INLINE_BLOCK ||
           display == CSS_DISPLAY_INLINE_FLEX || display == CSS_DISPLAY_INLINE_GRID ||
           display == CSS_DISPLAY_INLINE_TABLE;
}

/* Tells whether it is a flex or grid item. */
static inline bool box_is_item(const LabelBox *box)
{
    return box->parent && (box->parent->kind == BOX_FLEX || box->parent->kind == BOX_GRID);
}

static inline bool box_clips(const LabelBox *box)
{
    const BoxStyle *const style = box->style->box;
    return box->kind != BOX_INLINE && box->kind != BOX_TABLE_PART &&
           (box->style->effects->overflow != CSS_OVERFLOW_VISIBLE ||
            style->overflow[AXIS_X] != CSS_OVERFLOW_VISIBLE ||
            style->overflow[AXIS_Y] != CSS_OVERFLOW_VISIBLE);
}

/* Tells whether the box can be smaller than its content, as a scroll container can. An svg is one.
 */
static inline bool box_scrolls(const LabelBox *box)
{
    return box_clips(box) && box->element->tag != TAG_HTML_IMG;
}

static inline bool box_is_transformed(const LabelBox *box)
{
    const GeometryStyle *const geometry = box->style->geometry;
    if (box->kind == BOX_INLINE)
        return false;
    return (geometry->transform && geometry->transform->steps) || geometry->translate ||
           geometry->rotate || geometry->scale ||
           (box->kind == BOX_REPLACED && box->element->tag == TAG_SVG &&
            xml_attribute(box->element, ATTR_TRANSFORM).data);
}

/* Counts more boxes or characters against the limit on the size of one label. */
static inline bool label_grow(Label *label, size_t count)
{
    return task_charge(label->task, WORK_LABEL_SIZE, label->size += count);
}

/* Returns a box that has no parent yet and will go inside `outer`, or NULL when the task has
 * failed. */
LabelBox *box_create(Label *label, const LabelBox *outer, BoxKind kind, const XmlNode *element,
                     const Style *style);

/* Returns a box with no parent yet, whose style inherits from that of `outer`. */
LabelBox *box_create_anonymous(Label *label, const LabelBox *outer, BoxKind kind,
                               CssDisplay display);

/* Returns a run of text, which must last as long as the label. */
LabelBox *box_create_text(Label *label, const LabelBox *outer, Slice text);

/* Appends a child, unless it is NULL, and returns it. */
LabelBox *box_append(LabelBox *parent, LabelBox *child);

/* Empties the box, and returns the first of its former children, which are still linked. */
LabelBox *box_take_children(LabelBox *box);

/* A box in a list that is sorted by `rank`, such as its `order` or z-index. */
typedef struct RankedBox {
    LabelBox *box;
    int rank;
    size_t index; /* in the list before it was sorted */
} RankedBox;

typedef ARRAY(RankedBox) RankedBoxes;

bool ranked_boxes_add(Label *label, RankedBoxes *list, LabelBox *box, int rank);

/* Boxes of equal rank keep their order. */
void ranked_boxes_sort(RankedBoxes *list);

/* Returns the next box in tree order within `top`, or NULL. Children are skipped unless
 * `descends`. */
LabelBox *box_following(const LabelBox *box, const LabelBox *top, bool descends);
