#include "codec/decoder.h"

#include "base/file_format.h"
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
#if !HAVE_AVIF
#define decode_avif NULL
#endif

#define PIXELS_PER_POLL 65536

typedef struct InputFormat {
    const char *name;
    bool (*decode)(Decoder *decoder);
} InputFormat;

static const InputFormat formats[] = {
    [FILE_PNG] = {"PNG", decode_png},    [FILE_JPEG] = {"JPEG", decode_jpeg},
    [FILE_GIF] = {"GIF", decode_gif},    [FILE_WEBP] = {"WebP", decode_webp},
    [FILE_BMP] = {"BMP", decode_bmp},    [FILE_ICO] = {"ICO", decode_ico},
    [FILE_AVIF] = {"AVIF", decode_avif},
};

const char *image_sniff(Slice bytes)
{
    return formats[file_format(bytes).kind].name;
}

bool decoder_allocate(Decoder *decoder, uint32_t width, uint32_t height)
{
    if (width == 0 || height == 0)
        return false;
    const uint64_t count = (uint64_t)width * height;
    if (MAX(width, height) > BOX_LIMIT || count > decoder->memory_limit / sizeof(Pixel))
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

bool decoder_allocate_oriented(Decoder *decoder, uint32_t width, uint32_t height,
                               Orientation orientation)
{
    const uint32_t sides[] = {width, height};
    decoder->orientation = orientation;
    return decoder_allocate(decoder, sides[orientation.transpose], sides[!orientation.transpose]);
}

void decoder_place_row(const Decoder *decoder, Orientation orientation, int index, const Pixel *row)
{
    const Surface *const image = &decoder->image;
    const ptrdiff_t step_x = orientation.mirror_x ? -1 : 1;
    const ptrdiff_t step_y = orientation.mirror_y ? -image->stride : image->stride;
    const ptrdiff_t along = orientation.transpose ? step_y : step_x;
    const ptrdiff_t across = orientation.transpose ? step_x : step_y;
    const int count = orientation.transpose ? image->box.y1 : image->box.x1;
    Pixel *const corner = surface_at(image, orientation.mirror_x ? image->box.x1 - 1 : 0,
                                     orientation.mirror_y ? image->box.y1 - 1 : 0);
    for (int i = 0; i < count; i++)
        corner[index * across + i * along] = row[i];
}

size_t decoder_read(Decoder *decoder, void *to, size_t length)
{
    length = MIN(length, decoder->bytes.length);
    memcpy(to, decoder->bytes.data, length);
    decoder->bytes = (Slice){decoder->bytes.data + length, decoder->bytes.length - length};
    return length;
}

void decoder_use_profile(Decoder *decoder, ColorProfile profile, ColorModel model)
{
    bool is_srgb;
    decoder->transform = color_transform_create(
        decoder->task, decoder->where, decoder->forced_profile ? decoder->forced_profile : &profile,
        model, box_area(decoder->image.box), &is_srgb);
}

void decoder_convert_row(const Decoder *decoder, Pixel *row, size_t count)
{
    if (decoder->transform)
        color_transform_apply(decoder->transform, (uint8_t *)row, count);
    row_from_rgba(row, (const uint8_t *)row, count);
}

void decoder_convert_image(const Decoder *decoder)
{
    const size_t count = decoder->has_pixels ? (size_t)box_area(decoder->image.box) : 0;
    for (size_t done = 0; done < count && task_poll(decoder->task); done += PIXELS_PER_POLL)
        decoder_convert_row(decoder, decoder->image.pixels + done,
                            MIN(count - done, PIXELS_PER_POLL));
}

static bool decode(Arena *arena, Slice bytes, Location where, const ColorProfile *profile,
                   bool may_defer, DecodedImage *image)
{
    Task *const task = arena->task;
    const FileFormat file = file_format(bytes);
    const InputFormat *const format = &formats[file.kind];
    if (!format->decode) {
        if (format->name)
            task_warn(task, where, "this build does not read %s images", format->name);
        else if (file.description)
            task_warn(task, where, "%s is not drawn: that format is not supported",
                      file.description);
        else
            task_warn(task, where, "an image is not drawn: its format is unknown");
        return false;
    }
    Decoder decoder = {task,
                       arena,
                       where,
                       bytes,
                       .memory_limit = task->limits.memory_bytes / IMAGES_PER_MEMORY_LIMIT,
                       .forced_profile = profile,
                       .may_defer = may_defer};
    const bool is_whole = format->decode(&decoder);
    if (!is_whole)
        task_warn(task, where, "%s is damaged%s", file.description,
                  decoder.has_pixels ? "; only part of it is drawn" : "");
    *image = (DecodedImage){
        decoder.image,
        {is_whole && !profile ? bytes : (Slice){0}, decoder.orientation, decoder.transform != NULL},
        decoder.deferred};
    color_transform_destroy(task, decoder.transform);
    return decoder.has_pixels && !task_failed(task);
}

bool image_decode_with_profile(Arena *arena, Slice bytes, Location where,
                               const ColorProfile *profile, DecodedImage *image)
{
    return decode(arena, bytes, where, profile, false, image);
}

bool image_decode_or_defer(Arena *arena, Slice bytes, Location where, DecodedImage *image)
{
    return decode(arena, bytes, where, NULL, true, image);
}

bool image_decode(Arena *arena, Slice bytes, Location where, Surface *image)
{
    DecodedImage decoded = {0};
    const bool is_usable = image_decode_with_profile(arena, bytes, where, NULL, &decoded);
    *image = decoded.surface;
    return is_usable;
}
