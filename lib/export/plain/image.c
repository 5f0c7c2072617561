/* A JPEG or PNG file is embedded as it is, unless a simple reader would show it differently because
 * of a colour profile or an orientation. Everything else becomes a new PNG file. Simple readers
 * also smooth every image, so a small one that is to show its pixels, as a heat map or a QR code
 * does, gets each of them repeated. */
#include "export/plain/image.h"

#include "codec/convert.h"
#include "codec/png_writer.h"
#include "export/bitmap.h"
#include "export/image.h"
#include "export/image_header.h"
#include "export/plain/markup.h"

#define MAX_ENLARGED_SIDE 2048

static void put_base64(ByteStream *out, Slice bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    if (!ARRAY_RESERVE(out->task, &out->bytes, (bytes.length + 2) / 3 * 4))
        return;
    for (size_t i = 0; i < bytes.length; i += 3) {
        const size_t count = MIN(bytes.length - i, 3);
        uint32_t bits = 0;
        for (size_t k = 0; k < count; k++)
            bits |= (uint32_t)(uint8_t)bytes.data[i + k] << (16 - 8 * k);
        for (size_t k = 0; k < 4; k++)
            out->bytes.items[out->bytes.count++] =
                (char)(k > count ? '=' : digits[bits >> (18 - 6 * k) & 63]);
    }
}

static bool append_bytes(void *stream, const void *bytes, size_t length)
{
    stream_put(stream, bytes, length);
    return true;
}

static void read_enlarged_row(const Surface *surface, int y, ColorMode mode, int repeats,
                              Pixel *row)
{
    const int width = box_width(surface->box);
    image_read_row(surface, surface->box.y0 + y / repeats, mode, (uint8_t *)row);
    row_from_rgba(row, (const uint8_t *)row, (size_t)width);
    for (int x = width * repeats - 1; repeats > 1 && x > 0; x--)
        row[x] = row[x / repeats];
}

static void encode_as_png(ByteStream *out, const Surface *surface, ColorMode mode, int repeats)
{
    Task *const task = out->task;
    const int width = box_width(surface->box) * repeats,
              height = box_height(surface->box) * repeats;
    if (repeats > 1 && !task_charge(task, WORK_EXPORTED_PIXEL, (size_t)width * (size_t)height))
        return;
    const spanvg_png_output output = {sizeof output, append_bytes, out,
                                      width,         height,       SPANVG_COMPRESSION_FAST};
    PngWriter *const writer = png_writer_create(task, &output, 1);
    const int rows = writer ? MIN(png_writer_band_height(writer), height) : 0;
    Surface band = {0};
    bool ok = writer && surface_create(task, &band, (Box){0, 0, width, rows});
    for (int top = 0; ok && top < height; top += rows) {
        band.box.y1 = MIN(rows, height - top);
        for (int y = 0; y < band.box.y1; y++)
            read_enlarged_row(surface, top + y, mode, repeats, surface_at(&band, 0, y));
        ok = png_writer_add(writer, &band, top, 0) && task_poll(task);
    }
    if (ok)
        png_writer_finish(writer);
    surface_free(task, &band);
    png_writer_destroy(writer);
}

/* Returns the media subtype of a file that can be embedded as it is, or else NULL. */
static const char *embeddable_type(const ImageFile *file)
{
    JpegHeader jpeg;
    PngHeader png;
    if (!file || file->has_profile || file->orientation.transpose || file->orientation.mirror_x ||
        file->orientation.mirror_y)
        return NULL;
    if (jpeg_header_read(file->bytes, &jpeg, NULL))
        return jpeg.components <= 3 ? "jpeg" : NULL;
    return png_header_read(file->bytes, &png, NULL) ? "png" : NULL;
}

static int count_repeats(const Exporter *exporter, const Image *image, const Matrix *transform)
{
    const int most =
        MAX_ENLARGED_SIDE / MAX(box_width(image->surface.box), box_height(image->surface.box));
    const double drawn_size = bitmap_usual_scale(exporter, transform);
    return image->pixelated && drawn_size >= 2 && most > 1 ? (int)fmin(ceil(drawn_size), most) : 1;
}

static unsigned define_image(PlainExporter *plain, const Image *image, int repeats)
{
    ByteStream *const out = &plain->leaves;
    const ColorMode mode = plain->exporter.current.colors;
    const char *const type =
        mode == COLORS_KEPT && repeats == 1 ? embeddable_type(image->file) : NULL;
    if (!type && image_prepare_pixels(out->task, image))
        encode_as_png(&plain->scratch, &image->surface, mode, repeats);
    stream_print(out, "<image id=\"d%u\" width=\"%u\" height=\"%u\"%s", ++plain->last_id,
                 (unsigned)box_width(image->surface.box), (unsigned)box_height(image->surface.box),
                 image->pixelated ? " image-rendering=\"optimizeSpeed\"" : "");
    stream_print(out, " xlink:href=\"data:image/%s;base64,", type ? type : "png");
    put_base64(out, type ? image->file->bytes : stream_view(&plain->scratch));
    stream_print(out, "\"/>\n");
    stream_reset(&plain->scratch);
    return plain->last_id;
}

void plain_draw_image(Exporter *exporter, const Image *image, const Matrix *transform,
                      float opacity, bool is_temporary)
{
    PlainExporter *const plain = plain_exporter(exporter);
    ImageId *const id = image_find_id(exporter, &plain->seen_images, &plain->images,
                                      &exporter->arena, image, is_temporary);
    if (!id)
        return;
    if (!id->number)
        id->number = define_image(plain, image, count_repeats(exporter, image, transform));
    const Matrix placement = matrix_multiply(
        *transform, matrix_translation(image->surface.box.x0, image->surface.box.y0));
    stream_print(plain->out, "<use xlink:href=\"#d%u\"", id->number);
    markup_put_transform(plain->out, "transform", &placement);
    markup_put_opacity(plain->out, "opacity", opacity);
    stream_print(plain->out, "/>\n");
}
