/* Turning a label's boxes into scene nodes. Everything is in the coordinates of the label, and is
 * added to the current frame. */
#pragma once

#include "svg/label/box.h"

/* paint.c: paints a box and all its descendants. */
bool paint_stacking_context(Label *label, LabelBox *box);

/* Browsers put the edges of boxes on whole px, which keeps thin borders sharp. */
static inline Rect rect_snap(Rect rect)
{
    return (Rect){floor(rect.x0 + 0.5), floor(rect.y0 + 0.5), floor(rect.x1 + 0.5),
                  floor(rect.y1 + 0.5)};
}

/* ---- rounded.c ---- */

/* Corners go clockwise from the top left. */
typedef struct RoundedRect {
    Rect rect;
    Point radii[4];
} RoundedRect;

static inline bool rounded_has_corners(const RoundedRect *shape)
{
    return shape->radii[0].x + shape->radii[1].x + shape->radii[2].x + shape->radii[3].x > 0;
}

/* Returns a border box with the radii that its style gives it. */
RoundedRect rounded_from_style(const BoxStyle *style, Rect rect);

/* Moves each side inwards. The corners stay concentric, and sharp ones stay sharp. */
RoundedRect rounded_inset(RoundedRect shape, const double sides[4]);
RoundedRect rounded_grow(RoundedRect shape, double distance);

void rounded_add_to_path(PathBuilder *path, const RoundedRect *shape);

/* Returns a node that fills `outer`, less `hole` if that is not NULL. */
const Node *rounded_fill(Builder *builder, const RoundedRect *outer, const RoundedRect *hole,
                         Paint paint);

/* Returns the node, which may be NULL, clipped to `clip`. A NULL clip hides it. */
const Node *node_clipped(Builder *builder, const Node *node, const Node *clip);

/* ---- What is painted for one box, or one fragment of an inline box ---- */

typedef struct BoxShape {
    const Style *style;
    const XmlNode *element;
    RoundedRect border_box;
    BoxEdges edges;
} BoxShape;

/* background.c. `text` is the mask for `background-clip: text`, and may be NULL. */
const Node *box_background_build(Builder *builder, const BoxShape *shape, const Node *text);
bool box_background_needs_text(const BoxStyle *style);

/* shadow.c: paints the outer or the inner shadows. */
bool shadow_paint(Label *label, const BoxShape *shape, bool is_inset);

/* border.c */
bool border_paint(Label *label, const BoxShape *shape);
bool border_paint_outline(Label *label, const BoxShape *shape);

/* Paints one straight, unshaded border that fills `rect` and runs along `axis`. */
bool border_paint_line(Label *label, const Style *style, const CssBorder *border, Rect rect,
                       Axis axis);

/* ---- decoration.c ---- */

/* Paints the shadows, background and border of a box. */
bool decoration_paint(Label *label, const LabelBox *box);
bool decoration_paint_outline(Label *label, const LabelBox *box);

/* Returns the node, which may be NULL, clipped as the box's `overflow` says. */
const Node *decoration_clip(Label *label, const LabelBox *box, const Node *node);

/* ---- content.c ---- */

/* Paints what a box shows besides its children: its text, bullet, image or rules. */
bool content_paint(Label *label, const LabelBox *box);

/* Returns all the text in a box, in an opaque colour. */
const Node *content_text_mask(Label *label, const LabelBox *box);
