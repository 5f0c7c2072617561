/* Tables, by the automatic layout of CSS 2's chapter 17. Each column is between the narrowest and
 * the widest that its cells can be. Where borders collapse, the cells overlap by one border. */
#include "svg/label/box.h"
#include "svg/label/paint.h"

/* As in HTML. */
#define WIDEST_SPAN 1000

typedef struct Cell {
    Block block;
    const Style *row_style; /* NULL if it is outside any row, and so makes one of its own */
    size_t column, span;
} Cell;

typedef struct Column {
    double widths[2]; /* the narrowest and the widest */
    double left, right;
} Column;

typedef struct Table {
    Builder *builder;
    ARRAY(Cell) cells; /* each row starts at column 0 */
    Column *columns;
    size_t column_count;
    Point spacing, rim; /* between cells, and around them all */
} Table;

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
    return (size_t)CLAMP(span, 1, WIDEST_SPAN);
}

static bool add_cell(Table *table, BlockSource source, const Style *row_style, size_t *column)
{
    Builder *const builder = table->builder;
    const Cell cell = {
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

/* Goes through a table, a group of rows or a row. */
static bool find_cells(Table *table, const BlockSource *parent)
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

static void choose_spacing(Table *table, const BoxStyle *box)
{
    table->spacing = table->rim = (Point){box->border_spacing[0].px, box->border_spacing[1].px};
    if (box->border_model != CSS_BORDERS_COLLAPSE)
        return;
    const BoxStyle *const cell = table->cells.items->block.source.style->box;
    table->spacing =
        (Point){-fmin(label_border_width(cell, CSS_LEFT), label_border_width(cell, CSS_RIGHT)),
                -fmin(label_border_width(cell, CSS_TOP), label_border_width(cell, CSS_BOTTOM))};
    table->rim = (Point){fmax(table->spacing.x, -label_border_width(box, CSS_LEFT)),
                         fmax(table->spacing.y, -label_border_width(box, CSS_TOP))};
}

/* What those columns take, with the spacing between them. */
static double columns_width(const Table *table, size_t first, size_t count, bool widest)
{
    double width = table->spacing.x * (double)(count - 1);
    for (size_t i = first; i < first + count; i++)
        width += table->columns[i].widths[widest];
    return width;
}

static void fit_cell(Table *table, const Cell *cell, bool widest)
{
    const double wanted = block_measure(table->builder, &cell->block.source, widest ? INFINITY : 0);
    const double lack = wanted - columns_width(table, cell->column, cell->span, widest);
    for (size_t i = cell->column; lack > 0 && i < cell->column + cell->span; i++)
        table->columns[i].widths[widest] += lack / (double)cell->span;
}

/* Cells that span columns come last, and share out evenly what they still lack. */
static double measure_columns(Table *table, bool widest)
{
    for (int spans = 0; spans < 2; spans++)
        for (size_t i = 0; i < table->cells.count; i++)
            if ((table->cells.items[i].span > 1) == spans)
                fit_cell(table, &table->cells.items[i], widest);
    return columns_width(table, 0, table->column_count, widest) + 2 * table->rim.x;
}

static void place_columns(Table *table, double width)
{
    const double narrowest = measure_columns(table, false), widest = measure_columns(table, true);
    const double between = table->spacing.x * (double)(table->column_count - 1) + 2 * table->rim.x;
    const double share = CLAMP((width - narrowest) / (widest - narrowest), 0, 1);
    const double growth = widest > between ? fmax((width - between) / (widest - between), 1) : 1;
    double x = table->rim.x;
    for (size_t i = 0; i < table->column_count; i++) {
        Column *const column = &table->columns[i];
        column->left = x;
        x += growth * (column->widths[0] + share * (column->widths[1] - column->widths[0]));
        column->right = x;
        x += table->spacing.x;
    }
}

/* Returns the row's height. */
static double lay_out_row(Table *table, Cell *cells, size_t count)
{
    double height = cells->row_style ? cells->row_style->geometry->height.px : 0;
    for (Cell *cell = cells; cell < cells + count; cell++) {
        const double width =
            table->columns[cell->column + cell->span - 1].right - table->columns[cell->column].left;
        const BlockSource source = cell->block.source;
        if (!block_lay_out(table->builder, &source, &(Room){{width, NAN}, SIZING_EXACT, width},
                           &cell->block))
            break;
        height = fmax(height, cell->block.size.y);
    }
    return height;
}

NOINLINE static bool place_row(Table *table, Cell *cells, size_t count, double top, double height)
{
    Builder *const builder = table->builder;
    const Rect row = {table->columns->left, top, table->columns[table->column_count - 1].right,
                      top + height};
    if (!builder_add(builder,
                     cells->row_style ? label_paint_box(builder, cells->row_style, row) : NULL))
        return false;
    for (Cell *cell = cells; cell < cells + count; cell++) {
        block_stretch_cell(&cell->block, height);
        const Point corner = {table->columns[cell->column].left, top};
        if (!builder_add(builder, block_place(builder, &cell->block, corner)))
            return false;
    }
    return true;
}

static void lay_out_rows(Table *table, Content *content)
{
    Cell *const cells = table->cells.items;
    double top = table->rim.y;
    for (size_t first = 0, end; first < table->cells.count; first = end) {
        for (end = first + 1; end < table->cells.count && cells[end].column > 0;)
            end++;
        const double height = lay_out_row(table, cells + first, end - first);
        if (!place_row(table, cells + first, end - first, top, height))
            return;
        top += height + table->spacing.y;
    }
    content->size.y = top - table->spacing.y + table->rim.y;
    content->first_baseline = table->rim.y + cells->block.first_baseline;
}

bool table_lay_out(Builder *builder, const BlockSource *source, bool measuring, Content *content)
{
    Table table = {.builder = builder};
    const double width = content->size.x;
    content->size = (Point){0, 0};
    content->first_baseline = content->last_baseline = NAN;
    if (find_cells(&table, source) && table.cells.count > 0 &&
        (table.columns = memory_zeroed(builder->task, table.column_count, sizeof(Column)))) {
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
