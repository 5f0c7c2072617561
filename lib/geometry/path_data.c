/* The text is parsed in one pass. A segment is added only once all of its arguments have been
 * read, so the path ends just before the first error, as SVG requires.
 *
 * A few bytes of text can make hundreds of bytes of path. So once a path is growing at a rate that
 * would pass the memory limit, the rest is read without being kept, to refuse it before it does. */
#include "geometry/path_data.h"

#include "base/number.h"

#define SEGMENTS_PER_POLL 65536

/* An array that grows as it fills can end up this much larger than it need be. */
#define SPARE_CAPACITY_FACTOR 1.5

typedef struct PathDataParser {
    const char *next, *end;
    PathBuilder *builder;
    size_t segments; /* The number read so far. */
    char letter;     /* The command that more numbers would repeat, or 0 if they may not follow. */
    bool is_points;  /* The text is a list of points, which has no letters. */
    Point control;   /* The last control point of the previous segment. */
    char curve;      /* 'c' or 'q' if that segment was a cubic or a quadratic; otherwise 0. */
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

/* Reads up to SEGMENTS_PER_POLL segments. Returns false at an error in the text. */
static bool read_batch(PathDataParser *parser)
{
    const size_t stop = parser->segments + SEGMENTS_PER_POLL;
    while (parser->next < parser->end && parser->segments < stop) {
        if (*parser->next >= 'A' && !parser->is_points) {
            parser->letter = *parser->next;
            parser->next = skip_spaces(parser->next + 1, parser->end);
        }
        /* A first `m` is absolute, whatever the builder holds already. */
        if (!read_segment(parser, (char)(parser->segments++ == 0 ? 'M' : parser->letter)))
            return false;
        parser->letter = implicit_command_after(parser->letter);
    }
    return true;
}

/* Returns the memory that a path of that size needs beyond what the builder has. Drawing it takes
 * at least as much again. */
static size_t memory_lacking(const PathBuilder *builder, double verbs, double points)
{
    const double bytes = verbs + points * sizeof(Point);
    const size_t held = builder->verbs.capacity + builder->points.capacity * sizeof(Point);
    return (size_t)fmin(bytes + fmax(bytes - (double)held, 0), (double)(SIZE_MAX / 2));
}

/* Whether a path that is `share` of the way through its text is on course to strain the limit. */
static bool may_not_fit(const PathBuilder *builder, double share)
{
    const double growth = SPARE_CAPACITY_FACTOR / share;
    return memory_lacking(builder, growth * (double)builder->verbs.count,
                          growth * (double)builder->points.count) > memory_room(builder->task);
}

/* Counts the rest of the path a batch at a time, and makes room for it. The task fails as soon as
 * the count shows that it cannot fit. */
static void reserve_rest(PathDataParser parser)
{
    PathBuilder *const builder = parser.builder;
    Task *const task = builder->task;
    PathBuilder batch = {task, .start = builder->start, .current = builder->current,
                         .open = builder->open};
    parser.builder = &batch;
    size_t verbs = 0, points = 0;
    for (bool valid = true; valid && parser.next < parser.end && task_poll(task);) {
        batch.verbs.count = batch.points.count = 0;
        valid = read_batch(&parser);
        verbs += batch.verbs.count;
        points += batch.points.count;
        memory_expect(task, memory_lacking(builder, (double)(builder->verbs.count + verbs),
                                           (double)(builder->points.count + points)));
    }
    path_free(&batch);
    /* The builder wants room for a curve's three points before each segment. */
    if (!task_failed(task) && ARRAY_RESERVE(task, &builder->verbs, verbs))
        (void)ARRAY_RESERVE(task, &builder->points, points + 3);
}

static bool parse(PathBuilder *builder, Slice text, bool is_points)
{
    const char *const end = text.length ? text.data + text.length : text.data;
    PathDataParser parser = {skip_spaces(text.data, end), end, builder, .letter = 'M',
                             .is_points = is_points};
    if (!is_points && parser.next < end && ascii_lower(*parser.next) != 'm')
        return false;
    Task *const task = builder->task;
    for (bool is_counted = false; read_batch(&parser) && !builder->failed;) {
        if (parser.next == end)
            return true;
        if (!task)
            continue;
        if (!is_counted &&
            may_not_fit(builder, (double)(parser.next - text.data) / (double)text.length)) {
            is_counted = true;
            reserve_rest(parser);
        }
        builder->failed = !task_poll(task);
    }
    return false;
}

bool path_parse_data(PathBuilder *builder, Slice data)
{
    return parse(builder, data, false);
}

bool path_parse_points(PathBuilder *builder, Slice points)
{
    return parse(builder, points, true);
}
