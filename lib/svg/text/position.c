/* The steps follow SVG 2, section 11.5:
 *
 * 1. The lists x, y, dx, dy and rotate are dealt out to the characters.
 * 2. Each absolute position starts a chunk, which is shaped and ordered by itself.
 * 3. dx and textLength become room around items, so that no step has to move the items after it.
 * 4. Each chunk is anchored and its items are set down in a row, straight or along a path.
 *
 * All of it happens in the frame of the line, where vertical text runs along x too. */
#include "svg/text/position.h"

#include "font/unicode.h"
#include "svg/text/path.h"
#include "svg/text/shape.h"
#include "svg/units.h"

static void deal_list(Text *text, const TextBox *box, AttributeName name, Axis axis, bool relative)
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

/* A character takes its angle from the nearest list, whose last value repeats. */
static void deal_angles(Text *text)
{
    size_t address = 0, next_box = 0;
    for (size_t i = 0; i < text->chars.count; i++) {
        for (; next_box < text->boxes.count && text->boxes.items[next_box].first_char <= i;
             next_box++)
            text->boxes.items[next_box].first_address = address;
        TextChar *const c = &text->chars.items[i];
        const uint32_t rotating = text->boxes.items[c->box].inherited.rotating;
        if (rotating != NO_INDEX) {
            const TextBox *const box = &text->boxes.items[rotating];
            c->angle = box->angles[MIN(address - box->first_address, box->angle_count - 1)];
        }
        address += !c->is_control;
    }
}

static void deal_lists(Text *text)
{
    for (size_t i = 0; i < text->boxes.count; i++) {
        const TextBox *const box = &text->boxes.items[i];
        if (box->element->tag == TAG_TEXT_PATH || box->element->tag == TAG_A)
            continue;
        deal_list(text, box, ATTR_X, AXIS_X, false);
        deal_list(text, box, ATTR_Y, AXIS_Y, false);
        deal_list(text, box, ATTR_DX, AXIS_X, true);
        deal_list(text, box, ATTR_DY, AXIS_Y, true);
    }
    deal_angles(text);
}

