/* Perlin noise, with the random number generator and lattice that SVG prescribes.
 *
 * The four channels share a lattice and differ only in their gradients, so they are computed as one
 * vector. Along a row the vertical interpolation weight is constant, so each side of a cell
 * contributes a linear function of x. Those are computed once for each cell, and a pixel only
 * interpolates between the two. */
#include "filter/kernels.h"
#include "filter/operations.h"
#include "paint/channel.h"

#define LATTICE_SIZE 256
/* This keeps the cell numbers of the finest octave within 64 bits. */
#define MAX_CELL 1e12

#define RANDOM_MODULUS 2147483647
#define RANDOM_FACTOR 16807

typedef int32_t PixelBits __attribute__((vector_size(4 * sizeof(int32_t))));

/* One axis of one octave. For stitching, cells from `wrap` on repeat those `period` cells
 * earlier. */
typedef struct NoiseAxis {
    double frequency;
    int64_t wrap, period;
} NoiseAxis;

typedef struct Noise {
    const Turbulence *turbulence;
    NoiseAxis x, y; /* of the first octave */
    uint8_t lattice[LATTICE_SIZE];
    PixelFloats gradient_x[LATTICE_SIZE], gradient_y[LATTICE_SIZE];
} Noise;

static int random_next(int64_t *state)
{
    *state = *state * RANDOM_FACTOR % RANDOM_MODULUS;
    return (int)*state;
}

static int64_t random_start(double seed)
{
    const int64_t whole = (int64_t)CLAMP(seed, -(double)INT32_MAX, (double)INT32_MAX);
    return whole > 0 ? MIN(whole, RANDOM_MODULUS - 1) : -(whole % (RANDOM_MODULUS - 1)) + 1;
}

static void make_lattice(Noise *noise)
{
    int64_t state = random_start(noise->turbulence->seed);
    for (int channel = RED; channel <= ALPHA; channel++)
        for (int i = 0; i < LATTICE_SIZE; i++) {
            const int x = random_next(&state) % (2 * LATTICE_SIZE) - LATTICE_SIZE;
            const int y = random_next(&state) % (2 * LATTICE_SIZE) - LATTICE_SIZE;
            const float length = sqrtf((float)MAX(x * x + y * y, 1));
            noise->gradient_x[i][channel] = (float)x / length;
            noise->gradient_y[i][channel] = (float)y / length;
        }
    for (int i = 0; i < LATTICE_SIZE; i++)
        noise->lattice[i] = (uint8_t)i;
    for (int i = LATTICE_SIZE - 1; i > 0; i--) {
        const int other = random_next(&state) % LATTICE_SIZE;
        const uint8_t swapped = noise->lattice[i];
        noise->lattice[i] = noise->lattice[other];
        noise->lattice[other] = swapped;
    }
}

static double clamp_cell(double cells)
{
    return CLAMP(cells, -MAX_CELL, MAX_CELL);
}

/* Stitching takes the nearest frequency that fits the tile a whole number of times. */
static NoiseAxis first_octave_axis(double frequency, bool stitch, double start, double length)
{
    const double cells = length * frequency;
    if (!stitch || !(cells > 0))
        return (NoiseAxis){frequency, INT64_MAX, 0};
    const double period = cells / floor(cells) < ceil(cells) / cells ? floor(cells) : ceil(cells);
    frequency = period / length;
    return (NoiseAxis){frequency, (int64_t)floor(clamp_cell(start * frequency + period)),
                       (int64_t)clamp_cell(period)};
}

/* Returns the lattice index of a cell's lower edge, in the octave with `zoom` times the base
 * frequency. */
static int lattice_index(const NoiseAxis *axis, int64_t zoom, int64_t cell)
{
    if (axis->period && cell >= axis->wrap * zoom)
        cell -= axis->period * zoom;
    return (int)(cell & (LATTICE_SIZE - 1));
}

static float smoothstep(float t)
{
    return t * t * (3 - 2 * t);
}

/* Where a row crosses an octave's lattice. */
typedef struct LatticeRow {
    int above, below;
    float fraction, smoothed;
} LatticeRow;

/* The contribution of one side of a cell, at a distance x from it: slope * x + intercept. */
typedef struct NoiseLine {
    PixelFloats slope, intercept;
} NoiseLine;

