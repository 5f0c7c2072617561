/* The `animation` properties, each of which is a list with an item for each animation. */
#include "css/property.h"

static const CssEasing named_easings[] = {
    {.kind = CSS_EASING_BEZIER, .controls = {{0.25, 0.1}, {0.25, 1}}},
    {.kind = CSS_EASING_BEZIER, .controls = {{0.42, 0}, {1, 1}}},
    {.kind = CSS_EASING_BEZIER, .controls = {{0, 0}, {0.58, 1}}},
    {.kind = CSS_EASING_BEZIER, .controls = {{0.42, 0}, {0.58, 1}}},
    {.kind = CSS_EASING_LINEAR},
    {.kind = CSS_EASING_STEPS, .jumps_at_start = true, .steps = 1},
    {.kind = CSS_EASING_STEPS, .jumps_at_end = true, .steps = 1},
};

#define EASING_NAMES "ease ease-in ease-out ease-in-out linear step-start step-end"

static const CssAnimationItem initial_items[CSS_ANIMATION_PARTS] = {
    [CSS_ANIMATION_EASING] = {.easing = &named_easings[0]},
    [CSS_ANIMATION_ITERATIONS] = {.number = 1},
};

CssAnimationItem animation_list_item(CssAnimationList list, CssAnimationPart part, size_t index)
{
    return list.count ? list.items[index % list.count] : initial_items[part];
}

static bool read_bezier(ValueContext *context, Reader *reader, CssEasing *easing)
{
    easing->kind = CSS_EASING_BEZIER;
    for (size_t i = 0; i < COUNT_OF(easing->controls); i++) {
        Point *const control = &easing->controls[i];
        if ((i > 0 && !take_symbol(reader, ',')) || !read_number(context, reader, &control->x) ||
            !take_symbol(reader, ',') || !read_number(context, reader, &control->y) ||
            control->x < 0 || control->x > 1)
            return false;
    }
    return true;
}

static bool read_steps(ValueContext *context, Reader *reader, CssEasing *easing)
{
    enum { JUMP_START = 1, JUMP_END = 2 };
    const bool is_literal = reader->token.kind == TOKEN_NUMBER;
    double steps;
    if (!read_number(context, reader, &steps) || (is_literal && steps != round(steps)))
        return false;
    const int jumps =
        take_symbol(reader, ',')
            ? take_keyword(reader, "jump-none jump-start|start jump-end|end jump-both")
            : JUMP_END;
    *easing =
        (CssEasing){CSS_EASING_STEPS, jumps & JUMP_START, jumps & JUMP_END, .steps = round(steps)};
    return jumps >= 0 && easing->steps >= (jumps == 0 ? 2 : 1);
}

/* Adds the one or two points of a stop of linear(). One without an input gets an x of NaN. */
static bool read_linear_stop(ValueContext *context, Reader *reader, Point *points, size_t *count)
{
    double output;
    const bool leads = read_number(context, reader, &output);
    Point *const first = points + *count;
    size_t inputs = 0;
    first->x = NAN;
    while (inputs < 2 && reader->token.kind != TOKEN_NUMBER &&
           read_scaled(context, reader, 1, &first[inputs].x))
        inputs++;
    if (!leads && !read_number(context, reader, &output))
        return false;
    first[0].y = first[1].y = output;
    *count += MAX(inputs, 1);
    return true;
}

/* Makes the inputs rise, and spreads those that are missing evenly between their neighbours. */
static void settle_inputs(Point *points, size_t count)
{
    if (isnan(points[0].x))
        points[0].x = 0;
    if (isnan(points[count - 1].x))
        points[count - 1].x = 1;
    for (size_t known = 0, i = 1; i < count; i++) {
        if (isnan(points[i].x))
            continue;
        const double from = points[known].x, to = points[i].x = fmax(points[i].x, from);
        for (size_t j = known + 1; j < i; j++)
            points[j].x = from + (to - from) * (double)(j - known) / (double)(i - known);
        known = i;
    }
}

static size_t count_items(Reader reader)
{
    size_t count = 1;
    for (; !reader_at_end(&reader); reader_advance(&reader))
        count += token_is_symbol(&reader.token, ',');
    return count;
}

static bool read_linear(ValueContext *context, Reader *reader, CssEasing *easing)
{
    const size_t stops = count_items(*reader);
    if (stops < 2 || !task_charge(context->environment->task, WORK_STYLE_LIST_ITEM, stops))
        return false;
    Point *const points = arena_alloc(context_arena(context), 2 * stops, sizeof *points);
    do
        if (!points || !read_linear_stop(context, reader, points, &easing->point_count))
            return false;
    while (take_symbol(reader, ','));
    settle_inputs(points, easing->point_count);
    easing->points = points;
    return true;
}

static bool read_easing(ValueContext *context, Reader *reader, const CssEasing **out)
{
    static bool (*const functions[])(ValueContext *, Reader *,
                                     CssEasing *) = {read_bezier, read_steps, read_linear};
    const int named = take_keyword(reader, EASING_NAMES);
    if (named >= 0)
        return (*out = &named_easings[named]);
    Reader arguments;
    CssEasing easing = {0};
    const int function = take_function(reader, "cubic-bezier steps linear", &arguments);
    return function >= 0 && functions[function](context, &arguments, &easing) &&
           reader_at_end(&arguments) && (*out = CONTEXT_KEEP(context, easing));
}

