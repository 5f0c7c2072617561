#include <math.h>
#include <png.h>

#include "codec/decoder.h"

#define DISPLAY_GAMMA 2.2
#define MAX_PNG_SIDE 0x7fffffff

enum { SIGNATURE_BYTES = 8, CHUNK_OVERHEAD = 12, CICP_BYTES = 4 };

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

/* As in browsers, a gamma near 1 / 2.2 is treated as sRGB. */
static void correct_gamma(png_structp png, png_infop info)
{
    double gamma;
    if (png_get_gAMA(png, info, &gamma) && fabs(gamma * DISPLAY_GAMMA - 1) > 0.05)
        png_set_gamma(png, DISPLAY_GAMMA, gamma);
}

/* Returns the data of the cICP chunk, which older versions of libpng do not know, or NULL. */
static const uint8_t *find_code_points(Slice file)
{
    for (uint64_t at = SIGNATURE_BYTES; at + CHUNK_OVERHEAD + CICP_BYTES <= file.length;) {
        const uint8_t *const chunk = (const uint8_t *)file.data + at;
        if (memcmp(chunk, "\0\0\0\4cICP", 8) == 0)
            return chunk + 8;
        if (memcmp(chunk + 4, "IDAT", 4) == 0)
            break;
        at += CHUNK_OVERHEAD + (uint64_t)png_get_uint_32(chunk);
    }
    return NULL;
}

/* The chunks take precedence in the order cICP, iCCP, sRGB, and then cHRM with gAMA. */
static void read_profile(Decoder *decoder, Slice file, png_structp png, png_infop info)
{
    const uint8_t *const code_points = find_code_points(file);
    ColorProfile profile = {0};
    Primaries p;
    png_charp name;
    png_bytep icc;
    png_uint_32 length;
    int compression;
    if (code_points) {
        profile =
            color_profile_from_cicp(decoder->task, decoder->where, code_points[0], code_points[1]);
    } else if (png_get_iCCP(png, info, &name, &compression, &icc, &length)) {
        profile.icc = (Slice){(const char *)icc, length};
    } else if (!decoder->forced_profile && !png_get_valid(png, info, PNG_INFO_sRGB) &&
               png_get_valid(png, info, PNG_INFO_gAMA)) {
        correct_gamma(png, info);
        if (png_get_cHRM(png, info, &p.white.x, &p.white.y, &p.red.x, &p.red.y, &p.green.x,
                         &p.green.y, &p.blue.x, &p.blue.y))
            profile.primaries = &p;
    }
    decoder_use_profile(decoder, profile,
                        png_get_color_type(png, info) & PNG_COLOR_MASK_COLOR ? MODEL_RGB
                                                                             : MODEL_GREY);
}

/* Compressed text is not used here, and can be a decompression bomb. */
static void skip_other_chunks(png_structp png)
{
    static const png_byte wanted[] = "gAMA\0sRGB\0cHRM\0iCCP";
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, wanted, sizeof wanted / 5);
    png_set_chunk_malloc_max(png, MAX_PROFILE_BYTES);
}

static bool read_image(Decoder *decoder, png_structp png, png_infop info)
{
    const Slice file = decoder->bytes;
    png_set_read_fn(png, decoder, read_bytes);
    png_set_user_limits(png, MAX_PNG_SIDE, MAX_PNG_SIDE);
#ifdef PNG_IGNORE_ADLER32
    /* Each chunk's CRC has already covered the same data. */
    png_set_option(png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
#endif
    skip_other_chunks(png);
    png_read_info(png, info);
    if (!decoder_allocate(decoder, png_get_image_width(png, info), png_get_image_height(png, info)))
        return false;
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
    read_profile(decoder, file, png, info);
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
    decoder_convert_image(decoder);
    return complete;
}
