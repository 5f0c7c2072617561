/* Text is painted in runs of characters that belong to one box. Glyphs filled with a solid colour
 * share their font's paths. Strokes and paint servers are defined in user space, so for them a
 * run's outlines are joined into one path in user space. */
#include "svg/text/paint.h"

#include "svg/element.h"
#include "svg/filter/filter.h"
#include "svg/paint.h"
#include "svg/semantics.h"
#include "svg/text/decoration.h"
#include "svg/text/glyph.h"
#include "svg/text/glyph_run.h"
#include "svg/units.h"

typedef struct BoxRun {
    Text *text;
    Builder *builder;
    const TextBox *box;
    size_t first, end;
    const XmlNode *link; /* the link that it is inside, if that is kept for export */
    Rect bounds;
    unsigned flags;
} BoxRun;

/* Iterates over a run's glyphs. Initialize with `{.run = run, .next_char = run->first}`. */
typedef struct GlyphIterator {
    const BoxRun *run;
    size_t next_char;
    const TextItem *item;
    uint32_t next_glyph;
    const PlacedGlyph *glyph;
    Matrix transform; /* from the glyph's ems to user space */
} GlyphIterator;

static bool advance_glyph(GlyphIterator *iterator)
{
    const BoxRun *const run = iterator->run;
    while (!iterator->item || iterator->next_glyph == iterator->item->cluster.glyph_count) {
        if (iterator->next_char == run->end)
            return false;
        iterator->item = text_item_at(run->text, iterator->next_char++);
        iterator->next_glyph = 0;
    }
    const Cluster *const cluster = &iterator->item->cluster;
    iterator->glyph = &run->text->glyphs.items[cluster->first_glyph + iterator->next_glyph++];
    iterator->transform = text_glyph_matrix(run->box, iterator->item, iterator->glyph);
    return !task_failed(run->builder->task);
}

/* Returns the run's outlines as one path in user space, leaving out colour glyphs. */
static const Path *join_outlines(const BoxRun *run)
{
    Builder *const builder = run->builder;
    path_reset(&builder->path);
    for (GlyphIterator iterator = {.run = run, .next_char = run->first};
         advance_glyph(&iterator);) {
        const Glyph *const glyph = font_glyph(iterator.glyph->font, iterator.glyph->id);
        if (glyph && glyph->kind == GLYPH_OUTLINE && glyph->outline &&
            task_charge(builder->task, WORK_GLYPH_POINT, glyph->outline->point_count))
            path_add_path(&builder->path, glyph->outline, &iterator.transform);
    }
    return builder->path.points.count ? path_finish(&builder->path, builder->arena) : NULL;
}

/* Builds the children of an SVG font's glyph element, which inherit from the text. */
NOINLINE static const Node *build_glyph_children(const BoxRun *run, const GlyphIterator *iterator)
{
    const PathFont *const font = font_paths(iterator->glyph->font);
    const XmlNode *const element = font ? font->glyphs[iterator->glyph->id].user : NULL;
    const Style *const style =
        element ? builder_style(run->builder, element, run->box->style) : NULL;
    if (!style || !builder_enter_resource(run->builder, element))
        return NULL;
    const double unit = 1 / font->units_per_em;
    const Matrix transform = matrix_multiply(iterator->transform, matrix_scaling(unit, -unit));
    const Node *const node = builder_concat_transform(run->builder, &transform)
                                 ? element_build_children(run->builder, element, style)
                                 : NULL;
    builder_leave(run->builder);
    return builder_transformed(run->builder, node, &transform);
}

static bool fill_glyphs(const BoxRun *run, Paint paint)
{
    Builder *const builder = run->builder;
    const bool is_precise = run->box->style->painting->text_rendering == CSS_RENDERING_PRECISION;
    const unsigned flags = run->flags | (is_precise ? SHAPE_SHARED : SHAPE_GLYPH);
    GlyphBuilder *const glyphs = builder_glyphs(builder);
    if (!glyphs)
        return false;
    for (GlyphIterator iterator = {.run = run, .next_char = run->first};
         advance_glyph(&iterator);) {
        Font *const font = iterator.glyph->font;
        const Glyph *const glyph = font_glyph(font, iterator.glyph->id);
        if (!glyph)
            return false;
        const bool is_color = glyph->kind != GLYPH_OUTLINE;
        if (is_color || !paint.server)
            builder_add(builder, glyph_build(glyphs, font, iterator.glyph->id, &iterator.transform,
                                             (Paint){.color = paint.color}, flags));
        if (!is_color)
            builder_add(builder, build_glyph_children(run, &iterator));
    }
    return !task_failed(builder->task);
}

