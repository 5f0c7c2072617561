/* The element tree, and the limits on making it. */
#include "support/styled.h"
#include "support/writing.h"

static void assert_attribute(const XmlNode *element, AttributeName name, const char *value)
{
    assert_non_null(xml_attribute(element, name).data);
    assert_string_equal(xml_attribute(element, name).data, value);
}

static void finds_every_listed_name(void **state)
{
    (void)state;
    for (Tag tag = TAG_UNKNOWN + 1; tag < TAG_COUNT; tag++)
        if (tag != TAG_MATHML && tag != TAG_HTML_UNKNOWN)
            assert_int_equal(
                (tag_is_html(tag) ? html_tag_find : svg_tag_find)(slice_of(tag_text(tag))), tag);
    for (AttributeName name = ATTR_NONE + 1; name < ATTR_COUNT; name++)
        assert_int_equal(attribute_name_find(slice_of(attribute_name_text(name))), name);
    assert_int_equal(svg_tag_find(slice_of("Rect")), TAG_UNKNOWN);
}

static void tells_namespaces_apart(void **state)
{
    (void)state;
    const Styling *const s = styled(
        SVG("<rect id='a' xmlns='urn:other'/><rect id='b' xmlns:o='urn:other' o:x='1' y='2'/>"
            "<foreignObject><a id='c' xmlns='http://www.w3.org/1999/xhtml'/><p id='d'/>"
            "</foreignObject><p id='e'/><a id='f'/>"));
    assert_int_equal(element_of(s, "a")->tag, TAG_FOREIGN);
    assert_null(xml_attribute(element_of(s, "b"), ATTR_X).data);
    assert_attribute(element_of(s, "b"), ATTR_Y, "2");
    assert_int_equal(element_of(s, "c")->tag, TAG_HTML_A);
    assert_int_equal(element_of(s, "d")->tag, TAG_HTML_P);
    assert_int_equal(element_of(s, "e")->tag, TAG_UNKNOWN);
    assert_int_equal(element_of(s, "f")->tag, TAG_A);
}

static void prefers_plain_href(void **state)
{
    (void)state;
    const Styling *const s =
        styled(SVG("<g xmlns:l='http://www.w3.org/1999/xlink'><use id='a' l:href='1' href='2'/>"
                   "<use id='b' href='2' l:href='1'/><use id='c' l:href='1'/></g>"
                   "<use id='d' xmlns:xlink='urn:other' xlink:href='1'/>"));
    assert_attribute(element_of(s, "a"), ATTR_HREF, "2");
    assert_attribute(element_of(s, "b"), ATTR_HREF, "2");
    assert_attribute(element_of(s, "c"), ATTR_HREF, "1");
    assert_null(xml_attribute(element_of(s, "d"), ATTR_HREF).data);
}

static void keeps_text_lines_and_first_ids(void **state)
{
    (void)state;
    const Styling *const s = styled("\n<?xml version='1.0'\n?>\n" SVG(
        "<g id='g'> </g>\n<text id='t'> a&amp;<!--c--><![CDATA[<b>]]><tspan id='a b'/> </text><g "
        "id='t'/>"));
    const XmlNode *const text = element_of(s, "t");
    assert_null(element_of(s, "g")->first_child);
    assert_int_equal(text->line, 5);
    assert_string_equal(text->first_child->text, " a&<b>");
    assert_string_equal(text->first_child->next->next->text, " ");
    assert_ptr_equal(text->previous_element, element_of(s, "g"));
    assert_ptr_equal(xml_find_fragment(s->tree, slice_of("a%20b")), text->first_child->next);
    assert_ptr_equal(xml_find_fragment(s->tree, slice_of("xpointer(id('t'))")), text);
}

static void expands_internal_entities(void **state)
{
    (void)state;
    const Styling *const s =
        styled("<!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'><!ENTITY w '4&z;'>"
               "<!ENTITY z '0'><!ENTITY box \"<rect width='&w;'/>\"><!ATTLIST g x CDATA '7'>]>"
               "<svg xmlns='&ns;'><g id='g'>&box;&box;</g></svg>");
    const XmlNode *const second = element_of(s, "g")->first_child->next;
    assert_int_equal(second->tag, TAG_RECT);
    assert_null(second->next);
    assert_attribute(second, ATTR_WIDTH, "40");
    assert_attribute(second->parent, ATTR_X, "7");
}

static void resolves_through_xml_base(void **state)
{
    (void)state;
    const Styling *const s =
        styled(SVG("<g xml:base='a/b/'><image id='i' xml:base='../c/d'/></g>"));
    Arena arena = {0};
    assert_true(slice_equals(xml_resolve_url(element_of(s, "i"), &arena, slice_of("e")), "a/c/e"));
    arena_free(&arena);
}

