/* Markup that is not well-formed, but whose meaning is plain. */
#include "support/test.h"

#include <stdio.h>

#include "xml/tree.h"

#define LABEL(html) "<svg><foreignObject>" html "</foreignObject></svg>"

static Task task;
static char warnings[1024], outline[1024];

static void hear(void *user, const char *file, unsigned line, const char *message)
{
    (void)user, (void)file;
    snprintf(strchr(warnings, 0), sizeof warnings - strlen(warnings), "%u: %s\n", line, message);
}

static void add_to_outline(const char *text)
{
    snprintf(strchr(outline, 0), sizeof outline - strlen(outline), "%s", text);
}

static void write_outline(const XmlNode *node)
{
    for (; node; node = node->next) {
        add_to_outline(node->text);
        if (node->tag == TAG_CHARACTERS)
            continue;
        const Slice link = xml_attribute(node, ATTR_HREF);
        add_to_outline("(");
        add_to_outline(link.data ? link.data : "");
        write_outline(node->first_child);
        add_to_outline(")");
    }
}

/* Returns the children of the root as "name(href children)", or NULL if the text is refused. */
static const char *parse_bytes(Slice text)
{
    warnings[0] = outline[0] = '\0';
    task_init(&task, &(spanvg_monitor){sizeof(spanvg_monitor), .warning = hear});
    XmlTree *const tree = xml_parse(&task, text, NULL);
    if (!tree)
        return NULL;
    write_outline(tree->root->first_child);
    xml_destroy(tree);
    assert_int_equal(task.memory_used, 0);
    return outline;
}

static void assert_repaired(const char *text, const char *expected, const char *warning)
{
    if (!parse_bytes(slice_of(text)))
        fail_msg("%s was refused: %s", text, task.error.message);
    assert_string_equal(outline, expected);
    if (!strstr(warnings, warning))
        fail_msg("no warning has \"%s\" among: %s", warning, warnings);
}

static void assert_refused(const char *text, unsigned line, const char *message)
{
    assert_null(parse_bytes(slice_of(text)));
    assert_int_equal(task.error.status, SPANVG_ERROR_FORMAT);
    assert_int_equal(task.error.line, line);
    if (!strstr(task.error.message, message))
        fail_msg("expected \"%s\", got: %s", message, task.error.message);
    assert_string_equal(warnings, "");
}

static void void_elements_are_closed(void **state)
{
    (void)state;
    assert_repaired(LABEL("<p>a<br>b<BR >c<img href='x>y' >d<hr></p>"),
                    "foreignObject(p(abr()bbr()cimg(x>y)dhr()))", "is not closed");
    assert_repaired(LABEL("<p>a<br></br>b<br/>c</br>d<img>e</img></p>"),
                    "foreignObject(p(abr()bbr()cbr()dimg()e))", "is not closed");
    assert_repaired("<svg><foreignObject/><link><g/></link><text>a<br>b</text></svg>",
                    "foreignObject()link(g())text(abr()b)", "is not closed");
}

static void bare_delimiters_are_text(void **state)
{
    (void)state;
    assert_repaired("<svg><text>R&D & &amp; &#65;&#; &#x &1;<![CDATA[&<br>]]></text></svg>",
                    "text(R&D & & A&#; &#x &1;&<br>)", "bare '&'");
    assert_repaired("<!DOCTYPE svg [<!ENTITY e \"<g href='>'/>\"><!-- it's -->]>"
                    "<svg>&e;<a href='?a=1&b=2&amp;c'/></svg>",
                    "g(>)a(?a=1&b=2&c)", "bare '&'");
    assert_repaired("<svg><text>1 < 2 <= 3</text></svg>", "text(1 < 2 <= 3)", "bare '<'");
    assert_repaired("<svg><text>caf\xe9 & th\xe9</text></svg>", "text(caf\xc3\xa9 & th\xc3\xa9)",
                    "Windows-1252");
}

static void forbidden_characters_are_left_out(void **state)
{
    (void)state;
    assert_repaired(
        "<svg><!--\1--><text href='\2z'>a\x1bz\vz&#3;&#0;&#x110000;\xef\xbf\xbf</text></svg>",
        "text(zaz z)", "control code");
    assert_repaired("<svg><text>&#55357;&#xde00;&#xd83d;!</text></svg>", "text(\xf0\x9f\x98\x80!)",
                    "forbidden character");
    static const char with_nul[] = "<svg><text>a\0b</text></svg>";
    assert_string_equal(parse_bytes((Slice){with_nul, sizeof with_nul - 1}), "text(ab)");
}

static void each_kind_warns_once_at_its_first_line(void **state)
{
    (void)state;
    assert_repaired("<?xml version='1.0'?>\n<svg>\n<text>&\n&</text></svg>", "text(&\n&)", "");
    assert_string_equal(warnings, "3: invalid XML: a bare '&' is read as \"&amp;\"\n");
}

static void other_faults_are_still_errors(void **state)
{
    (void)state;
    assert_refused("<svg><text>a & b</text>\n<g>\n</svg>", 3, "<g> of line 2 is not closed");
    assert_refused("<svg><text>a & b</text>\n<g x='1", 2, "cut short");
    assert_refused("II+", 1, "not SVG");
    assert_refused("8BPS", 1, "this is a Photoshop image");
    char text[] = LABEL("<p>a & b<br><!--\1--><img src='a&b'>&#1;</p>");
    for (size_t length = 0; length < sizeof text - 1; length++)
        assert_null(parse_bytes((Slice){text, length}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(void_elements_are_closed),
        cmocka_unit_test(bare_delimiters_are_text),
        cmocka_unit_test(forbidden_characters_are_left_out),
        cmocka_unit_test(each_kind_warns_once_at_its_first_line),
        cmocka_unit_test(other_faults_are_still_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
