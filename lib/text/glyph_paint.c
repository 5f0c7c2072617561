/* Nearly every layer of a real font is an outline with a colour or a gradient, which becomes one
 * shape. Any other content of an outline is clipped to it.
 *
 * A colour or gradient by itself fills the whole plane, so each paint is given the area that can
 * show, in its own coordinates, and fills only that. */
#include "text/glyph_paint.h"

#include "scene/filter.h"
#include "text/glyph_gradient.h"

typedef struct GlyphPainter {
    Arena *arena;
    Color foreground;
} GlyphPainter;

static const Node *build(const GlyphPainter *painter, const GlyphPaint *paint, Rect area);

static bool is_fill(const GlyphPaint *paint)
{
    return paint->kind >= GLYPH_PAINT_SOLID && paint->kind <= GLYPH_PAINT_SWEEP;
}

/* Returns a box round all the outlines and clip boxes, outside which a valid glyph paints nothing.
 */
static Rect extent(const GlyphPaint *paint)
{
    if (paint->kind == GLYPH_PAINT_OUTLINE)
        return paint->outline ? paint->outline->bounds : RECT_NOTHING;
    if (paint->kind == GLYPH_PAINT_CLIP_BOX)
        return paint->box;
    Rect all = RECT_NOTHING;
    for (size_t i = 0; i < paint->child_count; i++)
        all = rect_union(all, extent(&paint->children[i]));
    return paint->kind == GLYPH_PAINT_TRANSFORM ? matrix_apply_rect(&paint->transform, all) : all;
}

static const Node *with_effects(Arena *arena, const Node *node, Effects effects)
{
    effects.opacity = 1;
    return scene_group(arena, &node, 1, NULL, &effects);
}

static const Node *clipped(Arena *arena, const Node *node, const Node *clip)
{
    return clip ? with_effects(arena, node, (Effects){.clip = clip}) : NULL;
}

static const Node *build_layers(const GlyphPainter *painter, const GlyphPaint *paint, Rect area)
{
    const Node **const nodes = arena_alloc(painter->arena, paint->child_count, sizeof *nodes);
    if (!nodes)
        return NULL;
    for (size_t i = 0; i < paint->child_count; i++)
        nodes[i] = build(painter, &paint->children[i], area);
    return scene_group(painter->arena, nodes, paint->child_count, NULL, NULL);
}

static const Node *build_outline(const GlyphPainter *painter, const GlyphPaint *paint)
{
    if (!paint->outline)
        return NULL;
    Shape shape = {.path = paint->outline, .paint = OPAQUE_PAINT, .flags = SHAPE_SHARED};
    Matrix transform = MATRIX_IDENTITY;
    const GlyphPaint *fill = paint->children;
    for (; fill->kind == GLYPH_PAINT_TRANSFORM; fill = fill->children)
        transform = matrix_multiply(transform, fill->transform);
    if (is_fill(fill)) {
        shape.paint = glyph_fill_paint(painter->arena, fill, &transform, painter->foreground);
        return scene_shape(painter->arena, &shape, NULL);
    }
    /* The margin keeps the edges of the area out of the pixels that the outline covers in part. */
    const Node *const content =
        build(painter, paint->children, rect_grow(shape.path->bounds, 1, 1));
    return clipped(painter->arena, content, scene_shape(painter->arena, &shape, NULL));
}

static const Node *build_clip_box(const GlyphPainter *painter, const GlyphPaint *paint)
{
    const Node *const content = build(painter, paint->children, paint->box);
    if (!content || rect_contains(paint->box, node_outer_bounds(content)))
        return content;
    return clipped(painter->arena, content, scene_rect(painter->arena, paint->box, OPAQUE_PAINT));
}

static const Node *build_transform(const GlyphPainter *painter, const GlyphPaint *paint, Rect area)
{
    Matrix inverse;
    if (!matrix_invert(&paint->transform, &inverse))
        return NULL;
    const Node *const content = build(painter, paint->children, matrix_apply_rect(&inverse, area));
    return scene_group(painter->arena, &content, 1, &paint->transform, NULL);
}

/* Groups and masks cannot express the operators that take one shape out of another, but a filter
 * can. */
