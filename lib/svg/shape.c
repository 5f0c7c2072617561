#include "svg/shape.h"

#include "geometry/measure.h"
#include "geometry/path_data.h"
#include "svg/marker.h"
#include "svg/paint.h"
#include "svg/units.h"

/* Everything that an outline depends on. It is used as a cache key, so it must have no padding. */
typedef struct ShapeGeometry {
    uint64_t tag;
    Slice text; /* of a path, polygon or polyline */
    Point from, to, radii;
} ShapeGeometry;

typedef struct ShapeCache {
    Map outlines;    /* by Geometry */
    Point dot_radii; /* of the last circle or ellipse */
    const Path *dot; /* its outline at the origin, once two in a row have had those radii */
} ShapeCache;

static Point read_point(Builder *builder, const XmlNode *element, const Style *style,
                        AttributeName x, AttributeName y, double fallback)
{
    return (Point){units_length(builder, element, style, x, AXIS_X, fallback),
                   units_length(builder, element, style, y, AXIS_Y, fallback)};
}

/* A radius that is absent or negative takes the value of the other. */
static Point read_radii(Builder *builder, const XmlNode *element, const Style *style)
{
    const Point radii = read_point(builder, element, style, ATTR_RX, ATTR_RY, -1);
    return (Point){radii.x < 0 ? radii.y : radii.x, radii.y < 0 ? radii.x : radii.y};
}

static ShapeGeometry read_geometry(Builder *builder, const XmlNode *element, const Style *style)
{
    ShapeGeometry g = {.tag = element->tag};
    switch (element->tag) {
    case TAG_PATH:
        g.text = style->geometry->d.data ? style->geometry->d : xml_attribute(element, ATTR_D);
        break;
    case TAG_POLYGON:
    case TAG_POLYLINE: g.text = xml_attribute(element, ATTR_POINTS); break;
    case TAG_LINE:
        g.from = read_point(builder, element, style, ATTR_X1, ATTR_Y1, 0);
        g.to = read_point(builder, element, style, ATTR_X2, ATTR_Y2, 0);
        break;
    case TAG_RECT:
        g.from = read_point(builder, element, style, ATTR_X, ATTR_Y, 0);
        g.to = point_add(g.from, read_point(builder, element, style, ATTR_WIDTH, ATTR_HEIGHT, 0));
        g.radii = read_radii(builder, element, style);
        break;
    case TAG_CIRCLE:
        g.from = read_point(builder, element, style, ATTR_CX, ATTR_CY, 0);
        g.radii.x = g.radii.y = units_length(builder, element, style, ATTR_R, AXIS_DIAGONAL, 0);
        break;
    case TAG_ELLIPSE:
        g.from = read_point(builder, element, style, ATTR_CX, ATTR_CY, 0);
        g.radii = read_radii(builder, element, style);
        break;
    default: break;
    }
    return g;
}

/* Adds the shape's outline to the path. Returns false if its path data or points have an error. */
static bool add_outline(PathBuilder *path, const ShapeGeometry *g)
{
    const Rect rect = {g->from.x, g->from.y, g->to.x, g->to.y};
    bool is_valid = true;
    switch (g->tag) {
    case TAG_PATH: return path_parse_data(path, g->text) || slice_equals(g->text, "none");
    case TAG_POLYLINE: return path_parse_points(path, g->text);
    case TAG_POLYGON:
        is_valid = path_parse_points(path, g->text);
        path_close(path);
        break;
    case TAG_LINE:
        path_move_to(path, g->from);
        path_line_to(path, g->to);
        break;
    case TAG_RECT:
        if (rect_has_area(rect))
            path_add_rounded_rect(path, rect,
                                  (Point){MIN(g->radii.x, rect_width(rect) / 2),
                                          MIN(g->radii.y, rect_height(rect) / 2)});
        break;
    default:
        if (g->radii.x > 0 && g->radii.y > 0)
            path_add_ellipse(path, g->from, g->radii);
    }
    return is_valid;
}

