/* What the library and its AVIF module agree on. Only the module links libavif, whose many codecs
 * would slow the start of every program. It uses nothing of the library. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The module exports one AvifModule by this name. Its number changes with anything in this file. */
#define AVIF_MODULE_SYMBOL spanvg_avif_module_1
#define AVIF_MODULE_SYMBOL_NAME "spanvg_avif_module_1"

typedef struct AvifHeader {
    uint32_t width, height;  /* before rotation */
    unsigned quarter_turns;  /* anticlockwise */
    bool mirror_x, mirror_y; /* after rotation */
    const uint8_t *icc;
    size_t icc_length;
    unsigned primaries, transfer; /* the code points of ITU-T H.273 */
} AvifHeader;

/* Returns room for the image as rows of RGBA bytes that are not premultiplied, or NULL to stop. */
typedef uint8_t *AvifBegin(void *user, const AvifHeader *header);

typedef struct AvifModule {
    /* Decodes the first frame, and returns whether it could. */
    bool (*decode)(const uint8_t *bytes, size_t length, uint32_t max_pixels, AvifBegin *begin,
                   void *user);
} AvifModule;
