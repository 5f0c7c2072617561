/* Converting the public spanvg_paint and spanvg_stroke to the scene's types. What they point to is
 * copied into the arena, except for a shared image. Both functions accept NULL for the defaults,
 * and fail the arena's task if the description is invalid. */
#pragma once

#include "scene/scene.h"
#include "spanvg/canvas.h"

bool paint_read(Arena *arena, const spanvg_paint *given, Paint *paint);
const Stroke *stroke_read(Arena *arena, const spanvg_stroke *given);
