#include "export/image.h"

#include "codec/convert.h"
#include "codec/deferred_image.h"
#include "export/color.h"

bool image_prepare_pixels(Task *task, const Image *image)
{
    return !image->deferred || deferred_image_decode(task, image->deferred, 1, &(ScaledImage){0});
}

static uint64_t hash_pixels(const Surface *surface)
{
    const Box box = surface->box;
    uint64_t hashes[2] = {0};
    for (int y = box.y0; y < box.y1; y++) {
        hashes[1] =
            hash_bytes(surface_at(surface, box.x0, y), (size_t)box_width(box) * sizeof(Pixel));
        hashes[0] = hash_bytes(hashes, sizeof hashes);
    }
    return hashes[0];
}

ImageId *image_find_id(Exporter *exporter, Map *seen, Map *known, Arena *arena, const Image *image,
                       bool is_temporary)
{
    const Surface *const surface = &image->surface;
    const Slice file = image->file ? image->file->bytes : (Slice){0};
    uint64_t key[] = {(uintptr_t)surface->pixels, (uint64_t)box_width(surface->box),
                      (uint64_t)box_height(surface->box), exporter->current.colors,
                      image->pixelated};
    void **const slot = map_slot(seen, &exporter->arena, MAP_KEY(key));
    if (!slot || (*slot && !is_temporary))
        return slot ? *slot : NULL;
    if (!file.length && !image_prepare_pixels(exporter->task, image))
        return NULL;
    key[0] = file.length ? hash_bytes(file.data, file.length) : hash_pixels(surface);
    ImageId *id = map_get(known, MAP_KEY(key));
    if (!id)
        id = map_put(known, arena, MAP_KEY(key), ARENA_NEW(arena, ImageId));
    return *slot = id;
}

static void convert_colors(ColorMode mode, uint8_t *rgba, int width)
{
    for (int x = 0; x < width; x++, rgba += 4) {
        const Color color = {(float)rgba[0] / 255, (float)rgba[1] / 255, (float)rgba[2] / 255, 1};
        memset(rgba, unit_to_level(export_color(mode, color).r, 255), 3);
    }
}

/* Returns a pixel above, below or after this one that is not transparent, or 0. */
static Pixel painted_neighbour(const Surface *surface, int x, int y)
{
    const Pixel *const pixel = surface_at(surface, x, y);
    const Pixel after = x + 1 < surface->box.x1 ? pixel[1] : 0;
    const Pixel above = y > surface->box.y0 ? pixel[-surface->stride] : 0;
    const Pixel below = y + 1 < surface->box.y1 ? pixel[surface->stride] : 0;
    return after ? after : above ? above : below;
}

void image_read_row(const Surface *surface, int y, ColorMode mode, uint8_t *rgba)
{
    const int width = box_width(surface->box);
    row_to_rgba(rgba, surface_at(surface, surface->box.x0, y), (size_t)width);
    for (int x = 0; x < width; x++) {
        uint8_t *const bytes = rgba + 4 * (size_t)x;
        if (bytes[3])
            continue;
        const Pixel neighbour = painted_neighbour(surface, surface->box.x0 + x, y);
        if (neighbour)
            row_to_rgba(bytes, &neighbour, 1);
        else if (x > 0)
            memcpy(bytes, bytes - 4, 3);
        bytes[3] = 0;
    }
    if (mode != COLORS_KEPT)
        convert_colors(mode, rgba, width);
}
