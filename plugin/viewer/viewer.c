#include "viewer.h"

#include <math.h>
#include <string.h>

/* The largest side that X11 and Imlib2 take. */
#define MAX_SIDE 32767.0

/* A document sets its own duration, so a row of frames covers no more than this. */
#define MAX_SEQUENCE_SECONDS 600.0

/* A viewer may play many documents at once, each with a cache of its own. */
#define CACHE_BYTES ((size_t)32 << 20)

static const spanvg_monitor monitor = {.size = sizeof monitor, .timeout = 30};

bool viewer_looks_like_svg(const void *data, size_t length)
{
    if (length > VIEWER_SNIFFED_BYTES)
        length = VIEWER_SNIFFED_BYTES;
    return memmem(data, length, "<svg", 4) && !memchr(data, '\0', length) &&
           !memmem(data, length, "<html", 5);
}

spanvg_load_options viewer_load_options(void)
{
    spanvg_load_options options = SPANVG_LOAD_OPTIONS_INIT;
    options.monitor = &monitor;
    options.font_specimens = true;
    return options;
}

void viewer_measure(const spanvg_document *document, int *width, int *height)
{
    double x, y;
    spanvg_document_get_size(document, &x, &y);
    const double to_fit = fmin(MAX_SIDE / fmax(x, y), sqrt(VIEWER_MAX_PIXELS / x / y));
    *width = (int)fmax(1, round(x * fmin(to_fit, 1)));
    *height = (int)fmax(1, round(y * fmin(to_fit, 1)));
}

spanvg_animation viewer_animation(const spanvg_document *document)
{
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    spanvg_document_get_animation(document, &animation);
    return animation;
}

spanvg_status player_start(Player *player, const spanvg_document *document, spanvg_error *error)
{
    return spanvg_document_at(document, 0, &monitor, &player->document, error);
}

void player_free(Player *player)
{
    spanvg_document_destroy(player->document);
    spanvg_cache_destroy(player->cache);
    *player = (Player){0};
}

bool player_shows(const Player *player, double time)
{
    const spanvg_animation animation = viewer_animation(player->document);
    return time == animation.time || (time > animation.time && time < animation.next_change);
}

spanvg_status player_seek(Player *player, double time, spanvg_error *error)
{
    spanvg_document *moment;
    const spanvg_status status =
        spanvg_document_at(player->document, time, &monitor, &moment, error);
    if (status != SPANVG_OK)
        return status;
    spanvg_document_destroy(player->document);
    player->document = moment;
    /* Without a cache the frames are only slower, so its failure is ignored. */
    if (!player->cache)
        spanvg_cache_create(CACHE_BYTES, &player->cache);
    return SPANVG_OK;
}

spanvg_render_options player_render_options(const Player *player)
{
    static const spanvg_color clear = {0, 0, 0, 0};
    spanvg_render_options options = SPANVG_RENDER_OPTIONS_INIT;
    options.monitor = &monitor;
    options.background = &clear;
    options.cache = player->cache;
    return options;
}

FrameSequence frame_sequence(const spanvg_document *document, int max_count)
{
    const spanvg_animation animation = viewer_animation(document);
    if (!(animation.duration > 0))
        return (FrameSequence){.count = 1};
    const double duration = fmin(animation.duration, MAX_SEQUENCE_SECONDS);
    /* The end of a loop is the start of the next, so it has no frame. */
    const int end_frames = animation.loops ? 0 : 1;
    const double wanted = round(duration * VIEWER_FRAMES_PER_SECOND) + end_frames;
    const int count = (int)fmax(fmin(wanted, max_count), 2);
    return (FrameSequence){count, duration / (count - end_frames), animation.loops};
}

double frame_sequence_time(const FrameSequence *frames, int index)
{
    /* Rounding must not put a frame just before a change that is due at its time. */
    return index == 0 ? 0 : index * frames->interval + 1e-9;
}

int frame_sequence_delay(const FrameSequence *frames, int index)
{
    const double milliseconds = 1000 * frames->interval;
    return (int)fmax(round((index + 1) * milliseconds) - round(index * milliseconds), 1);
}
