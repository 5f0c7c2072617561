/* Counts opaque colours in bounded memory. They are counted exactly until there are too many, and
 * then in cells of colour space, which double in size as often as need be. */
#pragma once

#include "base/surface.h"

typedef struct HistogramCell {
    Pixel color;    /* stands for the cell, and is the colour of most of its pixels if any is */
    uint64_t votes; /* the lead of that colour, in Boyer and Moore's majority vote */
    uint64_t count; /* 0 in an empty cell */
} HistogramCell;

/* Start from `Histogram histogram = {.task = task}`. */
typedef struct Histogram {
    Task *task;
    HistogramCell *cells; /* a hash table */
    size_t count, capacity;
    int shift; /* a cell is 1 << shift levels wide */
} Histogram;

bool histogram_add(Histogram *histogram, Pixel color, uint64_t count);
void histogram_free(Histogram *histogram);

/* Returns a hash of `bits` bits. */
static inline uint32_t color_hash(Pixel color, int bits)
{
    return color * 0x9e3779b1u >> (32 - bits);
}
