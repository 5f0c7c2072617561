#include "animation/interpolation/numbers.h"

#include <stdio.h>

#include "base/number.h"
#include "css/quantity.h"

#define SIGNIFICANT_DIGITS 12
#define SMALLEST_NUMBER 1e-30

/* Returns the text of the next number with its unit, or an empty slice if there is none. */
static Slice take_number(Slice *text, double *number, bool *has_unit)
{
    const char *const end = text->data + text->length, *const start = skip_spaces(text->data, end);
    const char *at = start;
    if (!number_scan(&at, end, number))
        return (Slice){0};
    const char *const unit = at;
    while (at < end && (ascii_is_letter(*at) || *at == '%'))
        at++;
    *has_unit = at > unit;
    *text = slice_between(skip_separator(at, end), end);
    return slice_between(start, at);
}

/* The part that follows the font size is what reading it with a size of 1 adds to one of 0. */
static bool read_parts(ValueContext *context, Slice text, double parts[NUMBER_PARTS])
{
    Quantity quantities[2];
    for (int size = 0; size < 2; size++) {
        Reader reader = reader_of(text);
        context->basis.font_size = size;
        if (!read_quantity(context, &reader, &quantities[size]) || !reader_at_end(&reader))
            return false;
    }
    parts[PART_PLAIN] = quantities[0].value;
    parts[PART_PERCENT] = quantities[0].percent;
    parts[PART_EM] = quantities[1].value - quantities[0].value;
    return true;
}

bool numbers_parse(ValueContext *context, Arena *arena, Slice text, NumberList *list)
{
    *list = (NumberList){text, .is_text = true};
    Slice rest = text = slice_trim(text);
    size_t count = 0;
    double number;
    bool has_unit, has_units = false;
    for (; rest.length > 0; count++, has_units |= has_unit)
        if (take_number(&rest, &number, &has_unit).length == 0)
            return true;
    const size_t part_count = has_units ? NUMBER_PARTS : 1;
    double *const numbers = task_charge(arena->task, WORK_STYLE_LIST_ITEM, count)
                                ? arena_alloc(arena, part_count * count, sizeof *numbers)
                                : NULL;
    if (!numbers)
        return false;
    for (size_t i = 0; i < count; i++) {
        double parts[NUMBER_PARTS] = {0};
        const Slice item = take_number(&text, &parts[PART_PLAIN], &has_unit);
        if (has_unit && !read_parts(context, item, parts))
            return true;
        for (size_t part = 0; part < part_count; part++)
            numbers[part * count + i] = CLAMP(parts[part], -MAX_WEIGHTED_SUM, MAX_WEIGHTED_SUM);
    }
    *list = (NumberList){list->text, .count = count};
    for (size_t part = 0; part < part_count; part++)
        list->parts[part] = numbers + part * count;
    return true;
}

static bool lists_match(const NumberList *a, const NumberList *b)
{
    if (a->is_text || b->is_text)
        return false;
    return a->count == 0 || b->count == 0 ||
           (a->count == b->count && (!a->commands || strcmp(a->commands, b->commands) == 0));
}

bool numbers_mix(Arena *arena, const NumberList *a, const NumberList *b, Weights weights,
                 NumberList *out)
{
    NumberList sum = {.count = MAX(a->count, b->count),
                      .commands = a->count ? a->commands : b->commands};
    if (!lists_match(a, b) || !task_charge(arena->task, WORK_STYLE_LIST_ITEM, sum.count))
        return false;
    for (NumberPart part = 0; part < NUMBER_PARTS; part++) {
        if (!a->parts[part] && !b->parts[part])
            continue;
        double *const numbers = arena_alloc(arena, sum.count, sizeof *numbers);
        if (!numbers)
            return false;
        for (size_t i = 0; i < sum.count; i++)
            numbers[i] = weighted_sum(numbers_get(a, part, i), numbers_get(b, part, i), weights);
        sum.parts[part] = numbers;
    }
    *out = sum;
    return true;
}

double numbers_distance(const NumberList *a, const NumberList *b)
{
    double squares = 0;
    for (NumberPart part = 0; part < NUMBER_PARTS; part++)
        for (size_t i = 0; i < MAX(a->count, b->count); i++)
            squares += pow(numbers_get(a, part, i) - numbers_get(b, part, i), 2);
    return lists_match(a, b) ? sqrt(squares) : NAN;
}

/* Digits and an exponent need no decimal point, which printf would take from the locale. */
char *decimal_write(char *out, double number)
{
    if (!(fabs(number) > SMALLEST_NUMBER))
        return stpcpy(out, "0");
    number = CLAMP(number, -MAX_WEIGHTED_SUM, MAX_WEIGHTED_SUM);
    int exponent = (int)floor(log10(fabs(number))) + 1 - SIGNIFICANT_DIGITS;
    long long digits = llround(number * pow(10, -exponent));
    for (; exponent < 0 && digits % 10 == 0; exponent++)
        digits /= 10;
    return out + (exponent ? snprintf(out, MAX_NUMBER_LENGTH, "%llde%d", digits, exponent)
                           : snprintf(out, MAX_NUMBER_LENGTH, "%lld", digits));
}

static char *write_item(char *out, const NumberList *list, size_t index)
{
    const double plain = numbers_get(list, PART_PLAIN, index);
    const double percent = numbers_get(list, PART_PERCENT, index);
    const double ems = numbers_get(list, PART_EM, index);
    if (percent == 0 && ems == 0)
        return decimal_write(out, plain);
    if (plain == 0 && ems == 0)
        return stpcpy(decimal_write(out, percent), "%");
    out = stpcpy(decimal_write(stpcpy(out, "calc("), plain), "px + ");
    if (percent != 0)
        out = stpcpy(decimal_write(out, percent), "% + ");
    return stpcpy(decimal_write(out, ems), "em)");
}

Slice numbers_write(Arena *arena, const NumberList *list)
{
    const size_t room = list->parts[PART_PERCENT] ? 4 * MAX_NUMBER_LENGTH : MAX_NUMBER_LENGTH;
    const size_t size = (list->count + 1) * room;
    char *const text =
        task_charge(arena->task, WORK_STYLE_BYTE_KEPT, size) ? arena_alloc(arena, size, 1) : NULL;
    char *out = text;
    if (!text)
        return (Slice){0};
    for (size_t i = 0; i < list->count; i++)
        out = write_item(stpcpy(out, i > 0 ? " " : ""), list, i);
    *out = '\0';
    return slice_between(text, out);
}
