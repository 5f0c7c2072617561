/* The caller's pixels, in any format, as the renderer's. */
#pragma once

#include "render/render.h"

bool buffer_is_valid(const spanvg_buffer *buffer);

/* Fails the task unless the output's size is positive and within the limit. */
bool check_output_size(Task *task, int width, int height);

/* A buffer that lies at `box` in the picture. */
typedef struct PlacedBuffer {
    spanvg_buffer buffer;
    Box box;
    Surface surface; /* `pixels` is NULL unless the buffer can be drawn on as it is */
} PlacedBuffer;

PlacedBuffer buffer_place(const spanvg_buffer *buffer, int left, int top);

/* Copy the pixels of a surface that lies inside the buffer. Storing leaves alone the RGBA pixels
 * whose premultiplied value has not changed, since converting them back would lose precision. */
void buffer_load(const PlacedBuffer *placed, const Surface *surface);
void buffer_store(const PlacedBuffer *placed, const Surface *surface);

/* Gives the buffer's own pixels where it can, and otherwise a copy, which closing stores if it has
 * changed. `box` lies inside the buffer and is not empty. */
bool buffer_open(Task *task, const PlacedBuffer *placed, Box box, Surface *surface);
void buffer_close(Task *task, const PlacedBuffer *placed, Surface *surface, bool changed);

/* Draws on the part of the buffer that is in `box`. `background` may be NULL. */
bool buffer_draw(Task *task, const PlacedBuffer *placed, Box box, const Node *node,
                 const RenderSettings *settings, const Color *background);
