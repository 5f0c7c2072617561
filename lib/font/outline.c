/* FreeType's unscaled outlines as paths in ems, with y down.
 *
 * Each face caches its paths, and clears the cache when it exceeds a fixed size. Callers get
 * copies, so clearing never disturbs another thread. */
#include "font/outline.h"

#include FT_OUTLINE_H

/* Holds about a thousand Latin glyphs. */
#define CACHE_BYTES ((size_t)1 << 20)

/* FreeType computes midpoints and emboldens in integers, so outlines are first scaled up by this
 * factor. */
#define SUBUNITS 16

/* Synthetic styles, about as browsers make them: stems gain this much of an em, and are slanted by
 * 14 degrees. */
#define BOLD_GAIN (1.0 / 32)
#define SLANT 0.25

typedef struct OutlineSink {
    PathBuilder builder;
    Matrix to_ems;
} OutlineSink;

static Point to_ems(const OutlineSink *sink, const FT_Vector *point)
{
    return matrix_apply(&sink->to_ems, (Point){(double)point->x, (double)point->y});
}

static int on_move(const FT_Vector *to, void *user)
{
    OutlineSink *const sink = user;
    if (sink->builder.open)
        path_close(&sink->builder);
    path_move_to(&sink->builder, to_ems(sink, to));
    return 0;
}

static int on_line(const FT_Vector *to, void *user)
{
    OutlineSink *const sink = user;
    const Point end = to_ems(sink, to);
    if (!point_equals(end, sink->builder.current))
        path_line_to(&sink->builder, end);
    return 0;
}

static int on_quad(const FT_Vector *control, const FT_Vector *to, void *user)
{
    OutlineSink *const sink = user;
    path_quad_to(&sink->builder, to_ems(sink, control), to_ems(sink, to));
    return 0;
}

static int on_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *user)
{
    OutlineSink *const sink = user;
    path_cubic_to(&sink->builder, to_ems(sink, first), to_ems(sink, second), to_ems(sink, to));
    return 0;
}

static bool decompose(Face *face, const FaceInstance *instance, uint32_t glyph, OutlineSink *sink)
{
    static const FT_Outline_Funcs callbacks = {on_move, on_line, on_quad, on_cubic, 0, 0};
    static const FT_Matrix enlarge = {SUBUNITS << 16, 0, 0, SUBUNITS << 16};
    if (!FT_IS_SCALABLE(face->freetype))
        return true;
    if (FT_Load_Glyph(face->freetype, glyph, FT_LOAD_NO_SCALE | FT_LOAD_NO_BITMAP) ||
        face->freetype->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
        return false;
    FT_Outline *const outline = &face->freetype->glyph->outline;
    const double em = face->units_per_em * SUBUNITS;
    FT_Outline_Transform(outline, &enlarge);
    if (instance->emboldened) {
        const FT_Pos gain = lround(em * BOLD_GAIN);
        if (!FT_Outline_Embolden(outline, gain))
            FT_Outline_Translate(outline, -gain / 2, -gain / 2);
    }
    sink->to_ems = (Matrix){1 / em, 0, instance->slanted ? SLANT / em : 0, -1 / em, 0, 0};
    if (FT_Outline_Decompose(outline, &callbacks, sink))
        return false;
    if (sink->builder.open)
        path_close(&sink->builder);
    return true;
}

/* The face must be locked. Returns NULL if the glyph is damaged or memory runs out. */
static const Path *cached_outline(Face *face, const FaceInstance *instance, uint32_t glyph)
{
    const struct {
        uint32_t glyph;
        FaceInstance instance;
    } whole = {glyph, *instance};
    const Slice key = {(const char *)&whole,
                       sizeof whole - (MAX_AXES - face->axis_count) * sizeof(float)};
    const Path *path = map_get(&face->outlines, key);
    if (path)
        return path;
    if (face->outline_arena.total > CACHE_BYTES) {
        arena_free(&face->outline_arena);
        face->outlines = (Map){0};
    }
    OutlineSink sink = {.builder = {.task = face->owner}};
    if (decompose(face, instance, glyph, &sink) && !face->out_of_memory) {
        void **const slot = map_slot(&face->outlines, &face->outline_arena, key);
        if (slot)
            *slot = (void *)(path = path_finish(&sink.builder, &face->outline_arena));
        face->out_of_memory = !path;
    }
    path_free(&sink.builder);
    return path;
}

bool face_outline(Face *face, const FaceInstance *instance, uint32_t glyph, Arena *arena,
                  const Path **outline)
{
    face_lock(face, instance);
    const Path *const path = cached_outline(face, instance, glyph);
    const bool blank = path && !path->verb_count;
    *outline = path && !blank ? path_copy(path, arena) : NULL;
    return face_unlock(face, arena->task) && (blank || *outline);
}
