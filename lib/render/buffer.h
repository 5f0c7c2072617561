/* Drawing on a caller's buffer, whose pixels may need converting to and from the renderer's
 * premultiplied format. */
#pragma once

#include "render/render.h"

/* Returns whether the buffer has pixels, a known format, and a size and stride that are in range.
 */
bool buffer_is_valid(const spanvg_buffer *buffer);

/* Fails the task and returns false unless the output's size is positive and within the limit. */
bool check_output_size(Task *task, int width, int height);

/* A buffer that covers `box` of the picture. */
typedef struct PlacedBuffer {
    spanvg_buffer buffer;
    Box box;
    Surface surface; /* Its `pixels` is NULL if the buffer needs converting. */
} PlacedBuffer;

/* Places the buffer's top left corner at the pixel (left, top) of the picture. */
PlacedBuffer buffer_place(const spanvg_buffer *buffer, int left, int top);

/* These copy pixels from the buffer to a surface that lies inside it, and back. Storing leaves
 * alone the RGBA pixels whose premultiplied value has not changed, since converting them back would
 * lose precision. */
void buffer_load(const PlacedBuffer *placed, const Surface *surface);
void buffer_store(const PlacedBuffer *placed, const Surface *surface);

/* Sets *surface to the buffer's own pixels if they need no conversion, and otherwise to a copy,
 * which buffer_close stores if `changed` and then frees. `box` lies inside the buffer and is not
 * empty. */
bool buffer_open(Task *task, const PlacedBuffer *placed, Box box, Surface *surface);
void buffer_close(Task *task, const PlacedBuffer *placed, Surface *surface, bool changed);

/* Draws the node on the part of the buffer that is in `box`. `background` may be NULL. */
bool buffer_draw(Task *task, const PlacedBuffer *placed, Box box, const Node *node,
                 const RenderSettings *settings, const Color *background);
