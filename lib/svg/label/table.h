/* The rows, columns and cells of a table. */
#pragma once

#include "svg/label/box.h"

/* Along AXIS_X it spans columns, and along AXIS_Y rows. */
typedef struct TableCell {
    LabelBox *box;
    const struct TableGrid *table;
    size_t start[2], end[2];
    double content_height;
    double ascent; /* if it is aligned by its baseline; or NaN */
} TableCell;

/* A row or a column. */
typedef struct TableTrack {
    LabelBox *box; /* NULL for a column that has no element */
    Widths widths;
    double percent; /* a column's percentage of the table, or the height that a row's comes to */
    bool is_fixed;  /* a length sets its size */
    double start, size; /* in the table's content box; columns run from the start of the line */
    double ascent;
} TableTrack;

/* The border that wins one side of one slot when borders collapse. */
typedef struct CollapsedBorder {
    const CssBorder *border; /* NULL if there is none */
    const Style *style;
} CollapsedBorder;

typedef struct TableGrid {
    TableCell *cells;
    size_t cell_count;
    TableTrack *tracks[2];
    size_t counts[2];
    double spacing[2];
    bool collapses, is_rtl;
    CollapsedBorder *borders[2]; /* those that cross each axis */
    double captions[2];          /* their heights, by CssCaptionSide */
} TableGrid;

static inline bool display_is_row_group(CssDisplay display)
{
    return display == CSS_DISPLAY_TABLE_ROW_GROUP || display == CSS_DISPLAY_TABLE_HEADER_GROUP ||
           display == CSS_DISPLAY_TABLE_FOOTER_GROUP;
}

/* table_slots.c: assigns the cells of a complete table to their slots. */
bool table_prepare(Label *label, LabelBox *box);

/* table_columns.c: sizes and positions the columns in a content box of that width. */
void table_size_columns(Label *label, LabelBox *box, double width);

/* table_borders.c */

/* Chooses the border for each side of each slot. */
bool table_collapse_borders(Label *label, LabelBox *box);

/* Gives a table or a cell its halves of the collapsed borders, if they are collapsed. */
void table_collapse_edges(LabelBox *box);

/* Adds the collapsed borders, if there are any, to the current frame. */
bool table_paint_borders(Label *label, const LabelBox *box);
