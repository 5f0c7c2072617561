#include "animation/smil/function.h"

#include "animation/interpolation/path.h"
#include "animation/interpolation/property.h"
#include "css/declaration.h"

/* A discrete function gives each value a stretch of time; the others give one to each pair. */
static size_t count_stretches(const SmilFunction *function)
{
    return function->mode == CALC_DISCRETE ? function->count : function->count - 1;
}

static double key_time(const SmilFunction *function, size_t index)
{
    if (index == function->count)
        return 1;
    return function->key_times ? function->key_times[index]
                               : (double)index / (double)count_stretches(function);
}

static bool values_are_same(const SmilFunction *function, size_t index)
{
    const Slice text = function->values[index].text;
    return function->form == SMIL_FORM_VALUES && text.data &&
           slices_equal(text, function->values[index + 1].text);
}

KeyPosition smil_locate(const SmilFunction *function, double progress)
{
    if (function->count == 1)
        return (KeyPosition){.steady_until = 1};
    size_t low = 0, high = count_stretches(function);
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(key_time(function, middle) <= progress + PROGRESS_SLACK ? &low : &high) = middle;
    }
    const double start = key_time(function, low), end = key_time(function, high);
    if (function->mode == CALC_DISCRETE)
        return (KeyPosition){low, low, 0, end};
    const double part = end > start ? (progress - start) / (end - start) : 1;
    const double fraction = CLAMP(part, 0, 1);
    return (KeyPosition){low, high,
                         function->splines ? easing_apply(&function->splines[low], fraction, false)
                                           : fraction,
                         values_are_same(function, low) ? end : progress};
}

/* Gives a transform all of its arguments, so that any two of one type mix. */
static bool complete_transform(SmilTransform type, Arena *arena, NumberList *list)
{
    const size_t wanted = type == SMIL_ROTATE ? 3 : type <= SMIL_SCALE ? 2 : 1;
    list->is_text |= list->count != 1 && list->count != wanted;
    if (list->is_text || list->count == wanted)
        return true;
    const double first = list->parts[PART_PLAIN][0];
    const double arguments[3] = {first, type == SMIL_SCALE ? first : 0};
    *list = (NumberList){list->text, .count = wanted, {ARENA_COPY(arena, arguments, wanted)}};
    return list->parts[PART_PLAIN] != NULL;
}

/* A stop's offset of 50% is the same as one of 0.5. */
static bool fold_percentage(Arena *arena, NumberList *list)
{
    const double fraction =
        numbers_get(list, PART_PLAIN, 0) + numbers_get(list, PART_PERCENT, 0) / 100;
    *list = (NumberList){list->text, .count = 1, {ARENA_COPY(arena, &fraction, 1)}};
    return list->parts[PART_PLAIN] != NULL;
}

static bool is_name(AttributeName name)
{
    return name == ATTR_CLASS || name == ATTR_HREF || name == ATTR_IN || name == ATTR_IN2 ||
           name == ATTR_RESULT;
}

bool smil_parse_value(const SmilFunction *function, ValueContext *context, Arena *arena, Slice text,
                      NumberList *list)
{
    *list = (NumberList){text, .is_text = true};
    if (function->kind == SMIL_OF_PROPERTY || is_name(function->attribute))
        return true;
    if (function->attribute == ATTR_D)
        return path_numbers_parse(arena, text, list);
    if (!numbers_parse(context, arena, text, list))
        return false;
    if (function->kind == SMIL_OF_TRANSFORM)
        return complete_transform(function->transform, arena, list);
    return function->attribute != ATTR_OFFSET || list->count != 1 || fold_percentage(arena, list);
}

int smil_parse_property(const SmilFunction *function, ValueContext *context, Slice text,
                        AnyValue *value)
{
    const Property *const property = function->property;
    double number;
    if (!task_charge(context->environment->task, WORK_STYLE_BYTE_PARSED, text.length))
        return -1;
    if (function->written == property && parse_number(text, &number) &&
        property_from_number(property, number, value))
        return DECLARED_VALUE;
    PropertyValues values;
    const int kind = declaration_read(context, function->written, text, &values);
    if (kind >= DECLARED_VALUE)
        *value = property_value(property, property_field(property, &values));
    return kind;
}
