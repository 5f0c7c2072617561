/* A PDF patch has a bicubic shape but bilinear colours, so a patch with bicubic colours is cut into
 * smaller ones. A conic gradient is a fan of patches that each have one side shrunk to the centre:
 * their colour is then constant along every ray. */
#include "export/pdf/patches.h"

#include "paint/mesh_patch.h"

#define COLOR_TOLERANCE (1.0 / 255)
#define MAX_PIECES_A_SIDE 16
#define MAX_WEDGE_TURNS (1.0 / 16)

#define COORDINATE_BYTES 3
#define MAX_COORDINATE 0xffffff

typedef struct PatchStream {
    PdfExporter *pdf;
    Rect bounds; /* of all control points */
    ColorMode colors;
    bool alpha; /* it holds the alphas as greys */
} PatchStream;

static void put_coordinate(ByteStream *out, double value, double low, double high)
{
    const double fraction = (value - low) / (high - low);
    stream_put_big_endian(out, (uint64_t)(CLAMP(fraction, 0, 1) * MAX_COORDINATE + 0.5),
                          COORDINATE_BYTES);
}

static void put_patch(const PatchStream *stream, const MeshPatch *patch)
{
    /* PDF lists the control points in a spiral, as (u, v). Every third of the outer ones is a
     * corner. */
    static const uint8_t spiral[16][2] = {{0, 0}, {0, 1}, {0, 2}, {0, 3}, {1, 3}, {2, 3},
                                          {3, 3}, {3, 2}, {3, 1}, {3, 0}, {2, 0}, {1, 0},
                                          {1, 1}, {1, 2}, {2, 2}, {2, 1}};
    ByteStream *const out = &stream->pdf->scratch;
    if (!task_charge(out->task, WORK_EXPORTED_POINT, COUNT_OF(spiral)))
        return;
    stream_put_big_endian(out, 0, 1);
    for (size_t i = 0; i < COUNT_OF(spiral); i++) {
        const double *const of = patch->net[spiral[i][1]][spiral[i][0]].of;
        put_coordinate(out, of[X], stream->bounds.x0, stream->bounds.x1);
        put_coordinate(out, of[Y], stream->bounds.y0, stream->bounds.y1);
    }
    for (size_t i = 0; i < 12; i += 3) {
        const double *const of = patch->net[spiral[i][1]][spiral[i][0]].of;
        const Color color =
            export_color(stream->colors, (Color){(float)of[RED], (float)of[GREEN], (float)of[BLUE],
                                                 (float)of[ALPHA]});
        const uint8_t levels[] = {unit_to_level(color.r, 255), unit_to_level(color.g, 255),
                                  unit_to_level(color.b, 255), unit_to_level(color.a, 255)};
        stream_put(out, stream->alpha ? &levels[ALPHA] : levels, stream->alpha ? 1 : 3);
    }
}

static unsigned finish_shading(const PatchStream *stream)
{
    PdfExporter *const pdf = stream->pdf;
    const Rect bounds = stream->bounds;
    stream_print(&pdf->file->body,
                 "/ShadingType 7/ColorSpace/Device%s/BitsPerCoordinate %u/BitsPerComponent 8"
                 "/BitsPerFlag 8/Decode[%g %g %g %g %s]",
                 stream->alpha ? "Gray" : "RGB", 8u * COORDINATE_BYTES, bounds.x0, bounds.x1,
                 bounds.y0, bounds.y1, stream->alpha ? "0 1" : "0 1 0 1 0 1");
    const unsigned id = pdf_intern_stream(pdf->file, stream_view(&pdf->scratch));
    stream_reset(&pdf->scratch);
    return id;
}

/* Returns the cubic's blossom at three parameters, which for those of a piece's two ends gives the
 * piece's control values. */
static MeshControl blossom(const MeshControl *controls, size_t stride, const double t[3])
{
    MeshControl values[4] = {controls[0], controls[stride], controls[2 * stride],
                             controls[3 * stride]};
    for (int level = 0; level < 3; level++)
        for (int i = 0; i < 3 - level; i++)
            for (int k = 0; k < COMPONENT_COUNT; k++)
                values[i].of[k] += (values[i + 1].of[k] - values[i].of[k]) * t[level];
    return values[0];
}

/* Cuts each row of the net to the `index`th of `count` pieces, and transposes the result. */
static MeshPatch cut_and_transpose(const MeshPatch *patch, int index, int count)
{
    const double from = (double)index / count, to = (double)(index + 1) / count;
    const double parameters[] = {from, from, from, to, to, to};
    MeshPatch piece = {0};
    for (int row = 0; row < 4; row++)
        for (int i = 0; i < 4; i++)
            piece.net[i][row] = blossom(patch->net[row], 1, parameters + i);
    return piece;
}

