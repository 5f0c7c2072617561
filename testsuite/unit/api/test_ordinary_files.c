/* Files as people really save them: each draws as the clean one does, or is refused by name. */
#include <iconv.h>
#include <locale.h>
#include <unistd.h>

#include "base/util.h"
#include "support/scratch.h"
#include "support/svg.h"

/* The square is lime only if the accented id survives, and in place only if 0.5 is read as such. */
#define BODY(id) \
    "<style>#caf\\e9\\20ac{fill:lime}</style><rect id='" id "' x='0.5' width='50.5' height='50'/>"
#define PLAIN_BODY BODY("caf&#233;&#x20ac;")
#define CLEAN SVG(BODY("caf\xc3\xa9\xe2\x82\xac"))
#define DECLARE(encoding) "<?xml version='1.0' encoding='" encoding "'?>"
#define BYTES(literal) ((Slice){literal, sizeof(literal) - 1})

static void assert_draws_cleanly(spanvg_document *document)
{
    static Drawing drawing;
    const spanvg_buffer buffer = {drawing.pixels, DRAWING_SIDE, DRAWING_SIDE,
                                  sizeof drawing.pixels[0], SPANVG_FORMAT_RGBA};
    memset(&drawing, 0, sizeof drawing);
    assert_int_equal(spanvg_document_render(document, &buffer, NULL, NULL), SPANVG_OK);
    spanvg_document_destroy(document);
    assert_pixel(&drawing, 50, 25, LIME);
    assert_pixel_near(&drawing, 0, 25, 0x00ff0080, 1);
    assert_memory_equal(drawing.pixels, draw(CLEAN)->pixels, sizeof drawing.pixels);
}

static void assert_same_picture(Slice bytes)
{
    spanvg_document *document;
    spanvg_error error;
    if (spanvg_document_load_memory(bytes.data, bytes.length, NULL, &document, &error))
        fail_msg("%s: %.60s", error.message, bytes.data);
    assert_draws_cleanly(document);
}

static void reads_untidy_markup(void **state)
{
    (void)state;
    const Slice variants[] = {
        BYTES("\xef\xbb\xbf" CLEAN),
        BYTES(" \r\n\t" DECLARE("UTF-8") "\r\n" CLEAN "\r\n"),
        BYTES(CLEAN "\n\0\0\0\0"),
        BYTES(CLEAN "<b>served in 3 ms"),
        BYTES(DECLARE("UTF-16") CLEAN),
        BYTES("\xef\xbb\xbf" DECLARE("ISO-8859-1") CLEAN),
        BYTES(DECLARE("ISO-8859-1") SVG(BODY("caf\xe9\x80"))),
        BYTES(DECLARE("ISO-8859-15") SVG(BODY("caf\xe9\xa4"))),
        BYTES(SVG(BODY("caf&eacute;&euro;") "<desc>&nbsp;&copy;</desc>")),
        BYTES("<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd'>" SVG(
            BODY("caf&eacute;&euro;"))),
        BYTES("<svg width='100' height='100'>" PLAIN_BODY "</svg>"),
        BYTES(SVG("<defs><g id='g'>" PLAIN_BODY "</g></defs><use xlink:href='#g'/>")),
        BYTES("<s:svg xmlns:s='http://www.w3.org/2000/svg' width='100' height='100'>"
              "<s:rect x='.5' width='50.5' height='50' fill='lime'/></s:svg>"),
        BYTES(SVG(
            "<style>@import 'data:text/css;base64,cmVjdHtm\\a aWxsOmxpbWV9'</style>" BODY("x"))),
    };
    for (size_t i = 0; i < COUNT_OF(variants); i++)
        assert_same_picture(variants[i]);
}

static void says_when_it_guesses_the_encoding(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(SVG(BODY("caf\xe9\x80")));
    assert_pixel(drawing, 25, 25, LIME);
    assert_warned(drawing, "not UTF-8");
}

static void reads_wide_encodings(void **state)
{
    (void)state;
    static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    static const char marked[] = "\xef\xbb\xbf" DECLARE("UTF-8") CLEAN;
    for (size_t i = 0; i < 2 * COUNT_OF(encodings); i++) {
        char wide[4 * sizeof marked], *out = wide, *in = (char *)marked + 3 * (i % 2);
        size_t left = strlen(in), room = sizeof wide;
        const iconv_t converter = iconv_open(encodings[i / 2], "UTF-8");
        assert_int_equal(iconv(converter, &in, &left, &out, &room), 0);
        iconv_close(converter);
        assert_same_picture((Slice){wide, sizeof wide - room});
    }
}

