/* What must hold of any drawing, with no reference picture. */
#include <stdlib.h>

#include "cairo/picture.h"
#include "support/test.h"

#define CELLS 6

static Picture draw_and_free(Figure *figure, spanvg_antialias antialias)
{
    const Picture picture = picture_of_figure(figure, antialias);
    figure_free(figure);
    return picture;
}

/* Half transparent, so that a pixel painted twice shows as well as one that is missed. */
static void add_tile(Figure *figure, const Point *corners, size_t count)
{
    figure_add(figure, (Step){.path = shape_polyline(corners, count, true),
                              .paint.color = {0, 0, 0, 0.4f}});
}

/* A grid over the whole picture. With `jitter` 0 its points are pixel centres in horizontal
 * rows. */
static void jitter_grid(Random *random, double jitter, Point grid[CELLS + 1][CELLS + 1])
{
    for (int row = 0; row <= CELLS; row++)
        for (int column = 0; column <= CELLS; column++) {
            const Point centre = {10 * column - 5.5 + random_int(random, -1, 1), 10 * row - 5.5};
            grid[row][column] =
                point_add(centre, random_point(random, (Rect){-jitter, -jitter, jitter, jitter}));
        }
}

static void a_tessellation_paints_each_pixel_once(void **state)
{
    (void)state;
    Random random = {1};
    Picture once;
    surface_fill(&(Surface){once.at[0], SIDE, {0, 0, SIDE, SIDE}}, 0x66000000);
    for (int i = 0; i < 60; i++) {
        Point grid[CELLS + 1][CELLS + 1];
        jitter_grid(&random, i % 2 ? 1.4 : 0, grid);
        Figure figure = {0};
        for (int cell = 0; cell < CELLS * CELLS; cell++) {
            const Point *const above = &grid[cell / CELLS][cell % CELLS],
                               *const below = &grid[cell / CELLS + 1][cell % CELLS];
            if (random_int(&random, 0, 2) == 0) {
                add_tile(&figure, (Point[]){above[0], above[1], below[1], below[0]}, 4);
            } else {
                add_tile(&figure, (Point[]){above[0], above[1], below[1]}, 3);
                add_tile(&figure, (Point[]){above[0], below[0], below[1]}, 3);
            }
        }
        const Picture ours = draw_and_free(&figure, SPANVG_ANTIALIAS_NONE);
        assert_pictures_agree(&ours, &once, 0, "tessellation", i);
    }
}

#define POINTS 10 /* nine lines, or three cubics */

