/* Computes the sizes of blocks, following chapter 10 of CSS 2. A table is a shrink-to-fit block. */
#include "svg/label/box.h"

#include "svg/image.h"
#include "svg/label/paint.h"
#include "svg/text/state.h"

static const char *unsupported_reason(const XmlNode *element, const Style *style)
{
    if (style->box->position >= CSS_POSITION_ABSOLUTE)
        return "is positioned absolutely";
    if (style->effects->display == CSS_DISPLAY_GRID)
        return "is a grid";
    if (style->geometry->transform)
        return "is transformed";
    return element->tag > TAG_HTML_UNKNOWN ? NULL : "is beyond the subset for labels";
}

const Style *label_child_style(Builder *builder, const XmlNode *child, const Style *parent)
{
    const Style *const style =
        task_charge(builder->task, WORK_ELEMENT, 1) ? builder_style(builder, child, parent) : NULL;
    if (!style || style->effects->display == CSS_DISPLAY_NONE || child->tag == TAG_STYLE ||
        child->tag == TAG_TITLE || child->tag == TAG_DESC)
        return NULL;
    const char *const reason = unsupported_reason(child, style);
    if (reason)
        task_warn(builder->task, xml_location(child), "<%.40s> %s; its text is laid out plainly",
                  child->text, reason);
    return style;
}

BlockSource block_child(const BlockSource *parent, const XmlNode *child, const Style *style)
{
    return (BlockSource){.element = child,
                         .first = child->first_child,
                         .style = style,
                         .decorations =
                             parent->decorations | parent->style->inlines->decoration_lines};
}

BlockSource block_anonymous(Builder *builder, const BlockSource *parent, const XmlNode *first,
                            const XmlNode *end)
{
    Style style = *parent->style;
    const Style *const initial = style_initial();
    style.effects = initial->effects;
    style.geometry = initial->geometry;
    style.inlines = initial->inlines;
    style.box = initial->box;
    return (BlockSource){.element = parent->element,
                         .first = first,
                         .end = end,
                         .style = ARENA_COPY(&builder->scratch, &style, 1),
                         .decorations =
                             parent->decorations | parent->style->inlines->decoration_lines};
}

static bool is_flex(CssDisplay display)
{
    return display == CSS_DISPLAY_FLEX || display == CSS_DISPLAY_INLINE_FLEX;
}

static bool is_table(CssDisplay display)
{
    return display == CSS_DISPLAY_TABLE || display == CSS_DISPLAY_INLINE_TABLE ||
           display == CSS_DISPLAY_TABLE_CELL;
}

static bool build_image(Builder *builder, const BlockSource *source, bool measuring,
                        BlockContent *content)
{
    /* fmax makes an automatic height, which is NaN, negative. */
    const Point given = {content->size.x, fmax(content->size.y, -1)};
    content->size.y = fmax(image_size(builder, source->element, given).y, 0);
    content->first_baseline = content->last_baseline = NAN;
    return measuring || source->style->painting->visibility != CSS_VISIBLE ||
           builder_add(builder, image_fit(builder, source->element, source->style,
                                          (Rect){0, 0, content->size.x, content->size.y}));
}

static const Node *build_content(Builder *builder, const BlockSource *source, bool measuring,
                                 BlockContent *content)
{
    Frame *const frame = builder_enter(builder, source->element);
    if (!frame)
        return NULL;
    frame->nesting += LABEL_BLOCK_NESTING - 1;
    bool (*const lay_out)(Builder *, const BlockSource *, bool, BlockContent *) =
        source->element->tag == TAG_HTML_IMG       ? build_image
        : table_has_rows(builder, source)          ? table_lay_out
        : is_flex(source->style->effects->display) ? flex_lay_out
                                                   : flow_lay_out;
    if (builder_check_nesting(builder, source->element, frame->nesting))
        lay_out(builder, source, measuring, content);
    const Node *const node = builder_collect(builder);
    builder_leave(builder);
    return node;
}

typedef struct LabelCache {
    Map min_content, max_content; /* the intrinsic widths of blocks */
} LabelCache;

