/* What the tests of the decoders share: one file in memory, and what it last decoded to. */
#pragma once

#include "support/test.h"

#include <stdio.h>

#include "codec/decode.h"
#include "config.h"

static struct {
    uint8_t bytes[1 << 20];
    size_t length;
} file;

static Task task;
static Arena arena;
static Surface image;
static int warnings;
static char last_warning[200];

static inline void append(const void *bytes, size_t length)
{
    assert_true(file.length + length <= sizeof file.bytes);
    memcpy(file.bytes + file.length, bytes, length);
    file.length += length;
}

static inline void count_warning(void *user, const char *name, unsigned line, const char *message)
{
    (void)user, (void)name, (void)line;
    snprintf(last_warning, sizeof last_warning, "%s", message);
    warnings++;
}

static inline void restart(spanvg_monitor monitor)
{
    arena_free(&arena);
    monitor.size = sizeof monitor;
    monitor.warning = count_warning;
    warnings = 0;
    task_init(&task, &monitor);
    arena.task = &task;
}

static inline bool decode_with(size_t length, spanvg_monitor monitor)
{
    restart(monitor);
    return image_decode(&arena, (Slice){(const char *)file.bytes, length}, NOWHERE, &image);
}

static inline bool decode(size_t length)
{
    return decode_with(length, (spanvg_monitor){0});
}

/* Returns NULL if the file was decoded at once. */
static inline DeferredImage *defer(size_t length)
{
    restart((spanvg_monitor){0});
    DecodedImage decoded;
    assert_true(image_decode_or_defer(&arena, (Slice){(const char *)file.bytes, length}, NOWHERE,
                                      &decoded));
    image = decoded.surface;
    return decoded.deferred;
}

static inline bool cancel(void *user, double done)
{
    (void)user, (void)done;
    return false;
}

static inline void assert_pixel(int x, int y, Pixel expected, int tolerance)
{
    for (int shift = 0; shift < 32; shift += 8)
        assert_near(*surface_at(&image, x, y) >> shift & 0xff, expected >> shift & 0xff, tolerance);
}

/* Decodes the current file truncated, cancelled, over a limit, and corrupted at each byte in
 * turn. */
static inline void check_faults(void)
{
    for (size_t length = 0; length < file.length / 2; length++) {
        decode(length);
        assert_false(task_failed(&task));
        assert_int_equal(warnings, 1);
    }
    assert_false(decode_with(file.length, (spanvg_monitor){.progress = cancel}));
    assert_int_equal(task.error.status, SPANVG_ERROR_CANCELLED);
    spanvg_limits limits = {.size = sizeof limits, .memory_bytes = 4};
    assert_false(decode_with(file.length, (spanvg_monitor){.limits = &limits}));
    assert_int_equal(task.error.status, SPANVG_ERROR_LIMIT);
    limits.memory_bytes = 4 << 20;
    for (size_t i = 0; i < file.length; i++) {
        file.bytes[i] ^= 0xa5;
        assert_true(decode_with(file.length, (spanvg_monitor){.limits = &limits}) || warnings ||
                    task_failed(&task));
        file.bytes[i] ^= 0xa5;
        arena_free(&arena);
        assert_int_equal(task.memory_used, 0);
    }
}
