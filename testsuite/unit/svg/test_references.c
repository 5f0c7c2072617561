/* Chains and cycles of references end in a picture or in a refusal that names the limit. */
#include <unistd.h>

#include "support/svg.h"

#define LEVELS 12
#define FAN_OUT 8

typedef struct Chain {
    const char *tag, *attributes;
    const char *before, *after; /* a child, around the number of the level that it refers to */
} Chain;

static const Chain chains[] = {
    {"g", "", "<use href='#n", "'/>"},
    {"pattern", "width='1' height='1'", "<rect width='9' height='9' fill='url(#n", ")'/>"},
    {"marker", "", "<path d='M0 0h1v1z' marker-end='url(#n", ")'/>"},
    {"mask", "", "<rect width='9' height='9' fill='#fff' mask='url(#n", ")'/>"},
    {"clipPath", "", "<circle r='9' clip-path='url(#n", ")'/>"},
};

/* Each level refers `fan_out` times to the one below, and the lowest holds `leaf`. */
static char *write_chain(const Chain *chain, int levels, int fan_out, const char *leaf)
{
    char *text;
    size_t length;
    FILE *const out = open_memstream(&text, &length);
    fprintf(out, "<svg width='100' height='100'><defs>");
    for (int level = 0; level <= levels; level++) {
        fprintf(out, "<%s id='n%d' %s>%s", chain->tag, level, chain->attributes, level ? "" : leaf);
        for (int i = 0; level && i < fan_out; i++)
            fprintf(out, "%s%d%s", chain->before, level - 1, chain->after);
        fprintf(out, "</%s>", chain->tag);
    }
    fprintf(out, "</defs>%s%d%s</svg>", chain->before, levels, chain->after);
    fclose(out);
    return text;
}

/* Frees the text. Running into the low memory limit would be a refusal of the wrong kind. */
static void assert_refused(char *svg, const char *limit)
{
    const spanvg_limits limits = {sizeof limits, .memory_bytes = (size_t)256 << 20};
    const spanvg_monitor monitor = {sizeof monitor, .limits = &limits};
    const spanvg_load_options options = {sizeof options, .monitor = &monitor};
    spanvg_document *document;
    spanvg_error error;
    const spanvg_status status =
        spanvg_document_load_memory(svg, strlen(svg), &options, &document, &error);
    free(svg);
    assert_int_equal(status, SPANVG_ERROR_LIMIT);
    if (!strstr(error.message, limit))
        fail_msg("\"%s\" does not name \"%s\"", error.message, limit);
}

static void refuses_exponential_chains(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof chains / sizeof *chains; i++)
        assert_refused(write_chain(&chains[i], LEVELS, FAN_OUT, "<circle r='9'/>"),
                       "5000000 elements");
}

static void refuses_chains_that_cannot_be_shared(void **state)
{
    (void)state;
    const char *const leaf = "<circle r='9' stroke='red' vector-effect='non-scaling-stroke'/>";
    for (size_t i = 0; i < 4; i++)
        assert_refused(write_chain(&chains[i], LEVELS, FAN_OUT, leaf), "5000000 elements");
}

/* An element with one long attribute, and many copies of it that each have another fill. */
static char *write_copies(const char *start, const char *repeated)
{
    char *text;
    size_t length;
    FILE *const out = open_memstream(&text, &length);
    fprintf(out, "<svg width='9' height='9'><marker id='m'/><path id='p' stroke='red' %s", start);
    for (int i = 0; i < 20000; i++)
        fputs(repeated, out);
    fputs("'/>", out);
    for (int i = 0; i < 5000; i++)
        fprintf(out, "<use href='#p' fill='#%06x' stroke-width='%d'/>", i, i);
    fputs("</svg>", out);
    fclose(out);
    return text;
}

static void refuses_long_work_for_every_copy(void **state)
{
    (void)state;
    assert_refused(write_copies("marker-start='url(#m)' d='M0 0", "h1"), "elements");
    assert_refused(write_copies("pathLength='1' stroke-dasharray='1' d='M0 0", "h1"), "elements");
    assert_refused(write_copies("d='M0 0h1' stroke-dasharray='", "1 "), "elements");
}

static void refuses_long_chains(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof chains / sizeof *chains; i++)
        assert_refused(write_chain(&chains[i], 2000, 1, "<circle r='9'/>"), "nesting limit");
}

static void draws_short_chains(void **state)
{
    (void)state;
    char *const svg = write_chain(&chains[0], 3, FAN_OUT, "<circle r='9'/>");
    assert_pixel(draw(svg), 2, 2, BLACK);
    free(svg);
}

static void cuts_cycles_of_every_kind(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof chains / sizeof *chains; i++) {
        char leaf[128];
        snprintf(leaf, sizeof leaf, "%s2%s", chains[i].before, chains[i].after);
        char *const svg = write_chain(&chains[i], 2, 1, leaf);
        const Drawing *const drawing = draw(svg);
        free(svg);
        assert_warned(drawing, "refers to itself");
    }
}

static void follows_links_into_another_file(void **state)
{
    (void)state;
    char folder[] = "/tmp/spanvg-links-XXXXXX", parts[64], path[64];
    assert_non_null(mkdtemp(folder));
    snprintf(parts, sizeof parts, "%s/parts.svg", folder);
    snprintf(path, sizeof path, "%s/main.svg", folder);
    FILE *const file = fopen(parts, "w");
    fputs(SVG("<style>stop{stop-color:lime}</style><linearGradient id='g'><stop/></linearGradient>"
              "<g id='dot'><circle r='9'/><use href='parts.svg#dot'/></g>"),
          file);
    fclose(file);
    const Drawing *const drawing = draw_with(SVG("<use href='parts.svg#dot' fill='red'/>"
                                                 "<circle cx='50' r='9' fill='url(parts.svg#g)'/>"),
                                             (spanvg_load_options){.path = path});
    unlink(parts);
    rmdir(folder);
    assert_pixel(drawing, 1, 1, RED);
    assert_pixel(drawing, 50, 1, LIME);
    assert_warned(drawing, "refers to itself");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refuses_exponential_chains),
        cmocka_unit_test(refuses_chains_that_cannot_be_shared),
        cmocka_unit_test(refuses_long_work_for_every_copy),
        cmocka_unit_test(refuses_long_chains),
        cmocka_unit_test(draws_short_chains),
        cmocka_unit_test(cuts_cycles_of_every_kind),
        cmocka_unit_test(follows_links_into_another_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
