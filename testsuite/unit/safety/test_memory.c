/* The memory limit holds for a document and its drawing together, and refuses a path early. */
#include <stdlib.h>

#include "api/document.h"
#include "base/slice.h"
#include "geometry/path_data.h"
#include "raster/forecast.h"
#include "support/repeat.h"
#include "support/test.h"

#define MIB ((size_t)1 << 20)
#define SIDE 100

static void limit_task(Task *task, size_t bytes)
{
    const spanvg_limits limits = {.size = sizeof limits, .memory_bytes = bytes};
    task_init(task, &(spanvg_monitor){.size = sizeof(spanvg_monitor), .limits = &limits});
}

static void a_task_shares_the_larger_limit_with_its_document(void **state)
{
    (void)state;
    static const struct {
        size_t own, document, held, allowed;
    } cases[] = {{100, 100, 70, 30}, {10, 100, 70, 10}, {100, 80, 70, 30}, {50, 100, 70, 30}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Task task;
        limit_task(&task, cases[i].own);
        task.document = (MemoryFootprint){cases[i].held, cases[i].document};
        assert_true(memory_charge(&task, cases[i].allowed));
        assert_false(memory_charge(&task, 1));
        assert_int_equal(task.exceeded, SPANVG_LIMIT_MEMORY_BYTES);
    }
}

static spanvg_status draw_within(const spanvg_document *document, size_t bytes)
{
    static uint8_t pixels[SIDE][SIDE];
    const spanvg_limits limits = {.size = sizeof limits, .memory_bytes = bytes};
    const spanvg_monitor monitor = {sizeof monitor, .limits = &limits};
    return spanvg_document_render(
        document, &(spanvg_buffer){pixels, SIDE, SIDE, SIDE, SPANVG_FORMAT_A8},
        &(spanvg_render_options){sizeof(spanvg_render_options), &monitor, .threads = 1}, NULL);
}

static void a_document_counts_against_its_drawing(void **state)
{
    (void)state;
    char *const svg =
        repetition_write(&(Repetition){"<path d='M0 0", "L9 9 1 2", .tail = "'/>"}, 100000);
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), NULL, &document, NULL), 0);
    const size_t held = document->footprint.bytes;
    assert_in_range(held, 200000 * sizeof(Point), 2 * 200000 * sizeof(Point));
    assert_int_equal(draw_within(document, 64 * MIB), SPANVG_OK);
    document->footprint.limit = held + MIB / 4;
    assert_int_equal(draw_within(document, held + MIB / 4), SPANVG_ERROR_LIMIT);
    spanvg_document_destroy(document);
    free(svg);
}

/* A dot takes 300 bytes. Its style would take as much again. */
static void styles_that_nothing_shares_are_not_kept(void **state)
{
    (void)state;
    char *const svg = repetition_write(
        &(Repetition){.opening = "<circle r='1' fill='rgb(0.THIS 0 0)'/>"}, 100000);
    const spanvg_limits limits = {.size = sizeof limits, .memory_bytes = 44 * MIB};
    const spanvg_monitor monitor = {sizeof monitor, .limits = &limits};
    const spanvg_load_options options = {sizeof options, .monitor = &monitor};
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL), 0);
    spanvg_document_destroy(document);
    free(svg);
}

static void an_array_can_take_nearly_all_of_the_limit(void **state)
{
    (void)state;
    if (PLATFORM_MAPPED_BYTES == SIZE_MAX)
        skip();
    Task task;
    limit_task(&task, 200 * MIB);
    ARRAY(char) bytes = {0};
    while (ARRAY_RESERVE(&task, &bytes, MIB))
        bytes.count += MIB;
    assert_in_range(bytes.capacity, 190 * MIB, 200 * MIB);
    assert_int_equal(task.memory_used, bytes.capacity);
    ARRAY_FREE(&task, &bytes);
    assert_int_equal(task.memory_used, 0);
}

static void a_block_keeps_its_bytes_at_every_size(void **state)
{
    (void)state;
    static const size_t sizes[] = {MIB, 40 * MIB, 70 * MIB, 33 * MIB, 32 * MIB - 1, MIB};
    Task task;
    task_init(&task, NULL);
    char *block = memory_zeroed(&task, 36, MIB);
    assert_int_equal(block[36 * MIB - 1], 0);
    block[MIB - 1] = 'x';
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        block = memory_resize(&task, block, sizes[i], 1);
        assert_int_equal(block[MIB - 1], 'x');
        block[sizes[i] - 1] = 'x';
        assert_int_equal(task.memory_used, sizes[i]);
    }
    memory_free(&task, block);
}

