/* Sets a formula, following the layout of MathML Core with TeX's proportions.
 *
 * No OpenType MATH table is read, so any font will do: tall and wide operators are scaled glyphs,
 * and a radical is drawn. A formula does not wrap, so it is set once, from its leaves up. Children
 * are placed from their parent's baseline, and moved down once its ascent is known. */
#include "svg/label/math.h"

#include "css/token.h"
#include "svg/label/layout.h"
#include "svg/label/tree.h"
#include "svg/text/paint.h"

/* Lengths in ems. */
#define AXIS_HEIGHT 0.25
#define RULE_THICKNESS 0.055
#define SCRIPT_SPACE 0.05
#define LIMIT_GAP 0.15
#define ACCENT_GAP 0.08
#define BRACE_HEIGHT 0.35
#define RADICAL_WIDTH 0.65
#define ENCLOSURE_PADDING 0.2

#define DISPLAY_OPERATOR_SCALE 1.5

static double ascent_of(const LabelBox *box)
{
    return box->edges.margin[CSS_TOP] + box->first_baseline;
}

static double descent_of(const LabelBox *box)
{
    return box_outer_size(box, AXIS_Y) - ascent_of(box);
}

static double width_of(const LabelBox *box)
{
    return box_outer_size(box, AXIS_X);
}

static bool is_missing(const LabelBox *box)
{
    return box->kind == BOX_MATH && box->math->kind == MATH_ROW && !box->first_child;
}

/* Puts a child's baseline `rise` above its parent's, which grows to hold it. */
static void put(LabelBox *child, double x, double rise)
{
    MathBox *const math = child->parent->math;
    child->offset[AXIS_X] = x + child->edges.margin[CSS_LEFT];
    child->offset[AXIS_Y] = -rise - child->first_baseline;
    math->width = fmax(math->width, x + width_of(child));
    if (is_missing(child))
        return;
    math->ascent = fmax(math->ascent, ascent_of(child) + rise);
    math->descent = fmax(math->descent, descent_of(child) - rise);
}

static void put_centred(LabelBox *child, double width, double rise)
{
    put(child, (width - width_of(child)) / 2, rise);
}

static void take_size(LabelBox *box)
{
    MathBox *const math = box->math;
    if (!isfinite(math->ascent + math->descent))
        math->ascent = math->descent = 0;
    box->size[AXIS_X] = math->width + box_insets(box, AXIS_X);
    box->size[AXIS_Y] = math->ascent + math->descent + box_insets(box, AXIS_Y);
    box->first_baseline = box->last_baseline = box_inset(box, CSS_TOP) + math->ascent;
}

/* ---- Tokens ---- */

static Rect ink_of(const Text *text)
{
    Rect ink = RECT_NOTHING;
    for (const TextItem *item = text->items.items; item < text->items.items + text->items.count;
         item++)
        for (uint32_t i = 0; i < item->cluster.glyph_count; i++) {
            const PlacedGlyph *const placed = &text->glyphs.items[item->cluster.first_glyph + i];
            const Glyph *const glyph = font_glyph(placed->font, placed->id);
            const Matrix transform = text_glyph_matrix(&text->boxes.items[item->box], item, placed);
            if (glyph && glyph->outline)
                ink = rect_union(ink, matrix_apply_rect(&transform, glyph->outline->bounds));
        }
    return ink;
}

/* Scales a token's glyphs. With `is_centred` their middle goes on the axis of the formula. */
static void scale_token(LabelBox *box, Point scale, bool is_centred)
{
    MathBox *const math = box->math;
    LabelBox *const content = box->first_child;
    const Rect ink = math->ink;
    const double height = rect_height(ink) * scale.y;
    math->scale = scale;
    math->width = rect_width(ink) * scale.x;
    math->ascent =
        is_centred ? height / 2 + AXIS_HEIGHT * math->em : content->first_baseline - ink.y0;
    math->descent = height - math->ascent;
    content->offset[AXIS_X] = box_inset(box, CSS_LEFT) - ink.x0 * scale.x;
    content->offset[AXIS_Y] = box_inset(box, CSS_TOP) - ink.y0 * scale.y;
    take_size(box);
}

