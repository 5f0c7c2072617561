/* The public functions that draw a document's animation. Each frame is a call of its own into the
 * library, with its own allowances of work and memory. Its warnings wait until the frames of a
 * batch are done, because only the thread that asked for the movie may run the callbacks.
 *
 * Frames that are drawn at once share the memory limit equally. If one needs more than its share,
 * it and all later ones are drawn one at a time. */
#include "codec/movie.h"

#include <math.h>

#include "api/document.h"
#include "base/message.h"
#include "base/options.h"
#include "base/workers.h"
#include "render/buffer.h"

#define DEFAULT_FRAME_RATE 25

/* A duration that passes a whole number of frames only by rounding error must not gain one. */
#define ROUNDING_SLACK 1e-6

/* Unless the caller gives one, the cache holds this many pictures and this many bytes besides. That
 * is room for what stays the same; more would only fill with what is never seen again. */
#define CACHED_PICTURES 3
#define CACHED_BYTES ((size_t)1 << 20)
#define CACHES_PER_MEMORY_LIMIT 8

/* What one thread knows of the frames that it draws. */
typedef struct FrameWorker {
    Task *task;
    ARRAY(spanvg_error) warnings;
    spanvg_limit exceeded;
    double still_from, still_until; /* the picture does not change between these moments */
} FrameWorker;

typedef struct MovieRequest {
    Task task;
    const spanvg_document *document;
    spanvg_render_options options;
    double start;
    Movie movie;
    size_t cache_bytes;           /* of the movie's own cache, if it has one */
    pthread_rwlock_t memory_lock; /* a frame that needs all the memory holds it for writing */
    atomic_bool is_cramped;
    FrameWorker workers[MAX_WORKERS];
} MovieRequest;

static bool is_finite_and_not_negative(double value)
{
    return value >= 0 && isfinite(value);
}

static double default_duration(Task *task, const spanvg_animation *animation, double start,
                               double frame_rate)
{
    double duration = animation->duration;
    /* A movie that plays once rests on its last frame, which must therefore show the end. */
    if (!animation->loops)
        duration = fmax(duration - start, 0);
    if (duration > MAX_DEFAULT_MOVIE_SECONDS) {
        task_warn(task, NOWHERE,
                  "the animation takes %.0f seconds; without a duration, a movie ends after %d",
                  ceil(duration), MAX_DEFAULT_MOVIE_SECONDS);
        return MAX_DEFAULT_MOVIE_SECONDS;
    }
    if (animation->loops && duration > 0)
        return duration;
    return (ceil(duration * frame_rate - ROUNDING_SLACK) + 1) / frame_rate;
}

