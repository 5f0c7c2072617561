/* The tracks of a grid and their sizes, following sections 7 and 11 of CSS Grid 1. One
 * simplification: what an item that spans tracks still needs is shared equally among those that can
 * grow, item by item. */
#include "svg/label/grid.h"
#include "svg/label/layout.h"

static const CssTrack auto_track = {.min = {.kind = LENGTH_AUTO}, .max = {.kind = LENGTH_AUTO}};

static double fixed_size(const CssTrack *track, double space)
{
    return fmax(fmax(length_or_nan(track->min, space), length_or_nan(track->max, space)), 0);
}

void grid_count_explicit_tracks(Grid *grid, Axis axis, double space)
{
    const BoxStyle *const style = grid->box->style->box;
    const CssTracks *const list = &style->grid_tracks[axis];
    GridAxis *const tracks = &grid->axes[axis];
    tracks->gap = box_gap(grid->box, axis, space);
    double all = -tracks->gap, repeated = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const double size = fixed_size(&list->items[i], space) + tracks->gap;
        all += size;
        repeated += i - list->repeat_first < list->repeat_count ? size : 0;
    }
    const double most =
        list->repeat_count ? (double)(MAX_GRID_TRACKS - list->count) / list->repeat_count : 0;
    const int more = (int)CLAMP((space - all) / fmax(repeated, 1), 0, most);
    tracks->repetitions = 1 + more;
    tracks->explicit_count =
        MAX((int)list->count + more * (int)list->repeat_count, style->grid_areas.size[axis]);
}

/* `index` counts from the start of the explicit grid. */
static GridTrack track_at(const Grid *grid, Axis axis, int index)
{
    const BoxStyle *const style = grid->box->style->box;
    const CssTracks *const list = &style->grid_tracks[axis], *const implicit =
                                                                 &style->grid_auto_tracks[axis];
    const int first = (int)list->repeat_first, period = (int)list->repeat_count;
    const int added = (grid->axes[axis].repetitions - 1) * period,
              listed = (int)list->count + added;
    if (index >= first && index < first + period + added)
        return (GridTrack){list->items[first + (index - first) % period],
                           .is_collapsed = list->collapses_empty};
    if (index >= 0 && index < listed)
        return (GridTrack){.function = list->items[index < first ? index : index - added]};
    const int count = (int)implicit->count, place = index < 0 ? index : index - listed;
    return (GridTrack){.function =
                           count ? implicit->items[(place % count + count) % count] : auto_track};
}

bool grid_create_tracks(Grid *grid, Axis axis)
{
    GridAxis *const tracks = &grid->axes[axis];
    Task *const task = grid->label->task;
    if (!task_charge(task, WORK_ELEMENT, (uint64_t)tracks->count) ||
        !(tracks->tracks = memory_zeroed(task, (size_t)tracks->count + 1, sizeof(GridTrack))))
        return false;
    for (int i = 0; i < tracks->count; i++)
        tracks->tracks[i] = track_at(grid, axis, i - tracks->first_explicit);
    for (size_t i = 0; i < grid->items.count; i++) {
        const int start = grid->items.items[i].start[axis], end = grid->items.items[i].end[axis];
        tracks->tracks[start].has_own_item |= end - start == 1;
        for (int k = start; k < end; k++)
            tracks->tracks[k].is_collapsed = false;
    }
    return true;
}

typedef struct TrackSizer {
    Grid *grid;
    Axis axis;
    GridTrack *tracks;
    int count;
    double gap, space;
} TrackSizer;

/* A percentage of an indefinite size acts as auto. */
static LengthKind kind_of(const TrackSizer *sizer, Length length)
{
    return length.has_percent && isnan(sizer->space) ? LENGTH_AUTO : (LengthKind)length.kind;
}

static double length_of(const TrackSizer *sizer, int start, int end)
{
    double length = 0;
    for (int i = start, shown = 0; i < end; i++)
        if (!sizer->tracks[i].is_collapsed)
            length += sizer->tracks[i].size + (shown++ ? sizer->gap : 0);
    return length;
}

static double flex_of(const TrackSizer *sizer, int start, int end)
{
    double sum = 0;
    for (int i = start; i < end; i++)
        sum += sizer->tracks[i].is_collapsed ? 0 : sizer->tracks[i].function.flex;
    return sum;
}

static void start_tracks(const TrackSizer *sizer)
{
    for (GridTrack *track = sizer->tracks; track < sizer->tracks + sizer->count; track++) {
        if (track->is_collapsed)
            track->function = (CssTrack){0};
        track->size = fmax(length_or_nan(track->function.min, sizer->space), 0);
        track->limit = fmax(length_or_nan(track->function.max, sizer->space), 0);
    }
}

