/* Tessellating mesh gradients into Gouraud-shaded triangles.
 *
 * Every patch is divided into the same number of cells per side, enough for the most curved one.
 * Neighbouring patches then compute identical points along their shared side, so no cracks open.
 * Where a patch folds over itself, the point with the larger v is on top, and then the one with
 * the larger u. */
#include "paint/mesh_gradient.h"

#include "paint/mesh_patch.h"
#include "paint/shade.h"

/* The maximum distance between the triangles and the true patch, in position and in colour. */
#define PIXEL_TOLERANCE 0.25
#define COLOR_TOLERANCE (0.75 / 255)
/* Cells smaller than this many pixels add no visible detail. */
#define MIN_CELL_PIXELS 1.5

typedef struct Tessellation {
    Task *task;
    const MeshGradient *mesh;
    const Matrix *to_pixels;
    int cells;            /* The number of cells along each side of a patch. */
    ShadeVertex *rows[2]; /* Working memory for `cells + 1` vertices each. */
} Tessellation;

static int count_cells(const MeshGradient *mesh, double scale)
{
    const double error =
        fmax(mesh->position_error * scale / PIXEL_TOLERANCE, mesh->color_error / COLOR_TOLERANCE);
    const double useful = fmin(sqrt(error), mesh->extent * scale / MIN_CELL_PIXELS);
    const double cells = ceil(fmin(useful, sqrt(MAX_MESH_CELLS / (double)mesh->count)));
    return (int)CLAMP(cells, 1, MAX_PATCH_CELLS_A_SIDE);
}

/* Evaluates a cubic Bézier curve. The result is exactly the end point at t = 0 and t = 1. */
static MeshControl bezier_at(const MeshControl *first, const MeshControl *second,
                             const MeshControl *third, const MeshControl *fourth, double t)
{
    const double s = 1 - t, weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    MeshControl sum;
    for (int k = 0; k < COMPONENT_COUNT; k++)
        sum.of[k] = weights[0] * first->of[k] + weights[1] * second->of[k] +
                    weights[2] * third->of[k] + weights[3] * fourth->of[k];
    return sum;
}

/* The patch's curve of constant v, with the bounds in pixels of its control points. */
typedef struct IsoCurve {
    MeshControl controls[4];
    Rect bounds;
} IsoCurve;

static Point control_to_pixels(const Tessellation *tessellation, const MeshControl *control)
{
    return matrix_apply(tessellation->to_pixels, (Point){control->of[X], control->of[Y]});
}

static IsoCurve patch_curve(const Tessellation *tessellation, const MeshPatch *patch, int row)
{
    const MeshControl(*const net)[4] = patch->net;
    IsoCurve curve = {.bounds = RECT_NOTHING};
    for (int i = 0; i < 4; i++) {
        curve.controls[i] = bezier_at(&net[0][i], &net[1][i], &net[2][i], &net[3][i],
                                      (double)row / tessellation->cells);
        curve.bounds =
            rect_include(curve.bounds, control_to_pixels(tessellation, &curve.controls[i]));
    }
    return curve;
}

static void curve_vertices(const Tessellation *tessellation, const IsoCurve *curve,
                           ShadeVertex *vertices)
{
    const MeshControl *const controls = curve->controls;
    for (int i = 0; i <= tessellation->cells; i++) {
        const MeshControl value = bezier_at(controls, controls + 1, controls + 2, controls + 3,
                                            (double)i / tessellation->cells);
        vertices[i] = (ShadeVertex){.at = control_to_pixels(tessellation, &value)};
        for (int channel = 0; channel < CHANNEL_COUNT; channel++)
            vertices[i].values[channel] = (float)value.of[channel];
    }
}

static bool is_near_box(Rect bounds, Box box)
{
    return !rect_is_nothing(rect_intersect(bounds, rect_from_box(box_grow(box, 1, 1))));
}

static bool add_patch(const Tessellation *tessellation, const MeshPatch *patch,
                      TriangleShader *shader, Box box)
{
    IsoCurve upper = patch_curve(tessellation, patch, 0);
    bool has_upper = false;
    for (int row = 0; row < tessellation->cells; row++) {
        ShadeVertex *const above = tessellation->rows[row % 2], *const below =
                                                                    tessellation->rows[1 - row % 2];
        const IsoCurve lower = patch_curve(tessellation, patch, row + 1);
        const bool visible = is_near_box(rect_union(upper.bounds, lower.bounds), box);
        if (visible && !has_upper)
            curve_vertices(tessellation, &upper, above);
        if (visible)
            curve_vertices(tessellation, &lower, below);
        for (int i = 0; visible && i < tessellation->cells; i++)
            if (!shader_add(shader, &above[i], &above[i + 1], &below[i]) ||
                !shader_add(shader, &above[i + 1], &below[i + 1], &below[i]))
                return false;
        upper = lower;
        has_upper = visible;
    }
    return true;
}

static bool add_patches(const void *context, TriangleShader *shader, Box box)
{
    const Tessellation *const tessellation = context;
    /* Cells may all be smaller than a pixel, and each of their triangles may still touch four. */
    const uint64_t max_fragments =
        MAX_MESH_LAYERS * box_area(box) + 8 * MAX(tessellation->mesh->count, MAX_MESH_CELLS);
    for (size_t i = 0; i < tessellation->mesh->count; i++) {
        const MeshPatch *const patch = &tessellation->mesh->patches[i];
        if (is_near_box(matrix_apply_rect(tessellation->to_pixels, patch->bounds), box) &&
            !add_patch(tessellation, patch, shader, box))
            return false;
        if (shader_fragment_count(shader) > max_fragments)
            return task_exceed(
                tessellation->task, SPANVG_LIMIT_FIXED, NOWHERE,
                "a mesh gradient folds over itself more than the fixed limit of %d times",
                MAX_MESH_LAYERS);
    }
    return true;
}

bool mesh_gradient_draw(Task *task, const MeshGradient *mesh, const Matrix *to_pixels,
                        const Surface *target)
{
    const int cells = count_cells(mesh, matrix_max_scale(to_pixels));
    ShadeVertex *const scratch = memory_alloc(task, 2 * ((size_t)cells + 1), sizeof *scratch);
    if (!scratch)
        return false;
    const Tessellation tessellation = {
        task, mesh, to_pixels, cells, {scratch, scratch + cells + 1}};
    const Shading shading = {.antialias = true, .solid = true};
    const bool ok = shade_triangles(task, &shading, add_patches, &tessellation, target);
    memory_free(task, scratch);
    return ok;
}
