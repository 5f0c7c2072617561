#include "animation/animator.h"

#include "animation/keyframes/effect.h"
#include "animation/style.h"

struct Animator {
    Arena arena;
    SmilTimeline smil;
    TimeExtent extent;
    /* Of the present moment. */
    Cascade *cascade; /* NULL while the file has its base values */
    Ticks time, next_change;
    Map styles; /* by element and parent; in the cascade's arena */
};

bool file_may_animate(Cascade *cascade)
{
    return tree_has_smil(cascade_environment(cascade)->tree) || cascade_has_keyframes(cascade);
}

static const SmilTarget *target_of(const Animator *animator, const XmlNode *element)
{
    return animator->smil.by_element ? animator->smil.by_element[element->index] : NULL;
}

/* Returns the next element in document order that can have a style. */
static const XmlNode *next_styled(const XmlNode *node)
{
    do
        node = xml_following(node, node->tree->root);
    while (node && (node->tag == TAG_CHARACTERS || node->tag == TAG_FOREIGN ||
                    tag_is_animation(node->tag) || tag_is_animation(node->parent->tag)));
    return node;
}

/* Adds the CSS animations to the extent, and returns whether there are any. A hidden element has
 * none unless SMIL may show it, but what it holds may be drawn by `use`. */
static bool survey_styles(Animator *animator, Cascade *cascade)
{
    bool has_any = false;
    for (const XmlNode *node = cascade_environment(cascade)->tree->root; node;
         node = next_styled(node)) {
        const Style *const style = cascade_style_in_document(cascade, node);
        if (!style)
            return false;
        if (style->effects->display != CSS_DISPLAY_NONE || target_of(animator, node))
            has_any |= effects_add_extent(cascade, style->motion, &animator->extent);
    }
    return has_any;
}

Animator *animator_create(Cascade *cascade, ElementTest *applies, const char *languages)
{
    const CssEnvironment *const environment = cascade_environment(cascade);
    Task *const task = environment->task;
    Animator *const animator = memory_alloc(task, 1, sizeof *animator);
    if (!animator)
        return NULL;
    *animator = (Animator){{.task = task}, .extent = TIME_EXTENT_EMPTY};
    const bool has_css = (!tree_has_smil(environment->tree) ||
                          smil_timeline_read(&animator->smil, &animator->arena, cascade, applies,
                                             languages, &animator->extent)) &&
                         cascade_has_keyframes(cascade) && survey_styles(animator, cascade);
    if (!task_failed(task) && (has_css || animator->smil.targets))
        return animator;
    animator_destroy(animator);
    return NULL;
}

void animator_destroy(Animator *animator)
{
    if (!animator)
        return;
    Task *const task = animator->arena.task;
    animator_rewind(animator);
    arena_free(&animator->arena);
    memory_free(task, animator);
}

const TimeExtent *animator_extent(const Animator *animator)
{
    return &animator->extent;
}

/* Equal styles must have one address, or the copies that `use` makes could not be shared. */
static const Style *animate_style(void *user, const XmlNode *element, const Style *parent,
                                  const Style *base)
{
    Animator *const animator = user;
    const SmilTarget *const target = target_of(animator, element);
    if (base->motion->animation[CSS_ANIMATION_NAME].count == 0 &&
        (!target || (target->layers.count == 0 && !target->motion)))
        return base;
    const void *const key[] = {element, parent};
    const Style *const known = map_get(&animator->styles, MAP_KEY(key));
    if (known)
        return known;
    const AnimatedElement animated = {animator->cascade, element, parent, base, target,
                                      animator->time};
    return map_put(&animator->styles, &cascade_environment(animator->cascade)->arena, MAP_KEY(key),
                   animated_style(&animated, &animator->next_change));
}

void animator_rewind(Animator *animator)
{
    if (!animator->cascade)
        return;
    smil_timeline_rewind(&animator->smil);
    cascade_set_animator(animator->cascade, NULL, NULL);
    animator->cascade = NULL;
}

/* Selectors see an animated class. Otherwise they must see base values, so they are matched before
 * any attribute is exchanged. */
static bool prepare_matches(const Animator *animator, Cascade *cascade)
{
    if (animator->smil.changes_classes) {
        cascade_forget_matches(cascade);
    } else if (animator->smil.targets) {
        for (const XmlNode *node = cascade_environment(cascade)->tree->root; node;
             node = next_styled(node))
            if (!cascade_match(cascade, node))
                return false;
    }
    return true;
}

bool animator_seek(Animator *animator, Cascade *cascade, Ticks time)
{
    const CssEnvironment *const environment = cascade_environment(cascade);
    if (time >= animator->extent.horizon)
        return task_exceed(
            environment->task, SPANVG_LIMIT_FIXED, xml_location(environment->tree->root),
            "animations that restart each other without a pattern pass the fixed "
            "limit of %d intervals after %.0f seconds",
            MIN_SYNCBASE_INTERVALS, floor(ticks_to_seconds(animator->extent.horizon)));
    animator->cascade = cascade;
    animator->time = time;
    animator->next_change = INFINITY;
    animator->styles = (Map){0};
    cascade_set_animator(cascade, animate_style, animator);
    return prepare_matches(animator, cascade) &&
           smil_timeline_seek(&animator->smil, cascade, time, &animator->next_change);
}

Ticks animator_next_change(const Animator *animator)
{
    return fmax(animator->next_change, animator->time);
}
