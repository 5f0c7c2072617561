/* WebP through libwebp. A movie's container is written here, because the library's animation
 * encoder holds the whole file in memory and uses one thread. Each frame is encoded as a still
 * file, whose image chunks become the body of an ANMF chunk. */
#include <webp/encode.h>

#include "codec/convert.h"
#include "codec/frame_delta.h"

/* About what the picture and the library's working memory take together. */
#define BYTES_PER_PIXEL 24

enum {
    RIFF_HEADER = 12,
    CHUNK_HEADER = 8,
    VP8X_LENGTH = 10,
    ANIM_LENGTH = 6,
    FRAME_HEADER = 16,
    MOVIE_HEADER = RIFF_HEADER + 2 * CHUNK_HEADER + VP8X_LENGTH + ANIM_LENGTH,
    VP8X_ANIMATION = 0x02,
    VP8X_ALPHA = 0x10,
    ANMF_NO_BLEND = 0x02,
};

static int on_progress(int percent, const WebPPicture *picture)
{
    (void)percent;
    return task_poll(picture->user_data);
}

static bool configure(WebPConfig *config, const spanvg_image_output *output)
{
    const bool small = output->compression == SPANVG_COMPRESSION_SMALL;
    if (!WebPConfigInit(config))
        return false;
    /* Otherwise transparent pixels would get whatever colour compresses best. */
    config->exact = !output->quality;
    if (!output->quality)
        return WebPConfigLosslessPreset(config, small ? 7 : 1);
    config->quality = (float)output->quality;
    config->method = small ? 6 : 3;
    /* The chroma is always halved, and this keeps coloured edges from bleeding. */
    config->use_sharp_yuv = true;
    return true;
}

/* The library takes native words of ARGB, not premultiplied. */
static void unpremultiply(const Surface *pixels)
{
    const size_t width = (size_t)box_width(pixels->box);
    for (int y = pixels->box.y0; y < pixels->box.y1; y++) {
        Pixel *const row = surface_at(pixels, pixels->box.x0, y);
        const uint8_t *rgba = (const uint8_t *)row;
        row_to_rgba((uint8_t *)row, row, width);
        for (size_t x = 0; x < width; x++, rgba += sizeof(Pixel))
            row[x] = (Pixel)rgba[3] << 24 | (Pixel)rgba[0] << 16 | (Pixel)rgba[1] << 8 | rgba[2];
    }
}

/* Encodes the pixels, which it overwrites, as a still file. */
static bool compress(const Encoder *encoder, const Surface *pixels, WebPWriterFunction write,
                     void *user)
{
    WebPConfig config;
    WebPPicture picture;
    if (!configure(&config, &encoder->output) || !WebPPictureInit(&picture))
        return task_fail(encoder->task, SPANVG_ERROR_IO, NOWHERE, "libwebp is of another version");
    unpremultiply(pixels);
    picture.use_argb = true;
    picture.width = box_width(pixels->box);
    picture.height = box_height(pixels->box);
    picture.argb = pixels->pixels;
    picture.argb_stride = (int)pixels->stride;
    picture.writer = write;
    picture.custom_ptr = user;
    picture.progress_hook = on_progress;
    picture.user_data = encoder->task;
    const bool encoded = WebPEncode(&config, &picture);
    const WebPEncodingError error = picture.error_code;
    WebPPictureFree(&picture);
    if (error == VP8_ENC_ERROR_OUT_OF_MEMORY || error == VP8_ENC_ERROR_BITSTREAM_OUT_OF_MEMORY)
        task_out_of_memory(encoder->task);
    else if (error == VP8_ENC_ERROR_PARTITION0_OVERFLOW ||
             error == VP8_ENC_ERROR_PARTITION_OVERFLOW)
        task_exceed(encoder->task, SPANVG_LIMIT_FIXED, NOWHERE,
                    "the picture passes the limit on detail of lossy WebP");
    else if (!encoded)
        task_fail(encoder->task, SPANVG_ERROR_IO, NOWHERE, "could not compress the picture");
    return !task_failed(encoder->task);
}

static int write_to_file(const uint8_t *bytes, size_t length, const WebPPicture *picture)
{
    return encoder_write(picture->custom_ptr, bytes, length);
}