/* A token is as tall as its ink, and as wide as its advance with any overhang. */
static NOINLINE bool set_token(Label *label, LabelBox *box)
{
    static const double unlimited[2] = {INFINITY, NAN};
    MathBox *const math = box->math;
    LabelBox *const content = box->first_child;
    for (LabelBox *child = content; child; child = child->next)
        if (!box_lay_out_in(label, child, unlimited, WIDTH_FITS))
            return false;
    if (!content) {
        take_size(box);
        return true;
    }
    if (isnan(content->first_baseline))
        content->first_baseline = content->size[AXIS_Y];
    const bool is_text = content->kind == BOX_PARAGRAPH && content->paragraph.text &&
                         content->first_child->kind == BOX_TEXT;
    const Rect advance = {0, is_text ? content->first_baseline : 0, content->size[AXIS_X],
                          is_text ? content->first_baseline : content->size[AXIS_Y]};
    const Rect ink = is_text ? ink_of(content->paragraph.text) : RECT_NOTHING;
    math->ink = rect_is_nothing(ink)
                    ? advance
                    : (Rect){fmin(ink.x0, 0), ink.y0, fmax(ink.x1, advance.x1), ink.y1};
    const bool is_large = math->operator.flags & OPERATOR_IS_LARGE;
    const double scale = is_large && math->is_display ? DISPLAY_OPERATOR_SCALE : 1;
    scale_token(box, (Point){scale, scale}, is_large);
    return !task_failed(label->task);
}

static bool stretches(const LabelBox *box, unsigned direction)
{
    return box->kind == BOX_MATH && box->math->operator.flags & direction && box->first_child &&
                                    rect_has_area(box->math->ink);
}

/* A fence grows evenly about the axis, and a little wider so that its strokes keep their weight. */
static void stretch_tall(Label *label, LabelBox *box, double ascent, double descent)
{
    const double axis = AXIS_HEIGHT * box->math->em, natural = rect_height(box->math->ink);
    const Slice minsize = slice_trim(tree_attribute(label, box->element, "minsize"));
    double ems = 0;
    if (minsize.length > 2 && slice_equals(slice_from(minsize, minsize.length - 2), "em"))
        parse_number((Slice){minsize.data, minsize.length - 2}, &ems);
    const double least = ems * box->math->em;
    const double factor = fmax(2 * fmax(ascent - axis, descent + axis), least) / natural;
    if (factor > 1.15)
        scale_token(box, (Point){fmin(cbrt(factor), 1.5), factor}, true);
}

static void stretch_wide(LabelBox *box, double width)
{
    if (math_is_brace(box) && width > box->math->width) {
        box->math->width = width;
        take_size(box);
    }
    if (stretches(box, OPERATOR_STRETCHES_WIDE) && width > box->math->width)
        scale_token(box, (Point){width / rect_width(box->math->ink), 1}, false);
}

/* ---- Schemata ---- */

static void set_row(Label *label, LabelBox *box)
{
    double ascent = 0, descent = 0, x = 0;
    for (const LabelBox *child = box->first_child; child; child = child->next)
        if (!stretches(child, OPERATOR_STRETCHES_TALL)) {
            ascent = fmax(ascent, ascent_of(child));
            descent = fmax(descent, descent_of(child));
        }
    /* A row that only wraps an operator leaves its spacing to the row around it. */
    const bool is_spaced = box->first_child != box->last_child;
    for (LabelBox *child = box->first_child; child; child = child->next) {
        const LabelBox *const core = is_spaced ? math_core_operator(child) : NULL;
        if (stretches(child, OPERATOR_STRETCHES_TALL))
            stretch_tall(label, child, ascent, descent);
        x += core ? core->math->operator.space_before : 0;
        put(child, x, 0);
        x += width_of(child) + (core ? core->math->operator.space_after : 0);
    }
    box->math->width = x;
}

