/* A colour stays in its own space, unclipped and with NaN for `none`, until it has been through
 * any color-mix() around it. */
#include "css/color.h"

#include "css/color_space.h"
#include "css/quantity.h"

typedef struct WideColor {
    ColorSpaceId space;
    double c[3], alpha;
    bool is_current;
} WideColor;

/* The syntax of a colour function: the value that 100% stands for in each component, and the range
 * that the component is clamped to. */
typedef struct ColorNotation {
    ColorSpaceId space;
    const char *channels;
    double full_scale[3], min[3], max[3];
} ColorNotation;

#define ANY 1e30
#define NOTATION_NAMES "rgb|rgba hsl|hsla hwb lab lch oklab oklch"

static const ColorNotation notations[] = {
    {SPACE_SRGB, "r g b alpha", {255, 255, 255}, {0, 0, 0}, {255, 255, 255}},
    {SPACE_HSL, "h s l alpha", {0, 100, 100}, {-ANY, 0, 0}, {ANY, 100, 100}},
    {SPACE_HWB, "h w b alpha", {0, 100, 100}, {-ANY, 0, 0}, {ANY, ANY, ANY}},
    {SPACE_LAB, "l a b alpha", {100, 125, 125}, {0, -ANY, -ANY}, {100, ANY, ANY}},
    {SPACE_LCH, "l c h alpha", {100, 150, 0}, {0, 0, -ANY}, {100, ANY, ANY}},
    {SPACE_OKLAB, "l a b alpha", {1, 0.4, 0.4}, {0, -ANY, -ANY}, {1, ANY, ANY}},
    {SPACE_OKLCH, "l c h alpha", {1, 0.4, 0}, {0, 0, -ANY}, {1, ANY, ANY}},
};

typedef enum HueInterpolation {
    HUE_SHORTER,
    HUE_LONGER,
    HUE_INCREASING,
    HUE_DECREASING
} HueInterpolation;

static bool read_wide_color(ValueContext *context, Reader *reader, WideColor *color);

static WideColor from_bytes(uint32_t rgb, uint32_t alpha)
{
    return (WideColor){SPACE_SRGB,
                       {(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0},
                       alpha / 255.0,
                       false};
}

static bool convert_hex(Slice digits, WideColor *color)
{
    const size_t count = digits.length;
    if (count != 3 && count != 4 && count != 6 && count != 8)
        return false;
    uint32_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        const int digit = ascii_hex_value(digits.data[i]);
        if (digit < 0)
            return false;
        bits = count <= 4 ? bits << 8 | (uint32_t)digit * 0x11 : bits << 4 | (uint32_t)digit;
    }
    *color = count % 3 == 0 ? from_bytes(bits, 255) : from_bytes(bits >> 8, bits & 255);
    return true;
}

static bool convert_name(ValueContext *context, const Token *token, WideColor *color)
{
    uint32_t rgb[2];
    const int special = token_index(token, TOKEN_IDENT, "transparent currentcolor");
    if (special >= 0) {
        *color = from_bytes(0, special ? 255 : 0);
        color->is_current = special;
        return true;
    }
    if (!color_find_name(token->text, rgb))
        return false;
    *color = from_bytes(rgb[rgb[0] != rgb[1] && context_basis(context)->is_dark], 255);
    return true;
}

/* `full_scale` is the value of 100%, or 0 if the component is a hue. */
static bool read_component(ValueContext *context, Reader *reader, double full_scale, double *value)
{
    *value = NAN;
    if (take_word(reader, "none"))
        return true;
    return full_scale > 0
               ? read_scaled(context, reader, full_scale, value)
               : read_number(context, reader, value) || read_angle(context, reader, value);
}

static double clamp_component(double value, double min, double max)
{
    return isnan(value) ? value : CLAMP(value, min, max);
}

static void resolve_current(ValueContext *context, WideColor *color)
{
    if (!color->is_current)
        return;
    const spanvg_color current = context_basis(context)->color;
    *color = (WideColor){SPACE_SRGB, {current.r, current.g, current.b}, current.a, false};
}

