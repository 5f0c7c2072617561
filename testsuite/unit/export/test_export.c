/* What only a caller of the library can see. The files are read in hosts/test_export.py. */
#include "api/document.h"
#include "export/pdf/writer.h"
#include "support/repeat.h"
#include "support/samples.h"
#include "support/test.h"

typedef struct Sink {
    char *bytes;
    size_t length, room; /* writing fails beyond `room` */
} Sink;

static bool append(void *user, const void *bytes, size_t length)
{
    Sink *const sink = user;
    if (sink->length + length > sink->room)
        return false;
    sink->bytes = realloc(sink->bytes, sink->length + length + 1);
    memcpy(sink->bytes + sink->length, bytes, length);
    sink->bytes[sink->length += length] = '\0';
    return true;
}

static bool holds(const Sink *sink, const char *text)
{
    return memmem(sink->bytes, sink->length, text, strlen(text));
}

static spanvg_document *load(const char *svg, bool for_export)
{
    spanvg_load_options options = {sizeof options, .for_export = for_export};
    spanvg_document *document;
    assert_int_equal(spanvg_fonts_create(false, &options.fonts), SPANVG_OK);
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), &options, &document, NULL),
                     SPANVG_OK);
    spanvg_fonts_destroy(options.fonts);
    return document;
}

/* Version 1.4 leaves the dictionaries readable. */
static spanvg_pdf *create(Sink *sink)
{
    const spanvg_pdf_output output = {sizeof output, append, sink, .version = 14};
    spanvg_pdf *pdf;
    assert_int_equal(spanvg_pdf_create(&output, &pdf, NULL), SPANVG_OK);
    return pdf;
}

static const char words[] = "<svg xmlns='http://www.w3.org/2000/svg' width='80' height='40'>"
                            "<title>T</title><a href='b'><text y='20'>words</text></a></svg>";

static void numbers(void **state)
{
    (void)state;
    Task task;
    task_init(&task, NULL);
    ByteStream out = {.task = &task};
    stream_print(&out, "%g %g %g %g %g %g|%.*f %.*f %.*f %.*f|%04x %03u %zu%%%c", 0.0, -0.25, 1e-9,
                 1234.56789, 1e300, NAN, 2, -0.004, 2, 9.999, 3, 0.05, 0, -120.5, 0xabu, 7u,
                 (size_t)12, '\0');
    assert_string_equal(out.bytes.items,
                        "0 -.25 .000000001 1234.568 2147483647 0|0 10 .05 -121|00ab 007 12%");
    stream_free(&out);
}

static void a_document_may_go_before_the_file_ends(void **state)
{
    (void)state;
    for (int for_export = 0; for_export < 2; for_export++) {
        Sink sink = {.room = SIZE_MAX};
        spanvg_pdf *const pdf = create(&sink);
        spanvg_document *const document = load(words, for_export);
        assert_int_equal(spanvg_pdf_add_page(pdf, document, 0, 0, NULL, NULL), SPANVG_OK);
        spanvg_document_destroy(document);
        assert_int_equal(spanvg_pdf_finish(pdf, NULL, NULL), SPANVG_OK);
        spanvg_pdf_destroy(pdf);
        assert_true(holds(&sink, "/MediaBox[0 0 60 30]"));
        assert_int_equal(holds(&sink, "/Font"), for_export);
        assert_int_equal(holds(&sink, "/Annots"), for_export);
        assert_int_equal(holds(&sink, "/Title"), for_export);
        assert_true(sink.length > 1000);
        free(sink.bytes);
    }
}

static Sink write_svg(const spanvg_document *document)
{
    Sink sink = {.room = SIZE_MAX};
    const spanvg_svg_output output = {sizeof output, append, .user = &sink};
    assert_int_equal(spanvg_document_write_svg(document, &output, NULL, NULL), SPANVG_OK);
    return sink;
}

static void loading_for_export_changes_no_picture(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(sample_names); i++) {
        uint64_t hashes[2];
        for (int for_export = 0; for_export < 2; for_export++) {
            spanvg_document *document;
            assert_int_equal(sample_load(sample_names[i],
                                         (spanvg_load_options){.for_export = for_export},
                                         &document),
                             SPANVG_OK);
            assert_int_equal(sample_draw(document, (spanvg_render_options){0}, &hashes[for_export]),
                             SPANVG_OK);
            spanvg_document_destroy(document);
        }
        assert_int_equal(hashes[0], hashes[1]);
    }
}

static void any_document_has_its_outlines(void **state)
{
    (void)state;
    static const char text[] = "<svg xmlns='http://www.w3.org/2000/svg' width='80' height='40'>"
                               "<text y='20' stroke='red'>words</text></svg>";
    spanvg_document *const plain = load(text, false), *const rich = load(text, true);
    const Sink first = write_svg(plain), second = write_svg(rich);
    assert_true(holds(&first, "<path"));
    assert_string_equal(first.bytes, second.bytes);
    free(first.bytes);
    free(second.bytes);
    spanvg_document_destroy(plain);
    spanvg_document_destroy(rich);
}

