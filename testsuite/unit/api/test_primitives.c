/* Triangles, lines and flood fill through the public calls, against their formulas. */
#include "support/random.h"
#include "support/test.h"

#include <spanvg.h>

#include "base/surface.h"
#include "geometry/point.h"

#define SIDE 40

typedef struct Board {
    Pixel at[SIDE][SIDE];
    spanvg_canvas *canvas;
} Board;

static const Color red = {1, 0, 0, 1}, green = {0, 1, 0, 1}, blue = {0, 0, 1, 1};
/* A triangle that covers the whole board. */
static const Point cover[] = {{-10, -10}, {110, -10}, {-10, 110}};

static void board_open(Board *board, spanvg_antialias antialias, spanvg_format format)
{
    *board = (Board){0};
    const spanvg_buffer buffer = {board->at, SIDE, SIDE, sizeof board->at[0], format};
    const spanvg_canvas_options options = {.size = sizeof options, .antialias = antialias};
    assert_int_equal(spanvg_canvas_create(&buffer, &options, &board->canvas), SPANVG_OK);
}

static void draw(Board *board, spanvg_mesh mesh)
{
    mesh.size = sizeof mesh;
    assert_int_equal(spanvg_canvas_draw_triangles(board->canvas, &mesh), SPANVG_OK);
}

static Board draw_alone(spanvg_mesh mesh, spanvg_antialias antialias)
{
    Board board;
    board_open(&board, antialias, SPANVG_FORMAT_ARGB32);
    draw(&board, mesh);
    spanvg_canvas_destroy(board.canvas);
    return board;
}

/* `expected` is premultiplied, from 0 to 1. */
static void assert_pixel(Pixel pixel, double r, double g, double b, double a, double levels)
{
    assert_near(pixel >> 24, 255 * a, levels);
    assert_near(pixel >> 16 & 0xff, 255 * r, levels);
    assert_near(pixel >> 8 & 0xff, 255 * g, levels);
    assert_near(pixel & 0xff, 255 * b, levels);
}

/* The barycentric coordinates of `cover` at a pixel's centre. */
static void cover_weights(int index, double weights[3])
{
    const int x = index % SIDE, y = index / SIDE;
    weights[1] = (x + 10.5) / 120;
    weights[2] = (y + 10.5) / 120;
    weights[0] = 1 - weights[1] - weights[2];
}

static void colours_are_barycentric(void **state)
{
    (void)state;
    const Color colors[] = {red, green, {0, 0, 1, 0}};
    const Board board =
        draw_alone((spanvg_mesh){.vertex_count = 3, cover, colors}, SPANVG_ANTIALIAS_EXACT);
    for (int i = 0; i < SIDE * SIDE; i++) {
        double w[3];
        cover_weights(i, w);
        const double alpha = 1 - w[2];
        assert_pixel(board.at[i / SIDE][i % SIDE], w[0] * alpha, w[1] * alpha, w[2] * alpha, alpha,
                     0.51);
    }
}

static void slivers_neither_crack_nor_blend_twice(void **state)
{
    (void)state;
    enum { RIM = 300 };
    Random random = {1};
    Point points[RIM + 1] = {{17.3, 21.9}};
    Color colors[RIM + 1] = {{1, 0, 0, 0.4f}};
    uint32_t indices[3 * RIM] = {0};
    for (uint32_t i = 1; i <= RIM; i++) {
        const double angle = 2 * M_PI * (i + random_unit(&random)) / RIM;
        points[i] = (Point){20 + 50 * cos(angle), 20 + 50 * sin(angle)};
        colors[i] = colors[0];
        indices[3 * i - 2] = i;
        indices[3 * i - 1] = i % RIM + 1;
    }
    for (spanvg_antialias mode = SPANVG_ANTIALIAS_EXACT; mode <= SPANVG_ANTIALIAS_NONE; mode++) {
        const Board board = draw_alone((spanvg_mesh){0, RIM + 1, points, colors, indices,
                                                     COUNT_OF(indices), NULL, NULL, 0, NULL, NULL},
                                       mode);
        for (int i = 0; i < SIDE * SIDE; i++)
            assert_int_equal(board.at[i / SIDE][i % SIDE], 0x66660000);
    }
}

