/* spanvg_monitor.limit_exceeded is called once for a refusal, with the limit that caused it. */
#include "support/svg.h"

typedef struct LimitReport {
    int count;
    spanvg_limit limit;
} LimitReport;

static uint32_t pixels[64][64];
static const spanvg_buffer buffer = {pixels, 64, 64, sizeof pixels[0], SPANVG_FORMAT_ARGB32};

static void record(void *user, spanvg_limit limit)
{
    LimitReport *const report = user;
    *report = (LimitReport){report->count + 1, limit};
}

static spanvg_monitor monitor_for(LimitReport *report, const spanvg_limits *limits)
{
    spanvg_monitor monitor = SPANVG_MONITOR_INIT;
    monitor.user = report;
    monitor.limits = limits;
    monitor.limit_exceeded = record;
    return monitor;
}

static spanvg_status load_and_render(const char *svg, const spanvg_monitor *monitor)
{
    spanvg_document *document;
    spanvg_status status = spanvg_document_load_memory(
        svg, strlen(svg), &(spanvg_load_options){.monitor = monitor}, &document, NULL);
    if (status == SPANVG_OK)
        status = spanvg_document_render(document, &buffer,
                                        &(spanvg_render_options){.monitor = monitor}, NULL);
    spanvg_document_destroy(document);
    return status;
}

static void assert_exceeds(const char *svg, spanvg_limits limits, spanvg_limit expected)
{
    LimitReport report = {0};
    const spanvg_monitor monitor = monitor_for(&report, &limits);
    assert_int_equal(load_and_render(svg, &monitor), SPANVG_ERROR_LIMIT);
    assert_int_equal(report.count, 1);
    assert_int_equal(report.limit, expected);
}

static const char nested[] = "<!DOCTYPE svg [<!ENTITY e '0123456789'>]>" SVG(
    "<g><g><g><desc>&e;&e;&e;</desc><rect width='9' height='9'/></g></g></g>");

static void each_adjustable_limit_is_named(void **state)
{
    (void)state;
    assert_exceeds(nested, (spanvg_limits){.input_bytes = 20}, SPANVG_LIMIT_INPUT_BYTES);
    assert_exceeds(nested, (spanvg_limits){.elements = 2}, SPANVG_LIMIT_ELEMENTS);
    assert_exceeds(nested, (spanvg_limits){.nesting = 2}, SPANVG_LIMIT_NESTING);
    assert_exceeds(nested, (spanvg_limits){.entity_bytes = 15}, SPANVG_LIMIT_ENTITY_BYTES);
    assert_exceeds(nested, (spanvg_limits){.output_side = 63}, SPANVG_LIMIT_OUTPUT_SIDE);
    assert_exceeds(nested, (spanvg_limits){.memory_bytes = 100}, SPANVG_LIMIT_MEMORY_BYTES);
}

static void a_fixed_limit_is_named(void **state)
{
    (void)state;
    static char svg[32768] = "<svg xmlns='http://www.w3.org/2000/svg'";
    size_t length = strlen(svg);
    for (int i = 0; i < 2000; i++)
        length += (size_t)snprintf(svg + length, sizeof svg - length, " a%d=''", i);
    snprintf(svg + length, sizeof svg - length, "/>");
    assert_exceeds(svg, (spanvg_limits){0}, SPANVG_LIMIT_FIXED);
}

static void other_outcomes_report_no_limit(void **state)
{
    (void)state;
    LimitReport report = {0};
    const spanvg_monitor monitor = monitor_for(&report, NULL);
    assert_int_equal(load_and_render(nested, &monitor), SPANVG_OK);
    assert_int_equal(load_and_render("not SVG", &monitor), SPANVG_ERROR_FORMAT);
    assert_int_equal(report.count, 0);
}

static void a_monitor_without_a_size_has_limits_but_no_callback(void **state)
{
    (void)state;
    LimitReport report = {0};
    const spanvg_limits limits = {.nesting = 2};
    spanvg_monitor monitor = monitor_for(&report, &limits);
    monitor.size = 0;
    assert_int_equal(load_and_render(nested, &monitor), SPANVG_ERROR_LIMIT);
    assert_int_equal(report.count, 0);
}

static void a_canvas_reports_a_limit_while_recording(void **state)
{
    (void)state;
    LimitReport report = {0};
    const spanvg_limits limits = {.memory_bytes = 100};
    const spanvg_monitor monitor = monitor_for(&report, &limits);
    spanvg_canvas *canvas;
    spanvg_path *path;
    assert_int_equal(
        spanvg_canvas_create(&buffer, &(spanvg_canvas_options){.monitor = &monitor}, &canvas),
        SPANVG_OK);
    assert_int_equal(spanvg_path_create(&path), SPANVG_OK);
    assert_int_equal(spanvg_path_add_data(path, "M0 0h9v9z"), SPANVG_OK);
    assert_int_equal(spanvg_canvas_fill(canvas, path, SPANVG_FILL_NONZERO, NULL),
                     SPANVG_ERROR_LIMIT);
    assert_int_equal(report.count, 1);
    assert_int_equal(report.limit, SPANVG_LIMIT_MEMORY_BYTES);
    spanvg_path_destroy(path);
    spanvg_canvas_destroy(canvas);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_adjustable_limit_is_named),
        cmocka_unit_test(a_fixed_limit_is_named),
        cmocka_unit_test(other_outcomes_report_no_limit),
        cmocka_unit_test(a_monitor_without_a_size_has_limits_but_no_callback),
        cmocka_unit_test(a_canvas_reports_a_limit_while_recording),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
