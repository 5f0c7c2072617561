#include "svg/paint.h"

#include "svg/element.h"
#include "svg/gradient.h"
#include "svg/mesh.h"
#include "svg/pattern.h"
#include "svg/units.h"

typedef struct StrokeCache {
    Map dashed;
    const Stroke *last_solid;
} StrokeCache;

Matrix svg_paint_server_transform(Builder *builder, const Template *template, AttributeName name)
{
    for (size_t i = 0; i < template->count; i++) {
        const XmlNode *const link = template->links[i];
        const Style *const style =
            builder_charge_reread(builder, link) ? builder_style_in_document(builder, link) : NULL;
        if (style && (style->geometry->transform || xml_attribute(link, name).data))
            return element_transform(builder, link, style, name, NULL);
    }
    return MATRIX_IDENTITY;
}

bool svg_paint_server_is_valid(const PaintServer *server)
{
    Matrix inverse;
    return matrix_invert(&server->transform, &inverse);
}

Paint svg_paint_from_server(Builder *builder, const PaintServer *server)
{
    if (!svg_paint_server_is_valid(server))
        return NO_PAINT;
    const PaintServer *const copy = ARENA_COPY(builder->arena, server, 1);
    return copy ? (Paint){{0, 0, 0, 1}, copy} : NO_PAINT;
}

Paint svg_paint_transform(Builder *builder, Paint paint, const Matrix *transform)
{
    if (!paint.server || matrix_is_identity(transform))
        return paint;
    PaintServer server = *paint.server;
    server.transform = matrix_multiply(*transform, server.transform);
    paint.server = svg_paint_from_server(builder, &server).server;
    return paint.server ? paint : NO_PAINT;
}

static Paint solid_paint(Builder *builder, const XmlNode *server)
{
    const Style *const style = builder_style_in_document(builder, server);
    if (!style)
        return NO_PAINT;
    return (Paint){.color = style_color_with_opacity(style, style->colors->solid_color,
                                                     style->colors->solid_opacity)};
}

/* Returns false if the paint server does not apply and the fallback paint should be used. */
static bool server_paint(Builder *builder, const CssUrl *url, Rect box, Paint *paint)
{
    const XmlNode *const server = reference_url(builder, builder->frame->element, url);
    if (!server || !reference_is_in_context(builder, server))
        return false;
    switch (server->tag) {
    case TAG_LINEAR_GRADIENT:
    case TAG_RADIAL_GRADIENT: return gradient_paint(builder, server, box, paint);
    case TAG_PATTERN: return pattern_paint(builder, server, box, paint);
    case TAG_MESH:
    case TAG_MESHGRADIENT: return mesh_paint(builder, server, box, paint);
    case TAG_SOLID_COLOR:
    case TAG_SOLIDCOLOR: *paint = solid_paint(builder, server); return true;
    default:
        task_warn(builder->task, xml_location(builder->frame->element),
                  "<%s> cannot serve as a paint", server->text);
        return false;
    }
}

static bool is_context(const CssPaint *paint)
{
    return !paint->server &&
           (paint->kind == CSS_PAINT_CONTEXT_FILL || paint->kind == CSS_PAINT_CONTEXT_STROKE);
}

static Paint direct_paint(Builder *builder, const Style *style, const CssPaint *css, Rect box)
{
    Paint paint = NO_PAINT;
    if (css->server && server_paint(builder, css->server, box, &paint))
        return paint;
    return css->kind == CSS_PAINT_COLOR ? (Paint){.color = style_color(style, css->color)}
                                        : NO_PAINT;
}

/* The paint server is laid out for the context element, and then transformed to the current
 * coordinates. */
static NOINLINE Paint context_server_paint(Builder *builder, const Style *style, Frame *context,
                                           const CssPaint *css)
{
    Matrix transform;
    if (!builder_from_context(builder, context, &transform))
        return NO_PAINT;
    const Paint paint = direct_paint(builder, style, css, context->context.box);
    return svg_paint_transform(builder, paint, &transform);
}

/* The context's paint is taken as if it were inherited, so currentColor means that of `style`. */
static Paint context_paint(Builder *builder, const Style *style, const CssPaint *css)
{
    for (Frame *context = NULL; (context = builder_context(builder, context));) {
        const Style *const outer = context->context.style;
        css = css->kind == CSS_PAINT_CONTEXT_FILL ? &outer->fill->paint : &outer->stroke->paint;
        if (css->server)
            return context_server_paint(builder, style, context, css);
        if (!is_context(css))
            return direct_paint(builder, style, css, RECT_NOTHING);
    }
    return NO_PAINT;
}

static Paint resolve_paint(Builder *builder, const Style *style, const CssPaint *css, float opacity,
                           Rect box)
{
    if (builder->frame->scope.measuring || !(opacity > 0))
        return NO_PAINT;
    Paint paint = is_context(css) ? context_paint(builder, style, css)
                                  : direct_paint(builder, style, css, box);
    paint.color.a *= opacity;
    return paint;
}

