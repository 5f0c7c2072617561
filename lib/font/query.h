/* The CSS properties by which a font is chosen. */
#pragma once

#include "base/task.h"
#include "font/tag.h"

typedef enum FontSlant { SLANT_NORMAL, SLANT_ITALIC, SLANT_OBLIQUE } FontSlant;

/* CSS's font properties. Zeros are their initial values. */
typedef struct FontQuery {
    /* The value of font-family, quotes and commas included; empty for the default. */
    Slice families;
    float weight;  /* 1 to 1000 */
    float stretch; /* percent */
    FontSlant slant;
    bool small_caps; /* prefers small-caps rules; TextStyle turns small capitals on */
    bool no_synthetic_bold, no_synthetic_slant;
    const FontSetting *variations;
    size_t variation_count;
    Slice language; /* BCP 47; guides fallback and shaping */
    Location where; /* for warnings */
} FontQuery;
