#include "api/style.h"

#include "api/image.h"
#include "base/options.h"
#include "render/buffer.h"

static bool fail_invalid(Arena *arena)
{
    return task_fail(arena->task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid paint or stroke");
}

static bool read_gradient(Arena *arena, const spanvg_paint *paint, Gradient *gradient)
{
    if (!paint->stops || paint->stop_count == 0 ||
        !(paint->start_radius >= 0 && paint->end_radius >= 0))
        return fail_invalid(arena);
    spanvg_stop *const stops = ARENA_COPY(arena, paint->stops, paint->stop_count);
    for (size_t i = 0; stops && i < paint->stop_count; i++)
        stops[i].offset = CLAMP(stops[i].offset, i ? stops[i - 1].offset : 0, 1);
    *gradient = (Gradient){
        .kind = paint->kind == SPANVG_PAINT_LINEAR ? GRADIENT_LINEAR : GRADIENT_RADIAL,
        .spread = paint->spread,
        .start = paint->start,
        .end = paint->end,
        .start_radius = paint->start_radius,
        .end_radius = paint->end_radius,
        .stops = stops,
        .stop_count = paint->stop_count,
    };
    return stops != NULL;
}

static bool read_image(Arena *arena, const spanvg_paint *paint, Image *image)
{
    if (paint->shared_image) {
        *image = (Image){paint->shared_image->surface, .spread = paint->spread};
        return true;
    }
    if (!image_buffer_is_valid(paint->image))
        return fail_invalid(arena);
    const PlacedBuffer placed = buffer_place(paint->image, 0, 0);
    Pixel *const pixels = arena_alloc(arena, (size_t)box_area(placed.box), sizeof *pixels);
    *image = (Image){{pixels, placed.box.x1, placed.box}, .spread = paint->spread};
    if (pixels)
        buffer_load(&placed, &image->surface);
    return pixels != NULL;
}

bool paint_read(Arena *arena, const spanvg_paint *given, Paint *paint)
{
    *paint = OPAQUE_PAINT;
    if (!given)
        return true;
    spanvg_paint options;
    OPTIONS_READ(&options, given);
    if (options.kind == SPANVG_PAINT_COLOR) {
        paint->color = options.color;
        return true;
    }
    if ((unsigned)options.kind > SPANVG_PAINT_IMAGE ||
        (unsigned)options.spread > SPANVG_SPREAD_REPEAT)
        return fail_invalid(arena);
    PaintServer *const server = ARENA_NEW(arena, PaintServer);
    if (!server)
        return false;
    paint->server = server;
    server->transform = options.transform ? *options.transform : MATRIX_IDENTITY;
    server->kind = options.kind == SPANVG_PAINT_IMAGE ? SERVER_IMAGE : SERVER_GRADIENT;
    return server->kind == SERVER_IMAGE ? read_image(arena, &options, &server->image)
                                        : read_gradient(arena, &options, &server->gradient);
}

/* Returns the sum of the dashes, or NaN if they are invalid. */
static double dash_sum(const spanvg_stroke *stroke)
{
    double sum = 0;
    for (size_t i = 0; i < stroke->dash_count; i++)
        sum += stroke->dashes && stroke->dashes[i] >= 0 ? stroke->dashes[i] : NAN;
    return sum;
}

const Stroke *stroke_read(Arena *arena, const spanvg_stroke *given)
{
    spanvg_stroke options;
    OPTIONS_READ(&options, given);
    const double dashed = dash_sum(&options);
    Stroke stroke = {
        .width = options.width != 0 ? options.width : 1,
        .miter_limit = options.miter_limit != 0 ? options.miter_limit : 4,
        .cap = options.cap,
        .join = options.join,
        .dash_offset = options.dash_offset,
    };
    if (!(stroke.width > 0 && stroke.miter_limit >= 1 &&
          isfinite(stroke.width + stroke.miter_limit + 2 * dashed + stroke.dash_offset)) ||
        (unsigned)stroke.cap > SPANVG_CAP_SQUARE || (unsigned)stroke.join > SPANVG_JOIN_BEVEL) {
        fail_invalid(arena);
        return NULL;
    }
    if (dashed > 0) {
        stroke.dashes = ARENA_COPY(arena, options.dashes, options.dash_count);
        stroke.dash_count = options.dash_count;
    }
    return dashed > 0 && !stroke.dashes ? NULL : ARENA_COPY(arena, &stroke, 1);
}
