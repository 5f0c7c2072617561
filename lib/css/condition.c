/* Conditions use three-valued logic, as in Media Queries 4: an unknown result stays unknown under
 * `not`, and counts as false at the top level. */
#include "css/condition.h"

#include "css/declaration.h"
#include "css/selector.h"

typedef enum Truth { NO, UNKNOWN, YES } Truth;

/* Evaluates a block or function that contains no nested condition. */
typedef Truth LeafEvaluator(ValueContext *context, const Token *token);

static Truth truth_of(bool value)
{
    return value ? YES : NO;
}

static Truth read_condition(ValueContext *context, Reader *reader, LeafEvaluator *evaluate);

static Truth read_operand(ValueContext *context, Reader *reader, LeafEvaluator *evaluate)
{
    const Token token = reader->token;
    const bool is_block = token_is_symbol(&token, '(');
    if ((!is_block && token.kind != TOKEN_FUNCTION) || context->depth >= MAX_CSS_NESTING)
        return UNKNOWN;
    reader_advance(reader);
    Reader inner = reader_of(token.inner);
    if (!is_block || !(token_is_symbol(&inner.token, '(') || inner.token.kind == TOKEN_FUNCTION ||
                       token_index(&inner.token, TOKEN_IDENT, "not") == 0))
        return evaluate(context, &token);
    context->depth++;
    const Truth truth = read_condition(context, &inner, evaluate);
    context->depth--;
    return truth;
}

/* Evaluates everything that is left in the reader. */
static Truth read_condition(ValueContext *context, Reader *reader, LeafEvaluator *evaluate)
{
    const bool negates = take_word(reader, "not");
    Truth truth = read_operand(context, reader, evaluate);
    for (int keyword; !negates && (keyword = take_keyword(reader, "and or")) >= 0;) {
        const Truth next = read_operand(context, reader, evaluate);
        truth = keyword == 0 ? MIN(truth, next) : MAX(truth, next);
    }
    return !reader_at_end(reader) ? UNKNOWN : negates ? (Truth)(YES - truth) : truth;
}

/* Returns the value of a discrete media feature, or NULL if `name` is not one. */
static const char *discrete_feature(const CascadeOptions *options, Slice name)
{
    static const char *const fixed[] = {"none", "no-preference", "reduce", "srgb", "standard"};
    if (name_index(name, "prefers-color-scheme") == 0)
        return options->prefers_dark ? "dark" : "light";
    if (name_index(name, "orientation") == 0)
        return options->viewport_width > options->viewport_height ? "landscape" : "portrait";
    const int index = name_index(
        name, "hover|any-hover|pointer|any-pointer|scripting|update|forced-colors|inverted-colors "
              "prefers-contrast|prefers-reduced-transparency prefers-reduced-motion color-gamut "
              "dynamic-range");
    return index < 0 ? NULL : fixed[index];
}

/* Returns the value of a range media feature, or NaN if `name` is not one. */
static double range_feature(const CascadeOptions *options, Slice name)
{
    const double width = options->viewport_width, height = options->viewport_height;
    const int index = name_index(name, "width|device-width height|device-height "
                                       "aspect-ratio|device-aspect-ratio resolution color "
                                       "monochrome|color-index|grid");
    return (double[]){NAN, width, height, width / height, options->dpi_x / 96, 8, 0}[index + 1];
}

/* Parses a media feature or a value to compare it with. Returns NaN if it is neither. */
static double read_term(ValueContext *context, Reader *reader)
{
    const Token token = reader->token;
    const int unit = token_index(&token, TOKEN_DIMENSION, "dppx|x dpi dpcm");
    if (unit >= 0 || token.kind == TOKEN_IDENT) {
        reader_advance(reader);
        return unit >= 0 ? token.number * (double[]){1, 1 / 96.0, 2.54 / 96}[unit]
                         : range_feature(&context->environment->options, token.text);
    }
    double value = NAN, divisor = 1;
    if (read_pixels(context, reader, &value) && take_symbol(reader, '/') &&
        !read_number(context, reader, &divisor))
        return NAN;
    return value / divisor;
}

