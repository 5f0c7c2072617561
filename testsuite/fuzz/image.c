/* The image codecs that are written here. Input that has no known signature describes a
 * picture to compress, which zlib then inflates. Anything else is decoded: BMP, ICO, and the chunks
 * and markers that hold profiles. A JPEG file is also stripped and decoded at an eighth. */
#include "base/file_format.h"
#include "codec/decoder.h"
#include "fuzz/fuzz.h"
#include "unit/codec/inflating.h"

#define MAX_PIXELS (1 << 16)

/* Each pair of bytes is a run of one colour, a ramp, or a copy from the row above. */
static void compress_picture(const uint8_t *data, size_t size)
{
    static Pixel pixels[MAX_PIXELS];
    const size_t width = (size_t)data[0] + 1;
    size_t count = 0;
    for (size_t i = 1; i + 1 < size && count + 256 < MAX_PIXELS; i += 2) {
        const uint32_t value = data[i], length = data[i + 1] % 16u, kind = data[i + 1] / 16u;
        for (uint32_t k = 0; k <= (kind & 1 ? length * 17 : length); k++, count++) {
            const uint32_t level = (value + (kind & 2 ? k : 0)) & 0xff;
            pixels[count] = kind >= 12 && count >= width ? pixels[count - width]
                            : kind & 4                   ? pixel_premultiply(200, 0, 255, level)
                                       : pixel_premultiply(level, value, level / 2, 255);
        }
    }
    const Surface band = {
        pixels, (ptrdiff_t)width, {0, 0, (int)width, (int)MIN(count / width, 128)}};
    require(box_is_empty(band.box) || compress_and_check(&band, size % 2).length > 0);
}

static void require_premultiplied(const Surface *image)
{
    for (size_t i = 0; i < box_area(image->box); i++)
        for (int shift = 0; shift < 24; shift += 8)
            require((image->pixels[i] >> shift & 0xff) <= image->pixels[i] >> 24);
}

/* Only large images are deferred, which would make every input slow. */
static void decode_an_eighth(Task *task, Slice bytes, Box whole)
{
    Decoder decoder = {.task = task, .bytes = bytes, .memory_limit = task->limits.memory_bytes};
    if (surface_create(task, &decoder.image, (Box){0, 0, (whole.x1 + 7) / 8, (whole.y1 + 7) / 8}))
        decode_jpeg_scaled(&decoder, 8);
    color_transform_destroy(task, decoder.transform);
    surface_free(task, &decoder.image);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Slice bytes = {(const char *)data, size};
    const FileFormat format = file_format(bytes);
    if (size > 0 && !format.description)
        compress_picture(data, size);
    const spanvg_limits limits = {sizeof limits, .memory_bytes = 4 << 20};
    Task task;
    task_init(&task, &(spanvg_monitor){sizeof(spanvg_monitor), fuzz_hear, .timeout = 0.5,
                                       .limits = &limits});
    Arena arena = {.task = &task};
    Surface image;
    if (image_decode(&arena, bytes, NOWHERE, &image)) {
        require_premultiplied(&image);
        if (format.kind == FILE_JPEG)
            decode_an_eighth(&task, bytes, image.box);
    }
    arena_free(&arena);
    require(task.memory_used == 0);
    return 0;
}
