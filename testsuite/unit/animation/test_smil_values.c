/* The values that SMIL elements give to attributes and properties. */
#include "probe.h"

#define ANIMATE(name, rest) "<animate attributeName='" name "' dur='4' " rest "/>"
#define TRANSFORM(type, rest) \
    "<animateTransform attributeName='transform' type='" type "' dur='4' " rest "/>"
#define X(rest) SVG(SQUARE("x='8'", ANIMATE("x", rest)))
#define MOTION(rest, children) \
    SVG(SQUARE("", "<animateMotion dur='4' " rest ">" children "</animateMotion>"))

static void calculation_modes(void **state)
{
    (void)state;
    assert_moves(X("values='0; 10; 40;'"), {1, 5}, {3, 25});
    assert_moves(X("values='0;10;40' keyTimes='0;.75;1'"), {1.5, 5}, {3.5, 25});
    assert_moves(X("values='0;10;40' calcMode='paced' keyTimes='bad'"), {1, 10}, {3, 30});
    assert_moves(X("values='0;10;20;30' calcMode='discrete'"), {0.9, 0}, {1, 10}, {3.9, 30});
    assert_moves(X("values='0;10' keyTimes='0;1' calcMode='discrete' fill='freeze'"), {3.9, 0},
                 {4, 10});
    /* These controls make x the parameter itself, and y its cube. */
    assert_moves(X("values='0;64' calcMode='spline' keySplines='.33333333 0 .66666667,0'"), {2, 8},
                 {3, 27});
}

static void from_to_and_by(void **state)
{
    (void)state;
    assert_moves(X("from='4' by='40'"), {1, 14});
    assert_moves(X("by='-40'"), {1, -2});
    assert_moves(X("to='48' additive='sum' accumulate='sum' repeatCount='2'"), {1, 18}, {5, 18});
    assert_moves(X("to='48' calcMode='discrete'"), {1.9, 8}, {2, 48});
    assert_moves(X("values='7' from='1' to='2'"), {1, 7});
}

static void sums(void **state)
{
    (void)state;
    assert_moves(X("from='0' to='40' additive='sum'"), {1, 18});
    assert_moves(X("from='4' to='12' accumulate='sum' repeatCount='3' fill='freeze'"), {2, 8},
                 {10, 32}, {99, 36});
    assert_moves(SVG(SQUARE("x='8'", ANIMATE("x", "values='0;40'") ANIMATE("x", "by='4'")
                                         ANIMATE("x", "to='2'"))),
                 {2, 12});
}

static void lengths_of_different_units(void **state)
{
    (void)state;
    assert_moves(X("from='10%' to='50'"), {2, 30});
    assert_moves(X("from='1in' to='0'"), {2, 48});
    assert_moves(SVG(SQUARE("font-size='20'", ANIMATE("x", "values='2em;10%'"))), {2, 25});
}

static void transforms(void **state)
{
    (void)state;
    assert_moves(SVG(SQUARE("transform='scale(2)'", TRANSFORM("translate", "from='0' to='40 8'"))),
                 {1, 10});
    assert_moves(SVG(SQUARE("transform='scale(2)'", TRANSFORM("translate", "by='40'"))), {1, 20});
    assert_moves(SVG(SQUARE("", TRANSFORM("rotate", "values='0 20 0;360 20 0'"))), {2, 30});
    assert_moves(SVG(SQUARE("", TRANSFORM("skewX", "values='0;-90'"))), {2, -10});
    assert_moves(SVG(SQUARE("x='1'", TRANSFORM("scale", "from='1' to='3' accumulate='sum' "
                                                        "repeatCount='2'"))),
                 {2, 2}, {6, 5});
    assert_moves(SVG(SQUARE("transform='translate(8)'", TRANSFORM("translate", "to='48'"))),
                 {1, 18});
}

static void motion(void **state)
{
    (void)state;
    assert_moves(MOTION("values='0,0;10,0;40,0'", ), {2, 20});
    assert_moves(MOTION("values='0,0;10,0;10,0;40,0' calcMode='linear'", ), {2, 10});
    assert_moves(MOTION("from='4,0' by='40,0' accumulate='sum' repeatCount='2'", ), {1, 14},
                 {5, 58});
    assert_moves(MOTION("path='M0 0h30v10' keyPoints='1;0' keyTimes='0;1' calcMode='linear'", ),
                 {3, 10});
    assert_moves(MOTION("path='M50 0v40' rotate='auto'", ), {1, 40});
    assert_moves(MOTION("path='M50 0h40' rotate='auto-reverse'", ), {1, 50});
    assert_moves(MOTION("path='M7 7'", ), {1, 7});
    assert_moves(MOTION("path='M0 0h1'", "<mpath href='#p'/><path id='p' d='M0 0h40'>"
                                         "<set attributeName='d' to='M0 0h80' begin='2'/></path>"),
                 {1, 10}, {3, 60});
    /* Motion is applied outside the element's own transform. */
    assert_moves(SVG(SQUARE("transform='scale(2)'", "<animateMotion dur='4' path='M0 0h40'/>")),
                 {1, 10});
}

static void colors(void **state)
{
    (void)state;
    assert_color_at(SVG(SQUARE("", ANIMATE("fill", "from='red' to='blue'"))), 1, 0xbf0040ff);
    assert_color_at(SVG(SQUARE("fill='#400'", ANIMATE("fill", "by='#0f0'"))), 2, 0x448000ff);
    assert_color_at(SVG(SQUARE("", ANIMATE("fill", "values='none;lime'"))), 1.9, CLEAR);
    assert_color_at(SVG("<g fill='blue' color='red'>" SQUARE(
                        "", ANIMATE("fill", "values='inherit;currentColor'")) "</g>"),
                    2, 0x800080ff);
    assert_color_at(SVG("<g fill='currentColor'><animateColor attributeName='color' dur='4' "
                        "to='lime'/>" SQUARE("", ) "</g>"),
                    2, 0x008000ff);
}

