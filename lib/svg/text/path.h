/* Text on a path. */
#pragma once

#include "svg/text/content.h"

/* What a textPath element follows; NULL if that is missing or has no length. */
const TextTrack *track_of(Builder *builder, const XmlNode *element, const Style *style);

/* From the frame of the line, at `distance` past the start offset, to user space. False if that
 * is off the path. */
bool track_locate(const TextTrack *track, double distance, Matrix *frame);
