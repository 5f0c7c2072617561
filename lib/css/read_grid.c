/* The values that define a grid and place items in it. */
#include "css/property.h"

#include "base/array.h"

typedef ARRAY(CssTrack) TrackArray;

static bool read_breadth(ValueContext *context, Reader *reader, Length *breadth)
{
    const int keyword = take_keyword(reader, "auto min-content max-content");
    static const uint8_t kinds[] = {LENGTH_AUTO, LENGTH_MIN_CONTENT, LENGTH_MAX_CONTENT};
    *breadth = (Length){.kind = keyword < 0 ? LENGTH_VALUE : kinds[keyword]};
    return keyword >= 0 || read_size(context, reader, breadth);
}

static bool read_maximum(ValueContext *context, Reader *reader, CssTrack *track)
{
    if (token_index(&reader->token, TOKEN_DIMENSION, "fr") < 0)
        return read_breadth(context, reader, &track->max);
    track->max = LENGTH_KEYWORD;
    track->flex = (float)fmin(reader->token.number, 1e9);
    track->is_flexible = true;
    return track->flex >= 0 && reader_advance(reader);
}

static bool read_track(ValueContext *context, Reader *reader, CssTrack *track)
{
    Reader arguments;
    *track = (CssTrack){0};
    if (take_function(reader, "minmax", &arguments) == 0)
        return read_breadth(context, &arguments, &track->min) && take_symbol(&arguments, ',') &&
               read_maximum(context, &arguments, track) && reader_at_end(&arguments);
    const bool is_valid = read_maximum(context, reader, track);
    track->min = track->max;
    return is_valid;
}

static bool push_track(ValueContext *context, TrackArray *tracks, CssTrack track)
{
    Task *const task = context->environment->task;
    return tracks->count == MAX_GRID_TRACKS ||
           (task_charge(task, WORK_STYLE_LIST_ITEM, 1) && ARRAY_PUSH(task, tracks, track));
}

/* The names of lines are skipped. */
static bool add_track(ValueContext *context, Reader *reader, TrackArray *tracks)
{
    CssTrack track;
    return take_symbol(reader, '[') ||
           (read_track(context, reader, &track) && push_track(context, tracks, track));
}

static bool add_repeat(ValueContext *context, Reader *arguments, TrackArray *tracks,
                       CssTracks *list)
{
    double times = 1;
    const int fitting = take_keyword(arguments, "auto-fill auto-fit");
    if ((fitting < 0 ? !read_number(context, arguments, &times) : list->repeat_count > 0) ||
        times < 1 || !take_symbol(arguments, ','))
        return false;
    const size_t first = tracks->count;
    while (!reader_at_end(arguments))
        if (!add_track(context, arguments, tracks))
            return false;
    const size_t count = tracks->count - first;
    if (fitting >= 0)
        *list = (CssTracks){.repeat_first = (uint32_t)first,
                            .repeat_count = (uint32_t)count,
                            .collapses_empty = fitting == 1};
    if (count == 0)
        return first == MAX_GRID_TRACKS;
    const size_t end = (size_t)fmin((double)first + floor(times) * (double)count, MAX_GRID_TRACKS);
    while (tracks->count < end)
        if (!push_track(context, tracks, tracks->items[tracks->count - count]))
            return false;
    return true;
}

static bool ends_track_list(const Reader *reader)
{
    return reader_at_end(reader) || token_is_symbol(&reader->token, '/');
}

/* Moves the tracks into the list. Returns false if there are none. */
static bool keep_tracks(ValueContext *context, TrackArray *tracks, CssTracks *list)
{
    list->count = (uint32_t)tracks->count;
    list->items =
        tracks->count ? ARENA_COPY(context_arena(context), tracks->items, tracks->count) : NULL;
    ARRAY_FREE(context->environment->task, tracks);
    return list->items != NULL;
}

bool read_tracks(ValueContext *context, Reader *reader, void *out)
{
    CssTracks *const list = out;
    if (take_word(reader, "none"))
        return true;
    TrackArray tracks = {0};
    bool is_valid = true;
    for (Reader arguments; is_valid && !ends_track_list(reader);)
        is_valid = take_function(reader, "repeat", &arguments) == 0
                       ? add_repeat(context, &arguments, &tracks, list)
                       : add_track(context, reader, &tracks);
    return keep_tracks(context, &tracks, list) && is_valid;
}

/* Grows the area called `name` to hold the cell, which is the last one read so far. */
static bool add_to_area(ValueContext *context, CssGridAreas *areas, Slice name, const int cell[2])
{
    CssGridArea *area = (CssGridArea *)areas->first;
    size_t passed = 0;
    for (; area && !slice_equals(name, area->name); passed++)
        area = (CssGridArea *)area->next;
    if (passed >= MAX_GRID_AREAS ||
        !task_charge(context->environment->task, WORK_STYLE_TEST, passed))
        return false;
    if (!area) {
        const CssGridArea added = {areas->first, arena_string(context_arena(context), name),
                                   .start = {cell[0], cell[1]}};
        if (!added.name || !(areas->first = area = CONTEXT_KEEP(context, added)))
            return false;
    }
    for (size_t axis = 0; axis < 2; axis++)
        area->end[axis] = MAX(area->end[axis], cell[axis] + 1);
    return true;
}

