/* One input to one PNG file. */
#pragma once

#include "options.h"

/* What all the files of one run share. */
typedef struct Converter {
    const Options *options;
    spanvg_limits limits;
    spanvg_fonts *fonts;
    char *style_sheet;
    char languages[256];
} Converter;

/* Reports a failure. Free the converter in any case. */
bool converter_init(Converter *converter, const Options *options);
void converter_free(Converter *converter);

/* `output` may be NULL for standard output. Reports a failure. Any thread may call this. */
bool convert_file(const Converter *converter, const char *input, const char *output,
                  unsigned threads);