static bool read_components(ValueContext *context, Reader *reader, const ColorNotation *notation,
                            WideColor *color)
{
    *color = (WideColor){.space = notation->space,
                         .alpha = context->channels ? context->channels->values[3] : 1};
    const bool is_rgb = notation->space == SPACE_SRGB;
    unsigned commas = 0, percentages = 0;
    for (int i = 0; i < 3; i++) {
        commas += i > 0 && take_symbol(reader, ',');
        percentages += reader->token.kind == TOKEN_PERCENTAGE;
        if (!read_component(context, reader, notation->full_scale[i], &color->c[i]))
            return false;
        color->c[i] = clamp_component(color->c[i], notation->min[i], notation->max[i]) /
                      (is_rgb ? notation->full_scale[i] : 1);
    }
    /* The older syntax, with commas, does not mix percentages with numbers. */
    if (commas == 1 || (commas && is_rgb && percentages % 3 != 0))
        return false;
    if (take_symbol(reader, commas ? ',' : '/') &&
        !read_component(context, reader, 1, &color->alpha))
        return false;
    color->alpha = clamp_component(color->alpha, 0, 1);
    return true;
}

static ChannelKeywords channels_of(WideColor origin, const ColorNotation *notation)
{
    ChannelKeywords channels = {notation->channels, {[3] = isnan(origin.alpha) ? 0 : origin.alpha}};
    color_space_convert(origin.c, origin.space, notation->space);
    for (int i = 0; i < 3; i++)
        channels.values[i] = isnan(origin.c[i]) ? 0 : origin.c[i];
    for (int i = 0; i < 3 && notation->space == SPACE_SRGB; i++)
        channels.values[i] *= notation->full_scale[i];
    const int hue = color_space_hue(notation->space);
    if (hue >= 0)
        channels.values[hue] -= 360 * floor(channels.values[hue] / 360);
    return channels;
}

/* Parses the name of the colour space that starts the arguments of color(). */
static bool read_predefined(Reader *reader, ColorNotation *notation)
{
    const int space = take_keyword(reader, COLOR_SPACE_NAMES);
    *notation = (ColorNotation){(ColorSpaceId)space,
                                space <= SPACE_XYZ_D50 ? "x y z alpha" : "r g b alpha",
                                {1, 1, 1},
                                {-ANY, -ANY, -ANY},
                                {ANY, ANY, ANY}};
    return space >= 0 && space < SPACE_HSL;
}

/* Parses the arguments of one of `notations`, or of color() if `notation` is NULL. */
static bool read_color_arguments(ValueContext *context, Reader *reader,
                                 const ColorNotation *notation, WideColor *color)
{
    WideColor origin;
    ColorNotation predefined;
    const bool is_relative = take_word(reader, "from");
    if ((is_relative && !read_wide_color(context, reader, &origin)) ||
        (!notation && !read_predefined(reader, &predefined)))
        return false;
    notation = notation ? notation : &predefined;
    if (!is_relative)
        return read_components(context, reader, notation, color);
    resolve_current(context, &origin);
    const ChannelKeywords channels = channels_of(origin, notation);
    context->channels = &channels;
    const bool valid = read_components(context, reader, notation, color);
    context->channels = NULL;
    return valid;
}

static bool read_light_dark(ValueContext *context, Reader *reader, WideColor *color)
{
    WideColor dark;
    if (!read_wide_color(context, reader, color) || !take_symbol(reader, ',') ||
        !read_wide_color(context, reader, &dark))
        return false;
    if (context_basis(context)->is_dark)
        *color = dark;
    return true;
}

/* Parses one colour of color-mix() and its percentage, which is NaN if it is omitted. */
static bool read_mix_operand(ValueContext *context, Reader *reader, WideColor *color,
                             double *weight)
{
    *weight = NAN;
    const bool leads = read_scaled(context, reader, 1, weight);
    if (!read_wide_color(context, reader, color))
        return false;
    if (!leads)
        read_scaled(context, reader, 1, weight);
    resolve_current(context, color);
    return !(*weight < 0 || *weight > 1);
}

static double mix_hues(double from, double to, double t, HueInterpolation method)
{
    double delta = remainder(to - from, 360);
    if (method == HUE_LONGER)
        delta += delta > 0 ? -360 : 360;
    else if (method == HUE_INCREASING && delta < 0)
        delta += 360;
    else if (method == HUE_DECREASING && delta > 0)
        delta -= 360;
    return from + delta * t;
}

/* A missing component takes its value from the other colour. */
static void fill_missing(double *a, double *b)
{
    *a = isnan(*a) ? *b : *a;
    *b = isnan(*b) ? *a : *b;
}

