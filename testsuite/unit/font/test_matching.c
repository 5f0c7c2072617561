/* Which face a query gets. Each test face gives "A" its own advance: see draw_test_fonts.py. */
#include <unistd.h>

#include "font/collection.h"
#include "font/family.h"
#include "support/fonts.h"

enum { REGULAR = 500, LIGHT = 510, BOLD = 520, ITALIC = 530, CONDENSED = 540 };

static long advance_in(FontBench *bench, const char *families, uint32_t c)
{
    return advance_of(font_bench_select(bench, families, (FontQuery){0}), c);
}

static void stretch_then_slant_then_weight_decide(void **state)
{
    static const struct {
        FontQuery query;
        long face;
    } cases[] = {
        {{.weight = 400}, REGULAR},
        {{.weight = 100}, LIGHT},
        {{.weight = 399}, LIGHT},
        {{.weight = 500}, REGULAR},
        {{.weight = 501}, BOLD},
        {{.weight = 900}, BOLD},
        {{.weight = 700, .slant = SLANT_ITALIC}, ITALIC},
        {{.slant = SLANT_OBLIQUE}, ITALIC},
        {{.weight = 700, .slant = SLANT_ITALIC, .stretch = 99}, CONDENSED},
        {{.stretch = 50}, CONDENSED},
        {{.stretch = 150}, REGULAR},
    };
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(advance_of(font_bench_select(&bench, "Blocks", cases[i].query), 'A'),
                         cases[i].face);
    assert_string_equal(bench.warnings, "");
    font_bench_close(&bench);
}

static void family_lists_are_read_as_css(void **state)
{
    (void)state;
    Slice list = slice_of("  Open \t Sans , 'a, \\'b' ,,\"serif\", \\42 locks,SERIF");
    static const char *const names[] = {"Open Sans", "a, 'b", "serif", "Blocks", "SERIF"};
    FamilyName name;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_true(family_next(&list, &name));
        assert_string_equal(name.text, names[i]);
        assert_int_equal(family_generic(&name) != NULL, i == 4);
    }
    assert_false(family_next(&list, &name));
}

static void missing_families_are_skipped_or_reported(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family extra.ttf");
    assert_int_equal(advance_in(&bench, "Absent, 'EXTRA', Blocks", 'a'), 300);
    assert_int_equal(advance_in(&bench, "sans-serif", 'a'), 500);
    assert_string_equal(bench.warnings, "");
    assert_int_equal(advance_in(&bench, "Absent", 'A'), REGULAR);
    assert_warned(&bench, "\"Absent\" was not found, so Blocks is used");
    font_bench_close(&bench);
}

static void the_embedded_face_draws_when_there_is_no_other(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "");
    Font *const font = font_list_primary(font_bench_select(&bench, "serif", (FontQuery){0}));
    assert_non_null(font_glyph(font, font_find_glyph(font, 'A'))->outline);
    assert_warned(&bench, "no usable font is installed");
    font_bench_close(&bench);
}

static void fallback_is_by_whole_clusters(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family extra.ttf");
    FontList *const list = font_bench_select(&bench, "Blocks", (FontQuery){0});
    Font *const extra = font_list_primary(font_bench_select(&bench, "Extra", (FontQuery){0}));
    assert_ptr_equal(font_list_cover(list, U"\u4e00", 1), extra);
    assert_ptr_equal(font_list_cover(list, U"a\u0301", 2), extra);
    assert_ptr_equal(font_list_cover(list, U"B\u0301", 2), font_list_primary(list));
    assert_string_equal(bench.warnings, "");
    assert_ptr_not_equal(font_list_cover(list, U"Z", 1), font_list_primary(list));
    assert_warned(&bench, "built-in");
    assert_ptr_equal(font_list_cover(list, U"\U0010fffd", 1), font_list_primary(list));
    assert_warned(&bench, "U+10FFFD");
    assert_int_equal(
        advance_of(font_bench_select(&bench, "Extra", (FontQuery){.weight = 300}), 'A'), LIGHT);
    font_bench_close(&bench);
}

