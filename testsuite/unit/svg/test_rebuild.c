/* One parsed document gives any number of scenes, and reads its files only for the first. */
#include <sys/inotify.h>

#include "render/render.h"
#include "support/scratch.h"
#include "support/svg.h"
#include "svg/root.h"

/* Each linked file paints one of the five squares. */
static const char main_svg[] = SVG(
    "<style>@import 'sheet.css'; @font-face { font-family: Linked; src: url(font.woff) }</style>"
    "<rect class='styled' width='20' height='20'/>"
    "<use x='20' href='shapes.svg#square'/>"
    "<image x='40' width='20' height='20' href='picture.svg'/>"
    "<image x='60' width='20' height='20' href='picture.png'/>"
    "<text x='80' y='20' font-family='Linked' font-size='20' fill='lime'>A</text>");

typedef struct Parsed {
    Task task;
    Arena assets;
    SvgDocument *document;
} Parsed;

static bool write_to_file(void *file, const void *bytes, size_t length)
{
    return fwrite(bytes, 1, length, file) == length;
}

static void write_png(const char *path, const char *svg)
{
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), NULL, &document, NULL), 0);
    const spanvg_png_output png = {sizeof png, write_to_file, fopen(path, "wb"), 2, .height = 2};
    assert_int_equal(spanvg_document_write_png(document, &png, NULL, NULL), SPANVG_OK);
    fclose(png.user);
    spanvg_document_destroy(document);
}

static void copy_font(const char *path)
{
    char bytes[4096];
    snprintf(bytes, sizeof bytes, "%s/fonts/test/blocks.woff", getenv("SPANVG_SOURCE_DIR"));
    FILE *const from = fopen(bytes, "rb"), *const to = fopen(path, "wb");
    assert_true(from && to && write_to_file(to, bytes, fread(bytes, 1, sizeof bytes, from)));
    fclose(from);
    fclose(to);
}

static void parse(Parsed *parsed)
{
    const char *const square = SVG("<rect width='100' height='100' fill='lime'/>");
    scratch_write("sheet.css", ".styled { fill: lime }");
    scratch_write("shapes.svg", SVG("<rect id='square' width='20' height='20' fill='lime'/>"));
    scratch_write("picture.svg", square);
    write_png("picture.png", square);
    copy_font("font.woff");
    spanvg_load_options options = {.size = sizeof options, .path = "main.svg"};
    assert_int_equal(spanvg_fonts_create(false, &options.fonts), SPANVG_OK);
    task_init(&parsed->task, NULL);
    parsed->assets = (Arena){.task = &parsed->task};
    XmlTree *const tree = xml_parse(&parsed->task, slice_of(main_svg), options.path);
    parsed->document = svg_document_create(tree, &options, &parsed->assets);
    assert_non_null(parsed->document);
    spanvg_fonts_destroy(options.fonts);
}

static void parsed_free(Parsed *parsed)
{
    svg_document_destroy(parsed->document);
    arena_free(&parsed->assets);
    assert_int_equal(parsed->task.memory_used, 0);
}

static bool build(Parsed *parsed, const spanvg_monitor *monitor, Scene *scene)
{
    task_restart(&parsed->task, monitor);
    *scene = (Scene){.arena.task = &parsed->task};
    const bool built = svg_build_scene(parsed->document, scene);
    arena_detach(&scene->arena);
    return built;
}

static void assert_all_squares_and_free(Scene *scene)
{
    Pixel pixels[20][100] = {0};
    Task task;
    task_init(&task, NULL);
    const Surface surface = {pixels[0], 100, {0, 0, 100, 20}};
    const RenderSettings settings = {MATRIX_IDENTITY, .threads = 1};
    assert_true(
        render_node(&task, scene->root, &settings, &(Output){surface.box, .direct = &surface}));
    for (int x = 5; x < 100; x += 20)
        assert_int_equal(pixels[15][x], 0xff00ff00);
    arena_free(&scene->arena);
}

static void the_second_scene_opens_no_file(void **state)
{
    (void)state;
    Parsed parsed;
    parse(&parsed);
    const int watcher = inotify_init1(IN_NONBLOCK);
    assert_true(inotify_add_watch(watcher, ".", IN_OPEN) >= 0);
    char events[4096];
    Scene first, second;
    assert_true(build(&parsed, NULL, &first));
    assert_true(read(watcher, events, sizeof events) > 0);
    const size_t assets = parsed.assets.total - parsed.assets.room;
    const uint64_t first_styles = parsed.task.spent[STAGE_STYLES];

    assert_true(build(&parsed, NULL, &second));
    assert_int_equal(read(watcher, events, sizeof events), -1);
    assert_int_equal(parsed.assets.total - parsed.assets.room, assets);
    assert_true(parsed.task.spent[STAGE_STYLES] < first_styles / 10);
    close(watcher);
    assert_all_squares_and_free(&first);
    assert_all_squares_and_free(&second);
    parsed_free(&parsed);
}

/* Rising limits on elements make the first build fail at each point in turn. */
static void a_failed_build_spoils_no_later_one(void **state)
{
    (void)state;
    size_t failures = 0;
    for (bool built = false; !built; failures += !built) {
        Parsed parsed;
        parse(&parsed);
        const spanvg_limits limits = {.size = sizeof limits, .elements = failures + 1};
        Scene scene;
        built =
            build(&parsed, &(spanvg_monitor){sizeof(spanvg_monitor), .limits = &limits}, &scene);
        arena_free(&scene.arena);
        assert_true(build(&parsed, NULL, &scene));
        assert_all_squares_and_free(&scene);
        parsed_free(&parsed);
    }
    assert_true(failures > 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_second_scene_opens_no_file),
        cmocka_unit_test(a_failed_build_spoils_no_later_one),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