static void misuse_leaves_the_file_as_it_was(void **state)
{
    (void)state;
    Sink sink = {.room = SIZE_MAX};
    spanvg_pdf *pdf = (spanvg_pdf *)&sink;
    const spanvg_pdf_output bad[] = {{.size = sizeof *bad},
                                     {sizeof *bad, append, .version = 13},
                                     {sizeof *bad, append, .version = 20},
                                     {sizeof *bad, append, .bitmap_dpi = NAN}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(spanvg_pdf_create(&bad[i], &pdf, NULL), SPANVG_ERROR_ARGUMENT);
        assert_null(pdf);
    }
    spanvg_document *const document = load(words, true);
    const spanvg_render_options absent = {sizeof absent, .id = "absent"};
    assert_int_equal(spanvg_pdf_add_page(NULL, document, 0, 0, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_document_write_svg(document, NULL, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    pdf = create(&sink);
    assert_int_equal(spanvg_pdf_finish(pdf, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_pdf_add_page(pdf, NULL, 0, 0, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_pdf_add_page(pdf, document, 9, 0, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_pdf_add_page(pdf, document, NAN, 9, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_pdf_add_page(pdf, document, 0, 0, &absent, NULL),
                     SPANVG_ERROR_NOT_FOUND);
    assert_int_equal(spanvg_pdf_add_page(pdf, document, 9, 9, NULL, NULL), SPANVG_OK);
    assert_int_equal(spanvg_pdf_finish(pdf, NULL, NULL), SPANVG_OK);
    assert_true(holds(&sink, "/Count 1"));
    assert_int_equal(spanvg_pdf_add_page(pdf, document, 9, 9, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_pdf_finish(pdf, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    spanvg_pdf_destroy(pdf);
    spanvg_document_destroy(document);
    free(sink.bytes);
}

static void a_failed_write_is_reported(void **state)
{
    (void)state;
    Sink full = {0};
    spanvg_document *const document = load(words, true);
    const spanvg_svg_output svg = {sizeof svg, append, .user = &full};
    assert_int_equal(spanvg_document_write_svg(document, &svg, NULL, NULL), SPANVG_ERROR_IO);
    spanvg_pdf *const pdf = create(&full);
    const spanvg_status status = spanvg_pdf_add_page(pdf, document, 0, 0, NULL, NULL);
    assert_int_equal(status ? status : spanvg_pdf_finish(pdf, NULL, NULL), SPANVG_ERROR_IO);
    spanvg_pdf_destroy(pdf);
    spanvg_document_destroy(document);
}

/* The real allowances take seconds to use up, so this has a ten-thousandth of them. */
static spanvg_status export_on_a_budget(const Repetition *repetition, int count)
{
    char *const svg = repetition_write(repetition, count);
    spanvg_document *const document = load(svg, true);
    const ExportPage page = {&document->scene, document->scene.root, MATRIX_IDENTITY,
                             .width = 100,     .height = 100,        .units_per_inch = 72,
                             .bitmap_dpi = 72, .threads = 1};
    Sink sink = {.room = SIZE_MAX};
    Task task;
    task_init(&task, NULL);
    task.allowed[STAGE_OUTLINES] /= 10000;
    PdfWriter writer;
    pdf_writer_init(&writer, &task, &(spanvg_pdf_output){0, append, &sink, .version = 15});
    pdf_writer_add_page(&writer, &page);
    pdf_writer_free(&writer);
    spanvg_document_destroy(document);
    free(svg);
    free(sink.bytes);
    return task_finish(&task, NULL);
}

#define TIMES_10(text) text text text text text text text text text text

static void multiplied_work_is_metered(void **state)
{
    (void)state;
    static const Repetition kinds[] = {
        {"<filter id='f'><feFlood/></filter>", .opening = "<circle r='9' filter='url(#f)'/>"},
        {"<a id='a' href='" TIMES_10(TIMES_10("0123456789")) "'><path d='M0 0H9V9'/></a>",
         .opening = "<use href='#a'/>"},
        {"<style>path{stroke:red;stroke-dasharray:" TIMES_10(TIMES_10("1 ")) "}</style>",
         .opening = "<path d='M0 0H9'/>"},
        {"<linearGradient id='g' x2='.01' spreadMethod='repeat'><stop/><stop offset='1' "
         "stop-color='red'/></linearGradient>",
         .opening = "<circle r='9' fill='url(#g)'/>"},
        {"<clipPath id='c'><path d='M0 0" TIMES_10(TIMES_10("L9 0 9 9")) "'/></clipPath>",
         .opening = "<circle r='9' clip-path='url(#c)'/>"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        assert_int_equal(export_on_a_budget(&kinds[i], 2), SPANVG_OK);
        assert_int_equal(export_on_a_budget(&kinds[i], 200), SPANVG_ERROR_LIMIT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers),
        cmocka_unit_test(a_document_may_go_before_the_file_ends),
        cmocka_unit_test(loading_for_export_changes_no_picture),
        cmocka_unit_test(any_document_has_its_outlines),
        cmocka_unit_test(misuse_leaves_the_file_as_it_was),
        cmocka_unit_test(a_failed_write_is_reported),
        cmocka_unit_test(multiplied_work_is_metered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
