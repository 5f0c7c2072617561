/* A paint prepared for the kernels. It defines a colour for every pixel of the picture. */
#pragma once

#include "base/arena.h"
#include "paint/gradient.h"
#include "paint/image.h"

typedef enum SourceKind {
    SOURCE_SOLID,
    SOURCE_LAYER, /* A surface, untransformed. */
    SOURCE_LINEAR,
    SOURCE_RADIAL, /* The end circle contains the start circle. */
    SOURCE_CONE,   /* Any other pair of circles. */
    SOURCE_CONIC,
    SOURCE_NEAREST,
    SOURCE_BILINEAR,
} SourceKind;

/* This many entries can safely be read from any position in a ramp. */
#define RAMP_WINDOW 64

/* A gradient's colour lookup table. Entry 0 is the colour before its start, and entry size + 1
 * the one after its end. `size` is a power of two. */
typedef struct Ramp {
    const Pixel *entries;
    int size;
    bool opaque;
} Ramp;

/* The position of SOURCE_RADIAL in its ramp is this linear function of the pixel, plus the pixel's
 * distance from the origin of the source's space. That space is turned so that rows run along its
 * x axis. */
typedef struct RadialForm {
    double per_x, per_y, at_origin;
} RadialForm;

typedef struct PaintSource {
    SourceKind kind;
    spanvg_spread spread;
    bool opaque;
    Pixel color;      /* The colour of a solid source. */
    uint32_t opacity; /* The opacity of a layer or image, from 0 to 255. */
    Matrix inverse;   /* Maps a pixel's integer coordinates to its centre in the source's space. */
    union {
        Surface surface;
        struct {
            Ramp ramp;
            union {
                RadialForm radial;
                /* A cone's start circle is at the origin, and its end circle at (distance, 0).
                 * `growth` is the difference of the radii, and `curvature` is distance² - growth².
                 */
                struct {
                    float distance, start_radius, growth, curvature;
                };
            };
        };
    };
} PaintSource;

static inline PaintSource source_solid(Pixel color)
{
    return (PaintSource){.kind = SOURCE_SOLID, .opaque = color >> 24 == 255, .color = color};
}

static inline PaintSource source_layer(const Surface *surface, uint32_t opacity)
{
    return (PaintSource){.kind = SOURCE_LAYER, .opacity = opacity, .surface = *surface};
}

/* Returns the number of ramp entries that the gradient needs under a transform to pixels. */
int ramp_size(const Gradient *gradient, const Matrix *transform);
/* Builds a ramp of `size` entries in `arena`, with `opacity` applied. Returns false if memory
 * runs out. */
bool ramp_build(Ramp *ramp, const Gradient *gradient, int size, float opacity, Arena *arena);

/* `transform` maps the paint's coordinates to pixels. The result borrows the ramp's entries or
 * the image's pixels. A degenerate paint becomes transparent. An image is not prefiltered, so
 * call surface_reduce() first if it is to shrink much. */
PaintSource source_gradient(const Gradient *gradient, Ramp ramp, const Matrix *transform);
PaintSource source_image(const Image *image, uint32_t opacity, const Matrix *transform);

/* Returns a box that holds every pixel of an image that is sampled for the pixels of `box`, before
 * the spread method is applied. It is never empty. `transform` maps the image to pixels. */
Box source_sampled_box(const Matrix *transform, Box box);
