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

static uint32_t little_endian(const uint8_t *bytes, int size)
{
    uint32_t value = 0;
    while (size-- > 0)
        value = value << 8 | bytes[size];
    return value;
}

/* Returns the image in the first ANMF chunk, which libwebp can read as if it were a file. */
static WebpFrame first_frame(WebpFrame file)
{
    for (uint64_t at = RIFF_HEADER; at + CHUNK_HEADER + FRAME_HEADER <= file.length;) {
        const uint8_t *const chunk = file.bytes + at, *const data = chunk + CHUNK_HEADER;
        const uint64_t size = little_endian(chunk + 4, 4);
        if (memcmp(chunk, "ANMF", 4) == 0 && size > FRAME_HEADER)
            return (WebpFrame){data + FRAME_HEADER,
                               (size_t)MIN(size, file.length - at - CHUNK_HEADER) - FRAME_HEADER,
                               2 * (int)little_endian(data, 3),
                               2 * (int)little_endian(data + 3, 3)};
        at += CHUNK_HEADER + size + size % 2;
    }
    return (WebpFrame){file.bytes, 0, 0, 0};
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
    decoder_premultiply(decoder);
    return status == VP8_STATUS_OK;
}

bool decode_webp(Decoder *decoder)
{
    WebpFrame frame = {(const uint8_t *)decoder->bytes.data, decoder->bytes.length, 0, 0};
    WebPBitstreamFeatures canvas;
    if (WebPGetFeatures(frame.bytes, frame.length, &canvas) != VP8_STATUS_OK)
        return false;
    if (canvas.has_animation)
        frame = first_frame(frame);
    int width, height;
    if (!WebPGetInfo(frame.bytes, frame.length, &width, &height) ||
        !decoder_allocate(decoder, (uint32_t)canvas.width, (uint32_t)canvas.height))
        return false;
    const Box box = {frame.x, frame.y, frame.x + width, frame.y + height};
    return box_contains(decoder->image.box, box) && read_frame(decoder, frame, box);
}
