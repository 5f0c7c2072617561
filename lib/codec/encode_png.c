/* PNG and APNG. Each frame of an APNG is a control chunk and one chunk of image data, so the
 * sequence numbers of a frame follow from its index and frames can be encoded in any order. */
#include "codec/frame_delta.h"
#include "codec/png_chunk.h"
#include "codec/png_writer.h"

enum { ACTL_LENGTH = 8, FCTL_LENGTH = 26, SEQUENCE_LENGTH = 4, BLEND_SOURCE = 0, BLEND_OVER = 1 };

static void add_band(void *writer, const Surface *band, unsigned worker)
{
    png_writer_add(writer, band, band->box.y0, worker);
}

static spanvg_point resolution(const Encoder *encoder)
{
    return (spanvg_point){encoder->output.dpi_x, encoder->output.dpi_y};
}

bool encode_png(Encoder *encoder)
{
    const spanvg_image_output *const output = &encoder->output;
    const spanvg_png_output png = {sizeof png,    output->write,  output->user,
                                   output->width, output->height, output->compression};
    PngWriter *const writer = png_writer_create(encoder->task, &png, encoder->threads);
    if (!writer)
        return false;
    png_writer_set_resolution(writer, resolution(encoder));
    const bool written = encoder->draw(encoder, png_writer_band_height(writer), add_band, writer) &&
                         png_writer_finish(writer);
    png_writer_destroy(writer);
    return written;
}

static bool append_header(const Movie *movie, MovieFrame *header)
{
    const Encoder *const encoder = movie->encoder;
    uint8_t bytes[PNG_MAX_HEADER + PNG_CHUNK_OVERHEAD + ACTL_LENGTH];
    uint8_t *const chunk =
        png_put_header(bytes, encoder->output.width, encoder->output.height, resolution(encoder));
    png_put_u32(png_put_u32(chunk + PNG_CHUNK_HEADER, movie->stored_count), movie->loops ? 0 : 1);
    return movie_frame_append(header, bytes,
                              (size_t)(png_finish_chunk(chunk, "acTL", ACTL_LENGTH) - bytes));
}

static bool append_control(const Movie *movie, MovieFrame *frame, bool blends)
{
    const Box box = frame->box;
    const uint32_t fields[] = {frame->index ? 2 * frame->index - 1 : 0,
                               (uint32_t)box_width(box),
                               (uint32_t)box_height(box),
                               (uint32_t)box.x0,
                               (uint32_t)box.y0,
                               frame->delay << 16 | movie->ticks_per_second};
    uint8_t chunk[PNG_CHUNK_OVERHEAD + FCTL_LENGTH], *field = chunk + PNG_CHUNK_HEADER;
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        field = png_put_u32(field, fields[i]);
    *field++ = 0; /* no disposal */
    *field = blends ? BLEND_OVER : BLEND_SOURCE;
    png_finish_chunk(chunk, "fcTL", FCTL_LENGTH);
    return movie_frame_append(frame, chunk, sizeof chunk);
}

/* Appends the zlib stream of the pixels, which it overwrites. */
static bool append_stream(const Movie *movie, MovieFrame *frame, const Surface *pixels)
{
    const Box box = pixels->box;
    const spanvg_png_output png = {sizeof png,      movie_frame_append,
                                   frame,           box_width(box),
                                   box_height(box), movie->encoder->output.compression};
    PngWriter *const writer = png_writer_create(frame->task, &png, 1);
    if (!writer)
        return false;
    png_writer_omit_framing(writer);
    const int rows = png_writer_band_height(writer);
    for (int y = box.y0; y < box.y1 && task_poll(frame->task); y += rows) {
        const Surface band = surface_view(pixels, (Box){box.x0, y, box.x1, MIN(y + rows, box.y1)});
        png_writer_add(writer, &band, y - box.y0, 0);
    }
    const bool written = png_writer_finish(writer);
    png_writer_destroy(writer);
    return written;
}

/* The first frame is the still image of the file, and so has no sequence number. */
static bool append_data(const Movie *movie, MovieFrame *frame, const Surface *pixels)
{
    const size_t start = frame->bytes.count;
    uint8_t framing[PNG_CHUNK_HEADER + SEQUENCE_LENGTH] = {0};
    png_put_u32(framing + PNG_CHUNK_HEADER, 2 * frame->index);
    if (!movie_frame_append(frame, framing, frame->index ? sizeof framing : PNG_CHUNK_HEADER) ||
        !append_stream(movie, frame, pixels) ||
        !movie_frame_append(frame, framing, PNG_CHUNK_OVERHEAD - PNG_CHUNK_HEADER))
        return false;
    const size_t length = frame->bytes.count - start - PNG_CHUNK_OVERHEAD;
    if (length > INT32_MAX)
        return task_exceed(frame->task, SPANVG_LIMIT_FIXED, NOWHERE,
                           "a frame passes the fixed limit of 2 GiB");
    png_finish_chunk(frame->bytes.items + start, frame->index ? "fdAT" : "IDAT", length);
    return true;
}

static bool encode_frame(const Movie *movie, MovieFrame *frame, unsigned worker)
{
    (void)worker;
    Surface cut;
    bool blends;
    if (!frame_cut_out(frame, true, &cut, &blends))
        return false;
    const bool encoded = append_control(movie, frame, blends) && append_data(movie, frame, &cut);
    surface_free(frame->task, &cut);
    return encoded;
}

const MovieFormat apng_movie_format = {
    .max_delay = UINT16_MAX,
    .shortest_delay = 0.011,
    .header_counts = true,
    .trailer = {"\0\0\0\0IEND\xae\x42\x60\x82", PNG_CHUNK_OVERHEAD},
    .header = append_header,
    .encode = encode_frame,
};
