/* Borders and outlines. A border is the ring between two rounded rectangles. Where the sides
 * differ, each colour and style paints that ring, clipped to the wedges of the sides that have it.
 * Dashes, dots and shading follow Chromium, since CSS leaves them open. */
#include "svg/label/layout.h"
#include "svg/label/paint.h"

/* How one side is drawn. */
typedef struct Pen {
    CssLineStyle style;
    Color color;
    double width;
} Pen;

typedef struct Ring {
    Builder *builder;
    RoundedRect outer;
    const double *widths;
    Pen pens[4];
} Ring;

static bool is_dashed(const Pen *pen)
{
    return pen->style == CSS_LINE_DASHED || pen->style == CSS_LINE_DOTTED;
}

/* Adds to the brightness of a colour, and keeps its hue. */
static Color brightened(Color color, float amount)
{
    const float most = fmaxf(fmaxf(color.r, color.g), color.b), wanted = CLAMP(most + amount, 0, 1);
    if (most == 0)
        return (Color){wanted, wanted, wanted, color.a};
    return (Color){color.r * wanted / most, color.g * wanted / most, color.b * wanted / most,
                   color.a};
}

/* Returns the colour of a side of a 3D border that is in shadow or is lit. */
static Color shaded(const Style *style, const CssBorder *border, bool is_dark)
{
    static const Color pale = {0.933f, 0.933f, 0.933f, 1};
    const float step = 0.33f;
    const CssDisplay display = style->effects->display;
    const bool is_tabular = display >= CSS_DISPLAY_TABLE && display <= CSS_DISPLAY_TABLE_CAPTION;
    const Color color =
        border->color.is_current && !is_tabular ? pale : style_color(style, border->color);
    if (fmaxf(fmaxf(color.r, color.g), color.b) < 0.125f)
        return brightened(color, is_dark ? step : 2 * step);
    const bool is_pale = fminf(fminf(color.r, color.g), color.b) > 0.92f;
    return brightened(color, is_dark ? -step : is_pale ? 0 : step);
}

/* The light comes from the top left. A groove or a ridge is two rings, and `is_inner` picks one. */
static Pen pen_of(const Style *style, const CssBorder *border, CssSide side, bool is_inner)
{
    Pen pen = {border->style, style_color(style, border->color), border_width(border)};
    if (pen.style >= CSS_LINE_INSET) {
        const bool sinks = pen.style == CSS_LINE_INSET ||
                           pen.style == (is_inner ? CSS_LINE_RIDGE : CSS_LINE_GROOVE);
        pen.color = shaded(style, border, sinks == (side == CSS_TOP || side == CSS_LEFT));
    }
    if (!is_dashed(&pen) && (pen.style != CSS_LINE_DOUBLE || pen.width < 3))
        pen.style = CSS_LINE_SOLID;
    return pen;
}

static bool pens_match(const Pen *a, const Pen *b)
{
    return a->style == b->style && pixel_from_color(a->color) == pixel_from_color(b->color) &&
           (!is_dashed(a) || a->width == b->width);
}

static bool has_round_dots(const Pen *pen)
{
    return pen->style == CSS_LINE_DOTTED && pen->width > 3;
}

/* Strokes the builder's path, which is `length` long. The gaps are adjusted so that an open path
 * starts and ends with a dash, and a closed one has no seam. */
static const Node *stroke_dashes(Builder *builder, const Pen *pen, double length, bool is_closed)
{
    const bool is_thick = pen->width >= 3, is_dotted = pen->style == CSS_LINE_DOTTED;
    const double dash = has_round_dots(pen) ? 0 : pen->width * (is_dotted ? 1 : is_thick ? 2 : 3);
    const double period = pen->width * (is_dotted ? 2 : is_thick ? 3 : 5);
    const double span = is_closed ? length : length - dash;
    const bool is_adjusted = !is_dotted || has_round_dots(pen);
    /* The last dot must not be lost to rounding. */
    const double fitted = is_adjusted ? span / fmax(round(span / period), 1) * (1 - 1e-9) : period;
    const double dashes[] = {dash, fitted - dash};
    Stroke stroke = {pen->width, 4,
                     .cap = has_round_dots(pen) ? SPANVG_CAP_ROUND : SPANVG_CAP_BUTT};
    if (dashes[1] > 0 && isfinite(2 * fitted) &&
        (stroke.dashes = ARENA_COPY(builder->arena, dashes, 2)))
        stroke.dash_count = 2;
    const Shape shape = {path_finish(&builder->path, builder->arena),
                         ARENA_COPY(builder->arena, &stroke, 1), .paint = {.color = pen->color}};
    return shape.stroke ? scene_shape(builder->arena, &shape, NULL) : NULL;
}

