/* Evaluating each kind of paint source, a vector of pixels at a time. Only kernel files may
 * include this.
 *
 * A pixel's colour is computed from its own coordinates, never stepped from a neighbour's, so it
 * does not depend on the vector width or on where a span starts.
 *
 * A source is evaluated in two steps, shade_begin() and shade_finish(), which callers run in
 * separate loops. One long chain of dependent instructions would leave most of the processor idle:
 * gradients are 1.7 times as fast this way. */
#pragma once

#include "base/lanes.h"
#include "paint/solid.h"
#include "paint/source.h"

/* Coordinates are clamped to this, so that they can be converted to integers. */
#define MAX_SOURCE_COORDINATE 1e9f

/* A copy of what the loops need of a paint source, which stores to pixels cannot alias, and its
 * values for one row of pixels. */
typedef struct RowShader {
    SolidColor solid;
    const PaintSource *source;
    Matrix inverse;
    Surface layer;
    Pixel color;
    uint32_t opacity;
    Ramp ramp;
    spanvg_spread spread;
    bool opaque;
    RadialForm radial;
    float u, du, v, dv; /* The source's coordinates at x = 0, and their change with x. */
    float base, dbase;  /* The same for the linear term of a radial gradient. */
    const Pixel *row;   /* A layer's row, from the first pixel of its box. */
} RowShader;

ALWAYS_INLINE void shader_init(SourceKind kind, RowShader *shader, const PaintSource *source)
{
    shader->source = source;
    shader->opaque = source->opaque;
    shader->opacity = source->opacity;
    if (kind == SOURCE_SOLID) {
        shader->color = source->color;
        shader->solid = solid_color(source->color);
    } else if (kind == SOURCE_LAYER) {
        shader->layer = source->surface;
    } else {
        shader->inverse = source->inverse;
        shader->spread = source->spread;
        shader->ramp = source->ramp;
        shader->du = (float)source->inverse.a;
        shader->dv = (float)source->inverse.b;
    }
    if (kind == SOURCE_RADIAL) {
        shader->radial = source->radial;
        shader->dbase = (float)source->radial.per_x;
    }
}

ALWAYS_INLINE void shader_seek_row(SourceKind kind, RowShader *shader, int y)
{
    const Matrix *const m = &shader->inverse;
    if (kind == SOURCE_LAYER) {
        shader->row = surface_at(&shader->layer, shader->layer.box.x0, y);
    } else if (kind != SOURCE_SOLID) {
        shader->u = (float)(m->c * y + m->e);
        shader->v = (float)(m->d * y + m->f);
    }
    if (kind == SOURCE_RADIAL)
        shader->base = (float)(shader->radial.per_y * y + shader->radial.at_origin);
}

/* Returns the ramp's entry for each position, which is in entries from the gradient's start. */
ALWAYS_INLINE U32s ramp_indices(const RowShader *shader, F32s position)
{
    const int size = shader->ramp.size;
    if (shader->spread == SPANVG_SPREAD_PAD)
        return (U32s)simd_truncate(simd_clamp_float(position + 1, 0, (float)size + 1));
    I32s index =
        simd_floor(simd_clamp_float(position, -MAX_SOURCE_COORDINATE, MAX_SOURCE_COORDINATE));
    if (shader->spread == SPANVG_SPREAD_REFLECT)
        index ^= (index & size) != 0;
    return (U32s)((index & (size - 1)) + 1);
}

/* Neighbouring pixels usually need nearby entries. With AVX-512, permuting a window of those in
 * registers is several times faster than a gather. */
ALWAYS_INLINE U32s ramp_entries(const Pixel *entries, const int32_t *indices)
{
#if LANES == 16
    const int32_t middle = (indices[0] + indices[LANES - 1]) / 2,
                  first = MAX(middle - RAMP_WINDOW / 2, 0);
    const I32s offset = (I32s)simd_load(indices) - first;
    if (simd_is_zero((U32s)offset / RAMP_WINDOW)) {
        const Pixel *const window = entries + first;
        const I32s low =
            lanes_permute_two((I32s)simd_load(window), (I32s)simd_load(window + LANES), offset);
        const I32s high = lanes_permute_two((I32s)simd_load(window + 2 * LANES),
                                            (I32s)simd_load(window + 3 * LANES), offset);
        return (U32s)simd_select(offset < 2 * LANES, low, high);
    }
#endif
    return simd_gather_stored(entries, indices);
}

