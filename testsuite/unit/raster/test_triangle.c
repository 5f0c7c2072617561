/* Triangles against edge functions. */
#include "support/random.h"
#include "support/test.h"

#include "raster/triangle.h"

#define SIDE 24

typedef struct Masks {
    unsigned at[SIDE][SIDE];
} Masks;

static const Box whole = {0, 0, SIDE, SIDE};

/* Fails if a sample is emitted twice. */
static void collect(void *context, const TriangleSpan *span)
{
    Masks *const masks = context;
    assert_true(box_contains(whole, (Box){span->x, span->y, span->x + span->count, span->y + 1}));
    for (int x = span->x; x < span->x + span->count; x++) {
        assert_int_equal(masks->at[span->y][x] & span->mask, 0);
        masks->at[span->y][x] |= span->mask;
    }
}

/* Exact, since all coordinates are small multiples of 1/256. */
static bool is_inside(const Point corners[3], Point sample)
{
    const double area =
        point_cross(point_sub(corners[1], corners[0]), point_sub(corners[2], corners[0]));
    for (int i = 0; i < 3; i++) {
        const Point edge =
            point_scale(point_sub(corners[(i + 1) % 3], corners[i]), area < 0 ? -1 : 1);
        const double side = point_cross(edge, point_sub(sample, corners[i]));
        const bool top_or_left = edge.y < 0 || (edge.y == 0 && edge.x > 0);
        if (side < 0 || (side == 0 && !top_or_left))
            return false;
    }
    return area != 0;
}

static unsigned expected_mask(const Point corners[3], const SamplePattern *pattern, int x, int y)
{
    unsigned mask = 0;
    for (int i = 0; i < pattern->count; i++)
        mask |= (unsigned)is_inside(corners,
                                    point_add((Point){x + 0.5, y + 0.5}, sample_offset(pattern, i)))
                << i;
    return mask;
}

static Point random_corner(Random *random, int reach, int steps)
{
    const double x = random_int(random, -reach * steps, (SIDE + reach) * steps);
    return point_scale((Point){x, random_int(random, -reach * steps, (SIDE + reach) * steps)},
                       1.0 / steps);
}

/* The coarse grids put corners and edges right on samples. Every fifth triangle is a sliver. */
static void samples_follow_the_edge_functions(void **state)
{
    (void)state;
    static const int grids[] = {2, 32, 256};
    Random random = {1};
    for (int i = 0; i < 1500; i++) {
        const SamplePattern *const pattern = sample_pattern(i % 2);
        Point corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = random_corner(&random, i % 7 ? 4 : 3000, grids[i % 3]);
        if (i % 5 == 0)
            corners[2] = point_add(corners[1], (Point){random_int(&random, -3, 3) / 32.0, 0});
        const Box clip = i % 11 ? whole : (Box){5, 7, 16, 13};
        Masks masks = {0};
        triangle_scan(corners, pattern, clip, collect, &masks);
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++) {
                const bool visible = box_contains(clip, (Box){x, y, x + 1, y + 1});
                assert_int_equal(masks.at[y][x],
                                 visible ? expected_mask(corners, pattern, x, y) : 0);
            }
    }
}

static void a_fan_of_any_size_takes_each_sample_once(void **state)
{
    (void)state;
    static const double radii[] = {60, 1e5, 1e7, 1e12, 1e30};
    Random random = {2};
    for (int i = 0; i < 50; i++) {
        const SamplePattern *const pattern = sample_pattern(i % 2);
        const Point hub = random_corner(&random, 0, 32), first = {radii[i % 5], 0};
        Masks masks = {0};
        Point from = first;
        for (double angle = 0; angle < 2 * M_PI;) {
            angle += random_real(&random, 0.001, random_int(&random, 0, 1) ? 0.002 : 1);
            const Point to =
                angle < 2 * M_PI ? (Point){first.x * cos(angle), first.x * sin(angle)} : first;
            triangle_scan((Point[]){hub, from, to}, pattern, whole, collect, &masks);
            from = to;
        }
        for (int k = 0; k < SIDE * SIDE; k++)
            assert_int_equal(masks.at[k / SIDE][k % SIDE], sample_mask_full(pattern));
    }
}

static void corners_that_are_not_finite_give_nothing(void **state)
{
    (void)state;
    Masks masks = {0};
    triangle_scan((Point[]){{0, 0}, {20, 0}, {NAN, 20}}, sample_pattern(true), whole, collect,
                  &masks);
    triangle_scan((Point[]){{0, 0}, {20, 0}, {0, INFINITY}}, sample_pattern(true), whole, collect,
                  &masks);
    assert_memory_equal(&masks, &(Masks){0}, sizeof masks);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_follow_the_edge_functions),
        cmocka_unit_test(a_fan_of_any_size_takes_each_sample_once),
        cmocka_unit_test(corners_that_are_not_finite_give_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
