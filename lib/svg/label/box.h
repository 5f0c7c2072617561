/* The boxes of a label.
 *
 * There is no box tree: layout walks the elements and gives back nodes. Each block is laid out once
 * and measured at most twice, so the time is linear. Functions return false, or a width of 0, when
 * the task has failed. */
#pragma once

#include "svg/builder.h"

/* What a block is made from: an element's children or, for an anonymous block, some of them. */
typedef struct BlockSource {
    const XmlNode *element;
    const XmlNode *first, *end;
    const Style *style;
    unsigned decorations; /* the lines that the elements around it ask for */
    int ordinal;          /* of a list item */
} BlockSource;

typedef enum Sizing {
    SIZING_FILL,  /* a block in the flow */
    SIZING_FIT,   /* shrinks to its content */
    SIZING_EXACT, /* is told its width */
} Sizing;

typedef struct Room {
    Point size; /* of the containing block; the height is NaN if it is not yet known */
    Sizing sizing;
    double exact_width; /* with margins */
} Room;

/* The inside of a block, from its content box's top left corner. */
typedef struct Content {
    Point size;
    double first_baseline, last_baseline; /* NaN without lines */
    /* On the way in: whether margins can collapse through the top and bottom. */
    bool open_top, open_bottom;
    double top_margin, bottom_margin; /* those that did */
} Content;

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

/* The style of a child element; NULL if it is not displayed. Warns of what is beyond the subset. */
const Style *label_child_style(Builder *builder, const XmlNode *child, const Style *parent);

/* A child element, whose style is `style`, as a block. */
BlockSource block_child(const BlockSource *parent, const XmlNode *child, const Style *style);

/* An anonymous block around some of the parent's children. Its style is NULL on failure. */
BlockSource block_anonymous(Builder *builder, const BlockSource *parent, const XmlNode *first,
                            const XmlNode *end);

bool block_lay_out(Builder *builder, const BlockSource *source, const Room *room, Block *block);

/* The width with margins that the block would take in a containing block of that width. 0 gives
 * the narrowest, and INFINITY the widest. */
double block_measure(Builder *builder, const BlockSource *source, double room);

/* The block with its background and border, and its border box's corner at `at`. */
const Node *block_place(Builder *builder, const Block *block, Point at);

/* Makes a cell as high as its row, and aligns its content in that. */
void block_stretch_cell(Block *cell, double height);

/* Whether it is displayed as a table, and has rows. */
bool table_has_rows(Builder *builder, const BlockSource *source);

/* The kinds of content. `content->size` comes in as the content box's, with NaN for an
 * automatic height, and goes out as what the content takes. Nodes go to the present frame. When
 * `measuring`, the width is 0 or INFINITY, and only the width is found. */
bool flow_lay_out(Builder *builder, const BlockSource *source, bool measuring, Content *content);
bool flex_lay_out(Builder *builder, const BlockSource *source, bool measuring, Content *content);
bool table_lay_out(Builder *builder, const BlockSource *source, bool measuring, Content *content);
