/* The formats that the command writes, and their names. */
#pragma once

#include <spanvg.h>

typedef enum FormatKind { FORMAT_IMAGE, FORMAT_PDF, FORMAT_SVG } FormatKind;

typedef struct OutputFormat {
    const char *name;      /* As -f takes it. */
    const char *title;     /* As messages give it. */
    const char *extension; /* Of the files that --output-dir makes. */
    FormatKind kind;
    spanvg_image_format image;
    unsigned pdf_version;
    bool by_extension; /* Whether its name, as the output's extension, chooses it. */
    bool has_movies, has_quality;
} OutputFormat;

/* Returns the format of that name in any letter case, or NULL. */
const OutputFormat *format_named(const char *name);

/* Returns the format that a file's extension chooses. It is PNG for most, and if `path` is NULL. */
const OutputFormat *format_of_path(const char *path);
