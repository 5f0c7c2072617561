#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include <jerror.h>
#include <jpeglib.h>

#include "base/workers.h"
#include "codec/decoder.h"
#include "codec/jpeg_scans.h"

#define EXIF_MARKER (JPEG_APP0 + 1)
#define ICC_MARKER (JPEG_APP0 + 2)
#define EXIF_ORIENTATION_TAG 0x112
#define EXIF_ENTRY_BYTES 12

/* libjpeg decodes more slowly near the end of the bytes that it has. */
#define MIN_AWAITED_BYTES (32 << 10)

/* The order of a Pixel's bytes. */
#define PIXEL_SPACE (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? JCS_EXT_BGRA : JCS_EXT_ARGB)

typedef struct JpegReader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf error_jump;
    Decoder *decoder;
    int block; /* the side of the square that each pixel stands for; 0 until the image has a size */
    Pixel *row;
    struct JpegPipeline *pipeline; /* NULL if the scans are read as they are */
    bool truncated;
} JpegReader;

/* One job strips the scans while another decodes them. The first never waits for the second, so
 * they can also run one after the other. */
typedef struct JpegPipeline {
    Decoder *decoder;
    StrippedScans scans;
    size_t given; /* of their bytes, to the reader */
    atomic_bool has_ended;
    bool is_stripped, is_read;
} JpegPipeline;

static const Orientation orientations[] = {
    [2] = {false, true, false}, [3] = {false, true, true}, [4] = {false, false, true},
    [5] = {true, false, false}, [6] = {true, true, false}, [7] = {true, true, true},
    [8] = {true, false, true},
};

static void on_error(j_common_ptr jpeg)
{
    JpegReader *const reader = jpeg->client_data;
    const Decoder *const decoder = reader->decoder;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
        task_out_of_memory(decoder->task);
    else if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
        task_exceed(decoder->task, SPANVG_LIMIT_MEMORY_BYTES, decoder->where,
                    "a progressive JPEG image is too large for the memory limit of %zu MiB",
                    decoder->task->limits.memory_bytes >> 20);
    longjmp(reader->error_jump, 1);
}

static void on_message(j_common_ptr jpeg, int level)
{
    JpegReader *const reader = jpeg->client_data;
    reader->truncated |= level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF;
}

static void on_progress(j_common_ptr jpeg)
{
    JpegReader *const reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number > MAX_JPEG_SCANS || !task_poll(reader->decoder->task))
        longjmp(reader->error_jump, 1);
}

/* Reads an integer from the TIFF structure inside an Exif marker. Returns 0 past its end. */
static uint32_t tiff_integer(Slice tiff, uint64_t offset, unsigned size)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < size && offset + size <= tiff.length; i++)
        value = value << 8 | (uint8_t)tiff.data[offset + (tiff.data[0] == 'M' ? i : size - 1 - i)];
    return value;
}

static Orientation read_orientation(const struct jpeg_marker_struct *marker)
{
    static const char exif[] = "Exif\0";
    while (marker &&
           (marker->data_length < sizeof exif || memcmp(marker->data, exif, sizeof exif) != 0))
        marker = marker->next;
    if (!marker)
        return orientations[1];
    const Slice tiff = {(const char *)marker->data + sizeof exif,
                        marker->data_length - sizeof exif};
    const uint64_t directory = tiff_integer(tiff, 4, 4);
    const uint32_t count = tiff_integer(tiff, directory, 2);
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t entry = directory + 2 + i * EXIF_ENTRY_BYTES;
        const uint32_t value = tiff_integer(tiff, entry + 8, 2);
        if (tiff_integer(tiff, entry, 2) == EXIF_ORIENTATION_TAG && value < COUNT_OF(orientations))
            return orientations[value];
    }
    return orientations[1];
}

/* Browsers assume inverted CMYK, as Adobe's programs write it. Without a profile, each ink
 * only takes away its own share of light. */
