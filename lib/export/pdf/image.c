/* PDF holds a JPEG file as it is, and the compressed rows of a PNG file that has no alpha. Any
 * other image is compressed again, with its alpha as a second image. */
#include "export/pdf/image.h"

#include "codec/convert.h"
#include "export/image.h"
#include "export/image_header.h"
#include "export/pdf/content.h"

#define PNG_FILTER_UP 2
#define ICC_HEADER_BYTES 128
#define ICC_SPACE_OFFSET 16

static void put_image_entries(ByteStream *out, const Image *image, unsigned width, unsigned height,
                              unsigned depth)
{
    stream_print(out, "/Subtype/Image/Width %u/Height %u/BitsPerComponent %u%s", width, height,
                 depth, image->pixelated ? "" : "/Interpolate true");
}

static const char *device_space(unsigned components)
{
    return components == 1 ? "/DeviceGray" : components == 3 ? "/DeviceRGB" : "/DeviceCMYK";
}

/* Returns 0 if the profile is not for that many components. */
static unsigned write_profile(PdfFile *file, Slice profile, unsigned components)
{
    const char *const space = components == 1 ? "GRAY" : components == 3 ? "RGB " : "CMYK";
    if (profile.length < ICC_HEADER_BYTES || memcmp(profile.data + ICC_SPACE_OFFSET, space, 4) != 0)
        return 0;
    stream_print(&file->body, "/N %u/Alternate%s", components, device_space(components));
    return pdf_intern_stream(file, profile);
}

static bool write_jpeg(PdfExporter *pdf, const Image *image, unsigned id)
{
    ByteStream *const body = &pdf->file->body;
    JpegHeader header;
    if (!image->file || !jpeg_header_read(image->file->bytes, &header, &pdf->scratch) ||
        header.components == 2 || header.components > 4)
        return false;
    const unsigned profile =
        image->file->has_profile
            ? write_profile(pdf->file, stream_view(&pdf->scratch), header.components)
            : 0;
    put_image_entries(body, image, header.width, header.height, 8);
    if (profile)
        stream_print(body, "/ColorSpace[/ICCBased %u 0 R]", profile);
    else
        stream_print(body, "/ColorSpace%s", device_space(header.components));
    /* As browsers do, this takes CMYK to be inverted. */
    stream_print(body, "%s/Filter/DCTDecode",
                 header.components == 4 ? "/Decode[1 0 1 0 1 0 1 0]" : "");
    pdf_write_encoded_stream(pdf->file, id, image->file->bytes);
    return true;
}

/* `rows` is a zlib stream of rows that each start with a PNG filter type. */
static void write_rows(PdfFile *file, unsigned id, const Image *image, unsigned components,
                       unsigned depth, Slice rows)
{
    const unsigned width = (unsigned)box_width(image->surface.box);
    put_image_entries(&file->body, image, width, (unsigned)box_height(image->surface.box), depth);
    stream_print(&file->body,
                 "/Filter/FlateDecode/DecodeParms<</Predictor 15/Columns %u/Colors %u"
                 "/BitsPerComponent %u>>",
                 width, components, depth);
    pdf_write_encoded_stream(file, id, rows);
}

static bool write_png(PdfExporter *pdf, const Image *image, unsigned id)
{
    ByteStream *const body = &pdf->file->body;
    PngHeader header;
    stream_reset(&pdf->scratch);
    if (!image->file || image->file->has_profile ||
        !png_header_read(image->file->bytes, &header, &pdf->scratch) || header.is_interlaced ||
        header.has_transparency || header.depth > 8 || header.color_type > PNG_INDEXED)
        return false;
    const unsigned components = header.color_type == PNG_RGB ? 3 : 1;
    if (header.color_type == PNG_INDEXED) {
        const size_t colors = header.palette.length / 3;
        if (colors == 0 || colors > 256)
            return false;
        stream_print(body, "/ColorSpace[/Indexed/DeviceRGB %zu<", colors - 1);
        for (size_t i = 0; i < 3 * colors; i++)
            stream_print(body, "%02x", (uint8_t)header.palette.data[i]);
        stream_print(body, ">]");
    } else {
        stream_print(body, "/ColorSpace%s", device_space(components));
    }
    write_rows(pdf->file, id, image, components, header.depth, stream_view(&pdf->scratch));
    return true;
}

/* Some of an image's channels, with each row as its difference from the one above. */
typedef struct ImagePlane {
    size_t first_channel, channels; /* none if it is not needed */
    ByteStream rows;
} ImagePlane;

static void add_row(ImagePlane *plane, const uint8_t *rgba, const uint8_t *above, size_t width)
{
    const size_t length = 1 + width * plane->channels;
    if (!plane->channels || !ARRAY_RESERVE(plane->rows.task, &plane->rows.bytes, length))
        return;
    uint8_t *restrict out = (uint8_t *)plane->rows.bytes.items + plane->rows.bytes.count;
    plane->rows.bytes.count += length;
    *out++ = PNG_FILTER_UP;
    if (plane->channels == 1)
        for (size_t x = 0, i = plane->first_channel; x < width; x++, i += 4)
            out[x] = (uint8_t)(rgba[i] - above[i]);
    else
        for (size_t x = 0; x < width; x++)
            for (size_t k = 0; k < 3; k++)
                out[3 * x + k] = (uint8_t)(rgba[4 * x + k] - above[4 * x + k]);
}

static Pixel most_opaque_pixel(const Surface *surface)
{
    Pixel most = 0;
    for (int y = surface->box.y0; y < surface->box.y1; y++) {
        const Pixel *const row = surface_at(surface, surface->box.x0, y);
        for (int x = 0; x < box_width(surface->box); x++)
            most = MAX(most, row[x]);
    }
    return most;
}

