#include "options.h"

#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "report.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MAX_THREADS 1024
#define MAX_REGION_COORDINATE 100000000

typedef struct Flag Flag;

/* A kind of argument: how to read it into a member of Options, and how to describe it. */
typedef struct Kind {
    bool (*read)(const Flag *flag, const char *text, Options *options);
    const char *expected; /* NULL when there is no argument */
    const char *words[5]; /* of an enum, in order */
} Kind;

struct Flag {
    const char *name;
    char letter;
    const Kind *kind;
    size_t offset;
};

static void *member(const Flag *flag, Options *options)
{
    return (char *)options + flag->offset;
}

static bool read_switch(const Flag *flag, const char *text, Options *options)
{
    (void)text;
    *(bool *)member(flag, options) = true;
    return true;
}

static bool read_nothing(const Flag *flag, const char *text, Options *options)
{
    (void)flag, (void)text, (void)options;
    return true;
}

static bool read_text(const Flag *flag, const char *text, Options *options)
{
    *(const char **)member(flag, options) = text;
    return *text != '\0';
}

static bool read_id(const Flag *flag, const char *text, Options *options)
{
    return read_text(flag, text + (*text == '#'), options);
}

/* The library takes an empty root to mean that no file may be loaded. */
static bool read_root(const Flag *flag, const char *text, Options *options)
{
    read_text(flag, text, options);
    return true;
}

static bool read_path(const Flag *flag, const char *text, Options *options)
{
    Paths *const paths = member(flag, options);
    paths->items[paths->count++] = text;
    return *text != '\0';
}

static bool read_positive(const Flag *flag, const char *text, Options *options)
{
    char *end;
    const double value = strtod(text, &end);
    *(double *)member(flag, options) = value;
    return *end == '\0' && value > 0 && isfinite(value);
}

static bool read_offset(const Flag *flag, const char *text, Options *options)
{
    static const struct {
        const char *name;
        double to_the_inch;
    } units[] = {{"", 0}, {"px", 0}, {"in", 1}, {"cm", 2.54}, {"mm", 25.4}, {"pt", 72}, {"pc", 6}};
    char *unit;
    const double value = strtod(text, &unit);
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (strcasecmp(unit, units[i].name) != 0)
            continue;
        const bool in_inches = units[i].to_the_inch != 0;
        *(Length *)member(flag, options) =
            (Length){in_inches ? value / units[i].to_the_inch : value, in_inches, true};
        return unit != text && isfinite(value);
    }
    return false;
}

static bool read_size(const Flag *flag, const char *text, Options *options)
{
    return read_offset(flag, text, options) && ((Length *)member(flag, options))->value > 0;
}

/* Reads a whole number that `terminator` follows, and moves past both. */
static bool scan_integer(const char **text, char terminator, long least, long most, int *value)
{
    char *end;
    const long number = strtol(*text, &end, 10);
    if (end == *text || *end != terminator || number < least || number > most)
        return false;
    *value = (int)number;
    *text = end + 1;
    return true;
}

static bool read_threads(const Flag *flag, const char *text, Options *options)
{
    return scan_integer(&text, '\0', 0, MAX_THREADS, member(flag, options));
}

static bool read_region(const Flag *flag, const char *text, Options *options)
{
    (void)flag;
    return scan_integer(&text, ',', 0, MAX_REGION_COORDINATE, &options->region.x) &&
           scan_integer(&text, ',', 0, MAX_REGION_COORDINATE, &options->region.y) &&
           scan_integer(&text, ',', 1, MAX_REGION_COORDINATE, &options->region.width) &&
           scan_integer(&text, '\0', 1, MAX_REGION_COORDINATE, &options->region.height);
}

static bool read_background(const Flag *flag, const char *text, Options *options)
{
    (void)flag;
    options->background.given = strcasecmp(text, "none") != 0;
    return !options->background.given ||
           spanvg_color_parse(text, &options->background.color) == SPANVG_OK;
}

static bool read_format(const Flag *flag, const char *text, Options *options)
{
    (void)flag, (void)options;
    return strcasecmp(text, "png") == 0;
}

static bool read_word(const Flag *flag, const char *text, Options *options)
{
    for (int i = 0; flag->kind->words[i]; i++)
        if (strcmp(text, flag->kind->words[i]) == 0) {
            *(int *)member(flag, options) = i;
            return true;
        }
    return false;
}

static const Kind SWITCH = {read_switch, NULL, {0}};
static const Kind IGNORED = {read_nothing, NULL, {0}};
static const Kind NAME = {read_text, "a name", {0}};
static const Kind ID = {read_id, "an element's id", {0}};
static const Kind ROOT = {read_root, "a folder", {0}};
static const Kind PATHS = {read_path, "a name", {0}};
static const Kind POSITIVE = {read_positive, "a positive number", {0}};
static const Kind OFFSET = {read_offset, "a length in px, in, cm, mm, pt or pc", {0}};
static const Kind SIZE = {read_size, "a positive length in px, in, cm, mm, pt or pc", {0}};
static const Kind THREADS = {read_threads, "a whole number from 0 to 1024", {0}};
static const Kind REGION = {read_region, "X,Y,WIDTH,HEIGHT in whole pixels", {0}};
static const Kind COLOR = {read_background, "a CSS colour", {0}};
static const Kind FORMAT = {read_format, "png, the only format", {0}};
static const Kind SCHEME = {read_word, "light or dark", {"light", "dark"}};
static const Kind COMPRESSION = {read_word, "fast or small", {"fast", "small"}};
static const Kind ANTIALIAS = {
    read_word, "exact, fast, seamless or none", {"exact", "fast", "seamless", "none"}};

