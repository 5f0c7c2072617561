/* Mesh gradients, cut into shaded triangles.
 *
 * All patches are cut into the same number of cells a side, enough for the one that bends most.
 * Neighbours then work out the very same points on a shared side, and no crack opens. Where a patch
 * folds over itself, the larger v shows, and then the larger u. */
#include "paint/mesh_gradient.h"

#include "paint/mesh_patch.h"
#include "paint/shade.h"

/* How far the triangles may stray from the patch. */
#define PIXEL_TOLERANCE 0.25
#define COLOR_TOLERANCE (0.75 / 255)
/* A cell that is smaller than this many pixels shows nothing more. */
#define MIN_CELL 1.5

typedef struct Tessellation {
    Task *task;
    const MeshGradient *mesh;
    const Matrix *to_pixels;
    int cells;            /* along each side of a patch */
    ShadeVertex *rows[2]; /* scratch for `cells + 1` vertices each */
} Tessellation;

static int count_cells(const MeshGradient *mesh, double scale)
{
    const double error =
        fmax(mesh->position_error * scale / PIXEL_TOLERANCE, mesh->color_error / COLOR_TOLERANCE);
    const double useful = fmin(sqrt(error), mesh->extent * scale / MIN_CELL);
    const double cells = ceil(fmin(useful, sqrt(MAX_MESH_CELLS / (double)mesh->count)));
    return (int)CLAMP(cells, 1, MAX_PATCH_CELLS_A_SIDE);
}

/* Gives the very end points at t = 0 and t = 1. */
static Control bezier_at(const Control *first, const Control *second, const Control *third,
                         const Control *fourth, double t)
{
    const double s = 1 - t, weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    Control sum;
    for (int k = 0; k < COMPONENT_COUNT; k++)
        sum.of[k] = weights[0] * first->of[k] + weights[1] * second->of[k] +
                    weights[2] * third->of[k] + weights[3] * fourth->of[k];
    return sum;
}

/* The patch's curve of constant v, with the bounds in pixels of its control points. */
typedef struct Curve {
    Control controls[4];
    Rect bounds;
} Curve;

static Point control_to_pixels(const Tessellation *cut, const Control *control)
{
    return matrix_apply(cut->to_pixels, (Point){control->of[X], control->of[Y]});
}

static Curve patch_curve(const Tessellation *cut, const Patch *patch, int row)
{
    const Control(*const net)[4] = patch->net;
    Curve curve = {.bounds = RECT_NOTHING};
    for (int i = 0; i < 4; i++) {
        curve.controls[i] =
            bezier_at(&net[0][i], &net[1][i], &net[2][i], &net[3][i], (double)row / cut->cells);
        curve.bounds = rect_include(curve.bounds, control_to_pixels(cut, &curve.controls[i]));
    }
    return curve;
}

static void curve_vertices(const Tessellation *cut, const Curve *curve, ShadeVertex *vertices)
{
    const Control *const controls = curve->controls;
    for (int i = 0; i <= cut->cells; i++) {
        const Control value =
            bezier_at(controls, controls + 1, controls + 2, controls + 3, (double)i / cut->cells);
        vertices[i] = (ShadeVertex){.at = control_to_pixels(cut, &value)};
        for (int channel = 0; channel < CHANNEL_COUNT; channel++)
            vertices[i].values[channel] = (float)value.of[channel];
    }
}

static bool reaches(Rect bounds, Box box)
{
    return !rect_is_nothing(rect_intersect(bounds, rect_from_box(box_grow(box, 1, 1))));
}

static bool add_patch(const Tessellation *cut, const Patch *patch, TriangleShader *shader, Box box)
{
    Curve upper = patch_curve(cut, patch, 0);
    bool has_upper = false;
    for (int row = 0; row < cut->cells; row++) {
        ShadeVertex *const above = cut->rows[row % 2], *const below = cut->rows[1 - row % 2];
        const Curve lower = patch_curve(cut, patch, row + 1);
        const bool visible = reaches(rect_union(upper.bounds, lower.bounds), box);
        if (visible && !has_upper)
            curve_vertices(cut, &upper, above);
        if (visible)
            curve_vertices(cut, &lower, below);
        for (int i = 0; visible && i < cut->cells; i++)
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
    const Tessellation *const cut = context;
    /* Cells may all be smaller than a pixel, and each of their triangles may still touch four. */
    const uint64_t allowance =
        MAX_MESH_LAYERS * box_area(box) + 8 * MAX(cut->mesh->count, MAX_MESH_CELLS);
    for (size_t i = 0; i < cut->mesh->count; i++) {
        const Patch *const patch = &cut->mesh->patches[i];
        if (reaches(matrix_apply_rect(cut->to_pixels, patch->bounds), box) &&
            !add_patch(cut, patch, shader, box))
            return false;
        if (shader_fragment_count(shader) > allowance)
            return task_exceed(
                cut->task, SPANVG_LIMIT_FIXED, NOWHERE,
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
    const Tessellation cut = {task, mesh, to_pixels, cells, {scratch, scratch + cells + 1}};
    const Shading shading = {.antialias = true, .solid = true};
    const bool ok = shade_triangles(task, &shading, add_patches, &cut, target);
    memory_free(task, scratch);
    return ok;
}