static void row_from_cmyk(Pixel *row, size_t count)
{
    for (size_t x = 0; x < count; x++) {
        const uint8_t *const ink = (const uint8_t *)&row[x];
        row[x] = pixel_premultiply(ink[0], ink[1], ink[2], ink[3]) | 0xff000000;
    }
}

static void convert_row(const JpegReader *reader, Pixel *row)
{
    const struct jpeg_decompress_struct *const jpeg = &reader->jpeg;
    if (jpeg->out_color_space == JCS_CMYK && !reader->decoder->transform)
        row_from_cmyk(row, jpeg->output_width);
    else if (jpeg->out_color_space != PIXEL_SPACE)
        decoder_convert_row(reader->decoder, row, jpeg->output_width);
}

/* Rows that keep their direction are decoded in place. */
static bool read_rows(JpegReader *reader)
{
    struct jpeg_decompress_struct *const jpeg = &reader->jpeg;
    Decoder *const decoder = reader->decoder;
    const Orientation orientation = decoder->orientation;
    const bool in_place = !orientation.transpose && !orientation.mirror_x && !orientation.mirror_y;
    reader->row = memory_alloc(decoder->task, jpeg->output_width, sizeof(Pixel));
    for (int y = 0; reader->row && jpeg->output_scanline < jpeg->output_height; y++) {
        Pixel *const row = in_place ? surface_at(&decoder->image, 0, y) : reader->row;
        jpeg_read_scanlines(jpeg, &(JSAMPROW){(JSAMPROW)row}, 1);
        convert_row(reader, row);
        if (!in_place)
            decoder_place_row(decoder, orientation, y, row);
        decoder->has_pixels = true;
    }
    return reader->row && !reader->truncated;
}

static void read_profile(Decoder *decoder, struct jpeg_decompress_struct *jpeg)
{
    JOCTET *icc = NULL;
    unsigned length = 0;
    jpeg_read_icc_profile(jpeg, &icc, &length);
    const ColorModel model = jpeg->out_color_space == JCS_CMYK        ? MODEL_CMYK
                             : jpeg->out_color_space == JCS_GRAYSCALE ? MODEL_GREY
                                                                      : MODEL_RGB;
    decoder_use_profile(decoder, (ColorProfile){.icc = {(const char *)icc, length}}, model);
    free(icc);
}

/* A sequential file is started, which checks its tables and decodes nothing. */
static bool defer(JpegReader *reader)
{
    struct jpeg_decompress_struct *const jpeg = &reader->jpeg;
    Decoder *const decoder = reader->decoder;
    const int sides[] = {(int)jpeg->image_width, (int)jpeg->image_height};
    const bool transpose = decoder->orientation.transpose;
    decoder->image.box = (Box){0, 0, sides[transpose], sides[!transpose]};
    read_profile(decoder, jpeg);
    if (!jpeg_has_multiple_scans(jpeg))
        jpeg_start_decompress(jpeg);
    decoder->deferred = deferred_image_create(decoder);
    return decoder->has_pixels = decoder->deferred != NULL;
}

static boolean await_scans(j_decompress_ptr jpeg)
{
    JpegReader *const reader = jpeg->client_data;
    JpegPipeline *const pipeline = reader->pipeline;
    while (!pipeline->has_ended && pipeline->scans.length < pipeline->given + MIN_AWAITED_BYTES &&
           task_poll(reader->decoder->task))
        decoder_pause();
    const size_t length = pipeline->scans.length;
    if (length == pipeline->given)
        longjmp(reader->error_jump, 1);
    jpeg->src->next_input_byte = pipeline->scans.bytes + pipeline->given;
    jpeg->src->bytes_in_buffer = length - pipeline->given;
    pipeline->given = length;
    return TRUE;
}

/* Smoothing would guess at the coefficients that were stripped. */
static void set_scale(JpegReader *reader)
{
    struct jpeg_decompress_struct *const jpeg = &reader->jpeg;
    jpeg->scale_num = 1;
    jpeg->scale_denom = (unsigned)reader->block;
    jpeg->do_block_smoothing = reader->block < DCTSIZE;
    if (reader->pipeline) {
        jpeg->src->bytes_in_buffer = 0;
        jpeg->src->fill_input_buffer = await_scans;
    }
}

