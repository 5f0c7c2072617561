#include "animation/smil/sandwich.h"

#include "animation/interpolation/path.h"
#include "animation/interpolation/property.h"
#include "animation/smil/motion.h"
#include "css/transform.h"
#include "css/variables.h"

typedef union SmilValue {
    AnyValue property;
    NumberList list;
} SmilValue;

/* Where values are computed. `draft` is NULL for an attribute. */
typedef struct Evaluator {
    Arena *arena;
    const StyleDraft *draft;
} Evaluator;

static int compare_subjects(const SmilFunction *a, const SmilFunction *b)
{
    if (a->kind != b->kind)
        return a->kind > b->kind ? 1 : -1;
    if (a->kind == SMIL_OF_PROPERTY)
        return (a->property > b->property) - (a->property < b->property);
    return (a->attribute > b->attribute) - (a->attribute < b->attribute);
}

int sandwich_compare_layers(const void *first, const void *second)
{
    const SmilLayer *const a = first, *const b = second;
    const int by_subject = compare_subjects(a->function, b->function);
    if (by_subject != 0 || a->begin != b->begin)
        return by_subject ? by_subject : a->begin > b->begin ? 1 : -1;
    return a->function->timing > b->function->timing ? 1 : -1;
}

Sandwich sandwich_take(Sandwich *layers)
{
    const SmilLayer *const first = layers->layers;
    size_t count = 1;
    while (count < layers->count && compare_subjects(first->function, first[count].function) == 0)
        count++;
    *layers = (Sandwich){first + count, layers->count - count};
    return (Sandwich){first, count};
}

static bool needs_underlying(const SmilFunction *function)
{
    return function->is_additive || function->form == SMIL_FORM_TO;
}

/* Drops the layers that a higher one hides. */
static Sandwich visible_layers(Sandwich sandwich)
{
    size_t first = sandwich.count - 1;
    while (first > 0 && needs_underlying(sandwich.layers[first].function))
        first--;
    return (Sandwich){sandwich.layers + first, sandwich.count - first};
}

/* As in a style sheet, a value that turns out invalid once var() is substituted acts as `unset`. */
static SmilValue written_value(const Evaluator *evaluator, const SmilFunction *function,
                               size_t index)
{
    SmilValue value = {.list = function->values[index]};
    const StyleDraft *const draft = evaluator->draft;
    if (!draft)
        return value;
    ValueContext context = draft_context(draft);
    /* In `color` itself, currentColor is the colour of the parent. */
    if (function->property->read == read_current_color)
        context.basis.color = draft->parent->painting->color;
    const Slice text =
        variables_substitute(context.environment, draft->style.variables, value.list.text);
    const int kind =
        text.data ? smil_parse_property(function, &context, text, &value.property) : -1;
    if (kind < DECLARED_VALUE)
        value.property =
            property_value(function->property,
                           draft_keyword_value(draft, function->property,
                                               kind < 0 ? DECLARED_UNSET : (DeclarationKind)kind));
    return value;
}

/* Replaces `sum` by its weighted sum with `other`, or returns false and leaves it alone. */
static bool mix(const Evaluator *evaluator, const SmilFunction *function, SmilValue *sum,
                const SmilValue *other, Weights weights)
{
    if (!evaluator->draft)
        return numbers_mix(evaluator->arena, &sum->list, &other->list, weights, &sum->list);
    const Mixer mixer = {evaluator->arena, weights, evaluator->draft->style.painting->color, true};
    return property_mix(function->property, &mixer, &sum->property, &other->property,
                        &sum->property);
}

static SmilValue key_value(const Evaluator *evaluator, const SmilFunction *function, size_t index,
                           const SmilValue *underlying)
{
    if (index == 0 && function->form == SMIL_FORM_TO)
        return *underlying;
    const bool is_zero = index == 0 && function->form == SMIL_FORM_BY;
    SmilValue value = written_value(evaluator, function, is_zero ? 1 : index);
    if (is_zero) {
        mix(evaluator, function, &value, &value, (Weights){0, 0});
    } else if (index == 1 && function->form == SMIL_FORM_FROM_BY) {
        const SmilValue from = written_value(evaluator, function, 0);
        mix(evaluator, function, &value, &from, WEIGHTS_ADD);
    }
    return value;
}

