#include "options.h"

#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "numbered.h"
#include "report.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MAX_THREADS 1024
#define MAX_FPS 1000
#define MAX_REGION_COORDINATE 100000000

typedef struct Flag Flag;

/* How a flag's argument is parsed into a member of CommandOptions, and how it is described. */
typedef struct ArgumentType {
    bool (*read)(const Flag *flag, const char *text, CommandOptions *options);
    const char *expected; /* Describes it in messages; NULL if the flag takes none. */
    const char *words[5]; /* The keywords for an enumeration's values, in order. */
} ArgumentType;

struct Flag {
    const char *name;
    char letter;
    const ArgumentType *kind;
    size_t offset;
};

static void *member(const Flag *flag, CommandOptions *options)
{
    return (char *)options + flag->offset;
}

static bool read_switch(const Flag *flag, const char *text, CommandOptions *options)
{
    (void)text;
    *(bool *)member(flag, options) = true;
    return true;
}

static bool read_nothing(const Flag *flag, const char *text, CommandOptions *options)
{
    (void)flag, (void)text, (void)options;
    return true;
}

static bool read_text(const Flag *flag, const char *text, CommandOptions *options)
{
    *(const char **)member(flag, options) = text;
    return *text != '\0';
}

static bool read_id(const Flag *flag, const char *text, CommandOptions *options)
{
    return read_text(flag, text + (*text == '#'), options);
}

/* The library takes an empty root to mean that no file may be loaded. */
static bool read_root(const Flag *flag, const char *text, CommandOptions *options)
{
    read_text(flag, text, options);
    return true;
}

static bool read_path(const Flag *flag, const char *text, CommandOptions *options)
{
    PathList *const paths = member(flag, options);
    paths->items[paths->count++] = text;
    return *text != '\0';
}

static bool read_positive(const Flag *flag, const char *text, CommandOptions *options)
{
    char *end;
    const double value = strtod(text, &end);
    *(double *)member(flag, options) = value;
    return *end == '\0' && value > 0 && isfinite(value);
}

static bool read_dpi(const Flag *flag, const char *text, CommandOptions *options)
{
    options->dpi_given = true;
    return read_positive(flag, text, options);
}

static bool read_fps(const Flag *flag, const char *text, CommandOptions *options)
{
    return read_positive(flag, text, options) && options->fps <= MAX_FPS;
}

static bool read_offset(const Flag *flag, const char *text, CommandOptions *options)
{
    static const struct {
        const char *name;
        double per_inch;
    } units[] = {{"", 0}, {"px", 0}, {"in", 1}, {"cm", 2.54}, {"mm", 25.4}, {"pt", 72}, {"pc", 6}};
    char *unit;
    const double value = strtod(text, &unit);
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (strcasecmp(unit, units[i].name) != 0)
            continue;
        const bool in_inches = units[i].per_inch != 0;
        *(FlagLength *)member(flag, options) =
            (FlagLength){in_inches ? value / units[i].per_inch : value, in_inches, true};
        return unit != text && isfinite(value);
    }
    return false;
}

static bool read_size(const Flag *flag, const char *text, CommandOptions *options)
{
    return read_offset(flag, text, options) && ((FlagLength *)member(flag, options))->value > 0;
}

/* Parses an integer that is followed by `terminator`, and advances *text past both. */
static bool scan_integer(const char **text, char terminator, long min, long max, int *value)
{
    char *end;
    const long number = strtol(*text, &end, 10);
    if (end == *text || *end != terminator || number < min || number > max)
        return false;
    *value = (int)number;
    *text = end + 1;
    return true;
}

static bool read_threads(const Flag *flag, const char *text, CommandOptions *options)
{
    return scan_integer(&text, '\0', 0, MAX_THREADS, member(flag, options));
}

static bool read_quality(const Flag *flag, const char *text, CommandOptions *options)
{
    return scan_integer(&text, '\0', 1, 100, member(flag, options));
}

static bool read_mebibytes(const Flag *flag, const char *text, CommandOptions *options)
{
    return scan_integer(&text, '\0', 1, INT_MAX, member(flag, options));
}

