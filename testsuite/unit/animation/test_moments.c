/* What the library tells of an animation, and the documents that it makes of its moments. */
#include <pthread.h>

#include "api/document.h"
#include "probe.h"
#include "support/samples.h"

#define MOMENTS 40
#define DEFAULTS ((spanvg_load_options){0})
#define FADE(timing) "<animate attributeName='opacity' values='.9;1' " timing "/>"
#define LOOP(duration) FADE("repeatCount='indefinite' dur='" duration "'")

static void durations(void **state)
{
    (void)state;
    static const struct {
        const char *svg;
        double duration;
        bool loops;
    } cases[] = {
        {SVG(SQUARE("", FADE("begin='1' dur='2' repeatCount='2'"))), 5, false},
        {SVG(SQUARE("", "<set attributeName='x' to='5' begin='3'/>")), 3, false},
        {SVG(SQUARE("", LOOP("0.4") LOOP("0.6"))), 1.2, true},
        {SVG(SQUARE("", LOOP("7") LOOP("11"))), 11, true},
        {SVG(SQUARE("", LOOP("2") FADE("dur='5'"))), 6, true},
        {SVG(SQUARE("", FADE("begin='5' dur='2' repeatCount='indefinite'"))), 6, true},
        {SVG("<style>@keyframes k { to { x: 9px } }</style>" SQUARE(
             "style='animation: k 1.5s infinite alternate'", )),
         3, true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const spanvg_animation animation = animation_of(cases[i].svg, DEFAULTS);
        assert_near(animation.duration, cases[i].duration, 0);
        assert_int_equal(animation.loops, cases[i].loops);
    }
}

static void a_still_document_keeps_only_its_scene(void **state)
{
    (void)state;
    static const char *const stills[] = {
        SVG(SQUARE("", )),
        SVG("<style>@keyframes unused { to { x: 9px } }</style>" SQUARE("", )),
        SVG(SQUARE("", "<set attributeName='x' to='5'/>" FADE("begin='click' dur='1'"))),
    };
    for (size_t i = 0; i < COUNT_OF(stills); i++) {
        spanvg_document *const document = load_text(stills[i], DEFAULTS), *moment;
        assert_null(document->source);
        assert_false(spanvg_document_get_animation(document, NULL));
        assert_int_equal(spanvg_document_at(document, 9, NULL, &moment, NULL), SPANVG_OK);
        assert_ptr_equal(moment, document);
        spanvg_document_destroy(document);
        spanvg_document_destroy(moment);
    }
}

static void the_default_moment(void **state)
{
    (void)state;
    assert_near(animation_of(SVG(SQUARE("", LOOP("1"))), DEFAULTS).time, 0, 0);
    assert_near(animation_of(SVG(SQUARE("", LOOP("1") FADE("dur='2.5'"))), DEFAULTS).time, 2.5, 0);
    /* A splash that fades out, and a background that only later has something on it. */
    const char *const splash =
        SVG(SQUARE("", "<animate attributeName='opacity' to='0' dur='16' fill='freeze'/>"));
    assert_near(animation_of(splash, DEFAULTS).time, 1, 0);
    const char *const terminal = SVG(
        "<rect width='100' height='100'/><circle r='30' fill='white' visibility='hidden'><animate "
        "attributeName='visibility' values='hidden;visible' dur='2' "
        "repeatCount='indefinite'/></circle>");
    assert_pixel(draw(terminal), 5, 5, WHITE);
    assert_pixel(draw_with(terminal, at(0)), 5, 5, BLACK);
}

static void base_values_make_it_still(void **state)
{
    (void)state;
    const char *const svg = SVG(SQUARE("", "<set attributeName='fill' to='red' dur='9'/>"));
    const spanvg_load_options none = {.moment = SPANVG_MOMENT_NONE};
    assert_pixel(draw_with(svg, none), 5, 5, BLACK);
    assert_true(animation_of(svg, none).duration == 0);
}

static void invalid_times_are_refused(void **state)
{
    (void)state;
    const char *const svg = SVG(SQUARE("", LOOP("1")));
    spanvg_document *const document = load_text(svg, DEFAULTS), *other;
    const double times[] = {-1, NAN, INFINITY};
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        spanvg_load_options options = at(times[i]);
        options.size = sizeof options;
        assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &other, NULL),
                         SPANVG_ERROR_ARGUMENT);
        assert_int_equal(spanvg_document_at(document, times[i], NULL, &other, NULL),
                         SPANVG_ERROR_ARGUMENT);
        assert_null(other);
    }
    spanvg_document_destroy(document);
}

