/* Perlin's noise, with the random numbers and lattice that SVG prescribes.
 *
 * The four channels share a lattice and differ only in their gradients, so they are computed as one
 * vector. Along a row the vertical blend is fixed, which leaves each side of a cell as a straight
 * line in x: those are worked out once for each cell, and a pixel only blends the two. */
#include "filter/kernels.h"
#include "filter/operations.h"
#include "paint/channel.h"

#define LATTICE_SIZE 256
/* Together, further octaves come to less than a tenth of an 8-bit level. */
#define MAX_OCTAVES 12
/* Keeps the cells of the finest octave within 64 bits. */
#define FURTHEST_CELL 1e12

#define RANDOM_MODULUS 2147483647
#define RANDOM_FACTOR 16807

typedef int32_t PixelBits __attribute__((vector_size(4 * sizeof(int32_t))));

/* One axis of one octave. Cells from `wrap` on are taken from `period` cells back. */
typedef struct Scale {
    double frequency;
    int64_t wrap, period;
} Scale;

typedef struct Noise {
    const Turbulence *turbulence;
    Scale x, y; /* of the first octave */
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
        const uint8_t kept = noise->lattice[i];
        noise->lattice[i] = noise->lattice[other];
        noise->lattice[other] = kept;
    }
}

static double keep_near(double cells)
{
    return CLAMP(cells, -FURTHEST_CELL, FURTHEST_CELL);
}

/* Stitching takes the nearest frequency that fits the tile a whole number of times. */
static Scale first_scale(double frequency, bool stitch, double start, double length)
{
    const double cells = length * frequency;
    if (!stitch || !(cells > 0))
        return (Scale){frequency, INT64_MAX, 0};
    const double period = cells / floor(cells) < ceil(cells) / cells ? floor(cells) : ceil(cells);
    frequency = period / length;
    return (Scale){frequency, (int64_t)floor(keep_near(start * frequency + period)),
                   (int64_t)keep_near(period)};
}

/* The lattice index of a cell's low side, in the octave that is `zoom` times as fine. */
static int lattice_line(const Scale *scale, int64_t zoom, int64_t cell)
{
    if (scale->period && cell >= scale->wrap * zoom)
        cell -= scale->period * zoom;
    return (int)(cell & (LATTICE_SIZE - 1));
}

static float ease(float t)
{
    return t * t * (3 - 2 * t);
}

/* Where a row crosses an octave's lattice. */
typedef struct Crossing {
    int above, below;
    float part, eased;
} Crossing;

/* The noise that one side of a cell gives, at a distance x from it: slope * x + level. */
typedef struct Ramp {
    PixelFloats slope, level;
} Ramp;

static Ramp ramp_at(const Noise *noise, const Crossing *row, int line)
{
    const int column = noise->lattice[line];
    const int above = noise->lattice[(column + row->above) % LATTICE_SIZE];
    const int below = noise->lattice[(column + row->below) % LATTICE_SIZE];
    const float of_above = 1 - row->eased, of_below = row->eased;
    return (Ramp){noise->gradient_x[above] * of_above + noise->gradient_x[below] * of_below,
                  noise->gradient_y[above] * (row->part * of_above) +
                      noise->gradient_y[below] * ((row->part - 1) * of_below)};
}

static int64_t cell_of(double place)
{
    const int64_t whole = (int64_t)place;
    return whole - ((double)whole > place);
}

static void add_octave(const Noise *noise, int64_t zoom, const double *xs, double y, int count,
                       PixelFloats *sums)
{
    const int64_t cell_y = cell_of(y * (double)zoom);
    const float part_y = (float)(y * (double)zoom - (double)cell_y), weight = 1 / (float)zoom;
    const Crossing row = {lattice_line(&noise->y, zoom, cell_y),
                          lattice_line(&noise->y, zoom, cell_y + 1), part_y, ease(part_y)};
    /* Turbulence takes the absolute value, by dropping the sign bit. */
    const int32_t kept_bits = noise->turbulence->fractal ? -1 : INT32_MAX;
    for (int i = 0; i < count;) {
        const int64_t cell = cell_of(xs[i] * (double)zoom);
        const Ramp left = ramp_at(noise, &row, lattice_line(&noise->x, zoom, cell));
        const Ramp right = ramp_at(noise, &row, lattice_line(&noise->x, zoom, cell + 1));
        double part = xs[i] * (double)zoom - (double)cell;
        do {
            const float t = (float)part;
            const PixelFloats a = left.slope * t + left.level,
                              b = right.slope * (t - 1) + right.level;
            sums[i] += (PixelFloats)((PixelBits)(a + ease(t) * (b - a)) & kept_bits) * weight;
        } while (++i < count && (part = xs[i] * (double)zoom - (double)cell) < 1);
    }
}

/* A pixel takes the noise at its corner, as in other renderers: at whole frequencies, which files
 * do use, that is the lattice itself. */
static void turbulence_span(const void *context, PixelRun run, Span *span)
{
    const Noise *const noise = context;
    const Turbulence *const turbulence = noise->turbulence;
    const Matrix *const space = &turbulence->space;
    double xs[SPAN_LENGTH];
    PixelFloats sums[SPAN_LENGTH];
    for (int i = 0; i < run.count; i++) {
        xs[i] = keep_near((space->a * (run.x + i) + space->e) * noise->x.frequency);
        sums[i] = (PixelFloats){0};
    }
    const double y = keep_near((space->d * run.y + space->f) * noise->y.frequency);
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
        .x = first_scale(turbulence->frequency.x, turbulence->stitch, tile.x0, rect_width(tile)),
        .y = first_scale(turbulence->frequency.y, turbulence->stitch, tile.y0, rect_height(tile)),
    };
    make_lattice(&noise);
    return operation_generate(operation, operation->primitive->space, turbulence_span, &noise,
                              result);
}
