/* The spanvg command. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "batch.h"
#include "heap.h"
#include "interrupt.h"
#include "output.h"
#include "parallel.h"
#include "report.h"
#include "supervisor.h"

static int print_information(const CommandOptions *options)
{
    if (options->help)
        usage_print();
    else
        printf("spanvg %s\n", spanvg_version_get());
    return fflush(stdout) == 0 || report_errno("standard output") ? EXIT_SUCCESS : EXIT_FAILURE;
}

static bool check_output(const CommandOptions *options)
{
    if (!options->output && options->format->kind != FORMAT_SVG && isatty(STDOUT_FILENO))
        return report_usage("will not write %s to a terminal: give -o FILE, or see --help",
                            options->format->title);
    for (size_t i = 0; i < options->inputs.count; i++)
        if (!output_spares(options->output, options->inputs.items[i]))
            return false;
    return true;
}

static int convert_inputs(Converter *converter)
{
    const CommandOptions *const options = converter->options;
    heap_suit_limit(converter->limits.memory_bytes);
    if (options->output_dir)
        return batch_run(converter);
    const Conversion conversion = {converter, options->inputs, options->output,
                                   parallel_thread_count(options), NULL};
    return (options->untrusted ? supervise : convert)(&conversion) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int convert_all(const CommandOptions *options)
{
    if (!options->output_dir && !check_output(options))
        return EXIT_USAGE;
    Converter converter;
    const int status =
        converter_init(&converter, options) ? convert_inputs(&converter) : EXIT_FAILURE;
    converter_free(&converter);
    return status;
}

int main(int argc, char **argv)
{
    /* A closed pipe or a limit on file size is then an error like any other, and is cleaned up. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    CommandOptions options;
    int status = options_parse(&options, argc, argv);
    if (status == EXIT_SUCCESS)
        status =
            options.help || options.version ? print_information(&options) : convert_all(&options);
    options_free(&options);
    interrupt_deliver();
    return status;
}
