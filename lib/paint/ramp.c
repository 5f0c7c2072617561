/* A gradient's colour lookup table. It is long enough that neighbouring entries differ by at
 * most one 8-bit level or, at a hard stop, that the stop is placed to within a small fraction of
 * a pixel. Each entry is the colour at the middle of the interval that it represents. */
#include "paint/source.h"
#include "paint/srgb.h"

#define ENTRIES_PER_PIXEL 4
#define MIN_RAMP_SIZE 16
#define MAX_RAMP_SIZE 8192

/* Interpolating in linear light changes dark colours about this much faster. */
#define LINEAR_RGB_STEEPNESS 8

static float clamp_unit(float value)
{
    return CLAMP(value, 0.0f, 1.0f);
}

/* Returns the steepest slope of any channel, in 8-bit levels per length of the gradient. */
static double max_color_slope(const Gradient *gradient)
{
    double max_slope = 0;
    for (size_t i = 1; i < gradient->stop_count; i++) {
        const Color a = gradient->stops[i - 1].color, b = gradient->stops[i].color;
        const float red_green = MAX(fabsf(a.r - b.r), fabsf(a.g - b.g));
        const float blue_alpha = MAX(fabsf(a.b - b.b), fabsf(a.a - b.a));
        const double change = MAX(red_green, blue_alpha);
        const double width = gradient->stops[i].offset - gradient->stops[i - 1].offset;
        if (change > 0)
            max_slope = width > 0 ? fmax(max_slope, 255 * change / width) : INFINITY;
    }
    return gradient->linear_rgb ? LINEAR_RGB_STEEPNESS * max_slope : max_slope;
}

int ramp_size(const Gradient *gradient, const Matrix *transform)
{
    double length = point_length(point_sub(gradient->end, gradient->start));
    if (gradient->kind == GRADIENT_RADIAL)
        length += fabs(gradient->end_radius - gradient->start_radius);
    const double pixels =
        gradient->kind == GRADIENT_CONIC ? INFINITY : length * matrix_max_scale(transform);
    const double wanted = fmin(max_color_slope(gradient), ENTRIES_PER_PIXEL * pixels);
    int size = MIN_RAMP_SIZE;
    while (size < wanted && size < MAX_RAMP_SIZE)
        size *= 2;
    return size;
}

/* Returns a stop's colour in the space in which the gradient interpolates. */
static Color interpolation_color(const Gradient *gradient, size_t stop, float opacity)
{
    const Color given = gradient->stops[stop].color;
    Color color = {clamp_unit(given.r), clamp_unit(given.g), clamp_unit(given.b),
                   clamp_unit(given.a) * opacity};
    if (gradient->linear_rgb)
        color = (Color){srgb_to_linear(color.r), srgb_to_linear(color.g), srgb_to_linear(color.b),
                        color.a};
    else if (gradient->premultiplied)
        color = (Color){color.r * color.a, color.g * color.a, color.b * color.a, color.a};
    return color;
}

/* Writes `count` entries, at t = start, start + step and so on. It may write up to a vector
 * more. */
static void interpolate_entries(Pixel *out, int count, const Gradient *gradient, Color from,
                                Color to, float start, float step)
{
    for (int i = 0; i < count; i += LANES) {
        const F32s t = simd_clamp_float(start + step * simd_to_float(simd_iota() + i), 0, 1);
        const F32s alpha = (from.a + (to.a - from.a) * t) * 255;
        const F32s channels[] = {from.r + (to.r - from.r) * t, from.g + (to.g - from.g) * t,
                                 from.b + (to.b - from.b) * t};
        U32s pixels = (U32s)simd_truncate(alpha + 0.5f);
        for (size_t k = 0; k < COUNT_OF(channels); k++) {
            const F32s value = gradient->linear_rgb ? simd_srgb_from_linear(channels[k]) * alpha
                               : gradient->premultiplied ? channels[k] * 255
                                                         : channels[k] * alpha;
            pixels = pixels << 8 | (U32s)simd_truncate(simd_min_float(value, alpha) + 0.5f);
        }
        simd_store(out + i, pixels);
    }
}

bool ramp_build(Ramp *ramp, const Gradient *gradient, int size, float opacity, Arena *arena)
{
    Pixel *const entries = arena_alloc(arena, (size_t)size + 2 + RAMP_WINDOW, sizeof *entries);
    if (!entries)
        return false;
    *ramp = (Ramp){entries, size, true};
    float from_position = 0;
    int filled = 0;
    for (size_t i = 0; i < gradient->stop_count; i++) {
        /* Positions are scaled so that entry k lies at position k. */
        const float position = clamp_unit(gradient->stops[i].offset) * (float)size + 0.5f;
        if (position > (float)filled) {
            const int end = (int)ceilf(position);
            const Color from = interpolation_color(gradient, i - (i > 0), opacity);
            const Color to = interpolation_color(gradient, i, opacity);
            const float step = 1 / fmaxf(position - from_position, 1e-6f);
            interpolate_entries(entries + filled, end - filled, gradient, from, to,
                                ((float)filled - from_position) * step, step);
            filled = end;
        }
        ramp->opaque &= clamp_unit(gradient->stops[i].color.a) * opacity == 1;
        from_position = position;
    }
    const Color last = interpolation_color(gradient, gradient->stop_count - 1, opacity);
    interpolate_entries(entries + filled, size + 2 - filled, gradient, last, last, 0, 0);
    return true;
}