static bool read_region(const Flag *flag, const char *text, CommandOptions *options)
{
    (void)flag;
    return scan_integer(&text, ',', 0, MAX_REGION_COORDINATE, &options->region.x) &&
           scan_integer(&text, ',', 0, MAX_REGION_COORDINATE, &options->region.y) &&
           scan_integer(&text, ',', 1, MAX_REGION_COORDINATE, &options->region.width) &&
           scan_integer(&text, '\0', 1, MAX_REGION_COORDINATE, &options->region.height);
}

static bool read_background(const Flag *flag, const char *text, CommandOptions *options)
{
    (void)flag;
    options->background.given = strcasecmp(text, "none") != 0;
    return !options->background.given ||
           spanvg_color_parse(text, &options->background.color) == SPANVG_OK;
}

static bool read_moment(const Flag *flag, const char *text, CommandOptions *options)
{
    (void)flag;
    char *end;
    const double time = strtod(text, &end);
    const bool is_time = end != text && *end == '\0' && time >= 0 && isfinite(time);
    options->moment = is_time ? SPANVG_MOMENT_TIME : SPANVG_MOMENT_NONE;
    options->time = is_time ? time : 0;
    return is_time || strcmp(text, "none") == 0;
}

static bool read_format(const Flag *flag, const char *text, CommandOptions *options)
{
    (void)flag;
    options->format = format_named(text);
    return options->format != NULL;
}

static bool read_word(const Flag *flag, const char *text, CommandOptions *options)
{
    for (int i = 0; flag->kind->words[i]; i++)
        if (strcmp(text, flag->kind->words[i]) == 0) {
            *(int *)member(flag, options) = i;
            return true;
        }
    return false;
}

static const ArgumentType SWITCH = {read_switch, NULL, {0}};
static const ArgumentType IGNORED = {read_nothing, NULL, {0}};
static const ArgumentType NAME = {read_text, "a name", {0}};
static const ArgumentType ID = {read_id, "an element's id", {0}};
static const ArgumentType ROOT = {read_root, "a folder", {0}};
static const ArgumentType PATHS = {read_path, "a name", {0}};
static const ArgumentType POSITIVE = {read_positive, "a positive number", {0}};
static const ArgumentType DPI = {read_dpi, "a positive number", {0}};
static const ArgumentType FPS = {read_fps, "a positive number up to 1000", {0}};
static const ArgumentType QUALITY = {read_quality, "a whole number from 1 to 100", {0}};
static const ArgumentType OFFSET = {read_offset, "a length in px, in, cm, mm, pt or pc", {0}};
static const ArgumentType SIZE = {read_size, "a positive length in px, in, cm, mm, pt or pc", {0}};
static const ArgumentType THREADS = {read_threads, "a whole number from 0 to 1024", {0}};
static const ArgumentType MEBIBYTES = {read_mebibytes, "a positive whole number of MiB", {0}};
static const ArgumentType REGION = {read_region, "X,Y,WIDTH,HEIGHT in whole pixels", {0}};
static const ArgumentType COLOR = {read_background, "a CSS colour", {0}};
static const ArgumentType MOMENT = {read_moment, "a number of seconds from 0, or none", {0}};
static const ArgumentType FORMAT = {
    read_format, "png, jpeg, webp, gif, rgba, svg, pdf or pdf1.4 to pdf1.7", {0}};
static const ArgumentType SCHEME = {read_word, "light or dark", {"light", "dark"}};
static const ArgumentType COMPRESSION = {read_word, "fast or small", {"fast", "small"}};
static const ArgumentType ANTIALIAS = {
    read_word, "exact, fast, seamless or none", {"exact", "fast", "seamless", "none"}};

#define AT(name) offsetof(CommandOptions, name)

