/* Fails each allocation in turn, and stops at each poll in turn. Every time, the call must say so
 * or else give the right result, and must leave nothing allocated. */
#include "config.h"
#include "faults.h"
#include "scenarios.h"
#include "support/repeat.h"
#include "support/samples.h"
#include "support/test.h"

typedef struct Sweep {
    spanvg_status expected;
    size_t polls_left;
    spanvg_monitor monitor;
} Sweep;

static bool count_down(void *user, double done)
{
    Sweep *const sweep = user;
    assert_true(done >= 0 && done <= 1);
    return done == 1 || --sweep->polls_left > 0;
}

static void disarm(void)
{
    faults.failing_allocation = 0;
}

/* Sets the fault for the allocation or poll with that number, counted from 1. */
static void arm(Sweep *sweep, size_t number)
{
    faults.allocations = faults.ticks = 0;
    faults.refused_slab = false;
    sweep->polls_left = number;
    sweep->monitor = (spanvg_monitor){sizeof sweep->monitor, .user = sweep};
    if (sweep->expected == SPANVG_ERROR_MEMORY)
        faults.failing_allocation = number;
    else if (sweep->expected == SPANVG_ERROR_TIMEOUT)
        sweep->monitor.timeout = (double)number - 0.5;
    else
        sweep->monitor.progress = count_down;
}

static bool has_struck(const Sweep *sweep, spanvg_status status, size_t number)
{
    return sweep->expected == SPANVG_ERROR_MEMORY      ? faults.allocations >= number
           : sweep->expected == SPANVG_ERROR_CANCELLED ? sweep->polls_left == 0
                                                       : status != SPANVG_OK;
}

static void sweep_over(Scenario *scenario, Trial trial, spanvg_status expected)
{
    assert_int_equal(scenario(&trial), SPANVG_OK);
    const uint64_t right = trial.hash;
    const ptrdiff_t blocks = faults.blocks;
    Sweep sweep = {.expected = expected};
    trial.monitor = &sweep.monitor;
    size_t refusals = 0;
    bool struck = true;
    for (size_t number = 1; struck; number++) {
        arm(&sweep, number);
        const spanvg_status status = scenario(&trial);
        struck = has_struck(&sweep, status, number);
        disarm();
        /* A movie can do without its cache of frames, and any call without a pool's slab. */
        const bool survives = status == SPANVG_OK && expected == SPANVG_ERROR_MEMORY &&
                              (scenario == scenario_movie || faults.refused_slab);
        if (struck && !survives ? status != expected : status != SPANVG_OK || trial.hash != right)
            fail_msg("%s, fault %zu: %s, and the result is %s", trial.sample, number,
                     spanvg_status_describe(status), trial.hash == right ? "right" : "wrong");
        /* An animated document keeps blocks between calls, so sweep_sample() counts for it. */
        if (faults.blocks != blocks && !spanvg_document_get_animation(trial.document, NULL))
            fail_msg("%s, fault %zu: %td blocks leak", trial.sample, number,
                     faults.blocks - blocks);
        refusals += status != SPANVG_OK;
    }
    assert_true(refusals > 0);
}

static void sweep_every_fault(Scenario *scenario, Trial trial)
{
    sweep_over(scenario, trial, SPANVG_ERROR_MEMORY);
    sweep_over(scenario, trial, SPANVG_ERROR_CANCELLED);
    sweep_over(scenario, trial, SPANVG_ERROR_TIMEOUT);
}

/* The picture shows whether the document is whole. It is drawn out of the faults' reach. */
static spanvg_status load_and_look(Trial *trial)
{
    spanvg_document *document;
    const spanvg_status status = scenario_load(trial, &document);
    const size_t allocations = faults.allocations;
    disarm();
    if (status == SPANVG_OK)
        assert_int_equal(sample_draw(document, (spanvg_render_options){.threads = 1}, &trial->hash),
                         SPANVG_OK);
    else
        assert_null(document);
    spanvg_document_destroy(document);
    faults.allocations = allocations;
    return status;
}

static void loading(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(sample_names); i++)
        sweep_every_fault(load_and_look, (Trial){.sample = sample_names[i]});
}

static void sweep_sample(Scenario *scenario, Trial trial)
{
    const ptrdiff_t blocks = faults.blocks;
    spanvg_document *document;
    assert_int_equal(scenario_load(&trial, &document), SPANVG_OK);
    trial.document = document;
    sweep_every_fault(scenario, trial);
    spanvg_document_destroy(document);
    assert_int_equal(faults.blocks, blocks);
}

static void rendering(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(sample_names); i++)
        sweep_sample(scenario_render, (Trial){.sample = sample_names[i]});
    for (spanvg_antialias mode = SPANVG_ANTIALIAS_FAST; mode <= SPANVG_ANTIALIAS_NONE; mode++) {
        sweep_sample(scenario_render, (Trial){"shapes", .antialias = mode});
        sweep_sample(scenario_render, (Trial){"layers", .antialias = mode});
    }
}

