/* One face of a font file, open in FreeType and HarfBuzz. Any number of threads may share it.
 *
 * Each face has a FreeType library to itself, so its one lock covers all that FreeType touches. */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_SYSTEM_H

#include "base/map.h"
#include "config.h"
#include "font/family.h"

#if HAVE_HARFBUZZ
#include <hb.h>
#endif

#define AXIS_WEIGHT FONT_TAG('w', 'g', 'h', 't')
#define AXIS_WIDTH FONT_TAG('w', 'd', 't', 'h')

typedef struct FaceAxis {
    uint32_t tag;
    float min, initial, max;
} FaceAxis;

/* Synthetic styles and variation coordinates. It is used as a map key, so it has no padding and
 * unused coordinates are 0. */
typedef struct FaceInstance {
    uint16_t emboldened, slanted;
    float coordinates[MAX_AXES];
} FaceInstance;

typedef struct Face {
    /* These never change once the face is open. */
    FaceTraits traits;
    FaceAxis axes[MAX_AXES];
    unsigned axis_count;
    unsigned face_count; /* the number of faces in its file */
    double units_per_em;
    bool color, has_vertical_metrics;
    const char *family, *style; /* in ASCII, for messages */
#if HAVE_HARFBUZZ
    hb_face_t *shaper; /* NULL if the face has no character map that HarfBuzz reads */
#endif
    Task *owner;   /* is charged for the memory; NULL for a face that outlives tasks */
    Slice mapping; /* the mapped file, if face_open_file opened the face */
    char *path;    /* of that file */

    pthread_mutex_t lock; /* guards the members below */
    struct FT_MemoryRec_ allocator;
    FT_Library library;
    FT_Face freetype;
    bool out_of_memory; /* an allocation has failed since the lock was taken */
    float coordinates[MAX_AXES];
    Arena outline_arena;
    Map outlines;
    size_t reserve_used;
    max_align_t reserve[64];
} Face;

/* These return NULL if the data is not a usable font or the task fails. `owner` is the task, or
 * NULL if the face is to outlive it; `bytes` must last as long as the face. */
Face *face_open(Task *task, Task *owner, Slice bytes, unsigned index);
Face *face_open_file(Task *task, const char *path, unsigned index);
void face_close(Face *face); /* accepts NULL */

/* Returns an empty slice unless `path` is a regular file that can be read. */
Slice face_map_file(const char *path);
void face_unmap_file(Slice mapping); /* accepts an empty slice */

/* Every use of FreeType must lie between these two calls. A NULL instance leaves the axes where
 * they are. Unlocking returns false, and fails the task, if FreeType ran out of memory in between.
 */
FT_Face face_lock(Face *face, const FaceInstance *instance);
bool face_unlock(Face *face, Task *task);
