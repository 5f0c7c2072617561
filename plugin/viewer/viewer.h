/* Loading, sizing, playing and drawing, as the plugins for image viewers all do it. */
#pragma once

#include <spanvg.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The library would refuse more input, so there is no use in buffering it. */
#define VIEWER_MAX_INPUT_BYTES ((size_t)256 << 20)

/* This many bytes reach past an editor's opening comment and document type. */
#define VIEWER_SNIFFED_BYTES 4096

/* The area of a picture that takes 256 MiB. */
#define VIEWER_MAX_PIXELS (64.0 * 1024 * 1024)

#define VIEWER_FRAMES_PER_SECOND 30

/* Returns whether the start of a file has an `svg` tag, and is not HTML or binary. */
bool viewer_looks_like_svg(const void *data, size_t length);

/* Returns options that accept fonts too. A viewer has no way to cancel a plugin, so they have a
 * timeout. */
spanvg_load_options viewer_load_options(void);

/* Stores the natural size in whole pixels, reduced if it is more than a viewer can show. */
void viewer_measure(const spanvg_document *document, int *width, int *height);

/* Returns how the document moves, which is not at all if it is still. */
spanvg_animation viewer_animation(const spanvg_document *document);

/* A document that is being shown. The player owns both members. */
typedef struct Player {
    spanvg_document *document; /* the current moment */
    spanvg_cache *cache;       /* made once the picture changes */
} Player;

/* Gives a zeroed player the first moment of a document, which remains the caller's. */
spanvg_status player_start(Player *player, const spanvg_document *document, spanvg_error *error);

void player_free(Player *player);

/* Returns whether the picture at `time` is known to be the current one. */
bool player_shows(const Player *player, double time);

/* Makes `time` the current moment. On failure the player is unchanged. */
spanvg_status player_seek(Player *player, double time, spanvg_error *error);

/* Returns options that replace a buffer's pixels with the current moment, stretched to fill it. */
spanvg_render_options player_render_options(const Player *player);

/* An animation as a row of evenly spaced frames, for the hosts that count frames. */
typedef struct FrameSequence {
    int count;       /* 1 for a still document */
    double interval; /* in seconds; frame n shows the time n * interval */
    bool loops;
} FrameSequence;

/* Spaces the frames further apart where there would be more than `max_count`, but has at least two
 * for an animation. The last frame of one that ends is its end. */
FrameSequence frame_sequence(const spanvg_document *document, int max_count);

/* Returns the time that a frame shows. */
double frame_sequence_time(const FrameSequence *frames, int index);

/* Returns how long a frame lasts in whole milliseconds, rounded so that no error adds up. */
int frame_sequence_delay(const FrameSequence *frames, int index);

#ifdef __cplusplus
}
#endif
