/* The text is parsed in one pass. A segment is added only once all of its arguments have been
 * read, so the path ends just before the first error, as SVG requires. */
#include "geometry/path_data.h"

#include "base/number.h"

#define SEGMENTS_PER_POLL 65536

typedef struct PathDataParser {
    const char *next, *end;
    PathBuilder *builder;
    Point control; /* The last control point of the previous segment. */
    char curve;    /* 'c' or 'q' if that segment was a cubic or a quadratic; otherwise 0. */
} PathDataParser;

ALWAYS_INLINE bool read_number(PathDataParser *parser, double *value)
{
    if (!number_scan(&parser->next, parser->end, value))
        return false;
    /* A full stop with no digits after it ends a number in path data, though not in CSS. */
    if (UNLIKELY(parser->next < parser->end && *parser->next == '.') &&
        (parser->end - parser->next == 1 || !ascii_is_digit(parser->next[1])))
        parser->next++;
    parser->next = skip_separator(parser->next, parser->end);
    return true;
}

ALWAYS_INLINE bool read_points(PathDataParser *parser, Point origin, Point *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!read_number(parser, &points[i].x) || !read_number(parser, &points[i].y))
            return false;
        points[i] = point_add(points[i], origin);
    }
    return true;
}

static bool read_flag(PathDataParser *parser, bool *flag)
{
    if (parser->next == parser->end || (*parser->next != '0' && *parser->next != '1'))
        return false;
    *flag = *parser->next == '1';
    parser->next = skip_separator(parser->next + 1, parser->end);
    return true;
}

static bool read_line(PathDataParser *parser, char command, Point origin)
{
    Point to = parser->builder->current;
    if (command == 'h' || command == 'v') {
        double value;
        if (!read_number(parser, &value))
            return false;
        to = command == 'h' ? (Point){origin.x + value, to.y} : (Point){to.x, origin.y + value};
    } else if (!read_points(parser, origin, &to, 1)) {
        return false;
    }
    if (command == 'm')
        path_move_to(parser->builder, to);
    else
        path_line_to(parser->builder, to);
    parser->curve = 0;
    return true;
}

/* A smooth curve's first control point mirrors the last one of a curve of the same degree. */
static bool read_curve(PathDataParser *parser, char curve, bool smooth, Point origin)
{
    const Point from = parser->builder->current;
    const size_t count = curve == 'c' ? 3 : 2;
    Point p[3] = {parser->curve == curve ? point_lerp(parser->control, from, 2) : from};
    if (!read_points(parser, origin, p + smooth, count - smooth))
        return false;
    if (curve == 'c')
        path_cubic_to(parser->builder, p[0], p[1], p[2]);
    else
        path_quad_to(parser->builder, p[0], p[1]);
    parser->control = p[count - 2];
    parser->curve = curve;
    return true;
}

static bool read_arc(PathDataParser *parser, Point origin)
{
    Point radii, to;
    double degrees;
    bool large_arc, sweep;
    if (!read_points(parser, (Point){0, 0}, &radii, 1) || !read_number(parser, &degrees) ||
        !read_flag(parser, &large_arc) || !read_flag(parser, &sweep) ||
        !read_points(parser, origin, &to, 1))
        return false;
    /* An arc that ends where it starts is still a segment, which has caps and markers. */
    if (point_equals(to, parser->builder->current))
        path_line_to(parser->builder, to);
    else
        path_arc_to(parser->builder, radii, degrees, large_arc, sweep, to);
    parser->curve = 0;
    return true;
}

static bool read_segment(PathDataParser *parser, char letter)
{
    const char command = ascii_lower(letter);
    const Point origin = command == letter ? parser->builder->current : (Point){0, 0};
    switch (command) {
    case 'm':
    case 'l':
    case 'h':
    case 'v': return read_line(parser, command, origin);
    case 'c':
    case 's': return read_curve(parser, 'c', command == 's', origin);
    case 'q':
    case 't': return read_curve(parser, 'q', command == 't', origin);
    case 'a': return read_arc(parser, origin);
    case 'z':
        path_close(parser->builder);
        parser->curve = 0;
        return true;
    default: return false;
    }
}

/* Returns the command implied when more numbers follow without a letter, or 0 if they may not. */
static char implicit_command_after(char letter)
{
    switch (letter) {
    case 'M': return 'L';
    case 'm': return 'l';
    case 'Z':
    case 'z': return 0;
    default: return letter;
    }
}

static bool poll_builder(PathBuilder *builder, size_t segments)
{
    if (UNLIKELY(segments % SEGMENTS_PER_POLL == 0) && builder->task && !task_poll(builder->task))
        builder->failed = true;
    return !builder->failed;
}

static PathDataParser parser_start(PathBuilder *builder, Slice text)
{
    const char *const end = text.length ? text.data + text.length : text.data;
    return (PathDataParser){.next = skip_spaces(text.data, end), .end = end, .builder = builder};
}

bool path_parse_data(PathBuilder *builder, Slice data)
{
    PathDataParser parser = parser_start(builder, data);
    if (parser.next < parser.end && ascii_lower(*parser.next) != 'm')
        return false;
    char letter = 0;
    for (size_t segments = 1; parser.next < parser.end; segments++) {
        if (*parser.next >= 'A') {
            letter = *parser.next;
            parser.next = skip_spaces(parser.next + 1, parser.end);
        }
        /* A first `m` is absolute, whatever the builder holds already. */
        if (!read_segment(&parser, (char)(segments == 1 ? 'M' : letter)) ||
            !poll_builder(builder, segments))
            return false;
        letter = implicit_command_after(letter);
    }
    return true;
}

bool path_parse_points(PathBuilder *builder, Slice points)
{
    PathDataParser parser = parser_start(builder, points);
    for (size_t count = 1; parser.next < parser.end; count++)
        if (!read_line(&parser, count == 1 ? 'm' : 'l', (Point){0, 0}) ||
            !poll_builder(builder, count))
            return false;
    return true;
}