ALWAYS_INLINE U32s sample_ramp(const RowShader *shader, F32s position)
{
    int32_t indices[LANES];
    simd_store(indices, ramp_indices(shader, position));
    return ramp_entries(shader->ramp.entries, indices);
}

/* The circle through a point solves curvature * t * t - 2 b t + c = 0. */
typedef struct Quadratic {
    F32s b, c, discriminant;
} Quadratic;

ALWAYS_INLINE Quadratic circles_through(const PaintSource *source, F32s u, F32s v)
{
    const F32s b = u * source->distance + source->start_radius * source->growth;
    const F32s c = u * u + v * v - source->start_radius * source->start_radius;
    return (Quadratic){b, c, b * b - source->curvature * c};
}

/* Uses the larger t whose circle has a radius that is not negative. Where there is none, the
 * pixel is transparent. */
static inline U32s shade_cone(const RowShader *shader, F32s u, F32s v)
{
    const PaintSource *const source = shader->source;
    const Quadratic q = circles_through(source, u, v);
    const F32s root = simd_sqrt(simd_max_float(q.discriminant, (F32s){0}));
    const F32s sum = q.b + simd_select_float(q.b < 0, -root, root);
    const F32s first = q.c / sum, second = source->curvature != 0 ? sum / source->curvature : first;
    const F32s t_max = simd_max_float(first, second), t_min = simd_min_float(first, second);
    const F32s t =
        simd_select_float(source->start_radius + t_max * source->growth >= 0, t_max, t_min);
    const I32s exists = (q.discriminant >= 0) & (source->start_radius + t * source->growth >= 0);
    return sample_ramp(shader, t * (float)shader->ramp.size) & (U32s)exists;
}

/* The angle is in revolutions, from a polynomial for the arctangent within one octant. */
static inline U32s shade_conic(const RowShader *shader, F32s u, F32s v)
{
    const F32s x = simd_max_float(u, -u), y = simd_max_float(v, -v);
    const F32s z = simd_min_float(x, y) / (simd_max_float(x, y) + 1e-30f), zz = z * z;
    F32s turns = z * (0.9998660f + zz * (-0.3302995f +
                                         zz * (0.1801410f + zz * (-0.0851330f + zz * 0.0208351f))));
    turns *= (float)(0.5 / M_PI);
    turns = simd_select_float(y > x, 0.25f - turns, turns);
    turns = simd_select_float(u < 0, 0.5f - turns, turns);
    turns = simd_select_float(v < 0, 1 - turns, turns);
    return sample_ramp(shader, turns * (float)shader->ramp.size);
}

/* Applies the spread method to a column or row index, for an image that has `size` of them. */
ALWAYS_INLINE I32s wrap(I32s index, int size, spanvg_spread spread)
{
    if (spread != SPANVG_SPREAD_PAD) {
        const int period = spread == SPANVG_SPREAD_REFLECT ? 2 * size : size;
        index -= simd_floor((simd_to_float(index) + 0.5f) / (float)period) * period;
        if (spread == SPANVG_SPREAD_REFLECT)
            index = simd_min(index, period - 1 - index);
    }
    return simd_min(simd_max(index, (I32s){0}), (I32s){0} + (size - 1));
}

/* Interpolates between pixels. `weight` is from 0 to 256. */
ALWAYS_INLINE U32s lerp_pixels(U32s from, U32s to, I32s weight)
{
    const U16s to_weight = (U16s)(weight | weight << 16), from_weight = 256 - to_weight;
    const U16s low = ((U16s)from & 0xff) * from_weight + ((U16s)to & 0xff) * to_weight + 128;
    const U16s high = ((U16s)from >> 8) * from_weight + ((U16s)to >> 8) * to_weight + 128;
    return (U32s)(low >> 8 | (high & 0xff00));
}

