/* The state and helpers that the decoders of all formats share. */
#pragma once

#include "base/slice.h"
#include "codec/decode.h"

typedef struct Decoder {
    Task *task;
    Arena *arena;
    Location where;
    Slice bytes;             /* the unread input */
    Surface image;           /* without pixels until decoder_allocate */
    bool has_pixels;         /* some were decoded, so a damaged file is still worth showing */
    Orientation orientation; /* that is applied to `image` */
    size_t memory_limit;     /* the most bytes that the image's pixels may take */
    const ColorProfile *forced_profile; /* replaces the file's own; may be NULL */
    ColorTransform *transform;          /* NULL if the colours are taken as sRGB */
    unsigned threads;                   /* that it may use; 0 counts as 1 */
    bool may_defer;
    DeferredImage *deferred;
} Decoder;

/* Allocates `image` and clears it to transparent. Returns false if the size is zero, or if it is
 * too large, which also fails the task. */
bool decoder_allocate(Decoder *decoder, uint32_t width, uint32_t height);

/* As decoder_allocate(), for the size at which the image is stored. */
bool decoder_allocate_oriented(Decoder *decoder, uint32_t width, uint32_t height,
                               Orientation orientation);

/* Returns whether an image of that many pixels is better left to decode when it is drawn. */
bool decoder_should_defer(const Decoder *decoder, uint64_t pixels);

/* Notes the file, and gives `image`, whose box is set, pixels that are not yet filled. Returns NULL
 * if the task fails. */
DeferredImage *deferred_image_create(Decoder *decoder);

/* Waits a moment for another thread. */
static inline void decoder_pause(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
}

/* Copies one stored row to its place in the image. */
void decoder_place_row(const Decoder *decoder, Orientation orientation, int index,
                       const Pixel *row);

/* Copies and consumes up to `length` bytes of input. Returns the number copied. */
size_t decoder_read(Decoder *decoder, void *to, size_t length);

/* Reads an integer of up to 4 bytes. Returns 0 past the end. */
static inline uint32_t little_endian(Slice bytes, uint64_t offset, unsigned size)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < size && offset + size <= bytes.length; i++)
        value |= (uint32_t)(uint8_t)bytes.data[offset + i] << 8 * i;
    return value;
}

/* Sets up `transform` for the file's profile, which is zeroed if it has none. Every decoder calls
 * this once, after decoder_allocate(). */
void decoder_use_profile(Decoder *decoder, ColorProfile profile, ColorModel model);

/* These convert bytes in the decoder's colour model to premultiplied sRGB pixels, in place. CMYK
 * needs a transform. */
void decoder_convert_row(const Decoder *decoder, Pixel *row, size_t count);
void decoder_convert_image(const Decoder *decoder);

/* Each returns false if the file is damaged or the task has failed. */
bool decode_png(Decoder *decoder);
bool decode_jpeg(Decoder *decoder);
bool decode_gif(Decoder *decoder);
bool decode_webp(Decoder *decoder);
bool decode_bmp(Decoder *decoder);
bool decode_ico(Decoder *decoder);
bool decode_avif(Decoder *decoder);

/* Decodes into `image`, which is allocated and has one pixel for each square of `block` by `block`.
 */
bool decode_jpeg_scaled(Decoder *decoder, int block);
