/* Images that are converted once and drawn many times. */
#include "api/image.h"

#include "api/canvas.h"
#include "api/rect.h"

bool image_buffer_is_valid(const spanvg_buffer *buffer)
{
    return buffer_is_valid(buffer) &&
           box_area((Box){0, 0, buffer->width, buffer->height}) <= MAX_IMAGE_PIXELS;
}

spanvg_status spanvg_image_create(const spanvg_buffer *buffer, spanvg_image **image)
{
    if (image)
        *image = NULL;
    if (!image || !image_buffer_is_valid(buffer))
        return SPANVG_ERROR_ARGUMENT;
    const PlacedBuffer placed = buffer_place(buffer, 0, 0);
    spanvg_image *const created = memory_alloc(NULL, 1, sizeof *created);
    if (!created || !surface_create(NULL, &created->surface, placed.box)) {
        memory_free(NULL, created);
        return SPANVG_ERROR_MEMORY;
    }
    atomic_init(&created->references, 1);
    buffer_load(&placed, &created->surface);
    *image = created;
    return SPANVG_OK;
}

void spanvg_image_destroy(spanvg_image *image)
{
    if (!image || --image->references > 0)
        return;
    surface_free(NULL, &image->surface);
    memory_free(NULL, image);
}

/* The paint is a view of the pixels that `source` touches, with its edges padded. So neither
 * sampling nor reduction reads a neighbouring sprite, and the rest of an atlas costs nothing. */
static const Node *image_node(spanvg_canvas *canvas, const Surface *image, Rect source, Rect box)
{
    const Rect shown = rect_intersect(source, rect_from_box(image->box));
    if (!rect_has_area(shown))
        return NULL;
    const double sx = rect_width(box) / rect_width(source),
                 sy = rect_height(box) / rect_height(source);
    const Matrix place = {sx, 0, 0, sy, box.x0 - source.x0 * sx, box.y0 - source.y0 * sy};
    const Box pixels = rect_round_out(shown);
    PaintServer server = {SERVER_IMAGE,
                          matrix_multiply(place, matrix_translation(pixels.x0, pixels.y0)),
                          .image = {surface_view(image, pixels), .spread = SPANVG_SPREAD_PAD}};
    server.image.surface.box = box_translate(pixels, -pixels.x0, -pixels.y0);
    Paint paint = OPAQUE_PAINT;
    paint.server = ARENA_COPY(&canvas->arena, &server, 1);
    const Node *const node = scene_rect(&canvas->arena, matrix_apply_rect(&place, shown), paint);
    return scene_group(&canvas->arena, &node, 1, &canvas->transform, NULL);
}

spanvg_status spanvg_canvas_draw_image(spanvg_canvas *canvas, spanvg_image *image,
                                       const spanvg_rect *source, const spanvg_rect *box)
{
    if (!canvas || !image)
        return SPANVG_ERROR_ARGUMENT;
    Rect from = rect_from_box(image->surface.box);
    if (source && !rect_read(*source, &from))
        return SPANVG_ERROR_ARGUMENT;
    Rect to = {0, 0, rect_width(from), rect_height(from)};
    if (box && !rect_read(*box, &to))
        return SPANVG_ERROR_ARGUMENT;
    canvas_retain_image(canvas, image);
    return canvas_add_node(canvas, image_node(canvas, &image->surface, from, to));
}
