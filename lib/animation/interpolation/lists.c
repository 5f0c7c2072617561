/* Mixing the values that are lists or shapes, which are made anew in the mixer's arena. */
#include "animation/interpolation/mixer.h"
#include "animation/interpolation/path.h"
#include "animation/interpolation/transform.h"

/* Each setting of a variable font's axes is an instance that the document keeps. */
#define VARIATION_STEPS 64

static void *new_items(Arena *arena, size_t count, size_t size)
{
    return task_charge(arena->task, WORK_STYLE_BYTE_KEPT, count * size)
               ? arena_zeroed(arena, count, size)
               : NULL;
}

static size_t least_common_multiple(size_t a, size_t b)
{
    size_t multiple = MAX(a, b);
    while (multiple <= MAX_INTERPOLATED_DASHES && multiple % MIN(a, b) != 0)
        multiple += MAX(a, b);
    return multiple;
}

/* Each pattern is repeated until they are of one length. To SMIL, `none` stands for zeros. */
bool mix_dashes(const Mixer *mixer, const void *a, const void *b, void *out)
{
    static const Length zero;
    LengthList first = *(const LengthList *)a, second = *(const LengthList *)b;
    if (!mixer->is_smil && (first.count == 0 || second.count == 0))
        return false;
    first = first.count ? first : (LengthList){&zero, 1};
    second = second.count ? second : (LengthList){&zero, 1};
    const size_t count = least_common_multiple(first.count, second.count);
    Length *const dashes =
        count <= MAX_INTERPOLATED_DASHES ? new_items(mixer->arena, count, sizeof *dashes) : NULL;
    if (!dashes)
        return false;
    for (size_t i = 0; i < count; i++) {
        mix_length(mixer, &first.items[i % first.count], &second.items[i % second.count],
                   &dashes[i]);
        dashes[i].px = fmax(dashes[i].px, 0);
        dashes[i].percent = fmaxf(dashes[i].percent, 0);
    }
    *(LengthList *)out = (LengthList){dashes, count};
    return true;
}

static Point mix_points(Point a, Point b, Weights weights)
{
    return (Point){weighted_sum(a.x, b.x, weights), weighted_sum(a.y, b.y, weights)};
}

typedef struct FilterRange {
    double neutral, min, max;
} FilterRange;

static const FilterRange filter_ranges[CSS_FILTER_URL + 1] = {
    [CSS_FILTER_BLUR] = {0, 0, INFINITY},     [CSS_FILTER_BRIGHTNESS] = {1, 0, INFINITY},
    [CSS_FILTER_CONTRAST] = {1, 0, INFINITY}, [CSS_FILTER_DROP_SHADOW] = {0, 0, INFINITY},
    [CSS_FILTER_GRAYSCALE] = {0, 0, 1},       [CSS_FILTER_HUE_ROTATE] = {0, -INFINITY, INFINITY},
    [CSS_FILTER_INVERT] = {0, 0, 1},          [CSS_FILTER_OPACITY] = {1, 0, 1},
    [CSS_FILTER_SATURATE] = {1, 0, INFINITY}, [CSS_FILTER_SEPIA] = {0, 0, 1},
};

/* Either may be NULL, for a function that does nothing. */
static bool mix_filter(const Mixer *mixer, const CssFilter *a, const CssFilter *b, CssFilter *sum)
{
    sum->kind = a ? a->kind : b->kind;
    const FilterRange range = filter_ranges[sum->kind];
    const CssFilter neutral = {.kind = sum->kind, .amount = range.neutral};
    a = a ? a : &neutral;
    b = b ? b : &neutral;
    const double amount = weighted_sum_about(range.neutral, a->amount, b->amount, mixer->weights);
    sum->amount = CLAMP(amount, range.min, range.max);
    sum->offset = mix_points(a->offset, b->offset, mixer->weights);
    return a->kind == b->kind && a->kind != CSS_FILTER_URL &&
           mix_color(mixer, &a->color, &b->color, &sum->color);
}

bool mix_filters(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssFilter *first = *(const CssFilter *const *)a, *second = *(const CssFilter *const *)b;
    for (const CssFilter **link = out; first || second;) {
        CssFilter *const filter = new_items(mixer->arena, 1, sizeof *filter);
        if (!filter || !mix_filter(mixer, first, second, filter))
            return false;
        *link = filter;
        link = &filter->next;
        first = first ? first->next : NULL;
        second = second ? second->next : NULL;
    }
    return true;
}

bool filters_concatenate(Arena *arena, const CssFilter *a, const CssFilter *b,
                         const CssFilter **out)
{
    for (; a; a = a->next) {
        CssFilter *const copy = new_items(arena, 1, sizeof *copy);
        if (!copy)
            return false;
        *copy = *a;
        *out = copy;
        out = &copy->next;
    }
    *out = b;
    return true;
}

static size_t count_shadows(const CssBoxShadow *shadow)
{
    size_t count = 0;
    for (; shadow; shadow = shadow->next)
        count++;
    return count;
}

