/* A gradient's table of colours. It is long enough that neighbours differ by at most a level, or,
 * where the colour jumps, that the jump is placed to a small part of a pixel. Each entry is the
 * colour at the middle of the stretch that it stands for. */
#include "paint/source.h"
#include "paint/srgb.h"

#define ENTRIES_PER_PIXEL 4
#define SMALLEST_RAMP 16
#define LARGEST_RAMP 8192

/* Mixing in linear light changes dark colours about this much faster. */
#define LINEAR_RGB_STEEPNESS 8

static float unit(float value)
{
    return CLAMP(value, 0.0f, 1.0f);
}

/* The most that any channel changes, in levels, over the whole length. */
static double steepness(const Gradient *gradient)
{
    double steepest = 0;
    for (size_t i = 1; i < gradient->stop_count; i++) {
        const Color a = gradient->stops[i - 1].color, b = gradient->stops[i].color;
        const float colors = fmaxf(fabsf(a.r - b.r), fmaxf(fabsf(a.g - b.g), fabsf(a.b - b.b)));
        const double change = fmaxf(colors, fabsf(a.a - b.a));
        const double width = gradient->stops[i].offset - gradient->stops[i - 1].offset;
        if (change > 0)
            steepest = width > 0 ? fmax(steepest, 255 * change / width) : INFINITY;
    }
    return gradient->linear_rgb ? LINEAR_RGB_STEEPNESS * steepest : steepest;
}

int ramp_size(const Gradient *gradient, const Matrix *transform)
{
    double length = point_length(point_sub(gradient->end, gradient->start));
    if (gradient->kind == GRADIENT_RADIAL)
        length += fabs(gradient->end_radius - gradient->start_radius);
    const double pixels =
        gradient->kind == GRADIENT_CONIC ? INFINITY : length * matrix_max_scale(transform);
    const double wanted = fmin(steepness(gradient), ENTRIES_PER_PIXEL * pixels);
    int size = SMALLEST_RAMP;
    while (size < wanted && size < LARGEST_RAMP)
        size *= 2;
    return size;
}

/* A stop's colour in the space where the gradient mixes. */
static Color mixable(const Gradient *gradient, size_t stop, float opacity)
{
    const Color given = gradient->stops[stop].color;
    Color color = {unit(given.r), unit(given.g), unit(given.b), unit(given.a) * opacity};
    if (gradient->linear_rgb)
        color = (Color){srgb_to_linear(color.r), srgb_to_linear(color.g), srgb_to_linear(color.b),
                        color.a};
    else if (gradient->premultiplied)
        color = (Color){color.r * color.a, color.g * color.a, color.b * color.a, color.a};
    return color;
}

/* Writes `count` entries and up to a vector more, at t = start, start + step and so on. */
static void mix(Pixel *out, int count, const Gradient *gradient, Color from, Color to, float start,
                float step)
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
    Color from = mixable(gradient, 0, opacity);
    float from_position = 0;
    int filled = 0;
    for (size_t i = 0; i < gradient->stop_count; i++) {
        const Color to = mixable(gradient, i, opacity);
        /* Entry k stands at position k, in these units. */
        const float position = unit(gradient->stops[i].offset) * (float)size + 0.5f;
        const int end = (int)ceilf(position);
        if (end > filled) {
            const float step = 1 / fmaxf(position - from_position, 1e-6f);
            mix(entries + filled, end - filled, gradient, from, to,
                ((float)filled - from_position) * step, step);
            filled = end;
        }
        ramp->opaque &= to.a == 1;
        from = to;
        from_position = position;
    }
    mix(entries + filled, size + 2 - filled, gradient, from, from, 0, 0);
    return true;
}
