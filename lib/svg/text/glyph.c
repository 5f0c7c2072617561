/* An outline is one shape. A colour glyph is built once for each text colour, in ems, and then
 * shared by every place where it is drawn. */
#include "svg/text/glyph.h"

#include <stdio.h>

#include "svg/element.h"
#include "svg/paint.h"
#include "svg/reference.h"
#include "svg/text/state.h"
#include "svg/viewport.h"

typedef struct ColorGlyph {
    const Node *node;
    size_t count; /* what each copy is charged */
} ColorGlyph;

static const Node *build_layers(Builder *builder, const Glyph *glyph, Color foreground)
{
    const size_t count = glyph->layers.count;
    const Node **const nodes = arena_alloc(&builder->scratch, count, sizeof *nodes);
    if (!nodes)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        const GlyphLayer *const layer = &glyph->layers.items[i];
        const Shape shape = {.path = layer->outline,
                             .paint = {.color = layer->foreground ? foreground : layer->color},
                             .flags = SHAPE_SHARED};
        nodes[i] = scene_shape(builder->arena, &shape, NULL);
    }
    return task_charge(builder->task, WORK_ELEMENT, count)
               ? scene_group(builder->arena, nodes, count, NULL, NULL)
               : NULL;
}

static const Node *build_bitmap(Builder *builder, const Glyph *glyph)
{
    const Box pixels = glyph->bitmap.surface.box;
    const PaintServer server = {
        .kind = SERVER_IMAGE,
        .transform = matrix_multiply(matrix_onto_rect(glyph->bitmap.box),
                                     matrix_scaling(1.0 / pixels.x1, 1.0 / pixels.y1)),
        .image = {.surface = glyph->bitmap.surface, .spread = SPANVG_SPREAD_PAD}};
    return scene_rect(builder->arena, glyph->bitmap.box, svg_paint_serve(builder, &server));
}

static unsigned color_to_hex(Color color)
{
    const float channels[] = {color.r, color.g, color.b, color.a};
    unsigned hex = 0;
    for (size_t i = 0; i < COUNT_OF(channels); i++)
        hex = hex << 8 | (unsigned)lrintf(CLAMP(channels[i], 0, 1) * 255);
    return hex;
}

/* What an OpenType SVG glyph inherits: the text's colour, and the palette as custom properties. */
static const Style *inherited_style(Builder *builder, const Glyph *glyph, Color foreground)
{
    Map *const known = &builder->text->glyph_sources;
    const uintptr_t key[] = {(uintptr_t)glyph->svg.palette, color_to_hex(foreground)};
    const SvgFile *source = map_get(known, MAP_KEY(key));
    if (!source) {
        const size_t room = 128 + 32 * glyph->svg.palette_count;
        char *const text = arena_alloc(&builder->scratch, room, 1);
        if (!text)
            return NULL;
        size_t length = (size_t)snprintf(
            text, room,
            "<svg xmlns='http://www.w3.org/2000/svg' style='fill:currentColor;color:#%08x",
            color_to_hex(foreground));
        for (size_t i = 0; i < glyph->svg.palette_count; i++)
            length += (size_t)snprintf(text + length, room - length, ";--color%zu:#%08x", i,
                                       color_to_hex(glyph->svg.palette[i]));
        length += (size_t)snprintf(text + length, room - length, "'/>");
        source = reference_embedded(builder, (Slice){text, length}, NOWHERE);
        text_state_remember(builder, known, MAP_KEY(key), (void *)source);
    }
    return source ? builder_style(builder, source->tree->root, NULL) : NULL;
}

static const XmlNode *find_glyph_element(Builder *builder, const Glyph *glyph, uint32_t id)
{
    Map *const known = &builder->text->glyph_sources;
    const Slice key = MAP_KEY(glyph->svg.document.data);
    static const SvgFile damaged;
    const SvgFile *source = map_get(known, key);
    if (!source) {
        source = reference_embedded(builder, glyph->svg.document, NOWHERE);
        text_state_remember(builder, known, key, (void *)(source ? source : &damaged));
    }
    char name[sizeof "glyph4294967295"];
    snprintf(name, sizeof name, "glyph%u", (unsigned)id);
    return source && source->tree ? xml_find_id(source->tree, slice_of(name)) : NULL;
}

/* The document's viewport is an em square below the baseline, and cuts nothing. */
static const Node *build_in_root(Builder *builder, const XmlNode *element, const Style *inherited,
                                 double em)
{
    Frame *const frame = builder->frame;
    const XmlNode *const root = element->tree->root;
    const Rect viewport = {0, 0, em, em};
    const ViewBox view = view_box_read(builder, VIEW_BOX_NONE, root, root);
    const Matrix to_ems =
        matrix_multiply(matrix_scaling(1 / em, 1 / em), view_box_fit(&view, viewport));
    frame->scope.viewport = view_box_size(&view, viewport);
    frame->scope.clipping = frame->scope.measuring = false;
    builder_set_context(builder, inherited, frame, viewport);
    const Style *const style = builder_style(builder, root, inherited);
    if (!style || !builder_transform(builder, &to_ems))
        return NULL;
    const Node *const node = element == root ? element_build_children(builder, root, style)
                                             : element_build(builder, element, style);
    return builder_place(builder, node, &to_ems);
}

static const Node *build_svg(Builder *builder, const Glyph *glyph, uint32_t id, Color foreground)
{
    const XmlNode *const element = find_glyph_element(builder, glyph, id);
    const Style *const inherited = element ? inherited_style(builder, glyph, foreground) : NULL;
    if (!inherited || !builder_enter_resource(builder, element->tree->root))
        return NULL;
    const Node *const node = build_in_root(builder, element, inherited, glyph->svg.units_per_em);
    builder_leave(builder);
    return node;
}

static const Node *color_glyph(Builder *builder, const Glyph *glyph, uint32_t id, Color foreground)
{
    if (!text_state(builder))
        return NULL;
    Map *const known = &builder->text->color_glyphs;
    const uintptr_t key[] = {(uintptr_t)glyph, color_to_hex(foreground)};
    const ColorGlyph *const earlier = map_get(known, MAP_KEY(key));
    if (earlier)
        return task_charge(builder->task, WORK_ELEMENT, earlier->count) ? earlier->node : NULL;
    const size_t count_before = task_scene_size(builder->task);
    ColorGlyph made;
    switch (glyph->kind) {
    case GLYPH_LAYERS: made.node = build_layers(builder, glyph, foreground); break;
    case GLYPH_BITMAP: made.node = build_bitmap(builder, glyph); break;
    default: made.node = build_svg(builder, glyph, id, foreground); break;
    }
    made.count = task_scene_size(builder->task) - count_before;
    text_state_remember(builder, known, MAP_KEY(key), ARENA_COPY(&builder->scratch, &made, 1));
    return made.node;
}

const Node *glyph_build(Builder *builder, Font *font, uint32_t id, const Matrix *transform,
                        Paint paint, unsigned shape_flags)
{
    const Glyph *const glyph = font_glyph(font, id);
    if (!glyph)
        return NULL;
    const Node *node = NULL;
    if (glyph->kind != GLYPH_OUTLINE)
        node = color_glyph(builder, glyph, id,
                           (Color){paint.color.r, paint.color.g, paint.color.b, 1});
    if (!node) {
        const Shape shape = {.path = glyph->outline, .paint = paint, .flags = shape_flags};
        return scene_shape(builder->arena, &shape, transform);
    }
    return scene_group(builder->arena, &node, 1, transform, &(Effects){.opacity = paint.color.a});
}