static void read_header(JpegReader *reader)
{
    struct jpeg_decompress_struct *const jpeg = &reader->jpeg;
    const Decoder *const decoder = reader->decoder;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg->mem->max_memory_to_use = (long)MIN(decoder->memory_limit, LONG_MAX);
    jpeg_mem_src(jpeg, (const uint8_t *)decoder->bytes.data, decoder->bytes.length);
    jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
    jpeg_save_markers(jpeg, ICC_MARKER, 0xffff);
    jpeg_read_header(jpeg, TRUE);
}

static bool read_image(JpegReader *reader)
{
    struct jpeg_decompress_struct *const jpeg = &reader->jpeg;
    Decoder *const decoder = reader->decoder;
    const uint32_t width = jpeg->image_width, height = jpeg->image_height;
    decoder->orientation = read_orientation(jpeg->marker_list);
    if (reader->block > 0)
        set_scale(reader);
    else if (decoder_should_defer(decoder, (uint64_t)width * height) && jpeg_scans_are_whole(jpeg))
        return defer(reader);
    else if (!decoder_allocate_oriented(decoder, width, height, decoder->orientation))
        return false;
    read_profile(decoder, jpeg);
    if (jpeg->out_color_space != JCS_CMYK)
        jpeg->out_color_space = decoder->transform ? JCS_EXT_RGBA : PIXEL_SPACE;
    jpeg_start_decompress(jpeg);
    return read_rows(reader);
}

static bool strip_scans(JpegReader *reader)
{
    return jpeg_scans_strip(reader->decoder->task, &reader->jpeg, &reader->pipeline->scans);
}

static NOINLINE bool try_to_read(JpegReader *reader, bool (*read)(JpegReader *reader))
{
    if (setjmp(reader->error_jump))
        return false;
    read_header(reader);
    return read(reader);
}

/* Reads the header, and then calls `read`. */
static bool run_reader(JpegReader reader, bool (*read)(JpegReader *reader))
{
    reader.progress.progress_monitor = on_progress;
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.jpeg.client_data = &reader;
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    const bool complete = try_to_read(&reader, read);
    jpeg_destroy_decompress(&reader.jpeg);
    memory_free(reader.decoder->task, reader.row);
    return complete;
}

static void run_stage(void *context, size_t stage, unsigned worker)
{
    (void)worker;
    JpegPipeline *const pipeline = context;
    const JpegReader reader = {
        .decoder = pipeline->decoder, .block = DCTSIZE, .pipeline = pipeline};
    if (stage == 0) {
        pipeline->is_stripped = run_reader(reader, strip_scans);
        pipeline->has_ended = true;
    } else {
        pipeline->is_read = run_reader(reader, read_image);
    }
}

/* Stripping a file that has few AC coefficients can make it a little longer. */
static bool decode_stripped(Decoder *decoder)
{
    const size_t capacity = decoder->bytes.length + decoder->bytes.length / 4;
    JpegPipeline pipeline = {.decoder = decoder, .scans.capacity = capacity};
    pipeline.scans.bytes = memory_alloc(decoder->task, capacity, 1);
    workers_run(decoder->task, decoder->threads, 2, run_stage, &pipeline);
    memory_free(decoder->task, pipeline.scans.bytes);
    return pipeline.is_stripped && pipeline.is_read;
}

/* A file that cannot be stripped is decoded again, as it is. */
bool decode_jpeg_scaled(Decoder *decoder, int block)
{
    if (block == DCTSIZE && decoder->task->shortcuts && decode_stripped(decoder))
        return true;
    color_transform_destroy(decoder->task, decoder->transform);
    decoder->transform = NULL;
    surface_fill(&decoder->image, 0);
    return run_reader((JpegReader){.decoder = decoder, .block = block}, read_image);
}

bool decode_jpeg(Decoder *decoder)
{
    return run_reader((JpegReader){.decoder = decoder}, read_image);
}
