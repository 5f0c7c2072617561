/* Sheets, precedence, inheritance, conditions and variables. */
#include <sys/stat.h>

#include "support/scratch.h"
#include "support/styled.h"
#include "support/writing.h"

/* Asserts that the sheet changes the fill of a red rectangle in a blue group to lime. */
static void assert_makes_lime(const char *sheet, CascadeOptions options)
{
    Writing w = {0};
    write_once(&w, "<svg width='200' height='100'><style><![CDATA[");
    write_once(&w, sheet);
    write_once(&w, "]]></style><g fill='blue'><rect id='a' class='c' fill='red'/></g></svg>");
    const uint32_t fill = fill_of(styled_with(w.text, options), "a");
    writing_free(&w);
    if (fill != LIME)
        fail_msg("the fill is %08x with %.200s", fill, sheet);
}

static void assert_all_make_lime(const char *const *sheets, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_makes_lime(sheets[i], (CascadeOptions){0});
}

static void orders_declarations(void **state)
{
    (void)state;
    static const char *const sheets[] = {
        "*{fill:lime}",
        "#a{fill:lime} g .c.c.c{fill:red}",
        ".c{fill:red} [class]{fill:lime}",
        "rect{fill:lime ! IMPORTANT;fill:red} #a{fill:red}",
        "rect{fill:lime} :where(#a){fill:red}",
        ":is(#z, rect){fill:lime} .c{fill:red}",
        "rect{fill:lime} @layer x{#a{fill:red}}",
        "@layer x, y; @layer y{*{fill:lime}} @layer x{#a{fill:red}}",
        "@layer x{*{fill:lime!important}} @layer y{#a{fill:red!important}} #a{fill:red!important}",
        "@layer x{*{fill:lime} @layer y{#a{fill:red}}}",
        "@layer x, y; @layer y{*{fill:lime}} @layer x.z{#a{fill:red}}",
        "@layer x{@layer z{#a{fill:red}}} @layer y{@layer z{*{fill:lime}}}",
        "rect{fill:red; @media all{fill:red} fill:lime}",
        "rect{fill:red; &{fill:lime} stroke:red}",
        "g{fill:lime} rect{fill:inherit}",
        "g{fill:lime} rect{fill:unset}",
        "g{fill:currentColor;color:red} rect{fill:inherit;color:lime}",
        "g{color:lime} rect{color:currentColor;fill:color-mix(in srgb,currentColor,lime)}",
    };
    assert_all_make_lime(sheets, COUNT_OF(sheets));
}

static void ranks_origins(void **state)
{
    (void)state;
    assert_makes_lime("#a{fill:red!important}",
                      (CascadeOptions){.user_sheet = "*{fill:lime!important}"});
    assert_makes_lime("*{fill:lime}", (CascadeOptions){.user_sheet = "#a{fill:red}"});
    assert_makes_lime("", (CascadeOptions){.user_sheet = "rect{fill:lime}"});
    assert_makes_lime("#a{fill:revert}", (CascadeOptions){.user_sheet = "rect{fill:lime}"});
    Styling *const s =
        styled(SVG("<style>#a{fill:red} #b{fill:lime!important}"
                   "@layer{#d{fill:red!important}}</style><g id='d' style='fill:lime!important'/>"
                   "<g id='a' style='fill:lime'/><g id='b' style='fill:red'/>"
                   "<g id='c' fill='red !important' mix-blend-mode='screen'/>"));
    assert_int_equal(fill_of(s, "a"), LIME);
    assert_int_equal(fill_of(s, "b"), LIME);
    assert_int_equal(fill_of(s, "d"), LIME);
    assert_ptr_equal(style_of(s, "c"), style_initial());
}

static void recovers_from_errors(void **state)
{
    (void)state;
    static const char *const sheets[] = {
        "rect{fill:lime;fill:nonsense;fill:;fill}",
        "rect{a:(;fill:red;);b:'};';c:url(it's/*);fill:/*;*/lime}",
        "rect{a:'cut short\n;fill:lime}",
        "<!-- rect{F\\69LL:LIME} -->",
        "@unknown x{rect{fill:red}} @charset 'x'; rect{fill:lime",
        "rect{fill:lime} } rect{fill:red}",
        "rect{a:[}];fill:lime}/* open",
        "rect{fill:lime} @import 'data:,rect{fill:red}';",
        "@import url(data:,rect{fill:lime}) supports(fill:red) screen;",
        "@import 'data:,rect{fill:lime}'; @import 'data:,rect{fill:red}' print;",
    };
    assert_all_make_lime(sheets, COUNT_OF(sheets));
    Styling *const s = styled(SVG("<style>\n\ng{fill:bad;shiny:1;-x-y:1}\n?{}</style><g id='a'/>"));
    style_of(s, "a");
    assert_warned(s, "3: fill: \"bad\"");
    assert_warned(s, "3: the property shiny");
    assert_warned(s, "4: the selector \"?\"");
    assert_null(strstr(s->warnings, "-x-y"));
}

