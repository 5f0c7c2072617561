/* Times drawing a document in regions, as a ratio to drawing it whole, on one thread.
 *
 * The ways of drawing take turns and the best time of each counts, so a busy machine slows them
 * alike. Every turn starts with a new cache, and making and freeing that is timed too. */
#include <getopt.h>
#include <math.h>
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define PICTURE_WIDTH 2048
#define TILES_PER_SIDE 8
#define TILES_TARGET 1.3

#define WINDOW_WIDTH 1920
#define WINDOW_HEIGHT 1080
#define PAN_ZOOM 64
#define PAN_FRAMES 120
#define PAN_TARGET 0.2

#define PHOTO_WIDTH 4000
#define PHOTO_HEIGHT 3000

static const char usage[] =
    "usage: regions [--scenes FOLDER] [--runs N] [--cpu-time] [NAME...]\n"
    "  --scenes    where tiger.svg, map.svg, blurs.svg, clipart.svg, text.svg and plot.svg are\n"
    "  --cpu-time  counts processor time, which is steadier on a busy machine\n"
    "  NAME        one of those scenes, 'photo' or 'pan'\n";

static const char *const all_names[] = {"tiger", "map",  "blurs", "clipart",
                                        "text",  "plot", "photo", "pan"};

typedef struct RegionBench {
    const char *folder;
    long runs;
    clockid_t clock;
    bool has_heading, wrong;
} RegionBench;

/* A document under a transform, and a buffer to draw it on. */
typedef struct View {
    const spanvg_document *document;
    spanvg_matrix transform;
    spanvg_buffer buffer;
} View;

static void check(bool condition, const char *what)
{
    if (!condition) {
        (void)fprintf(stderr, "regions: %s failed\n", what);
        exit(1);
    }
}

