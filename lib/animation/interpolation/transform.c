/* Two lists are mixed function by function for as long as the functions are of one kind, and the
 * shorter list is padded with identities. So rotate(0) to rotate(720deg) turns twice. From the
 * first mismatch on, the rest of each list is multiplied out and decomposed into a translation, a
 * rotation, a shear and a scale, which are mixed in its place. */
#include "animation/interpolation/transform.h"

typedef struct Decomposition {
    Point scale;
    double shear, degrees;
} Decomposition;

/* A mirror is put down to the axis that points further backwards. */
static bool decompose(const Matrix *m, Decomposition *parts)
{
    const double determinant = m->a * m->d - m->b * m->c;
    if (!isnormal(determinant))
        return false;
    const double scale_x = hypot(m->a, m->b) * (determinant < 0 && m->a < m->d ? -1 : 1);
    const Point axis = {m->a / scale_x, m->b / scale_x};
    const double scale_y = determinant / scale_x;
    *parts = (Decomposition){{scale_x, scale_y},
                             point_dot(axis, (Point){m->c, m->d}) / scale_y,
                             atan2(axis.y, axis.x) / radians(1)};
    return true;
}

static bool mix_matrices(const Matrix *a, const Matrix *b, Weights weights, TransformStep *step)
{
    Decomposition from, to;
    if (!decompose(a, &from) || !decompose(b, &to))
        return false;
    to.degrees = from.degrees + remainder(to.degrees - from.degrees, 360);
    const double x = weighted_sum_about(1, from.scale.x, to.scale.x, weights);
    const double y = weighted_sum_about(1, from.scale.y, to.scale.y, weights);
    const Matrix m =
        matrix_multiply(matrix_rotation(weighted_sum(from.degrees, to.degrees, weights)),
                        (Matrix){x, 0, weighted_sum(from.shear, to.shear, weights) * y, y, 0, 0});
    *step = (TransformStep){.kind = TRANSFORM_MATRIX,
                            .values = {m.a, m.b, m.c, m.d, weighted_sum(a->e, b->e, weights),
                                       weighted_sum(a->f, b->f, weights)}};
    return true;
}

static TransformStep identity_like(const TransformStep *step)
{
    TransformStep identity = {.kind = step->kind};
    if (step->kind == TRANSFORM_SCALE)
        identity.values[0] = identity.values[1] = 1;
    else if (step->kind == TRANSFORM_MATRIX)
        identity.values[0] = identity.values[3] = 1;
    return identity;
}

/* A rotation by nothing takes the axis of the other. */
static bool mix_rotations(const double *a, const double *b, Weights weights, TransformStep *step)
{
    const double *const axis = a[0] != 0 ? a : b;
    const bool is_parallel =
        a[1] * b[2] == a[2] * b[1] && a[2] * b[3] == a[3] * b[2] && a[3] * b[1] == a[1] * b[3];
    const double sign = a[1] * b[1] + a[2] * b[2] + a[3] * b[3] < 0 && axis == a ? -1 : 1;
    *step = (TransformStep){
        .kind = TRANSFORM_ROTATE,
        .values = {weighted_sum(a[0], sign * b[0], weights), axis[1], axis[2], axis[3]}};
    return a[0] == 0 || b[0] == 0 || is_parallel;
}

static Matrix matrix_of(const double *v)
{
    return (Matrix){v[0], v[1], v[2], v[3], v[4], v[5]};
}

static bool mix_steps(TransformStep a, TransformStep b, Weights weights, TransformStep *step)
{
    if (a.kind != b.kind)
        return false;
    if (a.kind == TRANSFORM_ROTATE)
        return mix_rotations(a.values, b.values, weights, step);
    if (a.kind == TRANSFORM_MATRIX) {
        const Matrix first = matrix_of(a.values), second = matrix_of(b.values);
        return mix_matrices(&first, &second, weights, step);
    }
    *step = identity_like(&a);
    for (size_t i = 0; i < COUNT_OF(step->values); i++)
        step->values[i] = weighted_sum_about(step->values[i], a.values[i], b.values[i], weights);
    return true;
}

static bool append_all(Task *task, TransformList *list, const TransformStep *step)
{
    for (; step; step = step->next)
        if (!task_charge(task, WORK_STYLE_VALUE, 1) || !transform_append(list, step))
            return false;
    return true;
}

static Point add_share(Point sum, Matrix outer, Point a, Point b, Weights weights)
{
    outer.e = sum.x;
    outer.f = sum.y;
    return matrix_apply(&outer,
                        (Point){weighted_sum(a.x, b.x, weights), weighted_sum(a.y, b.y, weights)});
}

static bool append_mismatched(TransformList *list, const TransformStep *a, const TransformStep *b,
                              Weights weights)
{
    TransformList first = TRANSFORM_LIST(NULL), second = TRANSFORM_LIST(NULL);
    const CssTransform *const from = &first.transform, *const to = &second.transform;
    TransformStep step;
    if (!append_all(list->arena->task, &first, a) || !append_all(list->arena->task, &second, b) ||
        !mix_matrices(&from->matrix, &to->matrix, weights, &step))
        return false;
    CssTransform *const sum = &list->transform;
    sum->per_width =
        add_share(sum->per_width, sum->matrix, from->per_width, to->per_width, weights);
    sum->per_height =
        add_share(sum->per_height, sum->matrix, from->per_height, to->per_height, weights);
    return transform_append(list, &step);
}

const CssTransform *transforms_mix(Arena *arena, const CssTransform *a, const CssTransform *b,
                                   Weights weights)
{
    TransformList list = TRANSFORM_LIST(arena);
    const TransformStep *first = a ? a->steps : NULL, *second = b ? b->steps : NULL;
    for (TransformStep step; first || second;) {
        if (!mix_steps(first ? *first : identity_like(second),
                       second ? *second : identity_like(first), weights, &step))
            break;
        if (!task_charge(arena->task, WORK_STYLE_VALUE, 1) || !transform_append(&list, &step))
            return NULL;
        first = first ? first->next : NULL;
        second = second ? second->next : NULL;
    }
    if ((first || second) && !append_mismatched(&list, first, second, weights))
        return NULL;
    return ARENA_COPY(arena, &list.transform, 1);
}

const CssTransform *transforms_concatenate(Arena *arena, const CssTransform *a,
                                           const CssTransform *b)
{
    TransformList list = TRANSFORM_LIST(arena);
    return append_all(arena->task, &list, a ? a->steps : NULL) &&
                   append_all(arena->task, &list, b ? b->steps : NULL)
               ? ARENA_COPY(arena, &list.transform, 1)
               : NULL;
}
