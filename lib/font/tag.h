/* The four-letter tags by which OpenType names tables, features, axes and scripts. */
#pragma once

#include <stdint.h>

#define FONT_TAG(a, b, c, d) \
    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

/* An OpenType feature or variation axis, and its value. */
typedef struct FontSetting {
    uint32_t tag;
    float value;
} FontSetting;