static const Flag flags[] = {
    {"output", 'o', &NAME, AT(output)},
    {"output-dir", 0, &NAME, AT(output_dir)},
    {"format", 'f', &FORMAT, 0},
    {"compression", 0, &COMPRESSION, AT(compression)},
    {"quality", 0, &QUALITY, AT(quality)},
    {"bitmap-dpi", 0, &POSITIVE, AT(bitmap_dpi)},
    {"fps", 0, &FPS, AT(fps)},
    {"duration", 0, &POSITIVE, AT(duration)},
    {"width", 'w', &SIZE, AT(width)},
    {"height", 'h', &SIZE, AT(height)},
    {"zoom", 'z', &POSITIVE, AT(zoom)},
    {"x-zoom", 'x', &POSITIVE, AT(x_zoom)},
    {"y-zoom", 'y', &POSITIVE, AT(y_zoom)},
    {"keep-aspect-ratio", 'a', &SWITCH, AT(keep_aspect_ratio)},
    {"dpi-x", 'd', &DPI, AT(dpi_x)},
    {"dpi-y", 'p', &DPI, AT(dpi_y)},
    {"page-width", 0, &SIZE, AT(page_width)},
    {"page-height", 0, &SIZE, AT(page_height)},
    {"left", 0, &OFFSET, AT(left)},
    {"top", 0, &OFFSET, AT(top)},
    {"export-id", 'i', &ID, AT(id)},
    {"crop", 0, &SWITCH, AT(crop)},
    {"region", 0, &REGION, 0},
    {"background-color", 'b', &COLOR, 0},
    {"stylesheet", 's', &NAME, AT(style_sheet)},
    {"accept-language", 'l', &NAME, AT(languages)},
    {"color-scheme", 0, &SCHEME, AT(color_scheme)},
    {"at", 0, &MOMENT, 0},
    {"antialias", 0, &ANTIALIAS, AT(antialias)},
    {"font-dir", 0, &PATHS, AT(font_dirs)},
    {"font-file", 0, &PATHS, AT(font_files)},
    {"no-system-fonts", 0, &SWITCH, AT(no_system_fonts)},
    {"resource-root", 0, &ROOT, AT(resource_root)},
    {"untrusted", 0, &SWITCH, AT(untrusted)},
    {"memory-limit", 0, &MEBIBYTES, AT(memory_mebibytes)},
    {"unlimited", 'u', &SWITCH, AT(unlimited)},
    {"timeout", 0, &POSITIVE, AT(timeout)},
    {"threads", 0, &THREADS, AT(threads)},
    {"quiet", 0, &SWITCH, AT(quiet)},
    {"strict", 0, &SWITCH, AT(strict)},
    {"help", 0, &SWITCH, AT(help)},
    {"version", 'v', &SWITCH, AT(version)},
    /* rsvg-convert has these for PDF output, where a JPEG is always kept as it is here. */
    {"keep-image-data", 0, &IGNORED, 0},
    {"no-keep-image-data", 0, &IGNORED, 0},
};

/* Scripts may use any unambiguous start of a name. These became ambiguous when flags were added,
 * and keep their meaning. */
static const struct {
    const char *start, *name;
} abbreviations[] = {{"b", "background-color"},
                     {"q", "quiet"},
                     {"qu", "quiet"},
                     {"u", "unlimited"},
                     {"un", "unlimited"}};

/* Returns the code by which getopt_long identifies a flag. */
static int flag_code(const Flag *flag)
{
    return flag->letter ? flag->letter : UCHAR_MAX + 1 + (int)(flag - flags);
}

static const Flag *flag_find(int code)
{
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        if (flag_code(flag) == code)
            return flag;
    return NULL;
}

typedef struct GetoptTables {
    char letters[2 * COUNT_OF(flags) + 2];
    struct option names[COUNT_OF(flags) + COUNT_OF(abbreviations) + 1];
} GetoptTables;

static void getopt_tables_fill(GetoptTables *tables)
{
    *tables = (GetoptTables){.letters = ":"};
    char *letter = tables->letters + 1;
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        const Flag *const flag = &flags[i];
        const int argument = flag->kind->expected ? required_argument : no_argument;
        tables->names[i] = (struct option){flag->name, argument, NULL, flag_code(flag)};
        for (size_t j = 0; j < COUNT_OF(abbreviations); j++)
            if (strcmp(abbreviations[j].name, flag->name) == 0)
                tables->names[COUNT_OF(flags) + j] =
                    (struct option){abbreviations[j].start, argument, NULL, flag_code(flag)};
        if (flag->letter)
            *letter++ = flag->letter;
        if (flag->letter && flag->kind->expected)
            *letter++ = ':';
    }
}

static bool is_postscript(const char *format)
{
    return format && (strcasecmp(format, "ps") == 0 || strcasecmp(format, "eps") == 0);
}

