#include "animation/keyframes/effect.h"

#include <stdlib.h>

#include "animation/interpolation/property.h"
#include "animation/timing/easing.h"

typedef ARRAY(TrackEffect) TrackEffectArray;

static const KeyframesRule *rule_at(Cascade *cascade, const MotionStyle *style, size_t index)
{
    const char *const name = style->animation[CSS_ANIMATION_NAME].items[index].name;
    Task *const task = cascade_environment(cascade)->task;
    const KeyframesRule *const rule =
        name && task_charge(task, WORK_STYLE_LOOKUP, 1) &&
                task_charge(task, WORK_STYLE_BYTE_HASHED, strlen(name))
            ? cascade_keyframes(cascade, name)
            : NULL;
    return rule && rule->track_count > 0 ? rule : NULL;
}

bool effects_add_extent(Cascade *cascade, const MotionStyle *style, TimeExtent *extent)
{
    bool has_any = false;
    for (size_t i = 0; i < style->animation[CSS_ANIMATION_NAME].count; i++) {
        if (!rule_at(cascade, style, i))
            continue;
        const Playback playback = playback_of(style, i);
        playback_add_extent(&playback, extent);
        has_any = true;
    }
    return has_any;
}

static bool add_tracks(Task *task, TrackEffectArray *effects, const KeyframesRule *rule,
                       TrackEffect effect)
{
    for (effect.track = rule->tracks; effect.track < rule->tracks + rule->track_count;
         effect.track++) {
        effect.property = effect.track->frames[0].value->property;
        if (!task_charge(task, WORK_STYLE_GROUP, 1) || !ARRAY_PUSH(task, effects, effect))
            return false;
    }
    return true;
}

static int compare_effects(const void *first, const void *second)
{
    const TrackEffect *const a = first, *const b = second;
    if (a->property != b->property)
        return !a->property || (b->property && a->property < b->property) ? -1 : 1;
    if (a->animation != b->animation)
        return a->animation > b->animation ? 1 : -1;
    return (a->track > b->track) - (a->track < b->track);
}

static CssAnimationItem item_of(const MotionStyle *style, CssAnimationPart part, size_t index)
{
    return animation_list_item(style->animation[part], part, index);
}

bool effects_find(Cascade *cascade, const MotionStyle *style, Ticks time, TrackEffects *effects,
                  Ticks *next_change)
{
    Arena *const arena = &cascade_environment(cascade)->arena;
    TrackEffectArray found = {0};
    for (size_t i = 0; i < style->animation[CSS_ANIMATION_NAME].count; i++) {
        const KeyframesRule *const rule = rule_at(cascade, style, i);
        if (!rule)
            continue;
        TrackEffect effect = {
            .animation = i,
            .playback = playback_of(style, i),
            .easing = item_of(style, CSS_ANIMATION_EASING, i).easing,
            .composition = (CssComposition)item_of(style, CSS_ANIMATION_COMPOSITION, i).keyword};
        effect.phase = playback_phase(&effect.playback, time);
        *next_change = fmin(*next_change, effect.phase.until);
        if (effect.phase.has_effect && !add_tracks(arena->task, &found, rule, effect))
            break;
    }
    if (found.count > 1)
        qsort(found.items, found.count, sizeof *found.items, compare_effects);
    *effects = (TrackEffects){found.count ? ARENA_COPY(arena, found.items, found.count) : NULL,
                              found.count};
    ARRAY_FREE(arena->task, &found);
    return !task_failed(arena->task);
}

/* Replaces `item` by a keyframe's own animation-timing-function or animation-composition. */
static void read_override(const StyleDraft *draft, const Declaration *declaration,
                          CssAnimationItem *item)
{
    const CssAnimationList *const list = declaration ? draft_compute(draft, declaration) : NULL;
    if (list && list->count > 0)
        *item = list->items[0];
}

/* Returns how many keyframes lie at or before `progress`. The one at 100% never starts a stretch.
 */
