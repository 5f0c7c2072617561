#include "api/document.h"

#include "base/options.h"
#include "font/describe.h"
#include "scene/ink.h"
#include "svg/root.h"
#include "svg/specimen/specimen.h"

static bool build(Task *task, Resource *resource, const spanvg_load_options *options, Scene *scene)
{
    if (options->font_specimens && font_format(resource->bytes)) {
        const bool built = specimen_build(resource->bytes, options, scene);
        resource_free(task, resource);
        return built;
    }
    XmlTree *const tree = xml_parse(task, resource->bytes, options->path);
    /* The tree has all that it needs, and the scene can use the memory. */
    resource_free(task, resource);
    /* A still picture has one scene, which takes the assets and outlives the parsed document. */
    SvgDocument *const parsed = tree ? svg_document_create(tree, options, &scene->arena) : NULL;
    const bool built = parsed && svg_build_scene(parsed, scene);
    svg_document_destroy(parsed);
    return built;
}

/* Frees the resource. */
static spanvg_document *load(Task *task, Resource *resource, const spanvg_load_options *options)
{
    spanvg_document *const document = memory_zeroed(task, 1, sizeof *document);
    if (!document) {
        resource_free(task, resource);
        return NULL;
    }
    document->references = 1;
    document->identity = identity_create(task);
    Arena *const arena = &document->scene.arena;
    arena->task = task;
    if (build(task, resource, options, &document->scene) && options->path)
        document->file = arena_string(arena, slice_of(options->path));
    arena->task = NULL;
    document->footprint = task_footprint(task);
    if (!task_failed(task))
        return document;
    spanvg_document_destroy(document);
    return NULL;
}

/* From the file at `path` if there is one, or else from `bytes`. */
static spanvg_status load_from(const char *path, Slice bytes, const spanvg_load_options *given,
                               spanvg_document **document, spanvg_error *error)
{
    spanvg_load_options options;
    OPTIONS_READ(&options, given);
    if (path)
        options.path = path;
    Task task;
    task_init(&task, options.monitor);
    Resource resource;
    if (document)
        *document = NULL;
    if (!document || (!path && !bytes.data))
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the input or the result is NULL");
    else if (path ? resource_read_file(&task, path, &resource)
                  : resource_from_memory(&task, bytes, options.path, &resource))
        *document = load(&task, &resource, &options);
    return task_finish(&task, error);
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
    arena_free(&document->scene.arena);
    identity_release(document->identity);
    memory_free(NULL, document);
}

bool spanvg_document_get_animation(const spanvg_document *document, spanvg_animation *animation)
{
    (void)document;
    const spanvg_animation still = {.next_change = INFINITY};
    if (animation)
        OPTIONS_WRITE(animation, &still);
    return false;
}

spanvg_status spanvg_document_at(const spanvg_document *document, double time,
                                 const spanvg_monitor *monitor, spanvg_document **moment,
                                 spanvg_error *error)
{
    Task task;
    task_init(&task, monitor);
    if (moment)
        *moment = NULL;
    if (!document || !moment) {
        task_fail(&task, SPANVG_ERROR_ARGUMENT, NOWHERE, "the document or the result is NULL");
    } else if (!(time >= 0 && isfinite(time))) {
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

static void give_rect(Rect rect, spanvg_rect *out)
{
    if (out)
        *out = rect_is_nothing(rect)
                   ? (spanvg_rect){0, 0, 0, 0}
                   : (spanvg_rect){rect.x0, rect.y0, rect_width(rect), rect_height(rect)};
}

spanvg_status spanvg_document_get_bounds(const spanvg_document *document, const char *id,
                                         spanvg_rect *geometry, spanvg_rect *ink)
{
    if (!document || !id)
        return SPANVG_ERROR_ARGUMENT;
    const NamedNode *const named = scene_find(&document->scene, id);
    if (!named)
        return SPANVG_ERROR_NOT_FOUND;
    give_rect(named->geometry, geometry);
    Task task;
    task_init(&task, NULL);
    if (ink)
        give_rect(node_measure_ink(&task, named->node, &named->to_scene), ink);
    return task_finish(&task, NULL);
}
