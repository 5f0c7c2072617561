/* Flood fill against a search of one pixel at a time. */
#include "support/random.h"
#include "support/test.h"

#include <stdlib.h>

#include "raster/flood.h"

static bool is_near(Pixel a, Pixel b, int tolerance)
{
    for (; a || b; a >>= 8, b >>= 8)
        if (abs((int)(a & 0xff) - (int)(b & 0xff)) > tolerance)
            return false;
    return true;
}

/* Breadth first. Marks each pixel found by its index in the surface, and returns how many. */
static size_t search_pixels(const Surface *surface, FloodSeed seed, bool *found)
{
    static const int dx[] = {1, -1, 0, 0, 1, 1, -1, -1}, dy[] = {0, 0, 1, -1, 1, -1, 1, -1};
    const int width = box_width(surface->box), height = box_height(surface->box);
    int *const queue = test_malloc(box_area(surface->box) * sizeof *queue);
    size_t count = 1;
    queue[0] = (int)(surface_at(surface, seed.x, seed.y) - surface->pixels);
    found[queue[0]] = true;
    for (size_t next = 0; next < count; next++)
        for (int i = 0; i < (seed.diagonal ? 8 : 4); i++) {
            const int x = queue[next] % width + dx[i], y = queue[next] / width + dy[i];
            const int index = y * width + x;
            if (x >= 0 && x < width && y >= 0 && y < height && !found[index] &&
                is_near(surface->pixels[index], surface->pixels[queue[0]], seed.tolerance)) {
                found[index] = true;
                queue[count++] = index;
            }
        }
    test_free(queue);
    return count;
}

static size_t check_flood(const Surface *surface, FloodSeed seed)
{
    Task task;
    task_init(&task, NULL);
    Flood flood;
    assert_true(flood_find(&task, surface, seed, &flood));
    bool *const found = test_calloc(box_area(surface->box), sizeof *found);
    const size_t count = search_pixels(surface, seed, found);
    const Box box = surface->box;
    Box bounds = {0};
    size_t wrong = 0, index = 0;
    for (int y = box.y0; y < box.y1; y++)
        for (int x = box.x0; x < box.x1; x++, index++) {
            wrong += flood_has(&flood, x, y) != found[index];
            bounds = found[index] ? box_union(bounds, (Box){x, y, x + 1, y + 1}) : bounds;
        }
    assert_int_equal(wrong, 0);
    assert_memory_equal(&flood.bounds, &bounds, sizeof bounds);
    test_free(found);
    flood_free(&task, &flood);
    return count;
}

static void noise(void **state)
{
    (void)state;
    static Pixel pixels[131 * 37];
    const Surface surface = {pixels, 131, {-7, 3, 124, 40}};
    Random random = {1};
    size_t total = 0;
    for (int i = 0; i < 400; i++) {
        for (size_t k = 0; k < COUNT_OF(pixels); k++)
            pixels[k] = (Pixel)random_int(&random, 0, 9) << 8 * (i % 4);
        const int x = random_int(&random, -7, 123), y = random_int(&random, 3, 39);
        total += check_flood(&surface, (FloodSeed){x, y, i % 7, i % 3 == 0});
    }
    assert_true(total > 100 * COUNT_OF(pixels));
}

/* One corridor, a pixel wide and 8 million long. */
static void spiral(void **state)
{
    (void)state;
    const int side = 4096;
    const Surface surface = {
        test_calloc((size_t)side * side, sizeof(Pixel)), side, {0, 0, side, side}};
    size_t corridor_length = 1;
    int x = 0, y = 0, dx = 1, dy = 0;
    surface.pixels[0] = 0xffffffff;
    for (int leg = 0, length = side - 1; length > 0; leg++) {
        for (int i = 0; i < length; i++, corridor_length++)
            *surface_at(&surface, x += dx, y += dy) = 0xffffffff;
        const int old_dx = dx;
        dx = -dy;
        dy = old_dx;
        length -= leg >= 2 && leg % 2 == 0 ? 2 : 0;
    }
    assert_true(corridor_length > 8000000);
    assert_int_equal(check_flood(&surface, (FloodSeed){x, y, 0, false}), corridor_length);
    test_free(surface.pixels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(noise), cmocka_unit_test(spiral)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
