#include "bench/workloads.h"

#include <stdio.h>
#include <unistd.h>

#include "api/document.h"
#include "cairo/shapes.h"

#define CANVAS_SIDE 1024

const Workload workloads[WORKLOAD_COUNT] = {
    {"tiger-1024", DOCUMENT, "tiger.svg", 1024, 0},
    {"tiger-4096", DOCUMENT, "tiger.svg", 4096, 0},
    {"map", DOCUMENT, "map.svg", 2048, 0},
    {"map-unstroked", DOCUMENT, "map-unstroked.svg", 2048, 0},
    {"small-discs", DISCS, NULL, 16, 20000},
    {"large-discs", DISCS, NULL, 256, 1000},
    {"linear-discs", LINEAR_DISCS, NULL, 256, 300},
    {"radial-discs", RADIAL_DISCS, NULL, 256, 300},
    {"polygons", POLYGONS, NULL, 256, 1000},
};

static void add_random_shape(Figure *figure, const Workload *workload, Random *random)
{
    const double size = workload->size, room = CANVAS_SIDE - size;
    const Point corner = random_point(random, (Rect){0, 0, room, room});
    const Rect box = rect_from_size(corner.x, corner.y, size, size);
    const Point centre = {corner.x + size / 2, corner.y + size / 2};
    spanvg_stop stops[3];
    for (int i = 0; i < 3; i++)
        stops[i] = (spanvg_stop){(float)i / 2, random_color(random, 0.25, 0.75)};

    spanvg_paint paint = {.color = random_color(random, 0.5, 0.5)};
    if (workload->kind == LINEAR_DISCS)
        paint = (spanvg_paint){.kind = SPANVG_PAINT_LINEAR,
                               .start = corner,
                               .end = {box.x1, box.y1},
                               .stops = stops,
                               .stop_count = 3};
    if (workload->kind == RADIAL_DISCS)
        paint = (spanvg_paint){.kind = SPANVG_PAINT_RADIAL,
                               .start = centre,
                               .end = centre,
                               .end_radius = size / 2,
                               .stops = stops,
                               .stop_count = 3};
    spanvg_path *const path = workload->kind == POLYGONS ? random_polyline(random, box, 20, true)
                                                         : shape_disc(centre, size / 2);
    figure_add(figure, (Step){.path = path, .paint = paint});
}

static spanvg_path *copy_path(const Path *source)
{
    spanvg_path *const path = shape_polyline(NULL, 0, false);
    const Point *p = source->points;
    for (size_t i = 0; i < source->verb_count; p += verb_point_count(source->verbs[i++])) {
        switch (source->verbs[i]) {
        case VERB_MOVE: spanvg_path_move_to(path, p->x, p->y); break;
        case VERB_LINE: spanvg_path_line_to(path, p->x, p->y); break;
        case VERB_CLOSE: spanvg_path_close(path); break;
        default: spanvg_path_cubic_to(path, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
        }
    }
    return path;
}

static void add_shape(Figure *figure, const Shape *shape, const Matrix *transform)
{
    const Stroke *const stroke = shape->stroke;
    require(!shape->paint.server, "a timed document may use only plain colours");
    Step step = {stroke ? STEP_STROKE : STEP_FILL, shape->fill_rule, copy_path(shape->path),
                 .transform = transform, .paint.color = shape->paint.color};
    if (stroke)
        step.stroke = (spanvg_stroke){.width = stroke->width,
                                      .miter_limit = stroke->miter_limit,
                                      .cap = stroke->cap,
                                      .join = stroke->join,
                                      .dashes = stroke->dashes,
                                      .dash_count = stroke->dash_count,
                                      .dash_offset = stroke->dash_offset};
    figure_add(figure, step);
}

static void add_node(Figure *figure, const Node *node, Matrix transform)
{
    if (node->transform)
        transform = matrix_multiply(transform, *node->transform);
    if (node->kind == NODE_SHAPE) {
        add_shape(figure, &node->shape, &transform);
        return;
    }
    require(node->kind == NODE_GROUP && !node->group.effects,
            "a timed document may have no clip, mask, filter or group opacity");
    for (size_t i = 0; i < node->group.count; i++)
        add_node(figure, node->group.children[i], transform);
}

static void load_document(const char *path, int width, Drawing *drawing)
{
    spanvg_error error;
    require(spanvg_document_load_file(path, NULL, &drawing->document, &error) == SPANVG_OK,
            error.message);
    const Scene *const scene = &drawing->document->scene;
    drawing->width = width;
    drawing->height = (int)ceil(width * scene->height / scene->width);
    require(scene->root, "the document is empty");
    add_node(&drawing->figure, scene->root,
             matrix_scaling(width / scene->width, drawing->height / scene->height));
}

bool drawing_create(const Workload *workload, const char *folder, Drawing *drawing)
{
    *drawing = (Drawing){.width = CANVAS_SIDE, .height = CANVAS_SIDE};
    if (workload->kind == DOCUMENT) {
        char path[4096];
        if (!folder || snprintf(path, sizeof path, "%s/%s", folder, workload->file) < 0 ||
            access(path, R_OK) != 0)
            return false;
        load_document(path, workload->size, drawing);
    }
    Random random = {1};
    for (int i = 0; i < workload->count; i++)
        add_random_shape(&drawing->figure, workload, &random);
    return true;
}

void drawing_free(Drawing *drawing)
{
    figure_free(&drawing->figure);
    spanvg_document_destroy(drawing->document);
}
