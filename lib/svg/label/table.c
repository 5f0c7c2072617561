/* Automatic table layout, following chapter 17 of CSS 2. Each column's width lies between the
 * min-content and max-content widths of its cells. Where borders collapse, the cells overlap by one
 * border width. */
#include "svg/label/box.h"
#include "svg/label/paint.h"

/* HTML has the same limit. */
#define MAX_COLSPAN 1000

typedef struct TableCell {
    Block block;
    const Style *row_style; /* NULL for a cell outside any row, which gets an anonymous row */
    size_t column, span;
} TableCell;

typedef struct TableColumn {
    double widths[2]; /* min-content and max-content */
    double left, right;
} TableColumn;

typedef struct TableLayout {
    Builder *builder;
    ARRAY(TableCell) cells; /* each row starts at column 0 */
    TableColumn *columns;
    size_t column_count;
    Point spacing, outer_spacing; /* between cells, and around them all */
} TableLayout;

static bool holds_cells(CssDisplay display)
{
    return display == CSS_DISPLAY_TABLE_ROW || display == CSS_DISPLAY_TABLE_ROW_GROUP;
}

bool table_has_rows(Builder *builder, const BlockSource *source)
{
    const CssDisplay display = source->style->effects->display;
    if (display != CSS_DISPLAY_TABLE && display != CSS_DISPLAY_INLINE_TABLE)
        return false;
    for (const XmlNode *child = xml_skip_text(source->first); child;
         child = xml_next_element(child)) {
        const Style *const style = builder_style(builder, child, source->style);
        if (!style || holds_cells(style->effects->display))
            return style != NULL;
    }
    return false;
}

static size_t read_span(const XmlNode *cell, AttributeName name)
{
    double span = 1;
    parse_number(xml_attribute(cell, name), &span);
    return (size_t)CLAMP(span, 1, MAX_COLSPAN);
}

static bool add_cell(TableLayout *table, BlockSource source, const Style *row_style, size_t *column)
{
    Builder *const builder = table->builder;
    const TableCell cell = {
        {.source = source}, row_style, *column, read_span(source.element, ATTR_COLSPAN)};
    if (read_span(source.element, ATTR_ROWSPAN) > 1)
        task_warn(builder->task, xml_location(source.element), "a cell's rowspan is ignored");
    *column += cell.span;
    table->column_count = MAX(table->column_count, *column);
    return task_charge(builder->task, WORK_ELEMENT, cell.span) &&
           ARRAY_PUSH(builder->task, &table->cells, cell);
}

static bool holds_next_level(CssDisplay outer, CssDisplay inner)
{
    return outer != CSS_DISPLAY_TABLE_ROW && outer != inner && holds_cells(inner);
}

/* Collects the cells of a table, a row group or a row. */
static bool find_cells(TableLayout *table, const BlockSource *parent)
{
    const CssDisplay display = parent->style->effects->display;
    const Style *const row_style = display == CSS_DISPLAY_TABLE_ROW ? parent->style : NULL;
    size_t column = 0;
    for (const XmlNode *child = xml_skip_text(parent->first); child;
         child = xml_next_element(child)) {
        const Style *const style = label_child_style(table->builder, child, parent->style);
        if (!style)
            continue;
        const BlockSource source = block_child(parent, child, style);
        column = row_style ? column : 0;
        if (holds_next_level(display, style->effects->display)
                ? !find_cells(table, &source)
                : !add_cell(table, source, row_style, &column))
            return false;
    }
    return !task_failed(table->builder->task);
}

static void choose_spacing(TableLayout *table, const BoxStyle *box)
{
    table->spacing = table->outer_spacing =
        (Point){box->border_spacing[0].px, box->border_spacing[1].px};
    if (box->border_model != CSS_BORDERS_COLLAPSE)
        return;
    const BoxStyle *const cell = table->cells.items->block.source.style->box;
    table->spacing =
        (Point){-fmin(label_border_width(cell, CSS_LEFT), label_border_width(cell, CSS_RIGHT)),
                -fmin(label_border_width(cell, CSS_TOP), label_border_width(cell, CSS_BOTTOM))};
    table->outer_spacing = (Point){fmax(table->spacing.x, -label_border_width(box, CSS_LEFT)),
                                   fmax(table->spacing.y, -label_border_width(box, CSS_TOP))};
}

/* Returns the width of `count` columns from `first`, including the spacing between them. */
static double columns_width(const TableLayout *table, size_t first, size_t count, bool widest)
{
    double width = table->spacing.x * (double)(count - 1);
    for (size_t i = first; i < first + count; i++)
        width += table->columns[i].widths[widest];
    return width;
}

