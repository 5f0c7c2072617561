/* Grid layout: the columns are sized from the items' widths, the rows from the heights that follow,
 * and each item is then aligned in its area. */
#include "svg/label/grid.h"

#include "svg/label/layout.h"

static double area_start(const Grid *grid, const GridItem *item, Axis axis)
{
    return grid->axes[axis].tracks[item->start[axis]].start;
}

static double area_size(const Grid *grid, const GridItem *item, Axis axis)
{
    const GridTrack *const last = &grid->axes[axis].tracks[item->end[axis] - 1];
    return last->start + last->size - area_start(grid, item, axis);
}

static bool stretches(const LabelBox *item, Axis axis)
{
    const CssAlign align = box_self_alignment(item, axis).align;
    const bool has_ratio =
        item->kind == BOX_REPLACED || (axis == AXIS_Y && item->style->box->aspect_ratio > 0);
    return (align == CSS_ALIGN_STRETCH || (align == CSS_ALIGN_NORMAL && !has_ratio)) &&
           length_is_auto(box_preferred_size(item, axis)) && box_auto_margins(item, axis) == 0;
}

/* An item can be squeezed below its content if it clips that, or has a minimum of its own. */
static void set_contribution(Grid *grid, GridItem *item, Axis axis, Widths contribution)
{
    LabelBox *const box = item->box;
    const Length preferred = box_preferred_size(box, axis);
    const bool is_sized = !length_is_auto(preferred) && !preferred.has_percent;
    const bool keeps_content =
        box->style->box->min_size[axis].kind == LENGTH_AUTO && !box_scrolls(box);
    item->contribution = contribution;
    item->minimum = is_sized || keeps_content
                        ? contribution.min
                        : box_margins(box, axis) + box_clamp_size(grid->label, box, axis, 0, NAN);
}

static bool start_grid(Grid *grid, const double inner[2])
{
    grid_count_explicit_tracks(grid, AXIS_X, inner[AXIS_X]);
    grid_count_explicit_tracks(grid, AXIS_Y, inner[AXIS_Y]);
    if (!grid_place_items(grid) || !grid_create_tracks(grid, AXIS_X) ||
        !grid_create_tracks(grid, AXIS_Y))
        return false;
    for (size_t i = 0; i < grid->items.count; i++) {
        GridItem *const item = &grid->items.items[i];
        if (!item->box->cache.is_laid_out)
            box_resolve_edges(item->box, 0);
        set_contribution(grid, item, AXIS_X, box_contribution(grid->label, item->box));
    }
    return !task_failed(grid->label->task);
}

static void free_grid(Grid *grid)
{
    ARRAY_FREE(grid->label->task, &grid->items);
    memory_free(grid->label->task, grid->axes[AXIS_X].tracks);
    memory_free(grid->label->task, grid->axes[AXIS_Y].tracks);
}

static double item_width(const Grid *grid, LabelBox *item, const double area[2])
{
    return box_used_width(grid->label, item, area, area[AXIS_X],
                          stretches(item, AXIS_X) ? WIDTH_FILLS : WIDTH_FITS);
}

static void measure_heights(Grid *grid)
{
    for (size_t i = 0; i < grid->items.count; i++) {
        GridItem *const item = &grid->items.items[i];
        LabelBox *const box = item->box;
        const double area[2] = {area_size(grid, item, AXIS_X), NAN};
        box_resolve_edges(box, area[AXIS_X]);
        const double height =
            box_margins(box, AXIS_Y) +
            box_natural_height(grid->label, box, area, item_width(grid, box, area)).used;
        set_contribution(grid, item, AXIS_Y, (Widths){height, height});
    }
}

static bool lay_out_item(const Grid *grid, const GridItem *item)
{
    LabelBox *const box = item->box;
    Constraints area = {
        .containing = {area_size(grid, item, AXIS_X), area_size(grid, item, AXIS_Y)}};
    area.size[AXIS_X] = item_width(grid, box, area.containing);
    area.size[AXIS_Y] = stretches(box, AXIS_Y)
                            ? box_clamp_size(grid->label, box, AXIS_Y,
                                             area.containing[AXIS_Y] - box_margins(box, AXIS_Y),
                                             area.containing[AXIS_Y])
                            : NAN;
    return box_lay_out(grid->label, box, &area);
}

static bool shares_baseline(const GridItem *item)
{
    return box_self_alignment(item->box, AXIS_Y).align == CSS_ALIGN_BASELINE &&
           !isnan(item->box->first_baseline);
}

static double ascent_of(const GridItem *item)
{
    return item->box->edges.margin[CSS_TOP] + item->box->first_baseline;
}

static NOINLINE void place_items(const Grid *grid)
{
    const bool is_rtl = box_is_rtl(grid->box);
    GridTrack *const rows = grid->axes[AXIS_Y].tracks;
    const GridItem *const items = grid->items.items, *first = items;
    for (size_t i = 0; i < grid->items.count; i++)
        if (shares_baseline(&items[i]))
            rows[items[i].start[AXIS_Y]].ascent =
                fmax(rows[items[i].start[AXIS_Y]].ascent, ascent_of(&items[i]));
    for (size_t i = 0; i < grid->items.count; i++) {
        const GridItem *const item = &items[i];
        double position[2];
        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
            position[axis] =
                area_start(grid, item, axis) +
                box_align(item->box, axis == AXIS_X && is_rtl ? CSS_RIGHT : side_before(axis),
                          box_self_alignment(item->box, axis),
                          area_size(grid, item, axis) - box_outer_size(item->box, axis));
        if (shares_baseline(item))
            position[AXIS_Y] += rows[item->start[AXIS_Y]].ascent - ascent_of(item);
        box_place(item->box, position[AXIS_X], position[AXIS_Y], is_rtl);
        if (item->start[AXIS_Y] < first->start[AXIS_Y])
            first = item;
    }
    if (grid->items.count > 0)
        box_take_baseline(grid->box, first->box);
}

double grid_lay_out(Label *label, LabelBox *box, const double inner[2])
{
    Grid grid = {.label = label, .box = box};
    double height = 0;
    if (start_grid(&grid, inner)) {
        grid_size_tracks(&grid, AXIS_X, inner[AXIS_X], 0);
        measure_heights(&grid);
        height =
            grid_size_tracks(&grid, AXIS_Y, inner[AXIS_Y], box_clamp_content_height(label, box, 0));
        for (size_t i = 0; i < grid.items.count && lay_out_item(&grid, &grid.items.items[i]);)
            i++;
        place_items(&grid);
    }
    free_grid(&grid);
    return height;
}

Widths grid_measure(Label *label, LabelBox *box)
{
    static const double indefinite[2] = {NAN, NAN};
    Grid grid = {.label = label, .box = box};
    Widths widths = {0, 0};
    if (start_grid(&grid, indefinite)) {
        widths.max = grid_size_tracks(&grid, AXIS_X, NAN, 0);
        widths.min = grid_size_tracks(&grid, AXIS_X, 0, 0);
    }
    free_grid(&grid);
    return widths;
}
