/* Filter primitives: what each does, where its result can be opaque, and what it reads.
 *
 * These are fewer and plainer than SVG's. A drop shadow is a tint, a blur, an offset and a
 * composite; a merge is a chain of composites; a tile and an edge mode are both an extension.
 * Lengths are in any one space until primitive_transform takes them to pixels. */
#pragma once

#include "base/surface.h"
#include "geometry/matrix.h"

typedef enum ColorSpace { SPACE_SRGB, SPACE_LINEAR } ColorSpace;

typedef enum PrimitiveKind {
    PRIMITIVE_SOURCE, /* pixels from outside, which whoever runs the graph supplies */
    PRIMITIVE_FLOOD,
    PRIMITIVE_TURBULENCE,
    PRIMITIVE_TINT, /* one colour, with the shape of the input's alpha */
    PRIMITIVE_MATRIX,
    PRIMITIVE_TRANSFER,
    PRIMITIVE_OFFSET,
    PRIMITIVE_BLUR,
    PRIMITIVE_ERODE,
    PRIMITIVE_DILATE,
    PRIMITIVE_PAD,  /* the edges of a rectangle, drawn out for ever */
    PRIMITIVE_TILE, /* a rectangle, repeated for ever */
    PRIMITIVE_CONVOLVE,
    PRIMITIVE_LIGHTING,
    PRIMITIVE_BLEND, /* the first input on the second, as in the next */
    PRIMITIVE_COMPOSITE,
    PRIMITIVE_DISPLACE, /* the first input by the second */
} PrimitiveKind;

typedef struct Turbulence {
    Point frequency; /* not negative */
    double seed;
    int octaves;
    bool fractal, stitch;
    Rect tile;    /* what is stitched */
    Matrix space; /* from the primitive's coordinates to the noise's; starts as the identity */
} Turbulence;

/* Rows of red, green, blue and alpha; the last column is a constant. */
typedef struct ColorMatrix {
    float rows[4][5];
} ColorMatrix;

typedef enum TransferKind {
    TRANSFER_IDENTITY,
    TRANSFER_TABLE,
    TRANSFER_DISCRETE,
    TRANSFER_LINEAR, /* scale * c + offset */
    TRANSFER_GAMMA,  /* scale * c ^ exponent + offset */
} TransferKind;

typedef struct Transfer {
    TransferKind kind;
    float scale, exponent, offset;
    const float *values;
    int count; /* at least 1 for a table */
} Transfer;

typedef struct Convolution {
    const float *weights; /* row by row as they lie on the image, with the divisor applied */
    int columns, rows, target_x, target_y;
    float bias;
    bool preserve_alpha;
    Point spacing; /* between cells; 0 for one pixel */
} Convolution;

typedef enum LightKind { LIGHT_DISTANT, LIGHT_POINT, LIGHT_SPOT } LightKind;

typedef struct Point3 {
    double x, y, z;
} Point3;

typedef struct Light {
    LightKind kind;
    Point3 position; /* of a distant light, its direction */
    Point3 target;   /* the rest is for spots */
    float focus;     /* the exponent of the fall from the axis */
    float cone;      /* the cosine of the widest angle that is lit; -1 for no limit */
} Light;

typedef struct Lighting {
    Light light;
    Color color;
    bool specular;
    float surface_scale, constant, exponent;
    Point spacing; /* between the samples of a normal; 0 for one pixel */
    Rect surface;  /* normals at its edges use no sample from beyond them */
} Lighting;

typedef enum Operator {
    OPERATOR_OVER,
    OPERATOR_IN,
    OPERATOR_OUT,
    OPERATOR_ATOP,
    OPERATOR_XOR,
    OPERATOR_LIGHTER,
    OPERATOR_ARITHMETIC,
} Operator;

typedef struct Composite {
    Operator rule;
    float k[4]; /* for arithmetic */
} Composite;

typedef struct Displacement {
    Point scale;
    int x_channel, y_channel; /* 0 to 3, for red, green, blue and alpha */
} Displacement;

typedef struct Primitive {
    PrimitiveKind kind;
    ColorSpace space; /* in which it computes; colours below are sRGB whatever this is */
    union {
        Color color; /* flood, tint */
        Turbulence turbulence;
        ColorMatrix matrix;
        const Transfer *transfers; /* red, green, blue and alpha */
        Point offset;
        Point deviation; /* blur; not negative */
        Point radius;    /* erode, dilate; not negative */
        Rect tile;       /* pad, tile */
        Convolution convolution;
        Lighting lighting;
        spanvg_blend blend;
        Composite composite;
        Displacement displacement;
    };
} Primitive;

/* From 0 to 2. */
int primitive_input_count(const Primitive *primitive);

/* About how long it takes for each pixel, as a multiple of a plain pass over an image. */
size_t primitive_cost(const Primitive *primitive);

/* Whether it takes 0 to something more. */
bool transfer_lifts_zero(const Transfer *transfer);

/* Outside this the result is transparent, given where the inputs are. Not for sources. */
Rect primitive_extent(const Primitive *primitive, const Rect inputs[2]);

/* `transform` only translates and scales by positive factors. */
void primitive_transform(Primitive *primitive, const Matrix *transform);

/* The pixels that a region touches by more than rounding errors. */
static inline Box region_to_box(Rect region)
{
    const double slack = 1.0 / 1024;
    return rect_has_area(region) ? rect_round_out(rect_grow(region, -slack, -slack)) : (Box){0};
}
