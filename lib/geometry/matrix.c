#include "geometry/matrix.h"

Matrix matrix_rotation(double degrees)
{
    degrees = fmod(degrees, 360);
    double cosine = cos(radians(degrees)), sine = sin(radians(degrees));
    if (fmod(degrees, 90) == 0) {
        cosine = round(cosine);
        sine = round(sine);
    }
    return (Matrix){cosine, sine, -sine, cosine, 0, 0};
}

bool matrix_invert(const Matrix *m, Matrix *inverse)
{
    const double determinant = m->a * m->d - m->b * m->c;
    if (determinant == 0 || !isfinite(determinant))
        return false;
    const Matrix result = {m->d / determinant,
                           -m->b / determinant,
                           -m->c / determinant,
                           m->a / determinant,
                           (m->c * m->f - m->d * m->e) / determinant,
                           (m->b * m->e - m->a * m->f) / determinant};
    *inverse = result;
    return isfinite(result.a + result.b + result.c + result.d + result.e + result.f);
}

/* This is the larger singular value: the scale of the rotating part plus that of the reflecting
 * part. */
double matrix_max_scale(const Matrix *m)
{
    return (point_length((Point){m->a + m->d, m->b - m->c}) +
            point_length((Point){m->a - m->d, m->b + m->c})) /
           2;
}

/* Returns the interval factor * [low, high] as (x, y), taking zero times infinity to be zero. */
static Point scaled_range(double factor, double low, double high)
{
    if (factor == 0)
        return (Point){0, 0};
    return factor > 0 ? (Point){factor * low, factor * high} : (Point){factor * high, factor * low};
}

Rect matrix_apply_rect(const Matrix *m, Rect rect)
{
    if (rect_is_nothing(rect))
        return RECT_NOTHING;
    const Point x =
        point_add(scaled_range(m->a, rect.x0, rect.x1), scaled_range(m->c, rect.y0, rect.y1));
    const Point y =
        point_add(scaled_range(m->b, rect.x0, rect.x1), scaled_range(m->d, rect.y0, rect.y1));
    const Rect result = {x.x + m->e, y.x + m->f, x.y + m->e, y.y + m->f};
    return rect_is_nothing(result) ? RECT_NOTHING : result;
}
