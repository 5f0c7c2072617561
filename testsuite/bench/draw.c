/* Times drawing alone, beside cairo.
 *
 * The renderers take turns on one buffer and the best time of each counts, so a busy machine slows
 * them alike. The buffer is cleared before the clock starts. All else is timed: making the context
 * or canvas, handing over each path and paint, flushing and freeing. */
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "bench/workloads.h"

/* The mean difference from cairo's picture, in levels, beyond which a time means nothing.
 * Rounding alone makes 0.8 where many translucent shapes pile up. */
#define MAX_DIFFERENCE 1.5

static const char usage[] =
    "usage: draw [--scenes FOLDER] [--runs N] [--only COLUMN] [--cpu-time] [WORKLOAD...]\n"
    "  --scenes    where tiger.svg, map.svg and map-unstroked.svg are\n"
    "  --only      runs one of cairo, exact, fast, exact-2, fast-2 and seamless alone\n"
    "  --cpu-time  counts processor time, which is steadier for one thread on a busy machine\n";

typedef struct Column {
    const char *name;
    spanvg_antialias antialias;
    unsigned threads; /* 0 for cairo */
} Column;

enum { CAIRO, EXACT, FAST, EXACT_2, FAST_2, RACE_COUNT, SEAMLESS = RACE_COUNT, COLUMN_COUNT };

static const Column columns[COLUMN_COUNT] = {
    {"cairo", SPANVG_ANTIALIAS_EXACT, 0}, {"exact", SPANVG_ANTIALIAS_EXACT, 1},
    {"fast", SPANVG_ANTIALIAS_FAST, 1},   {"exact-2", SPANVG_ANTIALIAS_EXACT, 2},
    {"fast-2", SPANVG_ANTIALIAS_FAST, 2}, {"seamless", SPANVG_ANTIALIAS_SEAMLESS, 1},
};

/* Our four columns over cairo, and two threads over one. */
#define RATIO_COUNT 5

typedef struct Bench {
    const char *folder, *only;
    long runs;
    clockid_t clock;
    double log_sums[RATIO_COUNT];
    int rows;
    bool wrong;
} Bench;

