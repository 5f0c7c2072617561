/* The public functions that draw a document to a buffer or to a PNG file. */
#include "api/document.h"
#include "base/message.h"
#include "base/options.h"
#include "base/workers.h"
#include "codec/png_writer.h"
#include "render/buffer.h"

/* The state of one call to draw a document. */
typedef struct RenderRequest {
    Task task;
    spanvg_render_options options;
    const spanvg_document *document;
    const Node *node;
    Rect viewport;
    RenderSettings settings;
} RenderRequest;

static void request_begin(RenderRequest *request, const spanvg_document *document,
                          const spanvg_render_options *options)
{
    OPTIONS_READ(&request->options, options);
    task_init(&request->task, request->options.monitor);
    request->document = document;
}

static spanvg_status request_finish(const RenderRequest *request, spanvg_error *error)
{
    const spanvg_status status = task_finish(&request->task, error);
    if (status != SPANVG_OK && error && !error->file[0] && request->document &&
        request->document->file)
        message_copy(error->file, sizeof error->file, request->document->file);
    return status;
}

static bool fail_invalid(RenderRequest *request, const char *what)
{
    return task_fail(&request->task, SPANVG_ERROR_ARGUMENT, NOWHERE, "invalid %s", what);
}

static bool choose_element(RenderRequest *request)
{
    const NamedNode *const named = scene_find(&request->document->scene, request->options.id);
    if (!named)
        return task_fail(&request->task, SPANVG_ERROR_NOT_FOUND, NOWHERE,
                         "no element has the id \"%s\"", request->options.id);
    request->node = named->node;
    request->settings.transform = matrix_multiply(request->settings.transform, named->to_scene);
    request->settings.viewport = NULL;
    return true;
}

/* Validates the request, and chooses the node to draw and the settings to draw it with. */
static bool prepare_render(RenderRequest *request, int width, int height)
{
    const spanvg_render_options *const options = &request->options;
    if (!request->document)
        return fail_invalid(request, "document");
    if ((unsigned)options->antialias > SPANVG_ANTIALIAS_NONE)
        return fail_invalid(request, "antialiasing mode");
    if (!box_contains(box_grow((Box){0}, BOX_LIMIT, BOX_LIMIT),
                      (Box){options->left, options->top, options->left, options->top}))
        return fail_invalid(request, "region");
    if (!check_output_size(&request->task, width, height))
        return false;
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
    };
    return !options->id || choose_element(request);
}

spanvg_status spanvg_document_render(const spanvg_document *document, const spanvg_buffer *buffer,
                                     const spanvg_render_options *options, spanvg_error *error)
{
    RenderRequest request;
    request_begin(&request, document, options);
    if (!buffer_is_valid(buffer)) {
        fail_invalid(&request, "buffer");
    } else if (prepare_render(&request, buffer->width, buffer->height)) {
        const PlacedBuffer placed = buffer_place(buffer, request.options.left, request.options.top);
        buffer_draw(&request.task, &placed, placed.box, request.node, &request.settings,
                    request.options.background);
    }
    return request_finish(&request, error);
}

typedef struct PngEncoding {
    PngWriter *writer;
    int top;
} PngEncoding;

static void encode_band(void *context, const Surface *band, unsigned worker)
{
    const PngEncoding *const encoding = context;
    png_writer_add(encoding->writer, band, band->box.y0 - encoding->top, worker);
}

static void write_png(RenderRequest *request, const spanvg_png_output *png)
{
    const int left = request->options.left, top = request->options.top;
    PngEncoding encoding = {png_writer_create(&request->task, png, request->settings.threads), top};
    if (!encoding.writer)
        return;
    const Output output = {{left, top, left + png->width, top + png->height},
                           .store = encode_band,
                           .context = &encoding,
                           .background = request->options.background,
                           .band_height = png_writer_band_height(encoding.writer)};
    if (render_node(&request->task, request->node, &request->settings, &output))
        png_writer_finish(encoding.writer);
    png_writer_destroy(encoding.writer);
}

spanvg_status spanvg_document_write_png(const spanvg_document *document,
                                        const spanvg_png_output *output,
                                        const spanvg_render_options *options, spanvg_error *error)
{
    RenderRequest request;
    request_begin(&request, document, options);
    spanvg_png_output png;
    OPTIONS_READ(&png, output);
    if (!png.write || (unsigned)png.compression > SPANVG_COMPRESSION_SMALL)
        fail_invalid(&request, "PNG output");
    else if (prepare_render(&request, png.width, png.height))
        write_png(&request, &png);
    return request_finish(&request, error);
}
