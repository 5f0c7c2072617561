/* What the fuzz targets share. */
#pragma once

#include <spanvg.h>
#include <stdlib.h>

#include "base/util.h"

#define FUZZ_SIDE 64

/* Small, so that hostile input is refused before libFuzzer takes it for a hang or a leak. */
static const spanvg_limits fuzz_limits = {sizeof fuzz_limits, .input_bytes = 1 << 20,
                                          .elements = 20000, .memory_bytes = 256 << 20};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition)
{
    if (!condition)
        abort();
}

static inline void fuzz_hear(void *user, const char *file, unsigned line, const char *message)
{
    (void)user, (void)file, (void)line;
    for (; *message; message++)
        require((uint8_t)*message >= ' ' && *message != '\x7f');
}

/* libFuzzer's own timeout is longer, so it reports only a stage that does not poll. */
static const spanvg_monitor fuzz_monitor = {sizeof fuzz_monitor, fuzz_hear, .timeout = 0.5,
                                            .limits = &fuzz_limits};

/* The input between two strings, with a NUL after it. The caller frees it. */
static inline Slice fuzz_wrap(const char *before, const uint8_t *data, size_t size,
                              const char *after)
{
    const size_t length = strlen(before) + size + strlen(after);
    char *const text = malloc(length + 1);
    require(text);
    stpcpy(mempcpy(stpcpy(text, before), data, size), after);
    return (Slice){text, length};
}

/* No file can be loaded, for the document has no resource root. */
static inline void fuzz_draw(Slice bytes)
{
    static spanvg_fonts *fonts;
    static uint32_t pixels[FUZZ_SIDE][FUZZ_SIDE];
    require(fonts || spanvg_fonts_create(false, &fonts) == SPANVG_OK);
    const spanvg_load_options load = {sizeof load, &fuzz_monitor, .fonts = fonts};
    spanvg_document *document;
    spanvg_error error;
    if (spanvg_document_load_memory(bytes.data, bytes.length, &load, &document, &error)) {
        require(error.message[0]);
        fuzz_hear(NULL, error.file, error.line, error.message);
        return;
    }
    const spanvg_buffer buffer = {pixels, FUZZ_SIDE, FUZZ_SIDE, sizeof pixels[0],
                                  SPANVG_FORMAT_ARGB32};
    const spanvg_render_options render = {
        sizeof render, &fuzz_monitor, .background = &(spanvg_color){0},
        .antialias = (spanvg_antialias)(bytes.length % 4), .threads = 1};
    spanvg_document_render(document, &buffer, &render, NULL);
    spanvg_document_destroy(document);
}