static double now(const Bench *bench)
{
    struct timespec time;
    clock_gettime(bench->clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static double time_column(const Bench *bench, const Drawing *drawing, const Column *column,
                          cairo_surface_t *surface)
{
    const spanvg_buffer buffer = buffer_of(surface);
    const spanvg_render_options options = {
        .size = sizeof options, .antialias = column->antialias, .threads = column->threads};
    memset(buffer.pixels, 0, (size_t)(buffer.stride * buffer.height));
    cairo_surface_mark_dirty(surface);
    const double start = now(bench);
    if (!column->threads)
        figure_draw_cairo(&drawing->figure, surface, 1);
    else if (drawing->document)
        require(spanvg_document_render(drawing->document, &buffer, &options, NULL) == SPANVG_OK,
                "drawing");
    else
        figure_draw(&drawing->figure, &buffer, column->antialias, column->threads);
    return now(bench) - start;
}

static double mean_difference(const uint8_t *a, const uint8_t *b, size_t size)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += (uint64_t)abs(a[i] - b[i]);
    return (double)sum / (double)size;
}

/* Gives each column's best time, and returns the largest difference from cairo's picture. */
static double race(const Bench *bench, const Drawing *drawing, cairo_surface_t *surface,
                   double best[RACE_COUNT])
{
    const spanvg_buffer buffer = buffer_of(surface);
    const size_t size = (size_t)(buffer.stride * buffer.height);
    uint8_t *const reference = malloc(size);
    require(reference, "memory");
    double difference = 0;
    for (long run = 0; run < bench->runs; run++)
        for (int i = 0; i < RACE_COUNT; i++) {
            best[i] = fmin(best[i], time_column(bench, drawing, &columns[i], surface));
            if (run == 0 && i == CAIRO)
                memcpy(reference, buffer.pixels, size);
            else if (run == 0)
                difference = fmax(difference, mean_difference(reference, buffer.pixels, size));
        }
    free(reference);
    return difference;
}

static void compare(Bench *bench, const Workload *workload, const Drawing *drawing,
                    cairo_surface_t *surface)
{
    double best[RACE_COUNT] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
    const double difference = race(bench, drawing, surface, best), cairo = best[CAIRO];
    const double ratios[RATIO_COUNT] = {cairo / best[EXACT], cairo / best[FAST],
                                        cairo / best[EXACT_2], cairo / best[FAST_2],
                                        best[EXACT] / best[EXACT_2]};
    if (bench->rows++ == 0)
        printf("%-15s%10s%10s%10s%10s%10s%10s%10s%12s\n", "workload", "cairo ms", "exact ms",
               "exact", "fast", "exact-2", "fast-2", "2 over 1", "difference");
    printf("%-15s%10.2f%10.2f", workload->name, cairo * 1e3, best[EXACT] * 1e3);
    for (int i = 0; i < RATIO_COUNT; i++) {
        printf("%9.2fx", ratios[i]);
        bench->log_sums[i] += log(ratios[i]);
    }
    printf("%12.2f%s\n", difference, difference > MAX_DIFFERENCE ? "  WRONG PICTURE" : "");
    bench->wrong |= difference > MAX_DIFFERENCE;
}

static const Column *find_column(const char *name)
{
    int i = 0;
    while (i < COLUMN_COUNT && strcmp(columns[i].name, name) != 0)
        i++;
    require(i < COLUMN_COUNT, "no column has that name");
    return &columns[i];
}

static void run_workload(Bench *bench, const Workload *workload)
{
    Drawing drawing;
    if (!drawing_create(workload, bench->folder, &drawing)) {
        printf("%-15sskipped: give --scenes a folder with %s\n", workload->name, workload->file);
        return;
    }
    cairo_surface_t *const surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, drawing.width, drawing.height);
    require(cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS, "memory");
    if (bench->only) {
        double best = INFINITY;
        for (long run = 0; run < bench->runs; run++)
            best = fmin(best, time_column(bench, &drawing, find_column(bench->only), surface));
        printf("%-15s%10.2f ms\n", workload->name, best * 1e3);
    } else {
        compare(bench, workload, &drawing, surface);
    }
    (void)fflush(stdout);
    cairo_surface_destroy(surface);
    drawing_free(&drawing);
}

static const Workload *find_workload(const char *name)
{
    for (int i = 0; i < WORKLOAD_COUNT; i++)
        if (strcmp(workloads[i].name, name) == 0)
            return &workloads[i];
    (void)fprintf(stderr, "draw: no workload '%s'; there are", name);
    for (int i = 0; i < WORKLOAD_COUNT; i++)
        (void)fprintf(stderr, " %s", workloads[i].name);
    (void)fputs("\n", stderr);
    exit(2);
}

static bool read_options(int argc, char **argv, Bench *bench)
{
    static const struct option options[] = {{"scenes", required_argument, NULL, 's'},
                                            {"runs", required_argument, NULL, 'r'},
                                            {"only", required_argument, NULL, 'o'},
                                            {"cpu-time", no_argument, NULL, 'c'},
                                            {0}};
    for (int letter; (letter = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        switch (letter) {
        case 's': bench->folder = optarg; break;
        case 'r': bench->runs = strtol(optarg, NULL, 10); break;
        case 'o': bench->only = optarg; break;
        case 'c': bench->clock = CLOCK_PROCESS_CPUTIME_ID; break;
        default: return false;
        }
    }
    return bench->runs > 0;
}

int main(int argc, char **argv)
{
    Bench bench = {.runs = 15, .clock = CLOCK_MONOTONIC};
    if (!read_options(argc, argv, &bench)) {
        (void)fputs(usage, stderr);
        return 2;
    }
    for (int i = optind; i < argc; i++)
        run_workload(&bench, find_workload(argv[i]));
    for (int i = 0; optind == argc && i < WORKLOAD_COUNT; i++)
        run_workload(&bench, &workloads[i]);
    if (bench.rows > 1) {
        printf("%-35s", "geometric mean");
        for (int i = 0; i < RATIO_COUNT; i++)
            printf("%9.2fx", exp(bench.log_sums[i] / bench.rows));
        printf("\n");
    }
    return bench.wrong;
}