static double intrinsic_width(Builder *builder, const BlockSource *source, bool widest)
{
    LabelCache *const cache = BUILDER_CACHE(builder, labels);
    if (!cache)
        return 0;
    Map *const known = widest ? &cache->max_content : &cache->min_content;
    const void *const key[] = {source->first, source->style};
    const double *const cached = map_get(known, MAP_KEY(key));
    if (cached)
        return *cached;
    BlockContent content = {.size = {widest ? INFINITY : 0, NAN}};
    build_content(builder, source, true, &content);
    map_put(known, &builder->scratch, MAP_KEY(key),
            ARENA_COPY(&builder->scratch, &content.size.x, 1));
    return task_failed(builder->task) ? 0 : content.size.x;
}

/* A block's margins, and its borders and padding together. */
typedef struct BoxEdges {
    double margin[4], inner[4];
    Point inner_sum;
    double width; /* the sum of the horizontal margins, borders and padding */
} BoxEdges;

static BoxEdges edges_of(const BoxStyle *box, double containing_width)
{
    const double base = isfinite(containing_width) ? containing_width : 0;
    BoxEdges edges;
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++) {
        edges.margin[side] = length_resolve(box->margin[side], base);
        edges.inner[side] =
            label_border_width(box, side) + length_resolve(box->padding[side], base);
    }
    edges.inner_sum = (Point){edges.inner[CSS_LEFT] + edges.inner[CSS_RIGHT],
                              edges.inner[CSS_TOP] + edges.inner[CSS_BOTTOM]};
    edges.width = edges.margin[CSS_LEFT] + edges.inner_sum.x + edges.margin[CSS_RIGHT];
    return edges;
}

/* Converts a width or height to that of the content box. Returns NaN if it is auto. */
static double content_length(const BoxStyle *box, Length length, double containing, double inner)
{
    if (length_is_auto(length) || (length.has_percent && !(containing > 0 && isfinite(containing))))
        return NAN;
    return fmax(
        length_resolve(length, containing) - (box->box_sizing == CSS_BORDER_BOX ? inner : 0), 0);
}

static double content_width(Builder *builder, const BlockSource *source,
                            const AvailableSpace *space, const BoxEdges *edges)
{
    if (space->sizing == SIZING_EXACT)
        return fmax(space->exact_width - edges->width, 0);
    const BoxStyle *const box = source->style->box;
    const double containing = space->size.x, inner = edges->inner_sum.x;
    const double available = fmax(containing - edges->width, 0);
    const bool as_table = is_table(source->style->effects->display);
    double width = content_length(box, source->style->geometry->width, containing, inner);
    if (source->element->tag == TAG_HTML_IMG) {
        const double height =
            content_length(box, source->style->geometry->height, space->size.y, edges->inner_sum.y);
        width = fmax(
            image_size(builder, source->element, (Point){fmax(width, -1), fmax(height, -1)}).x, 0);
    } else if (isnan(width) && space->sizing == SIZING_FILL && !as_table) {
        width = available;
    } else if (isnan(width)) {
        width = intrinsic_width(builder, source, true);
        if (width > available)
            width = fmax(intrinsic_width(builder, source, false), available);
    } else if (as_table) {
        width = fmax(width, intrinsic_width(builder, source, false));
    }
    /* fmin and fmax ignore NaN. */
    width = fmin(width, content_length(box, box->max_size[0], containing, inner));
    return fmax(width, content_length(box, box->min_size[0], containing, inner));
}

double block_measure(Builder *builder, const BlockSource *source, double space)
{
    const BoxEdges edges = edges_of(source->style->box, space);
    const AvailableSpace fit = {.size = {space, NAN}, .sizing = SIZING_FIT};
    return edges.width + content_width(builder, source, &fit, &edges);
}

static double clamp_height(const BoxStyle *box, double height, const AvailableSpace *space,
                           const BoxEdges *edges)
{
    height = fmin(height, content_length(box, box->max_size[1], space->size.y, edges->inner_sum.y));
    return fmax(height, content_length(box, box->min_size[1], space->size.y, edges->inner_sum.y));
}

/* Returns the content box's height if it does not depend on the content, or else NaN. */
static double definite_height(const Style *style, const AvailableSpace *space,
                              const BoxEdges *edges)
{
    if (style->effects->display == CSS_DISPLAY_TABLE_CELL && space->sizing == SIZING_EXACT &&
        !isnan(space->size.y))
        return space->size.y - edges->inner_sum.y;
    const double height =
        content_length(style->box, style->geometry->height, space->size.y, edges->inner_sum.y);
    return isnan(height) ? height : clamp_height(style->box, height, space, edges);
}

