/* Each band is filtered and deflated on its own, by the thread that drew it, into one IDAT chunk.
 * The chunks' data join into one zlib stream, whose checksum is put together from the bands' and
 * goes in a last small chunk. A chunk that is ready before its turn is parked in a ring, and is
 * written by whichever thread closes the gap before it. */
#include "codec/png_writer.h"

#include "codec/convert.h"
#include "codec/deflate.h"
#include "codec/png_filter.h"

/* A band and its filtered copy stay in the second-level cache. */
#define BAND_BYTES (256 << 10)
#define MIN_BAND_ROWS 16
#define MAX_BAND_ROWS 64
/* Every band starts with no history and a new code, so small files want taller ones. */
#define SMALL_FILE_BAND_FACTOR 4

#define PARKED_PER_THREAD 8

enum { CHUNK_HEAD = 8, CHUNK_OVERHEAD = 12, ZLIB_HEAD = 2, IHDR_LENGTH = 13 };

typedef struct Chunk {
    uint8_t *bytes;
    size_t length;
    uint32_t adler; /* of the filtered rows */
    size_t filtered_length;
} Chunk;

typedef struct Encoder {
    Deflater deflater;
    uint8_t *filtered, *chunk; /* one allocation */
} Encoder;

struct PngWriter {
    Task *task;
    spanvg_png_output output;
    int band_height;
    Encoder *encoders; /* one for each worker */
    unsigned threads;

    pthread_mutex_t lock; /* guards what follows, and the output */
    pthread_cond_t advanced;
    size_t next_band, ring_size;
    uint32_t adler;
    Chunk ring[];
};

static uint8_t *put_u32(uint8_t *to, uint32_t value)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        *to++ = (uint8_t)(value >> shift);
    return to;
}

/* Frames the data that lies at `chunk + CHUNK_HEAD`, and returns the chunk's end. */
static uint8_t *frame_chunk(uint8_t *chunk, const char type[4], size_t length)
{
    uint8_t *const checked = put_u32(chunk, (uint32_t)length);
    memcpy(checked, type, 4);
    return put_u32(chunk + CHUNK_HEAD + length, checksum_crc(checked, 4 + length));
}

static bool emit(PngWriter *writer, const uint8_t *bytes, size_t length)
{
    return !task_failed(writer->task) &&
           (writer->output.write(writer->output.user, bytes, length) ||
            task_fail(writer->task, SPANVG_ERROR_IO, NOWHERE, "could not write the PNG file"));
}

static bool emit_header(PngWriter *writer)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    static const uint8_t rgba_8_bits[] = {8, 6, 0, 0, 0};
    uint8_t bytes[sizeof signature + CHUNK_OVERHEAD + IHDR_LENGTH];
    uint8_t *const chunk = bytes + sizeof signature;
    memcpy(bytes, signature, sizeof signature);
    uint8_t *field = put_u32(chunk + CHUNK_HEAD, (uint32_t)writer->output.width);
    field = put_u32(field, (uint32_t)writer->output.height);
    memcpy(field, rgba_8_bits, sizeof rgba_8_bits);
    frame_chunk(chunk, "IHDR", IHDR_LENGTH);
    return emit(writer, bytes, sizeof bytes);
}

PngWriter *png_writer_create(Task *task, const spanvg_png_output *output, unsigned threads)
{
    const size_t ring_size = (size_t)threads * PARKED_PER_THREAD;
    PngWriter *const writer = memory_zeroed(task, 1, sizeof *writer + ring_size * sizeof(Chunk));
    if (!writer)
        return NULL;
    const int rows =
        BAND_BYTES / (int)sizeof(Pixel) / output->width / MIN_BAND_ROWS * MIN_BAND_ROWS;
    const int factor = output->compression == SPANVG_COMPRESSION_SMALL ? SMALL_FILE_BAND_FACTOR : 1;
    *writer = (PngWriter){
        .task = task,
        .output = *output,
        .band_height = CLAMP(rows, MIN_BAND_ROWS, MAX_BAND_ROWS) * factor,
        .encoders = memory_zeroed(task, threads, sizeof(Encoder)),
        .threads = threads,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .advanced = PTHREAD_COND_INITIALIZER,
        .ring_size = ring_size,
        .adler = ADLER_OF_NOTHING,
    };
    if (writer->encoders)
        return writer;
    memory_free(task, writer);
    return NULL;
}

int png_writer_band_height(const PngWriter *writer)
{
    return writer->band_height;
}

static bool encoder_prepare(const PngWriter *writer, Encoder *encoder)
{
    if (encoder->filtered)
        return true;
    const size_t length =
        png_filtered_length(writer->output.width, MIN(writer->band_height, writer->output.height));
    const size_t chunk_length = CHUNK_OVERHEAD + ZLIB_HEAD + deflate_bound(length);
    uint8_t *const memory = memory_alloc(writer->task, 1, length + chunk_length);
    if (memory)
        *encoder = (Encoder){{.task = writer->task}, memory, memory + length};
    return memory != NULL;
}

