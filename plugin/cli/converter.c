#include "converter.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input.h"
#include "report.h"

/* The library's defaults, spelt out because the command reads pipes itself: it must know when to
 * stop, and how much memory is then left. */
#define INPUT_BYTES ((size_t)256 << 20)
#define MEMORY_BYTES ((size_t)2 << 30)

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

static void choose_bounds(Converter *converter)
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
    const CommandOptions *const options = converter->options;
    spanvg_monitor preset = {.size = sizeof preset,
                             .limits = &(spanvg_limits){.size = sizeof raised}};
    if (options->untrusted)
        spanvg_monitor_set_untrusted(&preset);
    converter->timeout = options->timeout > 0 ? options->timeout : preset.timeout;
    spanvg_limits *const limits = &converter->limits;
    *limits = options->unlimited ? raised : *preset.limits;
    if (!limits->input_bytes)
        limits->input_bytes = INPUT_BYTES;
    const size_t mebibytes = (size_t)options->memory_mebibytes;
    if (mebibytes)
        limits->memory_bytes = mebibytes <= SIZE_MAX >> 20 ? mebibytes << 20 : SIZE_MAX;
    else if (!limits->memory_bytes)
        limits->memory_bytes = MEMORY_BYTES;
}

bool converter_init(Converter *converter, const CommandOptions *options)
{
    *converter = (Converter){.options = options};
    choose_bounds(converter);
    languages_from_environment(converter->languages, sizeof converter->languages);
    const spanvg_status status = spanvg_fonts_create(!options->no_system_fonts, &converter->fonts);
    if (status != SPANVG_OK)
        return report_error(NULL, 0, "%s", spanvg_status_describe(status));
    const char *const root = options->resource_root;
    return add_fonts(converter->fonts, options->font_files, spanvg_fonts_add_file) &&
           add_fonts(converter->fonts, options->font_dirs, spanvg_fonts_add_directory) &&
           (!root || !*root || input_check_folder(root)) &&
           (!options->style_sheet || read_style_sheet(converter, options->style_sheet)) &&
           (!options->untrusted ||
            confine_command(&converter->confinement, options, converter->fonts,
                            converter->limits.memory_bytes));
}

void converter_free(Converter *converter)
{
    confinement_free(&converter->confinement);
    spanvg_fonts_destroy(converter->fonts);
    free(converter->style_sheet);
}
