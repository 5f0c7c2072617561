/* Writes a movie: draws its frames, finds what changes between them, and has a format store that.
 */
#pragma once

#include "base/array.h"
#include "codec/encoder.h"

/* A picture that differs from the one before it, with how it is to be stored. */
typedef struct MovieFrame {
    Task *task;
    Surface picture;
    Surface before; /* the picture before it; its `pixels` is NULL for the first */
    Box changed;    /* holds every pixel that differs from `before`; all of them for the first */
    Box box;        /* the pixels to store, which are never none */
    Box cleared;    /* what a player has made transparent, since it showed `before` */
    bool clears;    /* whether a player is to make `box` transparent afterwards */
    uint32_t index; /* among the stored frames */
    uint32_t delay; /* how long it shows, in ticks */
    ARRAY(uint8_t) bytes;
} MovieFrame;

/* A request for the picture of one frame. */
typedef struct FrameRequest {
    size_t number;
    size_t previous; /* the frame that it will be compared with, or SIZE_MAX */
    const Surface *target;
    unsigned worker;  /* below the encoder's thread count, and unique to the calling thread */
    unsigned threads; /* how many may draw it */
} FrameRequest;

typedef struct Movie {
    const Encoder *encoder;
    double frame_rate, duration;
    size_t frame_count;
    bool loops;
    /* Draws a frame and returns true. It returns false after a failure, which it records in the
     * task, and it may do so if it knows that the frame equals `previous`. */
    bool (*draw)(void *source, const FrameRequest *request);
    /* Is called on the calling thread whenever no frame is being drawn. */
    void (*pause)(void *source);
    void *source;

    /* The rest is set while the movie is written. */
    uint32_t ticks_per_second;
    void *state; /* the format's own */
    uint32_t stored_count;
    uint64_t stored_bytes; /* not counting the header */
} Movie;

/* Only `encode` is required. The functions that return bool record their failures in the task. */
typedef struct MovieFormat {
    /* The unit of delays, or 0 if the format can state any. */
    uint32_t ticks_per_second;
    /* The longest delay in ticks, or 0 if the format has none, and so stores every frame whole. */
    uint32_t max_delay;
    /* Players show a frame with a shorter delay than this, in seconds, for a tenth of a second. */
    double shortest_delay;
    /* The highest frame rate, or 0 for any. */
    double max_frame_rate;
    /* Whether the header depends on `stored_count` or `stored_bytes`. Its length must not. */
    bool header_counts;
    Slice trailer;

    /* Sets and frees `state`. `end` is called even if `begin` failed. */
    bool (*begin)(Movie *movie);
    void (*end)(Movie *movie);
    /* Converts a picture in place, before it is compared with any other. */
    void (*convert)(const Surface *picture);
    /* If present, `sample` is given some frames spread over the movie before any is stored, with
     * only `picture`, `before` and `changed` set. `sampled` follows the last. */
    bool (*sample)(Movie *movie, const MovieFrame *frame);
    bool (*sampled)(Movie *movie, bool saw_every_frame);
    /* Changes `box` from `changed` to what the format needs, and sets `clears`. `next` is NULL for
     * the last frame, and has only `picture`, `before` and `changed`. */
    void (*plan)(MovieFrame *frame, const MovieFrame *next);
    /* Appends the file's header to the `bytes` of an otherwise empty frame. */
    bool (*header)(const Movie *movie, MovieFrame *header);
    /* Appends the stored frame to its `bytes`. Several frames are encoded at once. */
    bool (*encode)(const Movie *movie, MovieFrame *frame, unsigned worker);
} MovieFormat;

extern const MovieFormat apng_movie_format, gif_movie_format, webp_movie_format, rgba_movie_format;

/* Writes the movie in its encoder's format, which must have movies. The bytes do not depend on the
 * number of threads. */
bool movie_write(Movie *movie);

/* Appends to the `bytes` of a MovieFrame. It has the type of an output's `write` callback. */
bool movie_frame_append(void *frame, const void *bytes, size_t length);
