/* A COLR table, whose first glyphs are read, built and drawn. */
#include "font/colr.h"

#include "fuzz/fuzz.h"
#include "render/render.h"
#include "text/glyph_paint.h"

#define GLYPHS_TRIED 64

static const Path *outline_of(void *user, uint32_t glyph)
{
    Arena *const arena = user;
    PathBuilder path = {.task = arena->task};
    path_add_ellipse(&path, (Point){0.5, -0.3}, (Point){0.4, 0.1 * (glyph % 5 + 1)});
    const Path *const outline = glyph % 7 ? path_finish(&path, arena) : NULL;
    path_free(&path);
    return outline;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Color palette[] = {{1, 0, 0, 1}, {0, 0, 1, 0.5f}};
    static const float coordinates[] = {0.5f, -1};
    static Pixel pixels[FUZZ_SIDE * FUZZ_SIDE];
    const Surface surface = {pixels, FUZZ_SIDE, {0, 0, FUZZ_SIDE, FUZZ_SIDE}};
    const RenderSettings settings = {{24, 0, 0, 24, 8, 32}, .threads = 1, .budgeted = true};
    Task task;
    task_init(&task, &fuzz_monitor);
    Arena arena = {.task = &task};
    const ColrFont font = {
        {(const char *)data, size}, 1000,       palette, COUNT_OF(palette), coordinates,
        COUNT_OF(coordinates),      outline_of, &arena};
    for (uint32_t glyph = 0; glyph < GLYPHS_TRIED && !task_failed(&task); glyph++) {
        const GlyphPaint *paint;
        if (colr_read_glyph(&font, glyph, &arena, &paint) && paint)
            render_node(&task, glyph_paint_build(&arena, paint, palette[0]), &settings,
                        &(Output){surface.box, .direct = &surface});
    }
    arena_free(&arena);
    require(task.memory_used == 0);
    return 0;
}