/* Returns the layer's own value, before it is added to any other. Two values that do not mix change
 * half way. */
static SmilValue layer_value(const Evaluator *evaluator, const SmilLayer *layer,
                             const SmilValue *underlying)
{
    const SmilFunction *const function = layer->function;
    const KeyPosition at = layer->position;
    SmilValue value = key_value(evaluator, function, at.fraction < 1 ? at.from : at.to, underlying);
    if (at.fraction > 0 && at.fraction < 1) {
        const SmilValue to = key_value(evaluator, function, at.to, underlying);
        if (!mix(evaluator, function, &value, &to, weights_between(at.fraction)) &&
            at.fraction >= 0.5)
            value = to;
    }
    if (function->is_cumulative && layer->iteration > 0) {
        const SmilValue last = key_value(evaluator, function, function->count - 1, underlying);
        mix(evaluator, function, &value, &last, (Weights){1, layer->iteration});
    }
    return value;
}

static void apply_layers(const Evaluator *evaluator, Sandwich sandwich, SmilValue *value)
{
    for (size_t i = 0; i < sandwich.count; i++) {
        const SmilFunction *const function = sandwich.layers[i].function;
        const SmilValue own = layer_value(evaluator, &sandwich.layers[i], value);
        if (!function->is_additive || !mix(evaluator, function, value, &own, WEIGHTS_ADD))
            *value = own;
    }
}

bool sandwich_property(Sandwich sandwich, const StyleDraft *draft, AnyValue *value)
{
    const Evaluator evaluator = {&draft->computer->environment->arena, draft};
    SmilValue result = {.property = *value};
    apply_layers(&evaluator, visible_layers(sandwich), &result);
    *value = result.property;
    return !task_failed(evaluator.arena->task);
}

/* Returns what an absent attribute stands for, where that is not zero. */
static const char *default_text(const SmilFunction *function)
{
    const Tag tag = function->target->tag;
    switch (function->attribute) {
    case ATTR_X2: return tag == TAG_LINEAR_GRADIENT ? "100%" : "";
    case ATTR_CX:
    case ATTR_CY:
    case ATTR_FX:
    case ATTR_FY:
    case ATTR_R: return tag == TAG_RADIAL_GRADIENT ? "50%" : "";
    case ATTR_X:
    case ATTR_Y: return tag == TAG_FILTER || tag == TAG_MASK ? "-10%" : "";
    case ATTR_WIDTH:
    case ATTR_HEIGHT:
        return tag == TAG_FILTER || tag == TAG_MASK ? "120%" : tag == TAG_SVG ? "100%" : "";
    case ATTR_MARKER_WIDTH:
    case ATTR_MARKER_HEIGHT: return "3";
    case ATTR_AMPLITUDE:
    case ATTR_DIFFUSE_CONSTANT:
    case ATTR_EXPONENT:
    case ATTR_NUM_OCTAVES:
    case ATTR_SLOPE:
    case ATTR_SPECULAR_CONSTANT:
    case ATTR_SPECULAR_EXPONENT:
    case ATTR_SURFACE_SCALE: return "1";
    default: return "";
    }
}

static bool round_numbers(Arena *arena, NumberList *list)
{
    double *const whole = arena_alloc(arena, list->count, sizeof *whole);
    for (size_t i = 0; whole && i < list->count; i++)
        whole[i] = round(numbers_get(list, PART_PLAIN, i));
    list->parts[PART_PLAIN] = whole;
    return whole != NULL;
}

static Slice write_list(Arena *arena, AttributeName name, NumberList list)
{
    const bool is_integer = name == ATTR_NUM_OCTAVES || name == ATTR_ORDER ||
                            name == ATTR_TARGET_X || name == ATTR_TARGET_Y;
    if (list.text.data || (is_integer && !round_numbers(arena, &list)))
        return list.text;
    return name == ATTR_D ? path_numbers_write(arena, &list) : numbers_write(arena, &list);
}

static Slice animate_list(Sandwich sandwich, ValueContext *context, Slice base)
{
    const SmilFunction *const lowest = sandwich.layers[0].function;
    const Evaluator evaluator = {context_arena(context), NULL};
    SmilValue value = {.list = {.count = 0}};
    if (needs_underlying(lowest) &&
        !smil_parse_value(lowest, context, evaluator.arena,
                          base.data ? base : slice_of(default_text(lowest)), &value.list))
        return (Slice){0};
    apply_layers(&evaluator, sandwich, &value);
    return write_list(evaluator.arena, lowest->attribute, value.list);
}

