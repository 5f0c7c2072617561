/* Pixels in memory. A surface knows where it lies in the picture, so bands, layers and regions are
 * all addressed in the picture's own coordinates. */
#pragma once

#include "base/box.h"
#include "base/memory.h"

/* Premultiplied, with alpha in the top byte, then red, green and blue. */
typedef uint32_t Pixel;

/* sRGB, not premultiplied, each from 0 to 1. */
typedef spanvg_color Color;

typedef struct Surface {
    Pixel *pixels;    /* the pixel at (box.x0, box.y0) */
    ptrdiff_t stride; /* in pixels */
    Box box;
} Surface;

static inline Pixel *surface_at(const Surface *surface, int x, int y)
{
    return surface->pixels + (y - surface->box.y0) * surface->stride + (x - surface->box.x0);
}

/* Returns a view of the pixels in `box`, which must be inside the surface and not empty. */
static inline Surface surface_view(const Surface *surface, Box box)
{
    return (Surface){surface_at(surface, box.x0, box.y0), surface->stride, box};
}

/* The processor's own prefetching needs longer rows than a tile has to get going. So loops down a
 * box call surface_prefetch_row() for the row that is this far ahead. */
#define ROWS_AHEAD 2
#define MAX_PREFETCHED_PIXELS 320

ALWAYS_INLINE void surface_prefetch_row(const Surface *surface, Box box, int y)
{
    const Pixel *const row = surface_at(surface, box.x0, y);
    const int count = MIN(box_width(box), MAX_PREFETCHED_PIXELS);
    for (int x = 0; x < count; x += CACHE_LINE_BYTES / (int)sizeof *row)
        __builtin_prefetch(row + x);
}

/* Allocates a transparent surface, with no pixels if `box` is empty. Returns false on failure. */
bool surface_create(Task *task, Surface *surface, Box box);
void surface_free(Task *task, Surface *surface);

void surface_fill(const Surface *surface, Pixel pixel);

/* Copies the pixels where the two surfaces overlap. */
void surface_copy(const Surface *to, const Surface *from);

/* a * b / 255, rounded to nearest. */
static inline uint32_t multiply_255(uint32_t a, uint32_t b)
{
    return (a * b + 128) * 257 >> 16;
}

/* Maps 0..1 to the nearest integer in 0..top. NaN becomes 0. */
static inline uint8_t unit_to_level(float value, float top)
{
    return (uint8_t)(CLAMP(value, 0.0f, 1.0f) * top + 0.5f);
}

static inline Pixel pixel_premultiply(uint32_t r, uint32_t g, uint32_t b, uint32_t a)
{
    return a << 24 | multiply_255(r, a) << 16 | multiply_255(g, a) << 8 | multiply_255(b, a);
}

Pixel pixel_from_color(Color color);
