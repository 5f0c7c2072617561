/* Fails each allocation, and cancels at each poll, in the making of a moment and of a sprite. The
 * document must go on to give the right picture, and nothing may leak. */
#include "support/samples.h"
#include "support/test.h"
#include "unit/safety/faults.h"

#define TIME 0.7

static bool count_down(void *polls_left, double done)
{
    return done == 1 || --*(size_t *)polls_left > 0;
}

static spanvg_status draw_moment(const spanvg_document *document, const spanvg_monitor *monitor,
                                 uint64_t hashes[2])
{
    spanvg_document *moment;
    spanvg_status status = spanvg_document_at(document, TIME, monitor, &moment, NULL);
    assert_true((status == SPANVG_OK) == (moment != NULL));
    for (int i = 0; status == SPANVG_OK && i < 2; i++)
        status = sample_draw(
            moment,
            (spanvg_render_options){.monitor = monitor, .id = i ? "spare" : NULL, .threads = 1},
            &hashes[i]);
    spanvg_document_destroy(moment);
    return status;
}

static void sweep(spanvg_status expected)
{
    const ptrdiff_t blocks = faults.blocks;
    spanvg_document *document;
    uint64_t right[2], hashes[2];
    assert_int_equal(sample_load("animation", (spanvg_load_options){0}, &document), SPANVG_OK);
    assert_int_equal(draw_moment(document, NULL, right), SPANVG_OK);
    size_t number = 1;
    for (;; number++) {
        size_t polls_left = expected == SPANVG_ERROR_CANCELLED ? number : SIZE_MAX;
        const spanvg_monitor monitor = {sizeof monitor, .progress = count_down,
                                        .user = &polls_left};
        faults.allocations = 0;
        faults.failing_allocation = expected == SPANVG_ERROR_MEMORY ? number : 0;
        const spanvg_status status = draw_moment(document, &monitor, hashes);
        const bool struck =
            faults.failing_allocation ? faults.allocations >= number : polls_left == 0;
        faults.failing_allocation = 0;
        assert_int_equal(status, struck ? expected : SPANVG_OK);
        assert_int_equal(draw_moment(document, NULL, hashes), SPANVG_OK);
        assert_memory_equal(hashes, right, sizeof right);
        if (!struck)
            break;
    }
    assert_true(number > 1);
    spanvg_document_destroy(document);
    assert_int_equal(faults.blocks, blocks);
}

static void each_allocation_fails(void **state)
{
    (void)state;
    sweep(SPANVG_ERROR_MEMORY);
}

static void each_poll_cancels(void **state)
{
    (void)state;
    sweep(SPANVG_ERROR_CANCELLED);
}

static void each_allocation_of_loading_fails(void **state)
{
    (void)state;
    const ptrdiff_t blocks = faults.blocks;
    bool struck = true;
    for (size_t number = 1; struck; number++) {
        spanvg_document *document;
        faults.allocations = 0;
        faults.failing_allocation = number;
        const spanvg_status status = sample_load("animation", (spanvg_load_options){0}, &document);
        struck = faults.allocations >= number;
        faults.failing_allocation = 0;
        spanvg_document_destroy(document);
        assert_int_equal(status, struck ? SPANVG_ERROR_MEMORY : SPANVG_OK);
        assert_int_equal(faults.blocks, blocks);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_fails),
        cmocka_unit_test(each_poll_cancels),
        cmocka_unit_test(each_allocation_of_loading_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
