/* The steps follow SVG 2, section 11.5:
 *
 * 1. The lists x, y, dx, dy and rotate are assigned to the characters.
 * 2. Each absolute position starts a chunk, which is shaped and reordered on its own.
 * 3. dx and textLength become space around items, so that no step has to move the items after it.
 * 4. Each chunk is anchored and its items are placed in a row, straight or along a path.
 *
 * All steps work in line coordinates, where vertical text runs along x too. */
#include "svg/text/position.h"

#include "font/unicode.h"
#include "svg/text/path.h"
#include "svg/text/shape.h"
#include "svg/units.h"

static void assign_list(Text *text, const TextBox *box, AttributeName name, Axis axis,
                        bool relative)
{
    Builder *const builder = text->builder;
    LengthList list;
    if (!xml_attribute(box->element, name).data ||
        !cascade_lengths(builder_cascade(builder, box->element), box->element, box->style, name,
                         &list) ||
        !task_charge(builder->task, WORK_ELEMENT, list.count))
        return;
    for (size_t i = box->first_char, used = 0; i < text_box_end(text, box) && used < list.count;
         i++) {
        TextChar *const c = &text->chars.items[i];
        if (c->is_control)
            continue;
        const double value = units_resolve(builder, list.items[used++], axis);
        Point *const target = relative ? &c->offset : &c->position;
        if ((axis == AXIS_X) != text->is_vertical)
            target->x = value;
        else
            target->y = text->is_vertical ? -value : value;
    }
}

/* A character takes its angle from the nearest rotate list, whose last value repeats. */
static void assign_angles(Text *text)
{
    size_t address = 0, next_box = 0;
    for (size_t i = 0; i < text->chars.count; i++) {
        for (; next_box < text->boxes.count && text->boxes.items[next_box].first_char <= i;
             next_box++)
            text->boxes.items[next_box].first_address = address;
        TextChar *const c = &text->chars.items[i];
        const uint32_t rotate_box = text->boxes.items[c->box].inherited.rotate_box;
        if (rotate_box != NO_INDEX) {
            const TextBox *const box = &text->boxes.items[rotate_box];
            c->angle = box->angles[MIN(address - box->first_address, box->angle_count - 1)];
        }
        address += !c->is_control;
    }
}

static void assign_lists(Text *text)
{
    for (size_t i = 0; i < text->boxes.count; i++) {
        const TextBox *const box = &text->boxes.items[i];
        if (box->element->tag == TAG_TEXT_PATH || box->element->tag == TAG_A)
            continue;
        assign_list(text, box, ATTR_X, AXIS_X, false);
        assign_list(text, box, ATTR_Y, AXIS_Y, false);
        assign_list(text, box, ATTR_DX, AXIS_X, true);
        assign_list(text, box, ATTR_DY, AXIS_Y, true);
    }
    assign_angles(text);
}

/* Tells whether the character at `index`, which is not the first, starts a text chunk. */
static bool starts_chunk(const Text *text, size_t index)
{
    const TextChar *const c = &text->chars.items[index];
    const TextBox *const box = text_box_at(text, index);
    const TextPath *const text_path = box->inherited.text_path;
    if (c[-1].code == '\n' || text_path != text_box_at(text, index - 1)->inherited.text_path)
        return true;
    if (isnan(c->position.x) && (text_path || isnan(c->position.y)))
        return false;
    const uint32_t pair[] = {c[-1].code, c->code};
    return unicode_cluster_length(pair, COUNT_OF(pair)) == 1 &&
           !(box->choice_count && index > box->first_char);
}

static void mark_chunks(Text *text)
{
    TextChar *const chars = text->chars.items;
    chars[0].starts_chunk = true;
    for (size_t i = 1; i < text->chars.count; i++) {
        chars[i].starts_chunk = starts_chunk(text, i);
        text->disables_ligatures |=
            chars[i].angle != 0 ||
            (!chars[i].starts_chunk && !point_equals(chars[i].offset, (Point){0, 0}));
    }
}

static size_t chunk_end(const Text *text, size_t first)
{
    size_t end = first + 1;
    while (end < text->chars.count && !text->chars.items[end].starts_chunk)
        end++;
    return end;
}

/* In SVG 1.1, which SVG fonts belong to, a position does not break a ligature but is skipped. */
static bool keep_svg_ligatures(Text *text)
{
    TextLayout *const layout = &text->builder->text->layout;
    const TextBox *const box = text_box_at(text, 0);
    if (!box->font->is_svg_font || chunk_end(text, 0) == text->chars.count)
        return true;
    if (!text_shape(text, 0, text->chars.count, box) || !layout_wrap(layout, INFINITY, ALIGN_LEFT))
        return false;
    for (size_t i = 0; i < layout->clusters.count; i++) {
        const Cluster *const cluster = &layout->clusters.items[i];
        TextChar *const chars = text->chars.items + cluster->first_char;
        for (size_t k = 1; k < cluster->char_count && chars[k].box == chars->box; k++)
            chars[k].starts_chunk = false;
    }
    return true;
}