static void reads_past_a_long_comment(void **state)
{
    (void)state;
    static char text[100000 + sizeof CLEAN];
    snprintf(text, sizeof text, "<!--%99993s-->%s", "", CLEAN);
    assert_same_picture(slice_of(text));
}

static void goes_by_content_and_not_by_name(void **state)
{
    (void)state;
    static const char *const names[] = {"gzipped.svg", "PLAIN.SVGZ", "caf\xc3\xa9 100%25 #1.svg"};
    scratch_write("PLAIN.SVGZ", CLEAN);
    scratch_write("caf\xc3\xa9 100%25 #1.svg", SVG("<use href='d\xc3\xa9j\xc3\xa0%20vu.svg#g'/>"));
    scratch_write("d\xc3\xa9j\xc3\xa0 vu.svg", SVG("<g id='g'>" PLAIN_BODY "</g>"));
    assert_int_equal(system("gzip <PLAIN.SVGZ >gzipped.svg"), 0);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        spanvg_document *document;
        assert_int_equal(spanvg_document_load_file(names[i], NULL, &document, NULL), SPANVG_OK);
        assert_draws_cleanly(document);
    }
}

/* Compiles a locale into the scratch folder if none is installed. */
static bool enter_decimal_comma_locale(void)
{
    if (setlocale(LC_ALL, "de_DE.UTF-8") || setlocale(LC_ALL, "fr_FR.UTF-8"))
        return true;
    char folder[4096];
    return system("localedef -i de_DE -f ISO-8859-1 ./comma 2>/dev/null") == 0 &&
           getcwd(folder, sizeof folder) && setenv("LOCPATH", folder, 1) == 0 &&
           setlocale(LC_ALL, "comma");
}

static void ignores_the_locale(void **state)
{
    (void)state;
    if (!enter_decimal_comma_locale()) {
        print_message("skipped: no locale with a decimal comma is installed or can be compiled\n");
        skip();
    }
    assert_string_equal(localeconv()->decimal_point, ",");
    assert_same_picture(BYTES(CLEAN));
    assert_same_picture(BYTES(SVG("<path d='M0 0h25.25v25H0z' transform='translate(.5)scale(2.0)' "
                                  "style='fill:rgb(0.0 255.0 0);opacity:calc(0.5 * 2)'/>")));
    setlocale(LC_ALL, "C");
}

static void names_what_it_cannot_read(void **state)
{
    (void)state;
    const struct {
        Slice bytes;
        unsigned line;
        const char *cause;
    } cases[] = {
        {BYTES(""), 1, "empty"},
        {BYTES(" \n\0\0"), 1, "empty"},
        {BYTES("\x89PNG\r\n\x1a\n"), 1, "this is a PNG"},
        {BYTES("%PDF-1.7"), 1, "this is a PDF"},
        {BYTES("<!doctype html>\n<html lang=en><svg></svg>"), 1, "this is an HTML page"},
        {BYTES("<HTML><body>404</body></HTML>"), 1, "this is an HTML page"},
        {BYTES("\n404: Not Found"), 2, "does not start with '<'"},
        {BYTES("<vector/>"), 1, "root element is <vector>"},
        {BYTES("<svg>\n<g>\n<path d='M0 0"), 3, "cut short"},
        {BYTES("<svg>\n<g/>"), 2, "cut short"},
        {BYTES("<svg>\n<g>\n</svg>"), 3, "<g> of line 2 is not closed"},
        {BYTES("<svg>\n<g x=1/></svg>"), 2, "invalid XML"},
        {BYTES(DECLARE("Klingon") "<svg>\xff</svg>"), 1, "\"Klingon\" is not known"},
        {BYTES("\x1f\x8b\x08"), 0, "gzip"},
    };
    const spanvg_load_options options = {sizeof options, .path = "a\x1b[2J.svg"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        spanvg_document *document;
        spanvg_error error;
        assert_int_equal(spanvg_document_load_memory(cases[i].bytes.data, cases[i].bytes.length,
                                                     &options, &document, &error),
                         SPANVG_ERROR_FORMAT);
        if (!strstr(error.message, cases[i].cause) || error.line != cases[i].line)
            fail_msg("expected \"%s\", got line %u: %s", cases[i].cause, error.line, error.message);
        assert_string_equal(error.file, "a?[2J.svg");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_untidy_markup),
        cmocka_unit_test(says_when_it_guesses_the_encoding),
        cmocka_unit_test(reads_wide_encodings),
        cmocka_unit_test(reads_past_a_long_comment),
        cmocka_unit_test(goes_by_content_and_not_by_name),
        cmocka_unit_test(ignores_the_locale),
        cmocka_unit_test(names_what_it_cannot_read),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
