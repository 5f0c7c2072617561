/* CSS animations and motion paths. */
#include "probe.h"

#define STYLED(keyframes, style, attributes) \
    SVG("<style>@keyframes k {" keyframes "} #r {" style "}</style>" SQUARE(attributes, ))

/* A square that rests at -1, and goes from 0 to 100 in each iteration. */
#define PLAYED(animation) \
    STYLED("from { x: 0 } to { x: 100px }", "animation: k " animation, "x='-1'")
#define LINEAR(keyframes, style) STYLED(keyframes, "animation: k 4s linear;" style, "")

static void delays_fills_and_iterations(void **state)
{
    (void)state;
    assert_moves(PLAYED("4s linear 1s"), {0.5, -1}, {2, 25}, {5, -1});
    assert_moves(PLAYED("4s linear 1s 1.5 both"), {0.5, 0}, {6, 25}, {99, 50});
    assert_moves(PLAYED("4s linear -1s infinite"), {0, 25}, {4e9, 25});
    assert_moves(PLAYED("4s linear -1s paused"), {0, 25}, {2, 25});
    assert_moves(PLAYED("0s infinite forwards"), {0, 100});
    assert_moves(PLAYED("4s 0 forwards"), {1, 0});
}

static void directions(void **state)
{
    (void)state;
    assert_moves(PLAYED("4s linear 1s reverse both"), {0, 100}, {2, 75}, {9, 0});
    assert_moves(PLAYED("4s linear 2 alternate forwards"), {1, 25}, {5, 75}, {9, 0});
    assert_moves(PLAYED("4s linear 2 alternate-reverse forwards"), {1, 75}, {5, 25}, {9, 100});
}

static void easings(void **state)
{
    (void)state;
    assert_moves(PLAYED("4s"), {2, 80.2403});
    assert_moves(PLAYED("4s cubic-bezier(.33333333, 0, .66666667, 4)"), {2, 162.5});
    assert_moves(PLAYED("4s steps(4)"), {0.99, 0}, {1, 25});
    assert_moves(PLAYED("4s 1s steps(4, start) both"), {0, 0}, {1, 25}, {9, 100});
    assert_moves(PLAYED("3s steps(3, jump-none)"), {0, 0}, {1, 50}, {2, 100});
    assert_moves(PLAYED("3s steps(3, jump-both)"), {0, 25}, {2.5, 75});
    assert_moves(PLAYED("4s linear(0, .8 25%, 1)"), {0.5, 40}, {2.5, 90});
    assert_moves(
        LINEAR("0% { x: 0; animation-timing-function: step-end } 50% { x: 8px } to { x: 0 }", ),
        {1.9, 0}, {3, 4});
}

static void a_missing_keyframe_is_the_underlying_value(void **state)
{
    (void)state;
    assert_moves(STYLED("50% { x: 48px }", "animation: k 4s linear", "x='8'"), {1, 28}, {3.5, 18});
    assert_moves(STYLED("to { transform: translate(48px) }", "animation: k 4s linear",
                        "transform='translate(8)'"),
                 {1, 18});
    assert_moves(STYLED("to { x: 48px }", "animation: k 4s linear; x: 8px !important", ""), {1, 8});
    assert_moves(
        SVG("<style>@keyframes k { to { x: 0 } } #r { animation: k 4s linear }</style>" SQUARE(
            "", "<set attributeName='x' to='40'/>")),
        {1, 30});
}

static void several_animations_compose(void **state)
{
    (void)state;
#define TWO(composition)                                                                           \
    SVG("<style>@keyframes a { to { translate: 40px } } @keyframes b { 0%, to { translate: 3px } " \
        "}"                                                                                        \
        "#r { animation: a 4s linear, b 2s; animation-composition: " composition                   \
        "}</style>" SQUARE("", ))
    assert_moves(TWO("replace"), {1, 3}, {3, 30});
    assert_moves(TWO("add"), {1, 13});
    assert_moves(STYLED("0%, to { transform: scale(2) }",
                        "animation: k 4s; animation-composition: accumulate; transform: scale(2)",
                        "x='1'"),
                 {1, 3});
}

static void transforms_mix_function_by_function(void **state)
{
    (void)state;
    assert_moves(LINEAR("to { transform: translate(80px) rotate(720deg) }", ), {1, 10}, {2, 40});
    assert_moves(LINEAR("to { transform: translateX(400%) }", "transform-box: fill-box"), {1, 10});
    /* These do not match, so their matrices are decomposed. */
    assert_shows(
        LINEAR("from { transform: scale(3) } to { transform: translate(80px) rotate(90deg) }", ), 2,
        SVG(SQUARE("transform='translate(40) rotate(45) scale(2)'", )));
    assert_moves(LINEAR("from { transform: scale(0) } to { transform: translate(80px) }", ),
                 {2, 80});
}

