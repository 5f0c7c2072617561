#include "animation/smil/motion.h"

#include "animation/smil/read_keys.h"
#include "base/slice.h"
#include "geometry/path_data.h"

bool smil_has_motion_path(const XmlNode *element)
{
    return xml_seek(element->first_child, TAG_MPATH) ||
           slice_trim(xml_attribute(element, ATTR_PATH)).length > 0;
}

static const XmlNode *find_source(const XmlNode *mpath)
{
    const Slice href = slice_trim(xml_attribute(mpath, ATTR_HREF));
    const XmlNode *const source =
        slice_starts_with(href, "#") ? xml_find_fragment(mpath->tree, slice_from(href, 1)) : NULL;
    return source && source->tag == TAG_PATH ? source : NULL;
}

static void add_values(PathBuilder *path, const SmilFunction *function)
{
    for (size_t i = 0; i < function->count; i++) {
        const NumberList *const value = &function->values[i];
        Point point = {numbers_get(value, PART_PLAIN, 0), numbers_get(value, PART_PLAIN, 1)};
        if (i > 0 && function->form == SMIL_FORM_FROM_BY)
            point = point_add(point, path->current);
        (i == 0 ? path_move_to : path_line_to)(path, point);
    }
}

/* Many elements can move along one long path, so each is charged for measuring it. */
static bool measure(Arena *arena, const PathBuilder *builder, MotionPath *motion)
{
    const Path path = path_view(builder);
    motion->start = path.point_count > 0 ? path.points[0] : (Point){0, 0};
    return !builder->failed && task_charge(arena->task, WORK_MEASURED_SEGMENT, path.verb_count) &&
           path_measure(&path, arena, &motion->measure);
}

/* Finds how far along the path its start and the end of each segment lie. Returns their number.
 * With `fractions` NULL it only counts them. */
static size_t find_vertices(const PathBuilder *builder, const PathMeasure *measured,
                            double *fractions)
{
    const Path path = path_view(builder);
    const MeasuredSegment *next = measured->segments, *const end = next + measured->count;
    size_t count = 0;
    for (PathWalk walk = {.path = &path}; path_walk(&walk);) {
        const Cubic segment = walk.segment;
        next += next < end && point_equals(next->segment.p0, segment.p0) &&
                point_equals(next->segment.p1, segment.p1) &&
                point_equals(next->segment.p2, segment.p2) &&
                point_equals(next->segment.p3, segment.p3);
        if (walk.verb == VERB_ARC_PART || (walk.verb == VERB_MOVE && count > 0))
            continue;
        if (fractions)
            fractions[count] = next < end ? next->start / measured->length : 1;
        count++;
    }
    return count;
}

static bool set_fractions(Arena *arena, SmilFunction *function, const double *fractions,
                          size_t count)
{
    NumberList *const values = fractions ? arena_alloc(arena, count, sizeof *values) : NULL;
    for (size_t i = 0; values && i < count; i++)
        values[i] = (NumberList){.count = 1, .parts = {&fractions[i]}};
    function->form = SMIL_FORM_VALUES;
    function->values = values;
    function->count = count;
    return values != NULL;
}

/* Browsers take a whole path as one stretch, so that "linear" moves along it at an even pace. Its
 * vertices serve as values only where nothing else can be meant. */
static bool read_fractions(const SmilElement *element, const PathBuilder *builder,
                           const PathMeasure *measured, SmilFunction *function)
{
    static const double whole_path[] = {0, 1};
    const size_t points = smil_count_items(smil_get(element, SMIL_KEY_POINTS));
    if (points > 0) {
        function->mode = function->mode == CALC_PACED ? CALC_LINEAR : function->mode;
        return set_fractions(element->arena, function,
                             smil_read_fractions(element, SMIL_KEY_POINTS, points, 1), points);
    }
    const size_t vertices = find_vertices(builder, measured, NULL);
    if (function->mode == CALC_PACED ||
        (!function->values && function->mode != CALC_DISCRETE &&
         smil_count_items(smil_get(element, SMIL_KEY_TIMES)) != vertices &&
         smil_count_items(smil_get(element, SMIL_KEY_SPLINES)) + 1 != vertices))
        return set_fractions(element->arena, function, whole_path, COUNT_OF(whole_path));
    double *const fractions = arena_alloc(element->arena, vertices, sizeof *fractions);
    if (fractions)
        find_vertices(builder, measured, fractions);
    return set_fractions(element->arena, function, fractions, vertices);
}