static const Path *make_outline(Builder *builder, const XmlNode *element,
                                const ShapeGeometry *geometry)
{
    path_reset(&builder->path);
    if (!add_outline(&builder->path, geometry))
        task_warn(builder->task, xml_location(element),
                  "<%s> has an error in its data, and is drawn up to there", element->text);
    return builder->path.verbs.count ? path_take(&builder->path, builder->arena) : NULL;
}

const Path *shape_outline(Builder *builder, const XmlNode *element, const Style *style)
{
    const ShapeGeometry geometry = read_geometry(builder, element, style);
    if (!builder->task->shortcuts)
        return make_outline(builder, element, &geometry);
    ShapeCache *const cache = BUILDER_CACHE(builder, shapes);
    void **const slot =
        cache ? map_slot(&cache->outlines, &builder->scratch, MAP_KEY(geometry)) : NULL;
    if (!slot)
        return NULL;
    const Path **cached = *slot;
    if (!cached && (*slot = cached = ARENA_NEW(&builder->scratch, const Path *)))
        *cached = make_outline(builder, element, &geometry);
    return cached ? *cached : NULL;
}

static bool has_markers(const Style *style)
{
    const PaintingStyle *const painting = style->painting;
    return painting->marker_start || painting->marker_mid || painting->marker_end;
}

/* References, dash arrays and path data are cached by their addresses. */
bool shape_style_is_disposable(const Style *style)
{
    const EffectsStyle *const effects = style->effects;
    return !style->fill->paint.server && !style->stroke->paint.server &&
           style->stroke->dashes.count == 0 && !has_markers(style) && !effects->clip_path &&
           !effects->mask && !effects->filter && !effects->enable_background &&
           !style->geometry->d.data && !style->motion->offset_path;
}

static bool is_color_or_none(const CssPaint *paint)
{
    return !paint->server && (paint->kind == CSS_PAINT_COLOR || paint->kind == CSS_PAINT_NONE);
}

/* Tells whether the shape is a dot: a circle or ellipse that looks the same wherever its centre
 * is. */
static bool is_dot(const ShapeGeometry *geometry, const Style *style)
{
    return (geometry->tag == TAG_CIRCLE || geometry->tag == TAG_ELLIPSE) &&
           is_color_or_none(&style->fill->paint) && is_color_or_none(&style->stroke->paint) &&
           style->effects->vector_effect != CSS_NON_SCALING_STROKE && !has_markers(style);
}

/* A scatter plot has many equal dots in a row. They share one path, which would otherwise be half
 * of their memory, and the renderer then flattens it once. Returns NULL for the first dot of a
 * run. */
static const Path *shared_dot(Builder *builder, const XmlNode *element, ShapeGeometry geometry)
{
    ShapeCache *const cache = builder->task->shortcuts ? BUILDER_CACHE(builder, shapes) : NULL;
    if (!cache)
        return NULL;
    if (geometry.radii.x != cache->dot_radii.x || geometry.radii.y != cache->dot_radii.y) {
        cache->dot_radii = geometry.radii;
        return cache->dot = NULL;
    }
    geometry.from = (Point){0, 0};
    return cache->dot ? cache->dot : (cache->dot = make_outline(builder, element, &geometry));
}

/* Most shapes are drawn only once, so their outlines are not cached. Sets `offset` if the returned
 * outline must be translated into position. */
static NOINLINE const Path *outline_for_drawing(Builder *builder, const XmlNode *element,
                                                const Style *style, Point *offset)
{
    const Frame *const frame = builder->frame;
    if (frame->copies || frame->scope.measuring || frame->is_rebuilt)
        return shape_outline(builder, element, style);
    const ShapeGeometry geometry = read_geometry(builder, element, style);
    const Path *const dot =
        is_dot(&geometry, style) ? shared_dot(builder, element, geometry) : NULL;
    if (!dot)
        return make_outline(builder, element, &geometry);
    *offset = geometry.from;
    return dot;
}

