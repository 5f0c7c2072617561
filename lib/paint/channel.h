/* A pixel's channels, taken apart. */
#pragma once

/* Their order wherever each has an array or a vector to itself. */
enum { RED, GREEN, BLUE, ALPHA, CHANNEL_COUNT };

/* The four channels of one pixel, in the order in which they came. */
typedef float PixelFloats __attribute__((vector_size(CHANNEL_COUNT * sizeof(float)), aligned(4)));