/* Sets mspace and mpadded, whose attributes override the size of their content. */
static void set_padded(Label *label, LabelBox *box)
{
    MathBox *const math = box->math;
    LabelBox *const row = box->first_child;
    put(row, math_length(label, box, ATTR_LSPACE, 0), math_length(label, box, ATTR_VOFFSET, 0));
    const AttributeName names[] = {ATTR_WIDTH, ATTR_HEIGHT, ATTR_DEPTH};
    const double natural[] = {width_of(row), ascent_of(row), descent_of(row)};
    double *const sizes[] = {&math->width, &math->ascent, &math->descent};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const bool is_relative = slice_starts_with(xml_attribute(box->element, names[i]), "+");
        *sizes[i] = math_length(label, box, names[i], natural[i]) + (is_relative ? natural[i] : 0);
    }
}

static void add_rule(PathBuilder *path, Point from, Point to)
{
    path_move_to(path, from);
    path_line_to(path, to);
}

static void set_fraction(Label *label, LabelBox *box)
{
    PathBuilder *const rules = &label->builder->path;
    MathBox *const math = box->math;
    LabelBox *const numerator = box->first_child, *const denominator = numerator->next;
    const double em = math->em, axis = AXIS_HEIGHT * em, margin = 0.1 * em;
    const double gap = math->rule_thickness * (math->is_display ? 3 : 1.5);
    math->rule_thickness =
        fmax(math_length(label, box, ATTR_LINETHICKNESS, math->rule_thickness), 0);
    const double clearance = gap + math->rule_thickness / 2;
    const double width = fmax(width_of(numerator), width_of(denominator)) + 2 * margin;
    put_centred(
        numerator, width,
        fmax((math->is_display ? 0.677 : 0.394) * em, axis + clearance + descent_of(numerator)));
    put_centred(
        denominator, width,
        -fmax((math->is_display ? 0.686 : 0.345) * em, clearance + ascent_of(denominator) - axis));
    math->width = width;
    add_rule(rules, (Point){margin / 2, -axis}, (Point){width - margin / 2, -axis});
}

static void set_radical(Label *label, LabelBox *box)
{
    PathBuilder *const rules = &label->builder->path;
    MathBox *const math = box->math;
    LabelBox *const base = box->first_child, *const index = base->next;
    const double em = math->em, thickness = math->rule_thickness;
    const double top = fmax(ascent_of(base), 0.5 * em) + (math->is_display ? 0.17 : 0.12) * em;
    const double bottom = fmax(descent_of(base), 0) + 0.08 * em;
    const double hook = fmin((top + bottom) * 0.5, 0.7 * em), width = RADICAL_WIDTH * em;
    const double left = index ? fmax(width_of(index) - width * 0.55, 0) : 0;
    if (index)
        put(index, left + width * 0.55 - width_of(index),
            hook - bottom + 0.12 * em + descent_of(index));
    put(base, left + width + 0.05 * em, 0);
    math->width += 0.08 * em;
    math->ascent = fmax(math->ascent, top + thickness);
    math->descent = fmax(math->descent, bottom + thickness / 2);
    add_rule(rules, (Point){left + width * 0.05, bottom - hook * 0.85},
             (Point){left + width * 0.22, bottom - hook});
    path_line_to(rules, (Point){left + width * 0.52, bottom});
    path_line_to(rules, (Point){left + width, -top});
    path_line_to(rules, (Point){math->width, -top});
}

