/* Raw pixels, for a program such as ffmpeg that is told the size and the frame rate. */
#include "codec/convert.h"
#include "codec/movie.h"

static void write_band(void *context, const Surface *band, unsigned worker)
{
    (void)worker;
    /* The rows are packed together in place, so that one write takes them all. */
    const size_t width = (size_t)box_width(band->box);
    Pixel *end = band->pixels;
    for (int y = band->box.y0; y < band->box.y1; y++, end += width) {
        memmove(end, surface_at(band, band->box.x0, y), width * sizeof(Pixel));
        row_to_rgba((uint8_t *)end, end, width);
    }
    encoder_write(context, band->pixels, (size_t)(end - band->pixels) * sizeof(Pixel));
}

bool encode_rgba(Encoder *encoder)
{
    return encoder_draw_in_order(encoder, write_band, encoder);
}

static bool encode_frame(const Movie *movie, MovieFrame *frame, unsigned worker)
{
    (void)movie, (void)worker;
    const Box box = frame->picture.box;
    const size_t width = (size_t)box_width(box), row_bytes = width * sizeof(Pixel);
    if (!ARRAY_RESERVE(frame->task, &frame->bytes, row_bytes * (size_t)box_height(box)))
        return false;
    for (int y = box.y0; y < box.y1; y++, frame->bytes.count += row_bytes)
        row_to_rgba(frame->bytes.items + frame->bytes.count, surface_at(&frame->picture, box.x0, y),
                    width);
    return true;
}

const MovieFormat rgba_movie_format = {.encode = encode_frame};
