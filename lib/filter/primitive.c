#include "filter/primitive.h"

#include "paint/channel.h"

/* Beyond this many standard deviations, a blur contributes at most a third of an 8-bit level. */
#define BLUR_RADIUS_IN_DEVIATIONS 3

bool transfer_raises_zero(const Transfer *transfer)
{
    switch (transfer->kind) {
    case TRANSFER_TABLE:
    case TRANSFER_DISCRETE: return transfer->values[0] > 0;
    case TRANSFER_LINEAR: return transfer->offset > 0;
    case TRANSFER_GAMMA: return transfer->offset > 0 || transfer->exponent <= 0;
    default: return false;
    }
}

static Rect composite_extent(const Composite *composite, Rect source, Rect backdrop)
{
    const float *const k = composite->k;
    switch (composite->rule) {
    case OPERATOR_IN: return rect_intersect(source, backdrop);
    case OPERATOR_OUT: return source;
    case OPERATOR_ATOP: return backdrop;
    case OPERATOR_ARITHMETIC:
        if (k[3] > 0)
            return RECT_EVERYTHING;
        if (!(k[1] > 0 || k[2] > 0))
            return k[0] > 0 ? rect_intersect(source, backdrop) : RECT_NOTHING;
        return rect_union(k[1] > 0 ? source : RECT_NOTHING, k[2] > 0 ? backdrop : RECT_NOTHING);
    default: return rect_union(source, backdrop);
    }
}

/* Returns the extent of a primitive that keeps transparent black unchanged, for a nonempty
 * input. */
static Rect spread_extent(const Primitive *primitive, Rect input)
{
    switch (primitive->kind) {
    case PRIMITIVE_OFFSET: {
        const Point by = primitive->offset;
        return (Rect){input.x0 + by.x, input.y0 + by.y, input.x1 + by.x, input.y1 + by.y};
    }
    case PRIMITIVE_BLUR:
        return rect_grow(input, BLUR_RADIUS_IN_DEVIATIONS * primitive->deviation.x,
                         BLUR_RADIUS_IN_DEVIATIONS * primitive->deviation.y);
    case PRIMITIVE_DILATE: return rect_grow(input, primitive->radius.x, primitive->radius.y);
    case PRIMITIVE_PAD:
    case PRIMITIVE_TILE: return rect_has_area(primitive->tile) ? RECT_EVERYTHING : RECT_NOTHING;
    case PRIMITIVE_CONVOLVE: return RECT_EVERYTHING; /* cell size is unknown before scaling */
    case PRIMITIVE_DISPLACE:
        return rect_grow(input, fabs(primitive->displacement.scale.x) / 2,
                         fabs(primitive->displacement.scale.y) / 2);
    default: return input;
    }
}

/* Returns whether the result can be visible where the input is transparent. */
static bool affects_transparent_black(const Primitive *primitive)
{
    switch (primitive->kind) {
    case PRIMITIVE_FLOOD: return primitive->color.a > 0;
    case PRIMITIVE_TURBULENCE:
    case PRIMITIVE_LIGHTING: return true;
    case PRIMITIVE_MATRIX: return primitive->matrix.rows[ALPHA][4] > 0;
    case PRIMITIVE_TRANSFER: return transfer_raises_zero(&primitive->transfers[ALPHA]);
    case PRIMITIVE_CONVOLVE: return primitive->convolution.bias > 0;
    default: return false;
    }
}

Rect primitive_extent(const Primitive *primitive, const Rect inputs[2])
{
    if (affects_transparent_black(primitive))
        return RECT_EVERYTHING;
    if (primitive->kind == PRIMITIVE_BLEND)
        return rect_union(inputs[0], inputs[1]);
    if (primitive->kind == PRIMITIVE_COMPOSITE)
        return composite_extent(&primitive->composite, inputs[0], inputs[1]);
    if (primitive->kind == PRIMITIVE_FLOOD || !rect_has_area(inputs[0]))
        return RECT_NOTHING;
    return spread_extent(primitive, inputs[0]);
}

static Point scale_lengths(Point lengths, const Matrix *transform)
{
    return (Point){lengths.x * transform->a, lengths.y * transform->d};
}

/* Heights scale by the normalized diagonal, like SVG lengths that have no direction. */
static Point3 transform_position(Point3 p, const Matrix *transform)
{
    const Point projected = matrix_apply(transform, (Point){p.x, p.y});
    return (Point3){projected.x, projected.y, p.z * hypot(transform->a, transform->d) * M_SQRT1_2};
}

static void transform_lighting(Lighting *lighting, const Matrix *transform)
{
    lighting->spacing = scale_lengths(lighting->spacing, transform);
    lighting->surface = matrix_apply_rect(transform, lighting->surface);
    if (lighting->light.kind != LIGHT_DISTANT) {
        lighting->light.position = transform_position(lighting->light.position, transform);
        lighting->light.target = transform_position(lighting->light.target, transform);
    }
}

void primitive_transform(Primitive *p, const Matrix *transform)
{
    const Matrix inverse = {1 / transform->a,
                            0,
                            0,
                            1 / transform->d,
                            -transform->e / transform->a,
                            -transform->f / transform->d};
    switch (p->kind) {
    case PRIMITIVE_TURBULENCE:
        p->turbulence.space = matrix_multiply(p->turbulence.space, inverse);
        break;
    case PRIMITIVE_OFFSET: p->offset = scale_lengths(p->offset, transform); break;
    case PRIMITIVE_BLUR: p->deviation = scale_lengths(p->deviation, transform); break;
    case PRIMITIVE_ERODE:
    case PRIMITIVE_DILATE: p->radius = scale_lengths(p->radius, transform); break;
    case PRIMITIVE_PAD:
    case PRIMITIVE_TILE: p->tile = matrix_apply_rect(transform, p->tile); break;
    case PRIMITIVE_CONVOLVE:
        p->convolution.spacing = scale_lengths(p->convolution.spacing, transform);
        break;
    case PRIMITIVE_LIGHTING: transform_lighting(&p->lighting, transform); break;
    case PRIMITIVE_DISPLACE:
        p->displacement.scale = scale_lengths(p->displacement.scale, transform);
        break;
    default: break;
    }
}
