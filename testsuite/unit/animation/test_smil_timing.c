/* When SMIL elements begin, repeat and end. */
#include "probe.h"
#include "support/repeat.h"

/* A square that rests at -1, and goes from 0 to 100 in each iteration. */
#define SLIDE(timing) "<animate attributeName='x' from='0' to='100' " timing "/>"
#define TIMED(timing, ...) SVG(SQUARE("x='-1'", SLIDE(timing) __VA_ARGS__))
#define TIMER(id, timing) "<animate id='" id "' " timing "/>"

static void clock_values(void **state)
{
    (void)state;
    assert_moves(TIMED("begin=' +500ms ' dur='0.5min'", ), {0.4, -1}, {15.5, 50}, {30.5, -1});
    assert_moves(TIMED("begin='01:40' dur='1:00:00'", ), {99, -1}, {1000, 25});
    assert_moves(TIMED("begin='-1' dur='0.001h'", ), {0.8, 50});
}

static void an_interval_excludes_its_end_exactly(void **state)
{
    (void)state;
    assert_moves(TIMED("begin='0.1s' dur='0.2s'", ), {0.1, 0}, {0.3, -1});
    assert_moves(TIMED("begin='0.1s' dur='0.2s' fill='freeze'", ), {0.3, 100}, {1e12, 100});
}

static void repeats_and_their_limits(void **state)
{
    (void)state;
    assert_moves(TIMED("dur='2' repeatCount='2.5' fill='freeze'", ), {2, 0}, {3, 50}, {9, 50});
    assert_moves(TIMED("dur='2' repeatCount='9' repeatDur='3'", ), {2.5, 25}, {3, -1});
    assert_moves(TIMED("dur='2' repeatDur='indefinite' end='5' fill='freeze'", ), {9, 50});
    assert_moves(TIMED("dur='4' max='1' fill='freeze'", ), {3, 25});
    assert_moves(TIMED("dur='4' end='1' min='2'", ), {1.5, 37.5}, {2, -1});
    assert_moves(TIMED("dur='4' min='3' max='2'", ), {3, 75});
    assert_moves(TIMED("dur='1' min='3'", ), {2, -1});
    assert_moves(TIMED("fill='freeze'", ), {50, 0});
}

static void restarts(void **state)
{
    (void)state;
    assert_moves(TIMED("begin='6;0;1' dur='4'", ), {2, 25}, {5.5, -1}, {7, 25});
    assert_moves(TIMED("begin='0;1;6' dur='4' restart='whenNotActive'", ), {2, 50}, {7, 25});
    assert_moves(TIMED("begin='0;1;6' dur='4' restart='never'", ), {2, 50}, {7, -1});
    assert_moves(TIMED("begin='-5;-2' dur='4'", ), {1, 75});
}

static void lists_of_ends(void **state)
{
    (void)state;
    assert_moves(TIMED("begin='0;4;8' end='1;6' dur='4'", ), {1, -1}, {5, 25}, {6, -1}, {9, -1});
    assert_moves(TIMED("begin='0;8' end='1;click' dur='4'", ), {1, -1}, {9, 25});
    assert_moves(TIMED("begin='0;1' end='1;3' dur='4'", ), {2, 25}, {3, -1});
}

static void events_never_fire(void **state)
{
    (void)state;
    const char *const svg =
        TIMED("begin='click;r.mouseover+1s;accessKey(a);indefinite' dur='1' fill='freeze'", );
    assert_moves(svg, {0, -1}, {99, -1});
    assert_string_equal(draw(svg)->warnings, "");
    assert_true(animation_of(svg, at(0)).duration == 0);
}

static void syncbases(void **state)
{
    (void)state;
    assert_moves(TIMED("begin='a.end' dur='4'", TIMER("a", "begin='1' dur='2'")), {2, -1}, {4, 25});
    assert_moves(TIMED("begin='a-1.end - 1s' dur='4'", TIMER("a-1", "dur='2'")), {2, 25});
    assert_moves(TIMED("begin='a\\.b.begin+1' dur='4'", TIMER("a.b", "begin='1'")), {3, 25});
    assert_moves(TIMED("dur='4' end='a.begin'", TIMER("a", "begin='2'")), {1, 25}, {2, -1});
    assert_moves(TIMED("begin='a.repeat(2)' dur='4'", TIMER("a", "dur='1' repeatCount='3'")),
                 {1.9, -1}, {3, 25});
    assert_moves(TIMED("begin='a.repeat(3)' dur='4'", TIMER("a", "dur='1' repeatCount='3'")),
                 {4, -1});
    /* The restart ends the first interval early, and what waits for that end follows. */
    assert_moves(TIMED("begin='a.end' dur='4'", TIMER("a", "begin='0;1' dur='9'")), {2, 25});
}

static void loops_of_syncbases_hold_at_any_time(void **state)
{
    (void)state;
    const char *const pair =
        TIMED("id='a' begin='0;b.end-0.5s' dur='1'", TIMER("b", "begin='a.end' dur='2'"));
    assert_moves(pair, {0.5, 50}, {2, -1}, {2.75, 25}, {2500000.25, 25}, {2500001.5, -1});
    const spanvg_animation animation = animation_of(pair, at(0));
    assert_true(animation.loops && animation.duration == 2.5);
    /* Three rounds are under way at once. */
    assert_moves(TIMED("begin='a.end+7.5s' dur='1'", TIMER("a", "begin='0;a.end' dur='2'")),
                 {8, -1}, {10, 50}, {1000, 50}, {1001, -1});
}

