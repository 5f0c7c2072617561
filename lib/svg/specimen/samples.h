/* What a specimen sheet can say in each script. */
#pragma once

#include "font/describe.h"

typedef struct Sample {
    const char *script, *language;
    UnicodeRange block;  /* where most of the script's letters are */
    uint32_t first_char; /* to show in the table of characters */
    const char *letters; /* to show large */
    const char *text;
} Sample;

#define MAX_SAMPLES 6

/* The samples that the font has every character of, that of its main script first. For a font that
 * has none, one is made of its own characters in `arena`. Gives 0 only when that fails. */
size_t samples_choose(Font *font, const FontDescription *description, Arena *arena,
                      Sample chosen[MAX_SAMPLES]);

bool samples_font_covers(Font *font, Slice utf8);

/* Whether the character is worth showing by itself. */
bool samples_can_show(uint32_t c);
