/* The public descriptions of paints and strokes, as the scene's. Both fail the arena's task if the
 * description is invalid. */
#pragma once

#include "scene/scene.h"
#include "spanvg/canvas.h"

bool paint_read(Arena *arena, const spanvg_paint *given, Paint *paint);
const Stroke *stroke_read(Arena *arena, const spanvg_stroke *given);