/* Whether the character at `index`, which is not the first, starts a chunk. */
static bool starts_chunk(const Text *text, size_t index)
{
    const TextChar *const c = &text->chars.items[index];
    const TextBox *const box = text_box_at(text, index);
    const TextTrack *const track = box->inherited.track;
    if (c[-1].code == '\n' || track != text_box_at(text, index - 1)->inherited.track)
        return true;
    if (isnan(c->position.x) && (track || isnan(c->position.y)))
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
        text->is_unligated |=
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
    if (!box->lettering->is_svg_font || chunk_end(text, 0) == text->chars.count)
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

/* Gives dx to the items, and leaves in each character the sum of the chunk's dy so far. The first
 * character's dx moves the whole chunk. */
static void spread_offsets(Text *text, size_t first, size_t end)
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

/* The quarter turns clockwise that glyph-orientation-* asks for, beyond those of shaping. */
static int glyph_turns(const Text *text, const TextItem *item)
{
    const FlowStyle *const flow = text->boxes.items[item->box].style->text;
    return (int)(text->is_vertical ? MAX(flow->glyph_orientation_vertical - 90, 0)
                                   : flow->glyph_orientation_horizontal) /
           90;
}

/* A glyph that lies across its line advances by the height of its font. */
static void space_turned_glyphs(Text *text)
{
    for (size_t i = 0; i < text->items.count; i++) {
        TextItem *const item = &text->items.items[i];
        const FontMetrics *const metrics = &text->boxes.items[item->box].lettering->metrics;
        if (glyph_turns(text, item) % 2 && item->cluster.glyph_count)
            item->after += metrics->ascent + metrics->descent -
                           (item->cluster.advance - item->cluster.spacing);
    }
}

/* A turned capital starts where an unturned one would, and stands on the same baseline. */
static Matrix glyph_turn(const TextItem *item, const TextBox *box, int turns)
{
    const double width = item->cluster.advance - item->cluster.spacing;
    const double height = box->lettering->metrics.cap_height;
    const Point origins[] = {{0, 0}, {0, -width}, {width, -height}, {height, 0}};
    Matrix turn =
        matrix_multiply(matrix_rotation(90 * turns), matrix_translation(0, -box->baseline));
    turn.e += origins[turns].x;
    turn.f += origins[turns].y + box->baseline;
    return turn;
}

static bool shape_chunks(Text *text)
{
    for (size_t first = 0, end; first < text->chars.count; first = end) {
        end = chunk_end(text, first);
        if (!text_shape(text, first, end, text_box_at(text, first)) ||
            !text_wrap(text, first, end, INFINITY, CSS_TEXT_LEFT, (Point){0, 0}) ||
            !task_charge(text->builder->task, WORK_ELEMENT, 1))
            return false;
        spread_offsets(text, first, end);
    }
    return true;
}

static uint32_t outer_fitting(const Text *text, uint32_t index)
{
    return index ? text->boxes.items[text->boxes.items[index].parent].inherited.fitting : NO_INDEX;
}

/* The box whose textLength moves the item, if any. */
static uint32_t item_fitting(const Text *text, const TextItem *item)
{
    return text->chars.items[item->cluster.first_char].is_control
               ? NO_INDEX
               : text->boxes.items[item->box].inherited.fitting;
}

/* To the box around it, a fitted box is one rigid unit. */
static void measure_fits(Text *text)
{
    TextBox *const boxes = text->boxes.items;
    for (size_t i = 0; i < text->items.count; i++) {
        const TextItem *const item = &text->items.items[i];
        const uint32_t index = item_fitting(text, item);
        if (index == NO_INDEX)
            continue;
        boxes[index].fit.flexible += item->cluster.advance;
        boxes[index].fit.fixed += item->before + item->after;
        boxes[index].fit.units++;
    }
    for (uint32_t i = (uint32_t)text->boxes.count - 1; i > 0; i--) {
        const uint32_t outer = outer_fitting(text, i);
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
        uint32_t index = item_fitting(text, item);
        if (index == NO_INDEX)
            continue;
        TextFit *fit = &text->boxes.items[index].fit;
        if (fit->scales && fit->flexible > 0)
            item->stretch = MAX(fit->length - fit->fixed, 0) / fit->flexible;
        /* The gap before an item belongs to the innermost box that it does not begin. */
        while (fit && !fit->has_begun) {
            fit->has_begun = true;
            index = outer_fitting(text, index);
            fit = index == NO_INDEX ? NULL : &text->boxes.items[index].fit;
        }
        if (fit && !fit->scales)
            item->before += (fit->length - fit->flexible - fit->fixed) / (double)(fit->units - 1);
    }
}

/* SVG's current text position, and what else passes from one chunk to the next. */
typedef struct Pen {
    Point at;
    double line_start;
    const TextTrack *track;
    Point path_end; /* of the last item on a path */
    size_t next_item;
} Pen;

static void move_to_chunk(const Text *text, size_t first, Pen *pen)
{
    const TextChar *const c = &text->chars.items[first];
    const TextBox *const box = text_box_at(text, first);
    const TextTrack *const track = box->inherited.track;
    if (track != pen->track) {
        pen->at = track ? (Point){0, 0} : pen->path_end;
    } else if (first > 0 && c[-1].code == '\n' && !track) {
        const double height = lettering_line_height(box->lettering, box->style);
        const bool goes_right = box->style->text->writing_mode == CSS_VERTICAL_LR;
        pen->at = (Point){pen->line_start, pen->at.y + (goes_right ? -height : height)};
    }
    pen->track = track;
    if (!isnan(c->position.x))
        pen->at.x = c->position.x;
    if (!isnan(c->position.y) && !track)
        pen->at.y = c->position.y;
    pen->at.x += c->offset.x;
    if (first == 0)
        pen->line_start = pen->at.x;
}

static void place_item(const Text *text, TextItem *item, double x, Pen *pen)
{
    const TextChar *const c = &text->chars.items[item->cluster.first_char];
    const TextBox *const box = &text->boxes.items[item->box];
    const double y = pen->at.y + c->offset.y + box->inherited.shift;
    Matrix line = text_line_matrix(text);
    if (pen->track) {
        const double half = (item->cluster.advance - item->cluster.spacing) * item->stretch / 2;
        item->is_hidden = !track_locate(pen->track, x + half, &line);
        if (item->is_hidden)
            return;
        pen->path_end = text_to_line(text, matrix_apply(&line, (Point){half, 0}));
        x = -half;
    }
    item->frame = matrix_multiply(line, (Matrix){item->stretch, 0, 0, 1, x, y});
    const int turns = glyph_turns(text, item);
    if (turns)
        item->frame = matrix_multiply(item->frame, glyph_turn(item, box, turns));
    if (c->angle == 0)
        return;
    /* Browsers turn a glyph about its own origin, whichever baseline is aligned. */
    const double pivot = text->is_vertical ? 0 : box->baseline;
    Matrix turn = matrix_multiply(matrix_rotation(c->angle), matrix_translation(0, -pivot));
    turn.f += pivot;
    item->frame = matrix_multiply(item->frame, turn);
}

static double item_width(const TextItem *item)
{
    return item->before + item->cluster.advance * item->stretch + item->after;
}

static void place_chunk(Text *text, size_t first, size_t end, Pen *pen)
{
    move_to_chunk(text, first, pen);
    TextItem *const items = text->items.items + pen->next_item;
    const size_t left = text->items.count - pen->next_item;
    if (left && !isnan(text->chars.items[first].position.x))
        items[0].before = 0;
    size_t count = 0;
    double width = 0;
    for (; count < left && items[count].cluster.first_char < end; count++)
        width += item_width(&items[count]);
    const FlowStyle *const flow = text_box_at(text, first)->style->text;
    double x = pen->at.x - text_anchor_share(flow) * width;
    for (size_t i = 0; i < count; i++) {
        place_item(text, &items[i], x + items[i].before, pen);
        x += item_width(&items[i]);
    }
    pen->at.x += flow->direction == CSS_RTL ? -width : width;
    pen->at.y += text->chars.items[end - 1].offset.y;
    pen->next_item += count;
}

bool text_position(Text *text)
{
    deal_lists(text);
    mark_chunks(text);
    if (!keep_svg_ligatures(text) || !shape_chunks(text))
        return false;
    space_turned_glyphs(text);
    fit_lengths(text);
    Pen pen = {0};
    for (size_t first = 0, end; first < text->chars.count; first = end) {
        end = chunk_end(text, first);
        place_chunk(text, first, end, &pen);
    }
    return true;
}
