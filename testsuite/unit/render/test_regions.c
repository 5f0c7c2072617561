/* A region of a huge picture costs what is in sight, and joins its neighbours exactly. */
#include <stdio.h>

#include "scene/group_index.h"
#include "support/random.h"
#include "support/samples.h"
#include "views.h"

#define ROOT "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>"

/* Where the parts of huge shapes meet, and where the origin of the vertex grid moves. */
#define PART_SIDE 4096
#define ORIGIN_REACH 131072

static void an_index_finds_the_children_in_sight(void **state)
{
    (void)state;
    enum { COUNT = 1500 };
    Task task;
    task_init(&task, NULL);
    Arena arena = {.task = &task};
    Random random = {1};
    static const Node *children[COUNT];
    for (int i = 0; i < COUNT; i++) {
        const int x = i / 20 + random_int(&random, 0, 9), y = random_int(&random, 0, 90);
        children[i] = scene_rect(&arena, (Rect){x, y, x + 3, y + 2}, OPAQUE_PAINT);
    }
    NodeArray found = {0};
    for (size_t count = MIN_INDEXED_CHILDREN; count <= COUNT; count += count < 70 ? 1 : 53) {
        const Group *const group = &scene_group(&arena, children, count, NULL, NULL)->group;
        const double x = random_int(&random, 0, (int)count / 20), y = random_int(&random, 0, 60);
        const Rect sight = {x, y, x + 8, y + 30};
        assert_true(group_index_search(&task, group, sight, &found));
        size_t seen = 0;
        for (size_t i = 0; i < count; i++) {
            if (!rect_is_nothing(rect_intersect(children[i]->bounds, sight))) {
                assert_true(seen < found.count);
                assert_ptr_equal(found.items[seen++], children[i]);
            }
        }
        assert_int_equal(seen, found.count);
    }
    ARRAY_FREE(&task, &found);
    arena_free(&arena);
}

/* Returns one path that wanders over the picture and often passes close to its centre. */
static char *wandering_path(Random *random, int segments, double near, const char *style)
{
    char *svg;
    size_t length;
    FILE *const out = open_memstream(&svg, &length);
    fprintf(out, ROOT "<path %s d='M0 0", style);
    for (int i = 0; i < segments; i++) {
        const int kind = random_int(random, 0, 11);
        fputs(kind == 0 ? "ZM" : kind == 1 ? "M" : kind < 7 ? "L" : "C", out);
        for (int n = 0; n < (kind < 7 ? 2 : 6); n++) {
            const double reach = i % 5 < 2 ? near : 50;
            fprintf(out, "%.9f ", 50 + random_real(random, -reach, reach));
        }
    }
    fputs("'/></svg>", out);
    fclose(out);
    return svg;
}

static int largest_difference(const uint32_t *a, const uint32_t *b, Box box)
{
    assert_true(a && b);
    int most = 0;
    for (size_t i = 0; i < box_area(box) * 4; i++)
        most = MAX(most, abs(((const uint8_t *)a)[i] - ((const uint8_t *)b)[i]));
    return most;
}

/* The reference is a small picture of the same path, which is prepared whole. Vertices may round to
 * neighbouring points of their grid, and curves that are out of sight are cut elsewhere. */
static void parts_draw_what_the_whole_shape_does(void **state)
{
    (void)state;
    static const char *const styles[] = {
        "fill-rule='evenodd'", "fill='red'",
        "fill='none' stroke='#000' stroke-width='.03' stroke-miterlimit='9'",
        ("fill='none' stroke='#000' stroke-width='.05' stroke-linecap='round' "
         "stroke-linejoin='round'"),
        "fill='none' stroke='#000' stroke-width='.02' stroke-dasharray='.07 .03'"};
    const double scale = 2 * 2 * PART_SIDE / 100.0;
    const Box box =
        box_grow((Box){2 * PART_SIDE, 2 * PART_SIDE, 2 * PART_SIDE, 2 * PART_SIDE}, 40, 40);
    Random random = {7};
    for (size_t i = 0; i < 4 * COUNT_OF(styles); i++) {
        char *const svg = wandering_path(&random, 30, 0.3, styles[i % COUNT_OF(styles)]);
        char small_svg[8192];
        snprintf(small_svg, sizeof small_svg,
                 "<svg xmlns='http://www.w3.org/2000/svg' width='80' height='80'><g transform='"
                 "translate(%d %d) scale(%.9f)'>%s</g></svg>",
                 -box.x0, -box.y0, scale, svg);
        spanvg_document *const huge = load_text(svg), *const small = load_text(small_svg);
        const View view = {huge, .transform = {scale, 0, 0, scale, 0, 0}};
        uint32_t *const parts = view_draw(view, box);
        uint32_t *const whole =
            view_draw((View){small, .transform = {1, 0, 0, 1, 0, 0}}, (Box){0, 0, 80, 80});
        assert_in_range(largest_difference(parts, whole, box), 0, 2);
        assert_true(view_tiles_match(view, box, 33));
        free(parts), free(whole), free(svg);
        spanvg_document_destroy(huge);
        spanvg_document_destroy(small);
    }
}

static bool append_bytes(void *stream, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        fprintf(stream, "%%%02x", ((const uint8_t *)bytes)[i]);
    return true;
}

