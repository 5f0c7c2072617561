/* Bresenham's lines against the line equation. */
#include "support/random.h"
#include "support/test.h"

#include "raster/line.h"

#define SIDE 48

typedef struct Hits {
    uint8_t at[SIDE][SIDE];
} Hits;

static const Box whole = {0, 0, SIDE, SIDE};

static Hits walk(Point from, Point to, Box clip, bool with_last)
{
    Hits hits = {0};
    for (BresenhamLine line = line_start(from, to, clip, with_last); line.remaining > 0;
         line_step(&line)) {
        assert_true(box_contains(clip, (Box){line.x, line.y, line.x + 1, line.y + 1}));
        hits.at[line.y][line.x]++;
    }
    return hits;
}

/* Whether the line between two integer points, mostly along x, passes within half a pixel of (x,
 * y). A tie goes to the side that the line moves towards as x grows. */
static bool on_shallow_line(Point a, Point b, int x, int y)
{
    const Point left = a.x < b.x ? a : b, right = a.x < b.x ? b : a;
    const int64_t dx = (int64_t)(right.x - left.x), dy = (int64_t)(right.y - left.y);
    const int64_t off = 2 * ((y - (int64_t)left.y) * dx - (x - (int64_t)left.x) * dy);
    if (x < left.x || x > right.x || dx == 0)
        return x == left.x && y == left.y;
    return dy < 0 ? -dx <= off && off < dx : -dx < off && off <= dx;
}

static bool on_line(Point a, Point b, int x, int y)
{
    if (fabs(a.x - b.x) >= fabs(a.y - b.y))
        return on_shallow_line(a, b, x, y);
    return on_shallow_line((Point){a.y, a.x}, (Point){b.y, b.x}, y, x);
}

static void check_line(Point a, Point b, Box clip)
{
    const Hits forth = walk(a, b, clip, true), back = walk(b, a, clip, true);
    const Hits open = walk(a, b, clip, false);
    assert_memory_equal(&forth, &back, sizeof forth);
    for (int y = clip.y0; y < clip.y1; y++)
        for (int x = clip.x0; x < clip.x1; x++) {
            assert_int_equal(forth.at[y][x], on_line(a, b, x, y));
            assert_int_equal(open.at[y][x], forth.at[y][x] && !(x == b.x && y == b.y));
        }
}

static void every_direction_follows_the_line_equation(void **state)
{
    (void)state;
    for (int y = 12; y <= 36; y++)
        for (int x = 12; x <= 36; x++)
            check_line((Point){24, 24}, (Point){x, y}, whole);
}

static void clipping_moves_no_pixel(void **state)
{
    (void)state;
    Random random = {1};
    for (int i = 0; i < 4000; i++) {
        const int reach = i % 2 ? 40 : 100000000;
        const Point a = {random_int(&random, -reach, reach), random_int(&random, -reach, reach)};
        const Point b = {random_int(&random, 0, 2 * SIDE) - a.x,
                         random_int(&random, 0, 2 * SIDE) - a.y};
        const int x = random_int(&random, 0, 24), y = random_int(&random, 0, 24);
        check_line(a, b, (Box){x, y, random_int(&random, x, SIDE), random_int(&random, y, SIDE)});
    }
}

static void index_counts_from_the_first_point(void **state)
{
    (void)state;
    BresenhamLine line = line_start((Point){10, 100}, (Point){20, -100}, whole, true);
    assert_int_equal(line.remaining, SIDE);
    assert_int_equal(line.length, 200);
    for (; line.remaining > 0; line_step(&line))
        assert_int_equal(line.index, 100 - line.y);
}

static void distant_ends_keep_the_slope(void **state)
{
    (void)state;
    const Hits far = walk((Point){0, 0}, (Point){3e30, 1e30}, whole, true);
    const Hits near = walk((Point){0, 0}, (Point){300, 100}, whole, true);
    assert_memory_equal(&far, &near, sizeof far);
    assert_int_equal(line_start((Point){1e30, 5}, (Point){2e30, 9}, whole, true).remaining, 0);
    assert_int_equal(line_start((Point){5, 5}, (Point){NAN, 9}, whole, true).remaining, 0);
    assert_int_equal(line_start((Point){5, INFINITY}, (Point){5, 9}, whole, true).remaining, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_direction_follows_the_line_equation),
        cmocka_unit_test(clipping_moves_no_pixel),
        cmocka_unit_test(index_counts_from_the_first_point),
        cmocka_unit_test(distant_ends_keep_the_slope),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