static size_t count_passed(const KeyframeTrack *track, double progress)
{
    size_t low = 0, high = track->count - (track->frames[track->count - 1].offset == 1);
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (track->frames[middle].offset <= progress + PROGRESS_SLACK)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Declarations with the same text are mostly one and the same. */
static bool holds_still(const KeyframePair *pair)
{
    return pair->from && pair->to && pair->from->value == pair->to->value &&
           pair->from->composition == pair->to->composition;
}

bool effect_locate(const TrackEffect *effect, const StyleDraft *draft, KeyframePair *pair,
                   Ticks *next_change)
{
    const KeyframeTrack *const track = effect->track;
    const size_t passed = count_passed(track, effect->phase.progress);
    pair->from = passed > 0 ? &track->frames[passed - 1] : NULL;
    pair->to = passed < track->count ? &track->frames[passed] : NULL;
    const double start = pair->from ? pair->from->offset : 0;
    const double length = (pair->to ? pair->to->offset : 1) - start;
    const double part = (effect->phase.progress - start) / length, input = CLAMP(part, 0, 1);
    CssAnimationItem item = {.easing = effect->easing};
    read_override(draft, pair->from ? pair->from->easing : NULL, &item);
    pair->fraction = easing_apply(item.easing, input, effect->phase.is_before);
    const Plateau steady = holds_still(pair) ? (Plateau){0, 1} : easing_plateau(item.easing, input);
    const Plateau plateau = {start + steady.from * length, start + steady.to * length};
    *next_change =
        fmin(*next_change, playback_next_change(&effect->playback, &effect->phase, plateau));
    return !task_failed(draft->computer->environment->task);
}

static bool keyframe_value(const TrackEffect *effect, const Keyframe *frame,
                           const StyleDraft *draft, Mixer mixer, AnyValue *value)
{
    if (!frame)
        return true;
    const void *const computed = draft_compute(draft, frame->value);
    if (!computed)
        return false;
    const AnyValue own = property_value(effect->property, computed);
    CssAnimationItem item = {.keyword = (int)effect->composition};
    read_override(draft, frame->composition, &item);
    mixer.weights = WEIGHTS_ADD;
    if (item.keyword == CSS_COMPOSE_REPLACE ||
        !(item.keyword == CSS_COMPOSE_ADD
              ? property_add(effect->property, &mixer, &own, value)
              : property_mix(effect->property, &mixer, value, &own, value)))
        *value = own;
    return true;
}

/* Values that do not mix change half way, but an element shows for as long as it is on its way to
 * or from being hidden. */
static bool second_wins(const Property *property, const AnyValue *from, const AnyValue *to,
                        double fraction)
{
    if (fraction > 0 && fraction < 1) {
        if (property->offset == offsetof(PropertyValues, painting.visibility) &&
            (from->keyword == CSS_VISIBLE || to->keyword == CSS_VISIBLE))
            return to->keyword == CSS_VISIBLE;
        if (property->offset == offsetof(PropertyValues, effects.display) &&
            (from->keyword == CSS_DISPLAY_NONE || to->keyword == CSS_DISPLAY_NONE))
            return from->keyword == CSS_DISPLAY_NONE;
    }
    return fraction >= 0.5;
}

bool effect_apply(const TrackEffect *effect, const StyleDraft *draft, AnyValue *value,
                  Ticks *next_change)
{
    KeyframePair pair;
    if (!effect_locate(effect, draft, &pair, next_change))
        return false;
    const Mixer mixer = {&draft->computer->environment->arena, weights_between(pair.fraction),
                         draft->style.painting->color, .is_smil = false};
    AnyValue from = *value, to = *value;
    if (!keyframe_value(effect, pair.from, draft, mixer, &from) ||
        !keyframe_value(effect, pair.to, draft, mixer, &to))
        return false;
    if (pair.fraction == 0 || pair.fraction == 1 ||
        !property_mix(effect->property, &mixer, &from, &to, value))
        *value = second_wins(effect->property, &from, &to, pair.fraction) ? to : from;
    return !task_failed(mixer.arena->task);
}
