/* What the decoders of the several formats share. */
#pragma once

#include "codec/decode.h"

typedef struct Decoder {
    Task *task;
    Arena *arena;
    Location where;
    Slice bytes;     /* what is still to be read */
    Surface image;   /* without pixels until decoder_allocate */
    bool has_pixels; /* some were decoded, so a damaged file is still worth showing */
} Decoder;

/* Makes `image`, transparent. False if the size is zero, or too large, which fails the task. */
bool decoder_allocate(Decoder *decoder, uint32_t width, uint32_t height);

/* The most memory that one image may take. */
size_t decoder_allowance(const Decoder *decoder);

/* Copies up to `length` bytes and moves past them. Returns how many there were. */
size_t decoder_read(Decoder *decoder, void *to, size_t length);

/* For an image that was filled with RGBA bytes. */
void decoder_premultiply(const Decoder *decoder);

/* Each gives false if the file is damaged or the task has failed. */
bool decode_png(Decoder *decoder);
bool decode_jpeg(Decoder *decoder);
bool decode_gif(Decoder *decoder);
bool decode_webp(Decoder *decoder);
