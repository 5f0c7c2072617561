/* Rectangles with a radius for each corner, as in section 4 of CSS Backgrounds 3. */
#include "svg/label/paint.h"

/* The two sides that meet at each corner. */
static const CssSide corner_sides[4][2] = {
    {CSS_LEFT, CSS_TOP}, {CSS_RIGHT, CSS_TOP}, {CSS_RIGHT, CSS_BOTTOM}, {CSS_LEFT, CSS_BOTTOM}};

/* Radii that would overlap are all reduced by one factor. */
static RoundedRect fit_radii(RoundedRect shape)
{
    Point *const r = shape.radii;
    const double across = rect_width(shape.rect) / fmax(r[0].x + r[1].x, r[2].x + r[3].x);
    const double down = rect_height(shape.rect) / fmax(r[0].y + r[3].y, r[1].y + r[2].y);
    const double factor = fmax(fmin(fmin(across, down), 1), 0);
    for (size_t i = 0; i < 4; i++)
        r[i] = r[i].x > 0 && r[i].y > 0 ? point_scale(r[i], factor) : (Point){0, 0};
    return shape;
}

RoundedRect rounded_from_style(const BoxStyle *style, Rect rect)
{
    RoundedRect shape = {.rect = rect};
    for (size_t i = 0; i < 4; i++)
        shape.radii[i] = (Point){length_resolve(style->corners[i].x, rect_width(rect)),
                                 length_resolve(style->corners[i].y, rect_height(rect))};
    return fit_radii(shape);
}

/* A small radius grows by less than its side moves out, so that it stays nearly sharp. */
static double inset_radius(double radius, double inset)
{
    if (radius < -inset)
        return radius - inset * (1 + pow(radius / -inset - 1, 3));
    return fmax(radius - inset, 0);
}

RoundedRect rounded_inset(RoundedRect shape, const double sides[4])
{
    shape.rect = rect_inset(shape.rect, sides);
    for (size_t i = 0; i < 4; i++)
        shape.radii[i] = (Point){inset_radius(shape.radii[i].x, sides[corner_sides[i][0]]),
                                 inset_radius(shape.radii[i].y, sides[corner_sides[i][1]])};
    return fit_radii(shape);
}

RoundedRect rounded_grow(RoundedRect shape, double distance)
{
    return rounded_inset(shape, (double[]){-distance, -distance, -distance, -distance});
}

void rounded_add_to_path(PathBuilder *path, const RoundedRect *shape)
{
    const Rect rect = shape->rect;
    const Point *const r = shape->radii;
    if (!rect_has_area(rect))
        return;
    /* Where each corner's arc starts and ends. */
    const Point ends[4][2] = {{{rect.x0, rect.y0 + r[0].y}, {rect.x0 + r[0].x, rect.y0}},
                              {{rect.x1 - r[1].x, rect.y0}, {rect.x1, rect.y0 + r[1].y}},
                              {{rect.x1, rect.y1 - r[2].y}, {rect.x1 - r[2].x, rect.y1}},
                              {{rect.x0 + r[3].x, rect.y1}, {rect.x0, rect.y1 - r[3].y}}};
    path_move_to(path, ends[0][1]);
    for (size_t i = 1; i <= 4; i++) {
        if (i < 4 || r[0].x > 0)
            path_line_to(path, ends[i % 4][0]);
        if (r[i % 4].x > 0)
            path_arc_to(path, r[i % 4], 0, false, true, ends[i % 4][1]);
    }
    path_close(path);
}

const Node *rounded_fill(Builder *builder, const RoundedRect *outer, const RoundedRect *hole,
                         Paint paint)
{
    if (!rect_has_area(outer->rect) || !(paint.color.a > 0))
        return NULL;
    path_reset(&builder->path);
    rounded_add_to_path(&builder->path, outer);
    if (hole)
        rounded_add_to_path(&builder->path, hole);
    const Shape shape = {.path = path_finish(&builder->path, builder->arena),
                         .paint = paint,
                         .fill_rule = hole ? SPANVG_FILL_EVENODD : SPANVG_FILL_NONZERO};
    return scene_shape(builder->arena, &shape, NULL);
}

const Node *node_clipped(Builder *builder, const Node *node, const Node *clip)
{
    return clip
               ? scene_group(builder->arena, &node, 1, NULL, &(Effects){.clip = clip, .opacity = 1})
               : NULL;
}
