/* General convolution, as a weighted sum of shifted spans. The input is transparent outside its
 * box; other edge modes are a pad or tile primitive before this one. */
#include "filter/kernels.h"
#include "filter/operations.h"

typedef struct Convolver {
    const Bitmap *input;
    const Primitive *primitive;
} Convolver;

/* Moves a run to the input pixels that one cell of the kernel reads. */
static PixelRun offset_to_cell(const Convolution *kernel, PixelRun run, int column, int row)
{
    const int dx = spacing_in_pixels(kernel->spacing.x, kernel->columns);
    const int dy = spacing_in_pixels(kernel->spacing.y, kernel->rows);
    return (PixelRun){run.x + (column - kernel->target_x) * dx,
                      run.y + (row - kernel->target_y) * dy, run.count};
}

Box convolve_needs(const Operation *operation)
{
    const Convolution *const kernel = &operation->primitive->convolution;
    const Box box = operation->box;
    const PixelRun first = offset_to_cell(kernel, (PixelRun){box.x0, box.y0, 0}, 0, 0);
    const PixelRun last = offset_to_cell(kernel, (PixelRun){box.x1, box.y1, 0}, kernel->columns - 1,
                                         kernel->rows - 1);
    return (Box){first.x, first.y, last.x, last.y};
}

static void sum_cells(const Convolver *convolver, PixelRun run, FloatSpan *sum)
{
    const Convolution *const kernel = &convolver->primitive->convolution;
    FloatSpan span;
    memset(sum, 0, sizeof *sum);
    const float *weight = kernel->weights;
    for (int row = 0; row < kernel->rows; row++)
        for (int column = 0; column < kernel->columns; column++, weight++) {
            if (*weight == 0)
                continue;
            bitmap_read(convolver->input, offset_to_cell(kernel, run, column, row),
                        convolver->primitive->space, &span);
            if (kernel->preserve_alpha)
                KERNEL_SELECT(span_kernels)->unpremultiply(&span, run.count);
            KERNEL_SELECT(color_kernels)->accumulate(sum, &span, *weight, run.count);
        }
}

static void convolve_span(const void *context, PixelRun run, FloatSpan *span)
{
    const Convolver *const convolver = context;
    const Convolution *const kernel = &convolver->primitive->convolution;
    sum_cells(convolver, run, span);
    if (kernel->preserve_alpha) {
        for (int channel = RED; channel <= BLUE; channel++)
            for (int i = 0; i < run.count; i++)
                span->of[channel][i] += kernel->bias;
        bitmap_read_alpha(convolver->input, run, span->of[ALPHA]);
        KERNEL_SELECT(span_kernels)->premultiply(span, run.count);
    } else {
        KERNEL_SELECT(color_kernels)->add_bias(span, kernel->bias, run.count);
    }
}

bool convolve_run(const Operation *operation, Bitmap *result)
{
    const Primitive *const primitive = operation->primitive;
    Bitmap converted;
    const Bitmap *const input =
        bitmap_as_planes(operation->task, operation->inputs[0], primitive->space,
                         operation_needs(operation, 0), &converted);
    const bool done = input && operation_generate(operation, primitive->space, convolve_span,
                                                  &(Convolver){input, primitive}, result);
    bitmap_free(operation->task, &converted);
    return done;
}