static bool read_seconds(ValueContext *context, Reader *reader, double *seconds)
{
    Quantity quantity;
    if (!read_quantity(context, reader, &quantity))
        return false;
    *seconds = quantity.value;
    return quantity.dimension == DIMENSION_TIME && !quantity.has_percent;
}

static bool read_name(ValueContext *context, Reader *reader, const char **name)
{
    const Token token = reader->token;
    *name = NULL;
    if (take_word(reader, "none"))
        return true;
    if (token.kind != TOKEN_IDENT && token.kind != TOKEN_STRING)
        return false;
    const Slice text = token_text(&token, context_arena(context));
    return text.data && (*name = arena_string(context_arena(context), text)) &&
           reader_advance(reader);
}

static bool read_item(ValueContext *context, Reader *reader, CssAnimationPart part,
                      CssAnimationItem *item)
{
    static const char *const keywords[CSS_ANIMATION_PARTS] = {
        [CSS_ANIMATION_DIRECTION] = "normal reverse alternate alternate-reverse",
        [CSS_ANIMATION_FILL] = "none forwards backwards both",
        [CSS_ANIMATION_PLAY_STATE] = "running paused",
        [CSS_ANIMATION_COMPOSITION] = "replace add accumulate",
    };
    switch (part) {
    case CSS_ANIMATION_DURATION:
        item->number = 0;
        return take_word(reader, "auto") ||
               (read_seconds(context, reader, &item->number) && item->number >= 0);
    case CSS_ANIMATION_EASING: return read_easing(context, reader, &item->easing);
    case CSS_ANIMATION_DELAY: return read_seconds(context, reader, &item->number);
    case CSS_ANIMATION_ITERATIONS:
        item->number = INFINITY;
        return take_word(reader, "infinite") ||
               (read_number(context, reader, &item->number) && item->number >= 0);
    case CSS_ANIMATION_NAME: return read_name(context, reader, &item->name);
    default: return (item->keyword = take_keyword(reader, keywords[part])) >= 0;
    }
}

/* Points the list at room for `count` items, which it returns. */
static CssAnimationItem *make_list(ValueContext *context, size_t count, CssAnimationList *list)
{
    CssAnimationItem *const items =
        task_charge(context->environment->task, WORK_STYLE_LIST_ITEM, count)
            ? arena_alloc(context_arena(context), count, sizeof *items)
            : NULL;
    *list = (CssAnimationList){items, count};
    return items;
}

static bool read_list(ValueContext *context, Reader *reader, CssAnimationPart part,
                      CssAnimationList *list)
{
    CssAnimationItem *item = make_list(context, count_items(*reader), list);
    do
        if (!item || !read_item(context, reader, part, item++))
            return false;
    while (take_symbol(reader, ','));
    return reader_at_end(reader);
}

#define LONGHAND_READER(name, part)                             \
    bool name(ValueContext *context, Reader *reader, void *out) \
    {                                                           \
        return read_list(context, reader, part, out);           \
    }

LONGHAND_READER(read_animation_duration, CSS_ANIMATION_DURATION)
LONGHAND_READER(read_animation_easing, CSS_ANIMATION_EASING)
LONGHAND_READER(read_animation_delay, CSS_ANIMATION_DELAY)
LONGHAND_READER(read_animation_iterations, CSS_ANIMATION_ITERATIONS)
LONGHAND_READER(read_animation_direction, CSS_ANIMATION_DIRECTION)
LONGHAND_READER(read_animation_fill, CSS_ANIMATION_FILL)
LONGHAND_READER(read_animation_play_state, CSS_ANIMATION_PLAY_STATE)
LONGHAND_READER(read_animation_name, CSS_ANIMATION_NAME)
LONGHAND_READER(read_animation_composition, CSS_ANIMATION_COMPOSITION)

/* Gives the next value to the first longhand that takes it and is not among the bits of `taken`. */
static bool read_any_part(ValueContext *context, Reader *reader, unsigned *taken,
                          CssAnimationItem *const lists[], size_t index)
{
    for (CssAnimationPart part = 0; part < CSS_ANIMATION_COMPOSITION; part++) {
        Reader ahead = *reader;
        CssAnimationItem item;
        if (*taken >> part & 1 || !read_item(context, &ahead, part, &item))
            continue;
        lists[part][index] = item;
        *taken |= 1u << part;
        *reader = ahead;
        return true;
    }
    return false;
}

bool read_animation(ValueContext *context, Reader *reader, void *out)
{
    const size_t count = count_items(*reader);
    CssAnimationItem *lists[CSS_ANIMATION_COMPOSITION];
    for (size_t part = 0; part < COUNT_OF(lists); part++) {
        lists[part] = make_list(context, count, &((PropertyValues *)out)->motion.animation[part]);
        if (!lists[part])
            return false;
        for (size_t i = 0; i < count; i++)
            lists[part][i] = initial_items[part];
    }
    for (size_t i = 0; i < count; i++) {
        unsigned taken = 0;
        do
            if (!read_any_part(context, reader, &taken, lists, i))
                return false;
        while (!reader_at_end(reader) && !take_symbol(reader, ','));
    }
    return true;
}