static void warns_only_of_what_changes_the_picture(void **state)
{
    (void)state;
    Styling *const s = styled(
        SVG("<style>@keyframes k{to{x:1px}} #b{animation:k 1s}</style>"
            "<g id='a' style='stroke:;image-rendering:-o-crisp-edges;contain:paint;animation:none;"
            "-webkit-filter:junk;-webkit-transform:scale(2)'/><g id='b'/>"));
    assert_near(style_of(s, "a")->geometry->transform->matrix.a, 2, 0);
    style_of(s, "b");
    assert_string_equal(s->warnings, "");
}

static void evaluates_conditions(void **state)
{
    (void)state;
    static const char *const conditions[][2] = {
        {"media only screen", "media print"},
        {"media not print", "media not all"},
        {"media print, (min-width:200px)", "media screen and (max-width:12em)"},
        {"media (50px < height <= 100px)", "media (width > 200px)"},
        {"media (orientation:landscape) and (aspect-ratio:2/1)", "media (min-resolution:2dppx)"},
        {"media (prefers-color-scheme:light)", "media (prefers-color-scheme:dark)"},
        {"media (color) or (unknown)", "media not (unknown)"},
        {"media (not (hover))", "media (monochrome)"},
        {"supports (fill:oklch(1 0 0)) and (--x:1)", "supports (fill:1px)"},
        {"supports not (shiny:1)", "supports selector(:odd)"},
    };
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        char sheet[256];
        snprintf(sheet, sizeof sheet, "@%s{*{fill:lime}} @%s{*{fill:red}}", conditions[i][0],
                 conditions[i][1]);
        assert_makes_lime(sheet, (CascadeOptions){0});
    }
    const CascadeOptions dark = {.prefers_dark = true};
    assert_makes_lime("@media (prefers-color-scheme:dark){*{fill:lime}}", dark);
    assert_makes_lime("svg{color-scheme:light dark} rect{fill:light-dark(red,lime)}", dark);
    assert_makes_lime("rect{fill:light-dark(lime,red)}", dark);
}

static void substitutes_variables(void **state)
{
    (void)state;
    static const char *const sheets[] = {
        ":root{--c:lime;--C:red} rect{fill:var(--c)}",
        "rect{fill:var(--none,var(--nor,lime))}",
        "g{--g:255;--c:rgb(0 var(--g) 0)} rect{--g:0;fill:var(--c)}",
        "rect{--a:var(--b,red);--b:var(--a,red);fill:var(--a,lime)}",
        "g{--c:red} rect{--c:initial;fill:var(--c,lime)}",
        "g{--c:lime} rect{--c:inherit;--e:;fill:var(--e) var(--c)}",
        "g{fill:lime} rect{--c:1px;fill:var(--c)}",
        "@property --c{inherits:true;initial-value:lime} rect{fill:var(--c,red)}",
        "@property --c{inherits:true;initial-value:red} g{--c:lime} rect{fill:var(--c)}",
        "@property --c{inherits:false;initial-value:lime} g{--c:red} rect{fill:var(--c)}",
        "g{fill:lime} rect{--a:re;fill:var(--a)d}",
    };
    assert_all_make_lime(sheets, COUNT_OF(sheets));
    Styling *const s =
        styled(SVG("<g style='--f:bold 2em x'><g id='a' style='font:var(--f)'/></g>"));
    assert_true(style_of(s, "a")->font->size == 32 && style_of(s, "a")->font->weight == 700);
}

static void bounds_expansion_and_nesting(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"rect{--v0:x;fill:var(--v15,lime);",
         "--v%2$d:var(--v%1$d)var(--v%1$d)var(--v%1$d)var(--v%1$d);", ""},
        {"rect{--v0:red;fill:var(--v49999,lime);", "--v%2$d:var(--v%1$d);", ""},
        {"rect{fill:lime;fill:rgb(", "calc(", "1"},
        {"rect{fill:lime;fill:", "light-dark(", "red"},
        {"g{fill:lime} rect{fill:", "var(--x,", "red"},
        {"rect{fill:lime}", "@media all{", "rect{fill:red}"},
        {"rect{fill:lime} @media ", "(", "color"},
        {"rect{fill:lime}", "&,&{", ""},
        {"rect{fill:lime}", "* ", "{fill:red}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Writing w = {0};
        write_once(&w, cases[i][0]);
        write_copies(&w, 50000, cases[i][1]);
        write_once(&w, cases[i][2]);
        assert_makes_lime(w.text, (CascadeOptions){0});
        writing_free(&w);
    }
}

static void shares_styles(void **state)
{
    (void)state;
    Styling *const s = styled(SVG("<g id='p' font-size='10'/><g id='q' font-size='20' opacity='.5'>"
                                  "<path id='a' d='M0 0' stroke-width='2em'/>"
                                  "<path id='b' d='M1 1' stroke-width='2em'/></g>"));
    const Style *const p = style_of(s, "p"), *const q = style_of(s, "q"),
                       *const a = style_of(s, "a");
    assert_ptr_equal(a, style_of(s, "b"));
    assert_true(a->font == q->font && a->effects->opacity == 1 && a->stroke->width.px == 40);
    const Style *const copy = cascade_style(s->cascade, element_of(s, "a"), p);
    assert_near(copy->stroke->width.px, 20, 0);
    cascade_style(s->cascade, element_of(s, "a"), q);
    const size_t used = s->task.memory_used;
    for (int i = 0; i < 10000; i++) {
        cascade_style(s->cascade, element_of(s, "a"), q);
        assert_ptr_equal(cascade_style(s->cascade, element_of(s, "a"), p), copy);
    }
    assert_int_equal(s->task.memory_used, used);
}