static void fit_cell(TableLayout *table, const TableCell *cell, bool widest)
{
    const double wanted = block_measure(table->builder, &cell->block.source, widest ? INFINITY : 0);
    const double deficit = wanted - columns_width(table, cell->column, cell->span, widest);
    for (size_t i = cell->column; deficit > 0 && i < cell->column + cell->span; i++)
        table->columns[i].widths[widest] += deficit / (double)cell->span;
}

/* Returns the table's max-content or min-content width. Cells that span columns are handled last,
 * and any extra width that they need is divided evenly among their columns. */
static double measure_columns(TableLayout *table, bool widest)
{
    for (int spans = 0; spans < 2; spans++)
        for (size_t i = 0; i < table->cells.count; i++)
            if ((table->cells.items[i].span > 1) == spans)
                fit_cell(table, &table->cells.items[i], widest);
    return columns_width(table, 0, table->column_count, widest) + 2 * table->outer_spacing.x;
}

static void place_columns(TableLayout *table, double width)
{
    const double narrowest = measure_columns(table, false), widest = measure_columns(table, true);
    const double between =
        table->spacing.x * (double)(table->column_count - 1) + 2 * table->outer_spacing.x;
    const double fraction = CLAMP((width - narrowest) / (widest - narrowest), 0, 1);
    const double growth = widest > between ? fmax((width - between) / (widest - between), 1) : 1;
    double x = table->outer_spacing.x;
    for (size_t i = 0; i < table->column_count; i++) {
        TableColumn *const column = &table->columns[i];
        column->left = x;
        x += growth * (column->widths[0] + fraction * (column->widths[1] - column->widths[0]));
        column->right = x;
        x += table->spacing.x;
    }
}

/* Returns the row's height. */
static double lay_out_row(TableLayout *table, TableCell *cells, size_t count)
{
    double height = cells->row_style ? cells->row_style->geometry->height.px : 0;
    for (TableCell *cell = cells; cell < cells + count; cell++) {
        const double width =
            table->columns[cell->column + cell->span - 1].right - table->columns[cell->column].left;
        const BlockSource source = cell->block.source;
        if (!block_lay_out(table->builder, &source,
                           &(AvailableSpace){{width, NAN}, SIZING_EXACT, width}, &cell->block))
            break;
        height = fmax(height, cell->block.size.y);
    }
    return height;
}

NOINLINE static bool place_row(TableLayout *table, TableCell *cells, size_t count, double top,
                               double height)
{
    Builder *const builder = table->builder;
    const Rect row = {table->columns->left, top, table->columns[table->column_count - 1].right,
                      top + height};
    if (!builder_add(builder,
                     cells->row_style ? label_paint_box(builder, cells->row_style, row) : NULL))
        return false;
    for (TableCell *cell = cells; cell < cells + count; cell++) {
        block_stretch_cell(&cell->block, height);
        const Point corner = {table->columns[cell->column].left, top};
        if (!builder_add(builder, block_place(builder, &cell->block, corner)))
            return false;
    }
    return true;
}

static void lay_out_rows(TableLayout *table, BlockContent *content)
{
    TableCell *const cells = table->cells.items;
    double top = table->outer_spacing.y;
    for (size_t first = 0, end; first < table->cells.count; first = end) {
        for (end = first + 1; end < table->cells.count && cells[end].column > 0;)
            end++;
        const double height = lay_out_row(table, cells + first, end - first);
        if (!place_row(table, cells + first, end - first, top, height))
            return;
        top += height + table->spacing.y;
    }
    content->size.y = top - table->spacing.y + table->outer_spacing.y;
    content->first_baseline = table->outer_spacing.y + cells->block.first_baseline;
}

bool table_lay_out(Builder *builder, const BlockSource *source, bool measuring,
                   BlockContent *content)
{
    TableLayout table = {.builder = builder};
    const double width = content->size.x;
    content->size = (Point){0, 0};
    content->first_baseline = content->last_baseline = NAN;
    if (find_cells(&table, source) && table.cells.count > 0 &&
        (table.columns = memory_zeroed(builder->task, table.column_count, sizeof(TableColumn)))) {
        choose_spacing(&table, source->style->box);
        if (measuring) {
            content->size.x = measure_columns(&table, width > 0);
        } else {
            place_columns(&table, width);
            lay_out_rows(&table, content);
        }
    }
    memory_free(builder->task, table.columns);
    ARRAY_FREE(builder->task, &table.cells);
    return !task_failed(builder->task);
}