/* The sixteen samples are within 0.12 of the true area beside a straight edge. */
static void the_outline_is_antialiased(void **state)
{
    (void)state;
    Random random = {2};
    for (int round = 0; round < 40; round++) {
        const double slope = random_real(&random, -3, 3);
        const Point points[] = {{-80, 20 - 100 * slope}, {120, 20 + 100 * slope}, {20, 9000}};
        const Board board =
            draw_alone((spanvg_mesh){.vertex_count = 3, points}, SPANVG_ANTIALIAS_EXACT);
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++) {
                double area = 0;
                for (int k = 0; k < 100; k++)
                    area += fmin(fmax(y + 1 - 20 - (x + (k + 0.5) / 100 - 20) * slope, 0), 1) / 100;
                assert_pixel(board.at[y][x], 0, 0, 0, area, 0.125 * 255);
            }
    }
}

/* Red comes nearer towards the left and passes through blue at x = 20.5. */
static const Point crossed_points[] = {{-10, -10}, {110, -10}, {-10, 110},
                                       {-10, -10}, {110, -10}, {-10, 110}};
static const Color crossed_colors[] = {{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1},
                                       {0, 0, 1, 1}, {0, 0, 1, 1}, {0, 0, 1, 1}};
static const float crossed_depths[] = {-10, 110, -10, 20.5f, 20.5f, 20.5f};
static const uint32_t crossed_orders[] = {0, 1, 2, 3, 4, 5, 0, 1, 2};

static spanvg_mesh crossed_mesh(size_t first, size_t triangles)
{
    return (spanvg_mesh){.vertex_count = 6,
                         crossed_points,
                         crossed_colors,
                         crossed_orders + 3 * first,
                         3 * triangles,
                         crossed_depths};
}

static void crossing_triangles_hide_each_other_in_either_order(void **state)
{
    (void)state;
    for (size_t first = 0; first < 2; first++) {
        const Board board = draw_alone(crossed_mesh(first, 2), SPANVG_ANTIALIAS_EXACT);
        for (int i = 0; i < SIDE * SIDE; i++) {
            const double share = CLAMP(20.5 - i % SIDE, 0, 1);
            assert_pixel(board.at[i / SIDE][i % SIDE], share, 0, 1 - share, 1, 0.51);
        }
    }
}

static void the_depth_buffer_carries_over(void **state)
{
    (void)state;
    for (size_t first = 0; first < 2; first++) {
        float depths[SIDE][SIDE + 3];
        for (int i = 0; i < SIDE * (SIDE + 3); i++)
            depths[i % SIDE][i / SIDE] = INFINITY;
        Board board;
        board_open(&board, SPANVG_ANTIALIAS_EXACT, SPANVG_FORMAT_ARGB32);
        for (size_t turn = 0; turn < 2; turn++) {
            spanvg_mesh mesh = crossed_mesh(first + turn, 1);
            mesh.depth_buffer = depths[0];
            mesh.depth_stride = SIDE + 3;
            draw(&board, mesh);
        }
        spanvg_canvas_destroy(board.canvas);
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int x = i % SIDE, y = i / SIDE;
            assert_near(depths[y][x], fmin(x + 0.5, 20.5), 1e-4);
            assert_true(x == 20 || board.at[y][x] == (x < 20 ? 0xffff0000 : 0xff0000ff));
            assert_true(isinf(depths[y][SIDE]));
        }
    }
}

/* The red of a surface with 0.8 red, under the light below. */
static double lit_red(double x, double y, double z)
{
    const double length = sqrt(x * x + y * y + z * z);
    const double diffuse = fmax((0.6 * x + 0.8 * z) / length, 0);
    const double specular = pow(fmax((0.6 * x + 1.8 * z) / length / hypot(0.6, 1.8), 0), 12);
    return 0.8 * (0.1 + 0.6 * diffuse) + 0.4 * specular;
}