static void properties(void **state)
{
    (void)state;
    assert_color_at(SVG(SQUARE("", ANIMATE("opacity", "by='-2'"))), 1, 0x00000080);
    assert_color_at(SVG(SQUARE("style='fill:red'", "<set attributeName='fill' to='lime'/>")), 0,
                    LIME);
    assert_color_at(
        SVG(SQUARE("style='fill:red!important'", "<set attributeName='fill' to='lime'/>")), 0, RED);
    assert_color_at(SVG(SQUARE("display='none'", ANIMATE("display", "values='none;none;inline'"))),
                    3, BLACK);
    assert_moves(SVG(SQUARE("x='1em'", ANIMATE("font-size", "values='10;50'"))), {1, 20});
    assert_shows(SVG("<path d='M0 9h99' stroke='red'>" ANIMATE("stroke-dasharray",
                                                               "values='2;6 10'") "</path>"),
                 2, SVG("<path d='M0 9h99' stroke='red' stroke-dasharray='4 6'/>"));
}

static void paths_points_and_view_boxes(void **state)
{
    (void)state;
    assert_shows(SVG("<path>" ANIMATE(
                     "d", "values='m9 9h20a9 9 0 010 20z;M9 9H49A19 19 0 0 1 49 49Z'") "</path>"),
                 2, SVG("<path d='M9 9H39A14 14 0 0 1 39 39Z'/>"));
    assert_shows(SVG("<path>" ANIMATE("d", "values='M0 0h9v9z;M0 0L50 0 0 50'") "</path>"), 2,
                 SVG("<path d='M0 0L50 0 0 50'/>"));
    assert_shows(SVG("<polygon points='0,0 10,0 0,10'>" ANIMATE("points",
                                                                "to='0 0 50 0 0 90'") "</polygon>"),
                 2, SVG("<polygon points='0 0 30 0 0 50'/>"));
    assert_moves(SVG(ANIMATE("viewBox", "values='0 0 100 100;-20 0 100 100'") SQUARE("", )),
                 {2, 10});
}

static void links_classes_and_resources(void **state)
{
    (void)state;
    const char *const link = SVG("<defs><circle id='a' r='20' fill='red'/><circle id='b' r='20' "
                                 "fill='lime'/></defs><use id='u' href='#a'/>"
                                 "<set href='#u' attributeName='xlink:href' to='#b' begin='1'/>");
    assert_color_at(link, 0, RED);
    assert_color_at(link, 1, LIME);
    const char *const classes =
        SVG("<style>.a rect { fill: red } .b rect { fill: lime }</style><g class='a'>" ANIMATE(
            "class", "values='a;b'") SQUARE("", ) "</g>");
    assert_color_at(classes, 1, RED);
    assert_color_at(classes, 3, LIME);
    assert_color_at(
        SVG("<linearGradient id='g'><stop offset='0' stop-color='lime'>" ANIMATE(
            "offset",
            "to='200%'") "</stop><stop stop-color='red'/></linearGradient>" SQUARE("fill='url(#g)"
                                                                                   "'", )),
        1.5, LIME);
    /* A selector sees the base value, whatever the moment. */
    assert_color_at(
        SVG("<style>[y='0'] { fill: lime }</style>" SQUARE("y='0'", ANIMATE("y", "to='1'"))), 2,
        LIME);
}

static void an_invalid_animation_is_skipped_with_a_warning(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {X("values='0;9' keyTimes='0;.5'"), "keyTimes=\"0;.5\" on <animate> is invalid, so the"},
        {X("values='0;9;5' keyTimes='0;1'"), "keyTimes"},
        {X("values='0;9' calcMode='spline' keySplines='0 0 1 2'"), "keySplines"},
        {X("from='1'"), "has no values"},
        {X("href='#gone' to='1'"), "target that is not in this file"},
        {SVG(SQUARE("x='8'", ANIMATE("fill", "to='reddish'"))), "to=\"reddish\""},
        {SVG(SQUARE("x='8'", ANIMATE("display", "by='none'"))), "by=\"none\""},
        {SVG(SQUARE("x='8'", ANIMATE("id", "to='s'"))), "attributeName=\"id\""},
        {SVG(SQUARE("x='8'", TRANSFORM("rotate", "values='1 2;3'"))), "values=\"1 2;3\""},
        {SVG(SQUARE("x='8'", "<animateMotion dur='4'><mpath/></animateMotion>")), "<mpath>"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_warned(draw(cases[i][0]), cases[i][1]);
        assert_moves(cases[i][0], {1, 8});
        assert_true(animation_of(cases[i][0], at(0)).duration == 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calculation_modes),
        cmocka_unit_test(from_to_and_by),
        cmocka_unit_test(sums),
        cmocka_unit_test(lengths_of_different_units),
        cmocka_unit_test(transforms),
        cmocka_unit_test(motion),
        cmocka_unit_test(colors),
        cmocka_unit_test(properties),
        cmocka_unit_test(paths_points_and_view_boxes),
        cmocka_unit_test(links_classes_and_resources),
        cmocka_unit_test(an_invalid_animation_is_skipped_with_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