Paint svg_fill_paint(Builder *builder, const Style *style, Rect box)
{
    if (builder->frame->scope.clipping)
        return OPAQUE_PAINT;
    return resolve_paint(builder, style, &style->fill->paint, style->fill->opacity, box);
}

Paint svg_stroke_paint(Builder *builder, const Style *style, Rect box)
{
    if (builder->frame->scope.clipping)
        return NO_PAINT;
    return resolve_paint(builder, style, &style->stroke->paint, style->stroke->opacity, box);
}

static void add_dashes(Builder *builder, const StrokeStyle *style, double scale, Stroke *stroke)
{
    double *const dashes = arena_alloc(builder->arena, style->dashes.count, sizeof *dashes);
    if (!dashes || !task_charge(builder->task, WORK_COPIED_POINT, style->dashes.count))
        return;
    double sum = 0;
    for (size_t i = 0; i < style->dashes.count; i++) {
        dashes[i] = fmax(units_resolve(builder, style->dashes.items[i], AXIS_DIAGONAL) * scale, 0);
        sum += dashes[i];
    }
    const double offset = units_resolve(builder, style->dash_offset, AXIS_DIAGONAL) * scale;
    if (sum > 0 && isfinite(2 * sum + offset)) {
        stroke->dashes = dashes;
        stroke->dash_count = style->dashes.count;
        stroke->dash_offset = offset;
    }
}

/* Neighbours mostly have the same stroke, even where their colours differ. */
static const Stroke *solid_stroke(Builder *builder, StrokeCache *cache, const Stroke *stroke)
{
    const Stroke *const last = cache->last_solid;
    const bool is_same = last && last->width == stroke->width && last->cap == stroke->cap &&
                         last->join == stroke->join && last->miter_limit == stroke->miter_limit;
    if (!is_same || !builder->task->shortcuts)
        cache->last_solid = ARENA_COPY(builder->arena, stroke, 1);
    return cache->last_solid;
}

const Stroke *svg_stroke(Builder *builder, const Style *style, double dash_scale)
{
    const StrokeStyle *const css = style->stroke;
    const double width = units_resolve(builder, css->width, AXIS_DIAGONAL);
    StrokeCache *const cache = BUILDER_CACHE(builder, strokes);
    if (!cache || !(width > 0 && isfinite(width)))
        return NULL;
    Stroke stroke = {
        .width = width, .miter_limit = css->miter_limit, .cap = css->cap, .join = css->join};
    if (css->dashes.count == 0)
        return solid_stroke(builder, cache, &stroke);
    const struct {
        uint64_t style;
        Point viewport;
        double dash_scale;
    } key = {(uintptr_t)css, builder->frame->scope.viewport, dash_scale};
    void **const slot = map_slot(&cache->dashed, &builder->scratch, MAP_KEY(key));
    if (!slot || (*slot && builder->task->shortcuts))
        return slot ? *slot : NULL;
    add_dashes(builder, css, dash_scale, &stroke);
    return *slot = ARENA_COPY(builder->arena, &stroke, 1);
}

/* The path is transformed to the scene's coordinates and stroked there, in a node that undoes the
 * transforms around it. Copies therefore cannot share their points. */
static NOINLINE const Node *non_scaling_stroke(Builder *builder, Shape shape)
{
    const Matrix to_scene = builder_to_scene(builder);
    Matrix from_scene;
    if (!matrix_invert(&to_scene, &from_scene) ||
        (builder->frame->copies &&
         !task_charge(builder->task, WORK_COPIED_POINT, shape.path->point_count)))
        return NULL;
    path_reset(&builder->path);
    path_add_path(&builder->path, shape.path, &to_scene);
    shape.path = path_finish(&builder->path, builder->arena);
    shape.paint = svg_paint_transform(builder, shape.paint, &to_scene);
    shape.flags &= SHAPE_CRISP | SHAPE_HAIRLINE;
    return scene_shape(builder->arena, &shape, &from_scene);
}

/* The renderer chooses the width. Round corners keep the stroke within the half pixel that it
 * allows around a node's bounds. */
static NOINLINE const Node *hairline_stroke(Builder *builder, Shape shape)
{
    Stroke stroke = *shape.stroke;
    stroke.width = 1;
    stroke.join = SPANVG_JOIN_ROUND;
    stroke.cap = stroke.cap == SPANVG_CAP_BUTT ? SPANVG_CAP_BUTT : SPANVG_CAP_ROUND;
    shape.stroke = ARENA_COPY(builder->arena, &stroke, 1);
    shape.flags |= SHAPE_HAIRLINE;
    return shape.stroke ? non_scaling_stroke(builder, shape) : NULL;
}

const Node *svg_stroke_node(Builder *builder, const Style *style, const Shape *shape)
{
    if (!shape->path || !shape->stroke || !(shape->paint.color.a > 0))
        return NULL;
    if (style->effects->inkscape_stroke == CSS_STROKE_HAIRLINE)
        return hairline_stroke(builder, *shape);
    if (style->effects->vector_effect == CSS_NON_SCALING_STROKE)
        return non_scaling_stroke(builder, *shape);
    return scene_shape(builder->arena, shape, NULL);
}