static void light_is_computed_at_vertices_or_pixels(void **state)
{
    (void)state;
    const Color colors[] = {{0.8f, 0, 0, 1}, {0.8f, 0, 0, 1}, {0.8f, 0, 0, 1}};
    const spanvg_direction n[] = {{0, -0.6f, 0.8f}, {4, 0, 3}, {0, 1.6f, 1.2f}};
    const double lengths[] = {1, 5, 2};
    for (int per_pixel = 0; per_pixel < 2; per_pixel++) {
        const spanvg_light light = {sizeof light, {3, 0, 4}, {.r = 0.1f}, {.r = 0.6f},
                                    {.r = 0.4f},  12,        per_pixel};
        const Board board =
            draw_alone((spanvg_mesh){.vertex_count = 3, cover, colors, .normals = n, &light},
                       SPANVG_ANTIALIAS_EXACT);
        for (int i = 0; i < SIDE * SIDE; i++) {
            double w[3], gouraud = 0, x = 0, y = 0, z = 0;
            cover_weights(i, w);
            for (int k = 0; k < 3; k++) {
                gouraud += w[k] * lit_red(n[k].x, n[k].y, n[k].z);
                x += w[k] * n[k].x / lengths[k];
                y += w[k] * n[k].y / lengths[k];
                z += w[k] * n[k].z / lengths[k];
            }
            assert_pixel(board.at[i / SIDE][i % SIDE], per_pixel ? lit_red(x, y, z) : gouraud, 0, 0,
                         1, 0.55);
        }
    }
}

static void line_colours_change_evenly_from_either_end(void **state)
{
    (void)state;
    const Point points[] = {{-5, 1.5}, {20, 1.5}};
    const Color colors[] = {red, blue};
    for (uint32_t first = 0; first < 2; first++) {
        Board board;
        board_open(&board, SPANVG_ANTIALIAS_EXACT, SPANVG_FORMAT_ARGB32);
        spanvg_canvas_set_transform(board.canvas, &(spanvg_matrix){2, 0, 0, 2, 0, 0});
        const spanvg_mesh mesh = {
            sizeof mesh, 2, points, colors, (uint32_t[]){first, 1 - first}, .index_count = 2};
        assert_int_equal(spanvg_canvas_draw_lines(board.canvas, &mesh), SPANVG_OK);
        spanvg_canvas_destroy(board.canvas);
        for (int x = 0; x < SIDE; x++) {
            assert_pixel(board.at[3][x], (40.0 - x) / 50, 0, (x + 10.0) / 50, 1, 0.51);
            assert_int_equal(board.at[2][x] | board.at[4][x], 0);
        }
    }
}

static void a_ring_of_lines_takes_each_pixel_once_and_holds_a_flood(void **state)
{
    (void)state;
    const Point points[] = {{20, 5}, {35, 20}, {20, 35}, {5, 20}};
    const Color grey = {0, 0, 0, 0.4f}, colors[] = {grey, grey, grey, grey};
    const spanvg_mesh mesh = {
        sizeof mesh, 4, points, colors, (uint32_t[]){0, 1, 1, 2, 2, 3, 3, 0}, .index_count = 8};
    const spanvg_stop stops[] = {{0, red}, {1, blue}};
    const spanvg_paint paint = {sizeof paint, SPANVG_PAINT_LINEAR, .end = {SIDE, 0}, .stops = stops,
                                2};
    for (int diagonal = 0; diagonal < 2; diagonal++) {
        Board board;
        board_open(&board, SPANVG_ANTIALIAS_EXACT, SPANVG_FORMAT_ARGB32);
        assert_int_equal(spanvg_canvas_draw_lines(board.canvas, &mesh), SPANVG_OK);
        const spanvg_flood flood = {sizeof flood, {20, 20}, 0.39, diagonal};
        assert_int_equal(spanvg_canvas_flood(board.canvas, &flood, &paint), SPANVG_OK);
        spanvg_canvas_destroy(board.canvas);
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int x = i % SIDE, y = i / SIDE, distance = (int)(fabs(x - 20.0) + fabs(y - 20.0));
            if (distance < 15 || (diagonal && distance > 15))
                assert_pixel(board.at[y][x], 1 - (x + 0.5) / SIDE, 0, (x + 0.5) / SIDE, 1, 1.5);
            else
                assert_int_equal(board.at[y][x], distance == 15 ? 0x66000000 : 0);
        }
    }
}