static NOINLINE const Node *translate_node(Builder *builder, const Node *node, Point offset)
{
    const Matrix translation = matrix_translation(offset.x, offset.y);
    return builder_transformed(builder, node, &translation);
}

/* Returns the factor by which pathLength scales the dash lengths. */
static double dash_scale(Builder *builder, const XmlNode *element, const Style *style,
                         const Path *path)
{
    const Slice text =
        style->stroke->dashes.count ? xml_attribute(element, ATTR_PATH_LENGTH) : (Slice){NULL, 0};
    double author_length;
    if (!text.data)
        return 1;
    if (!parse_number(text, &author_length) || author_length < 0) {
        attribute_reject(builder->task, element, ATTR_PATH_LENGTH);
        return 1;
    }
    const size_t repeated = builder->frame->is_rebuilt ? path->verb_count : 0;
    return task_charge(builder->task, WORK_MEASURED_SEGMENT, repeated)
               ? path_length(path) / author_length
               : 1;
}

static Shape unpainted_shape(const Builder *builder, const Style *style, const Path *path)
{
    const CssRendering rendering = style->painting->shape_rendering;
    const ShapeCache *const cache = builder->caches.shapes;
    const bool is_shared = builder->frame->copies || (cache && path == cache->dot);
    Shape shape = {.path = path, .flags = is_shared ? SHAPE_SHARED : 0};
    if (rendering == CSS_RENDERING_CRISP_EDGES || rendering == CSS_RENDERING_SPEED)
        shape.flags |= SHAPE_CRISP;
    return shape;
}

static const Node *build_fill(Builder *builder, const XmlNode *element, const Style *style,
                              const Path *path, Point offset)
{
    if (!rect_has_area(path->bounds) || element->tag == TAG_LINE)
        return NULL;
    Shape shape = unpainted_shape(builder, style, path);
    shape.paint = svg_fill_paint(builder, style, path->bounds);
    shape.fill_rule = svg_fill_rule(builder, style);
    const Matrix translation = matrix_translation(offset.x, offset.y);
    return scene_shape(builder->arena, &shape, &translation);
}

static const Node *build_paint_step(Builder *builder, const XmlNode *element, const Style *style,
                                    const Path *path, CssPaintStep step)
{
    if (step == CSS_STEP_MARKERS)
        return markers_build(builder, element, style, path);
    if (step == CSS_STEP_FILL)
        return build_fill(builder, element, style, path, (Point){0, 0});
    if (!style_has_stroke(style))
        return NULL;
    Shape shape = unpainted_shape(builder, style, path);
    shape.stroke = svg_stroke(builder, style, dash_scale(builder, element, style, path));
    shape.paint = shape.stroke ? svg_stroke_paint(builder, style, path->bounds) : NO_PAINT;
    return svg_stroke_node(builder, style, &shape);
}

const Node *shape_build(Builder *builder, const XmlNode *element, const Style *style)
{
    Frame *const frame = builder->frame;
    Point offset = {0, 0};
    const Path *const path = outline_for_drawing(builder, element, style, &offset);
    if (!path)
        return NULL;
    const double width =
        style_has_stroke(style) ? units_resolve(builder, style->stroke->width, AXIS_DIAGONAL) : 0;
    const Rect box = {path->bounds.x0 + offset.x, path->bounds.y0 + offset.y,
                      path->bounds.x1 + offset.x, path->bounds.y1 + offset.y};
    frame->boxes = (Boxes){box, rect_grow(box, width / 2, width / 2)};
    if (frame->scope.measuring || style->painting->visibility != CSS_VISIBLE)
        return NULL;
    if (!style_has_stroke(style) && !has_markers(style))
        return build_fill(builder, element, style, path, offset);
    for (size_t i = 0; i < COUNT_OF(style->painting->paint_order); i++)
        if (!builder_add(builder, build_paint_step(builder, element, style, path,
                                                   style->painting->paint_order[i])))
            return NULL;
    return translate_node(builder, builder_collect(builder), offset);
}
