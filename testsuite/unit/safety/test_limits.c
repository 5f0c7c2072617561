/* Each limit refuses by name what passes it, and allows the same document once it is raised. */
#include "support/repeat.h"
#include "support/samples.h"
#include "support/test.h"

typedef struct Case {
    const char *name;
    Repetition document;
    int count;
    spanvg_limits low;
} Case;

static const Case cases[] = {
    {"larger than the limit", {.opening = "<g/>"}, 100, {.input_bytes = 300}},
    {"the number of elements", {.opening = "<g/>"}, 100, {.elements = 50}},
    {"counting the copies",
     {"<g id='a'><g/></g>", .opening = "<use href='#a'/>"},
     30,
     {.elements = 50}},
    {"counting the copies", {.opening = "<text>abcd</text>"}, 10, {.elements = 100}},
    {"characters and spans", {"<text>", "<tspan/>", .tail = "</text>"}, 20, {.elements = 100}},
    {"nesting limit", {.opening = "<g>", .closing = "</g>"}, 20, {.nesting = 10}},
    {"output limit", {.opening = "<g/>"}, 1, {.output_side = SAMPLE_SIDE - 1}},
    {"memory limit", {.opening = "<circle r='THIS'/>"}, 5000, {.memory_bytes = 1 << 20}},
};

static spanvg_status load_and_draw(const char *svg, spanvg_limits limits, spanvg_error *error)
{
    uint8_t pixels[SAMPLE_SIDE][SAMPLE_SIDE];
    const spanvg_buffer buffer = {pixels, SAMPLE_SIDE, SAMPLE_SIDE, SAMPLE_SIDE, SPANVG_FORMAT_A8};
    limits.size = sizeof limits;
    const spanvg_monitor monitor = {sizeof monitor, .limits = &limits};
    const spanvg_load_options load = {sizeof load, .monitor = &monitor};
    const spanvg_render_options render = {sizeof render, &monitor,
                                          .background = &(spanvg_color){0}};
    spanvg_document *document;
    spanvg_status status = spanvg_document_load_memory(svg, strlen(svg), &load, &document, error);
    if (status == SPANVG_OK)
        status = spanvg_document_render(document, &buffer, &render, error);
    spanvg_document_destroy(document);
    return status;
}

static void assert_bounded(const Case *test, spanvg_limits high)
{
    char *const svg = repetition_write(&test->document, test->count);
    spanvg_error error;
    assert_int_equal(load_and_draw(svg, test->low, &error), SPANVG_ERROR_LIMIT);
    if (!strstr(error.message, test->name))
        fail_msg("\"%s\" does not say \"%s\"", error.message, test->name);
    assert_int_equal(load_and_draw(svg, high, &error), SPANVG_OK);
    free(svg);
}

static void limits_can_be_lowered(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_bounded(&cases[i], (spanvg_limits){0});
}

/* Each copy of the path is cheap, because all its points are one. */
static void the_work_limit_rises_with_that_on_elements(void **state)
{
    (void)state;
    const Case copies = {
        "work limit",
        {"<defs><path id='a' d='M0 0h9v9z", "m0 0", "'/></defs>", "<use href='#a'/>", ""},
        .count = 4000};
    assert_bounded(&copies, (spanvg_limits){.elements = SIZE_MAX});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(limits_can_be_lowered),
        cmocka_unit_test(the_work_limit_rises_with_that_on_elements),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
