/* Many threads use one document, or one collection of fonts, at once. Each must get the result that
 * it gets alone; ThreadSanitizer shows the races that leave the result right. */
#include <pthread.h>

#include "support/fonts.h"
#include "support/samples.h"

#define THREADS 8
#define SAMPLES COUNT_OF(sample_names)

/* Large enough for each render to start threads of its own. */
#define PNG_SIDE 400

typedef struct Shared {
    pthread_barrier_t start;
    spanvg_fonts *fonts;
    spanvg_document *documents[SAMPLES];
} Shared;

/* Gives a hash of its result, or 0 on failure. */
typedef uint64_t Exercise(Shared *shared, size_t sample, unsigned thread);

typedef struct Runner {
    Shared *shared;
    Exercise *work;
    unsigned number;
    uint64_t hashes[SAMPLES];
} Runner;

static void *run(void *argument)
{
    Runner *const runner = argument;
    for (size_t i = 0; i < SAMPLES; i++) {
        pthread_barrier_wait(&runner->shared->start);
        runner->hashes[i] = runner->work(runner->shared, i, runner->number);
    }
    return NULL;
}

/* The threads go first, so that they meet on cold caches. */
static void assert_same_together_as_alone(Shared *shared, Exercise *work)
{
    Runner runners[THREADS];
    pthread_t threads[THREADS];
    pthread_barrier_init(&shared->start, NULL, THREADS);
    for (unsigned i = 0; i < THREADS; i++) {
        runners[i] = (Runner){shared, work, .number = i};
        assert_int_equal(pthread_create(&threads[i], NULL, run, &runners[i]), 0);
    }
    for (unsigned i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&shared->start);
    for (unsigned i = 0; i < THREADS; i++)
        for (size_t sample = 0; sample < SAMPLES; sample++) {
            assert_int_not_equal(runners[i].hashes[sample], 0);
            assert_int_equal(runners[i].hashes[sample], work(shared, sample, i));
        }
}

static uint64_t draw(Shared *shared, size_t sample, unsigned thread)
{
    const spanvg_document *const document = shared->documents[sample];
    const spanvg_render_options options = {.antialias = thread % 4, .threads = 3};
    uint64_t hash;
    const spanvg_status status =
        thread < 2 ? sample_write_png(document, PNG_SIDE, SPANVG_COMPRESSION_FAST, options, &hash)
                   : sample_draw(document, options, &hash);
    return status == SPANVG_OK ? hash : 0;
}

static void threads_draw_one_document(void **state)
{
    (void)state;
    Shared shared = {0};
    for (size_t i = 0; i < SAMPLES; i++)
        assert_int_equal(
            sample_load(sample_names[i], (spanvg_load_options){0}, &shared.documents[i]),
            SPANVG_OK);
    assert_same_together_as_alone(&shared, draw);
    for (size_t i = 0; i < SAMPLES; i++)
        spanvg_document_destroy(shared.documents[i]);
}

static uint64_t load(Shared *shared, size_t sample, unsigned thread)
{
    (void)thread;
    spanvg_document *document;
    uint64_t hash = 0;
    const spanvg_load_options options = {.fonts = shared->fonts};
    const bool drawn = sample_load(sample_names[sample], options, &document) == SPANVG_OK &&
                       sample_draw(document, (spanvg_render_options){0}, &hash) == SPANVG_OK;
    spanvg_document_destroy(document);
    return drawn ? hash : 0;
}

static void threads_load_with_one_font_collection(void **state)
{
    (void)state;
    Shared shared = {.fonts = test_fonts_create("family color-svg.ttf", true)};
    assert_same_together_as_alone(&shared, load);
    spanvg_fonts_destroy(shared.fonts);
}

static bool refuse_to_go_on(void *caller, double done)
{
    (void)done;
    return !pthread_equal(*(pthread_t *)caller, pthread_self());
}

static bool fail_to_write(void *calls, const void *bytes, size_t length)
{
    (void)bytes, (void)length;
    return ++*(int *)calls < 4;
}

static void workers_stop_together(void **state)
{
    (void)state;
    spanvg_document *document;
    assert_int_equal(sample_load("paints", (spanvg_load_options){0}, &document), SPANVG_OK);
    pthread_t caller = pthread_self();
    const spanvg_monitor monitor = {sizeof monitor, .progress = refuse_to_go_on, .user = &caller};
    spanvg_render_options options = {sizeof options, &monitor, .threads = THREADS};
    uint64_t hash;
    assert_int_equal(sample_write_png(document, 2000, SPANVG_COMPRESSION_FAST, options, &hash),
                     SPANVG_ERROR_CANCELLED);
    int calls = 0;
    const spanvg_png_output output = {sizeof output, fail_to_write, &calls, 2000, .height = 2000};
    options.monitor = NULL;
    assert_int_equal(spanvg_document_write_png(document, &output, &options, NULL), SPANVG_ERROR_IO);
    assert_int_equal(calls, 4);
    spanvg_document_destroy(document);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_load_with_one_font_collection),
        cmocka_unit_test(threads_draw_one_document),
        cmocka_unit_test(workers_stop_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