static void the_next_change(void **state)
{
    (void)state;
#define STEPS(animation)                                                         \
    SVG("<style>@keyframes k { 0%, 25% { x: 9px } to { x: 0 } }</style>" SQUARE( \
        "style='animation: k " animation "'", ))
#define HOLDING(mode) \
    SVG(SQUARE("", "<animate attributeName='x' values='0;0;9' begin='1' dur='6' " mode "/>"))
    static const struct {
        const char *svg;
        double time, next;
    } cases[] = {
        {STEPS("4s"), 0.5, 1},
        {STEPS("4s"), 1.5, 1.5},
        {STEPS("4s"), 4, INFINITY},
        {STEPS("4s 2s"), 0, 2},
        {STEPS("4s steps(3)"), 1, 2},
        {STEPS("4s steps(3) reverse"), 1.5, 2},
        {HOLDING(), 0, 1},
        {HOLDING(), 2, 4},
        {HOLDING(), 5, 5},
        {HOLDING("calcMode='discrete'"), 3.5, 5},
        {HOLDING("calcMode='discrete'"), 5, 7},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double next = animation_of(cases[i].svg, at(cases[i].time)).next_change;
        if (next != cases[i].next)
            fail_msg("case %zu: %.9g, expected %g", i, next, cases[i].next);
    }
}

static void moments_share_a_scene_while_nothing_changes(void **state)
{
    (void)state;
    spanvg_document *const first = load_text(HOLDING(), at(1)), *same, *moved;
    assert_int_equal(spanvg_document_at(first, 3.9, NULL, &same, NULL), SPANVG_OK);
    assert_int_equal(spanvg_document_at(first, 5.5, NULL, &moved, NULL), SPANVG_OK);
    assert_ptr_equal(same->scene.root, first->scene.root);
    spanvg_document_destroy(first);
    spanvg_rect box;
    assert_int_equal(spanvg_document_get_bounds(same, "r", NULL, &box), SPANVG_OK);
    assert_true(same->time == 3.9 && same->next_change == 4 && box.x == 0);
    assert_int_equal(spanvg_document_get_bounds(moved, "r", &box, NULL), SPANVG_OK);
    assert_near(box.x, 4.5, 1e-9);
    spanvg_document_destroy(same);
    spanvg_document_destroy(moved);
}

static void every_moment_has_the_size_of_the_base_values(void **state)
{
    (void)state;
    const char *const svg = "<svg xmlns='http://www.w3.org/2000/svg'>" SQUARE(
        "", "<animate attributeName='width' to='90' dur='2'/>") "</svg>";
    spanvg_document *const document = load_text(svg, at(1));
    double width;
    spanvg_document_get_size(document, &width, NULL);
    assert_near(width, 10, 0);
    spanvg_document_destroy(document);
}

static void the_input_and_the_fonts_may_go_after_loading(void **state)
{
    (void)state;
    char path[1024], *const svg =
                         strdup(SVG("<text y='20' font-size='20' display='none'>A"
                                    "<set attributeName='display' to='inline' begin='1'/></text>"));
    snprintf(path, sizeof path, "%s/fonts/test/blocks.woff", getenv("SPANVG_SOURCE_DIR"));
    spanvg_load_options options = at(0);
    assert_int_equal(spanvg_fonts_create(false, &options.fonts), SPANVG_OK);
    assert_int_equal(spanvg_fonts_add_file(options.fonts, path, NULL), SPANVG_OK);
    spanvg_document *const document = load_text(svg, options), *moment;
    free(memset(svg, 0, strlen(svg)));
    spanvg_fonts_destroy(options.fonts);
    assert_int_equal(spanvg_document_at(document, 1, NULL, &moment, NULL), SPANVG_OK);
    spanvg_document_destroy(document);
    spanvg_rect ink;
    assert_int_equal(spanvg_document_get_bounds(moment, SPANVG_ID_ROOT, NULL, &ink), SPANVG_OK);
    assert_true(ink.width > 5 && ink.height > 5);
    spanvg_document_destroy(moment);
}

