/* The spanvg command. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "batch.h"
#include "interrupt.h"
#include "report.h"

static int print_information(const CommandOptions *options)
{
    if (options->help)
        usage_print();
    else
        printf("spanvg %s\n", spanvg_version_get());
    return fflush(stdout) == 0 || report_errno("standard output") ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int convert_all(const CommandOptions *options)
{
    if (!options->output_dir && !options->output && isatty(STDOUT_FILENO)) {
        report_usage("will not write PNG to a terminal: give -o FILE, or see --help");
        return EXIT_USAGE;
    }
    Converter converter;
    int status = EXIT_FAILURE;
    if (converter_init(&converter, options)) {
        if (options->output_dir)
            status = batch_run(&converter);
        else if (convert_file(&converter, *options->inputs.items, options->output,
                              options->threads))
            status = EXIT_SUCCESS;
    }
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