static const Node *dash_line(Builder *builder, const Pen *pen, Rect rect, Axis axis)
{
    const double end = has_round_dots(pen) ? pen->width / 2 : 0;
    rect = axis == AXIS_X ? rect_grow(rect, -end, -rect_height(rect) / 2)
                          : rect_grow(rect, -rect_width(rect) / 2, -end);
    path_reset(&builder->path);
    path_move_to(&builder->path, (Point){rect.x0, rect.y0});
    path_line_to(&builder->path, (Point){rect.x1, rect.y1});
    return stroke_dashes(builder, pen, rect_width(rect) + rect_height(rect), false);
}

/* Returns the outline that lies that fraction of the way in from the outer edge. */
static RoundedRect ring_edge(const Ring *ring, double fraction)
{
    double insets[4];
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++)
        insets[side] =
            fraction == 0.5 ? ring->widths[side] / 2 : round(ring->widths[side] * fraction);
    return rounded_inset(ring->outer, insets);
}

static const Node *fill_band(const Ring *ring, double from, double to, Color color)
{
    const RoundedRect outer = ring_edge(ring, from), inner = ring_edge(ring, to);
    return rounded_fill(ring->builder, &outer, &inner, (Paint){.color = color});
}

static const Node *dash_ring(const Ring *ring, const Pen *pen)
{
    const RoundedRect middle = ring_edge(ring, 0.5);
    double length = 2 * (rect_width(middle.rect) + rect_height(middle.rect));
    for (size_t i = 0; i < 4; i++)
        length -= (1 - M_PI / 4) * (middle.radii[i].x + middle.radii[i].y);
    path_reset(&ring->builder->path);
    rounded_add_to_path(&ring->builder->path, &middle);
    return stroke_dashes(ring->builder, pen, length, true);
}

static const Node *draw_ring(const Ring *ring, const Pen *pen)
{
    if (is_dashed(pen))
        return dash_ring(ring, pen);
    if (pen->style == CSS_LINE_SOLID)
        return fill_band(ring, 0, 1, pen->color);
    const Node *const lines[] = {fill_band(ring, 0, 1.0 / 3, pen->color),
                                 fill_band(ring, 2.0 / 3, 1, pen->color)};
    return scene_group(ring->builder->arena, lines, COUNT_OF(lines), NULL, NULL);
}

/* Returns where the line from a corner through the inner corner ends: past the rounding, but not
 * past the middle of the box. */
static Point mitre_end(const Ring *ring, size_t corner)
{
    const Rect rect = ring->outer.rect;
    const bool is_left = corner == 0 || corner == 3, is_top = corner < 2;
    const Point step = {ring->widths[is_left ? CSS_LEFT : CSS_RIGHT],
                        ring->widths[is_top ? CSS_TOP : CSS_BOTTOM]};
    const Point radius = ring->outer.radii[corner];
    const double reach = fmin(fmin(radius.x / step.x, radius.y / step.y),
                              fmin(rect_width(rect) / step.x, rect_height(rect) / step.y) / 2);
    const Point in = point_scale(step, isfinite(reach) ? fmax(reach, 1) : 1);
    return (Point){is_left ? rect.x0 + in.x : rect.x1 - in.x,
                   is_top ? rect.y0 + in.y : rect.y1 - in.y};
}

static void add_wedge(const Ring *ring, CssSide side)
{
    PathBuilder *const path = &ring->builder->path;
    const Rect rect = ring->outer.rect, inner = rect_inset(rect, ring->widths);
    const Point corners[] = {
        {rect.x0, rect.y0}, {rect.x1, rect.y0}, {rect.x1, rect.y1}, {rect.x0, rect.y1}};
    const size_t next = (side + 1) % 4;
    path_move_to(path, corners[side]);
    path_line_to(path, corners[next]);
    path_line_to(path, mitre_end(ring, next));
    path_line_to(path, (Point){(inner.x0 + inner.x1) / 2, (inner.y0 + inner.y1) / 2});
    path_line_to(path, mitre_end(ring, side));
    path_close(path);
}

