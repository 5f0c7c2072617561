/* Converting inputs to one output. A NULL `output` is standard output. On failure these print why
 * and return false. */
#pragma once

#include "converter.h"

/* Converts one file to a picture, a movie or numbered frames. Several threads may call it at
 * once. */
bool convert_file(const Converter *converter, const char *input, const char *output,
                  unsigned threads);

/* Converts every input to a page of one PDF file. */
bool convert_pages(const Converter *converter, const char *output);
