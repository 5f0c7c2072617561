/* JPEG through libjpeg-turbo. Rows are compressed as they are drawn, except that a small file is
 * progressive, for which the library keeps every coefficient until the end. */
#include <math.h>
#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

#include "codec/convert.h"
#include "codec/encoder.h"

#define DEFAULT_QUALITY 90

/* Halving the chroma smears thin coloured lines, so it is done only below this quality. */
#define FULL_CHROMA_QUALITY 80

#define COEFFICIENT_BYTES_PER_PIXEL 6

typedef struct JpegWriter {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    struct jpeg_destination_mgr destination;
    jmp_buf error_jump;
    const Encoder *encoder;
    const Surface *band;
    uint8_t buffer[32 << 10];
} JpegWriter;

static void on_error(j_common_ptr jpeg)
{
    JpegWriter *const writer = jpeg->client_data;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
        task_out_of_memory(writer->encoder->task);
    task_fail(writer->encoder->task, SPANVG_ERROR_IO, NOWHERE, "could not compress the picture");
    longjmp(writer->error_jump, 1);
}

static void on_message(j_common_ptr jpeg, int level)
{
    (void)jpeg, (void)level;
}

static void on_progress(j_common_ptr jpeg)
{
    JpegWriter *const writer = jpeg->client_data;
    if (!task_poll(writer->encoder->task))
        longjmp(writer->error_jump, 1);
}

static void reset_buffer(j_compress_ptr jpeg)
{
    JpegWriter *const writer = jpeg->client_data;
    writer->destination.next_output_byte = writer->buffer;
    writer->destination.free_in_buffer = sizeof writer->buffer;
}

static void flush_buffer(j_compress_ptr jpeg)
{
    JpegWriter *const writer = jpeg->client_data;
    if (!encoder_write(writer->encoder, writer->buffer,
                       sizeof writer->buffer - writer->destination.free_in_buffer))
        longjmp(writer->error_jump, 1);
    reset_buffer(jpeg);
}

/* The library does not bring `free_in_buffer` up to date before this call. */
static boolean flush_full_buffer(j_compress_ptr jpeg)
{
    jpeg->dest->free_in_buffer = 0;
    flush_buffer(jpeg);
    return TRUE;
}

static UINT16 density(double dpi)
{
    return (UINT16)CLAMP(round(dpi), 1, UINT16_MAX);
}

static void start(JpegWriter *writer)
{
    struct jpeg_compress_struct *const jpeg = &writer->jpeg;
    const spanvg_image_output *const output = &writer->encoder->output;
    const int quality = output->quality ? output->quality : DEFAULT_QUALITY;
    jpeg_create_compress(jpeg);
    jpeg->dest = &writer->destination;
    jpeg->progress = &writer->progress;
    jpeg->image_width = (JDIMENSION)output->width;
    jpeg->image_height = (JDIMENSION)output->height;
    jpeg->in_color_space = JCS_EXT_RGBX;
    jpeg->input_components = sizeof(Pixel);
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, quality, TRUE);
    if (quality >= FULL_CHROMA_QUALITY)
        jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1;
    if (output->compression == SPANVG_COMPRESSION_SMALL)
        jpeg_simple_progression(jpeg);
    if (output->dpi_x > 0 && output->dpi_y > 0) {
        jpeg->density_unit = 1; /* inches */
        jpeg->X_density = density(output->dpi_x);
        jpeg->Y_density = density(output->dpi_y);
    }
    jpeg_start_compress(jpeg, TRUE);
}

static void compress_band(JpegWriter *writer)
{
    const Surface *const band = writer->band;
    const size_t width = (size_t)box_width(band->box);
    for (int y = band->box.y0; y < band->box.y1; y++) {
        Pixel *const row = surface_at(band, band->box.x0, y);
        for (size_t x = 0; x < width; x++)
            row[x] = pixel_on_white(row[x]);
        JSAMPROW bytes = (JSAMPROW)row;
        row_to_rgba(bytes, row, width);
        jpeg_write_scanlines(&writer->jpeg, &bytes, 1);
    }
}

static void finish(JpegWriter *writer)
{
    jpeg_finish_compress(&writer->jpeg);
}

/* Each step sets the jump anew, because the steps run on different threads. */
static NOINLINE bool attempt(JpegWriter *writer, void (*step)(JpegWriter *))
{
    if (setjmp(writer->error_jump))
        return false;
    step(writer);
    return true;
}

static void add_band(void *context, const Surface *band, unsigned worker)
{
    (void)worker;
    JpegWriter *const writer = context;
    writer->band = band;
    attempt(writer, compress_band);
}

bool encode_jpeg(Encoder *encoder)
{
    if (encoder->output.compression == SPANVG_COMPRESSION_SMALL &&
        !encoder_check_memory(encoder, COEFFICIENT_BYTES_PER_PIXEL))
        return false;
    JpegWriter *const writer = memory_zeroed(encoder->task, 1, sizeof *writer);
    if (!writer)
        return false;
    writer->encoder = encoder;
    writer->jpeg.err = jpeg_std_error(&writer->errors);
    writer->jpeg.client_data = writer;
    writer->errors.error_exit = on_error;
    writer->errors.emit_message = on_message;
    writer->progress.progress_monitor = on_progress;
    writer->destination.init_destination = reset_buffer;
    writer->destination.empty_output_buffer = flush_full_buffer;
    writer->destination.term_destination = flush_buffer;
    const bool written = attempt(writer, start) &&
                         encoder_draw_in_order(encoder, add_band, writer) &&
                         attempt(writer, finish);
    jpeg_destroy_compress(&writer->jpeg);
    memory_free(encoder->task, writer);
    return written;
}
