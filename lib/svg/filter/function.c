/* The filter functions of CSS, and the colour matrices that feColorMatrix shares with them. They
 * work in sRGB and have no region. */
#include "svg/filter/steps.h"

typedef double RgbMatrix[3][3];

static const RgbMatrix identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
static const RgbMatrix grey = {{0.213, 0.715, 0.072}, {0.213, 0.715, 0.072}, {0.213, 0.715, 0.072}};
static const RgbMatrix sepia = {
    {0.393, 0.769, 0.189}, {0.349, 0.686, 0.168}, {0.272, 0.534, 0.131}};
static const RgbMatrix hue_rotation_sine = {
    {-0.213, -0.715, 0.928}, {0.143, 0.140, -0.283}, {-0.787, 0.715, 0.072}};

/* Interpolates from `base` to the identity by `identity_weight`, and adds the sine term of a hue
 * rotation times `rotation_weight`. */
static ColorMatrix mix(const RgbMatrix base, double identity_weight, double rotation_weight)
{
    ColorMatrix matrix = COLOR_MATRIX_IDENTITY;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            matrix.rows[i][j] =
                filter_coefficient(base[i][j] + identity_weight * (identity[i][j] - base[i][j]) +
                                   rotation_weight * hue_rotation_sine[i][j]);
    return matrix;
}

ColorMatrix color_matrix_saturate(double amount)
{
    return mix(grey, amount, 0);
}

ColorMatrix color_matrix_rotate_hue(double degrees)
{
    const Matrix rotation = matrix_rotation(degrees);
    return mix(grey, rotation.a, rotation.b);
}

static ColorMatrix linear_transfer(double slope, double intercept, double opacity)
{
    const float s = filter_coefficient(slope), i = filter_coefficient(intercept);
    return (ColorMatrix){
        {{s, 0, 0, 0, i}, {0, s, 0, 0, i}, {0, 0, s, 0, i}, {0, 0, 0, (float)opacity, 0}}};
}

static ColorMatrix function_matrix(CssFilterKind kind, double amount)
{
    const double clamped = CLAMP(amount, 0, 1);
    switch (kind) {
    case CSS_FILTER_BRIGHTNESS: return linear_transfer(amount, 0, 1);
    case CSS_FILTER_CONTRAST: return linear_transfer(amount, (1 - amount) / 2, 1);
    case CSS_FILTER_GRAYSCALE: return mix(grey, 1 - clamped, 0);
    case CSS_FILTER_HUE_ROTATE: return color_matrix_rotate_hue(amount);
    case CSS_FILTER_INVERT: return linear_transfer(1 - 2 * clamped, clamped, 1);
    case CSS_FILTER_OPACITY: return linear_transfer(1, 0, clamped);
    case CSS_FILTER_SEPIA: return mix(sepia, 1 - clamped, 0);
    default: return color_matrix_saturate(amount);
    }
}

StepIndex graph_add_function(FilterGraph *graph, const CssFilter *function, StepIndex input)
{
    const Point deviation = {function->amount, function->amount};
    if (function->kind == CSS_FILTER_DROP_SHADOW) {
        const Shadow shadow = shadow_from_css(graph->style, function);
        return graph_add_shadow(graph, &shadow, input, RECT_EVERYTHING);
    }
    const Primitive primitive =
        function->kind == CSS_FILTER_BLUR
            ? (Primitive){PRIMITIVE_BLUR, SPACE_SRGB, .deviation = deviation}
            : (Primitive){PRIMITIVE_MATRIX, SPACE_SRGB,
                          .matrix = function_matrix(function->kind, function->amount)};
    return graph_add(graph, &primitive, input, 0, RECT_EVERYTHING);
}
