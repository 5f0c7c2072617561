/* The patches of a mesh gradient.
 *
 * A Coons patch is a bicubic Bézier patch, and so is its colouring, whether bilinear or bicubic. So
 * each patch becomes one net of 16 control values of position and colour. Bicubic colouring takes
 * its slopes at each corner from the neighbouring corners, as the drafts of SVG 2 describe. */
#include "paint/mesh_patch.h"

/* The corners of one row or one column of the grid. */
typedef struct GridLine {
    const MeshCorner *first;
    size_t stride, count;
} GridLine;

static double channel_of(const MeshCorner *corner, int channel)
{
    const Color color = corner->color;
    return (const float[]){color.r, color.g, color.b, color.a}[channel];
}

static double chord_length(GridLine line, size_t index)
{
    const MeshCorner *const from = line.first + index * line.stride;
    return point_length(point_sub(from[line.stride].at, from->at));
}

/* Returns a channel's change per unit distance, from corner `index` to the next. */
static double secant(GridLine line, size_t index, int channel)
{
    const MeshCorner *const from = line.first + index * line.stride;
    const double length = chord_length(line, index);
    return length > 0
               ? (channel_of(from + line.stride, channel) - channel_of(from, channel)) / length
               : 0;
}

/* Returns the mean of the secants on both sides, limited so that the colour does not overshoot. */
static double inner_slope(GridLine line, size_t index, int channel)
{
    const double before = secant(line, index - 1, channel), after = secant(line, index, channel);
    if (before * after <= 0)
        return 0;
    return copysign(fmin(fabs(before + after) / 2, 3 * fmin(fabs(before), fabs(after))), after);
}

/* Returns a channel's slope at a corner. At either end of the line, the colour follows a
 * parabola. */
static double slope(GridLine line, size_t index, int channel)
{
    if (line.count == 2)
        return secant(line, 0, channel);
    if (index == 0)
        return 2 * secant(line, 0, channel) - inner_slope(line, 1, channel);
    if (index == line.count - 1)
        return 2 * secant(line, index - 1, channel) - inner_slope(line, index - 1, channel);
    return inner_slope(line, index, channel);
}

/* Computes the control values of a patch's side, from corner `index` of the line to the next. */
static void make_side(GridLine line, size_t index, bool bicubic, MeshControl side[4])
{
    const MeshCorner *const from = line.first + index * line.stride, *const to = from + line.stride;
    const Point *const handles = line.stride == 1 ? from->across : from->down;
    const Point points[] = {from->at, handles[0], handles[1], to->at};
    for (int i = 0; i < 4; i++) {
        side[i].of[X] = points[i].x;
        side[i].of[Y] = points[i].y;
    }
    const double length = chord_length(line, index);
    for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
        const double first = channel_of(from, channel), last = channel_of(to, channel);
        const double start_slope = bicubic ? slope(line, index, channel) * length : last - first;
        const double end_slope = bicubic ? slope(line, index + 1, channel) * length : last - first;
        side[0].of[channel] = first;
        side[1].of[channel] = first + start_slope / 3;
        side[2].of[channel] = last - end_slope / 3;
        side[3].of[channel] = last;
    }
}

/* Returns an inner control value by Coons interpolation of the four sides. */
static double coons_value(const MeshPatch *patch, int row, int column, int k)
{
    const MeshControl(*const net)[4] = patch->net;
    const double u = column / 3.0, v = row / 3.0;
    const double top = net[0][column].of[k] - (1 - u) * net[0][0].of[k] - u * net[0][3].of[k];
    const double bottom = net[3][column].of[k] - (1 - u) * net[3][0].of[k] - u * net[3][3].of[k];
    return (1 - u) * net[row][0].of[k] + u * net[row][3].of[k] + (1 - v) * top + v * bottom;
}

/* Returns the inner control value that makes the twist (the mixed derivative) zero at the
 * nearest corner, as bicubic colouring requires. */
static double zero_twist_value(const MeshPatch *patch, int row, int column, int k)
{
    const int side_row = row == 1 ? 0 : 3, side_column = column == 1 ? 0 : 3;
    return patch->net[side_row][column].of[k] + patch->net[row][side_column].of[k] -
           patch->net[side_row][side_column].of[k];
}

static void make_patch(const MeshGrid *grid, size_t row, size_t column, MeshPatch *patch)
{
    const size_t width = grid->columns + 1;
    for (size_t far = 0; far < 2; far++) {
        const GridLine across = {grid->corners + (row + far) * width, 1, width};
        const GridLine down = {grid->corners + column + far, width, grid->rows + 1};
        MeshControl side[4];
        make_side(across, column, grid->bicubic, patch->net[3 * far]);
        make_side(down, row, grid->bicubic, side);
        for (int i = 0; i < 4; i++)
            patch->net[i][3 * far] = side[i];
    }
    for (int i = 1; i < 3; i++)
        for (int j = 1; j < 3; j++)
            for (int k = 0; k < COMPONENT_COUNT; k++)
                patch->net[i][j].of[k] = grid->bicubic && k < CHANNEL_COUNT
                                             ? zero_twist_value(patch, i, j, k)
                                             : coons_value(patch, i, j, k);
    patch->bounds = RECT_NOTHING;
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            patch->bounds = rect_include(patch->bounds,
                                         (Point){patch->net[i][j].of[X], patch->net[i][j].of[Y]});
}

/* Linear interpolation is off by at most (|f_uu| + 2 |f_uv| + |f_vv|) / 8, and the net's second
 * differences bound those derivatives. */
static double interpolation_error(const MeshPatch *patch, int k)
{
    const MeshControl(*const net)[4] = patch->net;
    double uu = 0, uv = 0, vv = 0;
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 2; j++) {
            uu = fmax(uu, fabs(net[i][j].of[k] - 2 * net[i][j + 1].of[k] + net[i][j + 2].of[k]));
            vv = fmax(vv, fabs(net[j][i].of[k] - 2 * net[j + 1][i].of[k] + net[j + 2][i].of[k]));
        }
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            uv = fmax(uv, fabs(net[i][j].of[k] - net[i][j + 1].of[k] - net[i + 1][j].of[k] +
                               net[i + 1][j + 1].of[k]));
    return (6 * uu + 2 * 9 * uv + 6 * vv) / 8;
}

const MeshGradient *mesh_gradient_create(Arena *arena, const MeshGrid *grid)
{
    const size_t count = grid->rows * grid->columns;
    MeshGradient *const mesh = ARENA_NEW(arena, MeshGradient);
    MeshPatch *const patches = arena_alloc(arena, count, sizeof *patches);
    if (!mesh || !patches)
        return NULL;
    *mesh = (MeshGradient){.patches = patches, .count = count};
    for (size_t i = 0; i < count; i++) {
        MeshPatch *const patch = &patches[i];
        make_patch(grid, i / grid->columns, i % grid->columns, patch);
        for (int k = 0; k < COMPONENT_COUNT; k++) {
            double *const max_error =
                k < CHANNEL_COUNT ? &mesh->color_error : &mesh->position_error;
            *max_error = fmax(*max_error, interpolation_error(patch, k));
        }
        mesh->extent =
            fmax(mesh->extent, fmax(rect_width(patch->bounds), rect_height(patch->bounds)));
    }
    return mesh;
}
