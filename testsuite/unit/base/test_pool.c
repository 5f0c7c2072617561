#include "support/test.h"

#include "base/memory.h"
#include "base/pool.h"
#include "base/workers.h"

#define MIB ((size_t)1 << 20)

static void an_icon_and_a_vast_block_are_declined(void **state)
{
    (void)state;
    Pool *const pool = pool_create();
    assert_null(pool_alloc(pool, 2 * POOL_UNIT_BYTES));
    assert_null(pool_alloc(pool, POOL_SLAB_BYTES + 1));
    void *slabs[POOL_SLABS];
    for (size_t i = 0; i < POOL_SLABS; i++) {
        assert_non_null(slabs[i] = pool_alloc(pool, POOL_SLAB_BYTES));
        assert_int_equal((uintptr_t)slabs[i] % HUGE_PAGE_BYTES, 0);
    }
    assert_null(pool_alloc(pool, POOL_UNIT_BYTES));
    pool_release(pool);
    for (size_t i = 0; i < POOL_SLABS; i++)
        pool_free(pool, memset(slabs[i], 1, POOL_SLAB_BYTES), POOL_SLAB_BYTES);
}

static void the_lowest_gap_is_taken_and_a_block_grows_into_one(void **state)
{
    (void)state;
    Pool *const pool = pool_create();
    char *const a = pool_alloc(pool, MIB), *const b = pool_alloc(pool, MIB - 1);
    char *const c = pool_alloc(pool, MIB);
    assert_true(b == a + MIB && c == b + MIB);
    assert_false(pool_resize_in_place(pool, a, MIB, MIB + 1));
    pool_free(pool, b, MIB - 1);
    assert_false(pool_resize_in_place(pool, a, MIB, 2 * MIB + 1));
    assert_true(pool_resize_in_place(pool, a, MIB, 2 * MIB));
    assert_false(pool_resize_in_place(pool, c, MIB, POOL_SLAB_BYTES - 2 * MIB + 1));
    assert_true(pool_resize_in_place(pool, a, 2 * MIB, MIB / 2));
    assert_ptr_equal(pool_alloc(pool, MIB), a + MIB / 2);
    pool_free(pool, a + MIB / 2, MIB);
    pool_free(pool, a, MIB / 2);
    pool_free(pool, c, MIB);
    pool_release(pool);
}

static bool is_filled_with(const char *block, size_t bytes, char mark)
{
    return block[0] == mark && memcmp(block, block + 1, bytes - 1) == 0;
}

/* The sizes move a block into the pool, within it and out of it. */
static void churn(void *task, size_t index, unsigned worker)
{
    (void)worker;
    const size_t sizes[] = {100000 + 9000 * index, 100, MIB, 3 * MIB, 50000, 9 * MIB, 70000};
    const char mark = (char)(index + 1);
    char *block = memory_zeroed(task, sizes[0], 1);
    bool is_whole = is_filled_with(block, sizes[0], 0);
    for (size_t i = 1; i < COUNT_OF(sizes); i++) {
        block = memory_resize(task, memset(block, mark, sizes[i - 1]), sizes[i], 1);
        is_whole &= is_filled_with(block, MIN(sizes[i - 1], sizes[i]), mark);
    }
    memory_free(task, block);
    if (!is_whole)
        task_fail(task, SPANVG_ERROR_IO, NOWHERE, "a block was overwritten");
}

/* The pool is set by hand, because a sanitized build makes none. */
static void threads_share_a_pool_and_a_block_outlives_it(void **state)
{
    (void)state;
    Task task;
    task_init(&task, NULL);
    task.pool = pool_create();
    assert_true(workers_run(&task, 4, 24, churn, &task));
    char *block = memset(memory_alloc(&task, MIB, 1), 'x', MIB);
    memory_end_pool(&task);
    block = memory_resize(&task, block, 20 * MIB, 1);
    assert_true(is_filled_with(block, MIB, 'x'));
    memory_free(&task, block);
    assert_int_equal(task.memory_used, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_icon_and_a_vast_block_are_declined),
        cmocka_unit_test(the_lowest_gap_is_taken_and_a_block_grows_into_one),
        cmocka_unit_test(threads_share_a_pool_and_a_block_outlives_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