static void emoji_take_colour_unless_told_otherwise(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family extra.ttf color-colr.ttf");
    FontList *const blocks = font_bench_select(&bench, "Blocks", (FontQuery){0});
    FontList *const plain = font_bench_select(&bench, "Extra", (FontQuery){0});
    Font *const color = font_list_primary(font_bench_select(&bench, "Layers", (FontQuery){0}));
    assert_ptr_equal(font_list_cover(blocks, U"\U0001f600", 1), color);
    assert_ptr_equal(font_list_cover(blocks, U"\U0001f600\ufe0e", 2), font_list_primary(plain));
    assert_ptr_equal(font_list_cover(plain, U"\U0001f600", 1), font_list_primary(plain));
    assert_ptr_equal(font_list_cover(plain, U"\U0001f600\ufe0f", 2), color);
    font_bench_close(&bench);
}

static void every_format_opens_from_a_file_and_from_bytes(void **state)
{
    static const char *const files[] = {"blocks.otf", "blocks.woff", "blocks.woff2", "pair.ttc"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        FontBench bench;
        font_bench_open(&bench, files[i]);
        font_bench_add_rule(&bench, "Web", (FaceRule){0},
                            (FaceSource){.bytes = font_bench_read(&bench, files[i])});
        assert_int_equal(advance_in(&bench, "Blocks", 'A'), 550 + 10 * i);
        assert_int_equal(advance_in(&bench, "Web", 'A'), 550 + 10 * i);
        assert_string_equal(bench.warnings, "");
        font_bench_close(&bench);
    }
}

static void rules_match_by_descriptors_and_stay_in_their_context(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family");
    const UnicodeRange capital = {'A', 'A'};
    font_bench_add_rule(&bench, "Blocks", (FaceRule){0},
                        (FaceSource){.bytes = font_bench_read(&bench, "extra.ttf")});
    font_bench_add_rule(&bench, "Blocks", (FaceRule){.ranges = &capital, .range_count = 1},
                        (FaceSource){.bytes = font_bench_read(&bench, "blocks.otf")});
    font_bench_add_rule(&bench, "Blocks", (FaceRule){.weight = {600, 900}},
                        (FaceSource){.local_name = slice_of("Blocks-Light")});
    assert_int_equal(advance_in(&bench, "blocks", 'A'), 550);
    assert_int_equal(advance_in(&bench, "blocks", 'a'), 300);
    assert_int_equal(
        advance_of(font_bench_select(&bench, "Blocks", (FontQuery){.weight = 700}), 'A'), LIGHT);
    font_context_destroy(bench.context);
    bench.context = font_context_create(&bench.task, bench.fonts, &bench.arena);
    assert_int_equal(advance_in(&bench, "Blocks", 'A'), REGULAR);
    font_bench_close(&bench);
}

static void a_postscript_name_is_the_last_resort(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family");
    assert_int_equal(advance_in(&bench, "Blocks-Light", 'A'), LIGHT);
    assert_int_equal(advance_in(&bench, "Blocks-Light, Blocks", 'A'), REGULAR);
    assert_string_equal(bench.warnings, "");
    font_bench_close(&bench);
}

static void a_damaged_rule_warns_only_when_needed_and_falls_back(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family");
    font_bench_add_rule(&bench, "Broken", (FaceRule){0},
                        (FaceSource){.bytes = slice_of("wOF2 no")});
    assert_int_equal(advance_in(&bench, "Blocks, Broken", 'A'), REGULAR);
    assert_string_equal(bench.warnings, "");
    assert_int_equal(advance_in(&bench, "Broken, Blocks", 'A'), REGULAR);
    assert_warned(&bench, "\"Broken\" is damaged");
    font_bench_close(&bench);
}

