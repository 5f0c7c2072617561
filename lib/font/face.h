/* One face of a font file, open in FreeType and HarfBuzz. Any number of threads may share it.
 *
 * Each face has a FreeType library to itself, so its one lock covers all that FreeType touches. */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_SYSTEM_H

#include "base/map.h"
#include "config.h"
#include "font/context.h"

#if HAVE_HARFBUZZ
#include <hb.h>
#endif

/* Axes beyond these stay at their defaults. */
#define MAX_AXES 16

#define AXIS_WEIGHT FONT_TAG('w', 'g', 'h', 't')
#define AXIS_WIDTH FONT_TAG('w', 'd', 't', 'h')

typedef struct FaceAxis {
    uint32_t tag;
    float least, normal, most;
} FaceAxis;

/* What CSS matches on. */
typedef struct FaceTraits {
    float weight[2], stretch[2]; /* least and most */
    FontSlant slant;
    bool any_slant;
} FaceTraits;

/* How a face's glyphs are varied. It serves as a key, so it has no padding and ends in zeros. */
typedef struct FaceInstance {
    uint16_t emboldened, slanted;
    float coordinates[MAX_AXES];
} FaceInstance;

typedef struct Face {
    /* These never change once the face is open. */
    FaceTraits traits;
    FaceAxis axes[MAX_AXES];
    unsigned axis_count;
    unsigned face_count; /* in its file */
    double units_per_em;
    bool color, has_vertical_metrics;
    const char *family, *style; /* in ASCII, for messages */
#if HAVE_HARFBUZZ
    hb_face_t *shaper; /* NULL if the face has no character map that HarfBuzz reads */
#endif
    Task *payer;   /* of its memory: NULL for a face that outlives tasks */
    Slice mapping; /* of the file, if the face made one */

    pthread_mutex_t lock; /* guards the rest */
    struct FT_MemoryRec_ allocator;
    FT_Library library;
    FT_Face freetype;
    bool starved; /* an allocation has failed since the lock was taken */
    float coordinates[MAX_AXES];
    Arena outline_arena;
    Map outlines;
    size_t reserve_used;
    max_align_t reserve[64];
} Face;

/* These give NULL for what is not a usable font, and when the task fails. `payer` is the task, or
 * NULL if the face is to outlive it; `bytes` must last as long as the face. */
Face *face_open(Task *task, Task *payer, Slice bytes, unsigned index);
Face *face_open_file(Task *task, const char *path, unsigned index);
void face_close(Face *face); /* takes NULL */

/* Brackets any use of FreeType. A NULL instance leaves the axes where they are. Unlocking returns
 * false, and fails the task, if FreeType ran out of memory in between. */
FT_Face face_lock(Face *face, const FaceInstance *instance);
bool face_unlock(Face *face, Task *task);

/* A glyph's outline in ems, copied to `arena`; NULL for a blank. False if the glyph is damaged or
 * the arena's task has failed. */
bool face_outline(Face *face, const FaceInstance *instance, uint32_t glyph, Arena *arena,
                  const Path **outline);

/* Zeros stand for what the face does not say. */
bool face_measure(Face *face, Task *task, const FaceInstance *instance, FontMetrics *metrics);

/* The entry of the naming table in UTF-8, in English if there is a choice; empty if it has none. */
Slice face_name(Face *face, unsigned name_id, Arena *arena);