typedef struct Walk {
    const spanvg_document *document;
    spanvg_cache *cache;
    int stride;
    uint64_t hashes[MOMENTS];
} Walk;

static void *walk_moments(void *argument)
{
    Walk *const walk = argument;
    for (int step = 0; step < MOMENTS; step++) {
        const int i = step * walk->stride % MOMENTS;
        spanvg_document *moment;
        if (spanvg_document_at(walk->document, i / 10.0, NULL, &moment, NULL) == SPANVG_OK)
            sample_draw(moment, (spanvg_render_options){.threads = 1, .cache = walk->cache},
                        &walk->hashes[i]);
        spanvg_document_get_bounds(moment, "spare", NULL, NULL);
        spanvg_document_destroy(moment);
    }
    return NULL;
}

static void moments_are_the_same_in_any_order_and_on_any_thread(void **state)
{
    (void)state;
    spanvg_document *document;
    spanvg_cache *cache;
    assert_int_equal(sample_load("animation", DEFAULTS, &document), SPANVG_OK);
    assert_int_equal(spanvg_cache_create(0, &cache), SPANVG_OK);
    Walk walks[] = {
        {document, .stride = 1}, {document, cache, .stride = 39}, {document, cache, .stride = 17}};
    pthread_t threads[COUNT_OF(walks)];
    for (size_t i = 0; i < COUNT_OF(walks); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, walk_moments, &walks[i]), 0);
    for (size_t i = 0; i < COUNT_OF(walks); i++)
        pthread_join(threads[i], NULL);
    spanvg_document_destroy(document);
    spanvg_cache_destroy(cache);
    for (int i = 0; i < MOMENTS; i++) {
        uint64_t fresh;
        assert_int_equal(sample_load("animation", at(i / 10.0), &document), SPANVG_OK);
        assert_int_equal(sample_draw(document, (spanvg_render_options){0}, &fresh), SPANVG_OK);
        spanvg_document_destroy(document);
        assert_true(i == 0 || fresh != walks[0].hashes[i - 1]);
        for (size_t k = 0; k < COUNT_OF(walks); k++)
            assert_int_equal(walks[k].hashes[i], fresh);
    }
}

static size_t footprint_after(const spanvg_document *document, int moments)
{
    size_t bytes = 0;
    for (int i = 1; i <= moments; i++) {
        spanvg_document *moment;
        assert_int_equal(spanvg_document_at(document, 2.0 * i / moments, NULL, &moment, NULL),
                         SPANVG_OK);
        bytes = moment->footprint.bytes;
        spanvg_document_destroy(moment);
    }
    return bytes;
}

static void memory_does_not_grow_with_the_moments(void **state)
{
    (void)state;
    spanvg_document *document;
    assert_int_equal(sample_load("animation", DEFAULTS, &document), SPANVG_OK);
    const size_t early = footprint_after(document, 20);
    assert_true(early > 0);
    assert_int_equal(footprint_after(document, 1000), early);
    spanvg_document_destroy(document);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(durations),
        cmocka_unit_test(a_still_document_keeps_only_its_scene),
        cmocka_unit_test(the_default_moment),
        cmocka_unit_test(base_values_make_it_still),
        cmocka_unit_test(invalid_times_are_refused),
        cmocka_unit_test(the_next_change),
        cmocka_unit_test(moments_share_a_scene_while_nothing_changes),
        cmocka_unit_test(every_moment_has_the_size_of_the_base_values),
        cmocka_unit_test(the_input_and_the_fonts_may_go_after_loading),
        cmocka_unit_test(moments_are_the_same_in_any_order_and_on_any_thread),
        cmocka_unit_test(memory_does_not_grow_with_the_moments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
