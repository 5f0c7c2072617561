/* Table layout: the heights of rows, and the places of cells and captions. A table's box includes
 * its captions, though its border does not go around them. */
#include "svg/label/table.h"

#include "svg/label/layout.h"

static double span_length(const TableCell *cell, Axis axis)
{
    const TableTrack *const tracks = cell->table->tracks[axis];
    double length = -cell->table->spacing[axis];
    for (size_t i = cell->start[axis]; i < cell->end[axis]; i++)
        length += tracks[i].size + cell->table->spacing[axis];
    return length;
}

static bool is_on_baseline(const LabelBox *cell)
{
    const CssShiftKind align = cell->style->inlines->vertical_align.kind;
    return align != CSS_SHIFT_TOP && align != CSS_SHIFT_MIDDLE && align != CSS_SHIFT_BOTTOM;
}

/* Returns how far a cell's content moves down to reach the baseline of its row. */
static double baseline_shift(const TableCell *cell)
{
    return fmax(cell->table->tracks[AXIS_Y][cell->start[AXIS_Y]].ascent - cell->ascent, 0);
}

static void measure_cell(Label *label, TableCell *cell, double table_width)
{
    const double containing[2] = {table_width, NAN};
    LabelBox *const box = cell->box;
    box_resolve_edges(box, table_width);
    const NaturalHeight natural =
        box_natural_height(label, box, containing, span_length(cell, AXIS_X));
    cell->content_height = natural.content;
    cell->ascent = !is_on_baseline(box) || !box->first_child ? NAN
                   : isnan(natural.baseline) ? natural.content - box_inset(box, CSS_BOTTOM)
                                             : natural.baseline;
    TableTrack *const row = &cell->table->tracks[AXIS_Y][cell->start[AXIS_Y]];
    row->ascent = fmax(row->ascent, cell->ascent);
}

/* Shares height among rows by their present heights. Rows with a height of their own take a share
 * only if all have one. */
static void grow_rows(TableTrack *rows, size_t count, double extra)
{
    bool are_fixed = true;
    for (size_t i = 0; i < count; i++)
        are_fixed &= rows[i].is_fixed;
    double total = 0, takers = 0;
    for (size_t i = 0; i < count; i++)
        if (rows[i].is_fixed == are_fixed) {
            total += rows[i].size;
            takers++;
        }
    for (size_t i = 0; i < count && extra > 0; i++)
        if (rows[i].is_fixed == are_fixed)
            rows[i].size += extra * (total > 0 ? rows[i].size / total : 1 / takers);
}

static void fit_cell(Label *label, const TableCell *cell, double table_height)
{
    TableTrack *const rows = cell->table->tracks[AXIS_Y] + cell->start[AXIS_Y];
    const size_t count = cell->end[AXIS_Y] - cell->start[AXIS_Y];
    const Length preferred = box_preferred_size(cell->box, AXIS_Y);
    const double given = box_resolve_size(label, cell->box, AXIS_Y, preferred, NAN);
    rows->is_fixed |= count == 1 && !isnan(given);
    if (count == 1)
        rows->percent = fmax(rows->percent, preferred.percent * table_height / 100);
    grow_rows(rows, count,
              fmax(cell->content_height + baseline_shift(cell), given) - span_length(cell, AXIS_Y));
}

/* Returns the height of the rows with their spacing. `height` is what they should fill, or NaN. */
static NOINLINE double size_rows(Label *label, TableGrid *table, double height)
{
    TableTrack *const rows = table->tracks[AXIS_Y];
    const size_t count = table->counts[AXIS_Y];
    for (int spans = 0; spans < 2; spans++)
        for (const TableCell *cell = table->cells; cell < table->cells + table->cell_count; cell++)
            if ((cell->end[AXIS_Y] - cell->start[AXIS_Y] > 1) == spans)
                fit_cell(label, cell, height);
    double used = count ? table->spacing[AXIS_Y] : 0;
    for (size_t i = 0; i < count; i++)
        used += rows[i].size + table->spacing[AXIS_Y];
    /* Percentages take only from what is left over. */
    for (size_t i = 0; i < count && used < height; i++) {
        const double more = fmin(fmax(rows[i].percent - rows[i].size, 0), height - used);
        rows[i].is_fixed |= rows[i].percent > 0;
        rows[i].size += more;
        used += more;
    }
    grow_rows(rows, count, height - used);
    return fmax(used, height);
}

static void start_rows(TableGrid *table, double height)
{
    for (size_t i = 0; i < table->counts[AXIS_Y]; i++) {
        TableTrack *const row = &table->tracks[AXIS_Y][i];
        const Length preferred = box_preferred_size(row->box, AXIS_Y);
        *row = (TableTrack){row->box, .percent = fmax(preferred.percent * height / 100, 0),
                            .is_fixed = preferred.px > 0, .size = fmax(preferred.px, 0),
                            .ascent = NAN};
    }
}

