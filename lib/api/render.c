/* The public functions that draw a document to a buffer or to an image file. */
#include "api/document.h"
#include "base/message.h"
#include "base/options.h"
#include "base/workers.h"
#include "codec/encoder.h"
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
        .cache = {options->cache, request->document->identity, request->document->frame},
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

/* An encoder's sink, and the request whose region is the encoder's picture. */
typedef struct BandRelay {
    const RenderRequest *request;
    BandSink *sink;
    void *context;
} BandRelay;

static void relay_band(void *context, const Surface *band, unsigned worker)
{
    const BandRelay *const relay = context;
    const spanvg_render_options *const options = &relay->request->options;
    const Surface moved = {band->pixels, band->stride,
                           box_translate(band->box, -options->left, -options->top)};
    relay->sink(relay->context, &moved, worker);
}

static bool draw_bands(const Encoder *encoder, int band_height, BandSink *sink, void *context)
{
    const RenderRequest *const request = encoder->source;
    const spanvg_render_options *const options = &request->options;
    const Output output = {box_translate(encoder_box(encoder), options->left, options->top),
                           .store = relay_band, .context = &(BandRelay){request, sink, context},
                           .background = options->background, .band_height = band_height};
    return render_node(encoder->task, request->node, &request->settings, &output);
}

spanvg_status spanvg_document_write_image(const spanvg_document *document,
                                          const spanvg_image_output *output,
                                          const spanvg_render_options *options, spanvg_error *error)
{
    RenderRequest request;
    request_begin(&request, document, options);
    Encoder encoder;
    if (encoder_init(&encoder, &request.task, output) &&
        prepare_render(&request, encoder.output.width, encoder.output.height)) {
        encoder.threads = request.settings.threads;
        encoder.draw = draw_bands;
        encoder.source = &request;
        encoder.format->encode(&encoder);
    }
    return request_finish(&request, error);
}

spanvg_status spanvg_document_write_png(const spanvg_document *document,
                                        const spanvg_png_output *output,
                                        const spanvg_render_options *options, spanvg_error *error)
{
    spanvg_png_output png;
    OPTIONS_READ(&png, output);
    const spanvg_image_output image = {.size = sizeof image,
                                       .write = png.write,
                                       .user = png.user,
                                       .width = png.width,
                                       .height = png.height,
                                       .compression = png.compression};
    return spanvg_document_write_image(document, &image, options, error);
}
