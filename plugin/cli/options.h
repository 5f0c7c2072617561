/* Parsing the command line. */
#pragma once

#include "format.h"

enum { EXIT_USAGE = 2 };

/* A length in pixels, or in inches that are converted once the resolution is known. */
typedef struct FlagLength {
    double value;
    bool in_inches, given;
} FlagLength;

typedef struct PathList {
    const char **items;
    size_t count;
} PathList;

typedef struct CommandOptions {
    PathList inputs; /* "-" stands for standard input. */
    const char *output, *output_dir;
    const OutputFormat *format;
    bool numbered; /* The output names a file for each frame. */
    int quality;   /* It is 0 unless it was given, as are the next three. */
    double bitmap_dpi, fps, duration;

    FlagLength width, height, page_width, page_height, left, top;
    double zoom, x_zoom, y_zoom; /* Each is 0 unless it was given. */
    double dpi_x, dpi_y;
    bool dpi_given, keep_aspect_ratio, crop;
    const char *id;
    struct {
        int x, y, width, height; /* The width is 0 unless a region was given. */
    } region;

    struct {
        spanvg_color color;
        bool given;
    } background;
    const char *style_sheet, *languages, *resource_root;
    PathList font_dirs, font_files;
    bool no_system_fonts;
    int color_scheme, antialias, compression; /* These hold the library's enumerators. */
    spanvg_moment moment;
    double time; /* It is 0 unless --at gave one. */

    unsigned threads;
    double timeout;
    int memory_mebibytes; /* It is 0 unless it was given, as is the timeout. */
    bool untrusted, unlimited, quiet, strict, help, version;
} CommandOptions;

/* Fills in *options, reports wrong usage and returns an exit status. The options point into `argv`.
 * Call options_free even after a failure. */
int options_parse(CommandOptions *options, int argc, char **argv);
void options_free(CommandOptions *options);

/* Returns the moment that a frame of the movie shows. */
double options_frame_time(const CommandOptions *options, size_t number);

/* Returns whether to show a progress bar. */
bool options_show_bar(const CommandOptions *options);

/* Prints the text of --help to standard output. */
void usage_print(void);
