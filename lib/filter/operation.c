#include "filter/operations.h"

static const struct {
    int input_count;
    size_t cost;
    bool (*run)(const Operation *operation, Bitmap *result);
    Box (*needs)(const Operation *operation); /* NULL for the operation's own box */
} kinds[] = {
    [PRIMITIVE_SOURCE] = {0, 1, NULL, NULL},
    [PRIMITIVE_FLOOD] = {0, 1, flood_run, NULL},
    [PRIMITIVE_TURBULENCE] = {0, 2, turbulence_run, NULL},
    [PRIMITIVE_TINT] = {1, 1, tint_run, NULL},
    [PRIMITIVE_MATRIX] = {1, 1, matrix_run, NULL},
    [PRIMITIVE_TRANSFER] = {1, 2, transfer_run, NULL},
    [PRIMITIVE_OFFSET] = {1, 1, offset_run, blur_needs},
    [PRIMITIVE_BLUR] = {1, 2, blur_run, blur_needs},
    [PRIMITIVE_ERODE] = {1, 10, morphology_run, morphology_needs},
    [PRIMITIVE_DILATE] = {1, 10, morphology_run, morphology_needs},
    [PRIMITIVE_PAD] = {1, 2, extend_run, extend_needs},
    [PRIMITIVE_TILE] = {1, 2, extend_run, extend_needs},
    [PRIMITIVE_CONVOLVE] = {1, 1, convolve_run, convolve_needs},
    [PRIMITIVE_LIGHTING] = {1, 3, lighting_run, lighting_needs},
    [PRIMITIVE_BLEND] = {2, 2, blend_run, NULL},
    [PRIMITIVE_COMPOSITE] = {2, 1, composite_run, NULL},
    [PRIMITIVE_DISPLACE] = {2, 6, displace_run, displace_needs},
};

int primitive_input_count(const Primitive *primitive)
{
    return kinds[primitive->kind].input_count;
}

size_t primitive_cost(const Primitive *primitive)
{
    const size_t cost = kinds[primitive->kind].cost;
    if (primitive->kind == PRIMITIVE_TURBULENCE)
        return cost + 4 * (size_t)turbulence_octaves(&primitive->turbulence);
    if (primitive->kind == PRIMITIVE_CONVOLVE)
        return cost +
               (size_t)primitive->convolution.columns * (size_t)primitive->convolution.rows / 2;
    return cost;
}

Box operation_needs(const Operation *operation, int input)
{
    Box (*const needs)(const Operation *) = kinds[operation->primitive->kind].needs;
    if (box_is_empty(operation->box))
        return (Box){0};
    return needs && input == 0 ? needs(operation) : operation->box;
}

bool operation_run(const Operation *operation, Bitmap *result)
{
    *result = (Bitmap){0};
    return kinds[operation->primitive->kind].run(operation, result);
}

bool operation_generate(const Operation *operation, ColorSpace space, SpanSource *source,
                        const void *context, Bitmap *result)
{
    *result = operation->last ? (Bitmap){BITMAP_PACKED, SPACE_SRGB, .box = operation->box}
                              : (Bitmap){BITMAP_PLANAR, space, .box = operation->box};
    return bitmap_generate(operation->task, result, space, source, context);
}

bool operation_map_planes(const Operation *operation, ColorSpace space, PlaneFunction *function,
                          Bitmap *result)
{
    Bitmap converted;
    const Bitmap *const input = bitmap_as_planes(operation->task, operation->inputs[0], space,
                                                 operation_needs(operation, 0), &converted);
    bool done = input != NULL;
    if (done) {
        *result = (Bitmap){input->form, input->space, .tint = input->tint};
        for (int channel = bitmap_first_plane(input); done && channel <= ALPHA; channel++) {
            done = box_is_empty(operation->box) ||
                   function(operation, &input->planes[channel], &result->planes[channel]);
            plane_free(operation->task, &converted.planes[channel]);
        }
        result->box = result->planes[ALPHA].box;
    }
    bitmap_free(operation->task, &converted);
    return done;
}
