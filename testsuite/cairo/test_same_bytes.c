/* The pixels of a document do not depend on the thread count, the instruction set, the band height
 * or the region. Each feature is drawn alone, in every antialiasing mode. */
#include <stdio.h>
#include <stdlib.h>

#include "api/document.h"
#include "base/cpu.h"
#include "cairo/shapes.h"
#include "render/render.h"
#include "support/test.h"

/* Odd, and large enough to be worth several bands and threads. */
#define WIDTH 419
#define HEIGHT 331

static const Matrix to_pixels = {4.1, 0, 0, 3.3, 0.37, 0.21};
static const Box whole = {0, 0, WIDTH, HEIGHT};

static const char definitions[] =
    "<linearGradient id='linear' x2='.3' y2='.2' spreadMethod='reflect'><stop stop-color='#f00'/>"
    "<stop offset='.4' stop-color='#0f08'/><stop offset='1' stop-color='#00f'/></linearGradient>"
    "<radialGradient id='radial' href='#linear' fx='.4' r='.3' spreadMethod='repeat'/>"
    "<pattern id='pattern' width='.13' height='.17' patternTransform='rotate(20)'>"
    "<circle cx='5' cy='6' r='5' fill='url(#linear)'/></pattern>"
    "<meshgradient id='mesh' x='10' y='10' gradientUnits='userSpaceOnUse'><meshrow><meshpatch>"
    "<stop path='c30-20 50 30 80 0' stop-color='red'/><stop path='l5 80' stop-color='#0f08'/>"
    "<stop path='c-30 20-50-30-80 0' stop-color='blue'/><stop path='l-5-80'/>"
    "</meshpatch></meshrow></meshgradient>"
    "<clipPath id='clip'><ellipse cx='50' cy='50' rx='44' ry='31'/></clipPath>"
    "<mask id='mask'><circle cx='50' cy='50' r='45' fill='url(#radial)'/></mask>"
    "<marker id='marker' overflow='visible'><circle r='1.3' fill='#a0c8'/></marker>"
    "<filter id='filter'><feTurbulence baseFrequency='.07' numOctaves='2'/>"
    "<feDisplacementMap in='SourceGraphic' scale='6' xChannelSelector='R'/></filter>";

/* The attributes of a group of random paths. */
static const char *const features[] = {
    "fill='#08c'",
    "fill='#c408' fill-rule='evenodd'",
    "fill='none' stroke='#063c' stroke-width='.2'",
    "fill='#fc0' stroke='#306' stroke-width='3' stroke-linejoin='round'",
    "fill='none' stroke='#000' stroke-dasharray='3 1.3' stroke-linecap='round'",
    "fill='none' stroke='#0008' stroke-width='.2' shape-rendering='crispEdges'",
    "fill='none' marker-mid='url(#marker)'",
    "fill='url(#linear)'",
    "fill='url(#radial)'",
    "fill='url(#pattern)'",
    "fill='url(#mesh)'",
    "fill='#08c' clip-path='url(#clip)'",
    "fill='#08c' mask='url(#mask)' opacity='.8'",
    "fill='url(#linear)' style='mix-blend-mode:hue'",
    "fill='#08c' filter='blur(.4px) drop-shadow(2px 3px 5px red)'",
    "fill='#08c' filter='url(#filter)' transform='rotate(10)'",
};

typedef struct Case {
    const spanvg_document *document;
    const char *feature;
    spanvg_antialias antialias;
    Surface expected, scratch;
} Case;

static spanvg_document *load_feature(const char *feature, Random *random)
{
    char *text = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&text, &length);
    require(out, "memory");
    (void)fprintf(out,
                  "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>%s"
                  "<rect x='20.3' y='9.6' width='50' height='70' fill='#4a6c'/><g %s>",
                  definitions, feature);
    for (int path = 0; path < 6; path++) {
        (void)fprintf(out, "<path d='M50 50%c", path % 2 ? 'C' : 'L');
        for (int i = 0; i < (path ? 18 : 120); i++)
            (void)fprintf(out, "%.3f ", random_real(random, -15, 115));
        (void)fputs("'/>", out);
    }
    (void)fputs("</g></svg>", out);
    require(fclose(out) == 0, "memory");
    spanvg_document *document = NULL;
    assert_int_equal(spanvg_document_load_memory(text, length, NULL, &document, NULL), SPANVG_OK);
    free(text);
    return document;
}

