/* Tests the rasterizer, from polygon to cells, against the fill rule applied on many scanlines
 * per pixel. */
#include "support/test.h"

#include <stdlib.h>

#include "raster/cells.h"
#include "support/random.h"

#define SIDE 40
#define LINES 256

static Task task;
static double reference[SIDE][SIDE];

typedef struct Hit {
    double x;
    int direction;
} Hit;

static int compare_hits(const void *a, const void *b)
{
    const double difference = ((const Hit *)a)->x - ((const Hit *)b)->x;
    return (difference > 0) - (difference < 0);
}

static size_t find_hits(const Polygon *polygon, double y, Hit *hits)
{
    size_t count = 0;
    for (size_t k = 0, start = 0; k < polygon->ends.count; start = polygon->ends.items[k++]) {
        const size_t end = polygon->ends.items[k];
        for (size_t i = start; i < end; i++) {
            const Point a = polygon->points.items[i],
                        b = polygon->points.items[i + 1 < end ? i + 1 : start];
            if ((a.y <= y) != (b.y <= y))
                hits[count++] =
                    (Hit){a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x), a.y < b.y ? 1 : -1};
        }
    }
    qsort(hits, count, sizeof *hits, compare_hits);
    return count;
}

static void compute_reference(const Polygon *polygon, spanvg_fill_rule rule, int lines)
{
    static Hit hits[8192];
    const int mask = rule == SPANVG_FILL_EVENODD ? 1 : -1;
    memset(reference, 0, sizeof reference);
    for (int line = 0; line < SIDE * lines; line++) {
        const size_t count = find_hits(polygon, (line + 0.5) / lines, hits);
        int winding = 0;
        for (size_t i = 0; i < count; winding += hits[i++].direction) {
            const int change = !!((winding + hits[i].direction) & mask) - !!(winding & mask);
            for (int x = 0; change && x < SIDE; x++)
                reference[line / lines][x] += change * CLAMP(x + 1 - hits[i].x, 0, 1) / lines;
        }
    }
}

static void assert_rows(const Edges *edges, Cells *cells, Box box, double levels)
{
    assert_true(cells_begin(&task, cells, box, 0));
    assert_true(cells_add_edges(&task, cells, edges, (Vertex){0, 0}));
    for (int y = box.y0; y < box.y1; y++) {
        int32_t *row = cells_row(cells, y - box.y0), sum = 0;
        for (int x = 0; x < SIDE + 3; x++) {
            sum += row[x];
            row[x] = 0;
            assert_near(cells->filled && x >= box.x0 && x < box.x1 ? 255 : 255.0 * sum / COVER_ONE,
                        x >= box.x0 && x < box.x1 ? 255 * reference[y][x] : 0, levels);
        }
    }
}

static void assert_coverage(Polygon *polygon, spanvg_fill_rule rule, Coverage method, int lines,
                            double levels)
{
    compute_reference(polygon, rule, lines);
    Arena arena = {.task = &task};
    EdgeScratch scratch = {0};
    Cells cells = {0};
    Edges edges;
    assert_true(edges_build(&edges, polygon, rule, SPANVG_ANTIALIAS_EXACT, (Box){0, 0, SIDE, SIDE},
                            &scratch, &arena));
    for (int y = edges.box.y0; y < edges.box.y1; y = (y | 7) + 1) {
        assert_int_equal(edges.coverage, method);
        assert_rows(&edges, &cells, (Box){y % 3, y, SIDE - y % 5, MIN((y | 7) + 1, edges.box.y1)},
                    levels);
    }
    cells_free(&task, &cells);
    edge_scratch_free(&task, &scratch);
    arena_free(&arena);
    polygon_free(polygon);
}

static Polygon random_polygon(Random *random, int contours, int points, double grid)
{
    Polygon polygon = {.task = &task};
    for (int k = 0; k < contours; k++) {
        for (int i = 0; i < points; i++)
            polygon_add(&polygon, (Point){round(random_real(random, -6, SIDE + 6) / grid) * grid,
                                          round(random_real(random, -6, SIDE + 6) / grid) * grid});
        polygon_close(&polygon);
    }
    return polygon;
}

/* The reference is off by up to half a level for each nearly horizontal edge in a pixel. */
static void self_intersecting_polygons_have_their_true_area(void **state)
{
    (void)state;
    Random random = {3};
    for (int i = 0; i < 60; i++) {
        Polygon polygon = random_polygon(&random, 1 + i % 3, 3 + i / 2, 1e-3);
        assert_coverage(&polygon, i % 2, COVERAGE_AREA, LINES, 1);
    }
}

/* A coarse grid gives shared vertices, horizontal edges and collinear edges. */
static void degenerate_polygons_have_their_true_area(void **state)
{
    (void)state;
    Random random = {4};
    for (int i = 0; i < 200; i++) {
        Polygon polygon = random_polygon(&random, 1 + i % 7, 3 + i % 11, i % 3 ? 10.25 : 20.5);
        assert_coverage(&polygon, i % 2, COVERAGE_AREA, LINES / 4, 0.5);
    }
}

