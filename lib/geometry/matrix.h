/* Affine transforms. */
#pragma once

#include "geometry/rect.h"

typedef spanvg_matrix Matrix;

#define MATRIX_IDENTITY ((Matrix){1, 0, 0, 1, 0, 0})

static inline Matrix matrix_translation(double x, double y)
{
    return (Matrix){1, 0, 0, 1, x, y};
}

static inline Matrix matrix_scaling(double x, double y)
{
    return (Matrix){x, 0, 0, y, 0, 0};
}

/* Returns a rotation, which is exact for multiples of 90 degrees. */
Matrix matrix_rotation(double degrees);

/* Maps the unit square onto `rect`, as SVG's objectBoundingBox units do. */
static inline Matrix matrix_onto_rect(Rect rect)
{
    return (Matrix){rect_width(rect), 0, 0, rect_height(rect), rect.x0, rect.y0};
}

static inline Point matrix_apply(const Matrix *m, Point p)
{
    return (Point){m->a * p.x + m->c * p.y + m->e, m->b * p.x + m->d * p.y + m->f};
}

/* Applies `inner` first, as in transform="outer inner". */
static inline Matrix matrix_multiply(Matrix outer, Matrix inner)
{
    const Point origin = matrix_apply(&outer, (Point){inner.e, inner.f});
    return (Matrix){outer.a * inner.a + outer.c * inner.b,
                    outer.b * inner.a + outer.d * inner.b,
                    outer.a * inner.c + outer.c * inner.d,
                    outer.b * inner.c + outer.d * inner.d,
                    origin.x,
                    origin.y};
}

static inline bool matrix_is_identity(const Matrix *m)
{
    return m->a == 1 && m->b == 0 && m->c == 0 && m->d == 1 && m->e == 0 && m->f == 0;
}

/* Returns whether the matrix maps axis-aligned rectangles to axis-aligned rectangles. */
static inline bool matrix_keeps_axes(const Matrix *m)
{
    return (m->b == 0 && m->c == 0) || (m->a == 0 && m->d == 0);
}

/* Returns false if there is no finite inverse. */
bool matrix_invert(const Matrix *m, Matrix *inverse);

/* Returns the largest factor by which the matrix scales any length. */
double matrix_max_scale(const Matrix *m);

/* Returns the bounding box of the transformed rectangle. */
Rect matrix_apply_rect(const Matrix *m, Rect rect);