/* "M0 0h1h1...", with an error after `valid` of the lines if there are more. */
static Slice long_path(size_t lines, size_t valid)
{
    char *const text = malloc(4 + 2 * lines), *next = slice_copy(text, slice_of("M0 0"));
    for (size_t i = 0; i < lines; i++)
        next = slice_copy(next, slice_of(i == valid ? "x1" : "h1"));
    return slice_between(text, next);
}

static void a_path_that_cannot_fit_is_refused_before_it_grows(void **state)
{
    (void)state;
    const Slice text = long_path(1500000, SIZE_MAX);
    Task task;
    limit_task(&task, 40 * MIB);
    PathBuilder builder = {.task = &task};
    assert_false(path_parse_data(&builder, text));
    assert_int_equal(task.exceeded, SPANVG_LIMIT_MEMORY_BYTES);
    assert_in_range(task.memory_used, 1, 4 * MIB);
    path_free(&builder);
    free((char *)text.data);
}

/* The path and the room to draw it take 34 MB. In the second text, what follows the error would not
 * fit. */
static void a_path_that_just_fits_is_read_whole(void **state)
{
    (void)state;
    const size_t lines = 1000000;
    for (size_t written = lines; written <= 2 * lines; written += lines) {
        const Slice text = long_path(written, lines);
        Task task;
        limit_task(&task, 35 * MIB);
        PathBuilder builder = {.task = &task};
        Arena arena = {.task = &task};
        assert_int_equal(path_parse_data(&builder, text), written == lines);
        const Path *const path = path_take(&builder, &arena);
        assert_non_null(path);
        assert_null(builder.points.items);
        assert_in_range(task.memory_used, 16 * MIB, 18 * MIB);
        assert_int_equal(path->point_count, lines + 1);
        assert_true(path->points[lines].x == (double)lines);
        arena_free(&arena);
        path_free(&builder);
        free((char *)text.data);
    }
}

/* Each of the zigzag's 1,000 edges takes a point, a vertex and a chain: 48 bytes. */
static void a_fill_that_cannot_fit_is_refused_before_it_starts(void **state)
{
    (void)state;
    PathBuilder builder = {0};
    for (int i = 0; i < 1000; i++)
        path_line_to(&builder, (Point){i / 10.0, i % 2 ? 0 : 9});
    const Path path = path_view(&builder);
    const Matrix in_sight = {1, 0, 0, 1, 0, 0}, out_of_sight = {1, 0, 0, 1, 0, 2 * SIDE};
    const Box visible = {0, 0, SIDE, SIDE};
    Task task;
    limit_task(&task, 48020);
    assert_true(forecast_fill(&task, &path, &in_sight, visible));
    limit_task(&task, 47000);
    assert_true(forecast_fill(&task, &path, &out_of_sight, visible));
    assert_false(forecast_fill(&task, &path, &in_sight, visible));
    assert_int_equal(task.exceeded, SPANVG_LIMIT_MEMORY_BYTES);
    path_free(&builder);
}

static void the_preset_sets_the_bounds_and_nothing_else(void **state)
{
    spanvg_monitor monitor = {sizeof monitor, .user = state};
    spanvg_monitor_set_untrusted(&monitor);
    spanvg_monitor_set_untrusted(NULL);
    Task task;
    task_init(&task, &monitor);
    assert_true(task.monitor.timeout == 10 && task.monitor.user == state);
    assert_int_equal(memory_room(&task), 512 * MIB);
    assert_int_equal(task.limits.elements, DEFAULT_ELEMENTS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_task_shares_the_larger_limit_with_its_document),
        cmocka_unit_test(a_document_counts_against_its_drawing),
        cmocka_unit_test(styles_that_nothing_shares_are_not_kept),
        cmocka_unit_test(an_array_can_take_nearly_all_of_the_limit),
        cmocka_unit_test(a_path_that_cannot_fit_is_refused_before_it_grows),
        cmocka_unit_test(a_path_that_just_fits_is_read_whole),
        cmocka_unit_test(a_block_keeps_its_bytes_at_every_size),
        cmocka_unit_test(a_fill_that_cannot_fit_is_refused_before_it_starts),
        cmocka_unit_test(the_preset_sets_the_bounds_and_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
