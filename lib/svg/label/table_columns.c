/* The widths of a table's columns, following section 3.9 of CSS Tables 3. */
#include "svg/label/layout.h"
#include "svg/label/table.h"

/* Percentages that add up to 100 would make a table with any other column endless. */
#define WIDEST_TABLE 1e6

static bool has_fixed_layout(const LabelBox *box)
{
    return box->style->box->table_layout == CSS_TABLE_FIXED &&
           !length_is_auto(box_preferred_size(box, AXIS_X));
}

static double spacing_of(const TableGrid *table)
{
    const size_t count = table->counts[AXIS_X];
    return count ? table->spacing[AXIS_X] * (double)(count + 1) : 0;
}

/* Returns what a cell asks of the columns that it spans. A `width` is only a preference, which
 * gives way to the content and to a narrow table. */
static TableTrack measure_cell(Label *label, LabelBox *cell, bool is_fixed_layout)
{
    if (!cell->cache.is_laid_out)
        box_resolve_edges(cell, 0);
    const Length preferred = box_preferred_size(cell, AXIS_X);
    const double width = box_resolve_size(label, cell, AXIS_X, preferred, NAN);
    TableTrack wanted = {.percent = preferred.percent, .is_fixed = !isnan(width)};
    if (is_fixed_layout) {
        wanted.widths.min = wanted.widths.max = fmax(width, 0);
        return wanted;
    }
    const Widths content = box_content_widths(label, cell);
    const double insets = box_insets(cell, AXIS_X);
    wanted.widths.min = box_clamp_size(label, cell, AXIS_X, content.min + insets, NAN);
    wanted.widths.max = fmax(
        box_clamp_size(label, cell, AXIS_X, wanted.is_fixed ? width : content.max + insets, NAN),
        wanted.widths.min);
    return wanted;
}

static void merge_into_column(TableTrack *column, const TableTrack *wanted)
{
    column->widths.min = fmax(column->widths.min, wanted->widths.min);
    if (wanted->is_fixed && !column->is_fixed)
        column->widths.max = 0;
    column->is_fixed |= wanted->is_fixed;
    if (wanted->is_fixed == column->is_fixed)
        column->widths.max = fmax(column->widths.max, wanted->widths.max);
    column->widths.max = fmax(column->widths.max, column->widths.min);
    column->percent = fmax(column->percent, wanted->percent);
}

/* What a spanning cell needs beyond its columns is shared by their max-content widths. */
static void spread_over_columns(TableGrid *table, const TableCell *cell, const TableTrack *wanted)
{
    TableTrack *const first = table->tracks[AXIS_X] + cell->start[AXIS_X];
    const size_t count = cell->end[AXIS_X] - cell->start[AXIS_X];
    const double between = table->spacing[AXIS_X] * (double)(count - 1);
    TableTrack sum = {0};
    for (const TableTrack *column = first; column < first + count; column++) {
        sum.widths.min += column->widths.min;
        sum.widths.max += column->widths.max;
        sum.percent += column->percent;
    }
    for (TableTrack *column = first; column < first + count; column++) {
        const double share =
            sum.widths.max > 0 ? column->widths.max / sum.widths.max : 1 / (double)count;
        column->widths.min += share * fmax(wanted->widths.min - between - sum.widths.min, 0);
        column->widths.max += share * fmax(wanted->widths.max - between - sum.widths.max, 0);
        column->widths.max = fmax(column->widths.max, column->widths.min);
        column->percent += share * fmax(wanted->percent - sum.percent, 0);
    }
}

static void measure_columns(Label *label, const LabelBox *box)
{
    TableGrid *const table = box->table;
    TableTrack *const columns = table->tracks[AXIS_X];
    const bool is_fixed = has_fixed_layout(box);
    for (TableTrack *column = columns; column < columns + table->counts[AXIS_X]; column++) {
        const Length width = column->box ? box_preferred_size(column->box, AXIS_X) : (Length){0};
        column->percent = width.percent;
        column->is_fixed = width.px > 0;
        column->widths = (Widths){is_fixed ? fmax(width.px, 0) : 0, fmax(width.px, 0)};
    }
    for (int spans = 0; spans < 2; spans++)
        for (const TableCell *cell = table->cells; cell < table->cells + table->cell_count;
             cell++) {
            if ((cell->end[AXIS_X] - cell->start[AXIS_X] > 1) != spans ||
                (is_fixed && cell->start[AXIS_Y] > 0))
                continue;
            const TableTrack wanted = measure_cell(label, cell->box, is_fixed);
            if (spans)
                spread_over_columns(table, cell, &wanted);
            else
                merge_into_column(&columns[cell->start[AXIS_X]], &wanted);
        }
    double left = 100;
    for (TableTrack *column = columns; column < columns + table->counts[AXIS_X]; column++)
        left -= column->percent = CLAMP(column->percent, 0, left);
}

