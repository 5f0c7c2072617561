/* Mixing the values that point to nothing else. Styles are compared as bytes, so each result is
 * written member by member into zeroed memory. */
#include "animation/interpolation/mixer.h"

bool mix_float(const Mixer *mixer, const void *a, const void *b, void *out)
{
    *(float *)out = (float)weighted_sum(*(const float *)a, *(const float *)b, mixer->weights);
    return true;
}

bool mix_double(const Mixer *mixer, const void *a, const void *b, void *out)
{
    *(double *)out = weighted_sum(*(const double *)a, *(const double *)b, mixer->weights);
    return true;
}

bool mix_integer(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const double sum = floor(weighted_sum(*(const int *)a, *(const int *)b, mixer->weights) + 0.5);
    *(int *)out = (int)CLAMP(sum, INT32_MIN, INT32_MAX);
    return true;
}

bool mix_z_index(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssZIndex *const first = a, *const second = b;
    CssZIndex *const sum = out;
    sum->is_set = true;
    return first->is_set && second->is_set &&
           mix_integer(mixer, &first->level, &second->level, &sum->level);
}

bool mix_spacing(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const Length *const first = a, *const second = b;
    Length *const sum = out;
    sum->px = weighted_sum(first->px, second->px, mixer->weights);
    sum->percent = (float)weighted_sum(first->percent, second->percent, mixer->weights);
    sum->has_percent = first->has_percent || second->has_percent;
    sum->kind = LENGTH_VALUE;
    return true;
}

/* A length that is unset, as transform-origin is at first, stands for 0. */
static bool is_number(const Length *length)
{
    return length->kind == LENGTH_VALUE || length->kind == LENGTH_UNSET;
}

bool mix_length(const Mixer *mixer, const void *a, const void *b, void *out)
{
    return is_number(a) && is_number(b) && mix_spacing(mixer, a, b, out);
}

bool mix_lengths(const Mixer *mixer, const Length *a, const Length *b, size_t count, Length *out)
{
    for (size_t i = 0; i < count; i++)
        if (!mix_length(mixer, &a[i], &b[i], &out[i]))
            return false;
    return true;
}

bool mix_pair(const Mixer *mixer, const void *a, const void *b, void *out)
{
    return mix_lengths(mixer, a, b, 2, out);
}

bool mix_shift(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssShift *const first = a, *const second = b;
    CssShift *const sum = out;
    sum->kind = first->kind;
    return first->kind == second->kind &&
           mix_length(mixer, &first->length, &second->length, &sum->length);
}

static float mix_channel(float a, float b, Weights weights)
{
    const double sum = weighted_sum(a, b, weights);
    return (float)CLAMP(sum, 0, 1);
}

bool mix_rgba(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const spanvg_color *const first = a, *const second = b;
    Weights weights = mixer->weights;
    const float alpha = mix_channel(first->a, second->a, weights);
    if (!mixer->is_smil && alpha > 0)
        weights = (Weights){weights.first * first->a / alpha, weights.second * second->a / alpha};
    *(spanvg_color *)out = (spanvg_color){mix_channel(first->r, second->r, weights),
                                          mix_channel(first->g, second->g, weights),
                                          mix_channel(first->b, second->b, weights), alpha};
    return true;
}

bool mix_color(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssColor *const first = a, *const second = b;
    return mix_rgba(mixer, first->is_current ? &mixer->current_color : &first->rgba,
                    second->is_current ? &mixer->current_color : &second->rgba,
                    &((CssColor *)out)->rgba);
}

static bool is_plain_color(const CssPaint *paint)
{
    return !paint->server && paint->kind == CSS_PAINT_COLOR;
}

bool mix_paint(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssPaint *const first = a, *const second = b;
    CssPaint *const sum = out;
    sum->kind = CSS_PAINT_COLOR;
    return is_plain_color(first) && is_plain_color(second) &&
           mix_color(mixer, &first->color, &second->color, &sum->color);
}

bool mix_offset_rotation(const Mixer *mixer, const void *a, const void *b, void *out)
{
    const CssOffsetRotation *const first = a, *const second = b;
    CssOffsetRotation *const sum = out;
    sum->degrees = weighted_sum(first->degrees, second->degrees, mixer->weights);
    sum->is_fixed = first->is_fixed;
    return first->is_fixed == second->is_fixed;
}