static double seconds(const RegionBench *bench)
{
    struct timespec time;
    clock_gettime(bench->clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool write_escaped(void *stream, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        (void)fprintf(stream, "%%%02x", ((const unsigned char *)bytes)[i]);
    return true;
}

static spanvg_document *load_text(const char *svg)
{
    spanvg_document *document;
    check(spanvg_document_load_memory(svg, strlen(svg), NULL, &document, NULL) == SPANVG_OK,
          "loading");
    return document;
}

/* Returns a document with a rotated image of 12 megapixels. What it shows does not affect times. */
static spanvg_document *make_photo(void)
{
    spanvg_document *const rings =
        load_text("<svg xmlns='http://www.w3.org/2000/svg' width='4' height='3'>"
                  "<radialGradient id='g' r='.01' spreadMethod='reflect'><stop stop-color='teal'/>"
                  "<stop offset='1' stop-color='gold'/></radialGradient>"
                  "<rect width='4' height='3' fill='url(#g)'/></svg>");
    char *svg;
    size_t length;
    FILE *const stream = open_memstream(&svg, &length);
    check(stream, "allocating");
    (void)fputs("<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'><image x='10' "
                "y='20' width='80' height='60' transform='rotate(20 50 50)' href='data:image/png,",
                stream);
    const spanvg_png_output png = {sizeof png, write_escaped, stream, .width = PHOTO_WIDTH,
                                   .height = PHOTO_HEIGHT};
    check(spanvg_document_write_png(rings, &png, NULL, NULL) == SPANVG_OK, "making the photo");
    (void)fputs("'/></svg>", stream);
    check(fclose(stream) == 0, "allocating");
    spanvg_document *const photo = load_text(svg);
    free(svg);
    spanvg_document_destroy(rings);
    return photo;
}

/* Returns NULL if there is no folder of scenes. */
static spanvg_document *load_scene(const RegionBench *bench, const char *name)
{
    if (strcmp(name, "photo") == 0)
        return make_photo();
    if (!bench->folder)
        return NULL;
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s.svg", bench->folder, name);
    spanvg_document *document;
    check(spanvg_document_load_file(path, NULL, &document, NULL) == SPANVG_OK, path);
    return document;
}

static View view_create(const spanvg_document *document, double scale, int width, int height)
{
    void *const pixels = calloc((size_t)width * (size_t)height, 4);
    check(pixels, "allocating");
    return (View){document,
                  {scale, 0, 0, scale, 0, 0},
                  {pixels, width, height, 4 * (ptrdiff_t)width, SPANVG_FORMAT_ARGB32}};
}

static bool same_bytes(const View *a, const View *b)
{
    return memcmp(a->buffer.pixels, b->buffer.pixels,
                  (size_t)(a->buffer.stride * a->buffer.height)) == 0;
}

static void draw_region(const View *view, const spanvg_buffer *buffer, int left, int top,
                        spanvg_cache *cache)
{
    const spanvg_render_options options = {sizeof options,
                                           .transform = &view->transform,
                                           .background = &(spanvg_color){0, 0, 0, 0},
                                           .left = left,
                                           .top = top,
                                           .threads = 1,
                                           .cache = cache};
    check(spanvg_document_render(view->document, buffer, &options, NULL) == SPANVG_OK, "drawing");
}

static spanvg_cache *new_cache(bool wanted)
{
    spanvg_cache *cache = NULL;
    check(!wanted || spanvg_cache_create(0, &cache) == SPANVG_OK, "allocating");
    return cache;
}

static double time_tiles(const RegionBench *bench, const View *view, int per_side, bool cached)
{
    const spanvg_buffer *const whole = &view->buffer;
    const double start = seconds(bench);
    spanvg_cache *const cache = new_cache(cached);
    for (int i = 0; i < per_side * per_side; i++) {
        const int column = i % per_side, row = i / per_side;
        const int left = whole->width * column / per_side, top = whole->height * row / per_side;
        const spanvg_buffer tile = {(char *)whole->pixels + top * whole->stride + 4L * left,
                                    whole->width * (column + 1) / per_side - left,
                                    whole->height * (row + 1) / per_side - top, whole->stride,
                                    whole->format};
        draw_region(view, &tile, left, top, cache);
    }
    spanvg_cache_destroy(cache);
    return seconds(bench) - start;
}

static const char *verdict(RegionBench *bench, bool same, bool met)
{
    bench->wrong |= !same;
    return !same ? "  BYTES DIFFER" : met ? "" : "  above the target";
}

static void race_tiles(RegionBench *bench, const char *name, const spanvg_document *document)
{
    double width, height;
    spanvg_document_get_size(document, &width, &height);
    const double scale = PICTURE_WIDTH / width;
    const View whole = view_create(document, scale, PICTURE_WIDTH, (int)ceil(height * scale));
    const View tiled = view_create(document, scale, PICTURE_WIDTH, whole.buffer.height);
    double once = INFINITY, cached = INFINITY, plain = INFINITY;
    bool same = true;
    for (long run = 0; run < bench->runs; run++) {
        once = fmin(once, time_tiles(bench, &whole, 1, false));
        plain = fmin(plain, time_tiles(bench, &tiled, TILES_PER_SIDE, false));
        same &= same_bytes(&whole, &tiled);
        cached = fmin(cached, time_tiles(bench, &tiled, TILES_PER_SIDE, true));
        same &= same_bytes(&whole, &tiled);
    }
    if (!bench->has_heading)
        printf("%-18s%10s%14s%12s   (target with a cache: %.1fx)\n", "64 tiles", "whole ms",
               "with a cache", "without", TILES_TARGET);
    bench->has_heading = true;
    printf("%-18s%10.2f%13.2fx%11.2fx%s\n", name, once * 1e3, cached / once, plain / once,
           verdict(bench, same, cached / once <= TILES_TARGET));
    free(whole.buffer.pixels);
    free(tiled.buffer.pixels);
}

/* Moves the window across the middle of the map, and lowers each frame's best time. */
static void time_pan(const RegionBench *bench, const View *view, bool cached, double *best)
{
    double width, height;
    spanvg_document_get_size(view->document, &width, &height);
    spanvg_cache *const cache = new_cache(cached);
    for (int frame = 0; frame < PAN_FRAMES; frame++) {
        const double way = (double)frame / PAN_FRAMES, start = seconds(bench);
        draw_region(view, &view->buffer, (int)(width * PAN_ZOOM * (0.3 + 0.5 * way)),
                    (int)(height * PAN_ZOOM * (0.4 + 0.2 * way)), cache);
        best[frame] = fmin(best[frame], seconds(bench) - start);
    }
    spanvg_cache_destroy(cache);
}

static void race_pan(RegionBench *bench, const spanvg_document *map)
{
    double width, height;
    spanvg_document_get_size(map, &width, &height);
    const double fit = fmin(WINDOW_WIDTH / width, WINDOW_HEIGHT / height);
    const View whole = view_create(map, fit, WINDOW_WIDTH, WINDOW_HEIGHT);
    const View zoomed[2] = {view_create(map, PAN_ZOOM, WINDOW_WIDTH, WINDOW_HEIGHT),
                            view_create(map, PAN_ZOOM, WINDOW_WIDTH, WINDOW_HEIGHT)};
    double once = INFINITY, best[2][PAN_FRAMES], mean[2] = {0}, slowest[2] = {0};
    for (int i = 0; i < PAN_FRAMES; i++)
        best[0][i] = best[1][i] = INFINITY;
    for (long run = 0; run < bench->runs; run++) {
        once = fmin(once, time_tiles(bench, &whole, 1, false));
        for (int cached = 0; cached < 2; cached++)
            time_pan(bench, &zoomed[cached], cached, best[cached]);
    }
    for (int i = 0; i < 2 * PAN_FRAMES; i++) {
        mean[i % 2] += best[i % 2][i / 2] / once / PAN_FRAMES;
        slowest[i % 2] = fmax(slowest[i % 2], best[i % 2][i / 2] / once);
    }
    printf("%-18s%10s%14s%12s   (target: %.1fx)\n", "panning the map", "whole ms", "with a cache",
           "without", PAN_TARGET);
    printf("%-18s%10.2f%13.3fx%11.3fx\n", "mean frame", once * 1e3, mean[1], mean[0]);
    printf("%-18s%10.2f%13.3fx%11.3fx%s\n", "slowest frame", once * 1e3, slowest[1], slowest[0],
           verdict(bench, same_bytes(&zoomed[0], &zoomed[1]), slowest[1] <= PAN_TARGET));
    bench->has_heading = false;
    free(whole.buffer.pixels);
    free(zoomed[0].buffer.pixels);
    free(zoomed[1].buffer.pixels);
}

static void run_named(RegionBench *bench, const char *name)
{
    const bool pan = strcmp(name, "pan") == 0;
    spanvg_document *const document = load_scene(bench, pan ? "map" : name);
    if (!document)
        printf("%-18sskipped: give --scenes a folder with its file\n", name);
    else if (pan)
        race_pan(bench, document);
    else
        race_tiles(bench, name, document);
    (void)fflush(stdout);
    spanvg_document_destroy(document);
}

int main(int argc, char **argv)
{
    static const struct option options[] = {{"scenes", required_argument, NULL, 's'},
                                            {"runs", required_argument, NULL, 'r'},
                                            {"cpu-time", no_argument, NULL, 'c'},
                                            {0}};
    RegionBench bench = {.runs = 15, .clock = CLOCK_MONOTONIC};
    for (int letter; (letter = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        if (letter == 's')
            bench.folder = optarg;
        else if (letter == 'c')
            bench.clock = CLOCK_THREAD_CPUTIME_ID;
        else if (letter != 'r' || (bench.runs = strtol(optarg, NULL, 10)) <= 0)
            return (void)fputs(usage, stderr), 2;
    }
    for (int i = optind; i < argc; i++)
        run_named(&bench, argv[i]);
    for (size_t i = 0; optind == argc && i < sizeof all_names / sizeof *all_names; i++)
        run_named(&bench, all_names[i]);
    return bench.wrong;
}