Widths table_measure(Label *label, LabelBox *box)
{
    const TableGrid *const table = box->table;
    measure_columns(label, box);
    Widths widths = {0, 0};
    double percent = 0, others = 0, widest = 0;
    for (size_t i = 0; i < table->counts[AXIS_X]; i++) {
        const TableTrack *const column = &table->tracks[AXIS_X][i];
        widths.min += column->widths.min;
        widths.max += column->widths.max;
        percent += column->percent;
        if (column->percent > 0)
            widest = fmax(widest, column->widths.max * 100 / column->percent);
        else
            others += column->widths.max;
    }
    widest = fmin(fmax(widest, others * 100 / fmax(100 - percent, 1e-9)), WIDEST_TABLE);
    widths = (Widths){widths.min + spacing_of(table), fmax(widths.max, widest) + spacing_of(table)};
    for (LabelBox *child = box->first_child; child; child = child->next)
        if (child->display == CSS_DISPLAY_TABLE_CAPTION)
            widths.min = fmax(widths.min, box_contribution(label, child).min);
    return widths;
}

/* The sets of column widths between which a table's are interpolated, from the narrowest. */
typedef enum Guess { GUESS_MIN, GUESS_PERCENT, GUESS_FIXED, GUESS_MAX, GUESS_COUNT } Guess;

/* Returns the first guess that gives a column its preferred width. */
static Guess guess_of(const TableTrack *column)
{
    return column->percent > 0 ? GUESS_PERCENT : column->is_fixed ? GUESS_FIXED : GUESS_MAX;
}

static double guessed_width(const TableTrack *column, Guess guess, double assignable)
{
    if (guess < guess_of(column))
        return column->widths.min;
    return column->percent > 0 ? fmax(column->percent * assignable / 100, column->widths.min)
                               : column->widths.max;
}

/* Width beyond the widest guess goes to the least constrained kind of column. */
static void share_excess(TableTrack *columns, size_t count, double excess)
{
    Guess kind = GUESS_PERCENT;
    for (size_t i = 0; i < count; i++)
        kind = MAX(kind, guess_of(&columns[i]));
    double total = 0, takers = 0;
    for (size_t i = 0; i < count; i++)
        if (guess_of(&columns[i]) == kind) {
            total += columns[i].size;
            takers++;
        }
    for (size_t i = 0; i < count; i++)
        if (guess_of(&columns[i]) == kind)
            columns[i].size += excess * (total > 0 ? columns[i].size / total : 1 / takers);
}

NOINLINE void table_size_columns(Label *label, LabelBox *box, double width)
{
    box_content_widths(label, box);
    const TableGrid *const table = box->table;
    TableTrack *const columns = table->tracks[AXIS_X];
    const size_t count = table->counts[AXIS_X];
    const double assignable = width - spacing_of(table);
    double sums[GUESS_COUNT] = {0};
    for (Guess guess = GUESS_MIN; guess < GUESS_COUNT; guess++)
        for (size_t i = 0; i < count; i++)
            sums[guess] += guessed_width(&columns[i], guess, assignable);
    Guess upper = GUESS_PERCENT;
    while (upper < GUESS_MAX && sums[upper] < assignable)
        upper++;
    const double fraction =
        CLAMP((assignable - sums[upper - 1]) / (sums[upper] - sums[upper - 1]), 0, 1);
    for (size_t i = 0; i < count; i++) {
        const double lower = guessed_width(&columns[i], upper - 1, assignable);
        columns[i].size =
            lower + fraction * (guessed_width(&columns[i], upper, assignable) - lower);
    }
    if (assignable > sums[GUESS_MAX])
        share_excess(columns, count, assignable - sums[GUESS_MAX]);
    double x = table->spacing[AXIS_X];
    for (size_t i = 0; i < count; x += columns[i++].size + table->spacing[AXIS_X])
        columns[i].start = x;
}
