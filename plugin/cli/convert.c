#include "convert.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input.h"
#include "interrupt.h"
#include "output.h"
#include "placement.h"
#include "report.h"

/* The library's default, spelt out because the command must know when to stop reading a pipe. */
#define INPUT_BYTES ((size_t)256 << 20)

/* The state of the conversion of one file. */
typedef struct FileJob {
    const Converter *converter;
    const CommandOptions *options;
    const char *name;
    double deadline;
    bool failed_strict; /* Set when --strict has turned a warning into a failure. */
    spanvg_monitor monitor;
    spanvg_limit exceeded; /* The limit that the last call exceeded. */
} FileJob;

/* Converts a list of locales such as "pt_BR.UTF-8:de" into "pt-BR,de". */
static void languages_from_environment(char *out, size_t size)
{
    static const char *const names[] = {"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"};
    const char *locale = "";
    for (size_t i = 0; i < sizeof names / sizeof *names && !*locale; i++) {
        const char *const value = getenv(names[i]);
        locale = value ? value : "";
    }
    size_t length = 0;
    for (; *locale && length + 1 < size; locale++) {
        if (*locale == '.' || *locale == '@')
            locale += strcspn(locale, ":") - 1;
        else
            out[length++] = (char)(*locale == '_' ? '-' : *locale == ':' ? ',' : *locale);
    }
    out[length] = '\0';
    if (!*out || strcmp(out, "C") == 0 || strcmp(out, "POSIX") == 0)
        snprintf(out, size, "en");
}

static bool add_fonts(spanvg_fonts *fonts, PathList paths,
                      spanvg_status (*add)(spanvg_fonts *, const char *, spanvg_error *))
{
    spanvg_error error;
    for (size_t i = 0; i < paths.count; i++)
        if (add(fonts, paths.items[i], &error) != SPANVG_OK)
            return report_error(paths.items[i], 0, "%s", error.message);
    return true;
}

static bool read_style_sheet(Converter *converter, const char *path)
{
    InputBytes sheet;
    const bool done = input_read(path, converter->limits.input_bytes, INFINITY, &sheet);
    converter->style_sheet = sheet.data;
    if (!done)
        return report_errno(path);
    return sheet.length <= converter->limits.input_bytes ||
           report_error(path, 0, "larger than the input limit of %zu MiB", INPUT_BYTES >> 20);
}

bool converter_init(Converter *converter, const CommandOptions *options)
{
    /* Nesting stays bounded, because the stack is. */
    static const spanvg_limits raised = {
        .size = sizeof raised,
        .input_bytes = SIZE_MAX,
        .elements = SIZE_MAX,
        .nesting = 4096,
        .entity_bytes = SIZE_MAX,
        .output_side = SIZE_MAX,
        .memory_bytes = SIZE_MAX,
    };
    static const spanvg_limits defaults = {.size = sizeof defaults, .input_bytes = INPUT_BYTES};
    *converter = (Converter){.options = options, .limits = options->unlimited ? raised : defaults};
    languages_from_environment(converter->languages, sizeof converter->languages);
    const spanvg_status status = spanvg_fonts_create(!options->no_system_fonts, &converter->fonts);
    if (status != SPANVG_OK)
        return report_error(NULL, 0, "%s", spanvg_status_describe(status));
    const char *const root = options->resource_root;
    return add_fonts(converter->fonts, options->font_files, spanvg_fonts_add_file) &&
           add_fonts(converter->fonts, options->font_dirs, spanvg_fonts_add_directory) &&
           (!root || !*root || input_check_folder(root)) &&
           (!options->style_sheet || read_style_sheet(converter, options->style_sheet));
}

void converter_free(Converter *converter)
{
    spanvg_fonts_destroy(converter->fonts);
    free(converter->style_sheet);
}

static void on_warning(void *user, const char *file, unsigned line, const char *message)
{
    FileJob *const job = user;
    if (job->options->strict)
        job->failed_strict = !report_error(*file ? file : job->name, line, "%s", message);
    else if (!job->options->quiet)
        report_error(*file ? file : job->name, line, "warning: %s", message);
}

static void on_limit(void *user, spanvg_limit limit)
{
    FileJob *const job = user;
    job->exceeded = limit;
}

static bool on_progress(void *user, double done)
{
    (void)user, (void)done;
    return !interrupt_pending();
}

/* Returns the monitor for the next call into the library, with the time that remains as its
 * timeout. */
static const spanvg_monitor *job_monitor(FileJob *job)
{
    job->monitor = (spanvg_monitor){
        .size = sizeof job->monitor,
        .warning = on_warning,
        .progress = on_progress,
        .user = job,
        .timeout = isfinite(job->deadline) ? fmax(job->deadline - clock_now(), 1e-9) : 0,
        .limits = &job->converter->limits,
        .limit_exceeded = on_limit,
    };
    return &job->monitor;
}

