/* AVIF is decoded by a module, which is loaded when a file first needs it. */
#include <dlfcn.h>

#include "codec/avif_module.h"
#include "codec/decoder.h"
#include "codec/module.h"
#include "codec/module_paths.h"

/* libavif holds the planes and its codec's frames beside our two copies of the image. */
#define COPIES_HELD 4

typedef struct AvifReader {
    Decoder *decoder;
    Orientation orientation;
    Surface stored; /* as the file has it, in RGBA bytes */
} AvifReader;

static ColorProfile read_profile(const Decoder *decoder, const AvifHeader *header)
{
    if (header->icc_length > 0)
        return (ColorProfile){.icc = {(const char *)header->icc, header->icc_length}};
    return color_profile_from_cicp(decoder->task, decoder->where, header->primaries,
                                   header->transfer);
}

static uint8_t *begin(void *user, const AvifHeader *header)
{
    static const Orientation turns[] = {
        {false, false, false}, {true, false, true}, {false, true, true}, {true, true, false}};
    AvifReader *const reader = user;
    Decoder *const decoder = reader->decoder;
    reader->orientation = turns[header->quarter_turns];
    reader->orientation.mirror_x ^= header->mirror_x;
    reader->orientation.mirror_y ^= header->mirror_y;
    if (!decoder_allocate_oriented(decoder, header->width, header->height, reader->orientation) ||
        !surface_create(decoder->task, &reader->stored,
                        (Box){0, 0, (int)header->width, (int)header->height}))
        return NULL;
    decoder_use_profile(decoder, read_profile(decoder, header), MODEL_RGB);
    return task_poll(decoder->task) ? (uint8_t *)reader->stored.pixels : NULL;
}

static bool read_image(Decoder *decoder, const AvifModule *module)
{
    AvifReader reader = {.decoder = decoder};
    decoder->memory_limit /= COPIES_HELD;
    const size_t max_pixels = MIN(decoder->memory_limit / sizeof(Pixel), UINT32_MAX);
    decoder->has_pixels =
        module->decode((const uint8_t *)decoder->bytes.data, decoder->bytes.length,
                       (uint32_t)max_pixels, begin, &reader);
    for (int y = 0; decoder->has_pixels && y < reader.stored.box.y1 && task_poll(decoder->task);
         y++)
        decoder_place_row(decoder, reader.orientation, y, surface_at(&reader.stored, 0, y));
    surface_free(decoder->task, &reader.stored);
    decoder_convert_image(decoder);
    return decoder->has_pixels;
}

bool decode_avif(Decoder *decoder)
{
    void *const handle = module_open(AVIF_MODULE_FILE);
    const AvifModule *const module = handle ? dlsym(handle, AVIF_MODULE_SYMBOL_NAME) : NULL;
    if (!module)
        task_warn(decoder->task, decoder->where,
                  "an AVIF image is not drawn: %s or the libavif that it needs is not installed",
                  AVIF_MODULE_FILE);
    const bool is_sound = !module || read_image(decoder, module);
    if (handle)
        dlclose(handle);
    return is_sound;
}
