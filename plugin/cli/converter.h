/* What all the files of one run share. */
#pragma once

#include "options.h"

typedef struct Converter {
    const CommandOptions *options;
    spanvg_limits limits;
    spanvg_fonts *fonts;
    char *style_sheet;
    char languages[256];
} Converter;

/* Loads the fonts and the style sheet that the options name. On failure it prints why and returns
 * false. Call converter_free in either case. */
bool converter_init(Converter *converter, const CommandOptions *options);
void converter_free(Converter *converter);
