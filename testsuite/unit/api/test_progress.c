/* Progress moves, never falls, and reaches 1 once, at the end of a call that succeeds. */
#include "support/repeat.h"
#include "support/svg.h"

typedef struct ProgressLog {
    double last, largest_step;
    double cancel_from;
} ProgressLog;

static bool record(void *user, double done)
{
    ProgressLog *const log = user;
    assert_true(log->last < 1 && done >= log->last && done <= 1);
    log->largest_step = fmax(log->largest_step, done - log->last);
    log->last = done;
    return done < log->cancel_from;
}

static spanvg_status load(const char *svg, ProgressLog *log, spanvg_document **document)
{
    const spanvg_monitor monitor = {.progress = record, .user = log};
    return spanvg_document_load_memory(svg, strlen(svg),
                                       &(spanvg_load_options){.monitor = &monitor}, document, NULL);
}

/* The image and the definition come from other places than the elements being drawn, and must not
 * make the progress jump. */
static char *long_document(void)
{
    const Repetition repetition = {
        "<image width='9' height='9' href='data:image/svg+xml,%3Csvg%3E%3Cg/%3E%3C/svg%3E'/>"
        "<use href='#last'/><rect width='9' height='9' clip-path='url(#clip)'/>",
        "<circle r='THIS'/>",
        .tail = "<defs><g id='last'/><clipPath id='clip'><circle r='5'/></clipPath></defs>"};
    return repetition_write(&repetition, 50000);
}

static void a_long_load_moves_in_small_steps(void **state)
{
    (void)state;
    char *const svg = long_document();
    ProgressLog log = {.cancel_from = 2};
    spanvg_document *document;
    assert_int_equal(load(svg, &log, &document), SPANVG_OK);
    assert_true(log.last == 1 && log.largest_step < 0.15);
    spanvg_document_destroy(document);

    log = (ProgressLog){.cancel_from = 0.7};
    assert_int_equal(load(svg, &log, &document), SPANVG_ERROR_CANCELLED);
    assert_true(log.last < 0.85);
    free(svg);
}

static void short_calls_end_at_one_and_cannot_cancel_there(void **state)
{
    (void)state;
    ProgressLog log = {.cancel_from = 1};
    spanvg_document *document;
    assert_int_equal(load(SVG(""), &log, &document), SPANVG_OK);
    assert_true(log.last == 1);

    static uint32_t pixels[300][8];
    const spanvg_buffer buffer = {pixels, 8, 300, sizeof pixels[0], SPANVG_FORMAT_ARGB32};
    const spanvg_monitor monitor = {.progress = record, .user = &log};
    log.last = 0;
    assert_int_equal(spanvg_document_render(document, &buffer,
                                            &(spanvg_render_options){.monitor = &monitor}, NULL),
                     SPANVG_OK);
    assert_true(log.last == 1);
    spanvg_document_destroy(document);
}

static void a_failure_never_reaches_one(void **state)
{
    (void)state;
    ProgressLog log = {.cancel_from = 2};
    spanvg_document *document;
    assert_int_equal(load("<svg><g></svg>", &log, &document), SPANVG_ERROR_FORMAT);
    assert_true(log.last < 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_load_moves_in_small_steps),
        cmocka_unit_test(short_calls_end_at_one_and_cannot_cancel_there),
        cmocka_unit_test(a_failure_never_reaches_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
