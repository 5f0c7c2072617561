/* calc() is evaluated while it is parsed, by recursive descent. A sum keeps its percentage
 * separate, because only the code that uses a length knows what the percentage refers to. For the
 * same reason, min(), max() and clamp() cannot compare a percentage with a length. */
#include "css/quantity.h"

#include "css/math_function.h"

#define MAX_MAGNITUDE 1e37

typedef enum CalcFunction { CALC, MINIMUM, MAXIMUM, CLAMPED } CalcFunction;

static bool read_sum(ValueContext *context, Reader *reader, Quantity *sum);

static double clamp_finite(double value)
{
    return isnan(value) ? 0 : CLAMP(value, -MAX_MAGNITUDE, MAX_MAGNITUDE);
}

/* Returns the size in ems of unit 0 to 4: em, ex, ch, cap or lh. Without a font, it uses the
 * fallback ratios that CSS specifies. */
static double font_unit(const CssEnvironment *environment, CssFamilies families, int unit)
{
    const CascadeOptions *const options = &environment->options;
    FontUnits units = {0.5, 0.5, 0.7};
    if (unit >= 1 && unit <= 3 && families.count && options->measure_font)
        options->measure_font(options->user, environment->tree, families, &units);
    return (double[]){1, units.x_height, units.zero_advance, units.cap_height, 1.2}[unit];
}

static bool find_length_unit(ValueContext *context, const Token *token, double *pixels)
{
    static const double per_inch[] = {1, 2.54, 25.4, 101.6, 72, 6};
    const CascadeOptions *const options = &context->environment->options;
    const double width = options->viewport_width, height = options->viewport_height;
    int unit = token_index(token, TOKEN_DIMENSION, "px in cm mm q pt pc");
    if (unit >= 0) {
        const double dpi = context->is_vertical ? options->dpi_y : options->dpi_x;
        *pixels = unit == 0 ? 1 : dpi / per_inch[unit - 1];
    } else if ((unit = token_index(token, TOKEN_DIMENSION, "em|ic ex ch cap lh")) >= 0) {
        const ValueBasis *const basis = context_basis(context);
        *pixels = font_unit(context->environment, basis->families, unit) * basis->font_size;
    } else if ((unit = token_index(token, TOKEN_DIMENSION, "rem|ric rex rch rcap rlh")) >= 0) {
        *pixels = font_unit(context->environment, (CssFamilies){0}, unit) *
                  context_basis(context)->root_font_size;
    } else if ((unit = token_index(token, TOKEN_DIMENSION,
                                   "vw|vi|svw|lvw|dvw vh|vb|svh|lvh|dvh vmin vmax")) >= 0) {
        *pixels = (double[]){width, height, MIN(width, height), MAX(width, height)}[unit] / 100;
    }
    return unit >= 0;
}

static bool convert_literal(ValueContext *context, const Token *token, Quantity *quantity)
{
    enum { ANGLE_UNITS = 4 };
    static const double factors[] = {1, 0.9, 180 / M_PI, 360, 1, 0.001};
    *quantity = (Quantity){.value = clamp_finite(token->number)};
    if (token->kind == TOKEN_PERCENTAGE)
        *quantity = (Quantity){0, quantity->value, DIMENSION_PERCENTAGE, .has_percent = true};
    if (token->kind != TOKEN_DIMENSION)
        return true;
    double factor = 1;
    quantity->dimension = DIMENSION_LENGTH;
    if (!find_length_unit(context, token, &factor)) {
        const int unit = token_index(token, TOKEN_DIMENSION, "deg grad rad turn s ms");
        if (unit < 0)
            return false;
        quantity->dimension = unit < ANGLE_UNITS ? DIMENSION_ANGLE : DIMENSION_TIME;
        factor = factors[unit];
    }
    quantity->value = clamp_finite(quantity->value * factor);
    return true;
}

