/* The gradient functions of CSS Images. Colours are always interpolated in sRGB, and a transition
 * hint is skipped. */
#include "css/readers.h"

static bool read_direction(ValueContext *context, Reader *reader, CssGradient *gradient)
{
    gradient->angle = 180;
    if (read_angle(context, reader, &gradient->angle) || !take_word(reader, "to"))
        return true;
    const int first = take_keyword(reader, "top right bottom left");
    const int second = take_keyword(reader, "top right bottom left");
    gradient->to_corner = second >= 0;
    const bool wraps = MIN(first, second) == CSS_TOP && MAX(first, second) == CSS_LEFT;
    gradient->angle = second < 0 ? 90 * first : wraps ? 315 : 45 * (first + second);
    return first >= 0 && (second < 0 || (first + second) % 2 == 1);
}

static bool read_ending_shape(ValueContext *context, Reader *reader, CssGradient *gradient)
{
    int shape = take_keyword(reader, "ellipse circle");
    const int extent = take_keyword(reader, EXTENT_NAMES);
    size_t radii = 0;
    while (extent < 0 && radii < 2 && read_size(context, reader, &gradient->radius[radii]))
        radii++;
    if (shape < 0)
        shape = take_keyword(reader, "ellipse circle");
    gradient->is_circle = shape < 0 ? radii == 1 : shape == 1;
    gradient->extent = extent >= 0 ? (CssExtent)extent
                       : radii     ? CSS_EXTENT_LENGTH
                                   : CSS_EXTENT_FARTHEST_CORNER;
    if (radii == 1)
        gradient->radius[1] = gradient->radius[0];
    return radii == 0 || gradient->is_circle == (radii == 1);
}

static void skip_interpolation(Reader *reader)
{
    if (take_word(reader, "in") && reader_advance(reader) &&
        take_word(reader, "shorter longer increasing decreasing"))
        take_word(reader, "hue");
}

/* Parses everything before the first colour stop. */
static bool read_geometry(ValueContext *context, Reader *reader, CssGradient *gradient)
{
    const char *const start = reader->token.start;
    skip_interpolation(reader);
    if (gradient->kind == CSS_GRADIENT_LINEAR ? !read_direction(context, reader, gradient)
        : gradient->kind == CSS_GRADIENT_RADIAL
            ? !read_ending_shape(context, reader, gradient)
            : take_word(reader, "from") && !read_angle(context, reader, &gradient->angle))
        return false;
    gradient->center[0] = gradient->center[1] = LENGTH_PERCENT(50);
    if (take_word(reader, "at") && !read_position(context, reader, gradient->center))
        return false;
    skip_interpolation(reader);
    return reader->token.start == start || take_symbol(reader, ',');
}

static bool read_stop_position(ValueContext *context, Reader *reader, CssGradientKind kind,
                               Length *position)
{
    double angle;
    if (kind != CSS_GRADIENT_CONIC || !read_angle(context, reader, &angle))
        return read_length(context, reader, position);
    *position = LENGTH_PERCENT((float)(angle / 3.6));
    return true;
}

static bool read_stops(ValueContext *context, Reader *reader, CssGradient *gradient)
{
    size_t capacity = 0;
    for (Reader ahead = *reader; !reader_at_end(&ahead); reader_advance(&ahead))
        capacity += !token_is_symbol(&ahead.token, ',');
    CssStop *const stops = arena_alloc(context_arena(context), capacity, sizeof *stops);
    if (!stops)
        return false;
    size_t count = 0;
    do {
        CssStop stop = {.position = LENGTH_KEYWORD};
        if (count > 0 && read_stop_position(context, reader, gradient->kind, &stop.position))
            continue;
        if (!read_color(context, reader, &stop.color))
            return false;
        read_stop_position(context, reader, gradient->kind, &stop.position);
        stops[count++] = stop;
        if (read_stop_position(context, reader, gradient->kind, &stop.position))
            stops[count++] = stop;
    } while (take_symbol(reader, ','));
    gradient->stops = stops;
    gradient->stop_count = count;
    return reader_at_end(reader);
}

bool read_gradient(ValueContext *context, Reader *reader, CssGradient **gradient)
{
    const int index =
        token_index(&reader->token, TOKEN_FUNCTION,
                    "linear-gradient repeating-linear-gradient radial-gradient "
                    "repeating-radial-gradient conic-gradient repeating-conic-gradient");
    if (index < 0)
        return false;
    Reader arguments = reader_of(reader->token.inner);
    CssGradient value = {.kind = (CssGradientKind)(index / 2), .repeats = index % 2};
    return read_geometry(context, &arguments, &value) && read_stops(context, &arguments, &value) &&
           (*gradient = CONTEXT_KEEP(context, value)) && reader_advance(reader);
}
