#include "codec/encoder.h"

#include <limits.h>
#include <math.h>

#include "base/options.h"
#include "codec/movie.h"
#include "config.h"

#if HAVE_JPEG
#define JPEG_ENCODERS encode_jpeg, NULL
#else
#define JPEG_ENCODERS NULL, NULL
#endif
#if HAVE_WEBP
#define WEBP_ENCODERS encode_webp, &webp_movie_format
#else
#define WEBP_ENCODERS NULL, NULL
#endif
#if HAVE_GIF
#define GIF_ENCODERS encode_gif, &gif_movie_format
#else
#define GIF_ENCODERS NULL, NULL
#endif

static const ImageFormat formats[] = {
    [SPANVG_IMAGE_PNG] = {"PNG", INT_MAX, encode_png, &apng_movie_format},
    [SPANVG_IMAGE_JPEG] = {"JPEG", MAX_JPEG_SIDE, JPEG_ENCODERS},
    [SPANVG_IMAGE_WEBP] = {"WebP", MAX_WEBP_SIDE, WEBP_ENCODERS},
    [SPANVG_IMAGE_GIF] = {"GIF", MAX_GIF_SIDE, GIF_ENCODERS},
    [SPANVG_IMAGE_RGBA] = {"RGBA", INT_MAX, encode_rgba, &rgba_movie_format},
};

static bool output_is_valid(const spanvg_image_output *output)
{
    return output->write && (unsigned)output->format < COUNT_OF(formats) &&
           (unsigned)output->compression <= SPANVG_COMPRESSION_SMALL &&
           (unsigned)output->quality <= 100 && output->dpi_x >= 0 && output->dpi_y >= 0 &&
           isfinite(output->dpi_x) && isfinite(output->dpi_y);
}

bool encoder_init(Encoder *encoder, Task *task, const spanvg_image_output *output)
{
    *encoder = (Encoder){.task = task, .threads = 1};
    OPTIONS_READ(&encoder->output, output);
    if (!output_is_valid(&encoder->output))
        return task_fail(task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid output");
    const ImageFormat *const format = encoder->format = &formats[encoder->output.format];
    if (!format->encode)
        return task_fail(task, SPANVG_ERROR_ARGUMENT, NOWHERE, "this build cannot write %s",
                         format->name);
    const int width = encoder->output.width, height = encoder->output.height;
    return MAX(width, height) <= format->max_side ||
           task_exceed(task, SPANVG_LIMIT_FIXED, NOWHERE,
                       "%d x %d pixels is too large for %s, whose limit is %d a side", width,
                       height, format->name, format->max_side);
}

bool encoder_write(const Encoder *encoder, const void *bytes, size_t length)
{
    return !task_failed(encoder->task) &&
           (length == 0 || encoder->output.write(encoder->output.user, bytes, length) ||
            task_fail(encoder->task, SPANVG_ERROR_IO, NOWHERE, "could not write the %s file",
                      encoder->format->name));
}

typedef struct BandOrder {
    Task *task;
    BandSink *sink;
    void *context;
    pthread_mutex_t lock;
    pthread_cond_t advanced;
    int next_row;
} BandOrder;

/* A band that fails while it is drawn never signals the condition, so the wait times out to poll
 * the task. */
static void pass_in_turn(void *context, const Surface *band, unsigned worker)
{
    BandOrder *const order = context;
    pthread_mutex_lock(&order->lock);
    while (order->next_row != band->box.y0 && task_poll(order->task)) {
        const struct timespec until = task_wake_time();
        pthread_cond_timedwait(&order->advanced, &order->lock, &until);
    }
    if (!task_failed(order->task))
        order->sink(order->context, band, worker);
    order->next_row = band->box.y1;
    pthread_cond_broadcast(&order->advanced);
    pthread_mutex_unlock(&order->lock);
}

bool encoder_draw_in_order(const Encoder *encoder, BandSink *sink, void *context)
{
    BandOrder order = {
        encoder->task, sink, context, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
        .next_row = 0};
    const bool drawn = encoder->draw(encoder, 0, pass_in_turn, &order);
    pthread_cond_destroy(&order.advanced);
    pthread_mutex_destroy(&order.lock);
    return drawn;
}

static void copy_band(void *picture, const Surface *band, unsigned worker)
{
    (void)worker;
    surface_copy(picture, band);
}

bool encoder_draw_whole(const Encoder *encoder, Surface *picture)
{
    return surface_create(encoder->task, picture, encoder_box(encoder)) &&
           encoder->draw(encoder, 0, copy_band, picture);
}

bool encoder_check_memory(const Encoder *encoder, size_t bytes_per_pixel)
{
    const size_t limit = encoder->task->limits.memory_bytes;
    return box_area(encoder_box(encoder)) <= limit / bytes_per_pixel ||
           task_exceed(encoder->task, SPANVG_LIMIT_MEMORY_BYTES, NOWHERE,
                       "%d x %d pixels of %s need more than the memory limit of %zu MiB",
                       encoder->output.width, encoder->output.height, encoder->format->name,
                       limit >> 20);
}
