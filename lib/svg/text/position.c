/* The steps follow SVG 2, section 11.5:
 *
 * 1. The lists x, y, dx, dy and rotate are assigned to the characters.
 * 2. Each absolute position starts a chunk, which is shaped and reordered on its own.
 * 3. dx and textLength become space around items, so that no step has to move the items after it.
 * 4. Each chunk is anchored by its extent, and its items are placed in a row, straight or along a
 *    path.
 *
 * The lists count characters in logical order, but their values are directions on the page. So x
 * places the left edge of a character, and dx moves it and all that follow it in the chunk to the
 * right, whichever way those are written.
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
    size_t first = 0;
    while (first < text->chars.count && text->chars.items[first].is_control)
        first++;
    if (first < text->chars.count && isnan(text->chars.items[first].position.x))
        text->chars.items[first].position.x = 0;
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

/* Returns the sum of the dx values that move the item, once apply_offsets() has run. */
static double item_shift(const Text *text, const TextItem *item)
{
    return text->chars.items[item->cluster.first_char].offset.x;
}

/* Replaces each character's dx and dy with their running sums in its chunk, and turns the
 * differences in dx between neighbouring items into space. */
static void apply_offsets(Text *text, size_t first, size_t end, size_t first_item)
{
    for (TextChar *c = text->chars.items + first + 1; c < text->chars.items + end; c++)
        c->offset = point_add(c->offset, c[-1].offset);
    for (size_t i = first_item + 1; i < text->items.count; i++) {
        TextItem *const item = &text->items.items[i];
        item->before = item_shift(text, item) - item_shift(text, item - 1);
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
        const size_t first_item = text->items.count;
        if (!text_shape(text, first, end, text->boxes.items) ||
            !text_wrap(text, first, end, INFINITY, CSS_TEXT_LEFT, (Point){0, 0}) ||
            !task_charge(text->builder->task, WORK_ELEMENT, 1))
            return false;
        apply_offsets(text, first, end, first_item);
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
    double line_start; /* NaN until the first character is placed */
    const TextPath *text_path;

    size_t next_item;
} TextCursor;

/* The items of a chunk, from left to right. Distances are from the left end of their row. */
typedef struct ChunkRow {
    TextItem *items;
    size_t count;
    double width;
    double left, right;    /* the extent of the characters */
    const TextItem *first; /* in logical order; NULL if there are only controls */
    double first_x;        /* its left edge */
} ChunkRow;

/* Moves to the start of a chunk. Returns the x that its first character is to have, or NaN if the
 * chunk just follows the one before it. */
static double move_to_chunk(const Text *text, size_t first, TextCursor *cursor)
{
    const TextChar *const c = &text->chars.items[first];
    const TextBox *const box = text_box_at(text, first);
    const TextPath *const text_path = box->inherited.text_path;
    double x = NAN;
    if (text_path != cursor->text_path) {
        cursor->at =
            text_path ? (Point){0, 0} : text_to_line(text, text_path_end(cursor->text_path));
        x = cursor->at.x;
    } else if (first > 0 && c[-1].code == '\n' && !text_path) {
        const double height = resolved_font_line_height(box->font, box->style);
        const bool is_vertical_lr = box->style->text->writing_mode == CSS_VERTICAL_LR;
        cursor->at.y += is_vertical_lr ? -height : height;
        x = cursor->line_start;
    }
    cursor->text_path = text_path;
    if (!isnan(c->position.y) && !text_path)
        cursor->at.y = c->position.y;
    x = isnan(c->position.x) ? x : c->position.x;
    if (isnan(cursor->line_start))
        cursor->line_start = x + c->offset.x;
    return x;
}

static void place_item(const Text *text, TextItem *item, double x, const TextCursor *cursor)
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

        /* The angle adds to the path's, so a glyph turns about the point that carries it. */
        if (c->angle != 0)
            line = matrix_multiply(line, matrix_rotation(c->angle));
        x = -half;
    }
    item->transform = matrix_multiply(line, (Matrix){item->stretch, 0, 0, 1, x, y});
    const int turns = glyph_quarter_turns(text, item);
    if (turns)
        item->transform =
            matrix_multiply(item->transform, glyph_orientation_matrix(item, box, turns));
    if (c->angle == 0 || cursor->text_path)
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