/* Returns what an item asks of a track whose minimum is of that kind. */
static double base_wanted(const GridItem *item, LengthKind kind)
{
    return kind == LENGTH_MAX_CONTENT   ? item->contribution.max
           : kind == LENGTH_MIN_CONTENT ? item->contribution.min
                                        : item->minimum;
}

static bool has_intrinsic_limit(const TrackSizer *sizer, const GridTrack *track)
{
    return !track->function.is_flexible && kind_of(sizer, track->function.max) != LENGTH_VALUE;
}

static bool is_unlimited(const TrackSizer *sizer, const GridTrack *track)
{
    return !track->has_own_item && has_intrinsic_limit(sizer, track);
}

/* The tracks that take what an item needs: the first of these kinds that it spans. */
typedef enum Takers { TAKERS_FLEXIBLE, TAKERS_UNLIMITED, TAKERS_ALL } Takers;

static Takers takers_of(const TrackSizer *sizer, int start, int end)
{
    if (flex_of(sizer, start, end) > 0)
        return TAKERS_FLEXIBLE;
    for (int i = start; i < end; i++)
        if (is_unlimited(sizer, &sizer->tracks[i]))
            return TAKERS_UNLIMITED;
    return TAKERS_ALL;
}

static double base_share(const TrackSizer *sizer, const GridTrack *track, Takers takers)
{
    if (kind_of(sizer, track->function.min) == LENGTH_VALUE)
        return 0;
    if (takers == TAKERS_FLEXIBLE)
        return track->function.flex;
    return takers == TAKERS_ALL || is_unlimited(sizer, track);
}

static void fit_bases(const TrackSizer *sizer, const GridItem *item, Takers takers)
{
    const int start = item->start[sizer->axis], end = item->end[sizer->axis];
    const double length = length_of(sizer, start, end);
    double shares = 0;
    for (int i = start; i < end; i++)
        shares += base_share(sizer, &sizer->tracks[i], takers);
    /* An item that spans several tracks, one of them flexible, has no automatic minimum. */
    if (shares == 0 || (takers == TAKERS_FLEXIBLE && end - start > 1))
        return;
    for (GridTrack *track = sizer->tracks + start; track < sizer->tracks + end; track++) {
        double wanted = base_wanted(item, kind_of(sizer, track->function.min));
        if (track->function.min.kind == LENGTH_AUTO && end - start == 1)
            wanted = fmin(wanted, length_or_nan(track->function.max, sizer->space));
        track->size += fmax(wanted - length, 0) * base_share(sizer, track, takers) / shares;
    }
}

static bool takes_limit(const TrackSizer *sizer, const GridTrack *track, Takers takers)
{
    return takers == TAKERS_ALL ? has_intrinsic_limit(sizer, track)
                                : takers == TAKERS_UNLIMITED && is_unlimited(sizer, track);
}

static void fit_limits(const TrackSizer *sizer, const GridItem *item, Takers takers)
{
    const int start = item->start[sizer->axis], end = item->end[sizer->axis];
    double length = sizer->gap * (end - start - 1), shares = 0;
    for (GridTrack *track = sizer->tracks + start; track < sizer->tracks + end; track++) {
        track->limit = fmax(track->limit, track->size);
        length += track->limit;
        shares += takes_limit(sizer, track, takers);
    }
    for (GridTrack *track = sizer->tracks + start; track < sizer->tracks + end; track++) {
        const double wanted = track->function.max.kind == LENGTH_MIN_CONTENT
                                  ? item->contribution.min
                                  : item->contribution.max;
        if (takes_limit(sizer, track, takers))
            track->limit += fmax(wanted - length, 0) / shares;
    }
}

static void fit_items(const TrackSizer *sizer)
{
    const Grid *const grid = sizer->grid;
    for (int spans = 0; spans < 2; spans++)
        for (size_t i = 0; i < grid->items.count; i++) {
            const GridItem *const item = &grid->items.items[i];
            if ((item->end[sizer->axis] - item->start[sizer->axis] > 1) != spans)
                continue;
            const Takers takers =
                takers_of(sizer, item->start[sizer->axis], item->end[sizer->axis]);
            fit_bases(sizer, item, takers);
            fit_limits(sizer, item, takers);
        }
}

static bool charge_round(const TrackSizer *sizer)
{
    return task_charge(sizer->grid->label->task, WORK_LABEL_SLOT, (uint64_t)sizer->count);
}