static void draw(const Case *test, const Surface *surface, unsigned threads)
{
    const Box box = surface->box;
    const spanvg_buffer buffer = {surface->pixels, box_width(box), box_height(box),
                                  surface->stride * 4, SPANVG_FORMAT_ARGB32};
    const spanvg_render_options options = {.size = sizeof options,
                                           .transform = &to_pixels,
                                           .left = box.x0,
                                           .top = box.y0,
                                           .antialias = test->antialias,
                                           .threads = threads};
    assert_int_equal(spanvg_document_render(test->document, &buffer, &options, NULL), SPANVG_OK);
}

/* Compares the scratch surface with the expected one, and clears it. */
static void compare(const Case *test, const char *what, int number)
{
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        if (test->scratch.pixels[i] != test->expected.pixels[i])
            fail_msg("%s %d, antialias %d, <g %s>: pixel (%d, %d) is %08x, not %08x", what, number,
                     test->antialias, test->feature, i % WIDTH, i / WIDTH, test->scratch.pixels[i],
                     test->expected.pixels[i]);
    surface_fill(&test->scratch, 0);
}

static void vary_threads(const Case *test)
{
    for (unsigned threads = 2; threads < 8; threads += 5) {
        draw(test, &test->scratch, threads);
        compare(test, "threads", (int)threads);
    }
}

static void vary_instruction_set(const Case *test)
{
    static const char *const names[] = {"portable", "avx2"};
    for (int i = 0; i < (int)COUNT_OF(names); i++) {
        setenv("SPANVG_CPU", names[i], true);
        cpu_forget();
        assert_true((int)cpu_level() <= i);
        draw(test, &test->scratch, 1);
        unsetenv("SPANVG_CPU");
        cpu_forget();
        compare(test, names[i], i);
    }
}

static void store_band(void *context, const Surface *band, unsigned worker)
{
    (void)worker;
    surface_copy(context, band);
}

static void vary_band_height(const Case *test)
{
    static const int heights[] = {5, 64, HEIGHT};
    const Scene *const scene = &test->document->scene;
    const RenderSettings settings = {to_pixels, test->antialias, 1,
                                     .viewport = &(Rect){0, 0, scene->width, scene->height}};
    for (size_t i = 0; i < COUNT_OF(heights); i++) {
        Task task;
        task_init(&task, NULL);
        Surface target = test->scratch;
        const Output output = {whole, .store = store_band, .context = &target,
                               .band_height = heights[i]};
        assert_true(render_node(&task, scene->root, &settings, &output));
        compare(test, "band height", heights[i]);
    }
}

static void vary_region(const Case *test)
{
    static const int xs[] = {0, 101, 102, 263, WIDTH}, ys[] = {0, 77, 78, 205, HEIGHT};
    for (int i = 0; i < 16; i++) {
        const Surface region =
            surface_view(&test->scratch, (Box){xs[i % 4], ys[i / 4], xs[i % 4 + 1], ys[i / 4 + 1]});
        draw(test, &region, 1);
    }
    compare(test, "regions", 16);
}

static void for_each_case(void (*vary)(const Case *))
{
    static Pixel pixels[2][WIDTH * HEIGHT];
    Random random = {1};
    Case test = {.expected = {pixels[0], WIDTH, whole}, .scratch = {pixels[1], WIDTH, whole}};
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        spanvg_document *const document = load_feature(features[i], &random);
        test.document = document;
        test.feature = features[i];
        for (test.antialias = 0; test.antialias <= SPANVG_ANTIALIAS_NONE; test.antialias++) {
            memset(pixels, 0, sizeof pixels);
            draw(&test, &test.expected, 1);
            assert_int_not_equal(*surface_at(&test.expected, WIDTH / 2, HEIGHT / 2), 0);
            vary(&test);
        }
        spanvg_document_destroy(document);
    }
}

static void any_thread_count(void **state)
{
    (void)state;
    for_each_case(vary_threads);
}

static void any_instruction_set(void **state)
{
    (void)state;
    for_each_case(vary_instruction_set);
}

static void any_band_height(void **state)
{
    (void)state;
    for_each_case(vary_band_height);
}

static void any_region(void **state)
{
    (void)state;
    for_each_case(vary_region);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_thread_count),
        cmocka_unit_test(any_instruction_set),
        cmocka_unit_test(any_band_height),
        cmocka_unit_test(any_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
