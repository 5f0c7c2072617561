/* Reading the filter primitives that work pixel by pixel. */
#include "svg/filter/effect.h"

StepIndex effect_blend(const Effect *effect)
{
    /* In the order of spanvg_blend. */
    static const char *const modes[] = {
        "normal",      "multiply",   "screen",     "overlay",    "darken",     "lighten",
        "color-dodge", "color-burn", "hard-light", "soft-light", "difference", "exclusion",
        "hue",         "saturation", "color",      "luminosity", NULL,
    };
    const spanvg_blend mode = (spanvg_blend)effect_keyword(effect, ATTR_MODE, modes, 0);
    if (mode == SPANVG_BLEND_NORMAL)
        return graph_add_over(effect->graph, effect->inputs[0].step, effect->inputs[1].step,
                              effect->space, effect->region);
    return effect_add(effect, &(Primitive){PRIMITIVE_BLEND, .blend = mode});
}

StepIndex effect_composite(const Effect *effect)
{
    /* In the order of Operator. */
    static const char *const rules[] = {"over", "in",      "out",        "atop",
                                        "xor",  "lighter", "arithmetic", NULL};
    static const AttributeName names[] = {ATTR_K1, ATTR_K2, ATTR_K3, ATTR_K4};
    Composite composite = {.rule = (Operator)effect_keyword(effect, ATTR_OPERATOR, rules, 0)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        composite.k[i] = filter_coefficient(effect_number(effect, names[i], 0));
    return effect_add(effect, &(Primitive){PRIMITIVE_COMPOSITE, .composite = composite});
}

static ColorMatrix read_matrix(const Effect *effect)
{
    enum { MATRIX, SATURATE, HUE_ROTATE, LUMINANCE_TO_ALPHA };
    static const char *const types[] = {"matrix", "saturate", "hueRotate", "luminanceToAlpha",
                                        NULL};
    switch (effect_keyword(effect, ATTR_TYPE, types, MATRIX)) {
    case SATURATE: return color_matrix_saturate(effect_number(effect, ATTR_VALUES, 1));
    case HUE_ROTATE: return color_matrix_rotate_hue(effect_number(effect, ATTR_VALUES, 0));
    case LUMINANCE_TO_ALPHA: return (ColorMatrix){{[3] = {0.2125f, 0.7154f, 0.0721f}}};
    default: break;
    }
    ColorMatrix matrix = COLOR_MATRIX_IDENTITY;
    size_t count;
    const float *const values = effect_list(effect, ATTR_VALUES, &count);
    if (count * sizeof *values == sizeof matrix.rows)
        memcpy(matrix.rows, values, sizeof matrix.rows);
    else if (count)
        effect_warn(effect, ATTR_VALUES);
    return matrix;
}

StepIndex effect_color_matrix(const Effect *effect)
{
    return effect_add(effect, &(Primitive){PRIMITIVE_MATRIX, .matrix = read_matrix(effect)});
}

static Transfer read_transfer(const Effect *function)
{
    /* In the order of TransferKind. */
    static const char *const types[] = {"identity", "table", "discrete", "linear", "gamma", NULL};
    const TransferKind kind = (TransferKind)effect_keyword(function, ATTR_TYPE, types, 0);
    if (kind == TRANSFER_TABLE || kind == TRANSFER_DISCRETE) {
        size_t count;
        const float *const values = effect_list(function, ATTR_TABLE_VALUES, &count);
        return (Transfer){count ? kind : TRANSFER_IDENTITY, .values = values,
                          .count = (int)MIN(count, MAX_TRANSFER_VALUES)};
    }
    const bool gamma = kind == TRANSFER_GAMMA;
    const double scale = effect_number(function, gamma ? ATTR_AMPLITUDE : ATTR_SLOPE, 1);
    const double offset = effect_number(function, gamma ? ATTR_OFFSET : ATTR_INTERCEPT, 0);
    return (Transfer){kind, filter_coefficient(scale),
                      filter_coefficient(effect_number(function, ATTR_EXPONENT, 1)),
                      .offset = filter_coefficient(offset)};
}

StepIndex effect_component_transfer(const Effect *effect)
{
    static const Tag tags[] = {TAG_FE_FUNC_R, TAG_FE_FUNC_G, TAG_FE_FUNC_B, TAG_FE_FUNC_A};
    Builder *const builder = effect->graph->builder;
    Transfer *const transfers = arena_zeroed(builder->arena, COUNT_OF(tags), sizeof *transfers);
    for (const XmlNode *child = xml_first_element(effect->element);
         transfers && child && task_charge(builder->task, WORK_ELEMENT, 1);
         child = xml_next_element(child)) {
        const Effect function = effect_child(effect, child);
        for (size_t i = 0; i < COUNT_OF(tags); i++)
            if (child->tag == tags[i])
                transfers[i] = read_transfer(&function);
    }
    return effect_add(effect, &(Primitive){PRIMITIVE_TRANSFER, .transfers = transfers});
}
