/* Placing items in a grid, following section 8 of CSS Grid 1.
 *
 * The auto-placement cursor moves along the minor axis, whose tracks are counted first, and adds
 * tracks to the major axis as it needs them. */
#include "svg/label/grid.h"

#define UNPLACED INT32_MIN

typedef struct Occupancy {
    Grid *grid;
    Axis minor, major;
    ARRAY(bool) cells; /* one run of minor tracks for each major track so far */
    int cursor[2];
} Occupancy;

static const CssGridArea *find_area(const Grid *grid, const char *name)
{
    const CssGridArea *area = grid->box->style->box->grid_areas.first;
    while (area && task_charge(grid->label->task, WORK_LABEL_SLOT, 1) &&
           strcmp(area->name, name) != 0)
        area = area->next;
    if (!area)
        task_warn(grid->label->task, xml_location(grid->box->element),
                  "the grid has no area called %.40s, and the names of lines are ignored", name);
    return area;
}

/* Returns a line of the explicit grid, or UNPLACED for auto and for a span. */
static int resolve_line(const Grid *grid, Axis axis, const CssGridLine *line, bool is_end)
{
    if (line->name) {
        const CssGridArea *const area = find_area(grid, line->name);
        return !area ? UNPLACED : is_end ? area->end[axis] : area->start[axis];
    }
    if (line->is_span || line->number == 0)
        return UNPLACED;
    return line->number > 0 ? line->number - 1 : grid->axes[axis].explicit_count + 1 + line->number;
}

/* Leaves `start` UNPLACED, and the span in `end`, if the position is automatic. */
static void resolve_lines(const Grid *grid, GridItem *item, Axis axis)
{
    const CssGridLine *const lines = item->box->style->box->grid_lines[axis];
    const int span = lines[0].is_span ? lines[0].number : lines[1].is_span ? lines[1].number : 1;
    int start = resolve_line(grid, axis, &lines[0], false);
    int end = resolve_line(grid, axis, &lines[1], true);
    if (start == UNPLACED && end == UNPLACED) {
        item->start[axis] = UNPLACED;
        item->end[axis] = span;
        return;
    }
    if (start == UNPLACED)
        start = end - span;
    else if (end == UNPLACED || end == start)
        end = start + span;
    item->start[axis] = MIN(start, end);
    item->end[axis] = MAX(start, end);
}

/* Makes room for the lines before the explicit grid, and counts the tracks that are known. */
static void count_tracks(Grid *grid, Axis axis)
{
    GridAxis *const tracks = &grid->axes[axis];
    GridItem *const items = grid->items.items;
    for (size_t i = 0; i < grid->items.count; i++)
        if (items[i].start[axis] != UNPLACED)
            tracks->first_explicit = MAX(tracks->first_explicit, -items[i].start[axis]);
    tracks->count = tracks->first_explicit + tracks->explicit_count;
    for (size_t i = 0; i < grid->items.count; i++) {
        if (items[i].start[axis] != UNPLACED) {
            items[i].start[axis] += tracks->first_explicit;
            items[i].end[axis] += tracks->first_explicit;
        }
        tracks->count = MAX(tracks->count, items[i].end[axis]);
    }
}

static size_t cell_index(const Occupancy *occupancy, int minor, int major)
{
    return (size_t)major * (size_t)occupancy->grid->axes[occupancy->minor].count + (size_t)minor;
}

static bool charge_area(const Occupancy *occupancy, const int span[2])
{
    return task_charge(occupancy->grid->label->task, WORK_LABEL_SLOT,
                       (uint64_t)span[AXIS_X] * (uint64_t)span[AXIS_Y]);
}

/* A failed task makes every area free, which ends the search. */
static bool is_free(const Occupancy *occupancy, const int at[2], const int span[2])
{
    const Axis minor = occupancy->minor, major = occupancy->major;
    if (!charge_area(occupancy, span))
        return true;
    for (int j = at[major]; j < at[major] + span[major]; j++)
        for (int i = at[minor]; i < at[minor] + span[minor]; i++) {
            const size_t index = cell_index(occupancy, i, j);
            if (index < occupancy->cells.count && occupancy->cells.items[index])
                return false;
        }
    return true;
}

