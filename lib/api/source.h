/* What a document is built from. A still picture frees it once it is loaded. An animated document
 * or a sprite sheet keeps it, and shares it with its moments. */
#pragma once

#include "base/identity.h"
#include "scene/scene.h"
#include "svg/document/document.h"

/* The scene of an animated document from `time` until just before `next_change`. */
typedef struct Moment {
    Scene scene;
    Ticks time, next_change;
} Moment;

/* A moment that has outlived its call. The documents of all times in its span may hold it. */
typedef struct SharedMoment {
    atomic_size_t references;
    Moment moment;
} SharedMoment;

typedef struct DocumentSource {
    atomic_size_t references;
    /* These do not change after loading. */
    Identity *identity;
    TimeExtent extent;
    bool is_sheet;
    const char **ids; /* of a sprite sheet */
    size_t id_count;
    /* The lock guards the rest. Every call that builds from the source runs in its task. */
    pthread_mutex_t lock;
    Task task;
    SvgDocument *parsed;
    SharedMoment *latest; /* may be NULL */
    /* The scene of a still document. Its arena holds the images and glyphs of all scenes. */
    Scene first;
} DocumentSource;

/* Returns a source with one reference, whose task carries on from `call`. Returns NULL if that has
 * failed. */
DocumentSource *source_create(Task *call);
DocumentSource *source_retain(DocumentSource *source);
void source_release(DocumentSource *source); /* accepts NULL */

/* Takes ownership of the tree, and finds out whether it is animated. If not, `first` is its scene.
 * Returns false if the task has failed. */
bool source_open(DocumentSource *source, XmlTree *tree, const spanvg_load_options *options);

static inline bool source_is_animated(const DocumentSource *source)
{
    return extent_changes(&source->extent);
}

/* Waits for the source, and starts a call in its task, which it returns. */
Task *source_lock(DocumentSource *source, const spanvg_monitor *monitor);
void source_unlock(DocumentSource *source);

/* The caller frees the arena of the moment's scene. Returns false, with nothing to free, if the
 * task has failed. */
bool source_build_moment(DocumentSource *source, Ticks time, Moment *moment);

/* Takes over a moment that has just been built. This and the next function return one reference, or
 * NULL if the task has failed. */
SharedMoment *source_share_moment(DocumentSource *source, Moment moment);

/* Builds a moment, unless the latest one lasts through `time`. */
SharedMoment *source_moment_at(DocumentSource *source, Ticks time);

void shared_moment_release(SharedMoment *shared); /* accepts NULL */
