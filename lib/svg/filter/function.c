/* The filter functions of CSS, and the colour matrices that feColorMatrix shares with them. They
 * work in sRGB and have no region. */
#include "svg/filter/steps.h"

typedef double Mixing[3][3];

static const Mixing identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
static const Mixing grey = {{0.213, 0.715, 0.072}, {0.213, 0.715, 0.072}, {0.213, 0.715, 0.072}};
static const Mixing sepia = {{0.393, 0.769, 0.189}, {0.349, 0.686, 0.168}, {0.272, 0.534, 0.131}};
static const Mixing quarter_turn = {
    {-0.213, -0.715, 0.928}, {0.143, 0.140, -0.283}, {-0.787, 0.715, 0.072}};

/* From `base` towards the identity by `kept`, and across that by `turned`. */
static ColorMatrix mix(const Mixing base, double kept, double turned)
{
    ColorMatrix matrix = COLOR_MATRIX_IDENTITY;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            matrix.rows[i][j] = filter_coefficient(
                base[i][j] + kept * (identity[i][j] - base[i][j]) + turned * quarter_turn[i][j]);
    return matrix;
}

ColorMatrix color_matrix_saturate(double amount)
{
    return mix(grey, amount, 0);
}

ColorMatrix color_matrix_rotate_hue(double degrees)
{
    const Matrix turn = matrix_rotation(degrees);
    return mix(grey, turn.a, turn.b);
}

static ColorMatrix levels(double slope, double intercept, double opacity)
{
    const float s = filter_coefficient(slope), i = filter_coefficient(intercept);
    return (ColorMatrix){
        {{s, 0, 0, 0, i}, {0, s, 0, 0, i}, {0, 0, s, 0, i}, {0, 0, 0, (float)opacity, 0}}};
}

static ColorMatrix function_matrix(CssFilterKind kind, double amount)
{
    const double part = CLAMP(amount, 0, 1);
    switch (kind) {
    case CSS_FILTER_BRIGHTNESS: return levels(amount, 0, 1);
    case CSS_FILTER_CONTRAST: return levels(amount, (1 - amount) / 2, 1);
    case CSS_FILTER_GRAYSCALE: return mix(grey, 1 - part, 0);
    case CSS_FILTER_HUE_ROTATE: return color_matrix_rotate_hue(amount);
    case CSS_FILTER_INVERT: return levels(1 - 2 * part, part, 1);
    case CSS_FILTER_OPACITY: return levels(1, 0, part);
    case CSS_FILTER_SEPIA: return mix(sepia, 1 - part, 0);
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
