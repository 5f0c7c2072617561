/* Nothing outside the resource root is opened, and no connection is made.
 *
 * The document is root/main.svg, and the canary lies in root-secret/, whose name has the root's as
 * a prefix. inotify tells whether the canary was so much as opened. */
#include <arpa/inet.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "base/util.h"
#include "support/scratch.h"
#include "support/svg.h"

#define CANARY "root-secret/canary.svg"
#define TEXT "<text y='20' font-family='f'>x</text>"

/* Each way to name a file, as a format for its URL. */
static const char *const links[] = {
    SVG("<image href='%s' width='9' height='9'/>"),
    SVG("<use href='%s#a'/>"),
    SVG("<filter id='f'><feImage href='%s'/></filter><rect width='9' height='9' "
        "filter='url(#f)'/>"),
    SVG("<text y='20'><tref href='%s#a'/></text>"),
    SVG("<style>@import '%s';</style>"),
    SVG("<style>@font-face{font-family:f;src:url(%s)}</style>" TEXT),
    SVG("<font-face font-family='f'><font-face-src><font-face-uri href='%s#a'/></font-face-src>"
        "</font-face>" TEXT),
    "<?xml-stylesheet href='%s'?>" SVG(""),
    SVG("<g xml:base='%s'><image href='?' width='9' height='9'/></g>"),
};

/* These load nothing, wherever the file is. */
static const char *const never_followed[] = {
    "<!DOCTYPE svg SYSTEM '%s'>" SVG(""),
    "<!DOCTYPE svg [<!ENTITY e SYSTEM '%s'>]>" SVG("<text>&e;</text>"),
    "<!DOCTYPE svg [<!ENTITY %% e SYSTEM '%s'>%%e;]>" SVG(""),
    SVG("<include xmlns='http://www.w3.org/2001/XInclude' href='%s'/>"),
    SVG("<script href='%s'/>"),
};

static int make_folders(void **state)
{
    if (scratch_enter(state) || mkdir("root", 0700) || mkdir("root-secret", 0700))
        return -1;
    scratch_write(CANARY, SVG("<rect id='a' width='9' height='9'/>"));
    return symlink("../" CANARY, "root/link.svg") || symlink("../root-secret", "root/door") ||
           symlink("loop", "root/loop") || mkfifo("root/pipe", 0600);
}

/* Loads and draws a document that names `url`, and tells whether `watched` was opened. */
static bool opens(const char *watched, const char *format, const char *url,
                  spanvg_load_options options)
{
    const int watcher = inotify_init1(IN_NONBLOCK);
    assert_true(inotify_add_watch(watcher, watched, IN_OPEN) >= 0);
    char text[8192];
    snprintf(text, sizeof text, format, url);
    draw_with(text, options);
    const bool opened = read(watcher, text, sizeof text) > 0;
    close(watcher);
    return opened;
}

#define IN_ROOT ((spanvg_load_options){.path = "root/main.svg"})

static void follows_every_link_under_the_root(void **state)
{
    (void)state;
    const spanvg_load_options wider = {.path = "root/main.svg", .resource_root = "."};
    for (size_t i = 0; i < COUNT_OF(links); i++)
        if (!opens(CANARY, links[i], "../" CANARY, wider))
            fail_msg("not followed: %s", links[i]);
    for (size_t i = 0; i < COUNT_OF(never_followed); i++)
        assert_false(
            opens(CANARY, never_followed[i], CANARY, (spanvg_load_options){.resource_root = "."}));
    assert_true(opens(CANARY, links[0], "link.svg", wider));
    assert_true(
        opens(CANARY, links[0], "canary.svg", (spanvg_load_options){.resource_root = "root/door"}));
}

/* Also checks that each link says why it was not followed. */
static void assert_never_opens(const char *watched, const char *url, const char *reason)
{
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        if (opens(watched, links[i], url, IN_ROOT))
            fail_msg("%s was opened by %s", url, links[i]);
        char text[8192];
        snprintf(text, sizeof text, links[i], url);
        assert_warned(draw_with(text, IN_ROOT), reason);
    }
    for (size_t i = 0; i < COUNT_OF(never_followed); i++)
        assert_false(opens(watched, never_followed[i], url, IN_ROOT));
}

static void stays_under_the_root(void **state)
{
    char absolute[4200];
    snprintf(absolute, sizeof absolute, "file://%s/" CANARY, (const char *)*state);
    const char *const urls[] = {"../" CANARY,
                                "%2e%2e/" CANARY,
                                "..%2F" CANARY,
                                "x/../../" CANARY,
                                "link.svg",
                                "door/canary.svg",
                                "door%2f..%2f" CANARY,
                                "loop",
                                "link.svg%00.png",
                                absolute,
                                absolute + strlen("file://")};
    for (size_t i = 0; i < COUNT_OF(urls); i++)
        assert_never_opens(CANARY, urls[i], "no such file under the resource root");
}

static void keeps_the_root_in_nested_documents(void **state)
{
    (void)state;
    scratch_write("root/inner.svg",
                  SVG("<image id='a' href='../" CANARY "' width='9' height='9'/>"));
    scratch_write("root/inner.css", "@import '../" CANARY "';");
    assert_false(opens(CANARY, links[0], "inner.svg", IN_ROOT));
    assert_false(opens(CANARY, links[1], "inner.svg", IN_ROOT));
    assert_false(opens(CANARY, links[4], "inner.css", IN_ROOT));
}

static void loads_no_file_without_a_root(void **state)
{
    (void)state;
    const spanvg_load_options closed = {.path = "main.svg", .resource_root = ""};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        assert_false(opens(CANARY, links[i], CANARY, (spanvg_load_options){0}));
        assert_false(opens(CANARY, links[i], CANARY, closed));
    }
}

static void opens_only_regular_files(void **state)
{
    (void)state;
    assert_never_opens("root/pipe", "pipe", "not a regular file");
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_file("root/pipe", NULL, &document, NULL),
                     SPANVG_ERROR_FORMAT);
    assert_int_equal(spanvg_document_load_file("root", NULL, &document, NULL), SPANVG_ERROR_IO);
}

static void never_connects(void **state)
{
    (void)state;
    struct sockaddr_in address = {AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    const int listener = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    assert_int_equal(bind(listener, (struct sockaddr *)&address, size), 0);
    assert_int_equal(getsockname(listener, (struct sockaddr *)&address, &size), 0);
    assert_int_equal(listen(listener, 8), 0);
    static const char *const schemes[] = {"http:", "https:", "ftp:", "file:", ""};
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        char url[64];
        snprintf(url, sizeof url, "%s//127.0.0.1:%d/a", schemes[i], ntohs(address.sin_port));
        assert_never_opens(CANARY, url, "the network is never used");
    }
    assert_int_equal(accept(listener, NULL, NULL), -1);
    close(listener);
}

static void keeps_control_codes_out_of_warnings(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(SVG("<style>@import '\\1b[2J\\9b';</style>"));
    assert_warned(drawing, "\"?[2J?\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(follows_every_link_under_the_root),
        cmocka_unit_test(stays_under_the_root),
        cmocka_unit_test(keeps_the_root_in_nested_documents),
        cmocka_unit_test(loads_no_file_without_a_root),
        cmocka_unit_test(opens_only_regular_files),
        cmocka_unit_test(never_connects),
        cmocka_unit_test(keeps_control_codes_out_of_warnings),
    };
    return cmocka_run_group_tests(tests, make_folders, scratch_leave);
}
