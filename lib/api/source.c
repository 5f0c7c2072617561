#include "api/source.h"

#include "svg/root.h"

DocumentSource *source_create(Task *call)
{
    DocumentSource *const source = memory_zeroed(call, 1, sizeof *source);
    if (!source)
        return NULL;
    memory_detach(call, source);
    if (pthread_mutex_init(&source->lock, NULL) != 0) {
        memory_free(NULL, source);
        task_out_of_memory(call);
        return NULL;
    }
    source->references = 1;
    source->extent = TIME_EXTENT_EMPTY;
    source->task = *call;
    source->first.arena.task = &source->task;
    return source;
}

DocumentSource *source_retain(DocumentSource *source)
{
    source->references++;
    return source;
}

void source_release(DocumentSource *source)
{
    if (!source || --source->references > 0)
        return;
    shared_moment_release(source->latest);
    svg_document_destroy(source->parsed);
    arena_free(&source->first.arena);
    identity_release(source->identity);
    pthread_mutex_destroy(&source->lock);
    memory_free(NULL, source);
}

bool source_open(DocumentSource *source, XmlTree *tree, const spanvg_load_options *options)
{
    SvgDocument *const parsed = source->parsed =
        svg_document_create(tree, options, &source->first.arena);
    /* All moments have the size of the base values. */
    if (!parsed || (parsed->has_animators && !svg_measure(parsed)))
        return false;
    source->extent = svg_document_extent(parsed);
    if (source_is_animated(source))
        return true;
    /* Only building it shows which files it links to, and those may be animated. */
    const bool built = svg_document_seek(parsed, 0) && svg_build_scene(parsed, &source->first);
    source->extent = svg_document_extent(parsed);
    return built;
}

Task *source_lock(DocumentSource *source, const spanvg_monitor *monitor)
{
    pthread_mutex_lock(&source->lock);
    task_restart(&source->task, monitor);
    return &source->task;
}

void source_unlock(DocumentSource *source)
{
    pthread_mutex_unlock(&source->lock);
}

bool source_build_moment(DocumentSource *source, Ticks time, Moment *moment)
{
    *moment = (Moment){{.arena.task = &source->task}, .time = time};
    if (!svg_document_seek(source->parsed, time) ||
        !svg_build_scene(source->parsed, &moment->scene)) {
        arena_free(&moment->scene.arena);
        return false;
    }
    moment->next_change = svg_document_next_change(source->parsed);
    return true;
}

SharedMoment *source_share_moment(DocumentSource *source, Moment moment)
{
    SharedMoment *const shared = memory_alloc(&source->task, 1, sizeof *shared);
    if (!shared) {
        arena_free(&moment.scene.arena);
        return NULL;
    }
    memory_detach(&source->task, shared);
    arena_detach(&moment.scene.arena);
    const bool lasts = source->task.shortcuts && moment.next_change > moment.time;
    shared->moment = moment;
    atomic_init(&shared->references, lasts ? 2 : 1);
    source->latest = lasts ? shared : NULL;
    return shared;
}

SharedMoment *source_moment_at(DocumentSource *source, Ticks time)
{
    SharedMoment *const latest = source->latest;
    if (latest && time >= latest->moment.time && time < latest->moment.next_change) {
        latest->references++;
        return latest;
    }
    shared_moment_release(latest);
    source->latest = NULL;
    Moment moment;
    return source_build_moment(source, time, &moment) ? source_share_moment(source, moment) : NULL;
}

void shared_moment_release(SharedMoment *shared)
{
    if (!shared || --shared->references > 0)
        return;
    arena_free(&shared->moment.scene.arena);
    memory_free(NULL, shared);
}
