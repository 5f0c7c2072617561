/* URLs, base64, gzip and data: URLs. */
#define ZLIB_CONST
#include <zlib.h>

#include "base/base64.h"
#include "base/resource.h"
#include "support/test.h"

static void resolves_references(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"a/b.svg", "c.png", "a/c.png"},
        {"a/b.svg", " ./x/../c.png#f ", "a/c.png#f"},
        {"a/b.svg", "../../c.png", "../c.png"},
        {"../b.svg", "../c.png", "../../c.png"},
        {"/a/b.svg", "../../../c.png", "/c.png"},
        {"a/b.svg?x/y", "/c.png?d/../e", "/c.png?d/../e"},
        {"a/b.svg", "#id", "#id"},
        {"a/b.svg", "data:,x/../y", "data:,x/../y"},
        {"file:///a/b.svg", "../c/", "file:///c/"},
        {"file://localhost", "c", "file://localhost/c"},
        {"", "c.png", "c.png"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Slice url = url_resolve(&arena, slice_of(cases[i][0]), slice_of(cases[i][1]));
        assert_string_equal(arena_string(&arena, url), cases[i][2]);
    }
    arena_free(&arena);
}

static void keeps_odd_file_names(void **state)
{
    (void)state;
    static const char path[] = "c:100%41 #1?/\xc3\xa9.svg";
    Arena arena = {0};
    const Slice url = url_from_path(&arena, path);
    assert_int_equal(url_scheme(url).length, 0);
    assert_null(url_fragment(url).data);
    char text[64] = "";
    url_unescape(url, text);
    assert_string_equal(text, path);
    assert_int_equal(url_unescape(slice_of("5%zz%4"), text), 6);
    arena_free(&arena);
}

static void decodes_base64(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", ""},
        {"Zg==", "f"},
        {"Zm8", "fo"},
        {"Zm9vYmFy", "foobar"},
        {"Z m\r\n9vY\tmF y", "foobar"},
        {"-_8=", "\xfb\xff"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char out[16] = "";
        assert_int_equal(base64_decode(slice_of(cases[i][0]), out), strlen(cases[i][1]));
        assert_string_equal(out, cases[i][1]);
    }
    assert_true(base64_decode(slice_of("Zm9v*mFy"), (char[8]){0}) == SIZE_MAX);
}

/* Each character in turn, at each place of a text long enough for vectors. A space after every
 * character makes the same text take the plain path. */
static void long_base64_decodes_as_it_does_a_digit_at_a_time(void **state)
{
    (void)state;
    static const char sample[] = "VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmVy";
    enum { LENGTH = sizeof sample - 1 };
    char text[LENGTH], spaced[2 * LENGTH], expected[LENGTH];
    assert_int_equal(base64_decode(slice_of(sample), text), 30);
    assert_memory_equal(text, "The quick brown fox jumps over", 30);
    for (size_t i = 0; i < (size_t)256 * LENGTH; i++) {
        memcpy(text, sample, LENGTH);
        text[i % LENGTH] = (char)(i / LENGTH);
        for (size_t k = 0; k < LENGTH; k++)
            spaced[2 * k] = text[k], spaced[2 * k + 1] = ' ';
        const size_t length = base64_decode((Slice){spaced, sizeof spaced}, expected);
        assert_true(base64_decode((Slice){text, LENGTH}, text) == length);
        assert_memory_equal(text, expected, length == SIZE_MAX ? 0 : length);
    }
}

static void loads_data_urls_without_a_policy(void **state)
{
    (void)state;
    static const char *const urls[] = {"data:,a%20b", "DATA:text/plain; Base64,YSBi#fragment",
                                       "data:;base64,YS%0ABi"};
    Task task;
    task_init(&task, NULL);
    Resource resource;
    for (size_t i = 0; i < COUNT_OF(urls); i++) {
        assert_true(resource_load(&task, NULL, slice_of(urls[i]), NOWHERE, &resource));
        assert_true(slice_equals(resource.bytes, "a b"));
        resource_free(&task, &resource);
    }
    assert_false(resource_load(&task, NULL, slice_of("data:text/plain"), NOWHERE, &resource));
    assert_false(resource_load(&task, NULL, slice_of("data:;base64,!"), NOWHERE, &resource));
    assert_false(task_failed(&task));
}

/* A million zeros as one gzip member. */
static size_t pack_zeros(void *out, unsigned room)
{
    static const Bytef zeros[1000000];
    z_stream stream = {zeros, sizeof zeros, .next_out = out, .avail_out = room};
    assert_int_equal(deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, 0), Z_OK);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    deflateEnd(&stream);
    return room - stream.avail_out;
}

static spanvg_status inflate_within(Slice bytes, size_t limit, size_t expected)
{
    const spanvg_limits limits = {sizeof limits, .input_bytes = limit};
    Task task;
    task_init(&task, &(spanvg_monitor){sizeof(spanvg_monitor), .limits = &limits});
    Resource resource;
    resource_from_memory(&task, bytes, NULL, &resource);
    assert_int_equal(resource.bytes.length, expected);
    resource_free(&task, &resource);
    return task_finish(&task, NULL);
}

static void inflates_within_the_limit(void **state)
{
    (void)state;
    char packed[8192] = "";
    const size_t length = pack_zeros(packed, sizeof packed / 2);
    memcpy(packed + length, packed, length);
    assert_int_equal(inflate_within((Slice){packed, 2 * length + 9}, 2000000, 2000000), SPANVG_OK);
    assert_int_equal(inflate_within((Slice){packed, 2 * length}, 1999999, 0), SPANVG_ERROR_LIMIT);
    assert_int_equal(inflate_within((Slice){packed, length - 5}, 2000000, 0), SPANVG_ERROR_FORMAT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resolves_references),
        cmocka_unit_test(keeps_odd_file_names),
        cmocka_unit_test(decodes_base64),
        cmocka_unit_test(long_base64_decodes_as_it_does_a_digit_at_a_time),
        cmocka_unit_test(loads_data_urls_without_a_policy),
        cmocka_unit_test(inflates_within_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