/* Compresses the band under each likely filter, and keeps the rows of the best. */
static bool filter_by_trial(Encoder *encoder, const Surface *band, size_t length)
{
    static const PngFilter filters[] = {FILTER_NONE, FILTER_UP, FILTER_PAETH, FILTER_ADAPTIVE};
    for (int y = band->box.y0; y < band->box.y1; y++) {
        Pixel *const row = surface_at(band, band->box.x0, y);
        row_to_rgba((uint8_t *)row, row, (size_t)box_width(band->box));
    }
    PngFilter best = FILTER_NONE;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        png_filter_band(encoder->filtered, band, filters[i]);
        const size_t size = deflate_piece(&encoder->deflater, DEFLATE_TRIAL, encoder->filtered,
                                          length, false, encoder->chunk);
        if (!task_poll(encoder->deflater.task))
            return false;
        if (size < least) {
            least = size;
            best = filters[i];
        }
    }
    png_filter_band(encoder->filtered, band, best);
    return true;
}

static bool encode_band(const PngWriter *writer, Encoder *encoder, const Surface *band,
                        int first_row, Chunk *chunk)
{
    static const uint8_t zlib_head[ZLIB_HEAD] = {0x78, 0x01};
    const size_t length = png_filtered_length(box_width(band->box), box_height(band->box));
    const bool small = writer->output.compression == SPANVG_COMPRESSION_SMALL;
    if (!small)
        png_filter_quickly(encoder->filtered, band);
    else if (!filter_by_trial(encoder, band, length))
        return false;
    uint8_t *const data = encoder->chunk + CHUNK_HEAD;
    const size_t head = first_row == 0 ? ZLIB_HEAD : 0;
    memcpy(data, zlib_head, head);
    const bool last = first_row + box_height(band->box) == writer->output.height;
    const size_t size = deflate_piece(&encoder->deflater, small ? DEFLATE_BEST : DEFLATE_FAST,
                                      encoder->filtered, length, last, data + head);
    frame_chunk(encoder->chunk, "IDAT", head + size);
    *chunk = (Chunk){encoder->chunk, CHUNK_OVERHEAD + head + size,
                     checksum_adler(encoder->filtered, length), length};
    return size != 0;
}

static bool emit_band(PngWriter *writer, const Chunk *chunk)
{
    if (writer->next_band++ == 0 && !emit_header(writer))
        return false;
    writer->adler = checksum_adler_join(writer->adler, chunk->adler, chunk->filtered_length);
    return emit(writer, chunk->bytes, chunk->length);
}

static void emit_parked(PngWriter *writer)
{
    for (;;) {
        Chunk *const chunk = &writer->ring[writer->next_band % writer->ring_size];
        if (!chunk->bytes)
            break;
        emit_band(writer, chunk);
        memory_free(writer->task, chunk->bytes);
        chunk->bytes = NULL;
    }
    pthread_cond_broadcast(&writer->advanced);
}

/* A band that fails while it is drawn never comes here to wake the others, so they keep looking. */
static bool await_room(PngWriter *writer, size_t band)
{
    while (band >= writer->next_band + writer->ring_size && task_poll(writer->task)) {
        const struct timespec until = task_wake_time();
        pthread_cond_timedwait(&writer->advanced, &writer->lock, &until);
    }
    return !task_failed(writer->task);
}

static void park(PngWriter *writer, size_t band, Chunk chunk)
{
    uint8_t *const copy = memory_alloc(writer->task, 1, chunk.length);
    chunk.bytes = copy ? memcpy(copy, chunk.bytes, chunk.length) : NULL;
    writer->ring[band % writer->ring_size] = chunk;
}

bool png_writer_add(PngWriter *writer, const Surface *band, int first_row, unsigned worker)
{
    Encoder *const encoder = &writer->encoders[worker];
    Chunk chunk;
    if (!encoder_prepare(writer, encoder) || !encode_band(writer, encoder, band, first_row, &chunk))
        return false;
    const size_t index = (size_t)(first_row / writer->band_height);
    pthread_mutex_lock(&writer->lock);
    if (await_room(writer, index)) {
        if (index != writer->next_band)
            park(writer, index, chunk);
        else if (emit_band(writer, &chunk))
            emit_parked(writer);
    }
    pthread_mutex_unlock(&writer->lock);
    return !task_failed(writer->task);
}

bool png_writer_finish(PngWriter *writer)
{
    uint8_t bytes[2 * CHUNK_OVERHEAD + sizeof writer->adler];
    put_u32(bytes + CHUNK_HEAD, writer->adler);
    frame_chunk(frame_chunk(bytes, "IDAT", sizeof writer->adler), "IEND", 0);
    return emit(writer, bytes, sizeof bytes);
}

void png_writer_destroy(PngWriter *writer)
{
    if (!writer)
        return;
    for (size_t i = 0; i < writer->ring_size; i++)
        memory_free(writer->task, writer->ring[i].bytes);
    for (unsigned i = 0; i < writer->threads; i++) {
        deflater_free(&writer->encoders[i].deflater);
        memory_free(writer->task, writer->encoders[i].filtered);
    }
    pthread_cond_destroy(&writer->advanced);
    pthread_mutex_destroy(&writer->lock);
    memory_free(writer->task, writer->encoders);
    memory_free(writer->task, writer);
}