static NoiseLine noise_line(const Noise *noise, const LatticeRow *row, int line)
{
    const int column = noise->lattice[line];
    const int above = noise->lattice[(column + row->above) % LATTICE_SIZE];
    const int below = noise->lattice[(column + row->below) % LATTICE_SIZE];
    const float above_weight = 1 - row->smoothed, below_weight = row->smoothed;
    return (NoiseLine){noise->gradient_x[above] * above_weight +
                           noise->gradient_x[below] * below_weight,
                       noise->gradient_y[above] * (row->fraction * above_weight) +
                           noise->gradient_y[below] * ((row->fraction - 1) * below_weight)};
}

static int64_t cell_of(double position)
{
    const int64_t whole = (int64_t)position;
    return whole - ((double)whole > position);
}

static void add_octave(const Noise *noise, int64_t zoom, const double *xs, double y, int count,
                       PixelFloats *sums)
{
    const int64_t cell_y = cell_of(y * (double)zoom);
    const float fraction_y = (float)(y * (double)zoom - (double)cell_y), weight = 1 / (float)zoom;
    const LatticeRow row = {lattice_index(&noise->y, zoom, cell_y),
                            lattice_index(&noise->y, zoom, cell_y + 1), fraction_y,
                            smoothstep(fraction_y)};
    /* Turbulence takes the absolute value, by dropping the sign bit. */
    const int32_t mask = noise->turbulence->fractal ? -1 : INT32_MAX;
    for (int i = 0; i < count;) {
        const int64_t cell = cell_of(xs[i] * (double)zoom);
        const NoiseLine left = noise_line(noise, &row, lattice_index(&noise->x, zoom, cell));
        const NoiseLine right = noise_line(noise, &row, lattice_index(&noise->x, zoom, cell + 1));
        double fraction = xs[i] * (double)zoom - (double)cell;
        do {
            const float t = (float)fraction;
            const PixelFloats a = left.slope * t + left.intercept,
                              b = right.slope * (t - 1) + right.intercept;
            sums[i] += (PixelFloats)((PixelBits)(a + smoothstep(t) * (b - a)) & mask) * weight;
        } while (++i < count && (fraction = xs[i] * (double)zoom - (double)cell) < 1);
    }
}

/* Noise is sampled at each pixel's corner, as in other renderers. At integer frequencies, which
 * real files use, the samples then fall on the lattice points. */
static void turbulence_span(const void *context, PixelRun run, FloatSpan *span)
{
    const Noise *const noise = context;
    const Turbulence *const turbulence = noise->turbulence;
    const Matrix *const space = &turbulence->space;
    double xs[SPAN_LENGTH];
    PixelFloats sums[SPAN_LENGTH];
    for (int i = 0; i < run.count; i++) {
        xs[i] = clamp_cell((space->a * (run.x + i) + space->e) * noise->x.frequency);
        sums[i] = (PixelFloats){0};
    }
    const double y = clamp_cell((space->d * run.y + space->f) * noise->y.frequency);
    for (int octave = 0; octave < turbulence_octaves(turbulence); octave++)
        add_octave(noise, (int64_t)1 << octave, xs, y, run.count, sums);
    for (int i = 0; i < run.count; i++) {
        const PixelFloats color = turbulence->fractal ? (sums[i] + 1) * 0.5f : sums[i];
        for (int channel = RED; channel <= ALPHA; channel++)
            span->of[channel][i] = color[channel];
    }
    KERNEL_SELECT(span_kernels)->premultiply(span, run.count);
}

int turbulence_octaves(const Turbulence *turbulence)
{
    return CLAMP(turbulence->octaves, 0, MAX_OCTAVES);
}

bool turbulence_run(const Operation *operation, Bitmap *result)
{
    const Turbulence *const turbulence = &operation->primitive->turbulence;
    const Rect tile = turbulence->tile;
    Noise noise = {
        .turbulence = turbulence,
        .x = first_octave_axis(turbulence->frequency.x, turbulence->stitch, tile.x0,
                               rect_width(tile)),
        .y = first_octave_axis(turbulence->frequency.y, turbulence->stitch, tile.y0,
                               rect_height(tile)),
    };
    make_lattice(&noise);
    return operation_generate(operation, operation->primitive->space, turbulence_span, &noise,
                              result);
}