/* Finds how far all the subscripts drop and all the superscripts rise. */
static void find_script_shifts(const LabelBox *box, double *drop, double *rise)
{
    const LabelBox *const base = box->first_child;
    const double em = box->math->em;
    *drop = fmax(0.2 * em, descent_of(base) + 0.03 * em);
    *rise = fmax((box->math->is_display ? 0.41 : 0.36) * em, ascent_of(base) - 0.3 * em);
    for (const LabelBox *sub = base->next; sub; sub = sub->next->next) {
        *drop = fmax(*drop, ascent_of(sub) - 0.35 * em);
        *rise = fmax(*rise, descent_of(sub->next) + 0.11 * em);
        const double lack = 0.16 * em - (*rise - descent_of(sub->next) + *drop - ascent_of(sub));
        if (lack > 0 && !is_missing(sub) && !is_missing(sub->next)) {
            *drop += lack / 2;
            *rise += lack / 2;
        }
    }
}

/* Puts the pairs from `first` up to `end` side by side from `x` on, and returns where they end. */
static double put_pairs(LabelBox *first, const LabelBox *end, double x, bool are_prescripts,
                        double drop, double rise)
{
    for (LabelBox *sub = first; sub && sub != end; sub = sub->next->next) {
        const double width = fmax(width_of(sub), width_of(sub->next));
        put(sub, x + (are_prescripts ? width - width_of(sub) : 0), -drop);
        put(sub->next, x + (are_prescripts ? width - width_of(sub->next) : 0), rise);
        x += width + SCRIPT_SPACE * sub->parent->math->em;
    }
    return x;
}

static void set_scripts(Label *label, LabelBox *box)
{
    (void)label;
    LabelBox *const base = box->first_child, *const prescripts = box->math->prescripts;
    double drop, rise;
    find_script_shifts(box, &drop, &rise);
    const double x = put_pairs(prescripts, NULL, 0, true, drop, rise);
    put(base, x, 0);
    box->math->width = put_pairs(base->next, prescripts, x + width_of(base), false, drop, rise);
}

static void set_under_over(Label *label, LabelBox *box)
{
    (void)label;
    const MathBox *const math = box->math;
    LabelBox *const base = box->first_child, *const under = base->next, *const over = under->next;
    const double width = fmax(width_of(base), fmax(width_of(under), width_of(over)));
    stretch_wide(base, width);
    stretch_wide(under, width);
    stretch_wide(over, width);
    const double below = (math->is_accent[0] ? ACCENT_GAP : LIMIT_GAP) * math->em;
    const double above = (math->is_accent[1] ? ACCENT_GAP : LIMIT_GAP) * math->em;
    put_centred(base, width, 0);
    put_centred(under, width, -(descent_of(base) + below + ascent_of(under)));
    put_centred(over, width, ascent_of(base) + above + descent_of(over));
}

static void set_enclosed(Label *label, LabelBox *box)
{
    PathBuilder *const rules = &label->builder->path;
    /* The ends of each line, as fractions of the enclosure. */
    static const struct {
        const char *notations;
        Point from, to;
    } lines[] = {{"box roundedbox circle top actuarial longdiv", {0, 0}, {1, 0}},
                 {"box roundedbox circle right actuarial madruwb", {1, 0}, {1, 1}},
                 {"box roundedbox circle bottom madruwb", {0, 1}, {1, 1}},
                 {"box roundedbox circle left longdiv", {0, 0}, {0, 1}},
                 {"updiagonalstrike", {0, 1}, {1, 0}},
                 {"downdiagonalstrike", {0, 0}, {1, 1}},
                 {"horizontalstrike", {0, 0.5}, {1, 0.5}},
                 {"verticalstrike", {0.5, 0}, {0.5, 1}}};
    MathBox *const math = box->math;
    LabelBox *const row = box->first_child;
    const double padding = ENCLOSURE_PADDING * math->em, half = math->rule_thickness / 2;
    put(row, padding, 0);
    math->width += padding;
    math->ascent = ascent_of(row) + padding;
    math->descent = descent_of(row) + padding;
    const Matrix onto = matrix_onto_rect(
        rect_grow((Rect){0, -math->ascent, math->width, math->descent}, -half, -half));
    Slice notations = tree_attribute(label, box->element, "notation");
    if (!notations.data)
        notations = slice_of("longdiv");
    for (Slice word;
         slice_take_word(&notations, &word) && task_charge(label->task, WORK_ELEMENT, 4);)
        for (size_t i = 0; i < COUNT_OF(lines); i++)
            if (name_index(word, lines[i].notations) >= 0)
                add_rule(rules, matrix_apply(&onto, lines[i].from),
                         matrix_apply(&onto, lines[i].to));
}

