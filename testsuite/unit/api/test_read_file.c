/* spanvg_load_options.read_file stands in for the file system, under the same policy and limits. */
#include "support/scratch.h"
#include "support/svg.h"

#define SQUARE(color) SVG("<rect id='a' width='100' height='100' fill='" color "'/>")

typedef struct Archive {
    char asked[512]; /* the paths, each followed by a space */
    char bytes[512]; /* reused for every file */
} Archive;

static const char *const files[][2] = {
    {"art/lime.svg", SQUARE("lime")},
    {"art/a b.svg", SVG("<use href='lime.svg#a'/>")},
    {"outer.css", "@import 'art/inner.css'; #b {fill: blue}"},
    {"art/inner.css", "#a {fill: lime; stroke: none; opacity: 1; color: red}"},
};

static bool read_from_archive(void *user, const char *path, const void **data, size_t *length)
{
    Archive *const archive = user;
    const size_t used = strlen(archive->asked);
    snprintf(archive->asked + used, sizeof archive->asked - used, "%s ", path);
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        if (strcmp(path, files[i][0]) == 0) {
            *length = (size_t)snprintf(archive->bytes, sizeof archive->bytes, "%s", files[i][1]);
            *data = archive->bytes;
            return true;
        }
    }
    return false;
}

static spanvg_load_options options_for(Archive *archive)
{
    spanvg_load_options options = SPANVG_LOAD_OPTIONS_INIT;
    options.read_file = read_from_archive;
    options.user = archive;
    return options;
}

static void links_resolve_against_the_file_that_has_them(void **state)
{
    (void)state;
    Archive archive = {0};
    const Drawing *const drawing =
        draw_with(SVG("<image href='./art/a%20b.svg?v=2#top' width='100' height='100'/>"),
                  options_for(&archive));
    assert_pixel(drawing, 50, 50, LIME);
    assert_string_equal(archive.asked, "art/a b.svg art/lime.svg ");
}

static void the_callback_may_reuse_its_buffer(void **state)
{
    (void)state;
    Archive archive = {0};
    const Drawing *const drawing = draw_with(
        SVG("<style>@import 'outer.css';</style>"
            "<rect id='a' width='9' height='9'/><rect id='b' x='9' width='9' height='9'/>"),
        options_for(&archive));
    assert_pixel(drawing, 4, 4, LIME);
    assert_pixel(drawing, 14, 4, BLUE);
}

static void the_file_system_is_not_read(void **state)
{
    (void)state;
    scratch_write("red.svg", SQUARE("red"));
    Archive archive = {0};
    spanvg_load_options options = options_for(&archive);
    options.path = "main.svg";
    const Drawing *const drawing = draw_with(SVG("<use href='red.svg#a'/>"), options);
    assert_pixel(drawing, 50, 50, CLEAR);
    assert_warned(drawing, "\"red.svg\" is not loaded");
    assert_string_equal(archive.asked, "red.svg ");
}

static void only_paths_under_the_root_are_asked_for(void **state)
{
    (void)state;
    static const struct {
        const char *path, *root, *link, *asked;
    } cases[] = {
        {NULL, NULL, "a/../b.png", "b.png "},
        {NULL, NULL, "../b.png", ""},
        {NULL, NULL, "a/%2e%2e/%2e%2e/b.png", ""},
        {NULL, NULL, "a%2f..%2f..", ""},
        {NULL, NULL, "b.png%00", ""},
        {NULL, NULL, "/b.png", ""},
        {NULL, NULL, "file:///b.png", ""},
        {NULL, NULL, "https://example.invalid/b.png", ""},
        {NULL, "", "b.png", ""},
        {NULL, "art", "b.png", "art/b.png "},
        {NULL, "/", "/b.png", "/b.png "},
        {"art/main.svg", NULL, "b.png", "art/b.png "},
        {"art/main.svg", NULL, "../b.png", ""},
        {"art/main.svg", NULL, "../artful/b.png", ""},
        {"art/main.svg", ".", "../b.png", "b.png "},
        {"../main.svg", NULL, "b.png", "../b.png "},
        {"../main.svg", NULL, "../b.png", ""},
        {"/art/main.svg", "/art/", "file:///art/b.png", "/art/b.png "},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        Archive archive = {0};
        spanvg_load_options options = options_for(&archive);
        options.path = cases[i].path;
        options.resource_root = cases[i].root;
        char svg[256];
        snprintf(svg, sizeof svg, SVG("<image href='%s' width='9' height='9'/>"), cases[i].link);
        assert_warned(draw_with(svg, options), "is not loaded");
        assert_string_equal(archive.asked, cases[i].asked);
    }
}

static void the_input_limit_applies(void **state)
{
    (void)state;
    static const char svg[] = "<svg><use href='art/lime.svg#a'/></svg>";
    Archive archive = {0};
    spanvg_load_options options = options_for(&archive);
    options.monitor = &(spanvg_monitor){.limits = &(spanvg_limits){.input_bytes = sizeof svg}};
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, sizeof svg - 1, &options, &document, NULL),
                     SPANVG_ERROR_LIMIT);
    assert_string_equal(archive.asked, "art/lime.svg ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(links_resolve_against_the_file_that_has_them),
        cmocka_unit_test(the_callback_may_reuse_its_buffer),
        cmocka_unit_test(the_file_system_is_not_read),
        cmocka_unit_test(only_paths_under_the_root_are_asked_for),
        cmocka_unit_test(the_input_limit_applies),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
