#include "batch.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "interrupt.h"
#include "report.h"

#define MAX_WORKERS 256
#define STACK_BYTES ((size_t)8 << 20)
#define SECONDS_BETWEEN_BARS 0.05

typedef struct FileBatch {
    const Converter *converter;
    PathList inputs;
    unsigned threads_per_file;
    bool shows_bar;
    _Atomic double next_bar;
    atomic_size_t next, done;
    atomic_bool failed;
} FileBatch;

typedef struct FileStem {
    const char *text;
    int length;
} FileStem;

/* Returns a file's name without its folder and extension; ".svg.gz" counts as one extension. */
static FileStem stem_of(const char *path)
{
    const char *const slash = strrchr(path, '/'), *const name = slash ? slash + 1 : path;
    const size_t length = strlen(name), tail = strlen(".svg.gz");
    const char *end = strrchr(name, '.');
    if (length > tail && strcasecmp(name + length - tail, ".svg.gz") == 0)
        end = name + length - tail;
    return (FileStem){name, (int)(end && end > name ? (size_t)(end - name) : length)};
}

static int compare_stems(const void *first, const void *second)
{
    const FileStem a = stem_of(*(const char *const *)first),
                   b = stem_of(*(const char *const *)second);
    return a.length != b.length ? a.length - b.length : memcmp(a.text, b.text, (size_t)a.length);
}

/* Reports inputs that would be written to the same output file, and returns an exit status. */
static int check_names(PathList inputs)
{
    const char **const sorted = calloc(inputs.count, sizeof *sorted);
    if (!sorted) {
        report_errno(NULL);
        return EXIT_FAILURE;
    }
    memcpy(sorted, inputs.items, inputs.count * sizeof *sorted);
    qsort(sorted, inputs.count, sizeof *sorted, compare_stems);
    int status = EXIT_SUCCESS;
    for (size_t i = 1; i < inputs.count; i++) {
        if (compare_stems(&sorted[i - 1], &sorted[i]) != 0)
            continue;
        const FileStem stem = stem_of(sorted[i]);
        report_usage("%s and %s would both be written to %.*s.png", sorted[i - 1], sorted[i],
                     stem.length, stem.text);
        status = EXIT_USAGE;
    }
    free(sorted);
    return status;
}

/* Creates a folder and its missing parents, as mkdir -p does. */
static bool make_folder(const char *path)
{
    char *const part = strdup(path);
    if (!part)
        return report_errno(path);
    for (char *slash = strchr(part + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(part, 0777);
        *slash = '/';
    }
    free(part);
    return mkdir(path, 0777) == 0 || errno == EEXIST ? input_check_folder(path)
                                                     : report_errno(path);
}

static bool convert_one(const FileBatch *batch, const char *input)
{
    const FileStem stem = stem_of(input);
    char output[PATH_MAX];
    if (snprintf(output, sizeof output, "%s/%.*s.png", batch->converter->options->output_dir,
                 stem.length, stem.text) >= (int)sizeof output)
        return report_error(input, 0, "%s", strerror(ENAMETOOLONG));
    return convert_file(batch->converter, input, output, batch->threads_per_file);
}

static void *convert_remaining(void *argument)
{
    FileBatch *const batch = argument;
    for (size_t i; !interrupt_pending() && (i = batch->next++) < batch->inputs.count;) {
        if (!convert_one(batch, batch->inputs.items[i]))
            batch->failed = true;
        const size_t done = ++batch->done;
        if (batch->shows_bar && clock_now() >= batch->next_bar) {
            batch->next_bar = clock_now() + SECONDS_BETWEEN_BARS;
            report_progress(done, batch->inputs.count);
        }
    }
    return NULL;
}

/* Counts the usable cores as the library does. Its public API does not expose that number. */
static unsigned count_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

/* This thread is one of the workers, and does the share of any that cannot be started. */
static void run_workers(FileBatch *batch, size_t count)
{
    pthread_t others[MAX_WORKERS];
    size_t started = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < count && started < MAX_WORKERS &&
               pthread_create(&others[started], &attributes, convert_remaining, batch) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    convert_remaining(batch);
    while (started > 0)
        pthread_join(others[--started], NULL);
}

int batch_run(const Converter *converter)
{
    const CommandOptions *const options = converter->options;
    const int status = check_names(options->inputs);
    if (status != EXIT_SUCCESS)
        return status;
    if (!make_folder(options->output_dir))
        return EXIT_FAILURE;
    const size_t threads = options->threads ? options->threads : count_cores();
    const size_t workers = threads < options->inputs.count ? threads : options->inputs.count;
    FileBatch batch = {
        .converter = converter,
        .inputs = options->inputs,
        .threads_per_file = (unsigned)(threads / workers),
        .shows_bar = !options->quiet && isatty(STDERR_FILENO),
    };
    run_workers(&batch, workers);
    if (batch.shows_bar)
        report_progress(batch.inputs.count, batch.inputs.count);
    return batch.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