/* Either may be NULL, for a transparent shadow. */
static bool mix_box_shadow(const Mixer *mixer, const CssBoxShadow *a, const CssBoxShadow *b,
                           CssBoxShadow *sum)
{
    const CssBoxShadow neutral = {.is_inset = a ? a->is_inset : b && b->is_inset};
    a = a ? a : &neutral;
    b = b ? b : &neutral;
    sum->offset = mix_points(a->offset, b->offset, mixer->weights);
    sum->blur = fmax(weighted_sum(a->blur, b->blur, mixer->weights), 0);
    sum->spread = weighted_sum(a->spread, b->spread, mixer->weights);
    sum->is_inset = a->is_inset;
    return a->is_inset == b->is_inset && mix_color(mixer, &a->color, &b->color, &sum->color);
}

/* The lists run from the bottom up, and the shorter is padded at the bottom. */
bool mix_box_shadows(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssBoxShadow *first = *(const CssBoxShadow *const *)a;
    const CssBoxShadow *second = *(const CssBoxShadow *const *)b;
    const size_t first_count = count_shadows(first), second_count = count_shadows(second);
    const CssBoxShadow **link = out;
    for (size_t left = MAX(first_count, second_count); left > 0; left--) {
        const CssBoxShadow *const from = left <= first_count ? first : NULL;
        const CssBoxShadow *const to = left <= second_count ? second : NULL;
        CssBoxShadow *const shadow = new_items(mixer->arena, 1, sizeof *shadow);
        if (!shadow || !mix_box_shadow(mixer, from, to, shadow))
            return false;
        *link = shadow;
        link = &shadow->next;
        first = from ? from->next : first;
        second = to ? to->next : second;
    }
    return true;
}

static bool mix_length_array(const Mixer *mixer, const Length *a, const Length *b, size_t count,
                             const Length **out)
{
    Length *const sum = a && b ? new_items(mixer->arena, count, sizeof *sum) : NULL;
    *out = sum;
    return sum && mix_lengths(mixer, a, b, count, sum);
}

bool mix_clip(const Mixer *mixer, const void *a, const void *b, void *out)
{
    return mix_length_array(mixer, *(const Length *const *)a, *(const Length *const *)b, 4, out);
}

bool mix_path_data(const Mixer *mixer, const void *a, const void *b, void *out)
{
    return path_data_mix(mixer->arena, *(const Slice *)a, *(const Slice *)b, mixer->weights, out);
}

static bool mix_outlines(const Mixer *mixer, const CssShape *a, const CssShape *b, CssShape *sum)
{
    switch (a->kind) {
    case CSS_SHAPE_URL: return false;
    case CSS_SHAPE_PATH: return mix_path_data(mixer, &a->path_data, &b->path_data, &sum->path_data);
    case CSS_SHAPE_POLYGON:
        return a->points.count == b->points.count &&
               mix_length_array(mixer, a->points.items, b->points.items, a->points.count,
                                &sum->points.items);
    case CSS_SHAPE_INSET:
        for (size_t i = 0; i < COUNT_OF(a->corners); i++)
            if (!mix_pair(mixer, &a->corners[i], &b->corners[i], &sum->corners[i]))
                return false;
        return mix_lengths(mixer, a->inset, b->inset, COUNT_OF(a->inset), sum->inset);
    default:
        return a->extent[0] == b->extent[0] && a->extent[1] == b->extent[1] &&
               mix_pair(mixer, a->center, b->center, sum->center) &&
               mix_pair(mixer, a->radius, b->radius, sum->radius);
    }
}

bool mix_shape(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssShape *const first = *(const CssShape *const *)a;
    const CssShape *const second = *(const CssShape *const *)b;
    if (!first || !second || first->kind != second->kind || first->box != second->box ||
        first->rule != second->rule)
        return false;
    CssShape *const sum = ARENA_COPY(mixer->arena, first, 1);
    *(const CssShape **)out = sum;
    return sum && mix_outlines(mixer, first, second, sum);
}

bool mix_offset_path(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssOffsetPath *const first = *(const CssOffsetPath *const *)a;
    const CssOffsetPath *const second = *(const CssOffsetPath *const *)b;
    CssOffsetPath *const sum = first && second ? ARENA_COPY(mixer->arena, first, 1) : NULL;
    if (!sum)
        return false;
    *(const CssOffsetPath **)out = sum;
    if (first->shape || second->shape)
        return mix_shape(mixer, &first->shape, &second->shape, &sum->shape);
    sum->angle = weighted_sum(first->angle, second->angle, mixer->weights);
    return first->extent == second->extent &&
           ((length_is_auto(first->start[0]) && length_is_auto(second->start[0])) ||
            mix_pair(mixer, first->start, second->start, sum->start));
}

bool mix_transform(const Mixer *mixer, const void *a, const void *b, void *out)
{
    return (*(const CssTransform **)out =
                transforms_mix(mixer->arena, *(const CssTransform *const *)a,
                               *(const CssTransform *const *)b, mixer->weights));
}

bool mix_variations(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssSettings *const first = a, *const second = b;
    const Weights weights = {round(mixer->weights.first * VARIATION_STEPS) / VARIATION_STEPS,
                             round(mixer->weights.second * VARIATION_STEPS) / VARIATION_STEPS};
    CssSetting *const sum =
        first->count == second->count ? new_items(mixer->arena, first->count, sizeof *sum) : NULL;
    for (size_t i = 0; sum && i < first->count; i++) {
        const CssSetting from = first->items[i], to = second->items[i];
        if (from.tag != to.tag)
            return false;
        sum[i] = (CssSetting){from.tag, (float)weighted_sum(from.value, to.value, weights)};
    }
    *(CssSettings *)out = (CssSettings){sum, first->count};
    return sum != NULL;
}