static Truth compare(double left, char relation, bool or_equal, double right)
{
    if (isnan(left) || isnan(right))
        return UNKNOWN;
    return truth_of(left == right ? or_equal : relation == (left < right ? '<' : '>'));
}

/* Evaluates the range syntax, such as (400px <= width < 700px). */
static Truth read_range(ValueContext *context, Reader *reader)
{
    double left = read_term(context, reader);
    Truth truth = reader_at_end(reader) ? (Truth)(YES - compare(left, '=', true, 0)) : YES;
    while (!reader_at_end(reader)) {
        const char relation = reader->token.symbol;
        const bool is_order = take_symbol(reader, '<') || take_symbol(reader, '>');
        const bool or_equal = take_symbol(reader, '=');
        if (!is_order && !or_equal)
            return UNKNOWN;
        const double right = read_term(context, reader);
        const Truth next = compare(left, relation, or_equal, right);
        truth = MIN(truth, next);
        left = right;
    }
    return truth;
}

static Truth evaluate_media_feature(ValueContext *context, const Token *token)
{
    const CascadeOptions *const options = &context->environment->options;
    Reader reader = reader_of(token->inner), value = reader;
    const Slice name = reader.token.text;
    const char *const keyword = discrete_feature(options, name);
    reader_advance(&value);
    if (token->kind == TOKEN_FUNCTION)
        return UNKNOWN;
    if (!take_symbol(&value, ':'))
        return keyword ? truth_of(name_index(slice_of(keyword), "none no-preference") < 0)
                       : read_range(context, &reader);
    if (keyword)
        return truth_of(take_word(&value, keyword));
    const char relation = (char)(slice_starts_with_nocase(name, "min-")   ? '>'
                                 : slice_starts_with_nocase(name, "max-") ? '<'
                                                                          : '=');
    return compare(range_feature(options, slice_from(name, relation == '=' ? 0 : 4)), relation,
                   true, read_term(context, &value));
}

static Truth read_query(ValueContext *context, Reader *reader)
{
    Reader ahead = *reader;
    const bool negates = take_keyword(&ahead, "not only") == 0;
    if (ahead.token.kind != TOKEN_IDENT)
        return read_condition(context, reader, evaluate_media_feature);
    Truth truth = truth_of(token_index(&ahead.token, TOKEN_IDENT, "all|screen") == 0);
    reader_advance(&ahead);
    if (!reader_at_end(&ahead)) {
        const Truth rest = take_word(&ahead, "and")
                               ? read_condition(context, &ahead, evaluate_media_feature)
                               : UNKNOWN;
        truth = MIN(truth, rest);
    }
    return negates ? (Truth)(YES - truth) : truth;
}

bool media_matches(CssEnvironment *environment, Slice queries)
{
    if (reader_of(queries).token.kind == TOKEN_END)
        return true;
    ValueContext context = {environment, .basis = BASIS_INITIAL};
    while (queries.length > 0 && task_charge(environment->task, WORK_STYLE_RULE, 1)) {
        Reader reader = reader_of(split_off(&queries, ",", NULL));
        if (read_query(&context, &reader) == YES)
            return true;
    }
    return false;
}

static Truth evaluate_supports(ValueContext *context, const Token *token)
{
    if (!task_charge(context->environment->task, WORK_STYLE_VALUE, 1))
        return NO;
    if (token->kind != TOKEN_FUNCTION)
        return truth_of(declaration_is_supported(context->environment, token->inner));
    return truth_of(token_index(token, TOKEN_FUNCTION, "selector") == 0 &&
                    selector_parse(context->environment, token->inner, NULL));
}

bool supports_matches(CssEnvironment *environment, Slice condition)
{
    ValueContext context = {environment, .basis = BASIS_INITIAL};
    Reader reader = reader_of(condition);
    return read_condition(&context, &reader, evaluate_supports) == YES;
}
