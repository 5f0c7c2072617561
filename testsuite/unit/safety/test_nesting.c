/* The deepest document of each kind that the limits allow is loaded, measured and drawn on a small
 * stack, and one a little deeper is refused. */
#include <pthread.h>

#include "base/limit.h"
#include "support/repeat.h"
#include "support/samples.h"
#include "support/test.h"

/* What the default nesting limit promises to fit. Sanitizers make every frame larger. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define LARGE_FRAMES
#endif
#endif
#if defined(LARGE_FRAMES) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || \
    !defined(__OPTIMIZE__)
#define STACK_BYTES ((size_t)4 << 20)
#else
#define STACK_BYTES ((size_t)512 << 10)
#endif

#define DISC "<circle r='9' fill='#fff'/>"
#define TILE "patternUnits='userSpaceOnUse' width='8' height='8'"
#define LABEL "<foreignObject width='90' height='90'><div xmlns='http://www.w3.org/1999/xhtml'>"
#define END_OF_LABEL "</div></foreignObject>"

/* Each level holds a child that refers to the one before. */
#define CHAIN(tag, attributes, before, after)                                         \
    {                                                                                 \
        "<defs><" tag " id='n0' " attributes ">" DISC "</" tag ">",                   \
            "<" tag " id='nTHIS' " attributes ">" before "#nLAST" after "</" tag ">", \
            .tail = "</defs><g id='top'>" before "#nTHIS" after "</g>"                \
    }

/* Each level is an element inside the one before. */
#define NEST(outside, opening, middle, closing, end)                 \
    {                                                                \
        "<g id='top'>" outside, opening, middle, closing, end "</g>" \
    }

static const Repetition kinds[] = {
    NEST("", "<g opacity='.999'>" DISC, "", "</g>", ""),
    NEST("", "<svg width='8.5'>" DISC, "", "</svg>", ""),
    NEST("", "<g style='filter:blur(.5px)'>", DISC, "</g>", ""),
    NEST("", "<g enable-background='new' style='mix-blend-mode:screen'>" DISC, "", "</g>", ""),
    NEST("<text y='9'>", "<tspan opacity='.999'>", "a", "</tspan>", "</text>"),
    NEST(LABEL, "<div style='display:flex'>", "a", "</div>", END_OF_LABEL),
    NEST(LABEL, "<span>", "a", "</span>", END_OF_LABEL),
    NEST(LABEL, "<div style='display:grid;opacity:.9'>", "a", "</div>", END_OF_LABEL),
    NEST(LABEL, "<div style='display:inline-block;overflow:hidden'>", "a", "</div>", END_OF_LABEL),
    NEST(LABEL, "<div style='position:absolute;rotate:1deg'>", "a", "</div>", END_OF_LABEL),
    NEST(LABEL, "<span style='opacity:.9'>", "a", "</span>", END_OF_LABEL),
    NEST(LABEL, "<span style='display:contents'>", "a", "</span>", END_OF_LABEL),
    NEST(LABEL, "<td>", "a", "</td>", END_OF_LABEL),
    NEST(LABEL "<math>", "<msqrt>", "<mi>a</mi>", "</msqrt>", "</math>" END_OF_LABEL),
    NEST(LABEL "<math>", "<mtable><mtr><mtd>", "", "</mtd></mtr></mtable>", "</math>" END_OF_LABEL),
    NEST("", LABEL "<svg xmlns='http://www.w3.org/2000/svg'>", DISC, "</svg>" END_OF_LABEL, ""),
    CHAIN("g", "", "<use href='", "'/>"),
    CHAIN("g", "transform='scale(1)' style='transform-box:fill-box'", "<use href='", "'/>"),
    CHAIN("symbol", "", "<svg><switch><svg><use href='", "'/></svg></switch></svg>"),
    CHAIN("marker", "", "<path d='M0 0h1v1z' marker-end='url(", ")'/>"),
    CHAIN("clipPath", "", "<circle r='9' clip-path='url(", ")'/>"),
    CHAIN("mask", "", "<circle r='9' fill='#fff' mask='url(", ")'/>"),
    CHAIN("mask", "", "<text y='9' fill='#fff'><tspan mask='url(", ")'>a</tspan></text>"),
    CHAIN("pattern", TILE, "<circle r='7' fill='url(", ")'/>"),
    CHAIN("pattern", TILE, "<text y='7' font-size='7'><tspan fill='url(", ")'>a</tspan></text>"),
    {"<defs><circle id='n0' r='9'/>",
     "<filter id='fTHIS'><feImage href='#nLAST'/><feMorphology radius='1'/></filter>"
     "<circle id='nTHIS' r='9' filter='url(#fTHIS)'/>",
     .tail = "</defs><use id='top' href='#nTHIS'/>"},
};

typedef struct Attempt {
    char *svg;
    spanvg_fonts *fonts;
    spanvg_status status;
} Attempt;

static void *load_and_draw(void *argument)
{
    Attempt *const attempt = argument;
    const spanvg_load_options options = {sizeof options, .fonts = attempt->fonts};
    spanvg_document *document;
    spanvg_rect ink;
    uint64_t hash;
    attempt->status =
        spanvg_document_load_memory(attempt->svg, strlen(attempt->svg), &options, &document, NULL);
    if (attempt->status == SPANVG_OK)
        attempt->status = sample_draw(document, (spanvg_render_options){.threads = 1}, &hash);
    if (attempt->status == SPANVG_OK)
        attempt->status = spanvg_document_get_bounds(document, "top", NULL, &ink);
    spanvg_document_destroy(document);
    return NULL;
}

static bool is_allowed(const Repetition *kind, int depth, spanvg_fonts *fonts)
{
    Attempt attempt = {repetition_write(kind, depth), .fonts = fonts};
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    assert_int_equal(pthread_create(&thread, &attributes, load_and_draw, &attempt), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    free(attempt.svg);
    if (attempt.status != SPANVG_OK && attempt.status != SPANVG_ERROR_LIMIT)
        fail_msg("%s: %s", kind->opening, spanvg_status_describe(attempt.status));
    return attempt.status == SPANVG_OK;
}

static void fits_a_small_stack(void **state)
{
    (void)state;
    spanvg_fonts *fonts;
    assert_int_equal(spanvg_fonts_create(false, &fonts), SPANVG_OK);
    for (const Repetition *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++) {
        int allowed = 0, refused = DEFAULT_NESTING;
        assert_false(is_allowed(kind, refused, fonts));
        while (refused - allowed > 1) {
            const int depth = (allowed + refused) / 2;
            *(is_allowed(kind, depth, fonts) ? &allowed : &refused) = depth;
        }
        if (allowed < MAX_NESTED_RENDERS / 2)
            fail_msg("%s: only %d levels are allowed", kind->opening, allowed);
    }
    spanvg_fonts_destroy(fonts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(fits_a_small_stack)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