bool encode_webp(Encoder *encoder)
{
    Surface picture = {0};
    const bool written = encoder_check_memory(encoder, BYTES_PER_PIXEL) &&
                         encoder_draw_whole(encoder, &picture) &&
                         compress(encoder, &picture, write_to_file, encoder);
    surface_free(encoder->task, &picture);
    return written;
}

static bool begin_movie(Movie *movie)
{
    return encoder_check_memory(movie->encoder, BYTES_PER_PIXEL);
}

static uint8_t *put_chunk_header(uint8_t *to, const char type[4], size_t length)
{
    memcpy(to, type, 4);
    return put_little_endian(to + 4, (uint32_t)length, 4);
}

static uint8_t *put_size(uint8_t *to, Box box)
{
    to = put_little_endian(to, (uint32_t)box_width(box) - 1, 3);
    return put_little_endian(to, (uint32_t)box_height(box) - 1, 3);
}

static bool append_header(const Movie *movie, MovieFrame *header)
{
    const uint64_t length = MOVIE_HEADER + movie->stored_bytes;
    if (length >= UINT32_MAX)
        return task_exceed(header->task, SPANVG_LIMIT_FIXED, NOWHERE,
                           "the movie is too large for WebP, whose limit is 4 GiB");
    uint8_t bytes[MOVIE_HEADER];
    static const char form[4] = {'W', 'E', 'B', 'P'};
    memcpy(put_chunk_header(bytes, "RIFF", (size_t)length - CHUNK_HEADER), form, sizeof form);
    uint8_t *to = put_chunk_header(bytes + RIFF_HEADER, "VP8X", VP8X_LENGTH);
    to = put_little_endian(to, VP8X_ANIMATION | VP8X_ALPHA, 4);
    to = put_size(to, encoder_box(movie->encoder));
    to = put_chunk_header(to, "ANIM", ANIM_LENGTH);
    to = put_little_endian(to, 0, 4); /* a transparent background */
    put_little_endian(to, movie->loops ? 0 : 1, 2);
    return movie_frame_append(header, bytes, sizeof bytes);
}

/* The format stores half of a frame's position. */
static void plan_frame(MovieFrame *frame, const MovieFrame *next)
{
    (void)next;
    frame->box.x0 &= ~1;
    frame->box.y0 &= ~1;
}

static int write_to_frame(const uint8_t *bytes, size_t length, const WebPPicture *picture)
{
    return movie_frame_append(picture->custom_ptr, bytes, length);
}

/* Turns the still file that follows the room for the frame's header into an ANMF chunk. */
static void finish_frame(MovieFrame *frame, bool blends)
{
    uint8_t *const body = frame->bytes.items + CHUNK_HEADER + FRAME_HEADER;
    const bool extended = memcmp(body + RIFF_HEADER, "VP8X", 4) == 0;
    const size_t skipped = RIFF_HEADER + (extended ? CHUNK_HEADER + VP8X_LENGTH : 0);
    frame->bytes.count -= skipped;
    memmove(body, body + skipped, frame->bytes.count - CHUNK_HEADER - FRAME_HEADER);
    uint8_t *to = put_chunk_header(frame->bytes.items, "ANMF", frame->bytes.count - CHUNK_HEADER);
    to = put_little_endian(to, (uint32_t)frame->box.x0 / 2, 3);
    to = put_little_endian(to, (uint32_t)frame->box.y0 / 2, 3);
    to = put_little_endian(put_size(to, frame->box), frame->delay, 3);
    *to = blends ? 0 : ANMF_NO_BLEND;
}

static bool encode_frame(const Movie *movie, MovieFrame *frame, unsigned worker)
{
    (void)worker;
    static const uint8_t room[CHUNK_HEADER + FRAME_HEADER] = {0};
    Surface cut;
    bool blends;
    /* The lossy codec works on blocks, and a mask would leave specks of its errors behind. */
    if (!frame_cut_out(frame, movie->encoder->output.quality == 0, &cut, &blends))
        return false;
    const bool encoded = movie_frame_append(frame, room, sizeof room) &&
                         compress(movie->encoder, &cut, write_to_frame, frame);
    if (encoded)
        finish_frame(frame, blends);
    surface_free(frame->task, &cut);
    return encoded;
}

const MovieFormat webp_movie_format = {
    .ticks_per_second = 1000,
    .max_delay = (1 << 24) - 1,
    .shortest_delay = 0.011,
    .header_counts = true,
    .begin = begin_movie,
    .plan = plan_frame,
    .header = append_header,
    .encode = encode_frame,
};