/* Its parent may widen it. */
static void set_brace(Label *label, LabelBox *box)
{
    (void)label;
    MathBox *const math = box->math;
    math->ascent = BRACE_HEIGHT * math->em;
    math->descent = 0;
    math->width = 2 * math->ascent;
}

/* Each places the children and sizes the box, and adds any rules to the builder's path. */
static void (*const schemata[])(Label *, LabelBox *) = {
    [MATH_ROW] = set_row,           [MATH_PADDED] = set_padded,
    [MATH_FRACTION] = set_fraction, [MATH_RADICAL] = set_radical,
    [MATH_SCRIPTS] = set_scripts,   [MATH_UNDER_OVER] = set_under_over,
    [MATH_ENCLOSED] = set_enclosed, [MATH_OVERBRACE] = set_brace,
    [MATH_UNDERBRACE] = set_brace,
};

static NOINLINE void arrange(Label *label, LabelBox *box)
{
    MathBox *const math = box->math;
    PathBuilder *const rules = &label->builder->path;
    path_reset(rules);
    math->ascent = math->descent = -INFINITY;
    math->rule_thickness = RULE_THICKNESS * math->em;
    schemata[math->kind](label, box);
    if (rules->points.count > 0)
        math->rules = path_finish(rules, &label->arena);
    take_size(box);
    for (LabelBox *child = box->first_child; child; child = child->next) {
        child->offset[AXIS_X] += box_inset(box, CSS_LEFT);
        child->offset[AXIS_Y] += box->first_baseline;
    }
}

/* A table is centred on the axis. */
static NOINLINE bool set_table(Label *label, LabelBox *table)
{
    static const double unlimited[2] = {INFINITY, NAN};
    if (!box_lay_out_in(label, table, unlimited, WIDTH_FITS))
        return false;
    table->first_baseline = table->size[AXIS_Y] / 2 + AXIS_HEIGHT * table->parent->math->em;
    return true;
}

static bool set_box(Label *label, LabelBox *box)
{
    if (box->kind == BOX_TABLE)
        return set_table(label, box);
    box->math->is_set = true;
    box_resolve_edges(box, 0);
    if (box->math->kind == MATH_TOKEN)
        return set_token(label, box);
    for (LabelBox *child = box->first_child; child; child = child->next)
        if (!set_box(label, child))
            return false;
    arrange(label, box);
    return !task_failed(label->task);
}

/* Sets the outermost box of a formula or of a cell, whose own size is left to its parent. */
static void set_formula(Label *label, LabelBox *box)
{
    const BoxEdges edges = box->edges;
    const double width = box->size[AXIS_X];
    if (!box->math->is_set)
        set_box(label, box);
    box->edges = edges;
    box->size[AXIS_X] = width;
}

Widths math_measure(Label *label, LabelBox *box)
{
    set_formula(label, box);
    return (Widths){box->math->width, box->math->width};
}

double math_lay_out(Label *label, LabelBox *box, const double inner[2])
{
    MathBox *const math = box->math;
    set_formula(label, box);
    const double indent = fmax(inner[AXIS_X] - math->width, 0) * math->align;
    for (LabelBox *child = box->first_child; child; child = child->next)
        child->offset[AXIS_X] += indent - math->indent;
    math->indent = indent;
    box->first_baseline = box->last_baseline = box_inset(box, CSS_TOP) + math->ascent;
    return math->ascent + math->descent;
}
