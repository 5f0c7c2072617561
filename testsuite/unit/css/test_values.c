/* Colours, lengths, transforms and the values of single properties. */
#include "css/property.h"
#include "support/styled.h"

/* The style of an element with these declarations, whose parent has a font size of 10. */
static const Style *declared(const char *declarations)
{
    char text[1024];
    snprintf(text, sizeof text, SVG("<g font-size='10'><g id='a' style=\"%s\"/></g>"),
             declarations);
    Styling *const styling = styled(text);
    const Style *const style = style_of(styling, "a");
    assert_string_equal(styling->warnings, "");
    return style;
}

static void assert_matrix(Matrix actual, Matrix expected)
{
    const double *const a = &actual.a, *const e = &expected.a;
    for (int i = 0; i < 6; i++)
        assert_near(a[i], e[i], 1e-6);
}

static void reads_colors(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint32_t rgba;
    } cases[] = {
        {"#08f8", 0x0088ff88},
        {" #123456 ", 0x123456ff},
        {"RebeccaPurple", 0x663399ff},
        {"aliceblue", 0xf0f8ffff},
        {"yellowgreen", 0x9acd32ff},
        {"transparent", 0},
        {"Canvas", WHITE},
        {"rgba(300, -5, 51, .2)", 0xff003333},
        {"rgb(100% none 20% / 40%)", 0xff003366},
        {"rgb(calc(50 + 1) 0 0", 0x330000ff},
        {"hsl(120, 100%, 20%)", 0x006600ff},
        {"hsl(-0.25turn 100 50)", 0x8000ffff},
        {"hwb(240 20% 20%)", 0x3333ccff},
        {"hwb(0 80% 120%)", 0x666666ff},
        {"lab(54.29 80.8 69.89)", RED},
        {"lch(29.57% 131.2 301.36)", BLUE},
        {"oklab(0.86644 -0.23389 0.1795)", LIME},
        {"oklch(62.796% 0.25768 29.234deg)", RED},
        {"color(srgb-linear 0.2159 1 0)", 0x80ff00ff},
        {"color(display-p3 .9175 .2003 .1386)", RED},
        {"color(a98-rgb .8586 0 0)", RED},
        {"color(rec2020 .792 .231 .0738)", RED},
        {"color(prophoto-rgb .7022 .2757 .1035)", RED},
        {"color(xyz .9505 1 1.089)", WHITE},
        {"color-mix(in srgb, red 20%, blue)", 0x3300ccff},
        {"color-mix(in srgb, red 10%, 10% transparent)", 0xff00001a},
        {"color-mix(in hsl, red, blue)", 0xff00ffff},
        {"color-mix(in hsl longer hue, red, blue)", LIME},
        {"color-mix(in oklab, black, white)", 0x636363ff},
        {"color-mix(in lch, white 0%, lime)", LIME},
        {"rgb(from #3366cc80 b g r)", 0xcc663380},
        {"hsl(from red calc(h + 120) s l / calc(alpha / 5))", 0x00ff0033},
        {"oklch(from rgb(from red b g r) l c h)", BLUE},
        {"color(from red srgb g r b)", LIME},
        {"light-dark(red, blue)", RED},
        {"red icc-color(p, 0.1, 0.2)", RED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        spanvg_color color;
        if (spanvg_color_parse(cases[i].text, &color) ||
            color_distance(packed(color), cases[i].rgba) > 1)
            fail_msg("%s is %08x", cases[i].text, packed(color));
    }
    static const char *const invalid[] = {"",
                                          "#12",
                                          "#ggg",
                                          "reddish",
                                          "red blue",
                                          "rgb(1, 2 3)",
                                          "rgb(1 2)",
                                          "rgb(r g b)",
                                          "rgb(from red h s l)",
                                          "rgb(0, 50%, 0)",
                                          "rgb(1px 2 3)",
                                          "color(lab 1 1 1)"};
    for (size_t i = 0; i < COUNT_OF(invalid); i++)
        assert_int_equal(spanvg_color_parse(invalid[i], &(spanvg_color){0}), SPANVG_ERROR_FORMAT);
}

static void reads_attribute_numbers(void **state)
{
    (void)state;
    double v[3] = {0};
    assert_int_equal(parse_numbers(slice_of(" 1,2-3.5 4"), v, 3), 4);
    assert_near(v[2], -3.5, 0);
    assert_true(parse_numbers(slice_of("1 px"), v, 3) == SIZE_MAX);
    assert_false(parse_number(slice_of("1px"), v));
    assert_true(parse_fraction(slice_of("25%"), &v[0]) && parse_angle(slice_of("100grad"), &v[1]));
    assert_near(v[0], 0.25, 0);
    assert_near(v[1], 90, 1e-12);
}

