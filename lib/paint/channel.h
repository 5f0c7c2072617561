/* The channels of a pixel as separate values. */
#pragma once

/* The order of the channels wherever each has its own array element or vector. */
enum { RED, GREEN, BLUE, ALPHA, CHANNEL_COUNT };

/* The four channels of one pixel, in the same order as the pixel's bytes. */
typedef float PixelFloats __attribute__((vector_size(CHANNEL_COUNT * sizeof(float)), aligned(4)));