/* Parses one string, which names the cells of the next row. */
static bool add_area_row(ValueContext *context, Reader *reader, CssGridAreas *areas)
{
    int cell[2] = {0, areas->size[1]++};
    for (Slice row = reader->token.text, name; slice_take_word(&row, &name); cell[0]++)
        if (MAX(cell[0], cell[1]) >= MAX_GRID_TRACKS ||
            (name.data[0] != '.' && !add_to_area(context, areas, name, cell)))
            return false;
    if (cell[0] == 0 || (cell[1] > 0 && cell[0] != areas->size[0]))
        return false;
    areas->size[0] = cell[0];
    return reader_advance(reader);
}

bool read_grid_areas(ValueContext *context, Reader *reader, void *out)
{
    CssGridAreas *const areas = out;
    if (take_word(reader, "none"))
        return true;
    while (reader->token.kind == TOKEN_STRING)
        if (!add_area_row(context, reader, areas))
            return false;
    return areas->size[1] > 0;
}

/* Parses rows of areas, each of which may be followed by its size. */
static bool read_named_rows(ValueContext *context, Reader *reader, BoxStyle *box)
{
    TrackArray rows = {0};
    bool is_valid = true;
    while (is_valid && reader->token.kind == TOKEN_STRING) {
        CssTrack track = {.min = LENGTH_KEYWORD, .max = LENGTH_KEYWORD};
        is_valid = add_area_row(context, reader, &box->grid_areas) &&
                   (ends_track_list(reader) || reader->token.kind == TOKEN_STRING ||
                    read_track(context, reader, &track)) &&
                   push_track(context, &rows, track);
    }
    return keep_tracks(context, &rows, &box->grid_tracks[1]) && is_valid;
}

bool read_grid_template(ValueContext *context, Reader *reader, void *out)
{
    return (reader->token.kind == TOKEN_STRING
                ? read_named_rows(context, reader, &((PropertyValues *)out)->box)
                : longhand_read(context, reader, "grid-template-rows", out)) &&
           (!take_symbol(reader, '/') ||
            longhand_read(context, reader, "grid-template-columns", out));
}

/* Parses `auto-flow` with its options, for the axis whose implicit tracks are `longhand`. */
static bool read_auto_flow(ValueContext *context, Reader *reader, const char *longhand,
                           PropertyValues *values)
{
    Reader ahead = *reader;
    const bool is_dense = take_word(&ahead, "dense");
    if (!take_word(&ahead, "auto-flow"))
        return false;
    values->box.grid_flow.is_dense = is_dense || take_word(&ahead, "dense");
    longhand_read(context, &ahead, longhand, values);
    *reader = ahead;
    return true;
}

bool read_grid(ValueContext *context, Reader *reader, void *out)
{
    if (read_auto_flow(context, reader, "grid-auto-rows", out))
        return take_symbol(reader, '/') &&
               longhand_read(context, reader, "grid-template-columns", out);
    Reader ahead = *reader;
    if (!longhand_read(context, &ahead, "grid-template-rows", out) || !take_symbol(&ahead, '/') ||
        !read_auto_flow(context, &ahead, "grid-auto-columns", out))
        return read_grid_template(context, reader, out);
    ((PropertyValues *)out)->box.grid_flow.by_column = true;
    *reader = ahead;
    return true;
}

bool read_grid_line(ValueContext *context, Reader *reader, void *out)
{
    CssGridLine *const line = out;
    if (take_word(reader, "auto"))
        return true;
    line->is_span = take_word(reader, "span");
    if (!line->is_span && reader->token.kind == TOKEN_IDENT)
        return (line->name = arena_string(context_arena(context), reader->token.text)) &&
               reader_advance(reader);
    double number;
    if (!read_number(context, reader, &number))
        return false;
    line->number = (int)CLAMP(number, -MAX_GRID_TRACKS, MAX_GRID_TRACKS);
    return line->is_span ? line->number > 0 : line->number != 0;
}

/* Parses up to `count` lines between slashes. An omitted line repeats a name from the line across
 * from it, or else from the first. */
static bool read_lines(ValueContext *context, Reader *reader, CssGridLine *const *lines,
                       size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const CssGridLine *const source = lines[i >= 2 ? i - 2 : 0];
        if (i > 0 && !take_symbol(reader, '/'))
            lines[i]->name = source->name;
        else if (!read_grid_line(context, reader, lines[i]))
            return false;
    }
    return true;
}

bool read_grid_column(ValueContext *context, Reader *reader, void *out)
{
    CssGridLine *const lines = ((PropertyValues *)out)->box.grid_lines[0];
    return read_lines(context, reader, (CssGridLine *[]){&lines[0], &lines[1]}, 2);
}

bool read_grid_row(ValueContext *context, Reader *reader, void *out)
{
    CssGridLine *const lines = ((PropertyValues *)out)->box.grid_lines[1];
    return read_lines(context, reader, (CssGridLine *[]){&lines[0], &lines[1]}, 2);
}

bool read_grid_area(ValueContext *context, Reader *reader, void *out)
{
    BoxStyle *const box = &((PropertyValues *)out)->box;
    CssGridLine *const columns = box->grid_lines[0], *const rows = box->grid_lines[1];
    return read_lines(context, reader,
                      (CssGridLine *[]){&rows[0], &columns[0], &rows[1], &columns[1]}, 4);
}

bool read_grid_flow(ValueContext *context, Reader *reader, void *out)
{
    (void)context;
    CssGridFlow *const flow = out;
    flow->is_dense = take_word(reader, "dense");
    const int axis = take_keyword(reader, "row column");
    flow->by_column = axis == 1;
    flow->is_dense = flow->is_dense || take_word(reader, "dense");
    return axis >= 0 || flow->is_dense;
}
