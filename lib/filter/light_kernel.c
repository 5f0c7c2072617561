/* Lights a surface whose height is an image's alpha.
 *
 * The specification lists nine pairs of Sobel kernels, for the interior, the edges and the corners.
 * They all follow one rule: a missing neighbour is replaced by the pixel beside it, a missing row
 * or column has no weight, and the sum is divided by the remaining weights and distance. */
#include "filter/vectors.h"
#include "paint/lighting.h"

/* The edge of a spot light's cone fades over this range of the cosine, as it does in browsers. */
#define CONE_FADE 0.016f

enum { BEFORE, AT, AFTER };

/* Each lane is 1 if that neighbour is on the surface, and otherwise 0. */
typedef struct Neighbours {
    F32s before, after;
} Neighbours;

ALWAYS_INLINE Neighbours neighbours_within(I32s position, int low, int high)
{
    const I32s one = (I32s)simd_splat(1);
    return (Neighbours){(F32s)((position >= low) & one), (F32s)((position < high) & one)};
}

ALWAYS_INLINE F32s difference(F32s before, F32s at, F32s after, Neighbours neighbours)
{
    return (after - at) * neighbours.after + (at - before) * neighbours.before;
}

ALWAYS_INLINE F32s slope(const F32s differences[3], Neighbours along, Neighbours across)
{
    const F32s sum = differences[BEFORE] * across.before + 2 * differences[AT] +
                     differences[AFTER] * across.after;
    const F32s distance = simd_max_float(along.before + along.after, simd_splat(1));
    return 2 * sum / ((across.before + 2 + across.after) * distance);
}

ALWAYS_INLINE Directions surface_normal(const HeightSamples *heights, PixelRun run, int i,
                                        float scale)
{
    const Box interior = heights->interior;
    const Neighbours in_x = neighbours_within(simd_iota() + (run.x + i), interior.x0, interior.x1);
    const Neighbours in_y = neighbours_within((I32s){0} + run.y, interior.y0, interior.y1);
    F32s a[3][3], in_rows[3], in_columns[3];
    for (int row = BEFORE; row <= AFTER; row++)
        for (int column = BEFORE; column <= AFTER; column++)
            a[row][column] = floats_load(heights->rows[row].of[column] + i);
    for (int n = BEFORE; n <= AFTER; n++) {
        in_rows[n] = difference(a[n][BEFORE], a[n][AT], a[n][AFTER], in_x);
        in_columns[n] = difference(a[BEFORE][n], a[AT][n], a[AFTER][n], in_y);
    }
    return directions_normalize((Directions){-scale * slope(in_rows, in_x, in_y),
                                             -scale * slope(in_columns, in_y, in_x),
                                             simd_splat(1)});
}

ALWAYS_INLINE Directions directions_of(Point3 p)
{
    return directions_splat((float)p.x, (float)p.y, (float)p.z);
}

ALWAYS_INLINE Directions towards_light(const Light *light, PixelRun run, int i, F32s height)
{
    Directions d = directions_of(light->position);
    if (light->kind != LIGHT_DISTANT) {
        d.x -= simd_to_float(simd_iota() + (run.x + i)) + 0.5f;
        d.y -= (float)run.y + 0.5f;
        d.z -= height;
    }
    return directions_normalize(d);
}

/* `axis` points from the spot light's target to the light. */
ALWAYS_INLINE F32s spot_strength(const Light *light, Directions axis, Directions to_light)
{
    const F32s cosine = directions_dot(axis, to_light);
    const F32s edge = simd_clamp_float((cosine - light->cone) * (1 / CONE_FADE), 0, 1);
    return simd_select_float(cosine > 0, simd_power(cosine, light->focus) * edge, (F32s){0});
}

void KERNEL(light_span)(FloatSpan *span, const HeightSamples *heights, const Lighting *lighting,
                        PixelRun run)
{
    const Light *const light = &lighting->light;
    const Point3 from = light->target, to = light->position;
    const Directions axis =
        directions_normalize(directions_of((Point3){to.x - from.x, to.y - from.y, to.z - from.z}));
    for (int i = 0; i < run.count; i += LANES) {
        const F32s height = lighting->surface_scale * floats_load(heights->rows[AT].of[AT] + i);
        const Directions normal = surface_normal(heights, run, i, lighting->surface_scale);
        const Directions to_light = towards_light(light, run, i, height);
        F32s strength =
            lighting->constant * (lighting->specular
                                      ? lighting_specular(normal, to_light, lighting->exponent)
                                      : lighting_diffuse(normal, to_light));
        if (light->kind == LIGHT_SPOT)
            strength *= spot_strength(light, axis, to_light);
        Channels c = {{strength * lighting->color.r, strength * lighting->color.g,
                       strength * lighting->color.b, simd_splat(1)}};
        if (lighting->specular)
            c.of[ALPHA] = simd_max_float(c.of[RED], simd_max_float(c.of[GREEN], c.of[BLUE]));
        span_store(span, i, channels_clamp(c));
    }
}
