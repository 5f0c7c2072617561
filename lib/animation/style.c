/* The style is computed again from the cascaded values, in the order of the table of properties,
 * and each animated property is changed as it is reached. So an animated font size or colour is
 * what `em` and currentColor refer to. As in browsers, CSS animations go on top of SMIL's, and an
 * !important declaration overrides both. */
#include "animation/style.h"

#include "animation/interpolation/property.h"
#include "animation/keyframes/variables.h"
#include "css/transform.h"

static const CssTransform *transform_attribute(const AnimatedElement *animated,
                                               const StyleDraft *draft)
{
    const Tag tag = animated->element->tag;
    const bool is_gradient = tag == TAG_LINEAR_GRADIENT || tag == TAG_RADIAL_GRADIENT;
    const Slice text =
        xml_attribute(animated->element, is_gradient          ? ATTR_GRADIENT_TRANSFORM
                                         : tag == TAG_PATTERN ? ATTR_PATTERN_TRANSFORM
                                                              : ATTR_TRANSFORM);
    ValueContext context = draft_context(draft);
    return text.data && task_charge(context.environment->task, WORK_STYLE_BYTE_PARSED, text.length)
               ? parse_transform_steps(&context, text)
               : NULL;
}

/* A geometry property that no style sheet sets has the value of its attribute. */
static AnyValue underlying_value(const AnimatedElement *animated, const StyleDraft *draft,
                                 const Property *property)
{
    AnyValue value = property_value(property, style_value(&draft->style, property));
    const size_t offset = property->offset - offsetof(PropertyValues, geometry);
    if (offset == offsetof(GeometryStyle, transform) && !value.transform)
        value.transform = transform_attribute(animated, draft);
    else if (offset == offsetof(GeometryStyle, d) && !value.text.data)
        value.text = xml_attribute(animated->element, ATTR_D);
    else if (offset <= offsetof(GeometryStyle, ry) && value.length.kind == LENGTH_UNSET)
        cascade_length(animated->cascade, animated->element, &draft->style,
                       attribute_name_find(slice_of(property->name)), &value.length);
    if ((offset == offsetof(GeometryStyle, rx) || offset == offsetof(GeometryStyle, ry)) &&
        value.length.kind == LENGTH_UNSET)
        value.length.kind = LENGTH_AUTO;
    return value;
}

static const Property *next_property(Sandwich layers, TrackEffects effects)
{
    const Property *const of_smil = layers.count ? layers.layers->function->property : NULL;
    const Property *const of_css = effects.count ? effects.items->property : NULL;
    return of_smil && of_css ? MIN(of_smil, of_css) : of_smil ? of_smil : of_css;
}

static bool animate_properties(const AnimatedElement *animated, StyleDraft *draft, Sandwich layers,
                               TrackEffects effects, Ticks *next_change)
{
    for (const Property *property; (property = next_property(layers, effects));) {
        if (!draft_advance(draft, property))
            return false;
        AnyValue value = underlying_value(animated, draft, property);
        if (layers.count > 0 && layers.layers->function->property == property &&
            !sandwich_property(sandwich_take(&layers), draft, &value))
            return false;
        for (; effects.count > 0 && effects.items->property == property;
             effects.items++, effects.count--)
            if (!effect_apply(effects.items, draft, &value, next_change))
                return false;
        property_clamp(property, &value);
        if (!draft_is_important(draft, property))
            draft_set(draft, property, &value);
    }
    return true;
}

static const Style *with_motion(Arena *arena, const Style *style, const Matrix *motion)
{
    Style *const copy = ARENA_COPY(arena, style, 1);
    MotionStyle *const group = ARENA_COPY(arena, style->motion, 1);
    if (!copy || !group)
        return NULL;
    group->supplemental = motion;
    copy->motion = group;
    return copy;
}

static const Style *compute(const AnimatedElement *animated, Sandwich layers, TrackEffects effects,
                            Ticks *next_change)
{
    Cascade *const cascade = animated->cascade;
    StyleDraft draft;
    if (!task_charge(cascade_environment(cascade)->task, WORK_STYLE_VALUE, 1 + layers.count) ||
        !cascade_start_draft(cascade, animated->element, animated->parent, NULL, &draft))
        return NULL;
    if (effects.count > 0 && !effects.items->property) {
        const Map *const variables =
            effects_apply_variables(cascade, &draft, &effects, next_change);
        if (!variables ||
            !cascade_start_draft(cascade, animated->element, animated->parent, variables, &draft))
            return NULL;
    }
    return animate_properties(animated, &draft, layers, effects, next_change)
               ? draft_finish(&draft, false)
               : NULL;
}

const Style *animated_style(const AnimatedElement *animated, Ticks *next_change)
{
    const SmilTarget *const target = animated->target;
    const Sandwich layers = target ? target->layers : (Sandwich){0};
    const Style *style = animated->base;
    TrackEffects effects = {0};
    /* `display: none` keeps CSS animations from starting. */
    if ((style->effects->display != CSS_DISPLAY_NONE || layers.count > 0) &&
        !effects_find(animated->cascade, style->motion, animated->time, &effects, next_change))
        return NULL;
    if (layers.count > 0 || effects.count > 0)
        style = compute(animated, layers, effects, next_change);
    return style && target && target->motion
               ? with_motion(&cascade_environment(animated->cascade)->arena, style, target->motion)
               : style;
}
