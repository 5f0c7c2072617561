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

/* Past some thousands of different styles, most are temporary. Each of these squares has its own,
 * by every route that a value can take, and some refer to what is cached by address. */
static char *write_unshared_styles(void)
{
    static const char *const kinds[] = {
        "fill='#%06x'",
        "style='fill:#%06x;opacity:.7'",
        "class='late' color='#%06x'",
        "stroke='#%06x' stroke-width='.05em'",
        "stroke='#%06x' stroke-dasharray='1 .5'",
        "stroke='#%06x' stroke-dasharray='.3 2'",
        "fill='url(#a) #%06x'",
        "fill='url(#b) #%06x'",
        "style='--c:#%06x;fill:var(--c)'",
        "fill='#%06x' style='transform:scale(.9);transform-box:fill-box'",
        "fill='#%06x' clip-path='circle(40%%)'",
        "fill='lime' id='u%x'",
        "fill='rgb(from #%06x g b r)'",
    };
    char *svg;
    size_t length;
    FILE *const out = open_memstream(&svg, &length);
    fputs("<svg width='100' height='100'><style>.late:nth-child(odd){fill:currentColor}</style>"
          "<linearGradient id='a'><stop stop-color='red'/></linearGradient>"
          "<linearGradient id='b'><stop stop-color='blue'/></linearGradient>",
          out);
    for (unsigned i = 0; i < 9000; i++)
        fprintf(out, "<rect width='1' height='1' fill='#%06x'/>", i);
    for (unsigned i = 0; i < 400; i++) {
        fprintf(out, "%s<rect x='%u' y='%u' width='4' height='4' ",
                i == 300 ? "<g style='--d:red'>" : "", i % 20 * 5, i / 20 * 5);
        fprintf(out, kinds[i % (sizeof kinds / sizeof *kinds)], i * 2654435761u >> 8);
        fputs("/>", out);
    }
    fputs("</g></svg>", out);
    fclose(out);
    return svg;
}

static void temporary_styles_are_identical(void **state)
{
    (void)state;
    static Rendering fast, plain;
    char *const svg = write_unshared_styles();
    render(svg, true, &fast);
    render(svg, false, &plain);
    assert_memory_equal(&fast, &plain, sizeof fast);
    free(svg);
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
        cmocka_unit_test(temporary_styles_are_identical),
        cmocka_unit_test(markers_are_identical),
        cmocka_unit_test(text_is_identical),
        cmocka_unit_test(images_are_identical),
        cmocka_unit_test(clips_are_identical),
        cmocka_unit_test(runs_of_ellipses_differ_only_by_rounding),
        cmocka_unit_test(group_opacity_is_identical),
    };
    return cmocka_run_group_tests(tests, create_fonts, destroy_fonts);
}
