/* Random documents give the same picture with caches and shortcuts as without them.
 *
 * A cache must change no byte. A shortcut that changes the order of rounding has a tolerance, in
 * levels of premultiplied colour, with its reason beside it. */
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/shortcuts.h"
#include "random_document.h"
#include "support/test.h"

#define SEEDS 60
#define SIDE RANDOM_DOCUMENT_SIDE

typedef struct Rendering {
    uint8_t bytes[SIDE * SIDE * 4];
} Rendering;

static bool use_shortcuts;
static int switch_reads;
static spanvg_fonts *fonts;

/* Takes the place of the library's definition. */
bool shortcuts_enabled(void)
{
    switch_reads++;
    return use_shortcuts;
}

/* Text uses the built-in font on purpose. Any other warning would mean that the generator wrote
 * something that is not drawn. */
static void fail_on_warning(void *user, const char *file, unsigned line, const char *message)
{
    (void)user, (void)file;
    if (!strstr(message, "built-in"))
        fail_msg("line %u: %s", line, message);
}

static void render(const char *svg, bool shortcuts, Rendering *rendering)
{
    const spanvg_monitor monitor = {sizeof monitor, .warning = fail_on_warning};
    const spanvg_load_options load = {sizeof load, .monitor = &monitor, .fonts = fonts};
    const spanvg_render_options options = {sizeof options, .monitor = &monitor, .threads = 1};
    const spanvg_buffer buffer = {rendering->bytes, SIDE, SIDE, 4 * SIDE, SPANVG_FORMAT_ARGB32};
    spanvg_document *document;
    use_shortcuts = shortcuts;
    switch_reads = 0;
    memset(rendering, 0, sizeof *rendering);
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &load, &document, NULL),
                     SPANVG_OK);
    assert_int_equal(spanvg_document_render(document, &buffer, &options, NULL), SPANVG_OK);
    spanvg_document_destroy(document);
    assert_true(switch_reads >= 2);
}

static void check_documents(ItemKind kind, int tolerance)
{
    static Rendering fast, plain;
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        char *const svg = random_document(kind, seed);
        render(svg, true, &fast);
        render(svg, false, &plain);
        bool painted = false;
        for (int i = 0; i < (int)sizeof plain.bytes; i++) {
            painted |= plain.bytes[i] != 0;
            if (abs(fast.bytes[i] - plain.bytes[i]) <= tolerance)
                continue;
            fprintf(stderr, "%s\n", svg);
            fail_msg("seed %u, pixel %d,%d: %d with shortcuts and %d without", seed, i / 4 % SIDE,
                     i / 4 / SIDE, fast.bytes[i], plain.bytes[i]);
        }
        free(svg);
        assert_true(painted);
    }
}

static void copies_are_identical(void **state)
{
    (void)state;
    check_documents(ITEM_USE, 0);
}

static void markers_are_identical(void **state)
{
    (void)state;
    check_documents(ITEM_MARKERS, 0);
}

static void text_is_identical(void **state)
{
    (void)state;
    check_documents(ITEM_TEXT, 0);
}

static void images_are_identical(void **state)
{
    (void)state;
    check_documents(ITEM_IMAGE, 0);
}

static void clips_are_identical(void **state)
{
    (void)state;
    check_documents(ITEM_CLIPPED, 0);
}

/* A shared ellipse is rounded to the vertex grid at the origin and then moved, so its vertices can
 * be 1/4096 pixel from those of one that is rounded in place. That can change a
 * pixel's coverage by one level. */
static void runs_of_ellipses_differ_only_by_rounding(void **state)
{
    (void)state;
    check_documents(ITEM_ELLIPSE, 1);
}

static void group_opacity_is_identical(void **state)
{
    (void)state;
    check_documents(ITEM_FADED, 0);
}

static int create_fonts(void **state)
{
    (void)state;
    return spanvg_fonts_create(false, &fonts) != SPANVG_OK;
}

static int destroy_fonts(void **state)
{
    (void)state;
    spanvg_fonts_destroy(fonts);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_are_identical),
        cmocka_unit_test(markers_are_identical),
        cmocka_unit_test(text_is_identical),
        cmocka_unit_test(images_are_identical),
        cmocka_unit_test(clips_are_identical),
        cmocka_unit_test(runs_of_ellipses_differ_only_by_rounding),
        cmocka_unit_test(group_opacity_is_identical),
    };
    return cmocka_run_group_tests(tests, create_fonts, destroy_fonts);
}
