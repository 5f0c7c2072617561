#include <gif_lib.h>

#include "codec/decoder.h"

#define PALETTE_SIZE 256

/* The rows of one pass over a frame. */
typedef struct InterlacePass {
    int first, step;
} InterlacePass;

static int read_bytes(GifFileType *gif, GifByteType *to, int length)
{
    return (int)decoder_read(gif->UserData, to, (size_t)length);
}

static bool read_extension(GifFileType *gif, GraphicsControlBlock *control)
{
    int code;
    GifByteType *block;
    if (!DGifGetExtension(gif, &code, &block))
        return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE)
        DGifExtensionToGCB(block[0], block + 1, control);
    while (block)
        if (!DGifGetExtensionNext(gif, &block))
            return false;
    return true;
}

static bool find_first_frame(GifFileType *gif, Pixel palette[PALETTE_SIZE])
{
    GraphicsControlBlock control = {.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (DGifGetRecordType(gif, &type) && type == EXTENSION_RECORD_TYPE)
        if (!read_extension(gif, &control))
            return false;
    if (type != IMAGE_DESC_RECORD_TYPE || !DGifGetImageDesc(gif))
        return false;
    const ColorMapObject *const map = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;
    for (int i = 0; map && i < MIN(map->ColorCount, PALETTE_SIZE); i++) {
        const GifColorType color = map->Colors[i];
        if (i != control.TransparentColor)
            memcpy(&palette[i], (uint8_t[]){color.Red, color.Green, color.Blue, 255},
                   sizeof(Pixel));
    }
    return map && gif->Image.Width > 0;
}

static bool read_pass(Decoder *decoder, GifFileType *gif, const Pixel *palette, InterlacePass pass,
                      GifPixelType *indices)
{
    const GifImageDesc *const frame = &gif->Image;
    for (int y = pass.first; y < frame->Height; y += pass.step) {
        if (!task_poll(decoder->task) || !DGifGetLine(gif, indices, frame->Width))
            return false;
        Pixel *const row = surface_at(&decoder->image, frame->Left, frame->Top + y);
        for (int x = 0; x < frame->Width; x++)
            row[x] = palette[indices[x]];
        decoder->has_pixels = true;
    }
    return true;
}

static bool read_image(Decoder *decoder, GifFileType *gif)
{
    static const InterlacePass interlaced[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};
    const GifImageDesc *const frame = &gif->Image;
    Pixel palette[PALETTE_SIZE] = {0};
    /* As in browsers, the logical screen grows to hold a first frame that extends beyond it. */
    if (!find_first_frame(gif, palette) ||
        !decoder_allocate(decoder, (uint32_t)MAX(gif->SWidth, frame->Left + frame->Width),
                          (uint32_t)MAX(gif->SHeight, frame->Top + frame->Height)))
        return false;
    decoder_use_profile(decoder, (ColorProfile){0}, MODEL_RGB);
    decoder_convert_row(decoder, palette, PALETTE_SIZE);
    GifPixelType *const indices = memory_alloc(decoder->task, (size_t)frame->Width, 1);
    const size_t passes = frame->Interlace ? COUNT_OF(interlaced) : 1;
    bool complete = indices != NULL;
    for (size_t i = 0; complete && i < passes; i++)
        complete = read_pass(decoder, gif, palette,
                             frame->Interlace ? interlaced[i] : (InterlacePass){0, 1}, indices);
    memory_free(decoder->task, indices);
    return complete && decoder->has_pixels;
}

bool decode_gif(Decoder *decoder)
{
    int error = 0;
    GifFileType *const gif = DGifOpen(decoder, read_bytes, &error);
    const bool complete = gif && read_image(decoder, gif);
    if ((gif ? gif->Error : error) == D_GIF_ERR_NOT_ENOUGH_MEM)
        task_out_of_memory(decoder->task);
    if (gif)
        DGifCloseFile(gif, NULL);
    return complete;
}
