/* Filter primitives: their parameters, their costs and the extents of their results.
 *
 * These are fewer and simpler than SVG's. A drop shadow is a tint, a blur, an offset and a
 * composite; a merge is a chain of composites; feTile and edge modes both extend a rectangle over
 * the plane. Lengths may be in any one coordinate system until primitive_transform converts them to
 * pixels. */
#pragma once

#include "base/surface.h"
#include "geometry/matrix.h"

typedef enum ColorSpace { SPACE_SRGB, SPACE_LINEAR } ColorSpace;

typedef enum PrimitiveKind {
    PRIMITIVE_SOURCE, /* pixels that the renderer supplies */
    PRIMITIVE_FLOOD,
    PRIMITIVE_TURBULENCE,
    PRIMITIVE_TINT, /* one colour, with the shape of the input's alpha */
    PRIMITIVE_MATRIX,
    PRIMITIVE_TRANSFER,
    PRIMITIVE_OFFSET,
    PRIMITIVE_BLUR,
    PRIMITIVE_ERODE,
    PRIMITIVE_DILATE,
    PRIMITIVE_PAD,  /* a rectangle, with its edge pixels repeated outwards */
    PRIMITIVE_TILE, /* a rectangle, tiled over the plane */
    PRIMITIVE_CONVOLVE,
    PRIMITIVE_LIGHTING,
    PRIMITIVE_BLEND, /* the first input over the second, as for a composite */
    PRIMITIVE_COMPOSITE,
    PRIMITIVE_DISPLACE, /* the first input, displaced by the second */
} PrimitiveKind;

typedef struct Turbulence {
    Point frequency; /* not negative */
    double seed;
    int octaves;
    bool fractal, stitch;
    Rect tile;    /* the rectangle whose edges must match */
    Matrix space; /* from primitive to noise coordinates; initially the identity */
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
    const float *weights; /* in image order, already divided by the divisor */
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
    Point3 position; /* for a distant light, its direction */
    Point3 target;   /* this and the following are for spot lights only */
    float focus;     /* the exponent of the falloff from the axis */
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
    ColorSpace space; /* the working space; colours below are always sRGB */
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

/* Returns 0, 1 or 2. */
int primitive_input_count(const Primitive *primitive);

/* Returns the approximate time per pixel, as a multiple of one simple pass over an image. */
size_t primitive_cost(const Primitive *primitive);

/* Returns whether the function maps 0 to a positive value. */
bool transfer_raises_zero(const Transfer *transfer);

/* Returns bounds outside which the result is transparent, given such bounds for the inputs. The
 * primitive must not be PRIMITIVE_SOURCE. */
Rect primitive_extent(const Primitive *primitive, const Rect inputs[2]);

/* Converts the primitive's lengths and positions. `transform` may only translate, and scale by
 * positive factors. */
void primitive_transform(Primitive *primitive, const Matrix *transform);

/* Returns the pixels that a region overlaps by more than rounding error. */
static inline Box region_to_box(Rect region)
{
    const double slack = 1.0 / 1024;
    return rect_has_area(region) ? rect_round_out(rect_grow(region, -slack, -slack)) : (Box){0};
}
