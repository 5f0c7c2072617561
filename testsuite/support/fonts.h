/* A font context over the faces in fonts/test, and the warnings that it gives. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "base/resource.h"
#include "font/context.h"
#include "support/test.h"

#define SMILE 0x1f600u

typedef struct FontBench {
    Task task;
    Arena arena;
    spanvg_fonts *fonts;
    FontContext *context;
    char warnings[2048];
} FontBench;

typedef struct FontPath {
    char text[1024];
} FontPath;

static inline FontPath test_font_path(const char *name)
{
    FontPath path;
    const char *const source = getenv("SPANVG_SOURCE_DIR");
    snprintf(path.text, sizeof path.text, "%s/fonts/test/%s", source ? source : ".", name);
    return path;
}

/* `names` are files or folders in fonts/test, parted by spaces. */
static inline spanvg_fonts *test_fonts_create(const char *names, bool system_fonts)
{
    spanvg_fonts *fonts;
    assert_int_equal(spanvg_fonts_create(system_fonts, &fonts), SPANVG_OK);
    char name[64];
    for (int used; sscanf(names, "%63s%n", name, &used) == 1; names += used) {
        const FontPath path = test_font_path(name);
        assert_int_equal(strchr(name, '.') ? spanvg_fonts_add_file(fonts, path.text, NULL)
                                           : spanvg_fonts_add_directory(fonts, path.text, NULL),
                         SPANVG_OK);
    }
    return fonts;
}

static inline void font_bench_hear(void *user, const char *file, unsigned line, const char *message)
{
    FontBench *const bench = user;
    const size_t used = strlen(bench->warnings);
    snprintf(bench->warnings + used, sizeof bench->warnings - used, "%s:%u: %s\n", file, line,
             message);
}

/* The bench takes the collection. */
static inline void font_bench_start(FontBench *bench, spanvg_fonts *fonts)
{
    *bench = (FontBench){.arena = {.task = &bench->task}, .fonts = fonts};
    task_init(&bench->task, &(spanvg_monitor){.size = sizeof(spanvg_monitor),
                                              .warning = font_bench_hear,
                                              .user = bench});
    bench->context = font_context_create(&bench->task, fonts, &bench->arena);
    assert_non_null(bench->context);
}

static inline void font_bench_open(FontBench *bench, const char *names)
{
    font_bench_start(bench, test_fonts_create(names, false));
}

static inline void font_bench_close(FontBench *bench)
{
    font_context_destroy(bench->context);
    spanvg_fonts_destroy(bench->fonts);
    arena_free(&bench->arena);
    assert_string_equal(bench->task.error.message, "");
    assert_int_equal(bench->task.memory_used, 0);
}

static inline FontList *font_bench_select(FontBench *bench, const char *families, FontQuery query)
{
    query.families = slice_of(families);
    FontList *const list = font_select(bench->context, &query);
    assert_non_null(list);
    return list;
}

/* A copy of the file, in the bench's arena. */
static inline Slice font_bench_read(FontBench *bench, const char *name)
{
    Resource file;
    assert_true(resource_read_file(&bench->task, test_font_path(name).text, &file));
    const Slice bytes = {arena_string(&bench->arena, file.bytes), file.bytes.length};
    resource_free(&bench->task, &file);
    return bytes;
}

static inline bool font_bench_fetch(void *user, size_t index, FaceSource *source)
{
    *source = ((const FaceSource *)user)[index];
    return source->bytes.data || source->local_name.data || source->paths;
}

/* Adds an @font-face rule with one source. */
static inline void font_bench_add_rule(FontBench *bench, const char *family, FaceRule rule,
                                       FaceSource source)
{
    const FaceSource sources[2] = {source};
    rule.family = slice_of(family);
    rule.fetch = font_bench_fetch;
    rule.user = ARENA_COPY(&bench->arena, sources, 2);
    assert_true(font_context_add_rule(bench->context, &rule));
}

/* The advance, in thousandths of an em, of `c` in the font that the list gives it. */
static inline long advance_of(FontList *list, uint32_t c)
{
    Font *const font = font_list_cover(list, &c, 1);
    assert_non_null(font);
    return lround(1000 * font_advance(font, font_find_glyph(font, c)));
}

#define assert_warned(bench, text)                                             \
    do {                                                                       \
        if (!strstr((bench)->warnings, text))                                  \
            fail_msg("no warning of \"%s\" in:\n%s", text, (bench)->warnings); \
    } while (0)
