#include "codec/avif_module.h"

#include <avif/avif.h>

static AvifHeader read_header(const avifImage *image)
{
    const bool mirrors = image->transformFlags & AVIF_TRANSFORM_IMIR;
    /* The only member of `imir` has another name in each version of libavif. */
    const bool swaps_left_and_right = *(const uint8_t *)&image->imir == 1;
    return (AvifHeader){
        .width = image->width,
        .height = image->height,
        .quarter_turns = image->transformFlags & AVIF_TRANSFORM_IROT ? image->irot.angle % 4u : 0,
        .mirror_x = mirrors && swaps_left_and_right,
        .mirror_y = mirrors && !swaps_left_and_right,
        .icc = image->icc.data,
        .icc_length = image->icc.size,
        .primaries = image->colorPrimaries,
        .transfer = image->transferCharacteristics,
    };
}

static bool read_pixels(avifDecoder *decoder, uint32_t max_pixels, AvifBegin *begin, void *user)
{
    const AvifHeader header = read_header(decoder->image);
    uint8_t *const pixels = begin(user, &header);
    /* The AV1 stream has a size of its own, which need not be the header's. */
    if (max_pixels < decoder->imageSizeLimit)
        decoder->imageSizeLimit = max_pixels;
    if (!pixels || avifDecoderNextImage(decoder) != AVIF_RESULT_OK ||
        decoder->image->width != header.width || decoder->image->height != header.height)
        return false;
    avifRGBImage rgb;
    avifRGBImageSetDefaults(&rgb, decoder->image);
    rgb.depth = 8;
    rgb.format = AVIF_RGB_FORMAT_RGBA;
    rgb.pixels = pixels;
    rgb.rowBytes = 4 * header.width;
    return avifImageYUVToRGB(decoder->image, &rgb) == AVIF_RESULT_OK;
}

static bool decode(const uint8_t *bytes, size_t length, uint32_t max_pixels, AvifBegin *begin,
                   void *user)
{
    avifDecoder *const decoder = avifDecoderCreate();
    if (!decoder)
        return false;
    decoder->strictFlags = AVIF_STRICT_DISABLED; /* Early encoders left out required boxes. */
    decoder->ignoreExif = decoder->ignoreXMP = AVIF_TRUE;
    const bool decoded = avifDecoderSetIOMemory(decoder, bytes, length) == AVIF_RESULT_OK &&
                         avifDecoderParse(decoder) == AVIF_RESULT_OK &&
                         read_pixels(decoder, max_pixels, begin, user);
    avifDecoderDestroy(decoder);
    return decoded;
}

const AvifModule AVIF_MODULE_SYMBOL = {decode};
