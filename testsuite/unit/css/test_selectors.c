/* Which elements a selector matches, and at what cost. */
#include "support/styled.h"
#include "support/writing.h"

#define ELEMENTS                                                                               \
    "<g id='a' class='x  y' xml:lang='en-GB'><rect id='b' data-k='one two'/>t<circle id='c' "  \
    "class='y'/>"                                                                              \
    "<rect id='d' x='1'/><g id='e'><rect id='f' class='1:2' data-k='On-e'/></g></g><a id='g' " \
    "xlink:href='#a'/>"

static void assert_selects(const char *selector, const char *expected)
{
    char text[1024], found[8] = "";
    snprintf(text, sizeof text, SVG("<style>%s{opacity:0}</style>" ELEMENTS), selector);
    Styling *const styling = styled(text);
    for (char id[2] = "a"; id[0] <= 'g'; id[0]++)
        if (style_of(styling, id)->effects->opacity == 0)
            found[strlen(found)] = id[0];
    if (strcmp(found, expected) != 0)
        fail_msg("%s selects \"%s\", expected \"%s\"", selector, found, expected);
}

static void matches_each_kind_of_selector(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"*", "abcdefg"},
        {"rect, #c", "bcdf"},
        {"RECT", ""},
        {".x.y", "a"},
        {"svg|circle", "c"},
        {".\\31 \\:2", "f"},
        {"[x]", "d"},
        {"[absent]", ""},
        {"[x='1']", "d"},
        {"[data-k~=two]", "b"},
        {"[data-k|=on i]", "f"},
        {"[data-k^=o]", "b"},
        {"[data-k$='-e']", "f"},
        {"[data-k*='e t']", "b"},
        {"[data-k*='']", ""},
        {"[xlink|href]", "g"},
        {".x rect", "bdf"},
        {".x>rect", "bd"},
        {"rect+*", "ce"},
        {"circle ~ *", "de"},
        {"circle ~ g > *", "f"},
        {"#b ~ * rect", "f"},
        {":root > *", "ag"},
        {"g :first-child", "bf"},
        {"g :last-child", "ef"},
        {":only-child", "f"},
        {"g :only-of-type", "cef"},
        {"rect:last-of-type", "df"},
        {"g :nth-child(even)", "ce"},
        {"g :nth-child( -n + 2 )", "bcf"},
        {"g :nth-last-child(3n-1)", "d"},
        {":nth-of-type(2)", "d"},
        {"g:empty, circle:empty", "c"},
        {"rect:lang(en)", "bdf"},
        {":any-link", "g"},
        {"rect:not(#e *, [x])", "b"},
        {":is(circle, ?, a)", "cg"},
        {":where(#e) rect", "f"},
        {":has(rect)", "ae"},
        {":has(> circle, + a)", "a"},
        {":has(~ g > rect)", "bcd"},
        {"g:not(:has(.y + [x]))", "e"},
        {":has(> rect + g rect) > circle:defined", "c"},
        {"a:hover, a::before, circle", "c"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_selects(cases[i][0], cases[i][1]);
}

static void drops_a_list_with_an_invalid_selector(void **state)
{
    (void)state;
    static const char *const cases[] = {
        "rect,",        "rect, > g",    "rect, g >",   "rect, . x",
        "rect, :odd",   "rect, :has()", "rect, [x=1]", "rect, :nth-child(n+)",
        "rect, :not(?)"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_selects(cases[i], "");
}

static void nests_rules(void **state)
{
    (void)state;
    Styling *const s = styled(SVG("<style>#a{ >rect{fill:red} fill:lime; &amp;.x circle{fill:blue} "
                                  "@media all{stroke-width:3} }</style>" ELEMENTS));
    assert_int_equal(fill_of(s, "b"), RED);
    assert_int_equal(fill_of(s, "c"), BLUE);
    assert_int_equal(fill_of(s, "f"), LIME);
    assert_near(style_of(s, "a")->stroke->width.px, 3, 0);
}

/* Styles every element under a limit that allows ten million steps. Frees the document. */
static spanvg_status style_all(Writing *document)
{
    const spanvg_limits limits = {sizeof limits, .elements = 250000};
    Styling *const s = styling_load(slice_of(document->text), (CascadeOptions){0}, &limits);
    writing_free(document);
    assert_non_null(s->cascade);
    const XmlNode *node = s->tree->root;
    while (node && (node->tag == TAG_CHARACTERS || cascade_style_in_document(s->cascade, node)))
        node = xml_following(node, s->tree->root);
    return task_finish(&s->task, NULL);
}

static spanvg_status style_many(const char *rule, int rules, const char *element, int elements)
{
    Writing w = {0};
    write_once(&w, "<svg id='s'><style>");
    write_copies(&w, rules, rule);
    write_once(&w, "</style>");
    write_copies(&w, elements, element);
    write_once(&w, "</svg>");
    return style_all(&w);
}

static void does_not_cost_rules_times_elements(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"#s .x.c%d{x:1px}", "<g class='x c%d'/>"},
        {"#s .c%d > path{x:1px}", "<g class='c%d'><path/></g>"},
        {"g[data-k='%d']{x:1px}", "<g data-k='%d'/>"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(style_many(cases[i][0], 10000, cases[i][1], 10000), SPANVG_OK);
    assert_int_equal(style_many("g:has(~ g ~ a){x:1px}", 1, "<g/>", 100000), SPANVG_OK);
    assert_int_equal(style_many("a ~ g, g:nth-last-of-type(3n){x:1px}", 1, "<g/>", 100000),
                     SPANVG_OK);
}

static void refuses_what_no_index_can_help(void **state)
{
    (void)state;
    assert_int_equal(style_many(":not(g%d){x:1px}", 10000, "<g/>", 10000), SPANVG_ERROR_LIMIT);
}

static void does_not_backtrack(void **state)
{
    (void)state;
    Writing w = {0};
    write_once(&w, "<svg><style>[x] + a ");
    write_copies(&w, 30, "* * > ");
    write_once(&w, "*{x:1px}</style>");
    write_copies(&w, 1000, "<g>");
    write_copies(&w, 1000, "</g>");
    write_once(&w, "<a x=''/><a/></svg>");
    assert_int_equal(style_all(&w), SPANVG_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_each_kind_of_selector),
        cmocka_unit_test(drops_a_list_with_an_invalid_selector),
        cmocka_unit_test(nests_rules),
        cmocka_unit_test(does_not_cost_rules_times_elements),
        cmocka_unit_test(refuses_what_no_index_can_help),
        cmocka_unit_test(does_not_backtrack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
