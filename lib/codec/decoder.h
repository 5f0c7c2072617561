/* The state and helpers that the decoders of all formats share. */
#pragma once

#include "codec/decode.h"

typedef struct Decoder {
    Task *task;
    Arena *arena;
    Location where;
    Slice bytes;     /* the unread input */
    Surface image;   /* without pixels until decoder_allocate */
    bool has_pixels; /* some were decoded, so a damaged file is still worth showing */
} Decoder;

/* Allocates `image` and clears it to transparent. Returns false if the size is zero, or if it is
 * too large, which also fails the task. */
bool decoder_allocate(Decoder *decoder, uint32_t width, uint32_t height);

/* Returns the maximum number of bytes that one image may use. */
size_t decoder_memory_limit(const Decoder *decoder);

/* Copies and consumes up to `length` bytes of input. Returns the number copied. */
size_t decoder_read(Decoder *decoder, void *to, size_t length);

/* Converts an image that was filled with RGBA bytes to premultiplied pixels, in place. */
void decoder_premultiply(const Decoder *decoder);

/* Each returns false if the file is damaged or the task has failed. */
bool decode_png(Decoder *decoder);
bool decode_jpeg(Decoder *decoder);
bool decode_gif(Decoder *decoder);
bool decode_webp(Decoder *decoder);
