#include "render/zones.h"

#include "raster/edges.h"
#include "render/blocks.h"

#define ZONE_SIDE (1 << 18)
_Static_assert(ZONE_SIDE / 2 < FIXED_RANGE, "a zone must lie on the vertex grid");

/* The zones reach beyond every box. */
#define ZONES_REACH (3 * BOX_LIMIT + ZONE_SIDE / 2)

/* An output that takes bands is drawn across zones in slabs of about this many pixels. */
#define SLAB_PIXELS (4 << 20)

static const BlockGrid zones = {
    {-ZONES_REACH, -ZONES_REACH, ZONES_REACH, ZONES_REACH}, ZONE_SIDE, ZONE_SIDE};

static bool draw_each_zone(const RenderContext *context, ZoneFunction *draw, const Node *node,
                           const RenderSettings *settings, const Output *output)
{
    const Box range = blocks_meeting(&zones, output->box);
    Output part = *output;
    for (size_t i = 0; i < box_area(range); i++) {
        const Box zone = block_at(&zones, range, i);
        part.box = box_intersect(output->box, zone);
        if (!draw(context, node, settings, &part, zone.x0 + ZONE_SIDE / 2, zone.y0 + ZONE_SIDE / 2))
            return false;
    }
    return true;
}

/* Bands must have the output's full width, so they are put together on a surface. */
NOINLINE static bool draw_slab(const RenderContext *context, ZoneFunction *draw, const Node *node,
                               const RenderSettings *settings, const Output *output,
                               BlockGrid bands)
{
    Surface slab;
    if (!surface_create(context->task, &slab, bands.box))
        return false;
    if (output->load && !output->background)
        output->load(output->context, &slab);
    const Output direct = {bands.box, &slab, .background = output->background};
    draw_each_zone(context, draw, node, settings, &direct);
    const Box range = blocks_meeting(&bands, bands.box);
    for (size_t i = 0; i < box_area(range) && task_poll(context->task); i++) {
        const Surface band = surface_view(&slab, block_at(&bands, range, i));
        output->store(output->context, &band, 0);
    }
    surface_free(context->task, &slab);
    return !task_failed(context->task);
}

bool zones_draw(const RenderContext *context, ZoneFunction *draw, const Node *node,
                const RenderSettings *settings, const Output *output)
{
    const Box box = output->box;
    if (output->direct || box_area(blocks_meeting(&zones, box)) == 1)
        return draw_each_zone(context, draw, node, settings, output);
    const int width = box_width(box), band_rows = MAX(output->band_height, 1);
    const int slab_rows = MAX(SLAB_PIXELS / width / band_rows, 1) * band_rows;
    for (int y = box.y0; y < box.y1; y += slab_rows) {
        const BlockGrid bands = {{box.x0, y, box.x1, MIN(y + slab_rows, box.y1)}, width, band_rows};
        if (!draw_slab(context, draw, node, settings, output, bands))
            return false;
    }
    return true;
}
