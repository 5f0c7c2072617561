/* The command line. */
#pragma once

#include <spanvg.h>

enum { EXIT_USAGE = 2 };

/* Pixels, or inches that await the resolution. */
typedef struct Length {
    double value;
    bool in_inches, given;
} Length;

typedef struct Paths {
    const char **items;
    size_t count;
} Paths;

typedef struct Options {
    Paths inputs; /* "-" is standard input */
    const char *output, *output_dir;

    Length width, height, page_width, page_height, left, top;
    double zoom, x_zoom, y_zoom; /* 0 when not given */
    double dpi_x, dpi_y;
    bool keep_aspect_ratio;
    const char *id;
    struct {
        int x, y, width, height; /* the width is 0 when not given */
    } region;

    struct {
        spanvg_color color;
        bool given;
    } background;
    const char *style_sheet, *languages, *resource_root;
    Paths font_dirs, font_files;
    bool no_system_fonts;
    int color_scheme, antialias, compression; /* values of the library's enums */

    unsigned threads;
    double timeout;
    bool unlimited, quiet, strict, help, version;
} Options;

/* Returns an exit status, having reported what is wrong. Free the options in any case. */
int options_parse(Options *options, int argc, char **argv);
void options_free(Options *options);

void usage_print(void);
