#include "svg/filter/effect.h"

/* A list is parsed again for each filtered element, so long lists are charged as elements. */
#define LIST_BYTES_PER_ELEMENT 64

void effect_warn(const Effect *effect, AttributeName name)
{
    attribute_reject(effect->graph->builder->task, effect->element, name);
}

Effect effect_child(const Effect *effect, const XmlNode *child)
{
    Effect inner = *effect;
    inner.element = child;
    return inner;
}

/* Returns the attribute's text and charges for its length. `data` is NULL if the attribute is
 * absent or the task has failed. */
static Slice charged_text(const Effect *effect, AttributeName name)
{
    const Slice text = xml_attribute(effect->element, name);
    return task_charge(effect->graph->builder->task, WORK_ELEMENT,
                       text.length / LIST_BYTES_PER_ELEMENT)
               ? text
               : (Slice){0};
}

double effect_number(const Effect *effect, AttributeName name, double fallback)
{
    const Slice text = charged_text(effect, name);
    if (text.data && !parse_number(text, &fallback))
        effect_warn(effect, name);
    return fallback;
}

double effect_magnitude(const Effect *effect, AttributeName name, double fallback)
{
    const double value = effect_number(effect, name, fallback);
    if (value < 0)
        effect_warn(effect, name);
    return value < 0 ? fallback : value;
}

Point effect_pair(const Effect *effect, AttributeName name, double fallback)
{
    const Slice text = charged_text(effect, name);
    double numbers[2];
    const size_t count = text.data ? parse_numbers(text, numbers, 2) : 0;
    if (count == 1 || count == 2)
        return (Point){numbers[0], numbers[count - 1]};
    if (text.data)
        effect_warn(effect, name);
    return (Point){fallback, fallback};
}

Point effect_magnitudes(const Effect *effect, AttributeName name, double fallback)
{
    const Point pair = effect_pair(effect, name, fallback);
    if (pair.x >= 0 && pair.y >= 0)
        return pair;
    effect_warn(effect, name);
    return (Point){0, 0};
}

float *effect_list(const Effect *effect, AttributeName name, size_t *count)
{
    Builder *const builder = effect->graph->builder;
    const Slice text = charged_text(effect, name);
    const size_t found = text.data ? parse_numbers(text, NULL, 0) : 0;
    *count = 0;
    if (found == SIZE_MAX)
        effect_warn(effect, name);
    if (found == 0 || found == SIZE_MAX)
        return NULL;
    double *const numbers = memory_alloc(builder->task, found, sizeof *numbers);
    float *const list = numbers ? arena_alloc(builder->arena, found, sizeof *list) : NULL;
    if (list)
        *count = parse_numbers(text, numbers, found);
    for (size_t i = 0; i < *count; i++)
        list[i] = filter_coefficient(numbers[i]);
    memory_free(builder->task, numbers);
    return list;
}

int effect_keyword(const Effect *effect, AttributeName name, const char *const *words, int fallback)
{
    return charged_text(effect, name).data
               ? attribute_keyword(effect->graph->builder->task, effect->element, name, words,
                                   fallback)
               : fallback;
}
