#include "api/document.h"

#include "api/default_moment.h"
#include "api/rect.h"
#include "api/sprite.h"
#include "base/options.h"
#include "font/describe.h"
#include "scene/ink.h"
#include "svg/root.h"
#include "svg/specimen/specimen.h"

static spanvg_document *document_create(Task *task)
{
    spanvg_document *const document = memory_zeroed(task, 1, sizeof *document);
    if (document) {
        document->references = 1;
        document->next_change = INFINITY;
    }
    return document;
}

size_t document_moment_bytes(const spanvg_document *document)
{
    return document->shared ? document->shared->moment.scene.arena.total : 0;
}

/* Lets the document outlive the call, or frees it if that has failed. */
static spanvg_document *document_finish(Task *task, spanvg_document *document, const char *file)
{
    if (!document)
        return NULL;
    document->scene.arena.task = task;
    if (file && !task_failed(task))
        document->file = arena_string(&document->scene.arena, slice_of(file));
    document->footprint = task_footprint(task);
    document->footprint.bytes += document_moment_bytes(document);
    arena_detach(&document->scene.arena);
    memory_detach(task, document);
    if (!task_failed(task))
        return document;
    spanvg_document_destroy(document);
    return NULL;
}

/* `shared` is NULL if the task has failed. `time` lies in its span, but need not be a whole tick.
 */
static void show_moment(spanvg_document *document, DocumentSource *source, SharedMoment *shared,
                        double time)
{
    if (!shared)
        return;
    document->shared = shared;
    document->scene = shared->moment.scene;
    document->scene.arena = (Arena){0};
    document->time = time;
    document->next_change = fmax(ticks_to_seconds(shared->moment.next_change), time);
    document->frame = true;
    document->identity = identity_retain(source->identity);
    document->source = source_retain(source);
}

static void build_at(spanvg_document *document, DocumentSource *source, double time)
{
    show_moment(document, source, source_moment_at(source, tick_at(time)), time);
}

/* A still picture has one scene, which takes the assets. Unless it is a sprite sheet, the parsed
 * document is freed at once. */
static void show_still(spanvg_document *document, DocumentSource *source)
{
    document->scene = source->first;
    document->identity = identity_retain(source->identity);
    if (source->is_sheet) {
        document->scene.arena = (Arena){0};
        document->source = source_retain(source);
    } else {
        source->first.arena = (Arena){0};
        svg_document_destroy(source->parsed);
        source->parsed = NULL;
    }
}

static void show_first(spanvg_document *document, DocumentSource *source,
                       const spanvg_load_options *options)
{
    Moment moment;
    if (!source_is_animated(source))
        show_still(document, source);
    else if (options->moment == SPANVG_MOMENT_TIME)
        build_at(document, source, options->time);
    else if (default_moment_build(source, &moment))
        show_moment(document, source, source_share_moment(source, moment),
                    ticks_to_seconds(moment.time));
    /* The files that a scene links to may turn out to be animated too. */
    if (document->frame)
        source->extent = svg_document_extent(source->parsed);
}

/* Frees the resource. The pool in which it was read ends before anything of the scene is made. */
static spanvg_document *load(DocumentSource *source, Resource *resource,
                             const spanvg_load_options *options)
{
    Task *const task = &source->task;
    bool ok = (source->identity = identity_create(task)) != NULL;
    if (options->font_specimens && font_format(resource->bytes)) {
        memory_end_pool(task);
        ok = ok && specimen_build(resource->bytes, options, &source->first);
        resource_free(task, resource);
    } else {
        XmlTree *const tree = ok ? xml_parse(task, resource->bytes, options->path) : NULL;
        memory_end_pool(task);
        /* The tree has all that it needs, and the scene can use the memory. */
        resource_free(task, resource);
        ok = tree && source_open(source, tree, options) && sprites_list(source);
    }
    spanvg_document *const document = ok ? document_create(task) : NULL;
    if (document)
        show_first(document, source, options);
    return document_finish(task, document, options->path);
}

static bool is_valid_time(double time)
{
    return time >= 0 && isfinite(time);
}

