#include "animation/smil/read_keys.h"

#include "animation/interpolation/property.h"
#include "css/declaration.h"

#define SPLINE_NUMBERS 4

double *smil_read_fractions(const SmilElement *element, SmilAttribute name, size_t count,
                            size_t size)
{
    Slice list = smil_get(element, name), item;
    bool is_valid = count > 0 && smil_count_items(list) == count;
    double *const numbers =
        is_valid ? arena_alloc(element->arena, count, size * sizeof *numbers) : NULL;
    for (size_t i = 0; numbers && is_valid && slice_take_item(&list, ';', &item); i++)
        is_valid = parse_numbers(item, numbers + i * size, size) == size;
    for (size_t i = 0; numbers && is_valid && i < count * size; i++)
        is_valid = numbers[i] >= 0 && numbers[i] <= 1;
    return is_valid || smil_reject(element, name) ? numbers : NULL;
}

static bool read_key_times(const SmilElement *element, SmilFunction *function)
{
    const size_t count = function->count;
    if (smil_get(element, SMIL_KEY_TIMES).length == 0)
        return true;
    const double *const times = smil_read_fractions(element, SMIL_KEY_TIMES, count, 1);
    if (!times)
        return false;
    bool is_valid = times[0] == 0 && (function->mode == CALC_DISCRETE || times[count - 1] == 1);
    for (size_t i = 1; i < count; i++)
        is_valid &= times[i - 1] <= times[i];
    function->key_times = times;
    return is_valid || smil_reject(element, SMIL_KEY_TIMES);
}

static bool read_splines(const SmilElement *element, SmilFunction *function)
{
    const size_t count = function->count - 1;
    const double *v = smil_read_fractions(element, SMIL_KEY_SPLINES, count, SPLINE_NUMBERS);
    CssEasing *const splines = v ? arena_alloc(element->arena, count, sizeof *splines) : NULL;
    for (size_t i = 0; splines && i < count; i++, v += SPLINE_NUMBERS)
        splines[i] = (CssEasing){CSS_EASING_BEZIER, .controls = {{v[0], v[1]}, {v[2], v[3]}}};
    function->splines = splines;
    return splines != NULL;
}

/* Returns the distance from the value before `index` to that one, or NaN if there is none. */
static double distance_to(ValueContext *context, const SmilFunction *function, size_t index)
{
    const NumberList *const from = &function->values[index - 1], *const to = from + 1;
    AnyValue a, b;
    if (function->kind == SMIL_OF_PROPERTY)
        return smil_parse_property(function, context, from->text, &a) >= DECLARED_VALUE &&
                       smil_parse_property(function, context, to->text, &b) >= DECLARED_VALUE
                   ? property_distance(function->property, &a, &b)
                   : NAN;
    if (function->kind == SMIL_OF_TRANSFORM && function->transform == SMIL_ROTATE)
        return fabs(numbers_get(to, PART_PLAIN, 0) - numbers_get(from, PART_PLAIN, 0));
    /* SVG defines no distance for lists, such as points and path data. */
    return function->kind == SMIL_OF_TRANSFORM || to->count == 1 ? numbers_distance(from, to) : NAN;
}

/* Values that have no distances stay evenly spaced. */
static bool pace(Arena *arena, ValueContext *context, SmilFunction *function)
{
    const size_t count = function->count;
    double *const times = arena_zeroed(arena, count, sizeof *times);
    if (!times)
        return false;
    for (size_t i = 1; i < count; i++)
        times[i] = times[i - 1] + distance_to(context, function, i);
    if (isnormal(times[count - 1])) {
        for (size_t i = 1; i < count; i++)
            times[i] /= times[count - 1];
        function->key_times = times;
    }
    return true;
}

bool smil_read_keys(const SmilElement *element, ValueContext *context, SmilFunction *function)
{
    if (function->count == 1)
        return true;
    if (function->mode == CALC_PACED)
        return function->count == 2 || pace(element->arena, context, function);
    return read_key_times(element, function) &&
           (function->mode != CALC_SPLINE || read_splines(element, function));
}