static const Node *dash_side(const Ring *ring, CssSide side)
{
    const Rect outer = ring->outer.rect, inner = rect_inset(outer, ring->widths);
    const Rect strips[] = {{outer.x0, outer.y0, outer.x1, inner.y0},
                           {inner.x1, outer.y0, outer.x1, outer.y1},
                           {outer.x0, inner.y1, outer.x1, outer.y1},
                           {outer.x0, outer.y0, inner.x0, outer.y1}};
    return dash_line(ring->builder, &ring->pens[side], strips[side], side % 2 ? AXIS_Y : AXIS_X);
}

/* Draws `first` and the later sides that match it, and marks them in `done`. */
static const Node *draw_sides(const Ring *ring, CssSide first, bool done[4])
{
    Builder *const builder = ring->builder;
    const Pen *const pen = &ring->pens[first];
    if (is_dashed(pen) && !rounded_has_corners(&ring->outer))
        return dash_side(ring, first);
    const Node *const node = draw_ring(ring, pen);
    bool has_others = false;
    path_reset(&builder->path);
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++) {
        if (ring->widths[side] > 0 && pens_match(pen, &ring->pens[side])) {
            add_wedge(ring, side);
            done[side] = true;
        } else {
            has_others |= ring->widths[side] > 0 || is_dashed(pen);
        }
    }
    if (!has_others)
        return node;
    const Shape wedges = {.path = path_finish(&builder->path, builder->arena),
                          .paint = OPAQUE_PAINT};
    return node_clipped(builder, node, scene_shape(builder->arena, &wedges, NULL));
}

static bool paint_ring(Label *label, const Style *style, const CssBorder borders[4], Ring *ring,
                       bool is_inner)
{
    bool done[4];
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++) {
        ring->pens[side] = pen_of(style, &borders[side], side, is_inner);
        done[side] = !(ring->widths[side] > 0);
    }
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++)
        if (!done[side] && (!task_charge(label->task, WORK_LABEL_BOX, 1) ||
                            !builder_add(label->builder, draw_sides(ring, side, done))))
            return false;
    return true;
}

bool border_paint(Label *label, const BoxShape *shape)
{
    const CssBorder *const borders = shape->style->box->border;
    double outer[4], inner[4];
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++) {
        inner[side] =
            borders[side].style >= CSS_LINE_GROOVE ? floor(shape->edges.border[side] / 2) : 0;
        outer[side] = shape->edges.border[side] - inner[side];
    }
    Ring ring = {label->builder, shape->border_box, .widths = outer};
    if (!paint_ring(label, shape->style, borders, &ring, false))
        return false;
    ring.outer = rounded_inset(ring.outer, outer);
    ring.widths = inner;
    return paint_ring(label, shape->style, borders, &ring, true);
}

bool border_paint_outline(Label *label, const BoxShape *shape)
{
    const BoxStyle *const style = shape->style->box;
    const double width = border_width(&style->outline);
    const CssBorder borders[] = {style->outline, style->outline, style->outline, style->outline};
    Ring ring = {label->builder,
                 rounded_grow(shape->border_box, round(style->outline_offset) + width),
                 .widths = (double[]){width, width, width, width}};
    return paint_ring(label, shape->style, borders, &ring, false);
}

bool border_paint_line(Label *label, const Style *style, const CssBorder *border, Rect rect,
                       Axis axis)
{
    Builder *const builder = label->builder;
    Pen pen = pen_of(style, border, CSS_TOP, false);
    pen.color = style_color(style, border->color);
    if (!task_charge(label->task, WORK_ELEMENT, 2))
        return false;
    if (is_dashed(&pen))
        return builder_add(builder, dash_line(builder, &pen, rect, axis));
    const double third = round(pen.width / 3);
    const RoundedRect outer = {.rect = rect};
    const RoundedRect between = {.rect = axis == AXIS_X ? rect_grow(rect, 0, -third)
                                                        : rect_grow(rect, -third, 0)};
    return builder_add(builder,
                       rounded_fill(builder, &outer, pen.style == CSS_LINE_DOUBLE ? &between : NULL,
                                    (Paint){.color = pen.color}));
}
