/* CSS box layout for labels.
 *
 * There is no box tree: layout walks the elements and returns scene nodes. Each block is laid out
 * once and measured at most twice, so the time is linear. Functions return false, or a width of 0,
 * when the task has failed. */
#pragma once

#include "svg/builder.h"

/* What a block is made from: an element's children or, for an anonymous block, some of them. */
typedef struct BlockSource {
    const XmlNode *element;
    const XmlNode *first, *end;
    const Style *style;
    unsigned decorations; /* the text-decoration-line bits propagated from its ancestors */
    int ordinal;          /* the number of a list item */
} BlockSource;

typedef enum BlockSizing {
    SIZING_FILL,  /* fills the containing block, as in normal flow */
    SIZING_FIT,   /* shrink-to-fit */
    SIZING_EXACT, /* takes `exact_width` */
} BlockSizing;

typedef struct AvailableSpace {
    Point size; /* of the containing block; the height is NaN if it is not yet known */
    BlockSizing sizing;
    double exact_width; /* including margins */
} AvailableSpace;

/* The size and baselines of a block's content, measured from the content box's top left corner. */
typedef struct BlockContent {
    Point size;
    double first_baseline, last_baseline; /* NaN without lines */
    /* Input: whether the children's margins can collapse with the block's top and bottom ones. */
    bool collapses_top, collapses_bottom;
    double top_margin, bottom_margin; /* output: the children's margins that do so */
} BlockContent;

/* A block that is laid out, but not yet placed. */
typedef struct Block {
    BlockSource source;
    const Node *node; /* its content */
    Point size;       /* of its border box */
    Point corner;     /* of `node`, in the border box */
    double margin[4];
    double first_baseline, last_baseline; /* in the border box; NaN without lines */
} Block;

static inline double block_outer_width(const Block *block)
{
    return block->margin[CSS_LEFT] + block->size.x + block->margin[CSS_RIGHT];
}

static inline double block_outer_height(const Block *block)
{
    return block->margin[CSS_TOP] + block->size.y + block->margin[CSS_BOTTOM];
}

static inline double margins_collapse(double a, double b)
{
    return a * b < 0 ? a + b : a + b < 0 ? MIN(a, b) : MAX(a, b);
}

/* Returns the style of a child element, or NULL if it is not displayed. Warns about elements and
 * properties that labels do not support. */
const Style *label_child_style(Builder *builder, const XmlNode *child, const Style *parent);

/* Returns the block source for a child element whose style is `style`. */
BlockSource block_child(const BlockSource *parent, const XmlNode *child, const Style *style);

/* Returns an anonymous block around the parent's children from `first` up to `end`. Its style is
 * NULL on failure. */
BlockSource block_anonymous(Builder *builder, const BlockSource *parent, const XmlNode *first,
                            const XmlNode *end);

/* Sizes a block and builds its content. block_place() then positions it. */
bool block_lay_out(Builder *builder, const BlockSource *source, const AvailableSpace *space,
                   Block *block);

/* Returns the block's width, including margins, in a containing block that is `space` wide. Pass 0
 * for the min-content width and INFINITY for the max-content width. */
double block_measure(Builder *builder, const BlockSource *source, double space);

/* Returns a node for the block with its background and border. The top left corner of the border
 * box goes at `at`. */
const Node *block_place(Builder *builder, const Block *block, Point at);

/* Stretches a cell to its row's height, and applies vertical-align to its content. */
void block_stretch_cell(Block *cell, double height);

/* Tells whether the block is displayed as a table and has rows. */
bool table_has_rows(Builder *builder, const BlockSource *source);

/* These lay out a block's content, one for each formatting context, and add its nodes to the
 * current frame. On entry `content->size` is the size of the content box, with NaN for an auto
 * height; on return it is the size of the content. When `measuring`, the width on entry is 0 or
 * INFINITY, and only the width is computed. */
bool flow_lay_out(Builder *builder, const BlockSource *source, bool measuring,
                  BlockContent *content);
bool flex_lay_out(Builder *builder, const BlockSource *source, bool measuring,
                  BlockContent *content);
bool table_lay_out(Builder *builder, const BlockSource *source, bool measuring,
                   BlockContent *content);
