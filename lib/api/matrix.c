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

spanvg_matrix spanvg_matrix_fit(spanvg_rect content, spanvg_rect box)
{
    const double largest = fmin(box.width / content.width, box.height / content.height);
    const double scale = isfinite(largest) ? largest : 1;
    return (Matrix){scale,
                    0,
                    0,
                    scale,
                    box.x + box.width / 2 - scale * (content.x + content.width / 2),
                    box.y + box.height / 2 - scale * (content.y + content.height / 2)};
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
