/* The caller's cache keeps to its bound, saves work, and changes no byte. */
#include <pthread.h>

#include "random_document.h"
#include "render/cache.h"
#include "support/random.h"
#include "support/samples.h"
#include "views.h"

#define SAMPLE_COUNT COUNT_OF(sample_names)

static spanvg_document *samples[SAMPLE_COUNT];

static spanvg_cache *new_cache(size_t bytes)
{
    spanvg_cache *cache;
    assert_int_equal(spanvg_cache_create(bytes, &cache), SPANVG_OK);
    return cache;
}

static bool add_value(CacheLease *lease, uint64_t number, size_t size)
{
    const uint64_t key[] = {CACHED_OUTLINE, number};
    void *const value = cache_reserve(lease, MAP_KEY(key), size);
    return value && cache_add(lease, memset(value, (int)number, size));
}

/* Uses the value, if it is there. */
static bool has_value(CacheLease *lease, uint64_t number)
{
    const uint64_t key[] = {CACHED_OUTLINE, number};
    const uint8_t *const value = cache_find(lease, MAP_KEY(key));
    if (value)
        assert_int_equal(*value, number & 0xff);
    cache_release(lease);
    return value != NULL;
}

static void the_least_recently_used_goes(void **state)
{
    (void)state;
    CacheLease lease = {.cache = new_cache(35000)};
    for (uint64_t number = 1; number <= 3; number++) {
        assert_true(add_value(&lease, number, 10000));
        cache_release(&lease);
    }
    assert_true(has_value(&lease, 1));
    assert_true(add_value(&lease, 4, 10000));
    assert_false(has_value(&lease, 2));
    assert_true(has_value(&lease, 1) && has_value(&lease, 3) && has_value(&lease, 4));
    spanvg_cache_destroy(lease.cache);
}

static void what_is_in_use_stays_and_what_cannot_fit_drops_nothing(void **state)
{
    (void)state;
    CacheLease holder = {.cache = new_cache(35000)}, other = holder;
    assert_true(add_value(&holder, 1, 20000));
    assert_true(add_value(&other, 2, 10000));
    cache_release(&other);
    assert_false(add_value(&other, 3, 20000));
    assert_false(add_value(&other, 4, 40000));
    assert_true(has_value(&other, 1) && has_value(&other, 2));
    cache_release(&holder);
    assert_true(add_value(&other, 3, 20000));
    cache_release(&other);
    spanvg_cache_destroy(holder.cache);
}

static void the_values_that_are_kept_fit_the_bound(void **state)
{
    (void)state;
    enum { BOUND = 1 << 20, SIZE = 1000, COUNT = 5000 };
    CacheLease lease = {.cache = new_cache(BOUND)};
    for (uint64_t number = 0; number < COUNT; number++) {
        assert_true(add_value(&lease, number, SIZE));
        cache_release(&lease);
    }
    size_t kept = 0;
    for (uint64_t number = 0; number < COUNT; number++)
        kept += has_value(&lease, number) ? SIZE : 0;
    assert_in_range(kept, BOUND * 8 / 10, BOUND);
    spanvg_cache_destroy(lease.cache);
}

static void a_missing_result_is_an_error(void **state)
{
    (void)state;
    assert_int_equal(spanvg_cache_create(0, NULL), SPANVG_ERROR_ARGUMENT);
    spanvg_cache_destroy(NULL);
}

static void draw_samples_in_tiles(spanvg_cache *cache)
{
    static const spanvg_matrix transforms[] = {{2, 0, 0, 2, 0, 0}, {1.7, 0.6, -0.5, 1.4, 30, -9}};
    for (size_t i = 0; i < SAMPLE_COUNT * 2; i++) {
        for (spanvg_antialias mode = 0; mode <= SPANVG_ANTIALIAS_NONE; mode++) {
            const View view = {samples[i / 2], transforms[i % 2], mode, .cache = cache};
            if (!view_tiles_match(view, (Box){0, 0, 128, 128}, 47))
                fail_msg("%s differs under transform %zu in mode %d", sample_names[i / 2], i % 2,
                         mode);
        }
    }
}

static void tiles_are_the_same_and_nothing_is_made_twice(void **state)
{
    (void)state;
    static const CacheKind kinds[] = {CACHED_OUTLINE, CACHED_REDUCED_IMAGE, CACHED_PATTERN_TILE,
                                      CACHED_FILTER_RESULT};
    spanvg_cache *const cache = new_cache(0);
    draw_samples_in_tiles(cache);
    const CacheUsage first = cache_usage(cache);
    draw_samples_in_tiles(cache);
    const CacheUsage second = cache_usage(cache);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        assert_int_equal(second.additions[kinds[i]], first.additions[kinds[i]]);
        assert_true(second.hits[kinds[i]] > first.hits[kinds[i]]);
    }
    spanvg_cache_destroy(cache);
}

static void a_tiny_cache_changes_nothing(void **state)
{
    (void)state;
    for (size_t bytes = 1; bytes < 200000; bytes *= 3) {
        spanvg_cache *const cache = new_cache(bytes);
        for (size_t i = 0; i < SAMPLE_COUNT; i++) {
            const View view = {samples[i], {1, 0, 0, 1, 0, 0}, .cache = cache};
            assert_true(view_tiles_match(view, (Box){0, 0, 64, 64}, 40));
        }
        assert_true(cache_usage(cache).peak_bytes <= bytes);
        spanvg_cache_destroy(cache);
    }
}

