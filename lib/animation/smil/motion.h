/* animateMotion. Whichever way it is written, it becomes a path and fractions of its length. */
#pragma once

#include "animation/smil/attributes.h"
#include "animation/smil/function.h"

/* Returns whether the element has a `path` or an `mpath`, which then replace its values. */
bool smil_has_motion_path(const XmlNode *element);

/* Takes a function whose values, if it has any, are points, and makes them fractions. Returns false
 * if the motion is invalid, with a warning, or if the task has failed. */
bool smil_read_motion(const SmilElement *element, SmilFunction *function);

/* Finds the transform at a position, after a number of whole iterations. A path that is itself
 * animated is measured in `arena`. Returns false if the task has failed. */
bool smil_motion_at(Arena *arena, const SmilFunction *function, KeyPosition position,
                    double iteration, Matrix *transform);