static bool occupy(Occupancy *occupancy, GridItem *item, const int at[2], const int span[2])
{
    const Axis minor = occupancy->minor, major = occupancy->major;
    Task *const task = occupancy->grid->label->task;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        item->start[axis] = at[axis];
        item->end[axis] = at[axis] + span[axis];
    }
    GridAxis *const majors = &occupancy->grid->axes[major];
    majors->count = MAX(majors->count, item->end[major]);
    while (occupancy->cells.count < cell_index(occupancy, 0, item->end[major]))
        if (!task_charge(task, WORK_LABEL_SLOT, 1) || !ARRAY_PUSH(task, &occupancy->cells, false))
            return false;
    if (!charge_area(occupancy, span))
        return false;
    for (int j = at[major]; j < item->end[major]; j++)
        for (int i = at[minor]; i < item->end[minor]; i++)
            occupancy->cells.items[cell_index(occupancy, i, j)] = true;
    return true;
}

/* Moves `at` to the first free area from the cursor on, for an item with an automatic major line.
 */
static void advance_cursor(Occupancy *occupancy, int at[2], const int span[2])
{
    const Axis minor = occupancy->minor, major = occupancy->major;
    int *const cursor = occupancy->cursor;
    const bool is_fixed = at[minor] != UNPLACED;
    if (occupancy->grid->box->style->box->grid_flow.is_dense)
        cursor[minor] = cursor[major] = 0;
    if (is_fixed) {
        cursor[major] += at[minor] < cursor[minor];
        cursor[minor] = at[minor];
    }
    for (;; cursor[is_fixed ? major : minor]++) {
        if (cursor[minor] + span[minor] > occupancy->grid->axes[minor].count) {
            cursor[minor] = 0;
            cursor[major]++;
        }
        if (is_free(occupancy, cursor, span))
            break;
    }
    memcpy(at, cursor, sizeof occupancy->cursor);
}

static bool place_item(Occupancy *occupancy, GridItem *item)
{
    const Axis minor = occupancy->minor;
    int at[2], span[2];
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        at[axis] = item->start[axis];
        span[axis] = item->end[axis] - (at[axis] == UNPLACED ? 0 : at[axis]);
    }
    if (at[occupancy->major] == UNPLACED) {
        advance_cursor(occupancy, at, span);
    } else if (at[minor] == UNPLACED) {
        at[minor] = 0;
        while (at[minor] + span[minor] < occupancy->grid->axes[minor].count &&
               !is_free(occupancy, at, span))
            at[minor]++;
    }
    return occupy(occupancy, item, at, span);
}

/* Items that are locked to one major track may need more minor tracks than the rest. */
static bool widen_for_locked_items(const Occupancy *occupancy)
{
    Grid *const grid = occupancy->grid;
    const Axis minor = occupancy->minor, major = occupancy->major;
    int *const taken =
        memory_zeroed(grid->label->task, (size_t)grid->axes[major].count + 1, sizeof *taken);
    for (size_t i = 0; taken && i < grid->items.count; i++) {
        const GridItem *const item = &grid->items.items[i];
        if (item->start[major] == UNPLACED || item->start[minor] != UNPLACED)
            continue;
        int *const sum = &taken[item->start[major]];
        *sum = MIN(*sum + item->end[minor], MAX_GRID_TRACKS);
        grid->axes[minor].count = MAX(grid->axes[minor].count, *sum);
    }
    memory_free(grid->label->task, taken);
    return !task_failed(grid->label->task);
}

/* Items with both lines go first, then those with a major line, then the rest. */
static int placement_round(const Occupancy *occupancy, const GridItem *item)
{
    if (item->start[occupancy->major] == UNPLACED)
        return 2;
    return item->start[occupancy->minor] == UNPLACED;
}

bool grid_place_items(Grid *grid)
{
    Task *const task = grid->label->task;
    for (LabelBox *child = grid->box->first_child; child; child = child->next) {
        if (box_is_absolute(child))
            continue;
        GridItem item = {.box = child};
        resolve_lines(grid, &item, AXIS_X);
        resolve_lines(grid, &item, AXIS_Y);
        if (!ARRAY_PUSH(task, &grid->items, item))
            return false;
    }
    count_tracks(grid, AXIS_X);
    count_tracks(grid, AXIS_Y);
    const Axis minor = grid->box->style->box->grid_flow.by_column ? AXIS_Y : AXIS_X;
    Occupancy occupancy = {grid, minor, .major = axis_across(minor)};
    bool ok = widen_for_locked_items(&occupancy);
    for (int round = 0; round < 3; round++)
        for (size_t i = 0; ok && i < grid->items.count; i++)
            if (placement_round(&occupancy, &grid->items.items[i]) == round)
                ok = place_item(&occupancy, &grid->items.items[i]);
    ARRAY_FREE(task, &occupancy.cells);
    return ok;
}
