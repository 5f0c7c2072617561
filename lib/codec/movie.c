/* Frames go through four steps, a batch at a time. All threads draw the batch's pictures, and then
 * compare each with the one before. One thread merges runs of equal pictures into frames and gives
 * them their delays. All threads encode those frames, and the calling thread writes them in order.
 *
 * The last frame of a batch is held over to the next, because its delay, and in a GIF its disposal,
 * depend on what follows. So a fixed pool of pictures, two more than a batch, serves any length.
 * Delays are differences of rounded times, so rounding errors do not add up. */
#include "codec/movie.h"

#include <math.h>

#include "base/workers.h"
#include "codec/frame_delta.h"

/* A longer batch leaves threads idle less often, and a shorter one stays in cache. */
#define FRAMES_PER_THREAD 4
#define BATCH_BYTES ((size_t)256 << 20)
/* The pictures of a batch take at most this part of the memory limit. */
#define BATCHES_PER_MEMORY_LIMIT 8

#define SAMPLED_FRAMES 16
#define MILLISECONDS 1000

typedef struct BatchSlot {
    Surface picture;
    bool drawn;     /* if not, the picture equals `before` */
    Surface before; /* the last picture that was drawn before it */
    Box changed;
} BatchSlot;

typedef struct MovieWriter {
    Movie *movie;
    Task *task;
    const MovieFormat *format;
    double passes, passes_done; /* over all the frames, for the progress callback */

    size_t count; /* the pictures of this pass, which are spread evenly over the movie */
    bool silent;  /* this pass only counts what it would write */
    size_t first, batch_size, capacity;
    BatchSlot *slots;

    /* frames[ready] is the open frame, whose end is not yet known. Those before it are complete. */
    MovieFrame *frames;
    size_t ready;
    uint64_t open_start; /* in ticks */
    Surface held[2];     /* the picture of the open frame and the one before, between batches */
} MovieWriter;

bool movie_frame_append(void *user, const void *bytes, size_t length)
{
    MovieFrame *const frame = user;
    if (!ARRAY_RESERVE(frame->task, &frame->bytes, length))
        return false;
    if (length)
        memcpy(frame->bytes.items + frame->bytes.count, bytes, length);
    frame->bytes.count += length;
    return true;
}

static size_t frame_number(const MovieWriter *writer, size_t picture)
{
    const uint64_t last = writer->movie->frame_count - 1;
    return picture == 0 ? 0 : (size_t)(picture * last / (writer->count - 1));
}

static void draw_slot(void *context, size_t index, unsigned worker)
{
    const MovieWriter *const writer = context;
    const Movie *const movie = writer->movie;
    BatchSlot *const slot = &writer->slots[index];
    const size_t picture = writer->first + index;
    const FrameRequest request = {
        frame_number(writer, picture), picture ? frame_number(writer, picture - 1) : SIZE_MAX,
        &slot->picture, worker, (unsigned)MAX(movie->encoder->threads / writer->batch_size, 1)};
    slot->drawn = movie->draw(movie->source, &request);
    if (slot->drawn && writer->format->convert)
        writer->format->convert(&slot->picture);
}

static void compare_slot(void *context, size_t index, unsigned worker)
{
    (void)worker;
    BatchSlot *const slot = &((MovieWriter *)context)->slots[index];
    if (!slot->drawn)
        slot->changed = (Box){0};
    else if (slot->before.pixels)
        slot->changed = frame_changed_box(&slot->before, &slot->picture);
    else
        slot->changed = slot->picture.box;
}

static bool draw_batch(MovieWriter *writer)
{
    const Movie *const movie = writer->movie;
    const unsigned threads = movie->encoder->threads;
    workers_run(writer->task, threads, writer->batch_size, draw_slot, writer);
    movie->pause(movie->source);
    Surface before = writer->frames[0].picture;
    for (BatchSlot *slot = writer->slots; slot < writer->slots + writer->batch_size; slot++) {
        slot->before = before;
        before = slot->drawn ? slot->picture : before;
    }
    return workers_run(writer->task, threads, writer->batch_size, compare_slot, writer);
}

/* Returns the tick at which a frame starts. The movie ends at that of frame `frame_count`. */
static uint64_t tick_of(const Movie *movie, size_t number)
{
    const double seconds = fmin((double)number / movie->frame_rate, movie->duration);
    return (uint64_t)llround(seconds * movie->ticks_per_second);
}

