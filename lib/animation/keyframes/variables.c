/* A custom property is text, so a typed one is parsed, mixed and written as text again. */
#include "animation/keyframes/variables.h"

#include <stdio.h>

#include "animation/interpolation/mixer.h"
#include "animation/interpolation/numbers.h"
#include "css/variables.h"

#define MAX_MIXED_LENGTH (3 * MAX_NUMBER_LENGTH)

static bool parse_quantity(ValueContext *context, Slice text, Quantity *quantity)
{
    Reader reader = reader_of(text);
    return read_quantity(context, &reader, quantity) && reader_at_end(&reader);
}

static bool mix_quantities(Quantity a, Quantity b, Weights weights, bool is_integer, char *out)
{
    static const char *const units[] = {[DIMENSION_NUMBER] = "",
                                        [DIMENSION_LENGTH] = "px",
                                        [DIMENSION_ANGLE] = "deg",
                                        [DIMENSION_TIME] = "s",
                                        [DIMENSION_PERCENTAGE] = "px"};
    const double value = weighted_sum(a.value, b.value, weights);
    const double percent = weighted_sum(a.percent, b.percent, weights);
    const char *const unit = units[MAX(a.dimension, b.dimension)];
    if (!a.has_percent && !b.has_percent)
        stpcpy(decimal_write(out, is_integer ? round(value) : value), unit);
    else if (value == 0)
        stpcpy(decimal_write(out, percent), "%");
    else
        stpcpy(decimal_write(stpcpy(decimal_write(stpcpy(out, "calc("), value), "px + "), percent),
               "%)");
    return true;
}

static bool mix_color_texts(Slice a, Slice b, Weights weights, char *out)
{
    spanvg_color from, to, sum;
    if (!parse_color(a, &from) || !parse_color(b, &to))
        return false;
    mix_rgba(&(Mixer){.weights = weights}, &from, &to, &sum);
    return snprintf(out, MAX_MIXED_LENGTH, "#%02lx%02lx%02lx%02lx", lroundf(sum.r * 255),
                    lroundf(sum.g * 255), lroundf(sum.b * 255), lroundf(sum.a * 255)) > 0;
}

/* The text's `data` is NULL if it has no value. */
static Slice text_of(const StyleDraft *draft, const Keyframe *frame, Slice name)
{
    CssEnvironment *const environment = draft->computer->environment;
    const Variables *const scope = draft->style.variables;
    return frame ? variables_substitute(environment, scope, frame->value->specified->text)
                 : variables_get(environment, scope, name);
}

/* Returns NULL if the two keyframes do not mix, or if the task has failed. */
static const Declaration *mix_keyframes(const StyleDraft *draft, const KeyframePair *pair,
                                        SpecifiedValue specified, const char *syntax)
{
    ValueContext context = draft_context(draft);
    const Slice a = text_of(draft, pair->from, specified.name);
    const Slice b = text_of(draft, pair->to, specified.name);
    const Weights weights = weights_between(pair->fraction);
    char text[MAX_MIXED_LENGTH];
    Quantity from, to;
    if (!a.data || !b.data ||
        !(parse_quantity(&context, a, &from) && parse_quantity(&context, b, &to)
              ? mix_quantities(from, to, weights, strstr(syntax, "<integer>") != NULL, text)
              : mix_color_texts(a, b, weights, text)))
        return NULL;
    specified.text = (Slice){arena_string(context_arena(&context), slice_of(text)), strlen(text)};
    const Declaration mixed = {.specified = CONTEXT_KEEP(&context, specified), DECLARED_VARIABLE};
    return specified.text.data && mixed.specified ? CONTEXT_KEEP(&context, mixed) : NULL;
}

static bool apply_variable(Cascade *cascade, const StyleDraft *draft, const TrackEffect *effect,
                           Map *declared, Ticks *next_change)
{
    const SpecifiedValue *const specified = effect->track->frames[0].value->specified;
    const Declaration *const base = map_get(declared, specified->name);
    KeyframePair pair;
    if (!effect_locate(effect, draft, &pair, next_change))
        return false;
    const char *const syntax = cascade_registered_syntax(cascade, specified->name);
    const Declaration *value = syntax ? mix_keyframes(draft, &pair, *specified, syntax) : NULL;
    const Keyframe *const nearer = pair.fraction < 0.5 ? pair.from : pair.to;
    if (!value && nearer)
        value = nearer->value;
    Arena *const arena = &draft->computer->environment->arena;
    if (value && !(base && base->is_important))
        map_put(declared, arena, specified->name, value);
    return !task_failed(arena->task);
}

const Map *effects_apply_variables(Cascade *cascade, const StyleDraft *draft, TrackEffects *effects,
                                   Ticks *next_change)
{
    Arena *const arena = &draft->computer->environment->arena;
    const Map *const base = &draft->cascaded->variables;
    Map *const declared = task_charge(arena->task, WORK_STYLE_LOOKUP, base->capacity)
                              ? ARENA_COPY(arena, base, 1)
                              : NULL;
    if (!declared ||
        (base->entries && !(declared->entries = ARENA_COPY(arena, base->entries, base->capacity))))
        return NULL;
    for (; effects->count > 0 && !effects->items->property; effects->items++, effects->count--)
        if (!apply_variable(cascade, draft, effects->items, declared, next_change))
            return NULL;
    return declared;
}