/* Returns whether the conversion should continue after a call, and prints the call's error. */
static bool job_check(const FileJob *job, spanvg_status status, const spanvg_error *error)
{
    if (status == SPANVG_OK || status == SPANVG_ERROR_CANCELLED)
        return status == SPANVG_OK && !job->failed_strict && !interrupt_pending();
    const bool can_lift = status == SPANVG_ERROR_LIMIT && !job->options->unlimited &&
                          job->exceeded != SPANVG_LIMIT_FIXED;
    return report_error(*error->file ? error->file : job->name, error->line, "%s%s", error->message,
                        can_lift ? " (--unlimited raises the limits)" : "");
}

static bool load_stream(FileJob *job, const char *input, spanvg_load_options *settings,
                        spanvg_document **document)
{
    InputBytes bytes;
    spanvg_error error;
    bool loaded = input_read(input, job->converter->limits.input_bytes, job->deadline, &bytes);
    if (loaded) {
        settings->monitor = job_monitor(job);
        loaded = job_check(
            job, spanvg_document_load_memory(bytes.data, bytes.length, settings, document, &error),
            &error);
    } else if (errno == ETIMEDOUT) {
        report_error(job->name, 0, "the timeout ran out");
    } else if (errno != EINTR) {
        report_errno(job->name);
    }
    free(bytes.data);
    return loaded;
}

static bool load(FileJob *job, const char *input, spanvg_document **document)
{
    const CommandOptions *const options = job->options;
    const spanvg_point viewport = placement_viewport(options);
    spanvg_load_options settings = {
        .size = sizeof settings,
        .monitor = job_monitor(job),
        .resource_root = options->resource_root,
        .fonts = job->converter->fonts,
        .style_sheet = job->converter->style_sheet,
        .languages = options->languages ? options->languages : job->converter->languages,
        .dpi_x = options->dpi_x,
        .dpi_y = options->dpi_y,
        .viewport_width = viewport.x,
        .viewport_height = viewport.y,
        .color_scheme = (spanvg_color_scheme)options->color_scheme,
        .font_specimens = true,
        .id = options->id,
        .moment = options->moment,
        .time = options->time,
    };
    if (input_is_stream(input))
        return load_stream(job, input, &settings, document);
    spanvg_error error;
    return job_check(job, spanvg_document_load_file(input, &settings, document, &error), &error);
}

/* Finds the area to draw, at the natural size: the whole document, or the ink of --export-id. */
static bool find_source_rect(const FileJob *job, const spanvg_document *document,
                             spanvg_rect *source)
{
    const char *const id = job->options->id;
    *source = (spanvg_rect){0};
    spanvg_document_get_size(document, &source->width, &source->height);
    if (!id)
        return true;
    const spanvg_status status = spanvg_document_get_bounds(document, id, NULL, source);
    if (status != SPANVG_OK)
        return report_error(job->name, 0, "#%s: %s", id, spanvg_status_describe(status));
    return (source->width > 0 && source->height > 0) ||
           report_error(job->name, 0, "#%s: the element draws nothing", id);
}

/* Finds the pixels of the page to write. A --region is clipped to the page. */
static bool choose_region(const FileJob *job, const PageLayout *page, spanvg_rect *region)
{
    const CommandOptions *const options = job->options;
    *region = (spanvg_rect){0, 0, page->width, page->height};
    if (options->region.width)
        *region = (spanvg_rect){options->region.x, options->region.y,
                                fmin(options->region.width, page->width - options->region.x),
                                fmin(options->region.height, page->height - options->region.y)};
    return (region->width > 0 && region->height > 0) ||
           report_error(job->name, 0, "the region lies outside the picture's %.0f x %.0f pixels",
                        page->width, page->height);
}

static bool draw(FileJob *job, const spanvg_document *document, const char *output,
                 unsigned threads)
{
    const CommandOptions *const options = job->options;
    spanvg_rect source, region;
    if (!find_source_rect(job, document, &source))
        return false;
    const PageLayout page = placement_compute(options, source);
    OutputFile file;
    if (!choose_region(job, &page, &region) || !output_open(&file, output))
        return false;
    const spanvg_png_output png = {
        .size = sizeof png,
        .write = output_write,
        .user = &file,
        .width = (int)fmin(region.width, INT_MAX),
        .height = (int)fmin(region.height, INT_MAX),
        .compression = (spanvg_compression)options->compression,
    };
    const spanvg_render_options settings = {
        .size = sizeof settings,
        .monitor = job_monitor(job),
        .transform = &page.transform,
        .id = options->id,
        .background = options->background.given ? &options->background.color : NULL,
        .left = (int)region.x,
        .top = (int)region.y,
        .antialias = (spanvg_antialias)options->antialias,
        .threads = threads,
    };
    spanvg_error error;
    const spanvg_status status = spanvg_document_write_png(document, &png, &settings, &error);
    return output_close(&file, !file.error && job_check(job, status, &error));
}

bool convert_file(const Converter *converter, const char *input, const char *output,
                  unsigned threads)
{
    const CommandOptions *const options = converter->options;
    FileJob job = {
        .converter = converter,
        .options = options,
        .name = strcmp(input, "-") == 0 ? "standard input" : input,
        .deadline = options->timeout > 0 ? clock_now() + options->timeout : INFINITY,
    };
    spanvg_document *document = NULL;
    const bool done = load(&job, input, &document) && draw(&job, document, output, threads);
    spanvg_document_destroy(document);
    return done;
}
