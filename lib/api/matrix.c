#include "spanvg/matrix.h"

#include "geometry/matrix.h"

spanvg_matrix spanvg_matrix_translation(double x, double y)
{
    return matrix_translation(x, y);
}

spanvg_matrix spanvg_matrix_scaling(double x, double y)
{
    return matrix_scaling(x, y);
}

spanvg_matrix spanvg_matrix_rotation(double degrees)
{
    return matrix_rotation(degrees);
}

spanvg_matrix spanvg_matrix_multiply(spanvg_matrix outer, spanvg_matrix inner)
{
    return matrix_multiply(outer, inner);
}

spanvg_status spanvg_matrix_invert(spanvg_matrix matrix, spanvg_matrix *inverse)
{
    Matrix result;
    if (!inverse || !matrix_invert(&matrix, &result))
        return SPANVG_ERROR_ARGUMENT;
    *inverse = result;
    return SPANVG_OK;
}

spanvg_point spanvg_matrix_apply(spanvg_matrix matrix, spanvg_point point)
{
    return matrix_apply(&matrix, point);
}
