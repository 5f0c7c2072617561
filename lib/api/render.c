/* The public functions that draw a document to a buffer or to an image file. */
#include "api/request.h"
#include "base/options.h"
#include "codec/encoder.h"
#include "render/buffer.h"

static bool prepare_render(RenderRequest *request, int width, int height)
{
    return request_prepare(request, width, height) &&
           check_output_size(&request->task, width, height);
}

spanvg_status spanvg_document_render(const spanvg_document *document, const spanvg_buffer *buffer,
                                     const spanvg_render_options *options, spanvg_error *error)
{
    RenderRequest request;
    request_begin(&request, document, options);
    if (!buffer_is_valid(buffer)) {
        request_fail(&request, "buffer");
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
