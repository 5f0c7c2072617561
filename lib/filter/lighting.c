#include "filter/kernels.h"
#include "filter/operations.h"

typedef struct LitSurface {
    const Bitmap *heights;
    Lighting lighting;
    int dx, dy;
} LitSurface;

Box lighting_needs(const Operation *operation)
{
    const Point spacing = operation->primitive->lighting.spacing;
    return box_grow(operation->box, spacing_in_pixels(spacing.x, 3),
                    spacing_in_pixels(spacing.y, 3));
}

static void lighting_span(const void *context, PixelRun run, FloatSpan *span)
{
    const LitSurface *const lit = context;
    HeightSamples heights;
    heights.interior = box_grow(region_to_box(lit->lighting.surface), -lit->dx, -lit->dy);
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++) {
            const PixelRun moved = {run.x + (column - 1) * lit->dx, run.y + (row - 1) * lit->dy,
                                    run.count};
            bitmap_read_alpha(lit->heights, moved, heights.rows[row].of[column]);
        }
    (*KERNEL_SELECT(light_span))(span, &heights, &lit->lighting, run);
}

bool lighting_run(const Operation *operation, Bitmap *result)
{
    const Primitive *const primitive = operation->primitive;
    const Point spacing = primitive->lighting.spacing;
    LitSurface lit = {operation->inputs[0], primitive->lighting, spacing_in_pixels(spacing.x, 3),
                      spacing_in_pixels(spacing.y, 3)};
    lit.lighting.color = color_convert(lit.lighting.color, SPACE_SRGB, primitive->space);
    return operation_generate(operation, primitive->space, lighting_span, &lit, result);
}