static bool stroke_comes_first(const Style *style)
{
    const CssPaintStep *const order = style->painting->paint_order;
    return (order[0] == CSS_STEP_MARKERS ? order[1] : order[0]) == CSS_STEP_STROKE;
}

static bool add_fill(const BoxRun *run, const Path *path, Paint paint)
{
    const Shape shape = {.path = path, .paint = paint, .flags = run->flags};
    return builder_add(run->builder, scene_shape(run->builder->arena, &shape, NULL));
}

static bool add_stroke(const BoxRun *run, const Style *style, const Path *path, Paint paint)
{
    if (!path || !(paint.color.a > 0))
        return !task_failed(run->builder->task);
    const Shape shape = {.path = path,
                         .stroke = svg_stroke(run->builder, style, 1),
                         .paint = paint,
                         .flags = run->flags};
    return builder_add(run->builder,
                       shape.stroke ? svg_stroke_node(run->builder, style, &shape) : NULL);
}

/* Fills the glyphs and then strokes them. For export, that is one group which says what they are.
 */
static bool add_glyphs(const BoxRun *run, const Path *path, Paint fill, Paint stroke)
{
    Builder *const builder = run->builder;
    const bool keeps_text = builder_keeps_semantics(builder);
    if (keeps_text && !builder_enter_space(builder, NULL))
        return false;
    const bool ok = (!fill.server || add_fill(run, path, fill)) && fill_glyphs(run, fill) &&
                    add_stroke(run, run->box->style, path, stroke);
    if (!keeps_text)
        return ok;
    const Node *const node = builder_collect(builder);
    builder_leave(builder);
    return builder_add(builder, text_with_glyph_run(run->text, run->first, run->end, node, fill));
}

static bool paint_glyphs(const BoxRun *run)
{
    const Style *const style = run->box->style;
    if (run->text->is_html)
        return add_glyphs(run, NULL, (Paint){.color = style->painting->color}, NO_PAINT);
    const Paint fill = svg_fill_paint(run->builder, style, run->bounds);
    const Paint stroke = svg_stroke_paint(run->builder, style, run->bounds);
    const Path *const path = fill.server || stroke.color.a > 0 ? join_outlines(run) : NULL;
    if (!(fill.color.a > 0))
        return add_glyphs(run, path, fill, stroke);
    const bool stroke_first = stroke_comes_first(style);
    return (!stroke_first || add_stroke(run, style, path, stroke)) &&
           add_glyphs(run, path, fill, NO_PAINT) &&
           (stroke_first || add_stroke(run, style, path, stroke));
}

/* Returns the top and bottom of a decoration line, in the coordinates of the run's items. */
static Rect decoration_band(const BoxRun *run, const TextBox *decorator, DecorationLine line)
{
    const FontMetrics *const metrics = &decorator->font->metrics;
    const double middles[] = {metrics->underline, metrics->overline, metrics->strikeout};
    const Length given = decorator->style->inlines->decoration_thickness;
    const double thickness = !length_is_auto(given)
                                 ? length_resolve(given, decorator->style->font->size)
                             : line == DECORATION_THROUGH ? metrics->strikeout_thickness
                                                          : metrics->underline_thickness;
    const double middle = middles[line] + decorator->baseline + decorator->inherited.shift -
                          run->box->inherited.shift;
    return (Rect){0, middle - thickness / 2, 0, middle + thickness / 2};
}

/* Extends `strip`, which is in the coordinates of `start`, to cover `item`. Returns false unless
 * the two are collinear and touch. */
static bool extend_strip(const TextItem *start, const TextItem *item, Rect *strip)
{
    const Matrix *const a = &start->transform, *const b = &item->transform;
    Matrix inverse;
    if (a->a != b->a || a->b != b->b || a->c != b->c || a->d != b->d || !matrix_invert(a, &inverse))
        return false;
    const Point at = matrix_apply(&inverse, (Point){b->e, b->f});
    const double tolerance = item->cluster.size * 1e-6, left = at.x - MAX(item->before, 0);
    const double right = at.x + item->cluster.advance;
    if (fabs(at.y) > tolerance || left > strip->x1 + tolerance || right < strip->x0 - tolerance)
        return false;
    strip->x0 = MIN(strip->x0, at.x);
    strip->x1 = MAX(strip->x1, right);
    return true;
}

