/* MathML in labels. At a size of 20, "A" is a square of 20 and the axis is 5 high. */
#include "base/util.h"
#include "unit/label/label.h"

/* This puts the baseline at 60. */
#define STRUT TILE("none", "display:inline-block;height:60px")
#define MATH(attributes, content) \
    "<math style='font-family:Squares' " attributes ">" content "</math>"
#define FORMULA(attributes, content) \
    IN_SQUARES(                      \
        PAGE("font-size:20px;text-rendering:geometricPrecision", STRUT MATH(attributes, content)))

#define TERM(color) "<mn mathcolor='" color "'>A</mn>"

typedef struct Bounds {
    int left, top, right, bottom;
} Bounds;

/* Returns the bounds of the pixels that a colour covers at least half of. */
static Bounds bounds_of(const Drawing *drawing, uint32_t color)
{
    Bounds bounds = {DRAWING_SIDE, DRAWING_SIDE, 0, 0};
    for (int y = 0; y < DRAWING_SIDE; y++)
        for (int x = 0; x < DRAWING_SIDE; x++) {
            const uint32_t pixel = drawing_pixel(drawing, x, y);
            if ((pixel | 0xff) == color && (pixel & 0xff) >= 0x80)
                bounds = (Bounds){MIN(bounds.left, x), MIN(bounds.top, y), MAX(bounds.right, x + 1),
                                  MAX(bounds.bottom, y + 1)};
        }
    return bounds;
}

#define assert_bounds(drawing, color, x0, y0, x1, y1)    \
    do {                                                 \
        const Bounds found_ = bounds_of(drawing, color); \
        assert_int_equal(found_.left, x0);               \
        assert_int_equal(found_.top, y0);                \
        assert_int_equal(found_.right, x1);              \
        assert_int_equal(found_.bottom, y1);             \
    } while (0)

static void stacks_a_fraction_about_the_axis(void **state)
{
    (void)state;
    const Drawing *drawing = draw(
        FORMULA("displaystyle='true'",
                "<mfrac linethickness='2px'>" TERM("red") "<mn mathcolor='blue'>AA</mn></mfrac>"));
    assert_bounds(drawing, BLACK, 1, 54, 43, 56);
    assert_bounds(drawing, RED, 12, 26, 32, 46);
    assert_bounds(drawing, BLUE, 2, 59, 42, 79);
    /* In a line of text, its parts are 0.71 times the size. */
    drawing = draw(FORMULA("", "<mfrac>" TERM("red") TERM("blue") "</mfrac>"));
    assert_bounds(drawing, RED, 2, 38, 16, 52);
}

static void raises_and_lowers_scripts(void **state)
{
    (void)state;
    const Drawing *drawing = draw(FORMULA("", "<msup>" TERM("black") TERM("red") "</msup>"));
    assert_bounds(drawing, BLACK, 0, 40, 20, 60);
    assert_bounds(drawing, RED, 20, 32, 34, 46);
    drawing = draw(FORMULA("", "<msubsup>" TERM("black") TERM("blue") TERM("red") "</msubsup>"));
    assert_bounds(drawing, BLUE, 20, 53, 34, 67);
    assert_bounds(drawing, RED, 20, 32, 34, 46);
    drawing =
        draw(FORMULA("", "<munderover>" TERM("black") TERM("blue") TERM("red") "</munderover>"));
    assert_bounds(drawing, BLUE, 3, 63, 17, 77);
    assert_bounds(drawing, RED, 3, 23, 17, 37);
}

static void puts_prescripts_before_the_base(void **state)
{
    (void)state;
    const Drawing *const drawing =
        draw(FORMULA("", "<mmultiscripts>" TERM("black") "<mprescripts/><none/>" TERM(
                             "red") "</mmultiscripts>"));
    assert_bounds(drawing, RED, 0, 32, 14, 46);
    assert_bounds(drawing, BLACK, 15, 40, 35, 60);
}

static void draws_a_radical_over_its_base(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(FORMULA("", "<mroot>" TERM("red") TERM("blue") "</mroot>"));
    const Bounds sign = bounds_of(drawing, BLACK), base = bounds_of(drawing, RED),
                 index = bounds_of(drawing, BLUE);
    assert_int_equal(base.bottom, 60);
    assert_true(sign.left < base.left - 10 && sign.top < base.top && sign.right > base.right &&
                sign.bottom > base.bottom);
    assert_true(index.right < base.left && index.bottom < 50 && index.right - index.left == 10);
}

static void spaces_operators_by_their_kind(void **state)
{
    (void)state;
    /* An unlisted operator is a relation, with 5/18 em on each side. */
    assert_bounds(draw(FORMULA("", TERM("black") "<mo>B</mo>" TERM("red"))), RED, 41, 40, 61, 60);
    assert_bounds(draw(FORMULA("", TERM("black") "<mo>.</mo><mspace width='5px'/>" TERM("red"))),
                  RED, 35, 40, 55, 60);
}

static void stretches_a_fence_to_its_row(void **state)
{
    (void)state;
    const Bounds fence = bounds_of(
        draw(
            FORMULA("", "<mo style='font-family:none'>(</mo><mspace height='35px' depth='10px'/>")),
        BLACK);
    assert_in_range(fence.top, 25, 26);
    assert_in_range(fence.bottom, 84, 85);
}

static void lines_up_a_matrix(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(FORMULA(
        "", "<mtable columnalign='right'><mtr><mtd>" TERM(
                "red") "</mtd></mtr><mtr><mtd><mn mathcolor='blue'>AA</mn></mtd></mtr></mtable>"));
    assert_bounds(drawing, RED, 28, 29, 48, 49);
    assert_bounds(drawing, BLUE, 8, 61, 48, 81);
}

static void shows_only_the_first_child_of_semantics(void **state)
{
    (void)state;
    assert_draws_as(
        FORMULA("", "<semantics>" TERM("red") "<annotation>AA</annotation></semantics>"),
        SVG(PAINTED("red", BOX(0, 40, 20, 20))));
}

static void sets_a_malformed_fraction_as_a_row(void **state)
{
    (void)state;
    const Drawing *const drawing = draw(FORMULA("", "<mfrac>" TERM("red") "</mfrac>"));
    assert_warned(drawing, "mfrac");
    assert_bounds(drawing, RED, 0, 40, 20, 60);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stacks_a_fraction_about_the_axis),
        cmocka_unit_test(raises_and_lowers_scripts),
        cmocka_unit_test(puts_prescripts_before_the_base),
        cmocka_unit_test(draws_a_radical_over_its_base),
        cmocka_unit_test(spaces_operators_by_their_kind),
        cmocka_unit_test(stretches_a_fence_to_its_row),
        cmocka_unit_test(lines_up_a_matrix),
        cmocka_unit_test(shows_only_the_first_child_of_semantics),
        cmocka_unit_test(sets_a_malformed_fraction_as_a_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