/* The variants enumerate fills and strokes of lines and curves, in both antialiased modes. */
static Picture draw_variant(const Point points[POINTS], int variant)
{
    const bool curved = variant & 1;
    spanvg_path *const path = shape_polyline(points, curved ? 1 : POINTS, false);
    for (const Point *p = points + 1; curved && p < points + POINTS; p += 3)
        spanvg_path_cubic_to(path, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
    Figure figure = {0};
    const bool stroked = variant & 2;
    figure_add(&figure, (Step){stroked ? STEP_STROKE : STEP_FILL, variant >> 2 & 1, path,
                               .paint = BLACK, .stroke = {.width = 2.5, .join = variant >> 2 & 3}});
    return draw_and_free(&figure,
                         variant & 16 && !stroked ? SPANVG_ANTIALIAS_FAST : SPANVG_ANTIALIAS_EXACT);
}

static void reversing_a_path_changes_nothing(void **state)
{
    (void)state;
    Random random = {2};
    for (int i = 0; i < 128; i++) {
        Point points[POINTS], reversed[POINTS];
        for (int k = 0; k < POINTS; k++)
            points[k] = reversed[POINTS - 1 - k] = random_point(&random, AROUND);
        const Picture forth = draw_variant(points, i), back = draw_variant(reversed, i);
        assert_pictures_agree(&back, &forth, 1, "reversed", i);
    }
}

static void moving_by_whole_pixels_changes_nothing(void **state)
{
    (void)state;
    Random random = {3};
    for (int i = 0; i < 128; i++) {
        const int dx = random_int(&random, 0, 17), dy = random_int(&random, 0, 17);
        Point points[POINTS], moved[POINTS];
        for (int k = 0; k < POINTS; k++) {
            points[k] = random_point(&random, (Rect){6, 6, 25, 25});
            moved[k] = point_add(points[k], (Point){dx, dy});
        }
        const Picture here = draw_variant(points, i), there = draw_variant(moved, i);
        Picture back = {0};
        for (int y = dy; y < SIDE; y++)
            memcpy(back.at[y - dy], &there.at[y][dx], (size_t)(SIDE - dx) * sizeof(Pixel));
        assert_pictures_agree(&back, &here, 1, "moved", i);
    }
}

/* Reads a pixel of any format as premultiplied ARGB32. */
static Pixel read_pixel(const uint8_t *bytes, spanvg_format format)
{
    Pixel pixel = (Pixel)bytes[0] << 24;
    if (format == SPANVG_FORMAT_ARGB32)
        memcpy(&pixel, bytes, sizeof pixel);
    return format == SPANVG_FORMAT_RGBA ? pixel_premultiply(bytes[0], bytes[1], bytes[2], bytes[3])
                                        : pixel;
}

/* Draws the figure twice, so that the second time reads the buffer, and checks the bytes between
 * the rows. An odd `padding` leaves rows unaligned. */
static Picture draw_in_layout(const Figure *figure, spanvg_format format, size_t padding,
                              bool upwards)
{
    const size_t depth = format == SPANVG_FORMAT_A8 ? 1 : 4, pitch = SIDE * depth + padding;
    uint8_t *const memory = malloc(SIDE * pitch);
    require(memory, "memory");
    memset(memory, 0xa5, SIDE * pitch);
    for (size_t y = 0; y < SIDE; y++)
        memset(memory + y * pitch + padding, 0, SIDE * depth);
    uint8_t *const top = memory + padding + (upwards ? (SIDE - 1) * pitch : 0);
    const spanvg_buffer buffer = {top, SIDE, SIDE, upwards ? -(ptrdiff_t)pitch : (ptrdiff_t)pitch,
                                  format};
    figure_draw(figure, &buffer, SPANVG_ANTIALIAS_EXACT, 1);
    figure_draw(figure, &buffer, SPANVG_ANTIALIAS_EXACT, 2);
    Picture picture;
    for (int y = 0; y < SIDE; y++) {
        const uint8_t *const row = top + y * buffer.stride;
        for (size_t i = 1; i <= padding; i++)
            assert_int_equal(*(row - i), 0xa5);
        for (size_t x = 0; x < SIDE; x++)
            picture.at[y][x] = read_pixel(row + x * depth, format);
    }
    free(memory);
    return picture;
}

static void every_format_and_stride_holds_the_same_picture(void **state)
{
    (void)state;
    static const size_t paddings[] = {0, 3, 20};
    Random random = {4};
    Figure figure = {0};
    for (int i = 0; i < 5; i++) {
        spanvg_path *const path = random_curves(&random, AROUND, 2);
        figure_add(&figure, (Step){.path = path, .paint.color = random_color(&random, 0.1, 0.6)});
    }
    const Picture plain = draw_in_layout(&figure, SPANVG_FORMAT_ARGB32, 0, false);
    Picture alpha;
    for (int i = 0; i < SIDE * SIDE; i++)
        alpha.at[i / SIDE][i % SIDE] = plain.at[i / SIDE][i % SIDE] & 0xff000000;
    assert_true(picture_distance(&plain, &alpha) > 50);
    for (int i = 0; i < 18; i++) {
        const spanvg_format format = (spanvg_format)(i / 6);
        const Picture ours = draw_in_layout(&figure, format, paddings[i % 3], i % 2);
        assert_pictures_agree(&ours, format == SPANVG_FORMAT_A8 ? &alpha : &plain, 0, "layout", i);
    }
    figure_free(&figure);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tessellation_paints_each_pixel_once),
        cmocka_unit_test(reversing_a_path_changes_nothing),
        cmocka_unit_test(moving_by_whole_pixels_changes_nothing),
        cmocka_unit_test(every_format_and_stride_holds_the_same_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