/* Returns whether every pixel is `color` at some opacity, to within a level, as in a shadow.
 * Dividing those by their alpha would turn rounding errors into noise, which does not compress. */
static bool has_one_color(const Surface *surface, Pixel color)
{
    const int full = (int)(color >> 24);
    int error = 0;
    for (int y = surface->box.y0; y < surface->box.y1 && error <= full; y++) {
        const Pixel *const row = surface_at(surface, surface->box.x0, y);
        for (int x = 0; x < box_width(surface->box); x++)
            for (int shift = 0; shift < 24; shift += 8) {
                const int difference = (int)(row[x] >> shift & 0xff) * full -
                                       (int)(color >> shift & 0xff) * (int)(row[x] >> 24);
                error = MAX(error, MAX(difference, -difference));
            }
    }
    return error <= full;
}

static void read_flat_row(const Pixel *pixels, size_t width, Pixel color, uint8_t *rgba)
{
    uint8_t bytes[4];
    row_to_rgba(bytes, &color, 1);
    for (size_t x = 0; x < width; x++) {
        memcpy(rgba + 4 * x, bytes, 3);
        rgba[4 * x + 3] = (uint8_t)(pixels[x] >> 24);
    }
}

static void choose_planes(const Surface *surface, ColorMode mode, ImagePlane *colors,
                          ImagePlane *alphas)
{
    const Box box = surface->box;
    Pixel common = ~(Pixel)0, differences = 0;
    for (int y = box.y0; y < box.y1; y++) {
        const Pixel *const row = surface_at(surface, box.x0, y);
        for (int x = 0; x < box_width(box); x++) {
            common &= row[x];
            differences |= row[x] ^ row[x] >> 8;
        }
    }
    colors->channels = mode == COLORS_KEPT && differences & 0xffff ? 3 : 1;
    alphas->channels = common >> 24 != 0xff;
}

static void write_plane(PdfFile *file, unsigned id, const Image *image, const ImagePlane *plane)
{
    const Slice rows = stream_view(&plane->rows);
    stream_print(&file->body, "/ColorSpace%s", device_space((unsigned)plane->channels));
    write_rows(file, id, image, (unsigned)plane->channels, 8, pdf_deflate(file, rows));
}

static void write_pixels(PdfExporter *pdf, const Image *image, unsigned id)
{
    Task *const task = pdf->exporter.task;
    const Surface *const surface = &image->surface;
    const size_t width = (size_t)box_width(surface->box);
    if (!image_prepare_pixels(task, image))
        return;
    ImagePlane colors = {0, .rows.task = task}, alphas = {3, .rows.task = task};
    const ColorMode mode = pdf->exporter.current.colors;
    choose_planes(surface, mode, &colors, &alphas);
    const Pixel color = alphas.channels && mode == COLORS_KEPT ? most_opaque_pixel(surface) : 0;
    const bool is_flat = color && has_one_color(surface, color);
    uint8_t *const two_rows = memory_zeroed(task, 2 * width, 4);
    for (int i = 0; two_rows && i < box_height(surface->box) && task_poll(task); i++) {
        uint8_t *const row = two_rows + (i % 2 ? 4 * width : 0);
        const uint8_t *const above = two_rows + (i % 2 ? 0 : 4 * width);
        if (is_flat)
            read_flat_row(surface_at(surface, surface->box.x0, surface->box.y0 + i), width, color,
                          row);
        else
            image_read_row(surface, surface->box.y0 + i, mode, row);
        add_row(&colors, row, above, width);
        add_row(&alphas, row, above, width);
    }
    if (alphas.channels) {
        const unsigned mask = pdf_new_id(pdf->file);
        write_plane(pdf->file, mask, image, &alphas);
        stream_print(&pdf->file->body, "/SMask %u 0 R", mask);
        pdf->has_transparency = true;
    }
    write_plane(pdf->file, id, image, &colors);
    memory_free(task, two_rows);
    stream_free(&colors.rows);
    stream_free(&alphas.rows);
}

/* Returns the transform from PDF's image space, where the first stored row is at y = 1, to the unit
 * square of the image as it is displayed. */
static Matrix orient(Orientation orientation)
{
    const Matrix upright =
        orientation.transpose ? (Matrix){0, 1, -1, 0, 1, 0} : (Matrix){1, 0, 0, -1, 0, 1};
    const Matrix mirror = {
        orientation.mirror_x ? -1 : 1, 0, 0, orientation.mirror_y ? -1 : 1, orientation.mirror_x,
        orientation.mirror_y};
    return matrix_multiply(mirror, upright);
}

void pdf_draw_image(Exporter *exporter, const Image *image, const Matrix *transform, float opacity,
                    bool is_temporary)
{
    PdfExporter *const pdf = pdf_exporter(exporter);
    ImageId *const id = image_find_id(exporter, &pdf->seen_images, pdf->images, &pdf->file->arena,
                                      image, is_temporary);
    if (!id)
        return;
    if (!id->number) {
        const bool keeps_colors = exporter->current.colors == COLORS_KEPT;
        id->number = pdf_new_id(pdf->file);
        if (keeps_colors && write_jpeg(pdf, image, id->number))
            id->orientation = image->file->orientation;
        else if (!keeps_colors || !write_png(pdf, image, id->number))
            write_pixels(pdf, image, id->number);
        stream_reset(&pdf->scratch);
    }
    const Matrix placement = matrix_multiply(
        *transform, matrix_multiply(matrix_onto_rect(rect_from_box(image->surface.box)),
                                    orient(id->orientation)));
    content_set_opacity(pdf, opacity);
    content_draw_object(pdf, id->number, &placement);
}