/* The square is still waiting for a flush when the primitives start. */
static void primitives_follow_earlier_drawing_in_other_formats(void **state)
{
    (void)state;
    for (spanvg_format format = SPANVG_FORMAT_RGBA; format <= SPANVG_FORMAT_A8; format++) {
        Board board;
        board_open(&board, SPANVG_ANTIALIAS_EXACT, format);
        spanvg_path *path = NULL;
        assert_int_equal(spanvg_path_create(&path), SPANVG_OK);
        assert_int_equal(spanvg_path_add_data(path, "M4 0h4v40h-4z"), SPANVG_OK);
        assert_int_equal(spanvg_canvas_fill(board.canvas, path, SPANVG_FILL_NONZERO, NULL),
                         SPANVG_OK);
        spanvg_path_destroy(path);
        const spanvg_paint paint = {sizeof paint, .color = {1, 0, 0, 0.2f}};
        assert_int_equal(spanvg_canvas_flood(board.canvas, NULL, &paint), SPANVG_OK);
        const Color colors[] = {{1, 0, 0, 0.2f}, {1, 0, 0, 0.2f}, {1, 0, 0, 0.2f}};
        draw(&board, (spanvg_mesh){.vertex_count = 3, cover, colors});
        spanvg_canvas_destroy(board.canvas);
        const uint8_t *const row = (const uint8_t *)board.at[9];
        if (format == SPANVG_FORMAT_A8) {
            assert_memory_equal(row + 3, ((uint8_t[]){92, 255, 255, 255, 255, 51}), 6);
        } else {
            assert_memory_equal(row + 12, ((uint8_t[]){255, 0, 0, 92, 51, 0, 0, 255}), 8);
            assert_memory_equal(row + 32, ((uint8_t[]){255, 0, 0, 51}), 4);
        }
    }
}

static void invalid_meshes_are_refused(void **state)
{
    (void)state;
    const size_t size = sizeof(spanvg_mesh);
    float depth = 0;
    const spanvg_mesh meshes[] = {
        {size, .vertex_count = 3},
        {size, 2, .points = cover},
        {size, 3, cover, .indices = (uint32_t[]){0, 1, 3}, 3},
        {size, 3, cover, .light = &(spanvg_light){.size = sizeof(spanvg_light)}},
        {size, 3, cover, .depth_buffer = &depth},
        {size, 3, cover, .depths = crossed_depths, &depth, 1},
    };
    Board board;
    board_open(&board, SPANVG_ANTIALIAS_EXACT, SPANVG_FORMAT_ARGB32);
    for (size_t i = 0; i < COUNT_OF(meshes); i++)
        assert_int_equal(spanvg_canvas_draw_triangles(board.canvas, &meshes[i]),
                         SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_canvas_push_layer(board.canvas, 1, SPANVG_BLEND_NORMAL), SPANVG_OK);
    assert_int_equal(spanvg_canvas_flood(board.canvas, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    spanvg_canvas_destroy(board.canvas);
    assert_memory_equal(board.at, (Board){0}.at, sizeof board.at);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colours_are_barycentric),
        cmocka_unit_test(slivers_neither_crack_nor_blend_twice),
        cmocka_unit_test(the_outline_is_antialiased),
        cmocka_unit_test(crossing_triangles_hide_each_other_in_either_order),
        cmocka_unit_test(the_depth_buffer_carries_over),
        cmocka_unit_test(light_is_computed_at_vertices_or_pixels),
        cmocka_unit_test(line_colours_change_evenly_from_either_end),
        cmocka_unit_test(a_ring_of_lines_takes_each_pixel_once_and_holds_a_flood),
        cmocka_unit_test(primitives_follow_earlier_drawing_in_other_formats),
        cmocka_unit_test(invalid_meshes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