static const Path *decoration_path(const BoxRun *run, CssLineStyle style, Rect strip)
{
    PathBuilder *const path = &run->builder->path;
    path_reset(path);
    const TextItem *start = NULL;
    for (size_t i = run->first; i < run->end; i++) {
        const TextItem *const item = text_item_at(run->text, i);
        if (!item || !item->cluster.glyph_count || (start && extend_strip(start, item, &strip)))
            continue;
        if (start)
            text_decoration_add(run->builder, style, &start->transform, strip);
        start = item;
        strip.x0 = 0;
        strip.x1 = item->cluster.advance;
    }
    if (!start)
        return NULL;
    text_decoration_add(run->builder, style, &start->transform, strip);
    return path_finish(path, run->builder->arena);
}

/* A decoration line takes its position and paint from its decorating box. */
static bool paint_decoration(const BoxRun *run, DecorationLine line)
{
    const uint32_t index = run->box->inherited.decorators[line];
    if (index == NO_INDEX)
        return true;
    const TextBox *const decorator = &run->text->boxes.items[index];
    const Style *const style = decorator->style;
    const Path *const path = decoration_path(run, style->inlines->decoration_style,
                                             decoration_band(run, decorator, line));
    if (run->text->is_html)
        return add_fill(run, path,
                        (Paint){.color = style_color(style, style->inlines->decoration_color)});
    const Paint fill = svg_fill_paint(run->builder, style, run->bounds);
    const Paint stroke = svg_stroke_paint(run->builder, style, run->bounds);
    return stroke_comes_first(style)
               ? add_stroke(run, style, path, stroke) && add_fill(run, path, fill)
               : add_fill(run, path, fill) && add_stroke(run, style, path, stroke);
}

static bool paint_glyphs_and_decorations(const BoxRun *run)
{
    return paint_decoration(run, DECORATION_UNDER) && paint_decoration(run, DECORATION_OVER) &&
           paint_glyphs(run) && paint_decoration(run, DECORATION_THROUGH);
}

static bool paint_with_shadows(const BoxRun *run)
{
    Builder *const builder = run->builder;
    if (!builder_enter_space(builder, NULL))
        return false;
    paint_glyphs_and_decorations(run);
    const Node *const content = builder_collect(builder);
    builder_leave(builder);
    return builder_add(
        builder,
        content ? filter_shadow_text(builder, run->box->element, run->box->style, content) : NULL);
}

static bool paint_run(const BoxRun *run)
{
    const TextItem *const atomic = run->box->is_atomic ? text_item_at(run->text, run->first) : NULL;
    if (atomic)
        return builder_add(run->builder,
                           builder_transformed(run->builder, run->box->node, &atomic->transform));
    if (run->box->style->painting->visibility != CSS_VISIBLE)
        return true;
    const bool has_shadows = run->box->style->text->shadows && !run->builder->frame->scope.clipping;
    return has_shadows ? paint_with_shadows(run) : paint_glyphs_and_decorations(run);
}

static bool paint_as_link(const BoxRun *run)
{
    Builder *const builder = run->builder;
    if (!builder_enter_space(builder, NULL))
        return false;
    paint_run(run);
    const Node *const content = builder_collect(builder);
    builder_leave(builder);
    return builder_add(builder, semantics_link(builder, run->link, content));
}

bool text_paint(Text *text, size_t first, size_t end, Rect bounds)
{
    const TextChar *const chars = text->chars.items;
    BoxRun run = {.text = text, .builder = text->builder, .end = first, .bounds = bounds};
    while (run.end < end) {
        run.first = run.end;
        run.box = text_box_at(text, run.first);
        while (run.end < end && chars[run.end].box == chars[run.first].box)
            run.end++;
        run.link = semantics_find_inline_link(text->builder, run.box->element);
        if (!(run.link ? paint_as_link(&run) : paint_run(&run)) || !task_poll(text->builder->task))
            return false;
    }
    return true;
}

Boxes text_measure(const Text *text, size_t first, size_t end)
{
    Boxes boxes = {RECT_NOTHING, RECT_NOTHING};
    for (size_t i = first; i < end; i++) {
        const TextItem *const item = text_item_at(text, i);
        if (!item || !item->cluster.glyph_count)
            continue;
        const TextBox *const box = &text->boxes.items[item->box];
        const FontMetrics *const metrics = &box->font->metrics;
        const Rect cell = matrix_apply_rect(
            &item->transform, (Rect){0, box->baseline - metrics->ascent,
                                     MAX(item->cluster.advance - item->cluster.spacing, 0),
                                     box->baseline + metrics->descent});
        const double half_stroke =
            style_has_stroke(box->style)
                ? units_resolve(text->builder, box->style->stroke->width, AXIS_DIAGONAL) / 2
                : 0;
        boxes.fill = rect_union(boxes.fill, cell);
        boxes.stroke = rect_union(boxes.stroke, rect_grow(cell, half_stroke, half_stroke));
    }
    return boxes;
}
