#include "css/math_function.h"

typedef enum MathSignature {
    KEEPS_DIMENSION,
    ANY_TO_NUMBER,
    ANY_TO_ANGLE,
    NUMBER_TO_NUMBER,
    NUMBER_TO_ANGLE,
    ANGLE_TO_NUMBER, /* a bare number is in radians */
} MathSignature;

struct MathFunction {
    const char *name;
    MathSignature signature;
    double (*unary)(double);          /* NULL if it needs two arguments */
    double (*binary)(double, double); /* NULL if it takes only one */
};

static double sign_of(double x)
{
    return (x > 0) - (x < 0);
}

static double round_half_up(double x)
{
    return floor(x + 0.5);
}

static double round_to_step(double x, double step)
{
    return round_half_up(x / fabs(step)) * fabs(step);
}

static double modulo(double x, double divisor)
{
    return x - divisor * floor(x / divisor);
}

static double log_to_base(double x, double base)
{
    return log(x) / log(base);
}

static const MathFunction functions[] = {
    {"abs", KEEPS_DIMENSION, fabs, NULL},
    {"round", KEEPS_DIMENSION, round_half_up, round_to_step},
    {"mod", KEEPS_DIMENSION, NULL, modulo},
    {"rem", KEEPS_DIMENSION, NULL, fmod},
    {"hypot", KEEPS_DIMENSION, fabs, hypot},
    {"sign", ANY_TO_NUMBER, sign_of, NULL},
    {"sqrt", NUMBER_TO_NUMBER, sqrt, NULL},
    {"pow", NUMBER_TO_NUMBER, NULL, pow},
    {"exp", NUMBER_TO_NUMBER, exp, NULL},
    {"log", NUMBER_TO_NUMBER, log, log_to_base},
    {"sin", ANGLE_TO_NUMBER, sin, NULL},
    {"cos", ANGLE_TO_NUMBER, cos, NULL},
    {"tan", ANGLE_TO_NUMBER, tan, NULL},
    {"asin", NUMBER_TO_ANGLE, asin, NULL},
    {"acos", NUMBER_TO_ANGLE, acos, NULL},
    {"atan", NUMBER_TO_ANGLE, atan, NULL},
    {"atan2", ANY_TO_ANGLE, NULL, atan2},
};

const MathFunction *math_function_find(const Token *token)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (token_index(token, TOKEN_FUNCTION, functions[i].name) == 0)
            return &functions[i];
    return NULL;
}

static bool accepts(MathSignature signature, Dimension dimension)
{
    return dimension == DIMENSION_NUMBER || signature == KEEPS_DIMENSION ||
           signature == ANY_TO_NUMBER || signature == ANY_TO_ANGLE ||
           (signature == ANGLE_TO_NUMBER && dimension == DIMENSION_ANGLE);
}

bool math_function_apply(const MathFunction *function, const Quantity *arguments, size_t count,
                         Quantity *result)
{
    const Quantity first = arguments[0], last = arguments[count - 1];
    const MathSignature signature = function->signature;
    if ((count == 1 ? !function->unary : !function->binary) || first.has_percent ||
        last.has_percent || first.dimension != last.dimension ||
        !accepts(signature, first.dimension))
        return false;
    const bool in_degrees = signature == ANGLE_TO_NUMBER && first.dimension == DIMENSION_ANGLE;
    const double x = in_degrees ? radians(first.value) : first.value;
    const double value = count == 1 ? function->unary(x) : function->binary(x, last.value);
    if (signature == ANY_TO_ANGLE || signature == NUMBER_TO_ANGLE)
        *result = (Quantity){value / radians(1), .dimension = DIMENSION_ANGLE};
    else
        *result = (Quantity){value, .dimension = signature == KEEPS_DIMENSION ? first.dimension
                                                                              : DIMENSION_NUMBER};
    return true;
}
