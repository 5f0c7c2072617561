/* The primitives in which each pixel depends only on the same pixel of the inputs. When the result
 * is known to have one colour, only its alpha is stored. */
#include "filter/kernels.h"
#include "filter/operations.h"

/* An operation, and the spaces in which to read its inputs. */
typedef struct PointwiseInputs {
    const Operation *operation;
    ColorSpace spaces[2];
} PointwiseInputs;

static void read_input(const PointwiseInputs *inputs, int input, PixelRun run, FloatSpan *span)
{
    bitmap_read(inputs->operation->inputs[input], run, inputs->spaces[input], span);
}

static bool generate(const Operation *operation, SpanSource *source, Bitmap *result)
{
    const ColorSpace space = operation->primitive->space;
    return operation_generate(operation, space, source,
                              &(PointwiseInputs){operation, {space, space}}, result);
}

static Bitmap tinted(const Operation *operation, Color tint, ColorSpace space)
{
    return (Bitmap){BITMAP_TINTED, space, operation->box, .tint = tint};
}

bool flood_run(const Operation *operation, Bitmap *result)
{
    const Color color = operation->primitive->color;
    *result = tinted(operation, color, SPACE_SRGB);
    return plane_create_constant(operation->task, &result->planes[ALPHA], operation->box,
                                 (PlaneSample)lrintf(color.a * SAMPLE_MAX));
}

static void tint_span(const void *context, PixelRun run, FloatSpan *span)
{
    const Operation *const operation = context;
    const Transfer fade = {TRANSFER_LINEAR, .scale = operation->primitive->color.a};
    bitmap_read_alpha(operation->inputs[0], run, span->of[ALPHA]);
    if (fade.scale < 1)
        KERNEL_SELECT(color_kernels)->transfer(span->of[ALPHA], &fade, run.count);
}

bool tint_run(const Operation *operation, Bitmap *result)
{
    *result = tinted(operation, operation->primitive->color, SPACE_SRGB);
    return bitmap_generate(operation->task, result, SPACE_SRGB, tint_span, operation);
}

static void matrix_span(const void *context, PixelRun run, FloatSpan *span)
{
    const PointwiseInputs *const inputs = context;
    read_input(inputs, 0, run, span);
    KERNEL_SELECT(color_kernels)->matrix(span, &inputs->operation->primitive->matrix, run.count);
}

static bool uses_color(const float row[5])
{
    return row[RED] != 0 || row[GREEN] != 0 || row[BLUE] != 0;
}

/* Returns whether the result has one colour throughout, and if so sets `tint` to it. */
static bool matrix_tint(const Operation *operation, Color *tint)
{
    const Primitive *const primitive = operation->primitive;
    const Bitmap *const input = operation->inputs[0];
    /* Transparent input pixels are black, which shows if the matrix makes them visible. */
    const bool known = input->form == BITMAP_TINTED && !(primitive->matrix.rows[ALPHA][4] > 0) &&
                       !uses_color(primitive->matrix.rows[ALPHA]);
    const Color from = color_convert(input->tint, input->space, primitive->space);
    float to[3];
    for (int channel = RED; channel <= BLUE; channel++) {
        const float *const row = primitive->matrix.rows[channel];
        if (row[ALPHA] != 0 || (uses_color(row) && !known))
            return false;
        const float value = row[RED] * from.r + row[GREEN] * from.g + row[BLUE] * from.b + row[4];
        to[channel] = CLAMP(value, 0, 1);
    }
    *tint = (Color){to[RED], to[GREEN], to[BLUE], 1};
    return true;
}

bool matrix_run(const Operation *operation, Bitmap *result)
{
    const Primitive *const primitive = operation->primitive;
    Color tint;
    if (!matrix_tint(operation, &tint))
        return generate(operation, matrix_span, result);
    const ColorSpace space =
        uses_color(primitive->matrix.rows[ALPHA]) ? primitive->space : operation->inputs[0]->space;
    *result = tinted(operation, tint, primitive->space);
    return bitmap_generate(operation->task, result, space, matrix_span,
                           &(PointwiseInputs){operation, {space}});
}

static void transfer_span(const void *context, PixelRun run, FloatSpan *span)
{
    const PointwiseInputs *const inputs = context;
    const Transfer *const transfers = inputs->operation->primitive->transfers;
    read_input(inputs, 0, run, span);
    KERNEL_SELECT(span_kernels)->unpremultiply(span, run.count);
    for (int channel = RED; channel <= ALPHA; channel++)
        if (transfers[channel].kind != TRANSFER_IDENTITY)
            KERNEL_SELECT(color_kernels)
                ->transfer(span->of[channel], &transfers[channel], run.count);
    KERNEL_SELECT(span_kernels)->premultiply(span, run.count);
}

/* Runs an operation that changes only the alpha of its first input, and so needs no colour
 * conversion. */
static bool generate_keeping_color(const Operation *operation, SpanSource *source, Bitmap *result)
{
    const Bitmap *const first = operation->inputs[0], *const second = operation->inputs[1];
    const PointwiseInputs inputs = {operation,
                                    {first->space, second ? second->space : first->space}};
    if (first->form != BITMAP_TINTED)
        return operation_generate(operation, first->space, source, &inputs, result);
    *result = tinted(operation, first->tint, first->space);
    return bitmap_generate(operation->task, result, first->space, source, &inputs);
}

bool transfer_run(const Operation *operation, Bitmap *result)
{
    const Transfer *const transfers = operation->primitive->transfers;
    bool keeps_color = !transfer_raises_zero(&transfers[ALPHA]);
    for (int channel = RED; channel <= BLUE; channel++)
        keeps_color &= transfers[channel].kind == TRANSFER_IDENTITY;
    return (keeps_color ? generate_keeping_color : generate)(operation, transfer_span, result);
}

static void blend_span(const void *context, PixelRun run, FloatSpan *span)
{
    const PointwiseInputs *const inputs = context;
    const Primitive *const primitive = inputs->operation->primitive;
    FloatSpan backdrop;
    read_input(inputs, 0, run, span);
    read_input(inputs, 1, run, &backdrop);
    if (primitive->kind == PRIMITIVE_BLEND)
        KERNEL_SELECT(color_kernels)->blend(span, &backdrop, primitive->blend, run.count);
    else
        KERNEL_SELECT(color_kernels)->composite(span, &backdrop, &primitive->composite, run.count);
}

bool blend_run(const Operation *operation, Bitmap *result)
{
    return generate(operation, blend_span, result);
}

bool composite_run(const Operation *operation, Bitmap *result)
{
    const Operator rule = operation->primitive->composite.rule;
    const bool keeps_color = rule == OPERATOR_IN || rule == OPERATOR_OUT;
    return (keeps_color ? generate_keeping_color : generate)(operation, blend_span, result);
}
