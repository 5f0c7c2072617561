#include "batch.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "input.h"
#include "output.h"
#include "parallel.h"
#include "report.h"
#include "supervisor.h"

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
static int check_names(PathList inputs, const char *extension)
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
        report_usage("%s and %s would both be written to %.*s.%s", sorted[i - 1], sorted[i],
                     stem.length, stem.text, extension);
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

/* Returns false if the path is too long. */
static bool name_output(const CommandOptions *options, const char *input, char output[PATH_MAX])
{
    const FileStem stem = stem_of(input);
    return snprintf(output, PATH_MAX, "%s/%.*s.%s", options->output_dir, stem.length, stem.text,
                    options->format->extension) < PATH_MAX;
}

static bool spares_inputs(const CommandOptions *options)
{
    char output[PATH_MAX];
    for (size_t i = 0; i < options->inputs.count; i++) {
        const char *const input = options->inputs.items[i];
        if (name_output(options, input, output) && !output_spares(output, input))
            return false;
    }
    return true;
}

static bool convert_one(void *context, size_t index, unsigned threads)
{
    const Converter *const converter = context;
    const char *input = converter->options->inputs.items[index];
    char output[PATH_MAX];
    if (!name_output(converter->options, input, output))
        return report_error(input, 0, "%s", strerror(ENAMETOOLONG));
    const Conversion conversion = {converter, {&input, 1}, output, threads, NULL};
    return (converter->options->untrusted ? supervise : convert)(&conversion);
}

int batch_run(Converter *converter)
{
    const CommandOptions *const options = converter->options;
    const int status = check_names(options->inputs, options->format->extension);
    if (status != EXIT_SUCCESS)
        return status;
    if (!spares_inputs(options))
        return EXIT_USAGE;
    const ParallelRun run = {convert_one, converter, .count = options->inputs.count};
    return make_folder(options->output_dir) && parallel_run(&run, options) ? EXIT_SUCCESS
                                                                           : EXIT_FAILURE;
}