/* Completes the open frame, which lasts until the frame with that number. */
static void close_frame(MovieWriter *writer, size_t number, const MovieFrame *next)
{
    Movie *const movie = writer->movie;
    MovieFrame *const frame = &writer->frames[writer->ready++];
    const uint64_t end = tick_of(movie, number);
    /* Only the last frame can be cut short, by a duration that is no whole number of frames. */
    const double shortest = fmin(writer->format->shortest_delay, 1 / movie->frame_rate);
    const uint64_t min_delay = next ? 1 : (uint64_t)llround(shortest * movie->ticks_per_second);
    frame->delay = (uint32_t)MAX(end - writer->open_start, MAX(min_delay, 1));
    writer->open_start = end;
    frame->index = movie->stored_count++;
    frame->box = frame->changed;
    if (writer->format->plan)
        writer->format->plan(frame, next);
    if (box_is_empty(frame->box))
        frame->box = (Box){0, 0, 1, 1};
}

/* Makes the slot's picture the open frame, unless it can lengthen the present one. */
static void add_slot(MovieWriter *writer, const BatchSlot *slot, size_t number)
{
    const MovieFrame *const open = &writer->frames[writer->ready];
    const uint64_t longer = tick_of(writer->movie, number + 1) - writer->open_start;
    const uint32_t max_delay = writer->format->max_delay;
    if (box_is_empty(slot->changed) && max_delay && longer <= max_delay)
        return;
    MovieFrame next = {writer->task, box_is_empty(slot->changed) ? open->picture : slot->picture,
                       open->picture, .changed = slot->changed};
    if (open->picture.pixels) {
        close_frame(writer, number, &next);
        next.cleared = open->clears ? open->box : (Box){0};
    }
    /* Each place in the list keeps its memory for bytes. */
    next.bytes = writer->frames[writer->ready].bytes;
    writer->frames[writer->ready] = next;
}

static void encode_frame(void *context, size_t index, unsigned worker)
{
    const MovieWriter *const writer = context;
    MovieFrame *const frame = &writer->frames[index];
    frame->bytes.count = 0;
    writer->format->encode(writer->movie, frame, worker);
}

static bool store_batch(MovieWriter *writer)
{
    Movie *const movie = writer->movie;
    for (size_t i = 0; i < writer->batch_size; i++)
        add_slot(writer, &writer->slots[i], writer->first + i);
    if (writer->first + writer->batch_size == movie->frame_count)
        close_frame(writer, movie->frame_count, NULL);
    if (!workers_run(writer->task, movie->encoder->threads, writer->ready, encode_frame, writer))
        return false;
    for (const MovieFrame *frame = writer->frames; frame < writer->frames + writer->ready;
         frame++) {
        movie->stored_bytes += frame->bytes.count;
        if (!writer->silent &&
            !encoder_write(movie->encoder, frame->bytes.items, frame->bytes.count))
            return false;
    }
    return true;
}

static bool sample_batch(MovieWriter *writer)
{
    MovieFrame *const frame = &writer->frames[0];
    for (const BatchSlot *slot = writer->slots; slot < writer->slots + writer->batch_size; slot++) {
        if (box_is_empty(slot->changed))
            continue;
        frame->before = frame->picture;
        frame->picture = slot->picture;
        frame->changed = slot->changed;
        if (!writer->format->sample(writer->movie, frame))
            return false;
    }
    return true;
}

/* If `picture` is in a slot, exchanges it for a held one that the open frame does not need. */
static void hold_picture(MovieWriter *writer, Surface picture, Surface other)
{
    Surface *const spare = &writer->held[writer->held[0].pixels == other.pixels];
    for (BatchSlot *slot = writer->slots; slot < writer->slots + writer->batch_size; slot++)
        if (slot->picture.pixels == picture.pixels) {
            slot->picture = *spare;
            *spare = picture;
            return;
        }
}

/* Moves the open frame to the front, and its pictures out of the next batch's way. */
static void carry_over(MovieWriter *writer)
{
    const MovieFrame open = writer->frames[writer->ready];
    writer->frames[writer->ready] = writer->frames[0];
    writer->frames[0] = open;
    writer->ready = 0;
    hold_picture(writer, open.picture, open.before);
    hold_picture(writer, open.before, open.picture);
}

static bool run_pass(MovieWriter *writer, size_t count, bool (*take_batch)(MovieWriter *))
{
    Movie *const movie = writer->movie;
    writer->count = count;
    writer->frames[0] = (MovieFrame){writer->task, .bytes = writer->frames[0].bytes};
    writer->open_start = movie->stored_bytes = movie->stored_count = 0;
    for (writer->first = 0; writer->first < count; writer->first += writer->batch_size) {
        writer->batch_size = MIN(writer->capacity, count - writer->first);
        if (!draw_batch(writer) || !take_batch(writer))
            return false;
        carry_over(writer);
        writer->passes_done += (double)writer->batch_size / (double)movie->frame_count;
        writer->task->done = fmin(writer->passes_done / writer->passes, 1);
    }
    return true;
}