/* Frees the document. */
static void assert_refused(Writing *document, const char *cause)
{
    const spanvg_limits limits = {sizeof limits, .elements = 100000};
    const Styling *const s = styling_load(slice_of(document->text), (CascadeOptions){0}, &limits);
    writing_free(document);
    assert_null(s->tree);
    if (s->task.error.status != SPANVG_ERROR_LIMIT || !strstr(s->task.error.message, cause))
        fail_msg("expected a limit on %s, got: %s", cause, s->task.error.message);
}

static void refuses_entity_bombs(void **state)
{
    (void)state;
    static const char *const uses[] = {"]><svg><text>&e18;</text></svg>", "]><svg x='&e18;'/>"};
    Writing w = {0};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        write_once(&w, "<!DOCTYPE svg [<!ENTITY e0 ''>");
        write_copies(&w, 18, "<!ENTITY e%2$d '&e%1$d;&e%1$d;&e%1$d;&e%1$d;'>");
        write_once(&w, uses[i]);
        assert_refused(&w, "expanded entities");
    }
    write_once(&w, "<!DOCTYPE svg [<!ENTITY e '");
    write_copies(&w, 10000, "0123456789");
    write_once(&w, "'>]><svg><text>");
    write_copies(&w, 10000, "&e;");
    assert_refused(&w, "expanded entities");
    write_once(&w, "<!DOCTYPE svg [<!ENTITY e '<g>&e;</g>'>]><svg>&e;</svg>");
    assert_refused(&w, "nested entities");
}

static void takes_an_entity_that_is_used_often(void **state)
{
    (void)state;
    Writing w = {0};
    write_once(&w, "<!DOCTYPE svg [<!ENTITY e '");
    write_copies(&w, 300, "fill:blue;");
    write_once(&w, "'>]><svg>");
    write_copies(&w, 2000, "<g id='g%d' style='&e;'/>");
    write_once(&w, "</svg>");
    assert_int_equal(xml_attribute(element_of(styled(w.text), "g1999"), ATTR_STYLE).length, 3000);
    writing_free(&w);
}

static void limits_nested_entities_exactly(void **state)
{
    (void)state;
    static const char *const uses[] = {"]><svg><text>&e%d;</text></svg>", "]><svg x='&e%d;'/>"};
    for (size_t i = 0; i < 2 * COUNT_OF(uses); i++) {
        const int levels = MAX_ENTITY_NESTING + (int)i % 2;
        char use[64];
        snprintf(use, sizeof use, uses[i / 2], levels - 1);
        Writing w = {0};
        write_once(&w, "<!DOCTYPE svg [<!ENTITY e0 '1'>");
        write_copies(&w, levels, "<!ENTITY e%2$d '&e%1$d;'>");
        write_once(&w, use);
        if (levels > MAX_ENTITY_NESTING) {
            assert_refused(&w, "nested entities");
        } else {
            styled(w.text);
            writing_free(&w);
        }
    }
}

static void gives_what_an_entity_holds_the_line_of_its_reference(void **state)
{
    (void)state;
    const Styling *const s = styled("<!DOCTYPE svg [<!ENTITY e '<g id=\"g\">&unknown;</g>'>]>\n"
                                    "<svg>\n\n&e;<text id='t'>&nbsp;&AElig;&zwnj;</text></svg>");
    assert_int_equal(element_of(s, "g")->line, 4);
    assert_non_null(strstr(s->warnings, "4: the entity &unknown;"));
    assert_string_equal(element_of(s, "t")->first_child->text, "\u00a0\u00c6\u200c");
}

static void nests_as_deep_as_the_limit_allows(void **state)
{
    (void)state;
    const spanvg_limits limits = {sizeof limits, .nesting = 5000};
    Writing w = {0};
    write_once(&w, "<!DOCTYPE svg [<!ENTITY e 'x'>]><svg>");
    write_copies(&w, 4000, "<g>");
    write_once(&w, "<text id='t'>&e;</text>");
    write_copies(&w, 4000, "</g>");
    write_once(&w, "</svg>");
    const Styling *const s = styling_load(slice_of(w.text), (CascadeOptions){0}, &limits);
    writing_free(&w);
    assert_non_null(s->tree);
    assert_string_equal(element_of(s, "t")->first_child->text, "x");
}

static void counts_only_the_namespaces_in_scope(void **state)
{
    (void)state;
    Writing w = {0};
    write_once(&w, "<svg>");
    write_copies(&w, 2 * MAX_NAMESPACES, "<g xmlns:a='urn:%d'/>");
    write_once(&w, "</svg>");
    assert_int_equal(styled(w.text)->tree->element_count, 2 * MAX_NAMESPACES + 1);
    writing_free(&w);
}

