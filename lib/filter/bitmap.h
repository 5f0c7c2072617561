/* The images that pass between primitives.
 *
 * Each is kept in the cheapest form that holds it and in whichever colour space it was made.
 * Operations read spans of floats in the space that they want, so nothing is converted that is not
 * used. An image's form follows from the graph and never from its pixels or its box. */
#pragma once

#include "filter/plane.h"
#include "filter/primitive.h"
#include "paint/channel.h"

typedef enum BitmapForm {
    BITMAP_PACKED, /* a surface, in sRGB: what comes from the renderer and goes back to it */
    BITMAP_PLANAR, /* four planes, premultiplied */
    BITMAP_TINTED, /* one colour throughout, and a plane of alpha */
} BitmapForm;

/* Transparent outside its box. */
typedef struct Bitmap {
    BitmapForm form;
    ColorSpace space;
    Box box;
    Color tint; /* its alpha is not used */
    Surface surface;
    Plane planes[CHANNEL_COUNT];
} Bitmap;

/* A few spans fit the first-level cache. */
#define SPAN_LENGTH 256

/* Part of a row, premultiplied. Kernels may read and write a vector past the part in use. */
typedef struct Span {
    _Alignas(CACHE_LINE_BYTES) float of[CHANNEL_COUNT][SPAN_LENGTH + PLANE_SLACK];
} Span;

/* `count` pixels from (x, y) rightwards; at most SPAN_LENGTH. */
typedef struct PixelRun {
    int x, y, count;
} PixelRun;

typedef void SpanSource(const void *context, PixelRun run, Span *span);

/* Gives pixels to a bitmap whose form, space, box and tint are set. `source` works in `space`. */
bool bitmap_generate(Task *task, Bitmap *bitmap, ColorSpace space, SpanSource *source,
                     const void *context);

/* The same, with the pixels of another bitmap. */
bool bitmap_copy(Task *task, Bitmap *bitmap, const Bitmap *from);

/* Scales each pixel by the part of it that `rect` covers. */
bool bitmap_cut(Task *task, Bitmap *bitmap, Rect rect);

void bitmap_free(Task *task, Bitmap *bitmap);

void bitmap_read(const Bitmap *bitmap, PixelRun run, ColorSpace space, Span *span);

/* `alpha` is one channel of a span. */
void bitmap_read_alpha(const Bitmap *bitmap, PixelRun run, float *alpha);

/* `bitmap` itself if it has planes that serve for `space`; otherwise `spare`, made from its pixels
 * within `box`. NULL on failure. The caller frees `spare` in any case. */
const Bitmap *bitmap_as_planes(Task *task, const Bitmap *bitmap, ColorSpace space, Box box,
                               Bitmap *spare);

/* The first channel that has a plane. */
static inline int bitmap_first_plane(const Bitmap *bitmap)
{
    return bitmap->form == BITMAP_TINTED ? ALPHA : RED;
}

Color color_convert(Color color, ColorSpace from, ColorSpace to);