static void writing_png(void **state)
{
    (void)state;
    sweep_sample(scenario_png, (Trial){.sample = "shapes"});
}

static void writing_images_and_movies(void **state)
{
    (void)state;
    static const bool built[] = {[SPANVG_IMAGE_PNG] = true,
                                 [SPANVG_IMAGE_JPEG] = HAVE_JPEG,
                                 [SPANVG_IMAGE_WEBP] = HAVE_WEBP,
                                 [SPANVG_IMAGE_GIF] = HAVE_GIF,
                                 [SPANVG_IMAGE_RGBA] = true};
    for (spanvg_image_format format = 0; format < COUNT_OF(built); format++) {
        if (built[format])
            sweep_sample(scenario_image, (Trial){"movie", .format = format});
        if (built[format] && format != SPANVG_IMAGE_JPEG)
            sweep_sample(scenario_movie, (Trial){"movie", .format = format});
    }
}

static void exporting(void **state)
{
    (void)state;
    static const char *const samples[] = {"export", "paints", "layers", "embedded"};
    sweep_every_fault(load_and_look, (Trial){"export", .for_export = true});
    sweep_every_fault(load_and_look, (Trial){"embedded", .for_export = true});
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        sweep_sample(scenario_export, (Trial){samples[i], .for_export = true});
}

static void drawing(void **state)
{
    (void)state;
    sweep_every_fault(scenario_canvas, (Trial){.sample = "paths"});
    sweep_every_fault(scenario_primitives, (Trial){.sample = "primitives"});
}

static void setting_text(void **state)
{
    (void)state;
    static const char *const fonts[] = {"color-colr.ttf", "color-svg.ttf", "color-cbdt.ttf"};
    for (size_t i = 0; i < COUNT_OF(fonts); i++)
        sweep_every_fault(scenario_text, (Trial){.sample = fonts[i]});
}

typedef struct Stage {
    const char *name;
    Repetition document; /* which loads that stage alone */
    int count;
} Stage;

static const Stage stages[] = {
    {"parsing", {"<defs>", "<g/>", .tail = "</defs>"}, 200000},
    {"style sheets", {"<style>", "aTHIS{fill:red}", .tail = "</style>"}, 200000},
    {"path data", {"<path fill='none' d='M0 0", "h1", .tail = "'/>"}, 1000000},
    {"references", {"<g id='g'/>", .opening = "<use href='#g'/>"}, 20000},
    {"text", {"<text x='200'>", "word ", .tail = "</text>"}, 10000},
    {"dashes", {"<path stroke='red' stroke-dasharray='.01' d='M0 9", "h9h-9", .tail = "'/>"}, 100},
    {"filling", {"<path d='M0 0", "L99 THIS.5 1 -THIS.1", .tail = "'/>"}, 20000},
    {"painting", {"<circle id='c' r='200' opacity='.5'/>", .opening = "<use href='#c'/>"}, 20000},
    {"filters",
     {"<filter id='f'>", "<feGaussianBlur stdDeviation='2'/>",
      .tail = "</filter><circle r='90' filter='url(#f)'/>"},
     100},
};

static size_t count_polls(const Repetition *repetition, int count)
{
    Sweep sweep = {.expected = SPANVG_ERROR_CANCELLED};
    arm(&sweep, SIZE_MAX);
    const spanvg_load_options options = {sizeof options, .monitor = &sweep.monitor};
    char *const svg = repetition_write(repetition, count);
    spanvg_document *document;
    uint64_t hash;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL),
                     SPANVG_OK);
    free(svg);
    const spanvg_render_options render = {.monitor = &sweep.monitor, .threads = 1};
    assert_int_equal(sample_draw(document, render, &hash), SPANVG_OK);
    spanvg_document_destroy(document);
    return SIZE_MAX - sweep.polls_left;
}

/* The sweeps show that every poll is obeyed; this shows that long work has polls inside it. */
static void polls_within_each_stage(void **state)
{
    (void)state;
    for (const Stage *stage = stages; stage < stages + COUNT_OF(stages); stage++) {
        const size_t few = count_polls(&stage->document, 1);
        const size_t many = count_polls(&stage->document, stage->count);
        if (many < few + 10)
            fail_msg("%s: %zu polls for little work, %zu for much", stage->name, few, many);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loading),      cmocka_unit_test(rendering),
        cmocka_unit_test(writing_png),  cmocka_unit_test(writing_images_and_movies),
        cmocka_unit_test(exporting),    cmocka_unit_test(drawing),
        cmocka_unit_test(setting_text), cmocka_unit_test(polls_within_each_stage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