/* Returns how far the patch's colours are from bilinear, at most. */
static double color_error(const MeshPatch *patch)
{
    const MeshControl(*const net)[4] = patch->net;
    double error = 0;
    for (int k = 0; k < CHANNEL_COUNT; k++)
        for (int i = 0; i < 4; i++)
            for (int j = 0; j < 2; j++) {
                const double across =
                    net[i][j].of[k] - 2 * net[i][j + 1].of[k] + net[i][j + 2].of[k];
                const double down = net[j][i].of[k] - 2 * net[j + 1][i].of[k] + net[j + 2][i].of[k];
                error = fmax(error, fabs(across) + fabs(down));
            }
    return 6 * error / 8;
}

static unsigned write_mesh(PatchStream stream, const MeshGradient *mesh)
{
    double error = 0;
    for (size_t i = 0; i < mesh->count; i++) {
        stream.bounds = rect_union(stream.bounds, mesh->patches[i].bounds);
        error = fmax(error, color_error(&mesh->patches[i]));
    }
    const double wanted =
        ceil(sqrt(fmin(error / COLOR_TOLERANCE, MAX_MESH_CELLS / (double)mesh->count)));
    const int count = (int)CLAMP(wanted, 1, MAX_PIECES_A_SIDE);
    for (size_t i = 0; i < mesh->count && !task_failed(stream.pdf->exporter.task); i++)
        for (int row = 0; row < count; row++)
            for (int column = 0; column < count; column++) {
                const MeshPatch strip = cut_and_transpose(&mesh->patches[i], column, count);
                const MeshPatch piece = cut_and_transpose(&strip, row, count);
                put_patch(&stream, &piece);
            }
    return finish_shading(&stream);
}

static bool is_opaque(const MeshGradient *mesh)
{
    for (size_t i = 0; i < mesh->count; i++)
        for (int corner = 0; corner < 4; corner++)
            if (mesh->patches[i].net[corner / 2 * 3][corner % 2 * 3].of[ALPHA] < 1)
                return false;
    return true;
}

bool patches_write_mesh(PdfExporter *pdf, const MeshGradient *mesh, unsigned *colors,
                        unsigned *alphas)
{
    Exporter *const exporter = &pdf->exporter;
    const uintptr_t key[] = {(uintptr_t)mesh, exporter->current.colors};
    const unsigned *ids = map_get(&pdf->meshes, MAP_KEY(key));
    if (!ids) {
        PatchStream stream = {pdf, RECT_NOTHING, exporter->current.colors, .alpha = false};
        unsigned written[2] = {write_mesh(stream, mesh), 0};
        stream.alpha = true;
        if (!is_opaque(mesh))
            written[1] = write_mesh(stream, mesh);
        ids = map_put(&pdf->meshes, &exporter->arena, MAP_KEY(key),
                      ARENA_COPY(&exporter->arena, written, COUNT_OF(written)));
    }
    *colors = ids ? ids[0] : 0;
    *alphas = ids ? ids[1] : 0;
    return ids != NULL;
}

/* Adds the wedge from `from` to `to` of the way between two stops. */
static void put_wedge(const PatchStream *stream, const spanvg_stop *pair, double from, double to)
{
    const double start = 2 * M_PI * pair[0].offset, sweep = 2 * M_PI * pair[1].offset - start;
    const double handle = 4.0 / 3 * tan(sweep * (to - from) / 4);
    MeshPatch patch = {0};
    for (int i = 0; i < 4; i++) {
        const double t = i < 2 ? from : to, along = i == 1 ? handle : i == 2 ? -handle : 0;
        const Point ray = {cos(start + sweep * t), sin(start + sweep * t)};
        const Color a = pair[0].color, b = pair[1].color;
        for (int row = 0; row < 4; row++)
            patch.net[row][i] =
                (MeshControl){{a.r + (b.r - a.r) * t, a.g + (b.g - a.g) * t, a.b + (b.b - a.b) * t,
                               a.a + (b.a - a.a) * t, (ray.x - along * ray.y) * row / 3,
                               (ray.y + along * ray.x) * row / 3}};
    }
    put_patch(stream, &patch);
}

unsigned patches_write_conic(PdfExporter *pdf, const PlainStops *stops, bool alpha)
{
    const PatchStream stream = {pdf, {-2, -2, 2, 2}, COLORS_KEPT, alpha};
    for (size_t i = 0; i + 1 < stops->count; i++) {
        const spanvg_stop *const pair = &stops->items[i];
        const int count = (int)ceil((pair[1].offset - pair[0].offset) / MAX_WEDGE_TURNS);
        for (int k = 0; k < count; k++)
            put_wedge(&stream, pair, (double)k / count, (double)(k + 1) / count);
    }
    return finish_shading(&stream);
}