/* Interpolates with premultiplied alpha. */
static WideColor mix(WideColor a, WideColor b, double t, ColorSpaceId space,
                     HueInterpolation method)
{
    color_space_convert(a.c, a.space, space);
    color_space_convert(b.c, b.space, space);
    fill_missing(&a.alpha, &b.alpha);
    WideColor mixed = {.space = space, .alpha = a.alpha + (b.alpha - a.alpha) * t};
    const double weight = mixed.alpha > 0 ? b.alpha * t / mixed.alpha : t;
    for (int i = 0; i < 3; i++) {
        fill_missing(&a.c[i], &b.c[i]);
        mixed.c[i] = i == color_space_hue(space) ? mix_hues(a.c[i], b.c[i], t, method)
                                                 : a.c[i] + (b.c[i] - a.c[i]) * weight;
    }
    return mixed;
}

static bool read_mix(ValueContext *context, Reader *reader, WideColor *color)
{
    int space = SPACE_OKLAB, method = -1;
    if (take_word(reader, "in")) {
        space = take_keyword(reader, COLOR_SPACE_NAMES);
        method = take_keyword(reader, "shorter longer increasing decreasing");
        if (space < 0 || (method >= 0 && !take_word(reader, "hue")) || !take_symbol(reader, ','))
            return false;
    }
    WideColor other;
    double first, second;
    if (!read_mix_operand(context, reader, color, &first) || !take_symbol(reader, ',') ||
        !read_mix_operand(context, reader, &other, &second))
        return false;
    if (isnan(first))
        first = isnan(second) ? 0.5 : 1 - second;
    if (isnan(second))
        second = 1 - first;
    const double total = first + second;
    *color = mix(*color, other, total > 0 ? second / total : 0.5, (ColorSpaceId)space,
                 (HueInterpolation)MAX(method, 0));
    color->alpha *= MIN(total, 1);
    return true;
}

static bool convert_function(ValueContext *context, const Token *token, WideColor *color)
{
    enum { COLOR = COUNT_OF(notations), COLOR_MIX, LIGHT_DARK };
    const int index =
        token_index(token, TOKEN_FUNCTION, NOTATION_NAMES " color color-mix light-dark");
    if (index < 0 || context->depth >= MAX_CSS_NESTING)
        return false;
    Reader arguments = reader_of(token->inner);
    context->depth++;
    const bool valid = index == COLOR_MIX ? read_mix(context, &arguments, color)
                       : index == LIGHT_DARK
                           ? read_light_dark(context, &arguments, color)
                           : read_color_arguments(context, &arguments,
                                                  index == COLOR ? NULL : &notations[index], color);
    context->depth--;
    return valid && reader_at_end(&arguments);
}

static bool read_wide_color(ValueContext *context, Reader *reader, WideColor *color)
{
    const Token *const token = &reader->token;
    const bool valid = token->kind == TOKEN_HASH    ? convert_hex(token->text, color)
                       : token->kind == TOKEN_IDENT ? convert_name(context, token, color)
                                                    : convert_function(context, token, color);
    return valid && reader_advance(reader);
}

static float clamp_to_unit(double value)
{
    return (float)CLAMP(value, 0, 1);
}

bool take_profile_name(Reader *reader, Slice *name)
{
    const char *const start = reader->token.start;
    while (!reader_at_end(reader) && !token_is_symbol(&reader->token, ','))
        reader_advance(reader);
    *name = slice_trim(slice_between(start, reader->token.start));
    return name->length > 0;
}

/* In SVG 1.1 an ICC colour may follow, and the first colour is then only its fallback. */
static void read_icc_color(const CssEnvironment *environment, Reader *reader, spanvg_color *color)
{
    Reader arguments;
    CssIccColor icc = {0};
    if (take_function(reader, "icc-color icc-named-color|device-cmyk", &arguments) != 0 ||
        !environment->options.convert_color || !take_profile_name(&arguments, &icc.profile) ||
        !take_symbol(&arguments, ','))
        return;
    icc.count = parse_numbers(reader_rest(&arguments), icc.values, COUNT_OF(icc.values));
    if (icc.count <= COUNT_OF(icc.values))
        environment->options.convert_color(environment->options.user, environment->tree, &icc,
                                           color);
}

bool read_color(ValueContext *context, Reader *reader, CssColor *color)
{
    WideColor wide;
    if (!read_wide_color(context, reader, &wide))
        return false;
    color_space_convert(wide.c, wide.space, SPACE_SRGB);
    color->rgba = (spanvg_color){clamp_to_unit(wide.c[0]), clamp_to_unit(wide.c[1]),
                                 clamp_to_unit(wide.c[2]), clamp_to_unit(wide.alpha)};
    color->is_current = wide.is_current;
    read_icc_color(context->environment, reader, &color->rgba);
    return true;
}
