#include "export/bitmap.h"

#include "export/filter.h"
#include "render/render.h"

#define DEFAULT_BITMAP_DPI 300

/* A blur with this deviation, in CSS pixels, has no detail that half the resolution would lose. */
#define SOFT_DEVIATION 2

static double default_dpi(const Exporter *exporter, const Node *node, const Matrix *transform)
{
    const bool is_soft = node->kind == NODE_FILTER &&
                         filter_softness(node->filter) * bitmap_usual_scale(exporter, transform) >
                             SOFT_DEVIATION - 1e-6;
    return is_soft ? DEFAULT_BITMAP_DPI / 2 : DEFAULT_BITMAP_DPI;
}

static double choose_scale(const Exporter *exporter, Rect area, double preferred_dpi)
{
    const double dpi = exporter->page->bitmap_dpi;
    if (dpi > 0)
        return bitmap_pixels_per_unit(exporter, dpi);
    const double width = rect_width(area), height = rect_height(area);
    const double largest = fmin(sqrt(MAX_DEFAULT_BITMAP_PIXELS / (width * height)),
                                (DEFAULT_OUTPUT_SIDE - 2) / fmax(width, height));
    return fmin(bitmap_pixels_per_unit(exporter, preferred_dpi), largest);
}

/* Returns the box of the pixels that are not transparent, with a margin of one so that a reader
 * which interpolates fades the edge. */
static Box painted_box(const Surface *surface)
{
    const Box all = surface->box;
    Box box = {0};
    for (int y = all.y0; y < all.y1; y++) {
        const Pixel *const row = surface_at(surface, all.x0, y);
        int first = 0, end = box_width(all);
        while (first < end && !row[first])
            first++;
        while (end > first && !row[end - 1])
            end--;
        box = box_union(box, (Box){all.x0 + first, y, all.x0 + end, y + 1});
    }
    return box_is_empty(box) ? box : box_intersect(box_grow(box, 1, 1), all);
}

static bool check_size(Task *task, Box box)
{
    return (size_t)MAX(box_width(box), box_height(box)) <= task->limits.output_side ||
           task_exceed(task, SPANVG_LIMIT_OUTPUT_SIDE, NOWHERE,
                       "a bitmap of %d x %d pixels is past the limit of %zu a side", box_width(box),
                       box_height(box), task->limits.output_side);
}

void bitmap_draw(Exporter *exporter, const Node *node, const Matrix *transform, Rect visible,
                 float opacity)
{
    Task *const task = exporter->task;
    const ExportPage *const page = exporter->page;
    const double scale = choose_scale(exporter, visible, default_dpi(exporter, node, transform));
    const Matrix enlarge = matrix_scaling(scale, scale);
    const Box box = rect_round_out(rect_grow(matrix_apply_rect(&enlarge, visible), -1e-6, -1e-6));
    if (box_is_empty(box) || !check_size(task, box))
        return;
    const Rect whole = {0, 0, page->width, page->height};
    const double page_scale = choose_scale(exporter, whole, DEFAULT_BITMAP_DPI);
    task_set_output_area(task, box_area(rect_round_out((Rect){0, 0, page->width * page_scale,
                                                              page->height * page_scale})));
    const RenderSettings settings = {matrix_multiply(enlarge, *transform), page->antialias,
                                     page->threads, .whole = true, .budgeted = true};
    Surface surface;
    if (!task_charge(task, WORK_EXPORTED_OBJECT, 1) ||
        !task_charge(task, WORK_EXPORTED_PIXEL, box_area(box)) ||
        !surface_create(task, &surface, box))
        return;
    if (render_node(task, node, &settings, &(Output){box, .direct = &surface})) {
        const Box painted = painted_box(&surface);
        const Matrix shrink = matrix_scaling(1 / scale, 1 / scale);
        if (!box_is_empty(painted))
            exporter->format->draw_image(exporter,
                                         &(Image){.surface = surface_view(&surface, painted)},
                                         &shrink, opacity, true);
    }
    surface_free(task, &surface);
}
