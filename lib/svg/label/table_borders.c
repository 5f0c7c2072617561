/* Collapsed borders, following section 17.6.2 of CSS 2. Each lies centred on a line of the grid, so
 * the cells on both sides, or a cell and the table, each hold half of it. */
#include "svg/label/layout.h"
#include "svg/label/paint.h"
#include "svg/label/table.h"

/* Returns the border on the line numbered `line` along `axis`, beside slot `slot` of the other. */
static CollapsedBorder *table_border_at(const TableGrid *table, Axis axis, size_t line, size_t slot)
{
    return &table->borders[axis][line * table->counts[axis_across(axis)] + slot];
}

static double width_of(const CollapsedBorder *border)
{
    return border->border ? border_width(border->border) : 0;
}

/* `hidden` beats all; then the wider border wins, and then the more solid. */
static double strength(const CssBorder *border)
{
    static const double styles[] = {
        [CSS_LINE_DOUBLE] = 0.8, [CSS_LINE_SOLID] = 0.7, [CSS_LINE_DASHED] = 0.6,
        [CSS_LINE_DOTTED] = 0.5, [CSS_LINE_RIDGE] = 0.4, [CSS_LINE_OUTSET] = 0.3,
        [CSS_LINE_GROOVE] = 0.2, [CSS_LINE_INSET] = 0.1, [CSS_LINE_HIDDEN] = INFINITY};
    return border ? border_width(border) + styles[border->style] : 0;
}

/* Columns run from the start of the line. */
static CssSide side_of(const TableGrid *table, Axis axis, bool is_end)
{
    return is_end != (axis == AXIS_X && table->is_rtl) ? side_after(axis) : side_before(axis);
}

/* Offers a box's borders to the sides of the slots that it covers. The first offer wins a tie. */
static void offer_borders(const TableGrid *table, const LabelBox *box, const size_t start[2],
                          const size_t end[2])
{
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        for (int is_end = 0; is_end < 2; is_end++) {
            const CssBorder *const border = &box->style->box->border[side_of(table, axis, is_end)];
            for (size_t slot = start[axis_across(axis)]; slot < end[axis_across(axis)]; slot++) {
                CollapsedBorder *const winner =
                    table_border_at(table, axis, (is_end ? end : start)[axis], slot);
                if (strength(border) > strength(winner->border))
                    *winner = (CollapsedBorder){border, box->style};
            }
        }
}

/* No border runs through a cell that spans slots. */
static bool hide_inner_borders(Label *label, const TableCell *cell)
{
    static const CssBorder hidden = {.style = CSS_LINE_HIDDEN};
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        for (size_t line = cell->start[axis] + 1; line < cell->end[axis]; line++)
            for (size_t slot = cell->start[axis_across(axis)]; slot < cell->end[axis_across(axis)];
                 slot++) {
                table_border_at(cell->table, axis, line, slot)->border = &hidden;
                if (!task_charge(label->task, WORK_LABEL_SLOT, 1))
                    return false;
            }
    return true;
}

static void offer_row_borders(const TableGrid *table, const LabelBox *box)
{
    const size_t columns = table->counts[AXIS_X];
    for (size_t y = 0, group_start = 0; y < table->counts[AXIS_Y]; y++) {
        const LabelBox *const row = table->tracks[AXIS_Y][y].box;
        offer_borders(table, row, (size_t[]){0, y}, (size_t[]){columns, y + 1});
        if (row->parent->first_child == row)
            group_start = y;
        if (row->parent != box && !row->next)
            offer_borders(table, row->parent, (size_t[]){0, group_start},
                          (size_t[]){columns, y + 1});
    }
}