/* Measures the items from `first_item` on that belong to characters before `end`. */
static ChunkRow measure_row(const Text *text, size_t first_item, size_t end)
{
    ChunkRow row = {text->items.items + first_item, .left = INFINITY, .right = -INFINITY};
    for (; first_item + row.count < text->items.count; row.count++) {
        const TextItem *const item = &row.items[row.count];
        const size_t character = item->cluster.first_char;
        if (character >= end)
            break;
        const double x = row.width + item->before;
        row.width += item_width(item);
        if (text->chars.items[character].is_control)
            continue;
        row.left = MIN(row.left, x);
        row.right = MAX(row.right, row.width);
        if (!row.first || character < row.first->cluster.first_char) {
            row.first = item;
            row.first_x = x;
        }
    }
    return row;
}

static bool are_in_one_run(const Text *text, const TextItem *a, const TextItem *b)
{
    const TextChar *const c = &text->chars.items[a->cluster.first_char],
                          *const d = &text->chars.items[b->cluster.first_char];
    return a->box == b->box && a->cluster.level == b->cluster.level && !d->is_control &&
           point_equals(c->offset, d->offset) && c->angle == 0 && d->angle == 0;
}

/* Browsers position a run of right-to-left characters as a whole, by its left edge. */
static void start_at_left_of_run(const Text *text, ChunkRow *row)
{
    while (row->first > row->items && row->first->cluster.level % 2 &&
           are_in_one_run(text, row->first, row->first - 1)) {
        row->first_x -= row->first->before;
        row->first--;
        row->first_x -= item_width(row->first) - row->first->before;
    }
}

/* Returns where the row starts before it is anchored, and moves the cursor past it. Chunks follow
 * each other in the direction of the whole text. `x` is the result of move_to_chunk(). */
static double advance_cursor(const Text *text, const ChunkRow *row, double x, size_t end,
                             TextCursor *cursor)
{
    const bool is_rtl = text->boxes.items[0].style->text->direction == CSS_RTL;
    const double left_shift = item_shift(text, row->items);
    const double right_shift = item_shift(text, row->items + row->count - 1);
    const double left = !isnan(x) ? x + item_shift(text, row->first) - row->first_x
                        : is_rtl  ? cursor->at.x + right_shift - row->width
                                  : cursor->at.x + left_shift;
    cursor->at.x = text->chars.items[end - 1].offset.x +
                   (is_rtl ? left - left_shift : left + row->width - right_shift);
    return left;
}

static void place_chunk(Text *text, size_t first, size_t end, TextCursor *cursor)
{
    const double given_x = move_to_chunk(text, first, cursor);
    ChunkRow row = measure_row(text, cursor->next_item, end);
    cursor->next_item += row.count;
    if (!row.first)
        return;
    start_at_left_of_run(text, &row);
    const double fraction = text_anchor_fraction(text_box_at(text, first)->style->text);
    const double anchor = advance_cursor(text, &row, given_x, end, cursor) + row.first_x;
    double x = anchor - row.left - fraction * (row.right - row.left);
    for (size_t i = 0; i < row.count; i++) {
        place_item(text, &row.items[i], x + row.items[i].before, cursor);
        x += item_width(&row.items[i]);
    }
    cursor->at.y += text->chars.items[end - 1].offset.y;
}

bool text_position(Text *text)
{
    assign_lists(text);
    mark_chunks(text);
    if (!keep_svg_ligatures(text) || !shape_chunks(text))
        return false;
    space_rotated_glyphs(text);
    fit_lengths(text);
    TextCursor cursor = {.line_start = NAN};
    for (size_t first = 0, end; first < text->chars.count; first = end) {
        end = chunk_end(text, first);
        place_chunk(text, first, end, &cursor);
    }
    return true;
}
