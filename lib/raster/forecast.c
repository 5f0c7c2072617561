/* edges_build() holds the polygon, the vertices and the chains at once. The ends of a path's
 * segments are all vertices, and each turn in y between them starts a chain. Flattening only adds
 * more of both, so what is counted here is a lower bound. */
#include "raster/forecast.h"

#include "raster/edges.h"

/* A smaller step in y can vanish on the vertex grid. */
#define MIN_STEP (2.0 / FIXED_ONE)

#define VERTEX_BYTES (sizeof(Point) + sizeof(Vertex))

typedef struct ContourCount {
    Rect bounds;
    size_t vertices, turns;
    double y;
    int direction; /* The sign of the last step in y, or 0 before the first. */
} ContourCount;

static void count_vertex(ContourCount *contour, Point point)
{
    const double step = contour->vertices++ ? point.y - contour->y : 0;
    const int direction = (step > MIN_STEP) - (step < -MIN_STEP);
    contour->turns += direction * contour->direction < 0;
    contour->direction = direction ? direction : contour->direction;
    contour->bounds = rect_include(contour->bounds, point);
    contour->y = point.y;
}

/* A contour that is out of sight, has no area or must be clipped may come to nothing. */
static uint64_t contour_bytes(const ContourCount *contour, Box visible)
{
    const Rect range = {-FIXED_RANGE, -FIXED_RANGE, FIXED_RANGE, FIXED_RANGE};
    if (contour->vertices < 3 || !rect_contains(range, contour->bounds) ||
        box_is_empty(box_intersect(rect_round_out(contour->bounds), visible)))
        return 0;
    return (uint64_t)contour->vertices * VERTEX_BYTES + (uint64_t)contour->turns * sizeof(EdgeRun);
}

bool forecast_fill(Task *task, const Path *path, const Matrix *transform, Box visible)
{
    if (path->verb_count <= memory_room(task) / (VERTEX_BYTES + sizeof(EdgeRun)))
        return true;
    uint64_t bytes = 0;
    ContourCount contour = {.bounds = RECT_NOTHING};
    const Point *next = path->points;
    for (size_t i = 0; i < path->verb_count; i++) {
        const uint8_t verb = path->verbs[i];
        if (verb == VERB_MOVE) {
            bytes += contour_bytes(&contour, visible);
            contour = (ContourCount){.bounds = RECT_NOTHING};
        }
        next += verb_point_count(verb);
        if (verb != VERB_CLOSE)
            count_vertex(&contour, matrix_apply(transform, next[-1]));
    }
    bytes += contour_bytes(&contour, visible);
    return memory_expect(task, (size_t)MIN(bytes, SIZE_MAX));
}
