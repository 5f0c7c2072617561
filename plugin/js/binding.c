/* The public API as functions that JavaScript can call without knowing the layout of any struct.
 *
 * Each exported function reads its arguments by name from the call in progress, and hands back its
 * results by name. src/engine.js is the other side, and src/options.js has checked the values. */
#include <math.h>
#include <spanvg.h>
#include <stdlib.h>

/* Emscripten exports the functions that are marked as used. */
#define EXPORT __attribute__((used))

/* The stack that the module is linked with holds this many levels of nesting. */
#define MAX_NESTING 4096

/* These are in host.js. An argument that was not given is 0 or NULL. */
double host_number(const char *name);
void *host_pointer(const char *name);
void host_result(const char *name, double value);
void host_id(const char *id);
void host_fail(spanvg_status status, const char *file, unsigned line, const char *message);
void host_warn(void *user, const char *file, unsigned line, const char *message);
void host_exceed(void *user, spanvg_limit limit);
bool host_read_file(void *user, const char *path, const void **data, size_t *length);
bool host_write(void *user, const void *bytes, size_t length);
bool host_rewrite_header(void *user, const void *bytes, size_t length);

/* What most calls of the library take. It points into itself, so it is never copied. */
typedef struct Call {
    spanvg_monitor monitor;
    spanvg_limits limits;
    spanvg_error error;
    spanvg_matrix transform;
    spanvg_color background;
} Call;

static int host_integer(const char *name)
{
    return (int)host_number(name);
}

static size_t host_size(const char *name)
{
    const double value = host_number(name);
    return value < (double)SIZE_MAX ? (size_t)value : SIZE_MAX;
}

static void override_limit(size_t *limit, const char *name)
{
    const size_t given = host_size(name);
    if (given)
        *limit = given;
}

static const spanvg_monitor *call_begin(Call *call)
{
    spanvg_monitor *const monitor = &call->monitor;
    *monitor = (spanvg_monitor){sizeof *monitor, host_warn, .limit_exceeded = host_exceed};
    if (host_integer("untrusted"))
        spanvg_monitor_set_untrusted(monitor);
    if (host_number("timeout") > 0)
        monitor->timeout = host_number("timeout");
    /* One call from JavaScript may make several of the library, which share its timeout. */
    if (monitor->timeout > 0)
        monitor->timeout = fmax(monitor->timeout - host_number("elapsed"), 1e-9);

    spanvg_limits *const limits = &call->limits;
    *limits = monitor->limits ? *monitor->limits : (spanvg_limits)SPANVG_LIMITS_INIT;
    override_limit(&limits->input_bytes, "inputBytes");
    override_limit(&limits->elements, "elements");
    override_limit(&limits->nesting, "nesting");
    override_limit(&limits->entity_bytes, "entityBytes");
    override_limit(&limits->output_side, "outputSide");
    override_limit(&limits->memory_bytes, "memoryBytes");
    if (limits->nesting > MAX_NESTING)
        limits->nesting = MAX_NESTING;
    monitor->limits = limits;
    return monitor;
}

/* `error` is NULL for a function that takes none. */
static bool check(spanvg_status status, const spanvg_error *error)
{
    if (status != SPANVG_OK && error)
        host_fail(status, error->file, error->line, error->message);
    else if (status != SPANVG_OK)
        host_fail(status, "", 0, spanvg_status_describe(status));
    return status == SPANVG_OK;
}

static void return_pointer(const char *name, const void *pointer)
{
    host_result(name, (double)(uintptr_t)pointer);
}

static void return_document(const spanvg_document *document)
{
    double width, height;
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    spanvg_document_get_size(document, &width, &height);
    return_pointer("document", document);
    host_result("width", width);
    host_result("height", height);
    host_result("animated", spanvg_document_get_animation(document, &animation));
    host_result("duration", animation.duration);
    host_result("time", animation.time);
    host_result("nextChange", animation.next_change);
    host_result("loops", animation.loops);
}

EXPORT void binding_create_fonts(void)
{
    spanvg_fonts *fonts;
    if (check(spanvg_fonts_create(false, &fonts), NULL))
        return_pointer("fonts", fonts);
}

EXPORT void binding_add_font(void)
{
    spanvg_error error;
    check(spanvg_fonts_add_memory(host_pointer("fonts"), host_pointer("data"), host_size("length"),
                                  &error),
          &error);
}

EXPORT void binding_create_cache(void)
{
    spanvg_cache *cache;
    if (check(spanvg_cache_create(host_size("bytes"), &cache), NULL))
        return_pointer("cache", cache);
}

EXPORT void binding_destroy(void)
{
    spanvg_fonts_destroy(host_pointer("fonts"));
    spanvg_document_destroy(host_pointer("document"));
    spanvg_cache_destroy(host_pointer("cache"));
}

EXPORT void binding_load(void)
{
    Call call;
    const spanvg_load_options options = {
        .size = sizeof options,
        .monitor = call_begin(&call),
        .path = host_pointer("path"),
        .resource_root = host_integer("readsFiles") ? NULL : "",
        .fonts = host_pointer("fonts"),
        .style_sheet = host_pointer("stylesheet"),
        .languages = host_pointer("acceptLanguage"),
        .dpi_x = host_number("dpi"),
        .dpi_y = host_number("dpi"),
        .viewport_width = host_number("viewportWidth"),
        .viewport_height = host_number("viewportHeight"),
        .color_scheme = (spanvg_color_scheme)host_integer("colorScheme"),
        .font_specimens = true,
        .id = host_pointer("id"),
        .moment = (spanvg_moment)host_integer("moment"),
        .time = host_number("time"),
        .read_file = host_read_file,
        .for_export = host_integer("forExport"),
    };
    spanvg_document *document;
    if (check(spanvg_document_load_memory(host_pointer("data"), host_size("length"), &options,
                                          &document, &call.error),
              &call.error))
        return_document(document);
}