/* Lays out the captions of one side from `top` down, and returns their height. They are as wide as
 * the table's border box. */
static double lay_out_captions(Label *label, LabelBox *box, CssCaptionSide side, double top)
{
    const double containing[2] = {box->size[AXIS_X], NAN};
    double height = 0;
    for (LabelBox *child = box->first_child; child; child = child->next) {
        if (child->display != CSS_DISPLAY_TABLE_CAPTION ||
            MAX(child->style->box->caption_side, box->style->box->caption_side) != side ||
            !box_lay_out_in(label, child, containing, WIDTH_FILLS))
            continue;
        child->offset[AXIS_X] = child->edges.margin[CSS_LEFT];
        child->offset[AXIS_Y] = top + height + child->edges.margin[CSS_TOP];
        height += box_outer_size(child, AXIS_Y);
    }
    return box->table->captions[side] = height;
}

/* A group of rows starts at its first row and ends at its last. */
static void place_rows(LabelBox *box, double width)
{
    const TableGrid *const table = box->table;
    double y = table->captions[CSS_CAPTION_TOP] + table->spacing[AXIS_Y];
    for (size_t i = 0; i < table->counts[AXIS_Y]; i++) {
        TableTrack *const track = &table->tracks[AXIS_Y][i];
        LabelBox *const row = track->box, *const outer = row->parent == box ? row : row->parent;
        track->start = y;
        if (outer == row || outer->first_child == row)
            box_place(outer, table->spacing[AXIS_X], y, false);
        if (outer != row)
            row->offset[AXIS_Y] = box_inset(box, CSS_TOP) + y - outer->offset[AXIS_Y];
        row->size[AXIS_X] = outer->size[AXIS_X] = width - 2 * table->spacing[AXIS_X];
        outer->size[AXIS_Y] = row->offset[AXIS_Y] + track->size;
        row->size[AXIS_Y] = track->size;
        y += track->size + table->spacing[AXIS_Y];
    }
}

static bool place_cell(Label *label, const LabelBox *table, const TableCell *cell, double width)
{
    LabelBox *const box = cell->box;
    const double table_height =
        length_or_nan(box_preferred_size(table, AXIS_Y), table->cache.laid_out.containing[AXIS_Y]);
    const Constraints slot = {{width, NAN},
                              {span_length(cell, AXIS_X), span_length(cell, AXIS_Y)},
                              .is_content_sized = isnan(table_height) &&
                                                  length_is_auto(box_preferred_size(box, AXIS_Y))};
    const double x = cell->table->tracks[AXIS_X][cell->start[AXIS_X]].start;
    box->offset[AXIS_X] =
        (box_is_rtl(table) ? width - x - slot.size[AXIS_X] : x) - cell->table->spacing[AXIS_X];
    box->edges.padding[CSS_TOP] += baseline_shift(cell);
    return box_lay_out(label, box, &slot);
}

/* If no cell of the first row is aligned by its baseline, the row's is the bottom of its content.
 */
static double first_baseline(const LabelBox *box)
{
    const TableGrid *const table = box->table;
    if (table->counts[AXIS_Y] == 0)
        return NAN;
    const TableTrack *const row = table->tracks[AXIS_Y];
    const LabelBox *const cell = row->box->first_child;
    return box_inset(box, CSS_TOP) + row->start +
           (isnan(row->ascent) ? row->size - (cell ? box_inset(cell, CSS_BOTTOM) : 0)
                               : row->ascent);
}

double table_lay_out(Label *label, LabelBox *box, const double inner[2])
{
    TableGrid *const table = box->table;
    const double least = fmax(inner[AXIS_Y], box_clamp_content_height(label, box, 0));
    if (!task_charge(label->task, WORK_LABEL_SLOT, table->counts[AXIS_X] + table->counts[AXIS_Y]))
        return 0;
    table_size_columns(label, box, inner[AXIS_X]);
    start_rows(table, least);
    for (size_t i = 0; i < table->cell_count; i++)
        measure_cell(label, &table->cells[i], inner[AXIS_X]);
    double height =
        lay_out_captions(label, box, CSS_CAPTION_TOP, 0) + size_rows(label, table, least);
    height += lay_out_captions(label, box, CSS_CAPTION_BOTTOM, height + box_insets(box, AXIS_Y));
    place_rows(box, inner[AXIS_X]);
    for (size_t i = 0; i < table->cell_count; i++)
        if (!place_cell(label, box, &table->cells[i], inner[AXIS_X]))
            return 0;
    box->first_baseline = box->last_baseline = first_baseline(box);
    return height;
}
