/* The documents in testsuite/samples, which between them use every part of the library. */
#pragma once

#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/map.h"

#define SAMPLE_SIDE 64

static const char *const sample_names[] = {"shapes", "paints", "layers", "filters",
                                           "styles", "text",   "label",  "embedded"};

static inline spanvg_status sample_load(const char *name, spanvg_load_options options,
                                        spanvg_document **document)
{
    const char *const source = getenv("SPANVG_SOURCE_DIR");
    char path[1024];
    snprintf(path, sizeof path, "%s/testsuite/samples/%s.svg", source ? source : ".", name);
    options.size = sizeof options;
    return spanvg_document_load_file(path, &options, document, NULL);
}

/* Gives a hash of the pixels. */
static inline spanvg_status sample_draw(const spanvg_document *document,
                                        spanvg_render_options options, uint64_t *hash)
{
    uint32_t pixels[SAMPLE_SIDE][SAMPLE_SIDE] = {{0}};
    const spanvg_buffer buffer = {pixels, SAMPLE_SIDE, SAMPLE_SIDE, sizeof pixels[0],
                                  SPANVG_FORMAT_RGBA};
    options.size = sizeof options;
    const spanvg_status status = spanvg_document_render(document, &buffer, &options, NULL);
    *hash = hash_bytes(pixels, sizeof pixels);
    return status;
}

static inline bool sample_hash_more(void *hash, const void *bytes, size_t length)
{
    *(uint64_t *)hash = *(uint64_t *)hash * 31 + hash_bytes(bytes, length);
    return true;
}

/* Gives a hash of the file. */
static inline spanvg_status sample_write_png(const spanvg_document *document, int side,
                                             spanvg_compression compression,
                                             spanvg_render_options options, uint64_t *hash)
{
    const spanvg_png_output output = {sizeof output, sample_hash_more, hash, side,
                                      side,          compression};
    options.size = sizeof options;
    *hash = 0;
    return spanvg_document_write_png(document, &output, &options, NULL);
}