/* Replaces `best` with the next argument if that is further in the direction of `sign`. */
static bool read_extreme(ValueContext *context, Reader *reader, double sign, Quantity *best)
{
    Quantity other;
    if (!take_symbol(reader, ',') || !read_sum(context, reader, &other) ||
        other.dimension != best->dimension ||
        (other.dimension != DIMENSION_PERCENTAGE && (other.has_percent || best->has_percent)))
        return false;
    if (sign * (other.value + other.percent - best->value - best->percent) > 0)
        *best = other;
    return true;
}

static bool read_arguments(ValueContext *context, CalcFunction function, Slice text,
                           Quantity *result)
{
    if (context->depth >= MAX_CSS_NESTING)
        return false;
    Reader reader = reader_of(text);
    context->depth++;
    bool valid = read_sum(context, &reader, result);
    if (valid && function == CLAMPED) {
        const Quantity minimum = *result;
        valid =
            read_extreme(context, &reader, 1, result) && read_extreme(context, &reader, -1, result);
        if (result->value + result->percent < minimum.value + minimum.percent)
            *result = minimum;
    }
    while (valid && (function == MINIMUM || function == MAXIMUM) && !reader_at_end(&reader))
        valid = read_extreme(context, &reader, function == MAXIMUM ? 1 : -1, result);
    context->depth--;
    return valid && reader_at_end(&reader);
}

static bool apply_math(ValueContext *context, const Token *token, Quantity *result)
{
    const MathFunction *const function = math_function_find(token);
    if (!function || context->depth >= MAX_CSS_NESTING)
        return false;
    Reader reader = reader_of(token->inner);
    Quantity arguments[2];
    size_t count = 0;
    bool valid;
    context->depth++;
    do
        valid = read_sum(context, &reader, &arguments[count++]);
    while (valid && count < COUNT_OF(arguments) && take_symbol(&reader, ','));
    context->depth--;
    if (!valid || !reader_at_end(&reader) ||
        !math_function_apply(function, arguments, count, result))
        return false;
    result->value = clamp_finite(result->value);
    return true;
}

static bool convert_channel(const ChannelKeywords *channels, const Token *token, Quantity *quantity)
{
    const int channel = channels ? token_index(token, TOKEN_IDENT, channels->names) : -1;
    *quantity = (Quantity){.value = channel >= 0 ? clamp_finite(channels->values[channel]) : 0};
    return channel >= 0;
}

static bool convert_token(ValueContext *context, const Token *token, Quantity *quantity)
{
    if (token_is_numeric(token))
        return convert_literal(context, token, quantity);
    if (token->kind != TOKEN_FUNCTION)
        return convert_channel(context->channels, token, quantity);
    const int function = token_index(token, TOKEN_FUNCTION, "calc|-webkit-calc min max clamp");
    return function >= 0 ? read_arguments(context, (CalcFunction)function, token->inner, quantity)
                         : apply_math(context, token, quantity);
}

bool read_quantity(ValueContext *context, Reader *reader, Quantity *quantity)
{
    return convert_token(context, &reader->token, quantity) && reader_advance(reader);
}

static bool read_factor(ValueContext *context, Reader *reader, Quantity *factor)
{
    static const double constants[] = {M_PI, M_E, MAX_MAGNITUDE, -MAX_MAGNITUDE, 0};
    const int constant = take_keyword(reader, "pi e infinity -infinity nan");
    *factor = (Quantity){.value = constant >= 0 ? constants[constant] : 0};
    if (constant >= 0)
        return true;
    if (token_is_symbol(&reader->token, '('))
        return read_arguments(context, CALC, reader->token.inner, factor) && reader_advance(reader);
    return read_quantity(context, reader, factor);
}

static bool read_product(ValueContext *context, Reader *reader, Quantity *product)
{
    if (!read_factor(context, reader, product))
        return false;
    for (bool divides; (divides = take_symbol(reader, '/')) || take_symbol(reader, '*');) {
        Quantity factor;
        if (!read_factor(context, reader, &factor))
            return false;
        double scale = divides ? 1 / factor.value : factor.value;
        if (divides && factor.dimension == product->dimension && !factor.has_percent &&
            !product->has_percent) {
            product->dimension = DIMENSION_NUMBER;
        } else if (factor.dimension != DIMENSION_NUMBER) {
            if (divides || product->dimension != DIMENSION_NUMBER)
                return false;
            scale = product->value;
            *product = factor;
        }
        product->value = clamp_finite(product->value * scale);
        product->percent = clamp_finite(product->percent * scale);
    }
    return true;
}

