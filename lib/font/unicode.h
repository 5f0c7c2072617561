/* The properties of characters that choosing fonts and shaping need. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "font/tag.h"

#define ZERO_WIDTH_JOINER 0x200du
#define TEXT_SELECTOR 0xfe0eu
#define EMOJI_SELECTOR 0xfe0fu

/* A range of code points that includes both ends. */
typedef struct UnicodeRange {
    uint32_t first, last;
} UnicodeRange;

/* Whether `c` is in any of the ranges, which need not be in order. */
bool unicode_ranges_have(const UnicodeRange *ranges, size_t count, uint32_t c);

/* Whether `c` is default-ignorable: it draws nothing, so no font needs a glyph for it. */
bool unicode_is_ignorable(uint32_t c);
bool unicode_is_mark(uint32_t c);
bool unicode_is_emoji(uint32_t c);   /* is shown in colour unless a selector says otherwise */
bool unicode_is_upright(uint32_t c); /* under text-orientation: mixed */

/* Returns an ISO 15924 tag, or 0 for a character that takes the script around it. */
uint32_t unicode_script(uint32_t c);

/* One-to-one mappings for Latin, Greek, Cyrillic and Armenian; other characters are unchanged. */
uint32_t unicode_upper(uint32_t c);
uint32_t unicode_lower(uint32_t c);

typedef enum ArabicForm {
    FORM_ANY,
    FORM_ISOLATED,
    FORM_INITIAL,
    FORM_MEDIAL,
    FORM_TERMINAL,
} ArabicForm;

/* Returns the joining form of the Arabic letter at `index`, or FORM_ANY for other characters. */
ArabicForm unicode_arabic_form(const uint32_t *chars, size_t count, size_t index);

/* Returns the length of the first grapheme cluster, which is at least 1. */
size_t unicode_cluster_length(const uint32_t *chars, size_t count);