static const Node *composite_by_filter(Arena *arena, const Node *source, const Node *backdrop,
                                       Operator rule)
{
    const FilterStep steps[] = {
        {{.kind = PRIMITIVE_SOURCE}, .source.node = source, .region = RECT_EVERYTHING},
        {{.kind = PRIMITIVE_SOURCE}, .source.node = backdrop, .region = RECT_EVERYTHING},
        {{PRIMITIVE_COMPOSITE, SPACE_SRGB, .composite.rule = rule},
         .inputs = {0, 1},
         .region = RECT_EVERYTHING},
    };
    return task_charge(arena->task, WORK_FILTER_PRIMITIVE, COUNT_OF(steps))
               ? scene_filter_graph(arena, steps, COUNT_OF(steps) - 1)
               : NULL;
}

static const Node *blend(Arena *arena, const Node *source, const Node *backdrop, spanvg_blend mode)
{
    const Node *const layers[] = {backdrop, with_effects(arena, source, (Effects){.blend = mode})};
    Effects effects = EFFECTS_NONE;
    effects.isolate = mode != SPANVG_BLEND_NORMAL;
    return scene_group(arena, layers, COUNT_OF(layers), NULL, &effects);
}

static const Node *composite(Arena *arena, const Node *source, const Node *backdrop,
                             CompositeMode mode)
{
    static const spanvg_blend blends[COMPOSITE_MODE_COUNT] = {[COMPOSITE_PLUS] =
                                                                  SPANVG_BLEND_PLUS_LIGHTER,
                                                              SPANVG_BLEND_SCREEN,
                                                              SPANVG_BLEND_OVERLAY,
                                                              SPANVG_BLEND_DARKEN,
                                                              SPANVG_BLEND_LIGHTEN,
                                                              SPANVG_BLEND_COLOR_DODGE,
                                                              SPANVG_BLEND_COLOR_BURN,
                                                              SPANVG_BLEND_HARD_LIGHT,
                                                              SPANVG_BLEND_SOFT_LIGHT,
                                                              SPANVG_BLEND_DIFFERENCE,
                                                              SPANVG_BLEND_EXCLUSION,
                                                              SPANVG_BLEND_MULTIPLY,
                                                              SPANVG_BLEND_HUE,
                                                              SPANVG_BLEND_SATURATION,
                                                              SPANVG_BLEND_COLOR,
                                                              SPANVG_BLEND_LUMINOSITY};
    switch (mode) {
    case COMPOSITE_CLEAR: return NULL;
    case COMPOSITE_SRC: return source;
    case COMPOSITE_SRC_IN:
        return backdrop ? with_effects(arena, source,
                                       (Effects){.mask = backdrop, .mask_kind = MASK_ALPHA})
                        : NULL;
    case COMPOSITE_SRC_OUT: return composite_by_filter(arena, source, backdrop, OPERATOR_OUT);
    case COMPOSITE_SRC_ATOP: return composite_by_filter(arena, source, backdrop, OPERATOR_ATOP);
    case COMPOSITE_XOR: return composite_by_filter(arena, source, backdrop, OPERATOR_XOR);
    /* Each of these follows the mode that it mirrors. */
    case COMPOSITE_DEST:
    case COMPOSITE_DEST_OVER:
    case COMPOSITE_DEST_IN:
    case COMPOSITE_DEST_OUT:
    case COMPOSITE_DEST_ATOP: return composite(arena, backdrop, source, mode - 1);
    default: return blend(arena, source, backdrop, blends[mode]);
    }
}

static const Node *build(const GlyphPainter *painter, const GlyphPaint *paint, Rect area)
{
    Arena *const arena = painter->arena;
    if (!task_charge(arena->task, WORK_ELEMENT, 1))
        return NULL;
    switch (paint->kind) {
    case GLYPH_PAINT_LAYERS: return build_layers(painter, paint, area);
    case GLYPH_PAINT_OUTLINE: return build_outline(painter, paint);
    case GLYPH_PAINT_CLIP_BOX: return build_clip_box(painter, paint);
    case GLYPH_PAINT_TRANSFORM: return build_transform(painter, paint, area);
    case GLYPH_PAINT_COMPOSITE: {
        const Node *const source = build(painter, &paint->children[0], area);
        return composite(arena, source, build(painter, &paint->children[1], area), paint->mode);
    }
    default:
        if (!rect_has_area(area) || !isfinite(rect_width(area) + rect_height(area)))
            return NULL;
        return scene_rect(arena, area,
                          glyph_fill_paint(arena, paint, &MATRIX_IDENTITY, painter->foreground));
    }
}

const Node *glyph_paint_build(Arena *arena, const GlyphPaint *root, Color foreground)
{
    return build(&(GlyphPainter){arena, foreground}, root, extent(root));
}
