#include "render/buffer.h"

#include "codec/convert.h"

#define CHUNK_PIXELS 256

static ptrdiff_t pixel_bytes(spanvg_format format)
{
    return format == SPANVG_FORMAT_A8 ? 1 : 4;
}

bool buffer_is_valid(const spanvg_buffer *buffer)
{
    if (!buffer || !buffer->pixels || buffer->width <= 0 || buffer->height <= 0 ||
        buffer->width > BOX_LIMIT || buffer->height > BOX_LIMIT ||
        (unsigned)buffer->format > SPANVG_FORMAT_A8)
        return false;
    const ptrdiff_t row = buffer->width * pixel_bytes(buffer->format);
    return buffer->stride >= row || buffer->stride <= -row;
}

bool check_output_size(Task *task, int width, int height)
{
    if (width <= 0 || height <= 0)
        return task_fail(task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the output has no pixels");
    if ((size_t)MAX(width, height) > task->limits.output_side)
        return task_exceed(task, SPANVG_LIMIT_OUTPUT_SIDE, NOWHERE,
                           "%d x %d pixels is past the output limit of %zu a side", width, height,
                           task->limits.output_side);
    return true;
}

PlacedBuffer buffer_place(const spanvg_buffer *buffer, int left, int top)
{
    PlacedBuffer placed = {*buffer, .box = {left, top, left + buffer->width, top + buffer->height}};
    const bool aligned =
        ((uintptr_t)buffer->pixels | (uintptr_t)buffer->stride) % sizeof(Pixel) == 0;
    if (buffer->format == SPANVG_FORMAT_ARGB32 && aligned)
        placed.surface =
            (Surface){buffer->pixels, buffer->stride / (ptrdiff_t)sizeof(Pixel), placed.box};
    return placed;
}

static uint8_t *bytes_at(const PlacedBuffer *placed, int x, int y)
{
    const spanvg_buffer *const buffer = &placed->buffer;
    return (uint8_t *)buffer->pixels + (y - placed->box.y0) * buffer->stride +
           (x - placed->box.x0) * pixel_bytes(buffer->format);
}

void buffer_load(const PlacedBuffer *placed, const Surface *surface)
{
    const size_t width = (size_t)box_width(surface->box);
    for (int y = surface->box.y0; y < surface->box.y1; y++) {
        Pixel *const pixels = surface_at(surface, surface->box.x0, y);
        const uint8_t *const bytes = bytes_at(placed, surface->box.x0, y);
        switch (placed->buffer.format) {
        case SPANVG_FORMAT_RGBA: row_from_rgba(pixels, bytes, width); break;
        case SPANVG_FORMAT_A8: row_from_alpha(pixels, bytes, width); break;
        default: memcpy(pixels, bytes, width * sizeof *pixels);
        }
    }
}

static void store_changed_rgba(uint8_t *bytes, const Pixel *pixels, size_t count)
{
    Pixel before[CHUNK_PIXELS];
    uint32_t old[CHUNK_PIXELS], after[CHUNK_PIXELS];
    for (size_t start = 0; start < count; start += CHUNK_PIXELS) {
        const size_t part = MIN(count - start, CHUNK_PIXELS);
        memcpy(old, bytes + 4 * start, 4 * part);
        row_from_rgba(before, bytes + 4 * start, part);
        row_to_rgba((uint8_t *)after, pixels + start, part);
        for (size_t i = 0; i < part; i++)
            after[i] = before[i] == pixels[start + i] ? old[i] : after[i];
        memcpy(bytes + 4 * start, after, 4 * part);
    }
}

static void store_rows(const PlacedBuffer *placed, const Surface *surface, bool replace)
{
    const size_t width = (size_t)box_width(surface->box);
    for (int y = surface->box.y0; y < surface->box.y1; y++) {
        const Pixel *const pixels = surface_at(surface, surface->box.x0, y);
        uint8_t *const bytes = bytes_at(placed, surface->box.x0, y);
        switch (placed->buffer.format) {
        case SPANVG_FORMAT_RGBA:
            (replace ? row_to_rgba : store_changed_rgba)(bytes, pixels, width);
            break;
        case SPANVG_FORMAT_A8: row_to_alpha(bytes, pixels, width); break;
        default: memcpy(bytes, pixels, width * sizeof *pixels);
        }
    }
}

void buffer_store(const PlacedBuffer *placed, const Surface *surface)
{
    store_rows(placed, surface, false);
}

bool buffer_open(Task *task, const PlacedBuffer *placed, Box box, Surface *surface)
{
    if (placed->surface.pixels) {
        *surface = surface_view(&placed->surface, box);
        return true;
    }
    if (!surface_create(task, surface, box))
        return false;
    buffer_load(placed, surface);
    return true;
}

void buffer_close(Task *task, const PlacedBuffer *placed, Surface *surface, bool changed)
{
    if (placed->surface.pixels)
        return;
    if (changed)
        buffer_store(placed, surface);
    surface_free(task, surface);
}

typedef struct BandTransfer {
    const PlacedBuffer *placed;
    bool replace;
} BandTransfer;

static void load_band(void *context, const Surface *band)
{
    buffer_load(((const BandTransfer *)context)->placed, band);
}

static void store_band(void *context, const Surface *band, unsigned worker)
{
    (void)worker;
    const BandTransfer *const transfer = context;
    store_rows(transfer->placed, band, transfer->replace);
}

bool buffer_draw(Task *task, const PlacedBuffer *placed, Box box, const Node *node,
                 const RenderSettings *settings, const Color *background)
{
    BandTransfer transfer = {placed, background != NULL};
    Output output = {box_intersect(box, placed->box), .context = &transfer,
                     .background = background};
    if (placed->surface.pixels) {
        output.direct = &placed->surface;
    } else {
        output.load = load_band;
        output.store = store_band;
    }
    return render_node(task, node, settings, &output);
}
