#include "job.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "heap.h"
#include "input.h"
#include "interrupt.h"
#include "placement.h"
#include "report.h"

/* An input below this part of the memory limit leaves the limit as the round number that it is. */
#define UNCOUNTED_INPUTS_PER_MEMORY_LIMIT 64

static bool is_new_warning(FileJob *job, const char *message)
{
    pthread_mutex_lock(&job->lock);
    bool is_new = job->warning_count < MAX_JOB_WARNINGS;
    for (size_t i = 0; i < job->warning_count && is_new; i++)
        is_new = strcmp(job->warnings[i], message) != 0;
    char *const copy = is_new ? strdup(message) : NULL;
    if (copy)
        job->warnings[job->warning_count++] = copy;
    pthread_mutex_unlock(&job->lock);
    return is_new;
}

static void on_warning(void *user, const char *file, unsigned line, const char *message)
{
    FileJob *const job = ((JobCall *)user)->job;
    if (!is_new_warning(job, message))
        return;
    if (job->options->strict)
        job->failed = !report_error(*file ? file : job->name, line, "%s", message);
    else if (!job->options->quiet)
        report_error(*file ? file : job->name, line, "warning: %s", message);
}

static void on_limit(void *user, spanvg_limit limit)
{
    ((JobCall *)user)->exceeded = limit;
}

static bool on_progress(void *user, double done)
{
    const JobCall *const call = user;
    if (call->bar_total)
        report_progress((size_t)(done * (double)call->bar_total), call->bar_total);
    /* A load goes on after --strict has failed it, so that all its warnings are listed. */
    return !interrupt_pending() && !(call->job->failed && call->job->document);
}

const spanvg_monitor *call_begin(JobCall *call, FileJob *job)
{
    *call = (JobCall){.job = job};
    call->monitor = (spanvg_monitor){
        .size = sizeof call->monitor,
        .warning = on_warning,
        .progress = on_progress,
        .user = call,
        .timeout = isfinite(job->deadline) ? fmax(job->deadline - clock_now(), 1e-9) : 0,
        .limits = &job->converter->limits,
        .limit_exceeded = on_limit,
    };
    return &call->monitor;
}

/* Under --untrusted it is the kernel's bound on the process that makes an allocation fail. */
static bool is_memory_bounded(const FileJob *job)
{
    return job->options->untrusted && job->converter->confinement.data_bytes != SIZE_MAX;
}

static const char *way_to_raise(const CommandOptions *options, spanvg_limit limit)
{
    if (limit == SPANVG_LIMIT_MEMORY_BYTES && (options->untrusted || options->memory_mebibytes))
        return " (--memory-limit sets it)";
    return options->unlimited || limit == SPANVG_LIMIT_FIXED ? ""
                                                             : " (--unlimited raises the limits)";
}

static bool report_memory_limit(const FileJob *job)
{
    return report_error(job->name, 0, "needs more than the memory limit of %zu MiB%s",
                        job->converter->limits.memory_bytes >> 20,
                        way_to_raise(job->options, SPANVG_LIMIT_MEMORY_BYTES));
}

bool call_check(const JobCall *call, spanvg_status status)
{
    FileJob *const job = call->job;
    const spanvg_error *const error = &call->error;
    if (call->bar_total)
        report_progress(call->bar_total, call->bar_total);
    if (status == SPANVG_OK || status == SPANVG_ERROR_CANCELLED)
        return status == SPANVG_OK && !job->failed && !interrupt_pending();
    /* Frames that are drawn at once tend to fail alike, so only the first says why. */
    if (atomic_exchange(&job->failed, true) && job->document)
        return false;
    if (status == SPANVG_ERROR_MEMORY && is_memory_bounded(job))
        return report_memory_limit(job);
    return report_error(*error->file ? error->file : job->name, error->line, "%s%s", error->message,
                        status == SPANVG_ERROR_LIMIT ? way_to_raise(job->options, call->exceeded)
                                                     : "");
}

static bool load_bytes(FileJob *job, InputBytes bytes, spanvg_load_options settings)
{
    /* The library counts only what it allocates, so a large input is taken off its limit. */
    spanvg_limits limits = job->converter->limits;
    if (bytes.length > limits.memory_bytes / UNCOUNTED_INPUTS_PER_MEMORY_LIMIT)
        limits.memory_bytes -= bytes.length;
    JobCall call;
    settings.monitor = call_begin(&call, job);
    call.monitor.limits = &limits;
    return call_check(&call, spanvg_document_load_memory(bytes.data, bytes.length, &settings,
                                                         &job->document, &call.error));
}

static bool load_stream(FileJob *job, spanvg_load_options settings)
{
    const spanvg_limits *const limits = &job->converter->limits;
    const size_t max_bytes =
        limits->input_bytes < limits->memory_bytes ? limits->input_bytes : limits->memory_bytes;
    InputBytes bytes;
    bool loaded = input_read(job->input, max_bytes, job->deadline, &bytes);
    if (loaded && bytes.length < limits->memory_bytes) {
        loaded = load_bytes(job, bytes, settings);
    } else if (loaded || (errno == ENOMEM && is_memory_bounded(job))) {
        loaded = report_memory_limit(job);
    } else if (errno == ETIMEDOUT) {
        report_error(job->name, 0, "the timeout ran out");
    } else if (errno != EINTR) {
        report_errno(job->name);
    }
    free(bytes.data);
    return loaded;
}

static bool load(FileJob *job)
{
    const CommandOptions *const options = job->options;
    const spanvg_point viewport = placement_viewport(options);
    JobCall call;
    const spanvg_load_options settings = {
        .size = sizeof settings,
        .monitor = call_begin(&call, job),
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
        .moment = options->fps > 0 ? SPANVG_MOMENT_TIME : options->moment,
        .time = options->time,
        .for_export = options->format->kind != FORMAT_IMAGE,
    };
    if (input_is_stream(job->input))
        return load_stream(job, settings);
    return call_check(
        &call, spanvg_document_load_file(job->input, &settings, &job->document, &call.error));
}

bool job_open(FileJob *job, const Converter *converter, const char *input)
{
    const CommandOptions *const options = converter->options;
    *job = (FileJob){
        .converter = converter,
        .options = options,
        .input = input,
        .name = input_name(input),
        /* Under --untrusted the supervisor holds the clock. */
        .deadline = converter->timeout > 0 && !options->untrusted ? clock_now() + converter->timeout
                                                                  : INFINITY,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    const bool loaded = load(job);
    if (!options->output_dir)
        heap_trim(converter->limits.memory_bytes);
    return loaded;
}

void job_close(FileJob *job)
{
    spanvg_document_destroy(job->document);
    while (job->warning_count > 0)
        free(job->warnings[--job->warning_count]);
    pthread_mutex_destroy(&job->lock);
}

spanvg_document *job_frame(FileJob *job, size_t number)
{
    JobCall call;
    spanvg_document *moment;
    if (call_check(&call,
                   spanvg_document_at(job->document, options_frame_time(job->options, number),
                                      call_begin(&call, job), &moment, &call.error)))
        return moment;
    spanvg_document_destroy(moment);
    return NULL;
}
