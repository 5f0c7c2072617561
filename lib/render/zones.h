/* The vertex grid reaches only so far from its origin. So the plane is cut into fixed zones, and
 * each is drawn with the origin at its centre. A pixel is then computed in the same coordinates
 * whichever region asks for it. */
#pragma once

#include "render/context.h"

/* Draws an output that lies within one zone, whose centre is the pixel (x, y). */
typedef bool ZoneFunction(const RenderContext *context, const Node *node,
                          const RenderSettings *settings, const Output *output, int x, int y);

/* Draws any output that is not empty, with one call of `draw` if it can. */
bool zones_draw(const RenderContext *context, ZoneFunction *draw, const Node *node,
                const RenderSettings *settings, const Output *output);