/* Each document is freed before the next is loaded, which then often gets its addresses. Within
 * one, items differ in a single property, which finds any that a key leaves out. */
static void it_outlives_documents(void **state)
{
    (void)state;
    spanvg_cache *const cache = new_cache(0);
    for (unsigned i = 0; i < 6 * (ITEM_FADED + 1); i++) {
        char *const svg = random_document((ItemKind)(i / 6), i + 1);
        spanvg_document *const document = load_text(svg);
        const View view = {document, {1, 0, 0, 1, 0, 0}, .cache = cache};
        if (!view_tiles_match(view, (Box){0, 0, RANDOM_DOCUMENT_SIDE, RANDOM_DOCUMENT_SIDE}, 70))
            fail_msg("document %u differs: %s", i, svg);
        spanvg_document_destroy(document);
        free(svg);
    }
    spanvg_cache_destroy(cache);
}

static void filters_join_across_their_blocks(void **state)
{
    (void)state;
    spanvg_cache *const cache = new_cache(1 << 20); /* which makes the blocks small */
    for (int angle = 0; angle < 2; angle++) {
        spanvg_document *document;
        assert_int_equal(sample_load("filters", (spanvg_load_options){0}, &document), SPANVG_OK);
        const View view = {document, {10, angle, -angle, 10, 0, 0}, .cache = cache, .threads = 2};
        assert_true(view_tiles_match(view, (Box){100, 100, 500, 500}, 230));
        spanvg_document_destroy(document);
    }
    assert_true(cache_usage(cache).additions[CACHED_FILTER_RESULT] > 16);
    spanvg_cache_destroy(cache);
}

typedef struct Zoomer {
    pthread_t thread;
    Random random;
    spanvg_cache *cache;
    int mismatches;
} Zoomer;

/* Zooms go in steps, as a viewer's do, so that threads meet on the same entries. */
static void *zoom_at_random(void *context)
{
    Zoomer *const zoomer = context;
    Random *const random = &zoomer->random;
    for (int turn = 0; turn < 60; turn++) {
        /* The later samples have filters, which read too far around a pixel at a deep zoom. */
        const int sample = random_int(random, 0, (int)SAMPLE_COUNT - 1);
        const double scale = pow(2.5, random_int(random, -1, sample < 2 ? 10 : 3));
        const int side = (int)(SAMPLE_SIDE * scale);
        const int x = random_int(random, 0, side) - 32, y = random_int(random, 0, side) - 32;
        const View view = {samples[sample],
                           {scale, 0, 0, scale, 0, 0},
                           .cache = zoomer->cache,
                           .threads = (unsigned)random_int(random, 1, 2)};
        zoomer->mismatches += !view_tiles_match(view, (Box){x, y, x + 64, y + 64}, 40);
    }
    return NULL;
}

static void threads_zooming_at_random_keep_to_the_bound(void **state)
{
    (void)state;
    enum { BOUND = 400000 };
    spanvg_cache *const cache = new_cache(BOUND);
    Zoomer zoomers[4];
    for (size_t i = 0; i < COUNT_OF(zoomers); i++) {
        zoomers[i] = (Zoomer){.random = {i + 1}, .cache = cache};
        assert_int_equal(pthread_create(&zoomers[i].thread, NULL, zoom_at_random, &zoomers[i]), 0);
    }
    for (size_t i = 0; i < COUNT_OF(zoomers); i++)
        pthread_join(zoomers[i].thread, NULL);
    for (size_t i = 0; i < COUNT_OF(zoomers); i++)
        assert_int_equal(zoomers[i].mismatches, 0);
    assert_in_range(cache_usage(cache).peak_bytes, BOUND * 9 / 10, BOUND);
    spanvg_cache_destroy(cache);
}

static int load_samples(void **state)
{
    (void)state;
    for (size_t i = 0; i < SAMPLE_COUNT; i++)
        if (sample_load(sample_names[i], (spanvg_load_options){0}, &samples[i]) != SPANVG_OK)
            return 1;
    return 0;
}

static int free_samples(void **state)
{
    (void)state;
    for (size_t i = 0; i < SAMPLE_COUNT; i++)
        spanvg_document_destroy(samples[i]);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_recently_used_goes),
        cmocka_unit_test(what_is_in_use_stays_and_what_cannot_fit_drops_nothing),
        cmocka_unit_test(the_values_that_are_kept_fit_the_bound),
        cmocka_unit_test(a_missing_result_is_an_error),
        cmocka_unit_test(tiles_are_the_same_and_nothing_is_made_twice),
        cmocka_unit_test(a_tiny_cache_changes_nothing),
        cmocka_unit_test(it_outlives_documents),
        cmocka_unit_test(filters_join_across_their_blocks),
        cmocka_unit_test(threads_zooming_at_random_keep_to_the_bound),
    };
    return cmocka_run_group_tests(tests, load_samples, free_samples);
}