static void resolves_lengths(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double pixels; /* where 100% is 200 */
    } cases[] = {
        {"x:1in", 96},
        {"x:2.54CM", 96},
        {"x:72pt", 96},
        {"x:1e1em", 100},
        {"x:2ex", 10},
        {"x:2rem", 32},
        {"x:10vw", 10},
        {"x:2em;font-size:2em", 40},
        {"x:calc(50% - 2*(1em + 5px))", 70},
        {"x:min(3em, 20px, 1in)", 20},
        {"x:clamp(5px, 1px, 2px)", 5},
        {"x:calc(sin(30deg) * 8px + cos(pi) * 1px)", 3},
        {"x:calc(atan2(1px, 1px) / 1deg * 1px)", 45},
        {"x:calc(pow(2, 3) * sqrt(16) * sign(-1em) * 1px)", -32},
        {"x:hypot(3em, abs(-40px))", 50},
        {"x:calc(round(47px, 20px) + mod(-1px, 5px) + rem(-1px, 5px))", 43},
        {"x:calc(1px/0)", 1e37},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_near(length_resolve(declared(cases[i].text)->geometry->x, 200), cases[i].pixels,
                    1e-9);
}

static void takes_an_opacity_that_ends_in_a_point(void **state)
{
    (void)state;
    assert_near(declared("stop-opacity:0.")->colors->stop_opacity, 0, 0);
}

static void ignores_invalid_values(void **state)
{
    (void)state;
    static const char *const invalid[] = {
        "stroke-width:-1",
        "stroke-width:1 2",
        "stroke-width:calc(1px+1px)",
        "stroke-width:calc(1px + 1)",
        "stroke-width:calc(1px * 1px)",
        "stroke-width:sqrt(4px)",
        "stroke-width:mod(4px)",
        "stroke-dasharray:1,-1",
        "fill:url(#a) url(#b)",
        "paint-order:fill fill",
        "filter:blur(-1px)",
        "filter:hue-rotate(45)",
        "font:bold",
        "clip-path:polygon(1px)",
        "transform:rotate(1deg, 2px)",
        "transform-origin:top 1px",
        "margin:1px red",
    };
    for (size_t i = 0; i < COUNT_OF(invalid); i++) {
        char text[256];
        snprintf(text, sizeof text, SVG("<g id='a' style='%s'/>"), invalid[i]);
        Styling *const styling = styled(text);
        assert_ptr_equal(style_of(styling, "a"), style_initial());
        assert_warned(styling, "is invalid");
    }
}

static void reads_transform_attributes(void **state)
{
    (void)state;
    Matrix m;
    assert_true(parse_transform(slice_of(" translate (1,2) ,scale(2)rotate(90 1 0) "), &m));
    assert_matrix(m, (Matrix){0, 2, -2, 0, 3, 0});
    assert_true(parse_transform(slice_of("skewX(45)"), &m));
    assert_matrix(m, (Matrix){1, 0, 1, 1, 0, 0});
    static const char *const invalid[] = {"rotate(1 2)", "scale()", "scale(1", "scale(1) x", ")("};
    for (size_t i = 0; i < COUNT_OF(invalid); i++)
        assert_false(parse_transform(slice_of(invalid[i]), &m));
}

static void lets_properties_override_attributes(void **state)
{
    (void)state;
    Styling *const s = styled(SVG(
        "<rect id='a' x='1' y='2em' rx='3' width='wide' transform='scale(9)' style='x:5px;rx:auto;"
        "transform:scale(2) translateX(10%);transform-origin:right 5px;translate:1px "
        "2px;transform-box:fill-box'/>"
        "<text id='b' x='1, 2em 50%' style='x:5px' transform='rotate(90deg)'/>"));
    const XmlNode *const a = element_of(s, "a"), *const b = element_of(s, "b");
    Length x, y;
    assert_true(cascade_length(s->cascade, a, style_of(s, "a"), ATTR_X, &x));
    assert_true(cascade_length(s->cascade, a, style_of(s, "a"), ATTR_Y, &y));
    assert_true(x.px == 5 && y.px == 32);
    assert_false(cascade_length(s->cascade, a, style_of(s, "a"), ATTR_RX, &x));
    assert_false(cascade_length(s->cascade, a, style_of(s, "a"), ATTR_WIDTH, &x));
    assert_warned(s, "width=\"wide\" on <rect>");
    LengthList list;
    assert_true(cascade_lengths(s->cascade, b, style_of(s, "b"), ATTR_X, &list));
    assert_true(list.count == 3 && list.items[1].px == 32 && list.items[2].percent == 50);
    Matrix m;
    const Rect box = {10, 20, 110, 70};
    assert_true(cascade_transform(s->cascade, a, style_of(s, "a"), ATTR_TRANSFORM, box, &m));
    assert_matrix(m, (Matrix){2, 0, 0, 2, 20 + 1 - 110, 2 - 25});
    assert_true(cascade_transform(s->cascade, b, style_of(s, "b"), ATTR_TRANSFORM, box, &m));
    assert_matrix(m, (Matrix){0, 1, -1, 0, 0, 0});
}

