/* The images that pass between filter primitives.
 *
 * Each is stored in the cheapest form that can represent it, and in the colour space in which it
 * was computed. Operations read spans of floats in the space that they need, so only the pixels
 * that are used get converted. An image's form depends on the filter graph, never on its pixels or
 * its box. */
#pragma once

#include "filter/plane.h"
#include "filter/primitive.h"
#include "paint/channel.h"

typedef enum BitmapForm {
    BITMAP_PACKED, /* 8-bit sRGB pixels, as exchanged with the renderer */
    BITMAP_PLANAR, /* four planes, premultiplied */
    BITMAP_TINTED, /* one colour throughout, and a plane of alpha */
} BitmapForm;

/* An image, which is transparent outside its box. It owns its surface or planes. */
typedef struct Bitmap {
    BitmapForm form;
    ColorSpace space;
    Box box;
    Color tint; /* its alpha is not used */
    Surface surface;
    Plane planes[CHANNEL_COUNT];
} Bitmap;

/* Short enough that a few spans fit in the L1 cache. */
#define SPAN_LENGTH 256

/* Part of a row, as premultiplied floats. Kernels may read and write one vector past the part in
 * use. */
typedef struct FloatSpan {
    _Alignas(CACHE_LINE_BYTES) float of[CHANNEL_COUNT][SPAN_LENGTH + PLANE_PADDING];
} FloatSpan;

/* `count` pixels from (x, y) to the right. `count` is at most SPAN_LENGTH. */
typedef struct PixelRun {
    int x, y, count;
} PixelRun;

typedef void SpanSource(const void *context, PixelRun run, FloatSpan *span);

/* Allocates and fills the pixels of a bitmap whose form, space, box and tint are set. `source`
 * produces spans in `space`. Returns false if the task fails; the caller frees the bitmap either
 * way. */
bool bitmap_generate(Task *task, Bitmap *bitmap, ColorSpace space, SpanSource *source,
                     const void *context);

/* Like bitmap_generate, but converts the pixels of another bitmap. */
bool bitmap_copy(Task *task, Bitmap *bitmap, const Bitmap *from);

/* Clips to `rect` with antialiasing: multiplies each pixel by the fraction of it that is
 * covered. */
bool bitmap_clip(Task *task, Bitmap *bitmap, Rect rect);

void bitmap_free(Task *task, Bitmap *bitmap);

void bitmap_read(const Bitmap *bitmap, PixelRun run, ColorSpace space, FloatSpan *span);

/* Reads only alpha, into one channel of a span. */
void bitmap_read_alpha(const Bitmap *bitmap, PixelRun run, float *alpha);

/* Returns `bitmap` if it already has planes that are valid in `space`. Otherwise converts its
 * pixels within `box` into `converted`, and returns that, or NULL on failure. The caller always
 * frees `converted`. */
const Bitmap *bitmap_as_planes(Task *task, const Bitmap *bitmap, ColorSpace space, Box box,
                               Bitmap *converted);

/* Returns the first channel that has a plane. */
static inline int bitmap_first_plane(const Bitmap *bitmap)
{
    return bitmap->form == BITMAP_TINTED ? ALPHA : RED;
}

Color color_convert(Color color, ColorSpace from, ColorSpace to);