bool table_collapse_borders(Label *label, LabelBox *box)
{
    TableGrid *const table = box->table;
    const uint64_t slots = ((uint64_t)table->counts[AXIS_X] + 1) * (table->counts[AXIS_Y] + 1);
    table->is_rtl = box_is_rtl(box);
    if (!task_charge(label->task, WORK_ELEMENT, slots))
        return false;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        if (!(table->borders[axis] =
                  arena_zeroed(&label->arena, (size_t)slots, sizeof(CollapsedBorder))))
            return false;
    for (const TableCell *cell = table->cells; cell < table->cells + table->cell_count; cell++) {
        offer_borders(table, cell->box, cell->start, cell->end);
        if (!hide_inner_borders(label, cell))
            return false;
    }
    offer_row_borders(table, box);
    offer_borders(table, box, (size_t[]){0, 0}, table->counts);
    return true;
}

void table_collapse_edges(LabelBox *box)
{
    static const size_t corner[2] = {0, 0};
    const bool is_table = box->kind == BOX_TABLE;
    const TableGrid *const table = is_table ? box->table : box->cell->table;
    if (!table->collapses)
        return;
    const size_t *const start = is_table ? corner : box->cell->start;
    const size_t *const end = is_table ? table->counts : box->cell->end;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        for (int is_end = 0; is_end < 2; is_end++) {
            double widest = 0;
            for (size_t slot = start[axis_across(axis)]; slot < end[axis_across(axis)]; slot++)
                widest = fmax(widest, width_of(table_border_at(
                                          table, axis, (is_end ? end : start)[axis], slot)));
            box->edges.border[side_of(table, axis, is_end)] = widest / 2;
        }
    if (is_table)
        memset(box->edges.padding, 0, sizeof box->edges.padding);
}

/* Returns the position of a line of the grid in the label. */
static double line_position(const LabelBox *box, Axis axis, size_t line)
{
    const TableGrid *const table = box->table;
    const TableTrack *const track = &table->tracks[axis][MIN(line, table->counts[axis] - 1)];
    const double position = track->start + (line < table->counts[axis] ? 0 : track->size);
    if (axis == AXIS_Y)
        return box->origin.y + box_inset(box, CSS_TOP) + position;
    return box->origin.x + (table->is_rtl ? box->size[AXIS_X] - box_inset(box, CSS_RIGHT) - position
                                          : box_inset(box, CSS_LEFT) + position);
}

/* Returns half the width of the widest vertical border at a point of a horizontal line. */
static double joint_reach(const TableGrid *table, size_t x, size_t y)
{
    return fmax(y > 0 ? width_of(table_border_at(table, AXIS_X, x, y - 1)) : 0,
                y < table->counts[AXIS_Y] ? width_of(table_border_at(table, AXIS_X, x, y)) : 0) /
           2;
}

/* Horizontal borders cover the joints. */
static Rect border_rect(const LabelBox *box, Axis axis, size_t line, size_t slot)
{
    const TableGrid *const table = box->table;
    const double middle = line_position(box, axis, line);
    const double half = width_of(table_border_at(table, axis, line, slot)) / 2;
    if (axis == AXIS_X)
        return (Rect){middle - half, line_position(box, AXIS_Y, slot), middle + half,
                      line_position(box, AXIS_Y, slot + 1)};
    const size_t left = slot + table->is_rtl, right = slot + !table->is_rtl;
    return (Rect){line_position(box, AXIS_X, left) - joint_reach(table, left, line), middle - half,
                  line_position(box, AXIS_X, right) + joint_reach(table, right, line),
                  middle + half};
}

bool table_paint_borders(Label *label, const LabelBox *box)
{
    const TableGrid *const table = box->table;
    for (Axis axis = AXIS_X; axis <= AXIS_Y && table->collapses; axis++)
        for (size_t line = 0; line <= table->counts[axis]; line++)
            for (size_t slot = 0; slot < table->counts[axis_across(axis)]; slot++) {
                const CollapsedBorder *const border = table_border_at(table, axis, line, slot);
                if (width_of(border) > 0 && border->style->painting->visibility == CSS_VISIBLE &&
                    !border_paint_line(label, border->style, border->border,
                                       rect_snap(border_rect(box, axis, line, slot)),
                                       axis_across(axis)))
                    return false;
            }
    return true;
}