static void bad_paths_are_refused_with_their_cause(void **state)
{
    (void)state;
    spanvg_fonts *const fonts = test_fonts_create("", false);
    spanvg_error error;
    assert_int_equal(spanvg_fonts_add_file(fonts, test_font_path("absent.ttf").text, &error),
                     SPANVG_ERROR_IO);
    assert_non_null(strstr(error.file, "absent.ttf"));
    assert_int_equal(spanvg_fonts_add_file(fonts, test_font_path("../embed.py").text, NULL),
                     SPANVG_ERROR_FORMAT);
    assert_int_equal(spanvg_fonts_add_directory(fonts, test_font_path("extra.ttf").text, &error),
                     SPANVG_ERROR_IO);
    assert_non_null(strstr(error.message, "not a folder"));
    assert_int_equal(spanvg_fonts_add_file(fonts, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    spanvg_fonts_destroy(fonts);
}

static void a_context_outlives_the_callers_collection(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family");
    assert_int_equal(advance_in(&bench, "Blocks", 'A'), REGULAR);
    assert_int_equal(atomic_load(&bench.fonts->references), 2);
    spanvg_fonts_destroy(bench.fonts);
    assert_int_equal(advance_in(&bench, "Blocks", 'a'), 500);
    assert_int_equal(advance_in(&bench, "Blocks-Light", 'A'), LIGHT);
    assert_ptr_equal(collection_retain(bench.fonts), bench.fonts);
    font_context_destroy(bench.context);
    bench.context = NULL;
    assert_int_equal(atomic_load(&bench.fonts->references), 1);
    font_bench_close(&bench);
}

static void too_many_families_exceed_the_work_limit(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "family");
    char name[32];
    int count = 0;
    do
        snprintf(name, sizeof name, "Family %d", count++);
    while (count < 100000 && font_select(bench.context, &(FontQuery){.families = slice_of(name)}));
    assert_int_equal(bench.task.error.status, SPANVG_ERROR_LIMIT);
    assert_true(count > 500);
    bench.task.error.message[0] = '\0';
    font_bench_close(&bench);
}

static void fontconfig_loads_lazily_and_its_aliases_apply(void **state)
{
    (void)state;
    if (!HAVE_FONTCONFIG)
        skip();
    setenv("FONTCONFIG_FILE", test_font_path("fonts.conf").text, 1);
    setenv("XDG_DATA_HOME", test_font_path("..").text, 1);
    FontBench bench;
    font_bench_start(&bench, test_fonts_create("", true));
    assert_null(bench.fonts->system);
    assert_int_equal(advance_in(&bench, "Absent, Stand In, Blocks", 'a'), 300);
    assert_non_null(bench.fonts->system);
    assert_int_equal(advance_in(&bench, "monospace", 'a'), 300);
    assert_int_equal(advance_in(&bench, "Variable", 0x4e00), 1000);
    assert_int_equal(
        advance_of(font_bench_select(&bench, "serif", (FontQuery){.weight = 700}), 'A'), BOLD);
    assert_int_equal(
        advance_of(font_bench_select(&bench, "Variable", (FontQuery){.weight = 650}), 'A'), 750);
    assert_string_equal(bench.warnings, "");
    font_bench_close(&bench);
}

static void a_sandbox_without_a_configuration_still_has_fonts(void **state)
{
    (void)state;
    if (!HAVE_FONTCONFIG || access("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf", R_OK) != 0)
        skip();
    setenv("FONTCONFIG_FILE", test_font_path("absent.conf").text, 1);
    FontBench bench;
    font_bench_start(&bench, test_fonts_create("", true));
    font_bench_select(&bench, "serif", (FontQuery){0});
    assert_string_equal(bench.fonts->open->family, "DejaVu Serif");
    font_bench_close(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stretch_then_slant_then_weight_decide),
        cmocka_unit_test(family_lists_are_read_as_css),
        cmocka_unit_test(missing_families_are_skipped_or_reported),
        cmocka_unit_test(the_embedded_face_draws_when_there_is_no_other),
        cmocka_unit_test(fallback_is_by_whole_clusters),
        cmocka_unit_test(emoji_take_colour_unless_told_otherwise),
        cmocka_unit_test(every_format_opens_from_a_file_and_from_bytes),
        cmocka_unit_test(rules_match_by_descriptors_and_stay_in_their_context),
        cmocka_unit_test(a_postscript_name_is_the_last_resort),
        cmocka_unit_test(a_damaged_rule_warns_only_when_needed_and_falls_back),
        cmocka_unit_test(bad_paths_are_refused_with_their_cause),
        cmocka_unit_test(a_context_outlives_the_callers_collection),
        cmocka_unit_test(too_many_families_exceed_the_work_limit),
        cmocka_unit_test(fontconfig_loads_lazily_and_its_aliases_apply),
        cmocka_unit_test(a_sandbox_without_a_configuration_still_has_fonts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