/* Samples are a sixteenth of a pixel apart, so a pixel's edges can be off by a few sixteenths. */
static void a_dense_plot_is_sampled(void **state)
{
    (void)state;
    Random random = {5};
    Polygon polygon = {.task = &task};
    for (int i = 0; i < 1500; i++) {
        const double x = random_real(&random, 4.3, 30), y = random_real(&random, 2, 9);
        const double lean = random_real(&random, -4, 4) * (i % 2);
        polygon_add(&polygon, (Point){x, y});
        polygon_add(&polygon, (Point){x + 3, y});
        polygon_add(&polygon, (Point){x + 3 + lean, y + 25});
        polygon_add(&polygon, (Point){x + lean, y + 25});
        polygon_close(&polygon);
    }
    assert_coverage(&polygon, SPANVG_FILL_NONZERO, COVERAGE_SAMPLES, 16, 24);
}

static void far_vertices_are_clipped(void **state)
{
    (void)state;
    Polygon polygon = {.task = &task};
    polygon_add(&polygon, (Point){5.5, 3.25});
    polygon_add(&polygon, (Point){3e9, 1e9});
    polygon_add(&polygon, (Point){-1e8, 4e9});
    polygon_close(&polygon);
    assert_coverage(&polygon, SPANVG_FILL_NONZERO, COVERAGE_AREA, LINES, 1);
}

/* These are the numbers of the diagram at the top of lib/raster/area.c. */
static void the_worked_example_is_right(void **state)
{
    (void)state;
    static const Point corners[] = {{0.5, 0}, {4.25, 0}, {4.25, 1}, {2.5, 1}};
    static const int32_t differences[] = {1, 7, 7, 1, -12, -4}, coverage[] = {1, 8, 15, 16, 4, 0};
    const int32_t sixteenth = COVER_ONE / 16;
    const Box row = {0, 0, COUNT_OF(coverage), 1};
    Polygon polygon = {.task = &task};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        polygon_add(&polygon, corners[i]);
    polygon_close(&polygon);

    Arena arena = {.task = &task};
    EdgeScratch scratch = {0};
    Cells cells = {0};
    Edges edges;
    assert_true(edges_build(&edges, &polygon, SPANVG_FILL_NONZERO, SPANVG_ANTIALIAS_EXACT, row,
                            &scratch, &arena));
    assert_true(cells_begin(&task, &cells, row, 0));
    assert_true(cells_add_edges(&task, &cells, &edges, (Vertex){0, 0}));
    int32_t sum = 0;
    for (int x = 0; x < row.x1; x++) {
        const int32_t cell = cells_row(&cells, 0)[x];
        sum += cell;
        assert_int_equal(cell, differences[x] * sixteenth);
        assert_int_equal(sum, coverage[x] * sixteenth);
    }
    cells_free(&task, &cells);
    edge_scratch_free(&task, &scratch);
    arena_free(&arena);
    polygon_free(&polygon);
}

/* The painter would take such a flag for a row below the box. The edges are narrow, and straddle
 * the right side at each place that it can have in a vector. */
static void no_flag_is_set_past_the_last_row(void **state)
{
    (void)state;
    for (int right = 1; right <= 2 * MAX_LANES; right++) {
        Arena arena = {.task = &task};
        Polygon polygon = {.task = &task};
        EdgeScratch scratch = {0};
        Cells cells = {0};
        Edges edges;
        const Box box = {0, 0, right, 1};
        polygon_add(&polygon, (Point){right - 0.9, 0});
        polygon_add(&polygon, (Point){right + 1.9, 1});
        polygon_add(&polygon, (Point){right - 0.9, 1});
        polygon_close(&polygon);
        assert_true(edges_build(&edges, &polygon, SPANVG_FILL_NONZERO, SPANVG_ANTIALIAS_EXACT, box,
                                &scratch, &arena));
        assert_true(cells_begin(&task, &cells, box, 0));
        assert_true(cells_add_edges(&task, &cells, &edges, (Vertex){0, 0}));
        assert_memory_equal(cells.touched + cells.groups, (uint8_t[FLAGS_PER_READ]){0},
                            FLAGS_PER_READ);
        cells_free(&task, &cells);
        edge_scratch_free(&task, &scratch);
        arena_free(&arena);
        polygon_free(&polygon);
    }
}

int main(void)
{
    task_init(&task, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_worked_example_is_right),
        cmocka_unit_test(self_intersecting_polygons_have_their_true_area),
        cmocka_unit_test(degenerate_polygons_have_their_true_area),
        cmocka_unit_test(a_dense_plot_is_sampled),
        cmocka_unit_test(no_flag_is_set_past_the_last_row),
        cmocka_unit_test(far_vertices_are_clipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
