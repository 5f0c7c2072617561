/* Forms a table's grid of slots, as HTML does: each cell takes the first slot of its row that no
 * cell from above reaches into. */
#include "svg/label/table.h"

typedef struct SlotFiller {
    Label *label;
    TableGrid *table;
    ARRAY(TableCell) cells;
    ARRAY(TableTrack) rows, columns;
    ARRAY(size_t) free_from; /* for each column, the first row in which it is free */
} SlotFiller;

/* A span of 0 stands for as many as there can be. */
static size_t read_span(const LabelBox *box, AttributeName name)
{
    double span = 1;
    if (!box->is_anonymous)
        parse_number(xml_attribute(box->element, name), &span);
    return span == 0 && name == ATTR_ROWSPAN ? MAX_GRID_TRACKS
                                             : (size_t)CLAMP(span, 1, MAX_GRID_TRACKS);
}

static bool add_column(SlotFiller *filler, LabelBox *box)
{
    Task *const task = filler->label->task;
    return task_charge(task, WORK_ELEMENT, 1) && ARRAY_PUSH(task, &filler->free_from, 0) &&
           ARRAY_PUSH(task, &filler->columns, (TableTrack){.box = box});
}

static bool add_columns(SlotFiller *filler, LabelBox *box)
{
    for (LabelBox *column = box->first_child ? box->first_child : box; column;
         column = column == box ? NULL : column->next)
        for (size_t left = read_span(column, ATTR_SPAN); left > 0; left--)
            if (!add_column(filler, column))
                return false;
    return true;
}

/* `rows_left` counts this row and the rest of its group, which no cell may span out of. */
static bool add_row(SlotFiller *filler, LabelBox *row, size_t rows_left)
{
    Task *const task = filler->label->task;
    const size_t y = filler->rows.count;
    size_t x = 0;
    for (LabelBox *box = row->first_child; box; box = box->next) {
        const size_t before = x, rowspan = read_span(box, ATTR_ROWSPAN);
        while (x < filler->columns.count && filler->free_from.items[x] > y)
            x++;
        const TableCell cell = {
            box, filler->table, .start = {x, y},
            .end = {x + read_span(box, ATTR_COLSPAN), y + MIN(rowspan, rows_left)}};
        for (; x < cell.end[AXIS_X]; x++) {
            if (x == filler->columns.count && !add_column(filler, NULL))
                return false;
            filler->free_from.items[x] = MAX(filler->free_from.items[x], cell.end[AXIS_Y]);
        }
        if (!task_charge(task, WORK_LABEL_SLOT, x - before + cell.end[AXIS_Y] - y) ||
            !ARRAY_PUSH(task, &filler->cells, cell))
            return false;
    }
    return ARRAY_PUSH(task, &filler->rows, (TableTrack){.box = row});
}

/* Adds the run of rows that starts at `first`, and returns the box after it. */
static LabelBox *add_rows(SlotFiller *filler, LabelBox *first)
{
    size_t count = 0;
    for (const LabelBox *row = first; row && row->display == CSS_DISPLAY_TABLE_ROW; row = row->next)
        count++;
    for (; count > 0; count--, first = first->next)
        if (!add_row(filler, first, count))
            return NULL;
    return first;
}

static void add_row_groups(SlotFiller *filler, const LabelBox *table, CssDisplay kind)
{
    for (LabelBox *child = table->first_child; child;) {
        if (child->display == CSS_DISPLAY_TABLE_ROW && kind == CSS_DISPLAY_TABLE_ROW_GROUP) {
            child = add_rows(filler, child);
            continue;
        }
        if (child->display == kind)
            add_rows(filler, child->first_child);
        child = child->next;
    }
}

static bool fill_slots(SlotFiller *filler, const LabelBox *box)
{
    for (LabelBox *child = box->first_child; child; child = child->next)
        if (child->display == CSS_DISPLAY_TABLE_COLUMN ||
            child->display == CSS_DISPLAY_TABLE_COLUMN_GROUP)
            add_columns(filler, child);
    add_row_groups(filler, box, CSS_DISPLAY_TABLE_HEADER_GROUP);
    add_row_groups(filler, box, CSS_DISPLAY_TABLE_ROW_GROUP);
    add_row_groups(filler, box, CSS_DISPLAY_TABLE_FOOTER_GROUP);
    Arena *const arena = &filler->label->arena;
    TableGrid *const table = filler->table;
    table->cells = ARENA_COPY(arena, filler->cells.items, table->cell_count = filler->cells.count);
    table->tracks[AXIS_X] =
        ARENA_COPY(arena, filler->columns.items, table->counts[AXIS_X] = filler->columns.count);
    table->tracks[AXIS_Y] =
        ARENA_COPY(arena, filler->rows.items, table->counts[AXIS_Y] = filler->rows.count);
    return !task_failed(filler->label->task);
}

NOINLINE bool table_prepare(Label *label, LabelBox *box)
{
    TableGrid *const table = box->table = ARENA_NEW(&label->arena, TableGrid);
    SlotFiller filler = {.label = label, .table = table};
    const bool is_filled = table && fill_slots(&filler, box);
    ARRAY_FREE(label->task, &filler.cells);
    ARRAY_FREE(label->task, &filler.rows);
    ARRAY_FREE(label->task, &filler.columns);
    ARRAY_FREE(label->task, &filler.free_from);
    if (!is_filled)
        return false;
    for (size_t i = 0; i < table->cell_count; i++)
        table->cells[i].box->cell = &table->cells[i];
    /* These two properties are inherited, which matters only to an anonymous table. */
    const BoxStyle *const style = (box->is_anonymous ? box->parent : box)->style->box;
    table->collapses = style->border_model == CSS_BORDERS_COLLAPSE && table->cell_count > 0;
    if (table->collapses)
        return table_collapse_borders(label, box);
    table->spacing[AXIS_X] = style->border_spacing[AXIS_X].px;
    table->spacing[AXIS_Y] = style->border_spacing[AXIS_Y].px;
    return true;
}