static void resolve_auto_margins(const BoxStyle *box, double space, Block *block)
{
    const bool left = length_is_auto(box->margin[CSS_LEFT]);
    const bool right = length_is_auto(box->margin[CSS_RIGHT]);
    if (left)
        block->margin[CSS_LEFT] = fmax(space - block_outer_width(block), 0) / (right ? 2 : 1);
}

static double cell_alignment(const Style *style)
{
    const CssShiftKind align = style->inlines->vertical_align.kind;
    if (style->effects->display != CSS_DISPLAY_TABLE_CELL)
        return 0;
    return align == CSS_SHIFT_MIDDLE ? 0.5 : align == CSS_SHIFT_BOTTOM;
}

void block_stretch_cell(Block *cell, double height)
{
    const double shift = cell_alignment(cell->source.style) * (height - cell->size.y);
    cell->corner.y += shift;
    cell->first_baseline += shift;
    cell->size.y = height;
}

bool block_lay_out(Builder *builder, const BlockSource *source, const AvailableSpace *space,
                   Block *block)
{
    const Style *const style = source->style;
    const CssDisplay display = style->effects->display;
    const BoxEdges edges = edges_of(style->box, space->size.x);
    const double width = content_width(builder, source, space, &edges);
    double height = definite_height(style, space, &edges);
    const bool margins_can_collapse = space->sizing == SIZING_FILL && !is_table(display) &&
                                      !is_flex(display) &&
                                      style->effects->overflow == CSS_OVERFLOW_VISIBLE;
    BlockContent content = {.size = {width, height},
                            .collapses_top = margins_can_collapse && edges.inner[CSS_TOP] == 0,
                            .collapses_bottom = margins_can_collapse &&
                                                edges.inner[CSS_BOTTOM] == 0 && isnan(height)};
    *block = (Block){.source = *source, .node = build_content(builder, source, false, &content)};
    if (isnan(height))
        height = clamp_height(style->box, content.size.y, space, &edges);
    if (is_table(display))
        height = fmax(height, content.size.y);
    block->size = point_add((Point){width, height}, edges.inner_sum);
    block->corner =
        (Point){edges.inner[CSS_LEFT],
                edges.inner[CSS_TOP] + cell_alignment(style) * (height - content.size.y)};
    block->first_baseline = block->corner.y + content.first_baseline;
    block->last_baseline = block->corner.y + content.last_baseline;
    memcpy(block->margin, edges.margin, sizeof block->margin);
    block->margin[CSS_TOP] = margins_collapse(block->margin[CSS_TOP], content.top_margin);
    block->margin[CSS_BOTTOM] = margins_collapse(block->margin[CSS_BOTTOM], content.bottom_margin);
    if (space->sizing == SIZING_FILL)
        resolve_auto_margins(style->box, space->size.x, block);
    return !task_failed(builder->task);
}

/* Returns the offset of `position: relative` along one axis. Percentages are ignored. */
static double relative_offset(const BoxStyle *box, CssSide near, CssSide far)
{
    if (box->position != CSS_POSITION_RELATIVE)
        return 0;
    return length_is_auto(box->inset[near]) ? -box->inset[far].px : box->inset[near].px;
}

const Node *block_place(Builder *builder, const Block *block, Point at)
{
    const Style *const style = block->source.style;
    at.x += relative_offset(style->box, CSS_LEFT, CSS_RIGHT);
    at.y += relative_offset(style->box, CSS_TOP, CSS_BOTTOM);
    const Rect border_box = rect_from_size(at.x, at.y, block->size.x, block->size.y);
    const Matrix to_content = matrix_translation(at.x + block->corner.x, at.y + block->corner.y);
    const Node *content = builder_transformed(builder, block->node, &to_content);
    if (style->effects->overflow != CSS_OVERFLOW_VISIBLE)
        content = builder_clip(builder, content, label_padding_box(style->box, border_box));
    const Node *const layers[] = {label_paint_box(builder, style, border_box), content};
    return scene_group(builder->arena, layers, COUNT_OF(layers), NULL,
                       &(Effects){.opacity = style->effects->opacity});
}