static Matrix transform_matrix(SmilTransform type, const NumberList *list)
{
    const double first = numbers_get(list, PART_PLAIN, 0),
                 second = numbers_get(list, PART_PLAIN, 1);
    const Point center = {second, numbers_get(list, PART_PLAIN, 2)};
    switch (type) {
    case SMIL_TRANSLATE: return matrix_translation(first, second);
    case SMIL_SCALE: return matrix_scaling(first, second);
    case SMIL_SKEW_X: return (Matrix){1, 0, tan(radians(first)), 1, 0, 0};
    case SMIL_SKEW_Y: return (Matrix){1, tan(radians(first)), 0, 1, 0, 0};
    default:
        return matrix_multiply(
            matrix_multiply(matrix_translation(center.x, center.y), matrix_rotation(first)),
            matrix_translation(-center.x, -center.y));
    }
}

/* A `to` animation starts from the base value's first function if that is of its own type, and from
 * zeros otherwise. SVG leaves this open, and it is what browsers do. */
static SmilValue transform_underlying(const SmilFunction *function, ValueContext *context,
                                      Slice base)
{
    const Slice name = slice_before(base, '('), call = slice_before(base, ')');
    SmilValue value = {.list = {.count = 0}};
    if (function->form != SMIL_FORM_TO || name.length >= call.length ||
        name_index(slice_trim(name), SMIL_TRANSFORM_NAMES) != (int)function->transform ||
        !smil_parse_value(function, context, context_arena(context),
                          slice_from(call, name.length + 1), &value.list) ||
        value.list.is_text)
        value.list = (NumberList){0};
    return value;
}

/* A transform is added by appending it to the list. */
static Slice animate_transform(Sandwich sandwich, ValueContext *context, Slice base)
{
    const Evaluator evaluator = {context_arena(context), NULL};
    Matrix m = MATRIX_IDENTITY;
    if (sandwich.layers[0].function->is_additive && !parse_transform(base, &m)) {
        const CssTransform *const transform = parse_transform_steps(context, base);
        m = transform ? transform->matrix : m;
    }
    for (size_t i = 0; i < sandwich.count; i++) {
        const SmilFunction *const function = sandwich.layers[i].function;
        const SmilValue underlying = transform_underlying(function, context, base);
        const SmilValue own = layer_value(&evaluator, &sandwich.layers[i], &underlying);
        m = matrix_multiply(function->is_additive ? m : MATRIX_IDENTITY,
                            transform_matrix(function->transform, &own.list));
    }
    const double numbers[] = {m.a, m.b, m.c, m.d, m.e, m.f};
    char text[sizeof "matrix()" + COUNT_OF(numbers) * MAX_NUMBER_LENGTH];
    char *end = stpcpy(text, "matrix(");
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        end = stpcpy(decimal_write(end, numbers[i]), i + 1 < COUNT_OF(numbers) ? " " : ")");
    const Slice written = slice_between(text, end);
    return (Slice){arena_string(evaluator.arena, written), written.length};
}

bool sandwich_attribute(Sandwich sandwich, Cascade *cascade, Slice *text)
{
    const SmilFunction *const function = sandwich.layers[0].function;
    ValueContext context = cascade_attribute_context(cascade, style_initial(), function->attribute);
    context.basis = BASIS_INITIAL;
    *text = (function->kind == SMIL_OF_TRANSFORM ? animate_transform : animate_list)(
        visible_layers(sandwich), &context, *text);
    return !task_failed(context.environment->task);
}

bool sandwich_motion(Sandwich sandwich, Arena *arena, Matrix *transform)
{
    sandwich = visible_layers(sandwich);
    *transform = MATRIX_IDENTITY;
    for (const SmilLayer *layer = sandwich.layers; layer < sandwich.layers + sandwich.count;
         layer++) {
        Matrix own;
        if (!smil_motion_at(arena, layer->function, layer->position, layer->iteration, &own))
            return false;
        *transform = matrix_multiply(*transform, own);
    }
    return true;
}