static void read_rotation(const XmlNode *element, Task *task, SmilMotion *motion)
{
    const Slice text = slice_trim(xml_attribute(element, ATTR_ROTATE));
    const int keyword = text.length > 0 ? name_index(text, "auto auto-reverse") : -1;
    motion->follows_path = keyword >= 0;
    motion->degrees = keyword == 1 ? 180 : 0;
    if (keyword < 0 && text.length > 0 && !parse_angle(text, &motion->degrees))
        attribute_reject(task, element, ATTR_ROTATE);
}

bool smil_read_motion(const SmilElement *element, SmilFunction *function)
{
    Arena *const arena = element->arena;
    SmilMotion *const motion = ARENA_NEW(arena, SmilMotion);
    const XmlNode *const mpath = xml_seek(element->node->first_child, TAG_MPATH);
    if (!motion || (mpath && !(motion->source = find_source(mpath))))
        return smil_skip(element, "has an <mpath> that names no <path> of this file");
    const Slice data =
        mpath ? xml_attribute(motion->source, ATTR_D) : xml_attribute(element->node, ATTR_PATH);
    function->motion = motion;
    motion->data = data.data;
    read_rotation(element->node, arena->task, motion);
    PathBuilder builder = {.task = arena->task};
    if (function->values)
        add_values(&builder, function);
    else
        path_parse_data(&builder, data);
    const bool ok = (builder.verbs.count > 0 || smil_skip(element, "has an empty path")) &&
                    measure(arena, &builder, &motion->path) &&
                    read_fractions(element, &builder, &motion->path.measure, function);
    path_free(&builder);
    return ok;
}

static bool current_path(Arena *arena, const SmilMotion *motion, MotionPath *path)
{
    *path = motion->path;
    const Slice data = motion->source ? xml_attribute(motion->source, ATTR_D) : (Slice){0};
    if (!motion->source || data.data == motion->data)
        return true;
    PathBuilder builder = {.task = arena->task};
    path_parse_data(&builder, data);
    const bool ok = measure(arena, &builder, path);
    path_free(&builder);
    return ok;
}

static PathPosition locate(const MotionPath *path, double fraction)
{
    return path->measure.count > 0 ? measure_locate(&path->measure, fraction * path->measure.length)
                                   : (PathPosition){path->start, {1, 0}};
}

bool smil_motion_at(Arena *arena, const SmilFunction *function, KeyPosition position,
                    double iteration, Matrix *transform)
{
    const SmilMotion *const motion = function->motion;
    const NumberList *const values = function->values;
    MotionPath path;
    if (!current_path(arena, motion, &path))
        return false;
    PathPosition at = locate(&path, weighted_sum(numbers_get(&values[position.from], PART_PLAIN, 0),
                                                 numbers_get(&values[position.to], PART_PLAIN, 0),
                                                 weights_between(position.fraction)));
    if (function->is_cumulative) {
        const double last = numbers_get(&values[function->count - 1], PART_PLAIN, 0);
        at.point = point_add(at.point, point_scale(locate(&path, last).point, iteration));
    }
    const Point x = motion->follows_path ? at.tangent : (Point){1, 0};
    *transform = matrix_multiply((Matrix){x.x, x.y, -x.y, x.x, at.point.x, at.point.y},
                                 matrix_rotation(motion->degrees));
    return true;
}
