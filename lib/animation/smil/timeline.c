/* The builder reads attributes as text, in many places. So an animated attribute is written as text
 * too, into a copy of the element's attributes that stands in for them during one moment. */
#include "animation/smil/timeline.h"

#include <stdlib.h>

#include "animation/smil/read_function.h"
#include "animation/smil/read_timing.h"
#include "animation/timing/schedule.h"

bool tree_has_smil(const XmlTree *tree)
{
    const bool *const has = tree->has_tag;
    return has[TAG_ANIMATE] || has[TAG_ANIMATE_COLOR] || has[TAG_ANIMATE_MOTION] ||
           has[TAG_ANIMATE_TRANSFORM] || has[TAG_SET];
}

/* Fills in what smil_read_timing() takes, and returns the number of animation elements. */
static size_t number_elements(const XmlNode *root, ElementTest *applies, const char *languages,
                              uint32_t *timing_of)
{
    uint32_t count = 0;
    for (const XmlNode *node = root; node; node = xml_following(node, root))
        if (tag_is_animation(node->tag) && applies(languages, node))
            timing_of[node->index] = ++count;
    return count;
}

static bool read_elements(Arena *arena, Cascade *cascade, const uint32_t *timing_of,
                          SmilTiming *timings, SmilFunctionArray *functions)
{
    const XmlNode *const root = cascade_environment(cascade)->tree->root;
    SmilElement element = smil_element_of_tree(arena, root->tree);
    for (element.node = root; element.node; element.node = xml_following(element.node, root)) {
        if (!tag_is_animation(element.node->tag) || !timing_of[element.node->index])
            continue;
        const size_t index = timing_of[element.node->index] - 1;
        arena->task->reading = xml_location(element.node);
        if (!smil_read_timing(&element, timing_of, &timings[index]) ||
            !smil_read_functions(&element, cascade, index, functions))
            return false;
    }
    return true;
}

static int compare_targets(const void *first, const void *second)
{
    const uint32_t a = ((const SmilFunction *)first)->target->index;
    const uint32_t b = ((const SmilFunction *)second)->target->index;
    return (a > b) - (a < b);
}

static bool group_by_target(SmilTimeline *timeline, Arena *arena, SmilFunctionArray *array,
                            TimeExtent *extent)
{
    if (array->count == 0)
        return true;
    qsort(array->items, array->count, sizeof *array->items, compare_targets);
    const SmilFunction *const functions = ARENA_COPY(arena, array->items, array->count);
    timeline->by_element =
        arena_zeroed(arena, array->items[0].target->tree->element_count, sizeof(SmilTarget *));
    for (size_t i = 0; functions && timeline->by_element && i < array->count; i++) {
        const SmilFunction *const function = &functions[i];
        const XmlNode *const element = function->target;
        if (!timeline->by_element[element->index]) {
            const SmilTarget target = {timeline->targets, element, *element, .functions = function};
            SmilTarget *const kept = ARENA_COPY(arena, &target, 1);
            if (!kept)
                return false;
            timeline->by_element[element->index] = timeline->targets = kept;
        }
        timeline->targets->count++;
        timeline->changes_classes |= function->attribute == ATTR_CLASS;
        smil_add_extent(&timeline->timings[function->timing],
                        &timeline->schedules[function->timing], extent);
    }
    return !task_failed(arena->task);
}

bool smil_timeline_read(SmilTimeline *timeline, Arena *arena, Cascade *cascade,
                        ElementTest *applies, const char *languages, TimeExtent *extent)
{
    const XmlTree *const tree = cascade_environment(cascade)->tree;
    uint32_t *const timing_of = memory_zeroed(arena->task, tree->element_count, sizeof *timing_of);
    if (!timing_of)
        return false;
    const size_t count = number_elements(tree->root, applies, languages, timing_of);
    SmilTiming *const timings = arena_alloc(arena, count, sizeof *timings);
    SmilFunctionArray functions = {0};
    timeline->timings = timings;
    const bool ok = timings && read_elements(arena, cascade, timing_of, timings, &functions) &&
                    (timeline->schedules = schedules_make(arena, timings, count)) &&
                    group_by_target(timeline, arena, &functions, extent);
    ARRAY_FREE(arena->task, &functions);
    memory_free(arena->task, timing_of);
    return ok;
}