static inline U32s shade_image(const RowShader *shader, F32s u, F32s v)
{
    const Surface *const image = &shader->source->surface;
    const int width = box_width(image->box), height = box_height(image->box),
              stride = (int)image->stride;
    u = simd_clamp_float(u, -MAX_SOURCE_COORDINATE, MAX_SOURCE_COORDINATE);
    v = simd_clamp_float(v, -MAX_SOURCE_COORDINATE, MAX_SOURCE_COORDINATE);
    const I32s column = simd_floor(u), row = simd_floor(v);
    const I32s left = wrap(column - image->box.x0, width, shader->spread);
    const I32s top = wrap(row - image->box.y0, height, shader->spread) * stride;
    const U32s nearest = simd_gather(image->pixels, top + left);
    if (shader->source->kind == SOURCE_NEAREST)
        return nearest;
    const I32s right = wrap(column - image->box.x0 + 1, width, shader->spread);
    const I32s bottom = wrap(row - image->box.y0 + 1, height, shader->spread) * stride;
    const I32s across = simd_truncate((u - simd_to_float(column)) * 256 + 0.5f);
    const I32s down = simd_truncate((v - simd_to_float(row)) * 256 + 0.5f);
    return lerp_pixels(lerp_pixels(nearest, simd_gather(image->pixels, top + right), across),
                       lerp_pixels(simd_gather(image->pixels, bottom + left),
                                   simd_gather(image->pixels, bottom + right), across),
                       down);
}

ALWAYS_INLINE U32s apply_opacity(U32s pixels, uint32_t opacity)
{
    return opacity == 255 ? pixels : simd_scale_pixels(pixels, (U32s){0} + opacity);
}

/* These kinds are slow enough that a specialised loop for each would gain nothing. */
static NOINLINE U32s shade_other(const RowShader *shader, F32s u, F32s v)
{
    switch (shader->source->kind) {
    case SOURCE_CONE: return shade_cone(shader, u, v);
    case SOURCE_CONIC: return shade_conic(shader, u, v);
    default: return apply_opacity(shade_image(shader, u, v), shader->opacity);
    }
}

/* A vector of pixels between the two steps: ramp indices, or else finished pixels. */
typedef struct HalfShaded {
    _Alignas(U32s) int32_t lanes[LANES];
} HalfShaded;

ALWAYS_INLINE F32s pixel_columns(int x)
{
    return simd_to_float(simd_iota() + x);
}

/* Begins the pixels at `columns` of the shader's row. It is not for a colour or a layer. */
ALWAYS_INLINE void shade_begin(SourceKind kind, const RowShader *shader, F32s columns,
                               HalfShaded *out)
{
    const F32s u = shader->u + shader->du * columns;
    if (kind == SOURCE_LINEAR) {
        simd_store(out, ramp_indices(shader, u));
    } else if (kind == SOURCE_RADIAL) {
        const F32s distance = simd_sqrt(u * u + shader->v * shader->v);
        simd_store(out, ramp_indices(shader, shader->base + shader->dbase * columns + distance));
    } else {
        simd_store(out, shade_other(shader, u, shader->v + shader->dv * columns));
    }
}

ALWAYS_INLINE U32s shade_finish(SourceKind kind, const RowShader *shader, const HalfShaded *begun)
{
    return kind <= SOURCE_RADIAL ? ramp_entries(shader->ramp.entries, begun->lanes)
                                 : simd_load(begun);
}

/* Returns the source's pixels from x onwards, in one step. Only `count` are needed, and no more are
 * read from a layer. */
ALWAYS_INLINE U32s shade(SourceKind kind, const RowShader *shader, int x, int count)
{
    if (kind == SOURCE_SOLID)
        return (U32s){0} + shader->color;
    if (kind == SOURCE_LAYER) {
        const Pixel *const from = shader->row + (x - shader->layer.box.x0);
        return apply_opacity(count == LANES ? simd_load(from) : simd_load_part(from, count),
                             shader->opacity);
    }
    HalfShaded begun;
    shade_begin(kind, shader, pixel_columns(x), &begun);
    return shade_finish(kind, shader, &begun);
}

/* Returns the source's pixels from x onwards, times `alpha`. */
ALWAYS_INLINE U32s shade_masked(SourceKind kind, const RowShader *shader, int x, U32s alpha)
{
    return kind == SOURCE_SOLID ? solid_scale(&shader->solid, alpha)
                                : simd_scale_pixels(shade(kind, shader, x, LANES), alpha);
}
