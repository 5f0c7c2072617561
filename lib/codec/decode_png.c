#include <math.h>
#include <png.h>

#include "codec/decoder.h"

#define DISPLAY_GAMMA 2.2
#define MAX_PNG_SIDE 0x7fffffff

static void on_error(png_structp png, const char *message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message)
{
    (void)png, (void)message;
}

static void *allocate(png_structp png, png_alloc_size_t size)
{
    return memory_alloc(png_get_mem_ptr(png), 1, size);
}

static void release(png_structp png, void *block)
{
    memory_free(png_get_mem_ptr(png), block);
}

static void read_bytes(png_structp png, png_bytep to, size_t length)
{
    Decoder *const decoder = png_get_io_ptr(png);
    if (decoder_read(decoder, to, length) < length || !task_poll(decoder->task))
        png_longjmp(png, 1);
}

/* As in browsers, gAMA applies unless an sRGB chunk overrides it, and 1 / 2.2 is treated as
 * sRGB. */
static void correct_gamma(png_structp png, png_infop info)
{
    double gamma;
    if (!png_get_valid(png, info, PNG_INFO_sRGB) && png_get_gAMA(png, info, &gamma) &&
        fabs(gamma * DISPLAY_GAMMA - 1) > 0.05)
        png_set_gamma(png, DISPLAY_GAMMA, gamma);
}

/* Compressed text and profiles are not used here, and can be decompression bombs. */
static void skip_other_chunks(png_structp png)
{
    static const png_byte wanted[] = "gAMA\0sRGB";
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, wanted, 2);
}

static bool read_image(Decoder *decoder, png_structp png, png_infop info)
{
    png_set_read_fn(png, decoder, read_bytes);
    png_set_user_limits(png, MAX_PNG_SIDE, MAX_PNG_SIDE);
    skip_other_chunks(png);
    png_read_info(png, info);
    if (!decoder_allocate(decoder, png_get_image_width(png, info), png_get_image_height(png, info)))
        return false;
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
    correct_gamma(png, info);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < decoder->image.box.y1; y++) {
            png_read_row(png, (png_bytep)surface_at(&decoder->image, 0, y), NULL);
            decoder->has_pixels = true;
        }
    return true;
}

static NOINLINE bool try_to_read(Decoder *decoder, png_structp png, png_infop info)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return read_image(decoder, png, info);
}

bool decode_png(Decoder *decoder)
{
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning,
                                               decoder->task, allocate, release);
    png_infop info = png_create_info_struct(png);
    const bool complete = info && try_to_read(decoder, png, info);
    png_destroy_read_struct(&png, &info, NULL);
    decoder_premultiply(decoder);
    return complete;
}
