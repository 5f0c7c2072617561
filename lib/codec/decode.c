#include "codec/decoder.h"

#include "codec/convert.h"
#include "config.h"

#if !HAVE_JPEG
#define decode_jpeg NULL
#endif
#if !HAVE_GIF
#define decode_gif NULL
#endif
#if !HAVE_WEBP
#define decode_webp NULL
#endif

typedef struct ImageFormat {
    const char *name;
    const char *signature; /* '?' stands for any byte */
    bool (*decode)(Decoder *decoder);
} ImageFormat;

static const ImageFormat formats[] = {
    {"PNG", "\x89PNG\r\n\x1a\n", decode_png},
    {"JPEG", "\xff\xd8\xff", decode_jpeg},
    {"GIF", "GIF8?a", decode_gif},
    {"WebP", "RIFF????WEBP", decode_webp},
};

static bool has_signature(Slice bytes, const char *signature)
{
    for (size_t i = 0; signature[i]; i++)
        if (i == bytes.length || (signature[i] != '?' && signature[i] != bytes.data[i]))
            return false;
    return true;
}

static const ImageFormat *find_format(Slice bytes)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (has_signature(bytes, formats[i].signature))
            return &formats[i];
    return NULL;
}

const char *image_sniff(Slice bytes)
{
    const ImageFormat *const format = find_format(bytes);
    return format ? format->name : NULL;
}

size_t decoder_memory_limit(const Decoder *decoder)
{
    return decoder->task->limits.memory_bytes / IMAGES_PER_MEMORY_LIMIT;
}

bool decoder_allocate(Decoder *decoder, uint32_t width, uint32_t height)
{
    if (width == 0 || height == 0)
        return false;
    const uint64_t count = (uint64_t)width * height;
    if (MAX(width, height) > BOX_LIMIT || count > decoder_memory_limit(decoder) / sizeof(Pixel))
        return task_exceed(
            decoder->task, SPANVG_LIMIT_MEMORY_BYTES, decoder->where,
            "an image of %u x %u pixels is too large for the memory limit of %zu MiB", width,
            height, decoder->task->limits.memory_bytes >> 20);
    if (count > MAX_IMAGE_PIXELS)
        return task_exceed(decoder->task, SPANVG_LIMIT_FIXED, decoder->where,
                           "an image of %u x %u is past the fixed limit of %d pixels", width,
                           height, MAX_IMAGE_PIXELS);
    Pixel *const pixels = arena_zeroed(decoder->arena, (size_t)count, sizeof(Pixel));
    decoder->image = (Surface){pixels, (ptrdiff_t)width, {0, 0, (int)width, (int)height}};
    return pixels != NULL;
}

size_t decoder_read(Decoder *decoder, void *to, size_t length)
{
    length = MIN(length, decoder->bytes.length);
    memcpy(to, decoder->bytes.data, length);
    decoder->bytes = (Slice){decoder->bytes.data + length, decoder->bytes.length - length};
    return length;
}

void decoder_premultiply(const Decoder *decoder)
{
    const Surface *const image = &decoder->image;
    if (decoder->has_pixels && !task_failed(decoder->task))
        row_from_rgba(image->pixels, (const uint8_t *)image->pixels, (size_t)box_area(image->box));
}

bool image_decode(Arena *arena, Slice bytes, Location where, Surface *image)
{
    Task *const task = arena->task;
    const ImageFormat *const format = find_format(bytes);
    if (!format) {
        task_warn(task, where, "an image is not PNG, JPEG, GIF or WebP");
        return false;
    }
    if (!format->decode) {
        task_warn(task, where, "this build does not read %s images", format->name);
        return false;
    }
    Decoder decoder = {.task = task, .arena = arena, .where = where, .bytes = bytes};
    if (!format->decode(&decoder))
        task_warn(task, where, "a %s image is damaged%s", format->name,
                  decoder.has_pixels ? "; only part of it is drawn" : "");
    *image = decoder.image;
    return decoder.has_pixels && !task_failed(task);
}
