/* What a spanvg_document holds. */
#pragma once

#include "base/identity.h"
#include "base/map.h"
#include "scene/scene.h"
#include "spanvg/document.h"

struct spanvg_document {
    Scene scene;
    const char *file; /* names it in messages; in the scene's arena, and NULL without a name */
    atomic_size_t references;
    /* What a cache knows it by. The moments of an animated document hold one identity and set
     * `frame`, so that what they have in common is reused; see render/reuse.h. */
    Identity *identity;
    bool frame;
    MemoryFootprint footprint;     /* counts against the memory limit of each call on it */
    struct DocumentSource *source; /* NULL unless it is animated or a sprite sheet */
    struct SharedMoment *shared;   /* of an animated document: owns the nodes of `scene` */
    double time, next_change;      /* as in spanvg_animation */
    /* The Sprites that were built on demand, by id. The source's lock guards them. */
    Arena sprite_arena;
    Map sprites;
};

/* Returns the memory that the scene of a moment takes, or 0 for a still document. */
size_t document_moment_bytes(const spanvg_document *document);
