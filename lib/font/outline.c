/* FreeType's unscaled outlines as paths in ems, with y down.
 *
 * Each face keeps the paths that it has made, and forgets them all when they pass a fixed size.
 * Callers get copies, so forgetting never disturbs another thread. */
#include "font/face.h"

#include FT_OUTLINE_H

/* Holds about a thousand Latin glyphs. */
#define CACHE_BYTES ((size_t)1 << 20)

/* FreeType halves and emboldens in whole numbers, so outlines are enlarged by this first. */
#define SUBUNITS 16

/* Synthetic styles, about as browsers make them: stems gain this much of an em, and lean by 14
 * degrees. */
#define BOLD_GAIN (1.0 / 32)
#define SLANT 0.25

typedef struct Tracer {
    PathBuilder builder;
    Matrix to_ems;
} Tracer;

static Point to_ems(const Tracer *tracer, const FT_Vector *point)
{
    return matrix_apply(&tracer->to_ems, (Point){(double)point->x, (double)point->y});
}

static int trace_move(const FT_Vector *to, void *user)
{
    Tracer *const tracer = user;
    if (tracer->builder.open)
        path_close(&tracer->builder);
    path_move_to(&tracer->builder, to_ems(tracer, to));
    return 0;
}

static int trace_line(const FT_Vector *to, void *user)
{
    Tracer *const tracer = user;
    const Point end = to_ems(tracer, to);
    if (!point_equals(end, tracer->builder.current))
        path_line_to(&tracer->builder, end);
    return 0;
}

static int trace_quad(const FT_Vector *control, const FT_Vector *to, void *user)
{
    Tracer *const tracer = user;
    path_quad_to(&tracer->builder, to_ems(tracer, control), to_ems(tracer, to));
    return 0;
}

static int trace_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                       void *user)
{
    Tracer *const tracer = user;
    path_cubic_to(&tracer->builder, to_ems(tracer, first), to_ems(tracer, second),
                  to_ems(tracer, to));
    return 0;
}

static bool trace(Face *face, const FaceInstance *instance, uint32_t glyph, Tracer *tracer)
{
    static const FT_Outline_Funcs steps = {trace_move, trace_line, trace_quad, trace_cubic, 0, 0};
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
    tracer->to_ems = (Matrix){1 / em, 0, instance->slanted ? SLANT / em : 0, -1 / em, 0, 0};
    if (FT_Outline_Decompose(outline, &steps, tracer))
        return false;
    if (tracer->builder.open)
        path_close(&tracer->builder);
    return true;
}

/* With the face locked. NULL if the glyph is damaged or memory runs out. */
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
    Tracer tracer = {.builder = {.task = face->payer}};
    if (trace(face, instance, glyph, &tracer) && !face->starved) {
        void **const slot = map_slot(&face->outlines, &face->outline_arena, key);
        if (slot)
            *slot = (void *)(path = path_finish(&tracer.builder, &face->outline_arena));
        face->starved = !path;
    }
    path_free(&tracer.builder);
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
