/* Flex containers of one line, which is how labels are centred. */
#include "svg/label/box.h"

typedef struct FlexItem {
    BlockSource source;
    double narrowest, width; /* with margins */
    Block block;
} FlexItem;

typedef struct Flex {
    Builder *builder;
    const Style *style;
    ARRAY(FlexItem) items;
    Point room;
    bool is_row;
    double gap;
} Flex;

static bool is_text(const XmlNode *node)
{
    return node->tag == TAG_CHARACTERS || node->tag == TAG_HTML_BR;
}

/* Each element is an item, and so is each run of text that is more than white space. */
NOINLINE static bool find_items(Flex *flex, const BlockSource *parent)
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

static double sum_of_gaps(const Flex *flex)
{
    return flex->items.count ? flex->gap * (double)(flex->items.count - 1) : 0;
}

/* Gives each item the width that it would like, and returns what they take together. */
static double measure_items(Flex *flex)
{
    double total = flex->is_row ? sum_of_gaps(flex) : 0;
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        item->width = block_measure(flex->builder, &item->source, flex->room.x);
        total = flex->is_row ? total + item->width : MAX(total, item->width);
    }
    return total;
}

/* Shares out what a row has to spare, or takes back what it lacks. */
static void flex_row(Flex *flex, double spare)
{
    double growth = 0, slack = 0;
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        item->narrowest = spare < 0 ? block_measure(flex->builder, &item->source, 0) : item->width;
        growth += item->source.style->box->flex_grow;
        slack += item->width - item->narrowest;
    }
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        if (spare > 0)
            item->width += spare * item->source.style->box->flex_grow / MAX(growth, 1);
        else if (slack > 0)
            item->width -= (item->width - item->narrowest) * MIN(-spare / slack, 1);
    }
}

static CssAlignment cross_alignment(const Flex *flex, const FlexItem *item)
{
    const CssAlignment own = item->source.style->box->align_self;
    return own.align == CSS_ALIGN_NORMAL ? flex->style->box->align_items : own;
}

static bool stretches(const Flex *flex, const FlexItem *item)
{
    const GeometryStyle *const geometry = item->source.style->geometry;
    return cross_alignment(flex, item).align <= CSS_ALIGN_STRETCH &&
           length_is_auto(flex->is_row ? geometry->height : geometry->width);
}

/* Lays out the items, and returns the size that they take together. */
static Point lay_out_items(Flex *flex)
{
    Point size = flex->is_row ? (Point){sum_of_gaps(flex), 0} : (Point){0, sum_of_gaps(flex)};
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        const Room room = {flex->room, SIZING_EXACT,
                           !flex->is_row && stretches(flex, item) ? flex->room.x : item->width};
        if (!block_lay_out(flex->builder, &item->source, &room, &item->block))
            break;
        const double width = block_outer_width(&item->block);
        const double height = block_outer_height(&item->block);
        size = flex->is_row ? (Point){size.x + width, MAX(size.y, height)}
                            : (Point){MAX(size.x, width), size.y + height};
    }
    return size;
}

/* How much of the spare room goes before item `index` of `count`. */
static double room_before(CssAlignment alignment, double spare, double index, double count)
{
    if (spare < 0 && (alignment.is_safe || alignment.align >= CSS_ALIGN_SPACE_BETWEEN))
        return 0;
    switch (alignment.align) {
    case CSS_ALIGN_CENTER: return spare / 2;
    case CSS_ALIGN_END: return spare;
    case CSS_ALIGN_SPACE_BETWEEN: return spare * index / MAX(count - 1, 1);
    case CSS_ALIGN_SPACE_AROUND: return spare * (index + 0.5) / count;
    case CSS_ALIGN_SPACE_EVENLY: return spare * (index + 1) / (count + 1);
    default: return 0;
    }
}

/* Turns (x, y) into (main, cross), and back. */
static Point flex_axes(const Flex *flex, Point p)
{
    return flex->is_row ? p : (Point){p.y, p.x};
}

NOINLINE static bool place_items(Flex *flex, Point taken, Content *content)
{
    const Point room = flex_axes(flex, content->size);
    const double spare = room.x - flex_axes(flex, taken).x;
    const bool is_reversed = flex->style->box->flex_direction >= CSS_FLEX_ROW_REVERSE;
    double next = 0;
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        Block *const block = &item->block;
        if (flex->is_row && stretches(flex, item))
            block->size.y = MAX(block->size.y + room.y - block_outer_height(block), 0);
        const Point size =
            flex_axes(flex, (Point){block_outer_width(block), block_outer_height(block)});
        const double along = next + room_before(flex->style->box->justify_content, spare, (double)i,
                                                (double)flex->items.count);
        Point at = flex_axes(
            flex, (Point){is_reversed ? room.x - along - size.x : along,
                          room_before(cross_alignment(flex, item), room.y - size.y, 0, 1)});
        at = point_add(at, (Point){block->margin[CSS_LEFT], block->margin[CSS_TOP]});
        if (i == 0)
            content->first_baseline = content->last_baseline = at.y + block->first_baseline;
        if (!builder_add(flex->builder, block_place(flex->builder, block, at)))
            return false;
        next += size.x + flex->gap;
    }
    return true;
}

bool flex_lay_out(Builder *builder, const BlockSource *source, bool measuring, Content *content)
{
    const BoxStyle *const box = source->style->box;
    const bool is_row =
        box->flex_direction == CSS_FLEX_ROW || box->flex_direction == CSS_FLEX_ROW_REVERSE;
    Flex flex = {.builder = builder,
                 .style = source->style,
                 .room = content->size,
                 .is_row = is_row,
                 .gap = is_row ? box->column_gap.px : box->row_gap.px};
    content->first_baseline = content->last_baseline = NAN;
    const double width = find_items(&flex, source) ? measure_items(&flex) : 0;
    if (measuring) {
        content->size.x = width;
    } else {
        if (is_row)
            flex_row(&flex, flex.room.x - width);
        const Point taken = lay_out_items(&flex);
        if (isnan(content->size.y))
            content->size.y = MAX(taken.y, box->min_height.px);
        if (!task_failed(builder->task))
            place_items(&flex, taken, content);
    }
    ARRAY_FREE(builder->task, &flex.items);
    return !task_failed(builder->task);
}
