/* Each band is filtered and deflated independently, by the thread that drew it, into one IDAT
 * chunk. The chunks' data concatenate to one zlib stream, whose checksum is combined from those of
 * the bands and written in a final small chunk. A chunk that is ready early is queued in a ring
 * buffer, and is written by the thread that completes the last chunk before it. */
#include "codec/png_writer.h"

#include "codec/band_deflate.h"
#include "codec/convert.h"
#include "codec/png_chunk.h"
#include "codec/png_filter.h"

/* A band and its filtered copy about fill the second-level cache. */
#define BAND_BYTES (512 << 10)
#define MIN_BAND_ROWS 16
#define MAX_BAND_ROWS 128
/* Every band starts with an empty window and new Huffman codes, so taller bands compress better. */
#define SMALL_FILE_BAND_FACTOR 2

#define QUEUED_CHUNKS_PER_THREAD 8

enum { ZLIB_HEADER = 2 };

typedef struct IdatChunk {
    uint8_t *bytes;
    size_t length;
    uint32_t adler; /* of the filtered rows */
    size_t filtered_length;
} IdatChunk;

typedef struct BandEncoder {
    uint8_t *chunk;
    BandDeflater *fast; /* for the default compression */
    uint8_t *filtered;  /* for small files */
} BandEncoder;

struct PngWriter {
    Task *task;
    spanvg_png_output output;
    spanvg_point dpi;
    bool unframed;
    int band_height;
    BandEncoder *encoders; /* one for each worker */
    unsigned threads;

    pthread_mutex_t lock; /* guards what follows, and the output */
    pthread_cond_t advanced;
    size_t next_band, ring_size;
    uint32_t adler;
    IdatChunk ring[];
};

static bool emit(PngWriter *writer, const uint8_t *bytes, size_t length)
{
    return !task_failed(writer->task) &&
           (writer->output.write(writer->output.user, bytes, length) ||
            task_fail(writer->task, SPANVG_ERROR_IO, NOWHERE, "could not write the PNG file"));
}

static bool emit_header(PngWriter *writer)
{
    uint8_t bytes[PNG_MAX_HEADER];
    const uint8_t *const end =
        png_put_header(bytes, writer->output.width, writer->output.height, writer->dpi);
    return emit(writer, bytes, (size_t)(end - bytes));
}

PngWriter *png_writer_create(Task *task, const spanvg_png_output *output, unsigned threads)
{
    const size_t ring_size = (size_t)threads * QUEUED_CHUNKS_PER_THREAD;
    PngWriter *const writer = memory_alloc(task, 1, sizeof *writer + ring_size * sizeof(IdatChunk));
    if (!writer)
        return NULL;
    const int rows =
        BAND_BYTES / (int)sizeof(Pixel) / output->width / MIN_BAND_ROWS * MIN_BAND_ROWS;
    const int factor = output->compression == SPANVG_COMPRESSION_SMALL ? SMALL_FILE_BAND_FACTOR : 1;
    *writer = (PngWriter){
        .task = task,
        .output = *output,
        .band_height = CLAMP(rows, MIN_BAND_ROWS, MAX_BAND_ROWS) * factor,
        .encoders = memory_zeroed(task, threads, sizeof(BandEncoder)),
        .threads = threads,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .advanced = PTHREAD_COND_INITIALIZER,
        .ring_size = ring_size,
        .adler = ADLER_INITIAL,
    };
    /* Assigning the struct may write to its padding, where the ring starts on 32-bit systems. */
    memset(writer->ring, 0, ring_size * sizeof(IdatChunk));
    if (writer->encoders)
        return writer;
    memory_free(task, writer);
    return NULL;
}

void png_writer_set_resolution(PngWriter *writer, spanvg_point dpi)
{
    writer->dpi = dpi;
}

void png_writer_omit_framing(PngWriter *writer)
{
    writer->unframed = true;
}

int png_writer_band_height(const PngWriter *writer)
{
    return writer->band_height;
}

static bool encoder_prepare(const PngWriter *writer, BandEncoder *encoder)
{
    if (encoder->chunk)
        return true;
    const int width = writer->output.width,
              height = MIN(writer->band_height, writer->output.height);
    const size_t length = png_filtered_length(width, height);
    if (writer->output.compression == SPANVG_COMPRESSION_SMALL)
        encoder->filtered = memory_alloc(writer->task, 1, length);
    else
        encoder->fast = band_deflater_create(writer->task, width, height);
    if (encoder->filtered || encoder->fast)
        encoder->chunk =
            memory_alloc(writer->task, 1, PNG_CHUNK_OVERHEAD + ZLIB_HEADER + deflate_bound(length));
    return encoder->chunk != NULL;
}

/* Compresses the band under each likely filter, and keeps the rows of the best. */
static bool filter_by_trial(Task *task, BandEncoder *encoder, const Surface *band, size_t length)
{
    static const PngFilter filters[] = {FILTER_NONE, FILTER_UP, FILTER_PAETH, FILTER_ADAPTIVE};
    for (int y = band->box.y0; y < band->box.y1; y++) {
        Pixel *const row = surface_at(band, band->box.x0, y);
        row_to_rgba((uint8_t *)row, row, (size_t)box_width(band->box));
    }
    PngFilter best = FILTER_NONE;
    size_t min_size = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        png_filter_band(encoder->filtered, band, filters[i]);
        const size_t size =
            deflate_piece(task, DEFLATE_TRIAL, encoder->filtered, length, false, encoder->chunk);
        if (!task_poll(task))
            return false;
        if (size < min_size) {
            min_size = size;
            best = filters[i];
        }
    }
    png_filter_band(encoder->filtered, band, best);
    return true;
}

