/* The spaces form a tree with XYZ at its root. A step towards the root is a function and then a
 * matrix; a conversion climbs to the common ancestor and descends by the inverses. */
#include "css/color_space.h"

#include "base/util.h"
#include "geometry/point.h"

typedef enum ConversionKind {
    CONVERT_LINEAR,
    CONVERT_CURVE,
    CONVERT_POLAR,
    CONVERT_HSL,
    CONVERT_HWB,
    CONVERT_LAB
} ConversionKind;

/* Linear light is v / slope below the knee, and ((v + offset) / (1 + offset))^gamma above. */
typedef struct GammaCurve {
    double gamma, offset, knee, slope;
} GammaCurve;

typedef struct ConversionStep {
    ColorSpaceId parent;
    ConversionKind kind;
    GammaCurve curve;
    double matrix[3][3]; /* all zero if there is none */
} ConversionStep;

#define SRGB_CURVE .curve = {2.4, 0.055, 0.04045, 12.92}

static const ConversionStep steps[] = {
    [SPACE_XYZ_D50] = {SPACE_XYZ, .matrix = {{0.9554734215, -0.0230984549, 0.0632592432},
                                             {-0.0283697093, 1.0099953981, 0.0210414412},
                                             {0.0123140149, -0.0205076493, 1.3303659262}}},
    [SPACE_SRGB_LINEAR] = {SPACE_XYZ, .matrix = {{0.4123907993, 0.3575843394, 0.1804807884},
                                                 {0.2126390059, 0.7151686788, 0.0721923154},
                                                 {0.0193308187, 0.1191947798, 0.9505321522}}},
    [SPACE_SRGB] = {SPACE_SRGB_LINEAR, CONVERT_CURVE, SRGB_CURVE},
    [SPACE_DISPLAY_P3] = {SPACE_XYZ, CONVERT_CURVE, SRGB_CURVE,
                          .matrix = {{0.4865709486, 0.2656676932, 0.1982172852},
                                     {0.2289745641, 0.6917385218, 0.0792869141},
                                     {0, 0.0451133819, 1.0439443689}}},
    [SPACE_A98_RGB] = {SPACE_XYZ, CONVERT_CURVE, .curve = {563.0 / 256, 0, 0, 1},
                       .matrix = {{0.5766690429, 0.1855582379, 0.1882286462},
                                  {0.2973449753, 0.6273635663, 0.0752914585},
                                  {0.0270313614, 0.0706888525, 0.9913375368}}},
    [SPACE_PROPHOTO_RGB] = {SPACE_XYZ_D50, CONVERT_CURVE, .curve = {1.8, 0, 1.0 / 32, 16},
                            .matrix = {{0.7977666449, 0.1351812974, 0.0313477341},
                                       {0.2880748288, 0.7118352342, 0.0000899369},
                                       {0, 0, 0.8251046025}}},
    [SPACE_REC2020] = {SPACE_XYZ, CONVERT_CURVE,
                       .curve = {1 / 0.45, 0.0992968268, 0.0812428583, 4.5},
                       .matrix = {{0.6369580483, 0.1446169036, 0.1688809752},
                                  {0.2627002120, 0.6779980715, 0.0593017165},
                                  {0, 0.0280726930, 1.0609850577}}},
    [SPACE_HSL] = {SPACE_SRGB, .kind = CONVERT_HSL},
    [SPACE_HWB] = {SPACE_SRGB, .kind = CONVERT_HWB},
    [SPACE_LAB] = {SPACE_XYZ_D50, CONVERT_LAB,
                   .matrix = {{0.3457 / 0.3585, 0, 0}, {0, 1, 0}, {0, 0, 0.2958 / 0.3585}}},
    [SPACE_LCH] = {SPACE_LAB, .kind = CONVERT_POLAR},
    [SPACE_OKLAB] = {SPACE_CONE_ROOTS, .matrix = {{1, 0.3963377774, 0.2158037573},
                                                  {1, -0.1055613458, -0.0638541728},
                                                  {1, -0.0894841775, -1.2914855480}}},
    [SPACE_OKLCH] = {SPACE_OKLAB, .kind = CONVERT_POLAR},
    [SPACE_CONE_ROOTS] = {SPACE_XYZ, CONVERT_CURVE, .curve = {3, 0, 0, 1},
                          .matrix = {{1.2268798758, -0.5578149945, 0.2813910457},
                                     {-0.0405757452, 1.1122868033, -0.0717110581},
                                     {-0.0763729367, -0.4214933324, 1.5869240198}}},
};

/* Below this chroma, a colour has no hue. */
#define ACHROMATIC_CHROMA 1e-5

#define LAB_KNEE (6.0 / 29)
#define LAB_SLOPE (3 * LAB_KNEE * LAB_KNEE)

static void set(double c[3], double first, double second, double third)
{
    c[0] = first, c[1] = second, c[2] = third;
}

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void solve(const double m[3][3], double c[3])
{
    double adjugate[3][3];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            adjugate[j][i] = m[(i + 1) % 3][(j + 1) % 3] * m[(i + 2) % 3][(j + 2) % 3] -
                             m[(i + 1) % 3][(j + 2) % 3] * m[(i + 2) % 3][(j + 1) % 3];
    const double determinant = dot(adjugate[0], (double[]){m[0][0], m[1][0], m[2][0]});
    set(c, dot(adjugate[0], c) / determinant, dot(adjugate[1], c) / determinant,
        dot(adjugate[2], c) / determinant);
}

