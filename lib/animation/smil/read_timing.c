#include "animation/smil/read_timing.h"

#include <stdlib.h>

#include "base/number.h"
#include "css/token.h"
#include "css/value.h"

#define MAX_CLOCK_FIELDS 3

/* Parses "2.5", "2.5min", "02:30" or "1:02:30.5". */
static bool parse_clock(Slice text, Ticks *time)
{
    static const double units[] = {1, 1e-3, 60, 3600};
    text = slice_trim(text);
    if (text.length == 0)
        return false;
    const char *at = text.data, *const end = at + text.length;
    double seconds = 0, field;
    for (int fields = 1;; fields++, at++) {
        if (at == end || *at == '-' || *at == '+' || !number_scan(&at, end, &field))
            return false;
        seconds = seconds * 60 + field;
        if (at == end || *at != ':' || fields == MAX_CLOCK_FIELDS)
            break;
    }
    const int unit = at == end ? 0 : name_index(slice_between(at, end), "s ms min h");
    *time = ticks_from_seconds(seconds * units[MAX(unit, 0)]);
    return unit >= 0;
}

static bool is_sign(char c)
{
    return c == '+' || c == '-';
}

static bool parse_offset(Slice text, Ticks *time)
{
    const bool has_sign = text.length > 0 && is_sign(text.data[0]);
    if (!parse_clock(slice_from(text, has_sign), time))
        return false;
    *time = text.data[0] == '-' ? -fmin(*time, LAST_TICK) : *time;
    return true;
}

/* Splits "name + 1s". An id may have hyphens too, so only a last sign that leads a time counts. */
static Slice split_offset(Slice text, Ticks *offset)
{
    size_t sign = text.length;
    while (sign > 0 && !is_sign(text.data[sign - 1]))
        sign--;
    if (sign > 0 && parse_offset(slice_from(text, sign - 1), offset))
        return slice_trim((Slice){text.data, sign - 1});
    *offset = 0;
    return text;
}

/* A backslash protects a full stop or a hyphen in an id. */
static const XmlNode *find_escaped_id(const SmilElement *element, Slice id)
{
    if (slice_before(id, '\\').length == id.length)
        return xml_find_id(element->node->tree, id);
    char *const plain = arena_alloc(element->arena, id.length, 1);
    size_t length = 0;
    for (size_t i = 0; plain && i < id.length; i++)
        if (id.data[i] != '\\')
            plain[length++] = id.data[i];
    return plain ? xml_find_id(element->node->tree, (Slice){plain, length}) : NULL;
}

static bool parse_syncbase_kind(Slice text, Syncbase *syncbase)
{
    static const char opening[] = "repeat(";
    syncbase->kind = slice_equals(text, "begin") ? SYNC_BEGIN
                     : slice_equals(text, "end") ? SYNC_END
                                                 : SYNC_REPEAT;
    if (syncbase->kind != SYNC_REPEAT)
        return true;
    return slice_starts_with(text, opening) &&
           parse_number(slice_before(slice_from(text, strlen(opening)), ')'),
                        &syncbase->iteration) &&
           syncbase->iteration >= 1;
}

/* Returns false for an event, and for a syncbase whose element does not exist. */
static bool parse_syncbase(const SmilElement *element, const uint32_t *timing_of, Slice text,
                           Syncbase *syncbase)
{
    *syncbase = (Syncbase){0};
    const Slice name = split_offset(text, &syncbase->offset);
    const char *const dot = slice_find_last(name, '.');
    if (!parse_syncbase_kind(dot ? slice_between(dot + 1, name.data + name.length) : name,
                             syncbase))
        return false;
    const Slice id = dot ? slice_between(name.data, dot) : slice_of("");
    const XmlNode *const source = dot ? find_escaped_id(element, id) : element->node;
    if (!source || !timing_of[source->index]) {
        task_warn(element->arena->task, xml_location(element->node),
                  "there is no animation \"%.*s\" to wait for", SLICE_PRINTF_ARGS(id));
        return false;
    }
    syncbase->source = timing_of[source->index] - 1;
    return true;
}

