/* An outline is one shape. A colour glyph is built once for each text colour, in ems, and then
 * shared by every place where it is drawn. */
#include "text/glyph_node.h"

#include "text/glyph_paint.h"

typedef struct ColorGlyph {
    const Node *node;
    size_t count; /* the scene size that each reuse is charged for */
} ColorGlyph;

static const Node *build_layers(GlyphBuilder *builder, const Glyph *glyph, Color foreground)
{
    const size_t count = glyph->layers.count;
    const Node **const nodes = arena_alloc(builder->scratch, count, sizeof *nodes);
    if (!nodes)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        const GlyphLayer *const layer = &glyph->layers.items[i];
        const Shape shape = {.path = layer->outline,
                             .paint = {.color = layer->foreground ? foreground : layer->color},
                             .flags = SHAPE_SHARED};
        nodes[i] = scene_shape(builder->arena, &shape, NULL);
    }
    return task_charge(builder->arena->task, WORK_ELEMENT, count)
               ? scene_group(builder->arena, nodes, count, NULL, NULL)
               : NULL;
}

static const Node *build_bitmap(GlyphBuilder *builder, const Glyph *glyph)
{
    const Box pixels = glyph->bitmap.surface.box;
    const PaintServer server = {
        .kind = SERVER_IMAGE,
        .transform = matrix_multiply(matrix_onto_rect(glyph->bitmap.box),
                                     matrix_scaling(1.0 / pixels.x1, 1.0 / pixels.y1)),
        .image = {.surface = glyph->bitmap.surface, .spread = SPANVG_SPREAD_PAD}};
    const Paint paint = {OPAQUE_PAINT.color, ARENA_COPY(builder->arena, &server, 1)};
    return paint.server && rect_has_area(glyph->bitmap.box)
               ? scene_rect(builder->arena, glyph->bitmap.box, paint)
               : NULL;
}

static const Node *color_glyph(GlyphBuilder *builder, const Glyph *glyph, uint32_t id,
                               Color foreground)
{
    Map *const cache = &builder->color_glyphs;
    const uintptr_t key[] = {(uintptr_t)glyph, color_to_rgba32(foreground)};
    const ColorGlyph *const cached = map_get(cache, MAP_KEY(key));
    if (cached)
        return task_charge(builder->arena->task, WORK_ELEMENT, cached->count) ? cached->node : NULL;
    const size_t count_before = task_scene_size(builder->arena->task);
    ColorGlyph built;
    switch (glyph->kind) {
    case GLYPH_LAYERS: built.node = build_layers(builder, glyph, foreground); break;
    case GLYPH_PAINTS:
        built.node = glyph_paint_build(builder->arena, glyph->paints, foreground);
        break;
    case GLYPH_BITMAP: built.node = build_bitmap(builder, glyph); break;
    default: built.node = builder->build_svg(builder->user, glyph, id, foreground); break;
    }
    built.count = task_scene_size(builder->arena->task) - count_before;
    map_put(cache, builder->scratch, MAP_KEY(key), ARENA_COPY(builder->scratch, &built, 1));
    return built.node;
}

const Node *glyph_build(GlyphBuilder *builder, Font *font, uint32_t id, const Matrix *transform,
                        Paint paint, unsigned shape_flags)
{
    const Glyph *const glyph = font_glyph(font, id);
    if (!glyph)
        return NULL;
    const Node *node = NULL;
    if (glyph->kind != GLYPH_OUTLINE)
        node = color_glyph(builder, glyph, id,
                           (Color){paint.color.r, paint.color.g, paint.color.b, 1});
    /* A glyph whose paints come to nothing is blank; only a broken SVG leaves the outline. */
    if (!node && glyph->kind != GLYPH_PAINTS) {
        const Shape shape = {.path = glyph->outline, .paint = paint, .flags = shape_flags};
        return scene_shape(builder->arena, &shape, transform);
    }
    return scene_group(builder->arena, &node, 1, transform, &(Effects){.opacity = paint.color.a});
}
