/* Sample text in each script, for font specimen sheets. */
#pragma once

#include "font/describe.h"

typedef struct ScriptSample {
    const char *script, *language;
    UnicodeRange block;  /* where most of the script's letters are */
    uint32_t first_char; /* where the character table starts */
    const char *letters; /* shown large in the banner */
    const char *text;
} ScriptSample;

#define MAX_SAMPLES 6

/* Chooses the samples that the font covers fully, with its main script first, and returns their
 * number. If it covers none, one is made from its own characters in `arena`. Returns 0 only when
 * that allocation fails. */
size_t samples_choose(Font *font, const FontDescription *description, Arena *arena,
                      ScriptSample chosen[MAX_SAMPLES]);

/* Tells whether the font has a glyph for every character other than the space. */
bool samples_font_covers(Font *font, Slice utf8);

/* Tells whether the character is visible by itself: not blank, ignorable or a combining mark. */
bool samples_can_show(uint32_t c);