static bool check_moment(Task *task, const spanvg_load_options *options)
{
    return ((unsigned)options->moment <= SPANVG_MOMENT_TIME &&
            (options->moment != SPANVG_MOMENT_TIME || is_valid_time(options->time))) ||
           task_fail(task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid moment or time");
}

/* From the file at `path` if there is one, or else from `bytes`. */
static spanvg_status load_from(const char *path, Slice bytes, const spanvg_load_options *given,
                               spanvg_document **document, spanvg_error *error)
{
    spanvg_load_options options;
    OPTIONS_READ(&options, given);
    if (path)
        options.path = path;
    Task call;
    task_init(&call, options.monitor);
    if (document)
        *document = NULL;
    if (!document || (!path && !bytes.data)) {
        task_fail(&call, SPANVG_ERROR_ARGUMENT, NOWHERE, "the input or the result is NULL");
        return task_finish(&call, error);
    }
    DocumentSource *const source = check_moment(&call, &options) ? source_create(&call) : NULL;
    if (!source)
        return task_finish(&call, error);
    Task *const task = &source->task;
    Resource resource;
    if (memory_begin_pool(task) &&
        (path ? resource_read_file(task, path, &resource)
              : resource_from_memory(task, bytes, options.path, &resource)))
        *document = load(source, &resource, &options);
    memory_end_pool(task);
    const spanvg_status status = task_finish(task, error);
    source_release(source);
    return status;
}

spanvg_status spanvg_document_load_file(const char *path, const spanvg_load_options *options,
                                        spanvg_document **document, spanvg_error *error)
{
    return load_from(path, (Slice){NULL, 0}, options, document, error);
}

spanvg_status spanvg_document_load_memory(const void *data, size_t length,
                                          const spanvg_load_options *options,
                                          spanvg_document **document, spanvg_error *error)
{
    return load_from(NULL, length ? (Slice){data, length} : slice_of(""), options, document, error);
}

void spanvg_document_destroy(spanvg_document *document)
{
    if (!document || --document->references > 0)
        return;
    sprites_free(document);
    arena_free(&document->scene.arena);
    shared_moment_release(document->shared);
    source_release(document->source);
    identity_release(document->identity);
    memory_free(NULL, document);
}

bool spanvg_document_get_animation(const spanvg_document *document, spanvg_animation *animation)
{
    const bool is_animated = document && document->frame;
    spanvg_animation described = {.next_change = INFINITY};
    if (is_animated) {
        const TimeExtent *const extent = &document->source->extent;
        described = (spanvg_animation){.duration = ticks_to_seconds(extent_duration(extent)),
                                       .time = document->time,
                                       .next_change = document->next_change,
                                       .loops = extent_loops(extent)};
    }
    if (animation)
        OPTIONS_WRITE(animation, &described);
    return is_animated;
}

static spanvg_status make_moment(const spanvg_document *document, double time,
                                 const spanvg_monitor *monitor, spanvg_document **moment,
                                 spanvg_error *error)
{
    DocumentSource *const source = document->source;
    Task *const task = source_lock(source, monitor);
    spanvg_document *const made = document_create(task);
    if (made)
        build_at(made, source, time);
    *moment = document_finish(task, made, document->file);
    const Task ended = *task;
    source_unlock(source);
    return task_finish(&ended, error);
}

spanvg_status spanvg_document_at(const spanvg_document *document, double time,
                                 const spanvg_monitor *monitor, spanvg_document **moment,
                                 spanvg_error *error)
{
    if (document && document->frame && moment && is_valid_time(time))
        return make_moment(document, time, monitor, moment, error);
    Task task;
    task_init(&task, monitor);
    if (moment)
        *moment = NULL;
    if (!document || !moment) {
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the document or the result is NULL");
    } else if (!is_valid_time(time)) {
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the time is negative or not finite");
    } else {
        *moment = (spanvg_document *)document;
        (*moment)->references++;
    }
    return task_finish(&task, error);
}

void spanvg_document_get_size(const spanvg_document *document, double *width, double *height)
{
    if (width)
        *width = document ? document->scene.width : 0;
    if (height)
        *height = document ? document->scene.height : 0;
}

spanvg_status spanvg_document_get_bounds(const spanvg_document *document, const char *id,
                                         spanvg_rect *geometry, spanvg_rect *ink)
{
    if (!document || !id)
        return SPANVG_ERROR_ARGUMENT;
    Task task;
    task_init(&task, NULL);
    const NamedNode *const named = document_find_element(&task, document, id);
    if (!named)
        return task_failed(&task) ? task_finish(&task, NULL) : SPANVG_ERROR_NOT_FOUND;
    rect_write(named->geometry, geometry);
    if (ink)
        rect_write(node_measure_ink(&task, named->node, &named->to_scene), ink);
    return task_finish(&task, NULL);
}