/* Turns dx into space around the items, and replaces each character's dy with the running sum in
 * its chunk. The first character's dx moves the whole chunk. */
static void apply_offsets(Text *text, size_t first, size_t end)
{
    for (size_t i = first + 1; i < end; i++) {
        TextChar *const c = &text->chars.items[i];
        c->offset.y += c[-1].offset.y;
        if (c->offset.x == 0 || c->item == NO_INDEX)
            continue;
        TextItem *const item = &text->items.items[c->item];
        if (item->cluster.level % 2)
            item->after -= c->offset.x;
        else if (item->cluster.first_char == i)
            item->before += c->offset.x;
        else
            item->after += c->offset.x;
    }
}

/* Returns the clockwise quarter turns that glyph-orientation-* adds to those of shaping. */
static int glyph_quarter_turns(const Text *text, const TextItem *item)
{
    const FlowStyle *const flow = text->boxes.items[item->box].style->text;
    return (int)(text->is_vertical ? MAX(flow->glyph_orientation_vertical - 90, 0)
                                   : flow->glyph_orientation_horizontal) /
           90;
}

/* A glyph that lies across its line advances by the height of its font. */
static void space_rotated_glyphs(Text *text)
{
    for (size_t i = 0; i < text->items.count; i++) {
        TextItem *const item = &text->items.items[i];
        const FontMetrics *const metrics = &text->boxes.items[item->box].font->metrics;
        if (glyph_quarter_turns(text, item) % 2 && item->cluster.glyph_count)
            item->after += metrics->ascent + metrics->descent -
                           (item->cluster.advance - item->cluster.spacing);
    }
}

/* A rotated capital starts where an unrotated one would, and stands on the same baseline. */
static Matrix glyph_orientation_matrix(const TextItem *item, const TextBox *box, int turns)
{
    const double width = item->cluster.advance - item->cluster.spacing;
    const double height = box->font->metrics.cap_height;
    const Point origins[] = {{0, 0}, {0, -width}, {width, -height}, {height, 0}};
    Matrix rotation =
        matrix_multiply(matrix_rotation(90 * turns), matrix_translation(0, -box->baseline));
    rotation.e += origins[turns].x;
    rotation.f += origins[turns].y + box->baseline;
    return rotation;
}

static bool shape_chunks(Text *text)
{
    for (size_t first = 0, end; first < text->chars.count; first = end) {
        end = chunk_end(text, first);
        if (!text_shape(text, first, end, text_box_at(text, first)) ||
            !text_wrap(text, first, end, INFINITY, CSS_TEXT_LEFT, (Point){0, 0}) ||
            !task_charge(text->builder->task, WORK_ELEMENT, 1))
            return false;
        apply_offsets(text, first, end);
    }
    return true;
}

static uint32_t outer_length_box(const Text *text, uint32_t index)
{
    return index ? text->boxes.items[text->boxes.items[index].parent].inherited.length_box
                 : NO_INDEX;
}

/* Returns the index of the box whose textLength applies to the item, or NO_INDEX. */
static uint32_t item_length_box(const Text *text, const TextItem *item)
{
    return text->chars.items[item->cluster.first_char].is_control
               ? NO_INDEX
               : text->boxes.items[item->box].inherited.length_box;
}

/* A nested box with its own textLength counts as one rigid unit in the box around it. */
static void measure_fits(Text *text)
{
    TextBox *const boxes = text->boxes.items;
    for (size_t i = 0; i < text->items.count; i++) {
        const TextItem *const item = &text->items.items[i];
        const uint32_t index = item_length_box(text, item);
        if (index == NO_INDEX)
            continue;
        boxes[index].fit.flexible += item->cluster.advance;
        boxes[index].fit.fixed += item->before + item->after;
        boxes[index].fit.units++;
    }
    for (uint32_t i = (uint32_t)text->boxes.count - 1; i > 0; i--) {
        const uint32_t outer = outer_length_box(text, i);
        if (boxes[i].fit.units && outer != NO_INDEX) {
            boxes[outer].fit.fixed += boxes[i].fit.length;
            boxes[outer].fit.units++;
        }
    }
}