static void refuses_what_is_too_deep_or_too_many(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"<svg>", "<g>", "", "nesting"},
        {"<svg>", "<g/><g/>", "</svg>", "elements"},
        {"<svg", " a%d=''", "/>", "attributes"},
        {"<!DOCTYPE svg [<!ATTLIST g a (", "v%d|", "v) #IMPLIED>]><svg/>", "attributes"},
        {"<!DOCTYPE svg [", "<!ATTLIST g a%d CDATA #IMPLIED>", "]><svg/>", "declared attributes"},
        {"<svg>", "<g%d/>", "</svg>", "names"},
        {"<!DOCTYPE svg [", "<!ATTLIST g a%d CDATA ''>", "]><svg/>", "default attributes"},
        {"<svg>", "<g xmlns:a='%1$d' xmlns:b='%1$d' xmlns:c='%1$d'>", "", "namespaces"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Writing w = {0};
        write_once(&w, cases[i][0]);
        write_copies(&w, 90000, cases[i][1]);
        write_once(&w, cases[i][2]);
        assert_refused(&w, cases[i][3]);
    }
}

#define LONG "M0 0 L10 10 L20 20 L30 30 L40 40 L50 50 L60 60 L70 70 L80 80 L90 90"

static void reads_long_values_as_short_ones(void **state)
{
    (void)state;
    const Styling *const s =
        styled("<!DOCTYPE svg [<!-- it's --><!ENTITY e \"<path id='e' d='" LONG "'/>\">]>" SVG(
            "<!--> <g d='" LONG "'--><text id='t'><![CDATA[<g d='" LONG "'>]]></text>&e;"
            "<path id='a' d = 'Z\n" LONG "\n\t>' x='\x7f"
            "baa'/><path id='b' d='&#10;" LONG "'/>"));
    assert_string_equal(element_of(s, "t")->first_child->text, "<g d='" LONG "'>");
    assert_attribute(element_of(s, "e"), ATTR_D, LONG);
    assert_attribute(element_of(s, "a"), ATTR_D, "Z " LONG "  >");
    assert_attribute(element_of(s, "a"), ATTR_X,
                     "\x7f"
                     "baa");
    assert_attribute(element_of(s, "b"), ATTR_D, "\n" LONG);
    assert_int_equal(element_of(s, "b")->line, 3);
}

static void reads_long_cdata_as_short(void **state)
{
    (void)state;
    const Styling *const s = styled(SVG("<text id='a'>(<![CDATA[\n<&" LONG "]\n]]>)</text>"
                                        "<text id='b'><![CDATA[" LONG "\r\na\rb\r]]></text>"
                                        "<path id='c' d='" LONG "'/>"));
    assert_string_equal(element_of(s, "a")->first_child->text, "(\n<&" LONG "]\n)");
    assert_string_equal(element_of(s, "b")->first_child->text, LONG "\na\nb\n");
    assert_attribute(element_of(s, "c"), ATTR_D, LONG);
    assert_int_equal(element_of(s, "c")->line, 4);
}

static void takes_a_huge_attribute(void **state)
{
    (void)state;
    Writing w = {0};
    write_once(&w, "<svg><path id='p' d='");
    write_copies(&w, 400000, "M0 0 L10 10 L20 20 L30 30 L4 4");
    write_once(&w, "'/></svg>");
    assert_int_equal(xml_attribute(element_of(styled(w.text), "p"), ATTR_D).length, 12000000);
    writing_free(&w);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_every_listed_name),
        cmocka_unit_test(tells_namespaces_apart),
        cmocka_unit_test(prefers_plain_href),
        cmocka_unit_test(keeps_text_lines_and_first_ids),
        cmocka_unit_test(expands_internal_entities),
        cmocka_unit_test(resolves_through_xml_base),
        cmocka_unit_test(refuses_entity_bombs),
        cmocka_unit_test(takes_an_entity_that_is_used_often),
        cmocka_unit_test(limits_nested_entities_exactly),
        cmocka_unit_test(gives_what_an_entity_holds_the_line_of_its_reference),
        cmocka_unit_test(nests_as_deep_as_the_limit_allows),
        cmocka_unit_test(counts_only_the_namespaces_in_scope),
        cmocka_unit_test(refuses_what_is_too_deep_or_too_many),
        cmocka_unit_test(reads_long_values_as_short_ones),
        cmocka_unit_test(reads_long_cdata_as_short),
        cmocka_unit_test(takes_a_huge_attribute),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