#define AT(name) offsetof(Options, name)

static const Flag flags[] = {
    {"output", 'o', &NAME, AT(output)},
    {"output-dir", 0, &NAME, AT(output_dir)},
    {"format", 'f', &FORMAT, 0},
    {"compression", 0, &COMPRESSION, AT(compression)},
    {"width", 'w', &SIZE, AT(width)},
    {"height", 'h', &SIZE, AT(height)},
    {"zoom", 'z', &POSITIVE, AT(zoom)},
    {"x-zoom", 'x', &POSITIVE, AT(x_zoom)},
    {"y-zoom", 'y', &POSITIVE, AT(y_zoom)},
    {"keep-aspect-ratio", 'a', &SWITCH, AT(keep_aspect_ratio)},
    {"dpi-x", 'd', &POSITIVE, AT(dpi_x)},
    {"dpi-y", 'p', &POSITIVE, AT(dpi_y)},
    {"page-width", 0, &SIZE, AT(page_width)},
    {"page-height", 0, &SIZE, AT(page_height)},
    {"left", 0, &OFFSET, AT(left)},
    {"top", 0, &OFFSET, AT(top)},
    {"export-id", 'i', &ID, AT(id)},
    {"region", 0, &REGION, 0},
    {"background-color", 'b', &COLOR, 0},
    {"stylesheet", 's', &NAME, AT(style_sheet)},
    {"accept-language", 'l', &NAME, AT(languages)},
    {"color-scheme", 0, &SCHEME, AT(color_scheme)},
    {"antialias", 0, &ANTIALIAS, AT(antialias)},
    {"font-dir", 0, &PATHS, AT(font_dirs)},
    {"font-file", 0, &PATHS, AT(font_files)},
    {"no-system-fonts", 0, &SWITCH, AT(no_system_fonts)},
    {"resource-root", 0, &ROOT, AT(resource_root)},
    {"unlimited", 'u', &SWITCH, AT(unlimited)},
    {"timeout", 0, &POSITIVE, AT(timeout)},
    {"threads", 0, &THREADS, AT(threads)},
    {"quiet", 0, &SWITCH, AT(quiet)},
    {"strict", 0, &SWITCH, AT(strict)},
    {"help", 0, &SWITCH, AT(help)},
    {"version", 'v', &SWITCH, AT(version)},
    /* rsvg-convert has these for PDF. */
    {"keep-image-data", 0, &IGNORED, 0},
    {"no-keep-image-data", 0, &IGNORED, 0},
};

/* What getopt_long returns for a flag. */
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

typedef struct Syntax {
    char letters[2 * COUNT_OF(flags) + 2];
    struct option names[COUNT_OF(flags) + 1];
} Syntax;

static void syntax_fill(Syntax *syntax)
{
    *syntax = (Syntax){.letters = ":"};
    char *letter = syntax->letters + 1;
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        const Flag *const flag = &flags[i];
        const int argument = flag->kind->expected ? required_argument : no_argument;
        syntax->names[i] = (struct option){flag->name, argument, NULL, flag_code(flag)};
        if (flag->letter)
            *letter++ = flag->letter;
        if (flag->letter && flag->kind->expected)
            *letter++ = ':';
    }
}

static bool read_flag(Options *options, int code, const char *word)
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
    return flag->kind->read(flag, text, options) ||
           report_usage("--%s needs %s, not \"%s\"", flag->name, flag->kind->expected, text);
}

static bool check_combination(const Options *options)
{
    if (options->zoom != 0 && (options->x_zoom != 0 || options->y_zoom != 0))
        return report_usage("--zoom cannot go with --x-zoom or --y-zoom");
    if (options->page_width.given != options->page_height.given)
        return report_usage("--page-width and --page-height go together");
    if (options->output && options->output_dir)
        return report_usage("--output cannot go with --output-dir");
    if (options->inputs.count > 1 && !options->output_dir)
        return report_usage("several files need --output-dir");
    for (size_t i = 0; options->output_dir && i < options->inputs.count; i++)
        if (strcmp(options->inputs.items[i], "-") == 0)
            return report_usage("--output-dir needs named files, not standard input");
    return true;
}

int options_parse(Options *options, int argc, char **argv)
{
    const size_t most = (size_t)argc + 1;
    const char **const paths = calloc(3 * most, sizeof *paths);
    *options = (Options){.inputs.items = paths, .dpi_x = 96, .dpi_y = 96};
    if (!paths) {
        report_error(NULL, 0, "out of memory");
        return EXIT_FAILURE;
    }
    options->font_dirs.items = paths + most;
    options->font_files.items = paths + 2 * most;
    Syntax syntax;
    syntax_fill(&syntax);
    for (int code; (code = getopt_long(argc, argv, syntax.letters, syntax.names, NULL)) != -1;)
        if (!read_flag(options, code, argv[optind - 1]))
            return EXIT_USAGE;
    for (int i = optind; i < argc; i++)
        paths[options->inputs.count++] = argv[i];
    if (options->inputs.count == 0)
        paths[options->inputs.count++] = "-";
    return options->help || options->version || check_combination(options) ? EXIT_SUCCESS
                                                                           : EXIT_USAGE;
}

void options_free(Options *options)
{
    free(options->inputs.items);
}
