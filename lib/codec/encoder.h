/* What the encoders of all formats share: where the pixels come from and where the bytes go. */
#pragma once

#include "base/surface.h"
#include "spanvg/image.h"

typedef struct Encoder Encoder;

typedef struct ImageFormat {
    const char *name;
    int max_side;
    bool (*encode)(Encoder *encoder); /* NULL if the build lacks the format's library */
    const struct MovieFormat *movie;  /* NULL if it has no movies */
} ImageFormat;

/* Takes a band of the picture, which it may overwrite. It records a failure in the task. */
typedef void BandSink(void *context, const Surface *band, unsigned worker);

struct Encoder {
    Task *task;
    spanvg_image_output output;
    const ImageFormat *format;
    unsigned threads;
    /* Draws a still picture, whose top left pixel is (0, 0), in bands of that height or of any if
     * it is 0. Bands start in order, but reach the sink on any thread in any order. */
    bool (*draw)(const Encoder *encoder, int band_height, BandSink *sink, void *context);
    void *source;
};

/* Starts an encoder for the caller's output. Fails the task and returns false if that is invalid,
 * or too large for its format. */
bool encoder_init(Encoder *encoder, Task *task, const spanvg_image_output *output);

static inline Box encoder_box(const Encoder *encoder)
{
    return (Box){0, 0, encoder->output.width, encoder->output.height};
}

/* Appends bytes to the file. Returns false if the task has failed. */
bool encoder_write(const Encoder *encoder, const void *bytes, size_t length);

/* Draws the picture, and passes its bands to the sink one at a time from the top. */
bool encoder_draw_in_order(const Encoder *encoder, BandSink *sink, void *context);

/* Draws the picture on a new surface, which the caller frees even after a failure. */
bool encoder_draw_whole(const Encoder *encoder, Surface *picture);

/* Fails the task and returns false unless the memory limit has room for this many bytes for each
 * pixel, which a library is about to allocate where they cannot be counted. */
bool encoder_check_memory(const Encoder *encoder, size_t bytes_per_pixel);

/* Composites a pixel on opaque white. */
static inline Pixel pixel_on_white(Pixel pixel)
{
    return pixel + (255 - (pixel >> 24)) * 0x01010101;
}

/* Stores the low `size` bytes of `value`, lowest first, and returns their end. */
static inline uint8_t *put_little_endian(uint8_t *to, uint32_t value, int size)
{
    for (int i = 0; i < size; i++)
        *to++ = (uint8_t)(value >> 8 * i);
    return to;
}

bool encode_png(Encoder *encoder);
bool encode_jpeg(Encoder *encoder);
bool encode_webp(Encoder *encoder);
bool encode_gif(Encoder *encoder);
bool encode_rgba(Encoder *encoder);