static void gives_elements_their_defaults(void **state)
{
    (void)state;
    Styling *const s =
        styled(SVG("<symbol id='s' xml:space='preserve'/><foreignObject><h1 id='h' "
                   "align='right'><font id='f' color='lime' size='+1'/></h1></foreignObject>"));
    assert_int_equal(style_of(s, "s")->effects->overflow, CSS_OVERFLOW_HIDDEN);
    assert_int_equal(style_of(s, "s")->text->white_space, CSS_WHITE_SPACE_XML_PRESERVE);
    assert_int_equal(style_of(s, "h")->effects->display, CSS_DISPLAY_BLOCK);
    assert_near(style_of(s, "h")->box->margin[CSS_TOP].px, 32 * 0.67, 1e-9);
    const Style *const font = style_of(s, "f");
    assert_true(font->font->size == 18 && font->text->align == CSS_TEXT_RIGHT);
    assert_int_equal(packed(font->painting->color), LIME);
}

static void collects_font_faces(void **state)
{
    (void)state;
    const Styling *const s = styled(
        SVG("<style>@font-face{font-family:'A B';src:local(C D),junk,url(data:x;base64,QQ==) "
            "format('woff');"
            "font-weight:700 100;unicode-range:U+4??,u+1e3-1F0}@font-face{font-family:E}</style>"));
    const CssFontFace *const face = cascade_font_faces(s->cascade);
    assert_string_equal(face->family, "A B");
    assert_string_equal(face->sources->local, "C D");
    assert_true(slice_equals(face->sources->next->url, "data:x;base64,QQ=="));
    assert_string_equal(face->sources->next->format, "woff");
    assert_true(face->weight[0] == 100 && face->weight[1] == 700);
    assert_true(face->ranges[0].last == 0x4ff && face->ranges[1].first == 0x1e3);
    assert_null(face->next);
}

static void imports_files_once_in_a_cycle(void **state)
{
    (void)state;
    assert_int_equal(mkdir("css", 0700), 0);
    scratch_write("css/a.css", "@import 'b.css'; rect{stroke:url(p.svg#p)}");
    scratch_write("css/b.css", "@import './a.css'; rect{fill:lime}");
    Styling *const s =
        styled_with("<?xml-stylesheet type='text/css' href='css/a.css'?>" SVG("<rect id='a'/>"),
                    (CascadeOptions){.policy = &(ResourcePolicy){.root = "."}});
    assert_int_equal(fill_of(s, "a"), LIME);
    assert_true(slice_equals(style_of(s, "a")->stroke->paint.server->text, "css/p.svg#p"));
    assert_warned(s, "imports itself");
}

static void measure_font(void *user, const XmlTree *tree, CssFamilies families, FontUnits *units)
{
    (void)user, (void)tree, (void)families;
    units->x_height = 0.25;
}

/* The root is styled before fonts can be measured, so its ex is half an em. */
static void measures_ex_below_the_root(void **state)
{
    (void)state;
    Styling *const s = styled_with("<svg id='r' font-family='f' stroke-width='1ex'>"
                                   "<g id='a' stroke-width='1ex'/></svg>",
                                   (CascadeOptions){.measure_font = measure_font});
    assert_near(style_of(s, "r")->stroke->width.px, 8, 0);
    assert_near(style_of(s, "a")->stroke->width.px, 4, 0);
}

static void shares_nothing_without_shortcuts(void **state)
{
    (void)state;
    Styling *const s = styled(SVG("<g id='a' stroke-width='2em'/><g id='b' stroke-width='2em'/>"));
    s->task.shortcuts = false;
    const StrokeStyle *const a = style_of(s, "a")->stroke, *const b = style_of(s, "b")->stroke;
    assert_ptr_not_equal(a, b);
    assert_true(a->width.px == 32 && b->width.px == 32);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(orders_declarations),
        cmocka_unit_test(ranks_origins),
        cmocka_unit_test(recovers_from_errors),
        cmocka_unit_test(evaluates_conditions),
        cmocka_unit_test(substitutes_variables),
        cmocka_unit_test(bounds_expansion_and_nesting),
        cmocka_unit_test(shares_styles),
        cmocka_unit_test(shares_nothing_without_shortcuts),
        cmocka_unit_test(measures_ex_below_the_root),
        cmocka_unit_test(gives_elements_their_defaults),
        cmocka_unit_test(collects_font_faces),
        cmocka_unit_test(imports_files_once_in_a_cycle),
        cmocka_unit_test(warns_only_of_what_changes_the_picture),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