static bool read_flag(CommandOptions *options, int code, const char *word)
{
    const Flag *const flag = flag_find(code == ':' || code == '?' ? optopt : code);
    if (code == '?' && optopt == '?') {
        options->help = true;
        return true;
    }
    if (!flag && optopt)
        return report_usage("unknown option -%c", optopt);
    if (!flag)
        return report_usage("unknown option %s", word);
    if (code == '?')
        return report_usage("--%s takes no value", flag->name);
    if (code == ':')
        return report_usage("--%s needs %s", flag->name, flag->kind->expected);
    /* rsvg-convert takes -w=100 too. */
    const char *const text = optarg && optarg == word + 2 && *optarg == '=' ? optarg + 1 : optarg;
    if (flag->kind == &FORMAT && is_postscript(text))
        return report_usage("PostScript is made from PDF: spanvg -f pdf FILE | pdftops %s",
                            strlen(text) == 2 ? "- OUT.ps" : "-eps - OUT.eps");
    return flag->kind->read(flag, text, options) ||
           report_usage("--%s needs %s, not \"%s\"", flag->name, flag->kind->expected, text);
}

static bool check_movie(const CommandOptions *options)
{
    if (options->fps == 0)
        return options->duration == 0 || report_usage("--duration needs --fps");
    if (options->moment == SPANVG_MOMENT_NONE)
        return report_usage("--fps cannot go with --at none");
    if (options->inputs.count > 1 && !options->output_dir)
        return report_usage("movies of several files need --output-dir");
    if (options->numbered)
        return numbered_count(options->output) == 1 ||
               report_usage("--output may have only one place for the frame's number");
    return options->format->has_movies ||
           report_usage("%s cannot hold a movie; -o frame%%04d.%s makes a file of each frame",
                        options->format->title, options->format->extension);
}

static bool check_combination(const CommandOptions *options)
{
    if (options->zoom != 0 && (options->x_zoom != 0 || options->y_zoom != 0))
        return report_usage("--zoom cannot go with --x-zoom or --y-zoom");
    if (options->page_width.given != options->page_height.given)
        return report_usage("--page-width and --page-height go together");
    if (options->output && options->output_dir)
        return report_usage("--output cannot go with --output-dir");
    if (options->quality && !options->format->has_quality)
        return report_usage("--quality is for JPEG and WebP, not %s", options->format->title);
    if (options->inputs.count > 1 && !options->output_dir && options->format->kind != FORMAT_PDF)
        return report_usage("several files need --output-dir, or PDF as the format");
    for (size_t i = 0; options->output_dir && i < options->inputs.count; i++)
        if (strcmp(options->inputs.items[i], "-") == 0)
            return report_usage("--output-dir needs named files, not standard input");
    return check_movie(options);
}

int options_parse(CommandOptions *options, int argc, char **argv)
{
    const size_t capacity = (size_t)argc + 1;
    const char **const paths = calloc(3 * capacity, sizeof *paths);
    *options = (CommandOptions){.inputs.items = paths, .dpi_x = 96, .dpi_y = 96};
    if (!paths) {
        report_error(NULL, 0, "out of memory");
        return EXIT_FAILURE;
    }
    options->font_dirs.items = paths + capacity;
    options->font_files.items = paths + 2 * capacity;
    GetoptTables tables;
    getopt_tables_fill(&tables);
    for (int code; (code = getopt_long(argc, argv, tables.letters, tables.names, NULL)) != -1;)
        if (!read_flag(options, code, argv[optind - 1]))
            return EXIT_USAGE;
    for (int i = optind; i < argc; i++)
        paths[options->inputs.count++] = argv[i];
    if (options->inputs.count == 0)
        paths[options->inputs.count++] = "-";
    if (options->untrusted && !options->resource_root)
        options->resource_root = "";
    if (!options->format)
        options->format = format_of_path(options->output);
    options->numbered = options->fps > 0 && options->output && numbered_count(options->output) > 0;
    return options->help || options->version || check_combination(options) ? EXIT_SUCCESS
                                                                           : EXIT_USAGE;
}

void options_free(CommandOptions *options)
{
    free(options->inputs.items);
}

double options_frame_time(const CommandOptions *options, size_t number)
{
    /* A sum such as 1 + 9 / 25.0 falls just short of 1.36, and would miss what begins then. */
    const double time = options->time + (double)number / options->fps;
    return time < 1e6 ? round(time * 1e9) / 1e9 : time;
}

bool options_show_bar(const CommandOptions *options)
{
    return !options->quiet && isatty(STDERR_FILENO);
}