/* Returns a document whose image is a PNG file of a region. */
static spanvg_document *region_as_image(View view, Box box)
{
    char *svg;
    size_t length;
    FILE *const out = open_memstream(&svg, &length);
    fputs(ROOT "<image width='100' height='100' href='data:image/png,", out);
    const spanvg_png_output png = {sizeof png, append_bytes, out, box_width(box),
                                   .height = box_height(box)};
    const spanvg_render_options options = {sizeof options, .transform = &view.transform,
                                           .left = box.x0, .top = box.y0};
    assert_int_equal(spanvg_document_write_png(view.document, &png, &options, NULL), SPANVG_OK);
    fputs("'/></svg>", out);
    fclose(out);
    spanvg_document *const document = load_text(svg);
    free(svg);
    return document;
}

static void regions_join_far_from_the_origin(void **state)
{
    (void)state;
    Random random = {3};
    for (int i = 0; i < 12; i++) {
        const int center = ORIGIN_REACH * (i % 3 + 1);
        const double scale = center / 50.0;
        char *const svg =
            wandering_path(&random, 40, 40 / scale,
                           "fill='#f80' fill-rule='evenodd' stroke='#00f' stroke-width='.001'");
        spanvg_document *const document = load_text(svg);
        const View view = {document, .transform = {scale, 0, 0, scale, 0, 0}};
        const Box box = box_grow((Box){center, center, center, center}, 50, 50),
                  at_origin = {0, 0, 100, 100};
        assert_true(view_tiles_match(view, box, 37));
        spanvg_document *const file = region_as_image(view, box);
        uint32_t *const drawn = view_draw(view, box);
        uint32_t *const decoded =
            view_draw((View){file, .transform = {1, 0, 0, 1, 0, 0}}, at_origin);
        assert_int_equal(largest_difference(drawn, decoded, box), 0);
        assert_memory_not_equal(drawn, drawn + 1, 4 * 9999);
        free(drawn), free(decoded), free(svg);
        spanvg_document_destroy(file);
        spanvg_document_destroy(document);
    }
}

/* Memory stands in for time: a limit far below what the whole needs still lets a region through. */
static void assert_only_a_region_fits(View view, Box region, Box whole, size_t bytes)
{
    const spanvg_limits limits = {sizeof limits, .memory_bytes = bytes};
    const spanvg_monitor monitor = {sizeof monitor, .limits = &limits};
    uint32_t *const free_run = view_draw(view, region);
    view.monitor = &monitor;
    uint32_t *const limited = view_draw(view, region);
    assert_int_equal(largest_difference(limited, free_run, region), 0);
    assert_null(view_draw(view, whole));
    free(limited);
    free(free_run);
}

static void the_rest_of_a_huge_path_costs_nothing(void **state)
{
    (void)state;
    char *svg;
    size_t length;
    FILE *const out = open_memstream(&svg, &length);
    fputs(ROOT "<path fill='none' stroke='#000' stroke-width='.01' d='M0 .01", out);
    for (int i = 0; i < 4000; i++)
        fputs("c0 1 .025 1 .025 0", out);
    fputs("'/></svg>", out);
    fclose(out);
    spanvg_document *const document = load_text(svg);
    assert_only_a_region_fits((View){document, .transform = {600, 0, 0, 600, 0, 0}},
                              (Box){30000, 0, 30064, 64}, (Box){0, 0, 60000, 8}, 4 << 20);
    spanvg_document_destroy(document);
    free(svg);
}

static void only_the_sampled_part_of_an_image_is_reduced(void **state)
{
    (void)state;
    spanvg_document *paints;
    assert_int_equal(sample_load("paints", (spanvg_load_options){0}, &paints), SPANVG_OK);
    spanvg_document *const photo =
        region_as_image((View){paints, .transform = {11, 0, 0, 11, 0, 0}}, (Box){0, 0, 700, 700});
    View view = {photo, .transform = {5, 1, -1, 4, 100, 0}};
    const Box whole = {0, 0, 600, 500};
    assert_only_a_region_fits(view, (Box){200, 200, 264, 264}, whole, 400000);
    assert_true(view_tiles_match(view, whole, 61));
    assert_int_equal(spanvg_cache_create(0, &view.cache), SPANVG_OK);
    assert_true(view_tiles_match(view, whole, 61));
    spanvg_cache_destroy(view.cache);
    spanvg_document_destroy(photo);
    spanvg_document_destroy(paints);
}

static void parts_of_a_large_pattern_tile_are_the_same(void **state)
{
    (void)state;
    spanvg_document *const document = load_text(
        ROOT "<pattern id='p' width='30' height='29' patternUnits='userSpaceOnUse'>"
             "<path d='M-1 -2L31 30M31 -1L-1 29' stroke='red' stroke-width='.7'/><circle r='2'/>"
             "</pattern><rect width='100' height='100' fill='url(#p)'/></svg>");
    for (int turn = 0; turn < 2; turn++) {
        const View view = {document, .transform = {20.1, turn, -turn, 20.1, 0, 0}};
        assert_true(view_tiles_match(view, (Box){450, 450, 750, 750}, 43));
    }
    spanvg_document_destroy(document);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_index_finds_the_children_in_sight),
        cmocka_unit_test(parts_draw_what_the_whole_shape_does),
        cmocka_unit_test(regions_join_far_from_the_origin),
        cmocka_unit_test(the_rest_of_a_huge_path_costs_nothing),
        cmocka_unit_test(only_the_sampled_part_of_an_image_is_reduced),
        cmocka_unit_test(parts_of_a_large_pattern_tile_are_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