static int compare_ticks(const void *a, const void *b)
{
    const Ticks first = *(const Ticks *)a, second = *(const Ticks *)b;
    return (first > second) - (first < second);
}

static bool read_time_list(const SmilElement *element, const uint32_t *timing_of,
                           SmilAttribute name, TimeList *list)
{
    Slice text = smil_get(element, name);
    const size_t count = smil_count_items(text);
    if (count == 0)
        return true;
    Ticks *const offsets = arena_alloc(element->arena, count, sizeof *offsets);
    Syncbase *const syncbases = arena_alloc(element->arena, count, sizeof *syncbases);
    if (!offsets || !syncbases || !task_charge(element->arena->task, WORK_STYLE_LIST_ITEM, count))
        return false;
    *list = (TimeList){offsets, .syncbases = syncbases};
    for (Slice item; slice_take_item(&text, ';', &item);) {
        if (item.length == 0)
            continue;
        if (parse_offset(item, &offsets[list->offset_count]))
            list->offset_count++;
        else if (parse_syncbase(element, timing_of, item, &syncbases[list->syncbase_count]))
            list->syncbase_count++;
        else if (ascii_is_digit(item.data[0]) || is_sign(item.data[0]))
            smil_ignore(element, name);
        else
            list->is_open = true;
    }
    qsort(offsets, list->offset_count, sizeof *offsets, compare_ticks);
    return !task_failed(element->arena->task);
}

/* Returns NaN if the attribute is absent or invalid, or is shorter than `least`. */
static Ticks read_duration(const SmilElement *element, SmilAttribute name, Ticks least)
{
    const Slice text = smil_get(element, name);
    Ticks duration;
    if (text.length == 0 || slice_equals(text, "media"))
        return NAN;
    if (slice_equals(text, "indefinite"))
        return INFINITY;
    if (parse_clock(text, &duration) && duration >= least)
        return duration;
    smil_ignore(element, name);
    return NAN;
}

static double read_repeat_count(const SmilElement *element)
{
    const Slice text = smil_get(element, SMIL_REPEAT_COUNT);
    double count = INFINITY;
    if (slice_equals(text, "indefinite") || (parse_number(text, &count) && count > 0))
        return count;
    if (text.length > 0)
        smil_ignore(element, SMIL_REPEAT_COUNT);
    return NAN;
}

/* fmin() and fmax() pass over what is absent. */
static void read_durations(const SmilElement *element, SmilTiming *timing)
{
    timing->simple_duration = fmin(read_duration(element, SMIL_DUR, 1), INFINITY);
    const Ticks repeated = fmin(read_repeat_count(element) * timing->simple_duration,
                                read_duration(element, SMIL_REPEAT_DUR, 1));
    timing->repeat_duration = isnan(repeated) ? timing->simple_duration : ticks_round(repeated);
    timing->min = fmax(read_duration(element, SMIL_MIN, 0), 0);
    timing->max = fmin(read_duration(element, SMIL_MAX, 1), INFINITY);
    if (timing->min > timing->max || isinf(timing->min)) {
        timing->min = 0;
        timing->max = INFINITY;
    }
}

bool smil_read_timing(const SmilElement *element, const uint32_t *timing_of, SmilTiming *timing)
{
    static const Ticks start = 0;
    *timing = (SmilTiming){
        .begin = {&start, .offset_count = 1},
        .restart = (Restart)smil_keyword(element, SMIL_RESTART, "always whennotactive never", 0),
        .freezes = smil_keyword(element, SMIL_FILL, "remove freeze", 0) == 1};
    read_durations(element, timing);
    return read_time_list(element, timing_of, SMIL_BEGIN, &timing->begin) &&
           read_time_list(element, timing_of, SMIL_END, &timing->end);
}
