/* Each limit refuses a document that passes it, says so by name, and allows the same document once
 * it is raised. Shrinking a picture does not make it pass a limit. */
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
    {"number of dashes",
     {.opening = "<path d='M0 9h99' stroke='red' stroke-dasharray='1'/>"},
     10,
     {.elements = 1000}},
    {"number of tiles",
     {"<pattern id='p' patternUnits='userSpaceOnUse' width='1e7' height='1'><circle "
      "r='9'/></pattern>",
      .opening = "<rect width='99' height='99' fill='url(#p)'/>"},
     1,
     {.elements = 100}},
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

/* Each primitive takes at least one pass, so 3,000 are too many for one filter by default. */
static void the_work_limit_rises_with_that_on_elements(void **state)
{
    (void)state;
    const Case passes = {"a filter passes the work limit",
                         {"<filter id='f'>", "<feColorMatrix type='saturate' values='.9'/>",
                          .tail = "</filter><rect width='9' height='9' filter='url(#f)'/>"},
                         .count = 3000};
    assert_bounded(&passes, (spanvg_limits){.elements = SIZE_MAX});
}

static spanvg_status draw_at(const spanvg_document *document, int side)
{
    const spanvg_buffer buffer = {calloc((size_t)side, (size_t)side), side, side, side,
                                  SPANVG_FORMAT_A8};
    const spanvg_status status = spanvg_document_render(document, &buffer, NULL, NULL);
    free(buffer.pixels);
    return status;
}

static void assert_at_every_size(const Repetition *repetition, int count, spanvg_status expected)
{
    char *const svg = repetition_write(repetition, count);
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), NULL, &document, NULL),
                     SPANVG_OK);
    for (int side = 1; side <= 1024; side *= 4)
        assert_int_equal(draw_at(document, side), expected);
    spanvg_document_destroy(document);
    free(svg);
}

/* Each copy of the path is cheap to draw, because nearly all its points coincide. */
static void the_points_of_copies_cost_the_same_at_every_size(void **state)
{
    (void)state;
    const Repetition plain = {"<defs><path id='a' d='M0 0h9v9z", "m0 0", "'/></defs>",
                              "<use href='#a'/>", ""};
    Repetition filtered = plain;
    filtered.middle = "'/></defs><g style='filter:invert(1)'>";
    filtered.tail = "</g>";
    assert_at_every_size(&plain, 4000, SPANVG_OK);
    assert_at_every_size(&filtered, 4000, SPANVG_OK);
    assert_at_every_size(&plain, 21000, SPANVG_ERROR_LIMIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(limits_can_be_lowered),
        cmocka_unit_test(the_work_limit_rises_with_that_on_elements),
        cmocka_unit_test(the_points_of_copies_cost_the_same_at_every_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
