#include "svg/text/glyph.h"

#include <stdio.h>

#include "svg/document/fonts.h"
#include "svg/element.h"
#include "svg/viewport.h"

static const XmlNode *find_glyph_element(Builder *builder, const Glyph *glyph, uint32_t id)
{
    const SvgFile *const file = document_glyph_file(builder->document, glyph);
    char name[sizeof "glyph4294967295"];
    snprintf(name, sizeof name, "glyph%u", (unsigned)id);
    return file ? xml_find_id(file->tree, slice_of(name)) : NULL;
}

/* The glyph document's viewport is an em square below the baseline, and does not clip. */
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
    if (!style || !builder_concat_transform(builder, &to_ems))
        return NULL;
    const Node *const node = element == root ? element_build_children(builder, root, style)
                                             : element_build(builder, element, style);
    return builder_transformed(builder, node, &to_ems);
}

static const Node *build_svg(void *user, const Glyph *glyph, uint32_t id, Color foreground)
{
    Builder *const builder = user;
    const XmlNode *const element = find_glyph_element(builder, glyph, id);
    const Style *const inherited =
        element ? document_glyph_style(builder->document, glyph, foreground) : NULL;
    if (!inherited || !builder_enter_resource(builder, element->tree->root))
        return NULL;
    const Node *const node = build_in_root(builder, element, inherited, glyph->svg.units_per_em);
    builder_leave(builder);
    return node;
}

GlyphBuilder *builder_glyphs(Builder *builder)
{
    const GlyphBuilder initial = {builder->arena, &builder->scratch, build_svg, .user = builder};
    if (!builder->caches.glyphs)
        builder->caches.glyphs = ARENA_COPY(&builder->scratch, &initial, 1);
    return builder->caches.glyphs;
}

static bool create_builder(SvgGlyphs *glyphs)
{
    Task *const task = glyphs->arena->task;
    const spanvg_load_options options = {.size = sizeof options, .fonts = glyphs->fonts};
    SvgDocument *const document = svg_document_create(NULL, &options, glyphs->arena);
    glyphs->builder = document ? memory_alloc(task, 1, sizeof *glyphs->builder) : NULL;
    if (!glyphs->builder)
        svg_document_destroy(document);
    return glyphs->builder && builder_init(glyphs->builder, document, glyphs->arena);
}

const Node *svg_glyphs_build(void *user, const Glyph *glyph, uint32_t id, Color foreground)
{
    SvgGlyphs *const glyphs = user;
    if (task_failed(glyphs->arena->task) || (!glyphs->builder && !create_builder(glyphs)))
        return NULL;
    return build_svg(glyphs->builder, glyph, id, foreground);
}

void svg_glyphs_free(SvgGlyphs *glyphs)
{
    if (!glyphs->builder)
        return;
    builder_free(glyphs->builder);
    svg_document_destroy(glyphs->builder->document);
    memory_free(glyphs->arena->task, glyphs->builder);
}
