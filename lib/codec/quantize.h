/* Chooses the colours of a palette. */
#pragma once

#include "codec/histogram.h"
#include "codec/palette.h"

/* Fills the palette with up to `max_count` colours that stand for those of the histogram, and with
 * those colours themselves if there are no more. Each entry reaches a little beyond the furthest
 * colour that it stands for. */
bool quantize(const Histogram *histogram, int max_count, Palette *palette);