static void a_loop_is_not_taken_for_endless_too_soon(void **state)
{
    (void)state;
    const char *const stopped = TIMED("id='a' begin='0;a.end' dur='1' end='100'", );
    assert_moves(stopped, {99.5, 50}, {101.5, -1});
    assert_false(animation_of(stopped, at(0)).loops);
    assert_moves(TIMED("id='a' begin='0;a.end;b.begin' dur='1'", TIMER("b", "begin='50.25'")),
                 {49.5, 50}, {50.5, 25}, {5000.5, 25});
}

static void the_later_beginning_goes_on_top(void **state)
{
    (void)state;
    assert_moves(SVG(SQUARE("", "<set attributeName='x' to='1' begin='2' dur='1'/>"
                                "<set attributeName='x' to='2' begin='1'/>"
                                "<set attributeName='x' to='3' begin='1'/>")),
                 {1.5, 3}, {2.5, 1}, {3, 3});
    assert_moves(SVG(SQUARE("", "<set id='a' attributeName='x' to='1' begin='0;a.end+1' dur='1'/>"
                                "<set attributeName='x' to='2' begin='100.5'/>")),
                 {100.75, 2}, {102.5, 1}, {103.5, 2});
}

static void hostile_timing_ends_in_a_picture(void **state)
{
    (void)state;
    assert_moves(TIMED("id='a' begin='b.end' dur='1'", TIMER("b", "begin='a.end' dur='1'")),
                 {5, -1});
    assert_moves(TIMED("dur='1' repeatCount='1e9' fill='freeze'", ), {999999999.5, 50},
                 {1e12, 100});
    assert_moves(TIMED("dur='4' repeatCount='indefinite'", ), {1e9 + 1, 25});
    static const char *const documents[] = {
        TIMED("id='a' begin='5;b.begin-1ms' dur='9'", TIMER("b", "begin='a.begin-1ms' dur='9'")),
        TIMED("id='a' begin='0;a.end' dur='0.001ms'", ),
        TIMED("id='a' begin='0;a.begin;a.end' end='a.begin;a.end-1' dur='1'", ),
        TIMED("begin='-1e300;1e300' dur='1e300' repeatCount='1e300' min='1e300'", ),
        TIMED("id='a' begin='1e11;a.end' dur='0.001ms' accumulate='sum'", ),
    };
    for (size_t i = 0; i < COUNT_OF(documents); i++) {
        assert_true(isfinite(box_at(documents[i], 1e12).x + box_at(documents[i], 1e300).x));
        assert_true(isfinite(animation_of(documents[i], (spanvg_load_options){0}).duration));
    }
}

static void a_loop_without_a_pattern_is_followed_only_so_far(void **state)
{
    (void)state;
    const char *const svg =
        TIMED("id='a' begin='s.end;a.end' dur='1.000003'",
              TIMER("s", "dur='1'") TIMER("b", "begin='s.end;b.end' dur='0.700001'"));
    assert_moves(svg, {1 + 1000.5 * 1.000003, 50});
    spanvg_document *const document = load_text(svg, (spanvg_load_options){0}), *moment;
    spanvg_error error;
    assert_int_equal(spanvg_document_at(document, 1e12, NULL, &moment, &error), SPANVG_ERROR_LIMIT);
    assert_non_null(strstr(error.message, "fixed limit of 16384 intervals"));
    assert_int_equal(spanvg_document_at(document, 2, NULL, &moment, &error), SPANVG_OK);
    spanvg_document_destroy(moment);
    spanvg_document_destroy(document);
}

static void too_much_timing_is_refused_by_name(void **state)
{
    (void)state;
    static const Repetition endless = {
        "", "<set id='aTHIS' begin='0;aTHIS.end' end='1e6' dur='1'/>", .tail = ""};
    char *const svg = repetition_write(&endless, 200);
    const spanvg_limits limits = {sizeof limits, .elements = 1000};
    const spanvg_monitor monitor = {sizeof monitor, .limits = &limits};
    spanvg_document *document;
    spanvg_error error;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg),
                                                 &(spanvg_load_options){.monitor = &monitor},
                                                 &document, &error),
                     SPANVG_ERROR_LIMIT);
    assert_non_null(strstr(error.message, "timing the animations passes the work limit"));
    free(svg);
}

static void invalid_timing_is_ignored_with_a_warning(void **state)
{
    (void)state;
    assert_warned(draw(TIMED("dur='fast'", )), "dur=\"fast\" on <animate> is invalid");
    assert_warned(draw(TIMED("dur='1' repeatCount='-1'", )), "repeatCount=\"-1\"");
    assert_warned(draw(TIMED("dur='1' begin='2 weeks'", )), "begin=\"2 weeks\"");
    assert_warned(draw(TIMED("dur='1' begin='gone.end'", )), "no animation \"gone\"");
    assert_moves(TIMED("dur='4' repeatCount='0' restart='often'", ), {1, 25}, {4, -1});
    assert_moves(TIMED("dur='4' systemLanguage='xx'", ), {1, -1});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clock_values),
        cmocka_unit_test(an_interval_excludes_its_end_exactly),
        cmocka_unit_test(repeats_and_their_limits),
        cmocka_unit_test(restarts),
        cmocka_unit_test(lists_of_ends),
        cmocka_unit_test(events_never_fire),
        cmocka_unit_test(syncbases),
        cmocka_unit_test(loops_of_syncbases_hold_at_any_time),
        cmocka_unit_test(a_loop_is_not_taken_for_endless_too_soon),
        cmocka_unit_test(the_later_beginning_goes_on_top),
        cmocka_unit_test(hostile_timing_ends_in_a_picture),
        cmocka_unit_test(a_loop_without_a_pattern_is_followed_only_so_far),
        cmocka_unit_test(too_much_timing_is_refused_by_name),
        cmocka_unit_test(invalid_timing_is_ignored_with_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