static void other_types_of_value(void **state)
{
    (void)state;
    assert_color_at(LINEAR("from { fill: transparent } to { fill: red }", ), 2, 0xff000080);
    assert_color_at(LINEAR("from { visibility: hidden }", ), 0, CLEAR);
    assert_color_at(LINEAR("from { visibility: hidden }", ), 0.1, BLACK);
    assert_shows(LINEAR("to { rx: 5px; stroke-dasharray: 2 }", "stroke: red"), 1.9,
                 SVG(SQUARE("stroke='red'", )));
    assert_shows(LINEAR("to { filter: invert(1) opacity(0) }", ), 1,
                 SVG(SQUARE("style='filter: invert(.25) opacity(.75)'", )));
    assert_shows(LINEAR("from { clip-path: inset(0) } to { clip-path: inset(8px 40%) }", ), 1,
                 SVG(SQUARE("style='clip-path: inset(2px 1px)'", )));
    assert_shows(SVG("<style>@keyframes k { to { d: path('M0 0H50V90z') } }</style>"
                     "<path d='M0 0h10v10z' style='animation: k 4s linear'/>"),
                 2, SVG("<path d='M0 0H30V50z'/>"));
}

static void variables(void **state)
{
    (void)state;
    assert_moves(LINEAR("to { x: calc(var(--far) * 2) }", "--far: 20px"), {1, 10});
    assert_moves(LINEAR("to { --x: 40px }", "--x: 8px; x: var(--x)"), {1.9, 8}, {2, 40});
    assert_moves(
        SVG("<style>@property --x { syntax: '&lt;length>'; inherits: true; initial-value: 8px }"
            "@keyframes k { to { --x: 48px } } g { animation: k 4s linear }"
            "#r { x: var(--x) }</style><g>" SQUARE("", ) "</g>"),
        {1, 18});
}

static void motion_paths(void **state)
{
    (void)state;
#define RIDING(style) LINEAR("to { offset-distance: 100% }", style)
    assert_moves(RIDING("offset-path: path('M8 0h40v40')"), {1, 28}, {3, 38});
    assert_moves(RIDING("offset-path: path('M8 0h40v40'); offset-rotate: 0deg"), {3, 48});
    assert_moves(
        RIDING("offset-path: path('M8 0h40'); transform-box: fill-box; offset-anchor: center"),
        {1, 13});
    assert_moves(RIDING("offset-path: circle(20px at 50px 50px); offset-rotate: 0deg"), {0, 70},
                 {2, 30});
    assert_moves(RIDING("offset-path: inset(8px round 9px)"), {0, 17});
    assert_moves(RIDING("offset-path: ray(90deg)"), {2, 75});
    assert_moves(SVG("<path id='p' d='M8 0h40v30z'/>" SQUARE("style='offset: url(#p) 125px'", )),
                 {0, 13});
}

static void labels_and_images_animate(void **state)
{
    (void)state;
    assert_color_at(
        SVG("<style>@keyframes k { to { background-color: blue } }</style>"
            "<foreignObject width='20' height='20'><div xmlns='http://www.w3.org/1999/xhtml'"
            " style='height: 20px; background: red; animation: k 4s linear'/>"
            "</foreignObject>"),
        1, 0xbf0040ff);
    const char *const image = SVG(
        "<image width='20' height='20' href='data:image/svg+xml,%3Csvg xmlns=\"http://www.w3.org/"
        "2000/svg\"%3E%3Ccircle r=\"20\" fill=\"red\"%3E%3Cset attributeName=\"fill\" "
        "to=\"lime\" begin=\"3\"/%3E%3C/circle%3E%3C/svg%3E'/>");
    assert_color_at(image, 2, RED);
    assert_color_at(image, 3, LIME);
    assert_pixel(draw(image), 5, 5, LIME);
    assert_true(animation_of(image, at(0)).duration == 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(delays_fills_and_iterations),
        cmocka_unit_test(directions),
        cmocka_unit_test(easings),
        cmocka_unit_test(a_missing_keyframe_is_the_underlying_value),
        cmocka_unit_test(several_animations_compose),
        cmocka_unit_test(transforms_mix_function_by_function),
        cmocka_unit_test(other_types_of_value),
        cmocka_unit_test(variables),
        cmocka_unit_test(motion_paths),
        cmocka_unit_test(labels_and_images_animate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
