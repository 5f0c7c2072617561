/* Converting inputs to an output. On failure these print why and return false. */
#pragma once

#include "converter.h"
#include "output.h"

typedef struct Conversion {
    const Converter *converter;
    PathList inputs;    /* Several make the pages of a PDF. */
    const char *output; /* NULL stands for standard output. */
    unsigned threads;
    const Relay *relay; /* In a worker, which sends its output there; otherwise NULL. */
} Conversion;

bool convert(const Conversion *conversion);

/* Opens the output, or that of the frame with this number if each frame has a file. A worker opens
 * them in order. */
bool conversion_open(const Conversion *conversion, size_t number, OutputFile *file);