/* As band_deflate(), but slowly and smaller. Returns 0 on failure. */
static size_t deflate_small(Task *task, BandEncoder *encoder, const Surface *band, bool last,
                            uint8_t *out, uint32_t *adler)
{
    const size_t length = png_filtered_length(box_width(band->box), box_height(band->box));
    const size_t size =
        filter_by_trial(task, encoder, band, length)
            ? deflate_piece(task, DEFLATE_BEST, encoder->filtered, length, last, out)
            : 0;
    *adler = checksum_adler(encoder->filtered, length);
    return size;
}

static bool encode_band(const PngWriter *writer, BandEncoder *encoder, const Surface *band,
                        int first_row, IdatChunk *chunk)
{
    static const uint8_t zlib_header[ZLIB_HEADER] = {0x78, 0x01};
    const size_t length = png_filtered_length(box_width(band->box), box_height(band->box));
    const bool last = first_row + box_height(band->box) == writer->output.height;
    const size_t header_length = first_row == 0 ? ZLIB_HEADER : 0;
    uint8_t *const data = encoder->chunk + PNG_CHUNK_HEADER, *const out = data + header_length;
    uint32_t adler;
    const size_t size = encoder->fast
                            ? band_deflate(encoder->fast, band, last, out, &adler)
                            : deflate_small(writer->task, encoder, band, last, out, &adler);
    memcpy(data, zlib_header, header_length);
    *chunk = (IdatChunk){data, header_length + size, adler, length};
    if (!writer->unframed) {
        png_finish_chunk(encoder->chunk, "IDAT", chunk->length);
        chunk->bytes = encoder->chunk;
        chunk->length += PNG_CHUNK_OVERHEAD;
    }
    return size != 0;
}

static bool emit_band(PngWriter *writer, const IdatChunk *chunk)
{
    if (writer->next_band++ == 0 && !writer->unframed && !emit_header(writer))
        return false;
    writer->adler = checksum_adler_combine(writer->adler, chunk->adler, chunk->filtered_length);
    return emit(writer, chunk->bytes, chunk->length);
}

static void emit_queued(PngWriter *writer)
{
    for (;;) {
        IdatChunk *const chunk = &writer->ring[writer->next_band % writer->ring_size];
        if (!chunk->bytes)
            break;
        emit_band(writer, chunk);
        memory_free(writer->task, chunk->bytes);
        chunk->bytes = NULL;
    }
    pthread_cond_broadcast(&writer->advanced);
}

/* A band that fails while it is drawn never signals the condition, so the wait times out to poll
 * the task. */
static bool wait_for_queue_space(PngWriter *writer, size_t band)
{
    while (band >= writer->next_band + writer->ring_size && task_poll(writer->task)) {
        const struct timespec until = task_wake_time();
        pthread_cond_timedwait(&writer->advanced, &writer->lock, &until);
    }
    return !task_failed(writer->task);
}

static void enqueue(PngWriter *writer, size_t band, IdatChunk chunk)
{
    uint8_t *const copy = memory_alloc(writer->task, 1, chunk.length);
    chunk.bytes = copy ? memcpy(copy, chunk.bytes, chunk.length) : NULL;
    writer->ring[band % writer->ring_size] = chunk;
}

bool png_writer_add(PngWriter *writer, const Surface *band, int first_row, unsigned worker)
{
    BandEncoder *const encoder = &writer->encoders[worker];
    IdatChunk chunk;
    if (!encoder_prepare(writer, encoder) || !encode_band(writer, encoder, band, first_row, &chunk))
        return false;
    const size_t index = (size_t)(first_row / writer->band_height);
    pthread_mutex_lock(&writer->lock);
    if (wait_for_queue_space(writer, index)) {
        if (index != writer->next_band)
            enqueue(writer, index, chunk);
        else if (emit_band(writer, &chunk))
            emit_queued(writer);
    }
    pthread_mutex_unlock(&writer->lock);
    return !task_failed(writer->task);
}

bool png_writer_finish(PngWriter *writer)
{
    uint8_t bytes[2 * PNG_CHUNK_OVERHEAD + sizeof writer->adler];
    png_put_u32(bytes + PNG_CHUNK_HEADER, writer->adler);
    if (writer->unframed)
        return emit(writer, bytes + PNG_CHUNK_HEADER, sizeof writer->adler);
    png_finish_chunk(png_finish_chunk(bytes, "IDAT", sizeof writer->adler), "IEND", 0);
    return emit(writer, bytes, sizeof bytes);
}

void png_writer_destroy(PngWriter *writer)
{
    if (!writer)
        return;
    for (size_t i = 0; i < writer->ring_size; i++)
        memory_free(writer->task, writer->ring[i].bytes);
    for (unsigned i = 0; i < writer->threads; i++) {
        memory_free(writer->task, writer->encoders[i].chunk);
        memory_free(writer->task, writer->encoders[i].fast);
        memory_free(writer->task, writer->encoders[i].filtered);
    }
    pthread_cond_destroy(&writer->advanced);
    pthread_mutex_destroy(&writer->lock);
    memory_free(writer->task, writer->encoders);
    memory_free(writer->task, writer);
}