static bool read_sum(ValueContext *context, Reader *reader, Quantity *sum)
{
    if (!read_product(context, reader, sum))
        return false;
    for (bool subtracts; (subtracts = take_symbol(reader, '-')) || take_symbol(reader, '+');) {
        Quantity term;
        if (!reader->token.spaced || !read_product(context, reader, &term))
            return false;
        if (term.dimension != sum->dimension) {
            const Dimension other = MIN(term.dimension, sum->dimension);
            if (MAX(term.dimension, sum->dimension) != DIMENSION_PERCENTAGE ||
                other == DIMENSION_NUMBER)
                return false;
            sum->dimension = other;
        }
        sum->value = clamp_finite(sum->value + (subtracts ? -term.value : term.value));
        sum->percent = clamp_finite(sum->percent + (subtracts ? -term.percent : term.percent));
        sum->has_percent |= term.has_percent;
    }
    return true;
}

bool read_number(ValueContext *context, Reader *reader, double *number)
{
    Quantity quantity;
    if (!convert_token(context, &reader->token, &quantity) ||
        quantity.dimension != DIMENSION_NUMBER)
        return false;
    *number = quantity.value;
    return reader_advance(reader);
}

bool read_scaled(ValueContext *context, Reader *reader, double full_scale, double *number)
{
    Quantity quantity;
    if (!convert_token(context, &reader->token, &quantity) ||
        (quantity.dimension != DIMENSION_NUMBER && quantity.dimension != DIMENSION_PERCENTAGE))
        return false;
    *number = clamp_finite(quantity.value + quantity.percent * full_scale / 100);
    return reader_advance(reader);
}

bool read_angle(ValueContext *context, Reader *reader, double *degrees)
{
    Quantity quantity;
    if (!convert_token(context, &reader->token, &quantity) || quantity.has_percent ||
        (quantity.dimension != DIMENSION_ANGLE &&
         (quantity.dimension != DIMENSION_NUMBER || quantity.value != 0)))
        return false;
    *degrees = quantity.value;
    return reader_advance(reader);
}

static bool convert_length(ValueContext *context, const Token *token, Length *length)
{
    Quantity quantity;
    if (!convert_token(context, token, &quantity) || quantity.dimension == DIMENSION_ANGLE ||
        quantity.dimension == DIMENSION_TIME)
        return false;
    *length = (Length){quantity.value, (float)quantity.percent, LENGTH_VALUE, quantity.has_percent};
    return true;
}

bool read_length(ValueContext *context, Reader *reader, Length *length)
{
    return convert_length(context, &reader->token, length) && reader_advance(reader);
}

bool read_size(ValueContext *context, Reader *reader, Length *length)
{
    if (reader->token.number < 0 || !read_length(context, reader, length))
        return false;
    if (length->px <= 0 && length->percent <= 0)
        *length = (Length){.has_percent = length->has_percent};
    return true;
}

bool read_pixels(ValueContext *context, Reader *reader, double *pixels)
{
    Length length;
    if (!convert_length(context, &reader->token, &length) || length.has_percent)
        return false;
    *pixels = length.px;
    return reader_advance(reader);
}

bool read_lengths(ValueContext *context, Reader *reader, LengthList *lengths)
{
    size_t count = 0;
    for (Reader ahead = *reader; !reader_at_end(&ahead); reader_advance(&ahead))
        count += !token_is_symbol(&ahead.token, ',');
    Length *const items = arena_alloc(context_arena(context), count, sizeof *items);
    if (!items || !task_charge(context->environment->task, WORK_STYLE_LIST_ITEM, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (!read_length(context, reader, &items[i]))
            return false;
        take_symbol(reader, ',');
    }
    *lengths = (LengthList){items, count};
    return true;
}