static bool write_header(const MovieWriter *writer, bool again)
{
    const Encoder *const encoder = writer->movie->encoder;
    MovieFrame header = {.task = writer->task};
    if (writer->format->header && writer->format->header(writer->movie, &header)) {
        if (!again)
            encoder_write(encoder, header.bytes.items, header.bytes.count);
        else if (!encoder->output.rewrite_header(encoder->output.user, header.bytes.items,
                                                 header.bytes.count))
            task_fail(writer->task, SPANVG_ERROR_IO, NOWHERE, "could not complete the %s file",
                      encoder->format->name);
    }
    ARRAY_FREE(writer->task, &header.bytes);
    return !task_failed(writer->task);
}

static bool run_passes(MovieWriter *writer)
{
    Movie *const movie = writer->movie;
    const MovieFormat *const format = writer->format;
    const size_t count = movie->frame_count;
    const size_t samples = format->sample ? MIN(count, SAMPLED_FRAMES) : 0;
    const bool rewrites = format->header_counts && movie->encoder->output.rewrite_header;
    writer->silent = format->header_counts && !rewrites;
    writer->passes = (double)samples / (double)count + writer->silent + 1;
    if (samples &&
        !(run_pass(writer, samples, sample_batch) && format->sampled(movie, samples == count)))
        return false;
    if (writer->silent && !run_pass(writer, count, store_batch))
        return false;
    writer->silent = false;
    return write_header(writer, false) && run_pass(writer, count, store_batch) &&
           encoder_write(movie->encoder, format->trailer.data, format->trailer.length) &&
           (!rewrites || write_header(writer, true));
}

/* A whole frame rate is its own unit, which makes every delay exact. */
static uint32_t choose_ticks(const Movie *movie, const MovieFormat *format)
{
    if (format->ticks_per_second)
        return format->ticks_per_second;
    const double frames = (double)movie->frame_count;
    const bool whole = movie->frame_rate == floor(movie->frame_rate) &&
                       fabs(movie->duration * movie->frame_rate - frames) < 1e-6;
    return whole ? (uint32_t)movie->frame_rate : MILLISECONDS;
}

static bool check_delay(const MovieWriter *writer)
{
    const Movie *const movie = writer->movie;
    const uint32_t max_delay = writer->format->max_delay;
    const double longest = floor((max_delay - 1.0) / movie->ticks_per_second);
    return !max_delay || fmin(1 / movie->frame_rate, movie->duration) <= longest ||
           task_exceed(writer->task, SPANVG_LIMIT_FIXED, NOWHERE,
                       "the frame rate is too low for %s, whose limit is %.0f seconds a frame",
                       movie->encoder->format->name, longest);
}

static bool allocate_pool(MovieWriter *writer)
{
    Task *const task = writer->task;
    const Encoder *const encoder = writer->movie->encoder;
    const Box box = encoder_box(encoder);
    const size_t budget = MIN(BATCH_BYTES, task->limits.memory_bytes / BATCHES_PER_MEMORY_LIMIT);
    const size_t wanted = encoder->threads > 1 ? encoder->threads * FRAMES_PER_THREAD : 1;
    const size_t fit = budget / sizeof(Pixel) / (size_t)box_width(box) / (size_t)box_height(box);
    const size_t capacity = CLAMP(MIN(wanted, fit), 1, writer->movie->frame_count);
    writer->slots = memory_zeroed(task, capacity, sizeof *writer->slots);
    writer->frames = memory_zeroed(task, capacity + 2, sizeof *writer->frames);
    if (!writer->slots || !writer->frames)
        return false;
    writer->capacity = capacity;
    for (size_t i = 0; i < capacity; i++)
        if (!surface_create(task, &writer->slots[i].picture, box))
            return false;
    return surface_create(task, &writer->held[0], box) &&
           surface_create(task, &writer->held[1], box);
}

static void free_pool(MovieWriter *writer)
{
    Task *const task = writer->task;
    for (size_t i = 0; i < writer->capacity; i++)
        surface_free(task, &writer->slots[i].picture);
    for (size_t i = 0; writer->capacity && i < writer->capacity + 2; i++)
        ARRAY_FREE(task, &writer->frames[i].bytes);
    surface_free(task, &writer->held[0]);
    surface_free(task, &writer->held[1]);
    memory_free(task, writer->slots);
    memory_free(task, writer->frames);
}

bool movie_write(Movie *movie)
{
    const MovieFormat *const format = movie->encoder->format->movie;
    MovieWriter writer = {.movie = movie, .task = movie->encoder->task, .format = format};
    movie->ticks_per_second = choose_ticks(movie, format);
    const bool written = check_delay(&writer) && (!format->begin || format->begin(movie)) &&
                         allocate_pool(&writer) && run_passes(&writer);
    if (format->end)
        format->end(movie);
    free_pool(&writer);
    return written;
}
