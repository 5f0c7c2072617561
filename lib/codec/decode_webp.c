#include <webp/decode.h>

#include "codec/decoder.h"

#define BYTES_BETWEEN_POLLS ((size_t)64 << 10)

enum { RIFF_HEADER = 12, CHUNK_HEADER = 8, FRAME_HEADER = 16 };

/* One still picture, and where it lies on the canvas. */
typedef struct WebpFrame {
    const uint8_t *bytes;
    size_t length;
    int x, y;
} WebpFrame;

/* Returns the data of the first chunk of that type, as far as the file goes. It may be empty. */
static Slice find_chunk(Slice file, const char *type)
{
    for (uint64_t at = RIFF_HEADER; at + CHUNK_HEADER <= file.length;) {
        const uint64_t size = little_endian(file, at + 4, 4);
        const Slice rest = slice_from(file, (size_t)at + CHUNK_HEADER);
        if (memcmp(file.data + at, type, 4) == 0)
            return (Slice){rest.data, (size_t)MIN(size, rest.length)};
        at += CHUNK_HEADER + size + size % 2;
    }
    return (Slice){file.data, 0};
}

/* Returns the image in the first ANMF chunk, which libwebp can read as if it were a file. */
static WebpFrame first_frame(Slice file)
{
    const Slice chunk = find_chunk(file, "ANMF");
    const Slice image = slice_from(chunk, MIN(chunk.length, FRAME_HEADER));
    return (WebpFrame){(const uint8_t *)image.data, image.length,
                       2 * (int)little_endian(chunk, 0, 3), 2 * (int)little_endian(chunk, 3, 3)};
}

static bool read_frame(Decoder *decoder, WebpFrame frame, Box box)
{
    const Surface view = surface_view(&decoder->image, box);
    const size_t count = (size_t)((box_height(box) - 1) * view.stride + box_width(box));
    WebPIDecoder *const webp = WebPINewRGB(MODE_RGBA, (uint8_t *)view.pixels, count * sizeof(Pixel),
                                           (int)view.stride * (int)sizeof(Pixel));
    VP8StatusCode status = webp ? VP8_STATUS_SUSPENDED : VP8_STATUS_OUT_OF_MEMORY;
    for (size_t supplied = 0;
         status == VP8_STATUS_SUSPENDED && supplied < frame.length && task_poll(decoder->task);) {
        supplied = MIN(supplied + BYTES_BETWEEN_POLLS, frame.length);
        status = WebPIUpdate(webp, frame.bytes, supplied);
    }
    if (status == VP8_STATUS_OUT_OF_MEMORY)
        task_out_of_memory(decoder->task);
    int rows = 0;
    decoder->has_pixels = WebPIDecGetRGB(webp, &rows, NULL, NULL, NULL) && rows > 0;
    WebPIDelete(webp);
    decoder_convert_image(decoder);
    return status == VP8_STATUS_OK;
}

bool decode_webp(Decoder *decoder)
{
    WebpFrame frame = {(const uint8_t *)decoder->bytes.data, decoder->bytes.length, 0, 0};
    WebPBitstreamFeatures canvas;
    if (WebPGetFeatures(frame.bytes, frame.length, &canvas) != VP8_STATUS_OK)
        return false;
    if (canvas.has_animation)
        frame = first_frame(decoder->bytes);
    int width, height;
    if (!WebPGetInfo(frame.bytes, frame.length, &width, &height) ||
        !decoder_allocate(decoder, (uint32_t)canvas.width, (uint32_t)canvas.height))
        return false;
    decoder_use_profile(decoder, (ColorProfile){.icc = find_chunk(decoder->bytes, "ICCP")},
                        MODEL_RGB);
    const Box box = {frame.x, frame.y, frame.x + width, frame.y + height};
    return box_contains(decoder->image.box, box) && read_frame(decoder, frame, box);
}