EXPORT void binding_at(void)
{
    Call call;
    spanvg_document *moment;
    if (check(spanvg_document_at(host_pointer("document"), host_number("time"), call_begin(&call),
                                 &moment, &call.error),
              &call.error))
        return_document(moment);
}

EXPORT void binding_bounds(void)
{
    spanvg_rect geometry, ink;
    if (!check(spanvg_document_get_bounds(host_pointer("document"), host_pointer("id"), &geometry,
                                          &ink),
               NULL))
        return;
    const spanvg_rect rect = host_integer("ink") ? ink : geometry;
    host_result("x", rect.x);
    host_result("y", rect.y);
    host_result("width", rect.width);
    host_result("height", rect.height);
}

EXPORT void binding_list_ids(void)
{
    const spanvg_document *const document = host_pointer("document");
    const size_t count = spanvg_document_get_ids(document, NULL, 0);
    const char **const ids = calloc(count + 1, sizeof *ids);
    if (!check(ids ? SPANVG_OK : SPANVG_ERROR_MEMORY, NULL))
        return;
    spanvg_document_get_ids(document, ids, count);
    for (size_t i = 0; i < count; i++)
        host_id(ids[i]);
    free(ids);
}

static spanvg_movie_options movie_options(void)
{
    return (spanvg_movie_options){sizeof(spanvg_movie_options), host_number("fps"),
                                  host_number("start"), host_number("duration")};
}

EXPORT void binding_count_frames(void)
{
    Call call;
    const spanvg_movie_options movie = movie_options();
    size_t count;
    if (check(spanvg_document_count_frames(host_pointer("document"), &movie, call_begin(&call),
                                           &count, &call.error),
              &call.error))
        host_result("count", (double)count);
}

static bool read_render_options(Call *call, spanvg_render_options *options)
{
    const char *const background = host_pointer("background");
    if (background && spanvg_color_parse(background, &call->background) != SPANVG_OK) {
        host_fail(SPANVG_ERROR_ARGUMENT, "", 0, "the background is not a CSS colour");
        return false;
    }
    call->transform = (spanvg_matrix){.a = host_number("scaleX"),
                                      .d = host_number("scaleY"),
                                      .e = host_number("shiftX"),
                                      .f = host_number("shiftY")};
    *options = (spanvg_render_options){
        .size = sizeof *options,
        .monitor = call_begin(call),
        .transform = &call->transform,
        .id = host_pointer("id"),
        .background = background ? &call->background : NULL,
        .left = host_integer("left"),
        .top = host_integer("top"),
        .antialias = (spanvg_antialias)host_integer("antialias"),
        .threads = 1,
        .cache = host_pointer("cache"),
    };
    return true;
}

/* With a frame rate, this writes a movie. */
EXPORT void binding_write_image(void)
{
    Call call;
    spanvg_render_options options;
    if (!read_render_options(&call, &options))
        return;
    const spanvg_image_output output = {
        .size = sizeof output,
        .write = host_write,
        .rewrite_header = host_rewrite_header,
        .width = (int)fmin(host_number("width"), INT32_MAX),
        .height = (int)fmin(host_number("height"), INT32_MAX),
        .format = (spanvg_image_format)host_integer("format"),
        .compression = (spanvg_compression)host_integer("compression"),
        .quality = host_integer("quality"),
        .dpi_x = host_number("dpi"),
        .dpi_y = host_number("dpi"),
    };
    const spanvg_document *const document = host_pointer("document");
    const spanvg_movie_options movie = movie_options();
    check(movie.frame_rate > 0
              ? spanvg_document_write_movie(document, &output, &movie, &options, &call.error)
              : spanvg_document_write_image(document, &output, &options, &call.error),
          &call.error);
}

EXPORT void binding_write_svg(void)
{
    Call call;
    spanvg_render_options options;
    if (!read_render_options(&call, &options))
        return;
    const spanvg_svg_output output = {
        .size = sizeof output,
        .write = host_write,
        .bitmap_dpi = host_number("bitmapDpi"),
        .width = host_number("width"),
        .height = host_number("height"),
        .dpi_x = host_number("dpi"),
        .dpi_y = host_number("dpi"),
    };
    check(spanvg_document_write_svg(host_pointer("document"), &output, &options, &call.error),
          &call.error);
}

EXPORT void binding_write_pdf(void)
{
    Call call;
    spanvg_render_options options;
    if (!read_render_options(&call, &options))
        return;
    const spanvg_pdf_output output = {
        .size = sizeof output,
        .write = host_write,
        .bitmap_dpi = host_number("bitmapDpi"),
    };
    spanvg_pdf *pdf;
    spanvg_status status = spanvg_pdf_create(&output, &pdf, &call.error);
    if (status == SPANVG_OK)
        status = spanvg_pdf_add_page(pdf, host_pointer("document"), host_number("width"),
                                     host_number("height"), &options, &call.error);
    if (status == SPANVG_OK)
        status = spanvg_pdf_finish(pdf, options.monitor, &call.error);
    spanvg_pdf_destroy(pdf);
    check(status, &call.error);
}