/* Sets the start and the timing of the movie. `format` may be NULL. */
static bool plan_frames(MovieRequest *request, const spanvg_movie_options *given,
                        const ImageFormat *format)
{
    Task *const task = &request->task;
    spanvg_movie_options options;
    OPTIONS_READ(&options, given);
    if (!request->document || !is_finite_and_not_negative(options.start) ||
        !is_finite_and_not_negative(options.duration) ||
        !is_finite_and_not_negative(options.frame_rate) || options.frame_rate > MAX_FRAME_RATE)
        return task_fail(task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid document or movie options");
    double rate = options.frame_rate > 0 ? options.frame_rate : DEFAULT_FRAME_RATE;
    if (format && format->movie->max_frame_rate > 0 && rate > format->movie->max_frame_rate) {
        rate = format->movie->max_frame_rate;
        task_warn(task, NOWHERE, "a %s plays at most %.0f frames a second, so it has that many",
                  format->name, rate);
    }
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    spanvg_document_get_animation(request->document, &animation);
    const double duration = options.duration > 0
                                ? options.duration
                                : default_duration(task, &animation, options.start, rate);
    const double count = fmax(ceil(duration * rate - ROUNDING_SLACK), 1);
    if (count > MAX_MOVIE_FRAMES)
        return task_exceed(task, SPANVG_LIMIT_FIXED, NOWHERE,
                           "the movie has more frames than the fixed limit of %d",
                           MAX_MOVIE_FRAMES);
    request->start = options.start;
    request->movie = (Movie){.frame_rate = rate,
                             .duration = duration,
                             .frame_count = (size_t)count,
                             .loops = animation.loops};
    return true;
}

spanvg_status spanvg_document_count_frames(const spanvg_document *document,
                                           const spanvg_movie_options *movie,
                                           const spanvg_monitor *monitor, size_t *count,
                                           spanvg_error *error)
{
    MovieRequest request = {.document = document};
    task_init(&request.task, monitor);
    if (!count)
        task_fail(&request.task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the result is NULL");
    else
        *count = plan_frames(&request, movie, NULL) ? request.movie.frame_count : 0;
    return task_finish(&request.task, error);
}

static void keep_warning(void *user, const char *file, unsigned line, const char *message)
{
    FrameWorker *const worker = user;
    spanvg_error warning = {.line = line};
    message_copy(warning.file, sizeof warning.file, file);
    message_copy(warning.message, sizeof warning.message, message);
    (void)ARRAY_PUSH(worker->task, &worker->warnings, warning);
}

static bool poll_movie(void *user, double done)
{
    (void)done;
    return task_poll(((FrameWorker *)user)->task);
}

static void keep_limit(void *user, spanvg_limit limit)
{
    ((FrameWorker *)user)->exceeded = limit;
}

static void report_warnings(void *source)
{
    MovieRequest *const request = source;
    for (FrameWorker *worker = request->workers; worker < request->workers + MAX_WORKERS;
         worker++) {
        for (size_t i = 0; i < worker->warnings.count; i++) {
            const spanvg_error *const warning = &worker->warnings.items[i];
            task_warn(&request->task, (Location){warning->file, warning->line}, "%s",
                      warning->message);
        }
        ARRAY_FREE(&request->task, &worker->warnings);
    }
}

static bool fail_as_frame_did(const FrameWorker *worker, const spanvg_error *error)
{
    const Location where = {error->file, error->line};
    return error->status == SPANVG_ERROR_LIMIT
               ? task_exceed(worker->task, worker->exceeded, where, "%s", error->message)
               : task_fail(worker->task, error->status, where, "%s", error->message);
}

static spanvg_status render_frame(const MovieRequest *request, const FrameRequest *frame,
                                  const spanvg_document *moment, const spanvg_monitor *monitor,
                                  spanvg_error *error)
{
    static const spanvg_color transparent = {0};
    const Surface *const target = frame->target;
    const spanvg_buffer buffer = {target->pixels, box_width(target->box), box_height(target->box),
                                  target->stride * (ptrdiff_t)sizeof(Pixel), SPANVG_FORMAT_ARGB32};
    spanvg_render_options options = request->options;
    options.size = sizeof options;
    options.monitor = monitor;
    options.threads = frame->threads;
    options.background = options.background ? options.background : &transparent;
    const spanvg_status status = spanvg_document_render(moment, &buffer, &options, error);
    /* The chosen element may be out of the picture for a while, by `display`. */
    if (status != SPANVG_ERROR_NOT_FOUND ||
        !scene_find(&request->document->scene, request->options.id))
        return status;
    surface_fill(target, pixel_from_color(*options.background));
    return SPANVG_OK;
}

static double time_of(const MovieRequest *request, size_t number)
{
    /* A sum such as 1 + 9 / 25.0 falls just short of 1.36, and would miss what begins then. */
    const double time = request->start + (double)number / request->movie.frame_rate;
    return time < 1e6 ? round(time * 1e9) / 1e9 : time;
}

/* Builds and draws a frame within `bytes` of memory, or within the movie's limit if that is 0. */
static spanvg_status draw_within(MovieRequest *request, const FrameRequest *frame, size_t bytes,
                                 spanvg_error *error)
{
    FrameWorker *const worker = &request->workers[frame->worker];
    spanvg_limits limits = request->task.limits;
    const spanvg_monitor monitor = {.size = sizeof monitor,
                                    .warning = keep_warning,
                                    .progress = poll_movie,
                                    .user = worker,
                                    .limits = &limits,
                                    .limit_exceeded = keep_limit};
    const double time = time_of(request, frame->number);
    /* Building a moment counts what the document holds already. */
    if (bytes > 0)
        limits.memory_bytes = MIN(request->document->footprint.bytes + bytes, limits.memory_bytes);
    spanvg_document *moment;
    spanvg_status status = spanvg_document_at(request->document, time, &monitor, &moment, error);
    if (status != SPANVG_OK)
        return status;
    worker->still_from = time;
    worker->still_until = request->task.shortcuts ? moment->next_change : time;
    if (bytes > 0)
        limits.memory_bytes = bytes - MIN(document_moment_bytes(moment), bytes - 1);
    status = render_frame(request, frame, moment, &monitor, error);
    spanvg_document_destroy(moment);
    return status;
}

static size_t memory_share(const MovieRequest *request, const FrameRequest *frame)
{
    const size_t allowed = task_memory_allowed(&request->task);
    const size_t used = request->task.memory_used + request->cache_bytes;
    const size_t frames = MAX(request->movie.encoder->threads / frame->threads, 1);
    return MAX((allowed - MIN(used, allowed)) / frames, 1);
}

static bool draw_frame(void *source, const FrameRequest *frame)
{
    MovieRequest *const request = source;
    FrameWorker *const worker = &request->workers[frame->worker];
    if (frame->previous != SIZE_MAX && time_of(request, frame->previous) >= worker->still_from &&
        time_of(request, frame->number) < worker->still_until)
        return false;
    worker->task = &request->task;
    spanvg_error error;
    spanvg_status status = SPANVG_ERROR_LIMIT;
    if (!request->is_cramped && frame->threads < request->movie.encoder->threads) {
        pthread_rwlock_rdlock(&request->memory_lock);
        status = draw_within(request, frame, memory_share(request, frame), &error);
        pthread_rwlock_unlock(&request->memory_lock);
        if (status == SPANVG_ERROR_LIMIT)
            request->is_cramped = true;
    }
    if (status == SPANVG_ERROR_LIMIT) {
        pthread_rwlock_wrlock(&request->memory_lock);
        status = draw_within(request, frame, 0, &error);
        pthread_rwlock_unlock(&request->memory_lock);
    }
    return status == SPANVG_OK || fail_as_frame_did(worker, &error);
}

/* A cache only saves time, so the movie does without one that cannot be made. */
static bool write_frames(MovieRequest *request)
{
    if (pthread_rwlock_init(&request->memory_lock, NULL) != 0)
        return task_out_of_memory(&request->task);
    spanvg_cache *own = NULL;
    if (!request->options.cache && request->movie.frame_count > 1) {
        const uint64_t picture = box_area(encoder_box(request->movie.encoder)) * sizeof(Pixel);
        request->cache_bytes =
            (size_t)MIN(CACHED_PICTURES * picture + CACHED_BYTES,
                        request->task.limits.memory_bytes / CACHES_PER_MEMORY_LIMIT + 1);
        spanvg_cache_create(request->cache_bytes, &own);
        request->options.cache = own;
    }
    const bool written = movie_write(&request->movie);
    spanvg_cache_destroy(own);
    pthread_rwlock_destroy(&request->memory_lock);
    return written;
}

static bool write_movie(MovieRequest *request, Encoder *encoder,
                        const spanvg_movie_options *options)
{
    if (!encoder->format->movie)
        return task_fail(&request->task, SPANVG_ERROR_ARGUMENT, NOWHERE, "%s cannot hold a movie",
                         encoder->format->name);
    if (!check_output_size(&request->task, encoder->output.width, encoder->output.height) ||
        !plan_frames(request, options, encoder->format))
        return false;
    encoder->threads = workers_count(request->options.threads);
    Movie *const movie = &request->movie;
    movie->encoder = encoder;
    movie->draw = draw_frame;
    movie->pause = report_warnings;
    movie->source = request;
    request->task.document = request->document->footprint;
    return write_frames(request);
}

spanvg_status spanvg_document_write_movie(const spanvg_document *document,
                                          const spanvg_image_output *output,
                                          const spanvg_movie_options *movie,
                                          const spanvg_render_options *options, spanvg_error *error)
{
    MovieRequest request = {.document = document};
    OPTIONS_READ(&request.options, options);
    task_init(&request.task, request.options.monitor);
    Encoder encoder;
    if (encoder_init(&encoder, &request.task, output))
        write_movie(&request, &encoder, movie);
    return task_finish(&request.task, error);
}
