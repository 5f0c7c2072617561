#include "support/test.h"

#include <sched.h>

#include "base/array.h"
#include "base/map.h"
#include "base/message.h"
#include "base/number.h"
#include "base/options.h"
#include "base/workers.h"

static void numbers_end_where_the_grammar_says(void **state)
{
    (void)state;
    static const struct {
        const char *text, *rest;
        double value;
    } cases[] = {
        {"1.5.5", ".5", 1.5},
        {"-.25e2x", "x", -25},
        {"1em", "em", 1},
        {"2e+", "e+", 2},
        {"+3E-1", "", 0.3},
        {"0.1", "", 0.1},
        {"7.", ".", 7},
        {"0e999999", "", 0},
        {"1e-999", "", 0},
        {"1e999", "", 1.7976931348623157e308},
        {"0.000000000000000000001", "", 1e-21},
        {"100000000000000000000", "", 1e20},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *cursor = cases[i].text;
        double value;
        assert_true(number_scan(&cursor, cursor + strlen(cursor), &value));
        assert_near(value, cases[i].value, 0);
        assert_string_equal(cursor, cases[i].rest);
    }
    static const char *const invalid[] = {"", "-", ".", "e5", "+.e1", " 1"};
    for (size_t i = 0; i < COUNT_OF(invalid); i++) {
        const char *cursor = invalid[i];
        assert_false(number_scan(&cursor, cursor + strlen(cursor), &(double){0}));
        assert_ptr_equal(cursor, invalid[i]);
    }
}

/* A number near the end of its text is read a digit at a time, and any other a word at a time. */
static void numbers_are_the_same_in_a_long_text(void **state)
{
    (void)state;
    static const char alphabet[] = "0123456789019..-e /:\xb5\xff";
    uint64_t random = 1;
    for (int i = 0; i < 300000; i++) {
        char text[40];
        memset(text, ' ', sizeof text);
        for (size_t k = 0; k < 16; k++) {
            random = random * 6364136223846793005u + 1442695040888963407u;
            text[k] = alphabet[(random >> 33) % (i % 2 ? 14 : sizeof alphabet - 1)];
        }
        const char *slow = text, *fast = text;
        double expected = 0, value = 0;
        assert_int_equal(number_scan(&fast, text + sizeof text, &value),
                         number_scan(&slow, text + 16, &expected));
        assert_true(fast == slow && value == expected);
    }
}

static void messages_carry_no_control_codes(void **state)
{
    (void)state;
    char out[12];
    message_copy(out, sizeof out, "a\033[2J\n\xc2\x9b\xff\xc3\xa9");
    assert_string_equal(out, "a?[2J ??\xc3\xa9");
    message_copy(out, 4, "ab\xc3\xa9");
    assert_string_equal(out, "ab");
}

static void a_map_keeps_every_key(void **state)
{
    (void)state;
    static int values[1000];
    Arena arena = {0};
    Map map = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        *map_slot(&map, &arena, MAP_KEY(i)) = &values[i];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        assert_ptr_equal(map_get(&map, MAP_KEY(i)), &values[i]);
    assert_null(map_get(&map, slice_of("")));
    arena_free(&arena);
}

static void memory_is_counted_and_given_back(void **state)
{
    (void)state;
    const spanvg_limits limits = {.size = sizeof limits, .memory_bytes = 1 << 20};
    Task task;
    task_init(&task, &(spanvg_monitor){.size = sizeof(spanvg_monitor), .limits = &limits});
    ARRAY(int) numbers = {0};
    while (ARRAY_PUSH(&task, &numbers, 1))
        continue;
    assert_in_range(numbers.count * sizeof(int), 1 << 18, 1 << 20);
    assert_int_equal(task_finish(&task, NULL), SPANVG_ERROR_LIMIT);
    assert_null(memory_alloc(&task, SIZE_MAX / 2, 4));
    ARRAY_FREE(&task, &numbers);
    assert_int_equal(task.memory_used, 0);
}

static void options_of_any_version_are_read(void **state)
{
    (void)state;
    size_t read[3] = {9, 9, 9};
    options_copy_in(read, sizeof read, (const size_t[]){2 * sizeof(size_t), 5}, sizeof(size_t));
    assert_true(read[1] == 5 && read[2] == 0);
    options_copy_in(read, 2 * sizeof(size_t), (const size_t[]){3 * sizeof(size_t), 6, 7},
                    sizeof(size_t));
    assert_true(read[1] == 6 && read[2] == 0);
}

static void count_warning(void *user, const char *file, unsigned line, const char *message)
{
    (void)file, (void)line, (void)message;
    ++*(int *)user;
}

static void warnings_come_once_and_end(void **state)
{
    (void)state;
    int heard = 0;
    Task task;
    task_init(&task, &(spanvg_monitor){
                         .size = sizeof(spanvg_monitor), .warning = count_warning, .user = &heard});
    for (int i = 0; i < 10; i++)
        task_warn(&task, NOWHERE, "fault %d", i % 2);
    assert_int_equal(heard, 2);
    for (int i = 0; i < 1000; i++)
        task_warn(&task, NOWHERE, "fault %d", i);
    assert_int_equal(heard, MAX_WARNINGS + 1);
}

static void mark(void *context, size_t index, unsigned worker)
{
    ((int *)context)[index] += worker < 4;
}

static void every_job_runs_once(void **state)
{
    (void)state;
    static int runs[5000];
    Task task;
    task_init(&task, NULL);
    assert_true(workers_run(&task, 4, COUNT_OF(runs), mark, runs));
    for (size_t i = 0; i < COUNT_OF(runs); i++)
        assert_int_equal(runs[i], 1);
}

static void count_on_helper(void *context, size_t index, unsigned worker)
{
    (void)index;
    *(atomic_int *)context += worker > 0;
}

static void a_team_starts_on_jobs_at_once_and_runs_loop_after_loop(void **state)
{
    (void)state;
    static int runs[500];
    atomic_int early = 0;
    Task task;
    task_init(&task, NULL);
    Team team;
    team_init(&team, &task);
    team_begin_loop(&team, count_on_helper, &early);
    for (int i = 1; i <= 20; i++) {
        team_add_jobs(&team, 1, 4);
        while (early < i)
            sched_yield();
    }
    assert_true(team_finish_loop(&team, false));
    for (int loop = 1; loop <= 30; loop++) {
        team_begin_loop(&team, mark, runs);
        team_add_jobs(&team, COUNT_OF(runs), 4);
        assert_true(team_finish_loop(&team, loop == 30));
        for (size_t i = 0; i < COUNT_OF(runs); i++)
            assert_int_equal(runs[i], loop);
    }
    team_free(&team);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_end_where_the_grammar_says),
        cmocka_unit_test(numbers_are_the_same_in_a_long_text),
        cmocka_unit_test(messages_carry_no_control_codes),
        cmocka_unit_test(a_map_keeps_every_key),
        cmocka_unit_test(memory_is_counted_and_given_back),
        cmocka_unit_test(options_of_any_version_are_read),
        cmocka_unit_test(warnings_come_once_and_end),
        cmocka_unit_test(every_job_runs_once),
        cmocka_unit_test(a_team_starts_on_jobs_at_once_and_runs_loop_after_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
