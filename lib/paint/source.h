/* A paint made ready for the kernels: it gives a pixel for any position in the picture. */
#pragma once

#include "base/arena.h"
#include "paint/gradient.h"
#include "paint/image.h"

typedef enum SourceKind {
    SOURCE_SOLID,
    SOURCE_LAYER, /* a surface, where it lies */
    SOURCE_LINEAR,
    SOURCE_RADIAL, /* the end circle holds the start circle */
    SOURCE_CONE,   /* any other two circles */
    SOURCE_CONIC,
    SOURCE_NEAREST,
    SOURCE_BILINEAR,
} SourceKind;

/* So many entries can be read from any place in a ramp. */
#define RAMP_WINDOW 64

/* A gradient's colours. Entry 0 is the colour before its start, and entry size + 1 the one after
 * its end. `size` is a power of two. */
typedef struct Ramp {
    const Pixel *entries;
    int size;
    bool opaque;
} Ramp;

typedef struct Source {
    SourceKind kind;
    spanvg_spread spread;
    bool opaque;
    Pixel color;      /* solid */
    uint32_t opacity; /* of a layer or image, from 0 to 255 */
    Matrix inverse;   /* from whole pixel coordinates, taken as centres, to the source's own */
    union {
        Surface surface;
        struct {
            Ramp ramp;
            /* The start circle is at the origin, and the end circle at (distance, 0). */
            float distance, start_radius, growth;
            float curvature; /* distance squared less growth squared */
        };
    };
} Source;

static inline Source source_solid(Pixel color)
{
    return (Source){.kind = SOURCE_SOLID, .opaque = color >> 24 == 255, .color = color};
}

static inline Source source_layer(const Surface *surface, uint32_t opacity)
{
    return (Source){.kind = SOURCE_LAYER, .opacity = opacity, .surface = *surface};
}

/* How many entries the gradient needs under a transform to pixels. */
int ramp_size(const Gradient *gradient, const Matrix *transform);
bool ramp_build(Ramp *ramp, const Gradient *gradient, int size, float opacity, Arena *arena);

/* These take a transform from the paint's coordinates to pixels. A paint that covers nothing
 * becomes transparent. An image is only sampled: reduce it first if it is to shrink much. */
Source source_gradient(const Gradient *gradient, Ramp ramp, const Matrix *transform);
Source source_image(const Image *image, uint32_t opacity, const Matrix *transform);
