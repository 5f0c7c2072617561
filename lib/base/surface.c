#include "base/surface.h"

bool surface_create(Task *task, Surface *surface, Box box)
{
    *surface = (Surface){0};
    if (box_is_empty(box))
        return true;
    Pixel *const pixels =
        memory_zeroed(task, (size_t)box_height(box), (size_t)box_width(box) * sizeof(Pixel));
    if (pixels)
        *surface = (Surface){pixels, box_width(box), box};
    return pixels != NULL;
}

void surface_free(Task *task, Surface *surface)
{
    memory_free(task, surface->pixels);
    *surface = (Surface){0};
}

void surface_fill(const Surface *surface, Pixel pixel)
{
    const Box box = surface->box;
    if (box_is_empty(box))
        return;
    const size_t width = (size_t)box_width(box);
    for (int y = box.y0; y < box.y1; y++) {
        Pixel *const row = surface_at(surface, box.x0, y);
        if (width <= MAX_PREFETCHED_PIXELS && y + ROWS_AHEAD < box.y1)
            surface_prefetch_row(surface, box, y + ROWS_AHEAD);
        if (pixel == (pixel & 0xff) * 0x01010101u)
            memset(row, (int)(pixel & 0xff), width * sizeof *row);
        else if (y > box.y0)
            memcpy(row, surface->pixels, width * sizeof *row);
        else
            for (size_t x = 0; x < width; x++)
                row[x] = pixel;
    }
}

void surface_copy(const Surface *to, const Surface *from)
{
    const Box box = box_intersect(to->box, from->box);
    if (box_is_empty(box))
        return;
    for (int y = box.y0; y < box.y1; y++)
        memcpy(surface_at(to, box.x0, y), surface_at(from, box.x0, y),
               (size_t)box_width(box) * sizeof(Pixel));
}

Pixel pixel_from_color(Color color)
{
    const Pixel alpha = unit_to_level(color.a, 255);
    const Pixel red = unit_to_level(color.r, (float)alpha);
    const Pixel green = unit_to_level(color.g, (float)alpha);
    const Pixel blue = unit_to_level(color.b, (float)alpha);
    return alpha << 24 | red << 16 | green << 8 | blue;
}