static void reads_paints_shapes_and_filters(void **state)
{
    (void)state;
    const Style *style = declared("fill:url( '#a' ) red;stroke:context-fill;paint-order:markers;"
                                  "clip-path:fill-box circle(farthest-side at right 1px top 2px);"
                                  "filter:drop-shadow(red 1px 2px 3px) url(#a) invert(200%)");
    assert_non_null(style->fill->paint.server->target);
    assert_int_equal(packed(style->fill->paint.color.rgba), RED);
    assert_int_equal(style->stroke->paint.kind, CSS_PAINT_CONTEXT_FILL);
    assert_int_equal(style->painting->paint_order[1], CSS_STEP_FILL);
    const CssShape *shape = style->effects->clip_path;
    assert_true(shape->box == CSS_BOX_FILL && shape->extent[0] == CSS_EXTENT_FARTHEST_SIDE);
    assert_near(length_resolve(shape->center[0], 50), 49, 0);
    const CssFilter *const filter = style->effects->filter;
    assert_true(filter->offset.y == 2 && filter->amount == 3 && !filter->color.is_current);
    assert_true(filter->next->url && filter->next->next->amount == 1);
    shape = declared("clip-path:xywh(1px 2px 3px 50% round 4px / 5px)")->effects->clip_path;
    assert_near(length_resolve(shape->inset[CSS_BOTTOM], 100), 48, 0);
    assert_near(shape->corners[3].y.px, 5, 0);
}

static void reads_fonts(void **state)
{
    (void)state;
    const Style *const style =
        declared("font-kerning:none;font:italic small-caps 300 condensed 2em/150% Noto  Sans, "
                 "'serif', SERIF;"
                 "font-variant-ligatures:no-common-ligatures;font-variation-settings:'wght' 350.5");
    const FontStyle *const font = style->font;
    assert_true(font->slant == CSS_SLANT_ITALIC && font->caps == CSS_CAPS_SMALL);
    assert_true(font->weight == 300 && font->stretch == 75 && font->size == 20);
    assert_int_equal(font->kerning, CSS_KERNING_AUTO);
    assert_near(style->text->line_height.px, 30, 0);
    assert_string_equal(font->families.items[0].name, "Noto Sans");
    assert_true(!font->families.items[1].is_generic && font->families.items[2].is_generic);
    assert_true(font->ligatures.count == 2 && font->ligatures.items[0].tag == 0x6c696761);
    assert_near(font->variations.items[0].value, 350.5, 0);
    assert_near(declared("font:12 a")->font->size, 12, 0);
    assert_near(declared("font-weight:bolder")->font->weight, 700, 0);
}

static void reads_boxes(void **state)
{
    (void)state;
    const BoxStyle *const box =
        declared(
            "margin:1px auto 3px;border:red 1em dashed;border-left:none;align-items:unsafe center;"
            "background:conic-gradient(from 90deg, red 0deg 90deg, blue) right / 50% no-repeat,"
            "linear-gradient(to top left, red, 30%, blue) lime")
            ->box;
    assert_true(length_is_auto(box->margin[CSS_LEFT]) && box->margin[CSS_BOTTOM].px == 3);
    assert_true(box->border[CSS_RIGHT].width == 10 &&
                box->border[CSS_RIGHT].style == CSS_LINE_DASHED);
    assert_true(box->border[CSS_LEFT].style == CSS_LINE_NONE &&
                box->border[CSS_LEFT].color.is_current);
    assert_int_equal(box->align_items.align, CSS_ALIGN_CENTER);
    assert_int_equal(packed(box->background_color.rgba), LIME);
    const CssGradient *const top = box->background_image;
    assert_true(top->stop_count == 3 && top->stops[1].position.percent == 25);
    assert_true(top->next->to_corner && top->next->angle == 315 && top->next->stop_count == 2);
}

static void has_a_consistent_table(void **state)
{
    (void)state;
    for (const Property *p = properties; p < properties + property_count; p++) {
        assert_ptr_equal(property_find(slice_of(p->name)), p);
        assert_true(!p->is_attribute || attribute_name_find(slice_of(p->name)));
        assert_true(p->size <= sizeof(AnyValue));
        assert_true(p->syntax != SYNTAX_KEYWORD || p->size == sizeof(int));
        Slice words = slice_of(property_is_shorthand(p) ? p->words : "");
        while (words.length > 0)
            assert_false(property_is_shorthand(property_next_longhand(&words)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_colors),
        cmocka_unit_test(reads_attribute_numbers),
        cmocka_unit_test(resolves_lengths),
        cmocka_unit_test(ignores_invalid_values),
        cmocka_unit_test(takes_an_opacity_that_ends_in_a_point),
        cmocka_unit_test(reads_transform_attributes),
        cmocka_unit_test(lets_properties_override_attributes),
        cmocka_unit_test(reads_paints_shapes_and_filters),
        cmocka_unit_test(reads_fonts),
        cmocka_unit_test(reads_boxes),
        cmocka_unit_test(has_a_consistent_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
