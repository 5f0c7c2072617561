#include "api/request.h"

#include "api/sprite.h"
#include "base/message.h"
#include "base/options.h"
#include "base/workers.h"

void request_begin(RenderRequest *request, const spanvg_document *document,
                   const spanvg_render_options *options)
{
    OPTIONS_READ(&request->options, options);
    task_init(&request->task, request->options.monitor);
    request->document = document;
    if (document)
        request->task.document = document->footprint;
}

spanvg_status request_finish(const RenderRequest *request, spanvg_error *error)
{
    const spanvg_status status = task_finish(&request->task, error);
    if (status != SPANVG_OK && error && !error->file[0] && request->document &&
        request->document->file)
        message_copy(error->file, sizeof error->file, request->document->file);
    return status;
}

bool request_fail(RenderRequest *request, const char *what)
{
    return task_fail(&request->task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid %s", what);
}

static bool choose_element(RenderRequest *request)
{
    const NamedNode *const named =
        document_find_element(&request->task, request->document, request->options.id);
    if (!named)
        return task_fail(
            &request->task, SPANVG_ERROR_NOT_FOUND, NOWHERE, "no element %shas the id \"%s\"",
            document_is_sheet(request->document) ? "" : "that is drawn ", request->options.id);
    request->node = named->node;
    request->settings.transform = matrix_multiply(request->settings.transform, named->to_scene);
    request->settings.viewport = NULL;
    return true;
}

bool request_prepare(RenderRequest *request, double width, double height)
{
    const spanvg_render_options *const options = &request->options;
    if (!request->document)
        return request_fail(request, "document");
    if ((unsigned)options->antialias > SPANVG_ANTIALIAS_NONE)
        return request_fail(request, "antialiasing mode");
    if (!box_contains(box_grow((Box){0}, BOX_LIMIT, BOX_LIMIT),
                      (Box){options->left, options->top, options->left, options->top}))
        return request_fail(request, "region");
    const Scene *const scene = &request->document->scene;
    request->node = scene->root;
    request->viewport = (Rect){0, 0, scene->width, scene->height};
    const Matrix stretch = matrix_scaling(width / scene->width, height / scene->height);
    request->settings = (RenderSettings){
        .transform = options->transform ? *options->transform : stretch,
        .antialias = options->antialias,
        .threads = workers_count(options->threads),
        .viewport = &request->viewport,
        .budgeted = true,
        .cache = {options->cache, request->document->identity, request->document->frame},
    };
    return !options->id || choose_element(request);
}
