/* The public functions that draw a document's animation. Each frame is a call of its own into the
 * library, with its own allowances of work and memory. Its warnings wait until the frames of a
 * batch are done, because only the thread that asked for the movie may run the callbacks. */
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
    return request->start + (double)number / request->movie.frame_rate;
}

static bool draw_frame(void *source, const FrameRequest *frame)
{
    MovieRequest *const request = source;
    FrameWorker *const worker = &request->workers[frame->worker];
    const double time = time_of(request, frame->number);
    if (frame->previous != SIZE_MAX && time_of(request, frame->previous) >= worker->still_from &&
        time < worker->still_until)
        return false;
    worker->task = &request->task;
    const spanvg_monitor monitor = {.size = sizeof monitor,
                                    .warning = keep_warning,
                                    .progress = poll_movie,
                                    .user = worker,
                                    .limits = &request->task.limits,
                                    .limit_exceeded = keep_limit};
    spanvg_document *moment;
    spanvg_error error;
    if (spanvg_document_at(request->document, time, &monitor, &moment, &error) != SPANVG_OK)
        return fail_as_frame_did(worker, &error);
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    spanvg_document_get_animation(moment, &animation);
    worker->still_from = time;
    worker->still_until = request->task.shortcuts ? animation.next_change : time;
    const spanvg_status status = render_frame(request, frame, moment, &monitor, &error);
    spanvg_document_destroy(moment);
    return status == SPANVG_OK || fail_as_frame_did(worker, &error);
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
    return movie_write(movie);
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
