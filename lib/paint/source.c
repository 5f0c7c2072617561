/* Each paint's geometry is folded into one matrix, so that the kernels see only its canonical
 * form: a linear gradient along x, circles centred on the x axis, or an image with pixels one
 * unit apart. */
#include "paint/source.h"

/* A focal point further from the centre than this fraction of the radius needs the numerically
 * stable arithmetic of SOURCE_CONE. */
#define MAX_FOCAL_RATIO 0.98

/* A generous bound on the relative error of the floats in which the kernels locate a sample. */
#define SAMPLE_ERROR 1e-6

static bool set_inverse(PaintSource *source, Matrix to_pixels)
{
    const bool invertible = matrix_invert(&to_pixels, &source->inverse);
    source->inverse = matrix_multiply(source->inverse, matrix_translation(0.5, 0.5));
    return invertible;
}

/* Returns the similarity transform that maps (0, 0) to `origin` and (1, 0) to origin + axis. */
static Matrix similarity(Point origin, Point axis)
{
    return (Matrix){axis.x, axis.y, -axis.y, axis.x, origin.x, origin.y};
}

/* Sets up a radial gradient. Returns the x axis of its canonical space, in which the larger of
 * the distance between the centres and the difference of the radii is 1. */
static Point set_circles(PaintSource *source, const Gradient *gradient)
{
    const Point offset = point_sub(gradient->end, gradient->start);
    const double distance = hypot(offset.x, offset.y),
                 growth = gradient->end_radius - gradient->start_radius;
    const double unit = fmax(distance, fabs(growth));
    if (!(unit > 0))
        return (Point){0, 0};
    source->kind = distance < MAX_FOCAL_RATIO * growth ? SOURCE_RADIAL : SOURCE_CONE;
    source->opaque &= source->kind == SOURCE_RADIAL;
    source->distance = (float)(distance / unit);
    source->growth = (float)(growth / unit);
    source->start_radius = (float)fmin(gradient->start_radius / unit, 1e18);
    source->curvature = (float)((distance - growth) / unit * ((distance + growth) / unit));
    return distance > 0 ? point_scale(offset, unit / distance) : (Point){unit, 0};
}

/* Converts a cone whose end circle contains its start circle to a RadialForm. With d for the
 * distance, r for the start radius, g for the growth and k for g² - d², the circle through (u, v)
 * has t = (hypot(g u + d r, v sqrt(k)) - (d u + g r)) / k. This saves the kernels half of their
 * arithmetic. */
static void simplify_radial(PaintSource *source)
{
    const double d = source->distance, r = source->start_radius, g = source->growth;
    const double k = g * g - d * d, scale = source->ramp.size / k;
    const Matrix m = source->inverse;
    source->radial = (RadialForm){-scale * d * m.a, -scale * d * m.c, -scale * (d * m.e + g * r)};
    const Matrix sides =
        matrix_multiply((Matrix){scale * g, 0, 0, scale * sqrt(k), scale * d * r, 0}, m);
    const double length = hypot(sides.a, sides.b);
    const Point axis = {sides.a / length, -sides.b / length};
    source->inverse = matrix_multiply(similarity((Point){0, 0}, axis), sides);
}

PaintSource source_gradient(const Gradient *gradient, Ramp ramp, const Matrix *transform)
{
    PaintSource source = {
        .kind = SOURCE_CONIC, .spread = gradient->spread, .opaque = ramp.opaque, .ramp = ramp};
    Point axis = {1, 0};
    if (gradient->kind == GRADIENT_RADIAL) {
        axis = set_circles(&source, gradient);
    } else if (gradient->kind == GRADIENT_LINEAR) {
        if (point_equals(gradient->start, gradient->end))
            return source_solid(ramp.entries[ramp.size + 1]);
        source.kind = SOURCE_LINEAR;
        axis = point_scale(point_sub(gradient->end, gradient->start), 1.0 / ramp.size);
    }
    if (!set_inverse(&source, matrix_multiply(*transform, similarity(gradient->start, axis))))
        return source_solid(0);
    if (source.kind == SOURCE_RADIAL)
        simplify_radial(&source);
    return source;
}

PaintSource source_image(const Image *image, uint32_t opacity, const Matrix *transform)
{
    PaintSource source = {.spread = image->spread, .opacity = opacity, .surface = image->surface};
    if (!set_inverse(&source, *transform))
        return source_solid(0);
    Matrix *const m = &source.inverse;
    const bool one_to_one = m->b == 0 && m->c == 0 && fabs(fabs(m->a) - 1) < 1e-8 &&
                            fabs(fabs(m->d) - 1) < 1e-8 &&
                            point_is_whole((Point){m->e - 0.5, m->f - 0.5});
    source.kind = image->pixelated || one_to_one ? SOURCE_NEAREST : SOURCE_BILINEAR;
    if (source.kind == SOURCE_BILINEAR) {
        m->e -= 0.5;
        m->f -= 0.5;
    }
    if (image->spread != SPANVG_SPREAD_PAD) {
        m->e = fmod(m->e, 2.0 * box_width(image->surface.box));
        m->f = fmod(m->f, 2.0 * box_height(image->surface.box));
    }
    return source;
}

Box source_sampled_box(const Matrix *transform, Box box)
{
    const Box everything = box_grow((Box){0}, BOX_LIMIT, BOX_LIMIT);
    const Rect rect = rect_from_box(box);
    Matrix m;
    if (!matrix_invert(transform, &m))
        return everything;
    const double x = fmax(-rect.x0, rect.x1), y = fmax(-rect.y0, rect.y1);
    const double terms =
        (fabs(m.a) + fabs(m.b)) * x + (fabs(m.c) + fabs(m.d)) * y + fabs(m.e) + fabs(m.f);
    if (!(terms < BOX_LIMIT))
        return everything;
    const double margin = 1 + terms * SAMPLE_ERROR;
    return rect_round_out(rect_grow(matrix_apply_rect(&m, rect), margin, margin));
}