static double curve_decode(const GammaCurve *curve, double value)
{
    if (fabs(value) <= curve->knee)
        return value / curve->slope;
    return copysign(pow((fabs(value) + curve->offset) / (1 + curve->offset), curve->gamma), value);
}

static double curve_encode(const GammaCurve *curve, double value)
{
    if (fabs(value) * curve->slope <= curve->knee)
        return value * curve->slope;
    return copysign((1 + curve->offset) * pow(fabs(value), 1 / curve->gamma) - curve->offset,
                    value);
}

/* Sets `c` to the RGB colour of that hue whose smallest channel is `low` and largest is `high`. */
static void hue_to_rgb(double c[3], double hue, double low, double high)
{
    for (int i = 0; i < 3; i++) {
        const double distance = fabs(remainder(hue - 120 * i, 360)) / 60;
        c[i] = low + (high - low) * CLAMP(2 - distance, 0, 1);
    }
}

static double hue_of(const double c[3], double low, double high)
{
    const int top = high == c[0] ? 0 : high == c[1] ? 1 : 2;
    if (high - low < ACHROMATIC_CHROMA)
        return NAN;
    return 60 * (2 * top + (c[(top + 1) % 3] - c[(top + 2) % 3]) / (high - low));
}

static void step_decode(const ConversionStep *step, double c[3])
{
    const double spread = c[1] * MIN(c[2], 100 - c[2]) / 100, total = MAX(c[1] + c[2], 100);
    const double lightness = (c[0] + 16) / 116;
    switch (step->kind) {
    case CONVERT_LINEAR: break;
    case CONVERT_CURVE:
        for (int i = 0; i < 3; i++)
            c[i] = curve_decode(&step->curve, c[i]);
        break;
    case CONVERT_POLAR: set(c, c[0], c[1] * cos(radians(c[2])), c[1] * sin(radians(c[2]))); break;
    case CONVERT_HSL: hue_to_rgb(c, c[0], (c[2] - spread) / 100, (c[2] + spread) / 100); break;
    case CONVERT_HWB: hue_to_rgb(c, c[0], c[1] / total, 1 - c[2] / total); break;
    case CONVERT_LAB:
        set(c, lightness + c[1] / 500, lightness, lightness - c[2] / 200);
        for (int i = 0; i < 3; i++)
            c[i] = c[i] > LAB_KNEE ? c[i] * c[i] * c[i] : LAB_SLOPE * (c[i] - 4.0 / 29);
        break;
    }
}

static void step_encode(const ConversionStep *step, double c[3])
{
    const double low = fmin(c[0], fmin(c[1], c[2])), high = fmax(c[0], fmax(c[1], c[2]));
    const double chroma = hypot(c[1], c[2]), room = 1 - fabs(high + low - 1);
    switch (step->kind) {
    case CONVERT_LINEAR: break;
    case CONVERT_CURVE:
        for (int i = 0; i < 3; i++)
            c[i] = curve_encode(&step->curve, c[i]);
        break;
    case CONVERT_POLAR:
        set(c, c[0], chroma, chroma < ACHROMATIC_CHROMA ? NAN : atan2(c[2], c[1]) / radians(1));
        break;
    case CONVERT_HSL:
        set(c, hue_of(c, low, high), room > ACHROMATIC_CHROMA ? 100 * (high - low) / room : 0,
            50 * (high + low));
        break;
    case CONVERT_HWB: set(c, hue_of(c, low, high), 100 * low, 100 * (1 - high)); break;
    case CONVERT_LAB:
        for (int i = 0; i < 3; i++)
            c[i] = c[i] > LAB_KNEE * LAB_KNEE * LAB_KNEE ? cbrt(c[i]) : c[i] / LAB_SLOPE + 4.0 / 29;
        set(c, 116 * c[1] - 16, 500 * (c[0] - c[1]), 200 * (c[1] - c[2]));
        break;
    }
}

static bool descends_from(ColorSpaceId space, ColorSpaceId ancestor)
{
    while (space != ancestor && space != SPACE_XYZ)
        space = steps[space].parent;
    return space == ancestor;
}

static void descend(double c[3], ColorSpaceId from, ColorSpaceId to)
{
    if (from == to)
        return;
    descend(c, from, steps[to].parent);
    if (steps[to].matrix[0][0] != 0)
        solve(steps[to].matrix, c);
    step_encode(&steps[to], c);
}

void color_space_convert(double c[3], ColorSpaceId from, ColorSpaceId to)
{
    for (int i = 0; i < 3 && from != to; i++)
        c[i] = isnan(c[i]) ? 0 : c[i];
    for (; !descends_from(to, from); from = steps[from].parent) {
        const ConversionStep *const step = &steps[from];
        step_decode(step, c);
        if (step->matrix[0][0] != 0)
            set(c, dot(step->matrix[0], c), dot(step->matrix[1], c), dot(step->matrix[2], c));
    }
    descend(c, from, to);
}

int color_space_hue(ColorSpaceId space)
{
    const ConversionKind kind = steps[space].kind;
    return kind == CONVERT_POLAR ? 2 : kind == CONVERT_HSL || kind == CONVERT_HWB ? 0 : -1;
}