/* Grows the tracks equally, each up to its limit. Every round fills at least one of them. */
static void maximize_tracks(const TrackSizer *sizer)
{
    for (int round = 0; round < sizer->count && charge_round(sizer); round++) {
        const double free_space =
            isnan(sizer->space) ? INFINITY : sizer->space - length_of(sizer, 0, sizer->count);
        double growing = 0;
        for (int i = 0; i < sizer->count; i++)
            growing += sizer->tracks[i].size < sizer->tracks[i].limit;
        if (growing == 0 || !(free_space > 1e-9))
            return;
        for (GridTrack *track = sizer->tracks; track < sizer->tracks + sizer->count; track++)
            if (track->size < track->limit)
                track->size = fmin(track->size + free_space / growing, track->limit);
    }
}

/* Returns the size of 1fr at which the tracks fill `space`. A track whose base size is more than
 * its share is treated as inflexible, which leaves less for the others. */
static double find_fr_size(const TrackSizer *sizer, int start, int end, double space)
{
    double fr = INFINITY;
    for (int round = start; round <= end; round++) {
        double leftover = space - length_of(sizer, start, end), factors = 0;
        for (const GridTrack *track = sizer->tracks + start; track < sizer->tracks + end; track++)
            if (track->function.flex > 0 && track->function.flex * fr >= track->size) {
                leftover += track->size;
                factors += track->function.flex;
            }
        const double next = leftover / fmax(factors, 1);
        if (!(next < fr) ||
            !task_charge(sizer->grid->label->task, WORK_LABEL_SLOT, (uint64_t)(end - start)))
            break;
        fr = next;
    }
    return isfinite(fr) ? fr : 0;
}

static double natural_fr_size(const TrackSizer *sizer)
{
    double fr = 0;
    for (const GridTrack *track = sizer->tracks; track < sizer->tracks + sizer->count; track++)
        if (track->function.flex > 0)
            fr = fmax(fr, track->size / fmaxf(track->function.flex, 1));
    for (size_t i = 0; i < sizer->grid->items.count; i++) {
        const GridItem *const item = &sizer->grid->items.items[i];
        const int start = item->start[sizer->axis], end = item->end[sizer->axis];
        if (flex_of(sizer, start, end) > 0)
            fr = fmax(fr, find_fr_size(sizer, start, end, item->contribution.max));
    }
    return fr;
}

static void expand_flexible_tracks(const TrackSizer *sizer, double fr)
{
    for (GridTrack *track = sizer->tracks; track < sizer->tracks + sizer->count; track++)
        track->size = fmax(track->size, fr * track->function.flex);
}

static bool is_auto(const TrackSizer *sizer, const GridTrack *track)
{
    return !track->function.is_flexible && kind_of(sizer, track->function.max) == LENGTH_AUTO;
}

static void stretch_auto_tracks(const TrackSizer *sizer, double free_space)
{
    double count = 0;
    for (int i = 0; i < sizer->count; i++)
        count += is_auto(sizer, &sizer->tracks[i]);
    for (int i = 0; i < sizer->count && free_space > 0; i++)
        if (is_auto(sizer, &sizer->tracks[i]))
            sizer->tracks[i].size += free_space / count;
}

static void position_tracks(const TrackSizer *sizer, CssAlignment alignment, double free_space)
{
    size_t shown = 0, index = 0;
    for (int i = 0; i < sizer->count; i++)
        shown += !sizer->tracks[i].is_collapsed;
    double next = 0;
    for (GridTrack *track = sizer->tracks; track < sizer->tracks + sizer->count; track++)
        if (!track->is_collapsed) {
            track->start = next + alignment_offset(alignment, free_space, index++, shown);
            next += track->size + sizer->gap;
        }
}

double grid_size_tracks(Grid *grid, Axis axis, double space, double least)
{
    const GridAxis *const tracks = &grid->axes[axis];
    const TrackSizer sizer = {grid, axis, tracks->tracks, tracks->count, tracks->gap, space};
    start_tracks(&sizer);
    fit_items(&sizer);
    maximize_tracks(&sizer);
    if (isnan(space))
        expand_flexible_tracks(&sizer, natural_fr_size(&sizer));
    const double natural = length_of(&sizer, 0, sizer.count);
    if (isnan(space))
        space = fmax(natural, least);
    if (space > natural)
        expand_flexible_tracks(&sizer, find_fr_size(&sizer, 0, sizer.count, space));
    const BoxStyle *const style = grid->box->style->box;
    const CssAlignment alignment = axis == AXIS_X ? style->justify_content : style->align_content;
    if (alignment.align <= CSS_ALIGN_STRETCH)
        stretch_auto_tracks(&sizer, space - length_of(&sizer, 0, sizer.count));
    position_tracks(&sizer, alignment, space - length_of(&sizer, 0, sizer.count));
    return natural;
}