static bool find_layers(const SmilTimeline *timeline, SmilTarget *target, Arena *arena, Ticks time,
                        Ticks *next_change)
{
    SmilLayer *const layers = task_charge(arena->task, WORK_TIMING_STEP, target->count)
                                  ? arena_alloc(arena, target->count, sizeof *layers)
                                  : NULL;
    if (!layers)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < target->count; i++) {
        const SmilFunction *const function = &target->functions[i];
        const SmilTiming *const timing = &timeline->timings[function->timing];
        const SmilPhase phase = smil_phase(timing, &timeline->schedules[function->timing], time);
        *next_change = fmin(*next_change, phase.until);
        if (!phase.has_effect)
            continue;
        const KeyPosition position = smil_locate(function, phase.progress);
        layers[count++] = (SmilLayer){function, phase.begin, phase.iteration, position};
        if (phase.is_running && isfinite(timing->simple_duration))
            *next_change =
                fmin(*next_change, tick_of_progress(phase.iteration_start, timing->simple_duration,
                                                    position.steady_until));
    }
    if (count > 1)
        qsort(layers, count, sizeof *layers, sandwich_compare_layers);
    target->layers = (Sandwich){layers, count};
    return true;
}

/* A new attribute goes first, since the listed names must precede the others. */
static bool set_attribute(Arena *arena, const XmlNode *element, AttributeName name, Slice text)
{
    const size_t count = element->attribute_count;
    XmlAttribute *const attributes = arena_alloc(arena, count + 1, sizeof *attributes);
    if (!attributes)
        return false;
    size_t kept = 0;
    attributes[kept++] = (XmlAttribute){text.data, (uint32_t)text.length, name};
    for (size_t i = 0; i < count; i++)
        if (element->attributes[i].name != name)
            attributes[kept++] = element->attributes[i];
    xml_set_attributes(element, attributes, (uint16_t)kept);
    return true;
}

static bool next_is(const SmilTarget *target, SmilKind kind)
{
    return target->layers.count > 0 && target->layers.layers[0].function->kind == kind;
}

static bool animate_attributes(SmilTarget *target, Cascade *cascade)
{
    while (next_is(target, SMIL_OF_ATTRIBUTE) || next_is(target, SMIL_OF_TRANSFORM)) {
        const Sandwich sandwich = sandwich_take(&target->layers);
        const AttributeName name = sandwich.layers[0].function->attribute;
        Slice text = xml_attribute(&target->base, name);
        if (!sandwich_attribute(sandwich, cascade, &text) ||
            !set_attribute(&cascade_environment(cascade)->arena, target->element, name, text))
            return false;
    }
    return true;
}

static bool animate_motion(SmilTarget *target, Arena *arena)
{
    Matrix motion;
    return !next_is(target, SMIL_OF_MOTION) ||
           (sandwich_motion(sandwich_take(&target->layers), arena, &motion) &&
            (target->motion = ARENA_COPY(arena, &motion, 1)));
}

bool smil_timeline_seek(const SmilTimeline *timeline, Cascade *cascade, Ticks time,
                        Ticks *next_change)
{
    Arena *const arena = &cascade_environment(cascade)->arena;
    for (SmilTarget *target = timeline->targets; target; target = target->next)
        if (!find_layers(timeline, target, arena, time, next_change) ||
            !animate_attributes(target, cascade))
            return false;
    /* Motion comes last, because its path may be animated. */
    for (SmilTarget *target = timeline->targets; target; target = target->next)
        if (!animate_motion(target, arena))
            return false;
    return true;
}

void smil_timeline_rewind(const SmilTimeline *timeline)
{
    for (SmilTarget *target = timeline->targets; target; target = target->next) {
        xml_set_attributes(target->element, target->base.attributes, target->base.attribute_count);
        target->layers = (Sandwich){0};
        target->motion = NULL;
    }
}
