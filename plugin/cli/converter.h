/* What all the files of one run share. */
#pragma once

#include "confine.h"

typedef struct Converter {
    const CommandOptions *options;
    spanvg_limits limits;
    double timeout;          /* For each file, or 0. */
    Confinement confinement; /* Only under --untrusted. */
    spanvg_fonts *fonts;
    char *style_sheet;
    char languages[256];
} Converter;

/* Loads the fonts and the style sheet that the options name, and begins any confinement. On failure
 * it prints why and returns false. Call converter_free in either case. */
bool converter_init(Converter *converter, const CommandOptions *options);
void converter_free(Converter *converter);