static void fit_lengths(Text *text)
{
    measure_fits(text);
    for (size_t i = 0; i < text->items.count; i++) {
        TextItem *const item = &text->items.items[i];
        uint32_t index = item_length_box(text, item);
        if (index == NO_INDEX)
            continue;
        TextLengthFit *fit = &text->boxes.items[index].fit;
        if (fit->scales_glyphs && fit->flexible > 0)
            item->stretch = MAX(fit->length - fit->fixed, 0) / fit->flexible;
        /* The gap before an item belongs to the innermost box that it does not begin. */
        while (fit && !fit->has_begun) {
            fit->has_begun = true;
            index = outer_length_box(text, index);
            fit = index == NO_INDEX ? NULL : &text->boxes.items[index].fit;
        }
        if (fit && !fit->scales_glyphs)
            item->before += (fit->length - fit->flexible - fit->fixed) / (double)(fit->units - 1);
    }
}

/* SVG's current text position, and the other state that carries over between chunks. */
typedef struct TextCursor {
    Point at;
    double line_start;
    const TextPath *text_path;
    Point path_end; /* where the last item on a path ends */
    size_t next_item;
} TextCursor;

static void move_to_chunk(const Text *text, size_t first, TextCursor *cursor)
{
    const TextChar *const c = &text->chars.items[first];
    const TextBox *const box = text_box_at(text, first);
    const TextPath *const text_path = box->inherited.text_path;
    if (text_path != cursor->text_path) {
        cursor->at = text_path ? (Point){0, 0} : cursor->path_end;
    } else if (first > 0 && c[-1].code == '\n' && !text_path) {
        const double height = resolved_font_line_height(box->font, box->style);
        const bool is_vertical_lr = box->style->text->writing_mode == CSS_VERTICAL_LR;
        cursor->at =
            (Point){cursor->line_start, cursor->at.y + (is_vertical_lr ? -height : height)};
    }
    cursor->text_path = text_path;
    if (!isnan(c->position.x))
        cursor->at.x = c->position.x;
    if (!isnan(c->position.y) && !text_path)
        cursor->at.y = c->position.y;
    cursor->at.x += c->offset.x;
    if (first == 0)
        cursor->line_start = cursor->at.x;
}

static void place_item(const Text *text, TextItem *item, double x, TextCursor *cursor)
{
    const TextChar *const c = &text->chars.items[item->cluster.first_char];
    const TextBox *const box = &text->boxes.items[item->box];
    const double y = cursor->at.y + c->offset.y + box->inherited.shift;
    Matrix line = text_line_matrix(text);
    if (cursor->text_path) {
        const double half = (item->cluster.advance - item->cluster.spacing) * item->stretch / 2;
        item->is_hidden = !text_path_locate(cursor->text_path, x + half, &line);
        if (item->is_hidden)
            return;
        cursor->path_end = text_to_line(text, matrix_apply(&line, (Point){half, 0}));
        x = -half;
    }
    item->transform = matrix_multiply(line, (Matrix){item->stretch, 0, 0, 1, x, y});
    const int turns = glyph_quarter_turns(text, item);
    if (turns)
        item->transform =
            matrix_multiply(item->transform, glyph_orientation_matrix(item, box, turns));
    if (c->angle == 0)
        return;
    /* Browsers rotate a glyph about its own origin, whatever the alignment baseline. */
    const double pivot = text->is_vertical ? 0 : box->baseline;
    Matrix rotation = matrix_multiply(matrix_rotation(c->angle), matrix_translation(0, -pivot));
    rotation.f += pivot;
    item->transform = matrix_multiply(item->transform, rotation);
}

static double item_width(const TextItem *item)
{
    return item->before + item->cluster.advance * item->stretch + item->after;
}

static void place_chunk(Text *text, size_t first, size_t end, TextCursor *cursor)
{
    move_to_chunk(text, first, cursor);
    TextItem *const items = text->items.items + cursor->next_item;
    const size_t remaining = text->items.count - cursor->next_item;
    if (remaining && !isnan(text->chars.items[first].position.x))
        items[0].before = 0;
    size_t count = 0;
    double width = 0;
    for (; count < remaining && items[count].cluster.first_char < end; count++)
        width += item_width(&items[count]);
    const FlowStyle *const flow = text_box_at(text, first)->style->text;
    double x = cursor->at.x - text_anchor_fraction(flow) * width;
    for (size_t i = 0; i < count; i++) {
        place_item(text, &items[i], x + items[i].before, cursor);
        x += item_width(&items[i]);
    }
    cursor->at.x += flow->direction == CSS_RTL ? -width : width;
    cursor->at.y += text->chars.items[end - 1].offset.y;
    cursor->next_item += count;
}

bool text_position(Text *text)
{
    assign_lists(text);
    mark_chunks(text);
    if (!keep_svg_ligatures(text) || !shape_chunks(text))
        return false;
    space_rotated_glyphs(text);
    fit_lengths(text);
    TextCursor cursor = {0};
    for (size_t first = 0, end; first < text->chars.count; first = end) {
        end = chunk_end(text, first);
        place_chunk(text, first, end, &cursor);
    }
    return true;
}
