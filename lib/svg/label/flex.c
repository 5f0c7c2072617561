/* Lays out single-line flex containers, which diagram tools use to centre labels. */
#include "svg/label/box.h"

typedef struct FlexItem {
    BlockSource source;
    double min_width, width; /* including margins */
    Block block;
} FlexItem;

typedef struct FlexContainer {
    Builder *builder;
    const Style *style;
    ARRAY(FlexItem) items;
    Point space;
    bool is_row;
    double gap;
} FlexContainer;

static bool is_text(const XmlNode *node)
{
    return node->tag == TAG_CHARACTERS || node->tag == TAG_HTML_BR;
}

/* Each element is an item, and so is each run of text that is more than white space. */
NOINLINE static bool find_items(FlexContainer *flex, const BlockSource *parent)
{
    Builder *const builder = flex->builder;
    for (const XmlNode *node = parent->first, *end; node; node = end) {
        bool has_words = false;
        for (end = node; end && is_text(end); end = end->next)
            has_words |= end->tag == TAG_CHARACTERS && slice_trim(xml_text(end)).length;
        BlockSource source = {0};
        if (has_words) {
            source = block_anonymous(builder, parent, node, end);
        } else if (end == node) {
            source = block_child(parent, node, label_child_style(builder, node, parent->style));
            end = node->next;
        }
        if (source.style && !ARRAY_PUSH(builder->task, &flex->items, (FlexItem){.source = source}))
            return false;
    }
    return !task_failed(builder->task);
}

static double sum_of_gaps(const FlexContainer *flex)
{
    return flex->items.count ? flex->gap * (double)(flex->items.count - 1) : 0;
}

/* Sets each item's preferred width, and returns the width that they need together. */
static double measure_items(FlexContainer *flex)
{
    double total = flex->is_row ? sum_of_gaps(flex) : 0;
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        item->width = block_measure(flex->builder, &item->source, flex->space.x);
        total = flex->is_row ? total + item->width : MAX(total, item->width);
    }
    return total;
}

/* Grows or shrinks the items of a row to absorb `free_space`, which may be negative. */
static void resolve_flexible_lengths(FlexContainer *flex, double free_space)
{
    double growth = 0, shrinkable = 0;
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        item->min_width =
            free_space < 0 ? block_measure(flex->builder, &item->source, 0) : item->width;
        growth += item->source.style->box->flex_grow;
        shrinkable += item->width - item->min_width;
    }
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        if (free_space > 0)
            item->width += free_space * item->source.style->box->flex_grow / MAX(growth, 1);
        else if (shrinkable > 0)
            item->width -= (item->width - item->min_width) * MIN(-free_space / shrinkable, 1);
    }
}

static CssAlignment cross_alignment(const FlexContainer *flex, const FlexItem *item)
{
    const CssAlignment own = item->source.style->box->align_self;
    return own.align == CSS_ALIGN_NORMAL ? flex->style->box->align_items : own;
}

static bool stretches(const FlexContainer *flex, const FlexItem *item)
{
    const GeometryStyle *const geometry = item->source.style->geometry;
    return cross_alignment(flex, item).align <= CSS_ALIGN_STRETCH &&
           length_is_auto(flex->is_row ? geometry->height : geometry->width);
}

/* Lays out the items, and returns the size that they take together. */
static Point lay_out_items(FlexContainer *flex)
{
    Point size = flex->is_row ? (Point){sum_of_gaps(flex), 0} : (Point){0, sum_of_gaps(flex)};
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        const AvailableSpace space = {flex->space, SIZING_EXACT,
                                      !flex->is_row && stretches(flex, item) ? flex->space.x
                                                                             : item->width};
        if (!block_lay_out(flex->builder, &item->source, &space, &item->block))
            break;
        const double width = block_outer_width(&item->block);
        const double height = block_outer_height(&item->block);
        size = flex->is_row ? (Point){size.x + width, MAX(size.y, height)}
                            : (Point){MAX(size.x, width), size.y + height};
    }
    return size;
}

/* Returns how much of the free space goes before item `index` of `count`. */
static double alignment_offset(CssAlignment alignment, double free_space, double index,
                               double count)
{
    if (free_space < 0 && (alignment.is_safe || alignment.align >= CSS_ALIGN_SPACE_BETWEEN))
        return 0;
    switch (alignment.align) {
    case CSS_ALIGN_CENTER: return free_space / 2;
    case CSS_ALIGN_END: return free_space;
    case CSS_ALIGN_SPACE_BETWEEN: return free_space * index / MAX(count - 1, 1);
    case CSS_ALIGN_SPACE_AROUND: return free_space * (index + 0.5) / count;
    case CSS_ALIGN_SPACE_EVENLY: return free_space * (index + 1) / (count + 1);
    default: return 0;
    }
}

/* Converts (x, y) to (main, cross), or the reverse. */
static Point flex_axes(const FlexContainer *flex, Point p)
{
    return flex->is_row ? p : (Point){p.y, p.x};
}

NOINLINE static bool place_items(FlexContainer *flex, Point used, BlockContent *content)
{
    const Point space = flex_axes(flex, content->size);
    const double free_space = space.x - flex_axes(flex, used).x;
    const bool is_reversed = flex->style->box->flex_direction >= CSS_FLEX_ROW_REVERSE;
    double next = 0;
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        Block *const block = &item->block;
        if (flex->is_row && stretches(flex, item))
            block->size.y = MAX(block->size.y + space.y - block_outer_height(block), 0);
        const Point size =
            flex_axes(flex, (Point){block_outer_width(block), block_outer_height(block)});
        const double along = next + alignment_offset(flex->style->box->justify_content, free_space,
                                                     (double)i, (double)flex->items.count);
        Point at = flex_axes(
            flex, (Point){is_reversed ? space.x - along - size.x : along,
                          alignment_offset(cross_alignment(flex, item), space.y - size.y, 0, 1)});
        at = point_add(at, (Point){block->margin[CSS_LEFT], block->margin[CSS_TOP]});
        if (i == 0)
            content->first_baseline = content->last_baseline = at.y + block->first_baseline;
        if (!builder_add(flex->builder, block_place(flex->builder, block, at)))
            return false;
        next += size.x + flex->gap;
    }
    return true;
}

bool flex_lay_out(Builder *builder, const BlockSource *source, bool measuring,
                  BlockContent *content)
{
    const BoxStyle *const box = source->style->box;
    const bool is_row =
        box->flex_direction == CSS_FLEX_ROW || box->flex_direction == CSS_FLEX_ROW_REVERSE;
    FlexContainer flex = {.builder = builder,
                          .style = source->style,
                          .space = content->size,
                          .is_row = is_row,
                          .gap = is_row ? box->gap[0].px : box->gap[1].px};
    content->first_baseline = content->last_baseline = NAN;
    const double width = find_items(&flex, source) ? measure_items(&flex) : 0;
    if (measuring) {
        content->size.x = width;
    } else {
        if (is_row)
            resolve_flexible_lengths(&flex, flex.space.x - width);
        const Point used = lay_out_items(&flex);
        if (isnan(content->size.y))
            content->size.y = MAX(used.y, box->min_size[1].px);
        if (!task_failed(builder->task))
            place_items(&flex, used, content);
    }
    ARRAY_FREE(builder->task, &flex.items);
    return !task_failed(builder->task);
}
