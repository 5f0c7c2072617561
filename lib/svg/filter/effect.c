/* Reading the filter primitives that generate images or move pixels. */
#include "svg/filter/effect.h"

#include <float.h>

#include "paint/channel.h"
#include "svg/element.h"
#include "svg/image.h"
#include "svg/reference.h"

typedef enum EdgeMode { EDGE_NONE, EDGE_DUPLICATE, EDGE_WRAP } EdgeMode;

StepIndex effect_add(const Effect *effect, Primitive *primitive)
{
    primitive->space = effect->space;
    return graph_add(effect->graph, primitive, effect->inputs[0].step, effect->inputs[1].step,
                     effect->region);
}

StepIndex effect_reject(const Effect *effect, AttributeName name)
{
    effect_warn(effect, name);
    return graph_add_source(effect->graph, NULL, RECT_NOTHING);
}

static Color flood_color(const Effect *effect)
{
    const ColorsStyle *const colors = effect->style->colors;
    return style_color_with_opacity(effect->style, colors->flood_color, colors->flood_opacity);
}

StepIndex effect_flood(const Effect *effect)
{
    return effect_add(effect, &(Primitive){PRIMITIVE_FLOOD, .color = flood_color(effect)});
}

/* An element is drawn as `use` would draw it at the corner of the subregion. */
static const Node *build_linked_element(const Effect *effect)
{
    Builder *const builder = effect->graph->builder;
    const XmlNode *const target = reference_href(builder, effect->element);
    const Matrix translation = matrix_translation(effect->subregion.x0, effect->subregion.y0);
    if (!target || !builder_enter_space(builder, &translation))
        return NULL;
    const Style *const parent =
        target->parent ? builder_style_in_document(builder, target->parent) : NULL;
    const Node *const node = element_build_copy(builder, target, parent);
    builder_leave(builder);
    return builder_transformed(builder, node, &translation);
}

StepIndex effect_image(const Effect *effect)
{
    const Slice href = slice_trim(xml_attribute(effect->element, ATTR_HREF));
    const Node *node = NULL;
    if (href.length && rect_has_area(effect->region))
        node = href.data[0] == '#' ? build_linked_element(effect)
                                   : image_fit(effect->graph->builder, effect->element,
                                               effect->style, effect->subregion);
    return graph_add_source(effect->graph, node, effect->region);
}

StepIndex effect_turbulence(const Effect *effect)
{
    static const char *const types[] = {"turbulence", "fractalNoise", NULL};
    static const char *const stitching[] = {"noStitch", "stitch", NULL};
    const Turbulence turbulence = {
        .frequency = effect_magnitudes(effect, ATTR_BASE_FREQUENCY, 0),
        .seed = effect_number(effect, ATTR_SEED, 0),
        .octaves = floor_to_int(effect_number(effect, ATTR_NUM_OCTAVES, 1)),
        .fractal = effect_keyword(effect, ATTR_TYPE, types, 0),
        .stitch = effect_keyword(effect, ATTR_STITCH_TILES, stitching, 0),
        .tile = effect->subregion,
        .space = MATRIX_IDENTITY,
    };
    return effect_add(effect, &(Primitive){PRIMITIVE_TURBULENCE, .turbulence = turbulence});
}

static Point read_offset(const Effect *effect, double fallback)
{
    return effect_lengths(effect, (Point){effect_number(effect, ATTR_DX, fallback),
                                          effect_number(effect, ATTR_DY, fallback)});
}

static Point read_deviation(const Effect *effect, double fallback)
{
    return effect_lengths(effect, effect_magnitudes(effect, ATTR_STD_DEVIATION, fallback));
}

StepIndex effect_offset(const Effect *effect)
{
    return effect_add(effect, &(Primitive){PRIMITIVE_OFFSET, .offset = read_offset(effect, 0)});
}

StepIndex effect_drop_shadow(const Effect *effect)
{
    const Shadow shadow = {flood_color(effect), read_deviation(effect, 2), read_offset(effect, 2),
                           effect->space};
    return graph_add_shadow(effect->graph, &shadow, effect->inputs[0].step, effect->region);
}

StepIndex effect_tile(const Effect *effect)
{
    return effect_add(effect, &(Primitive){PRIMITIVE_TILE, .tile = effect->inputs[0].subregion});
}

/* Adds a primitive that samples beyond the edges of its input, which is extended as edgeMode
 * specifies. */
static StepIndex add_with_edge_mode(const Effect *effect, Primitive *primitive, EdgeMode fallback)
{
    static const char *const modes[] = {"none", "duplicate", "wrap", NULL};
    const int mode = effect_keyword(effect, ATTR_EDGE_MODE, modes, (int)fallback);
    Effect extended = *effect;
    if (mode != EDGE_NONE) {
        const StepIndex input = effect->inputs[0].step;
        const Primitive extension = {mode == EDGE_WRAP ? PRIMITIVE_TILE : PRIMITIVE_PAD,
                                     .tile = effect->graph->steps.items[input].region};
        extended.inputs[0].step = graph_add(effect->graph, &extension, input, 0, RECT_EVERYTHING);
    }
    return effect_add(&extended, primitive);
}

StepIndex effect_blur(const Effect *effect)
{
    return add_with_edge_mode(
        effect, &(Primitive){PRIMITIVE_BLUR, .deviation = read_deviation(effect, 0)}, EDGE_NONE);
}

StepIndex effect_morphology(const Effect *effect)
{
    static const char *const operators[] = {"erode", "dilate", NULL};
    const bool dilate = effect_keyword(effect, ATTR_OPERATOR, operators, 0);
    const Point radius = effect_lengths(effect, effect_magnitudes(effect, ATTR_RADIUS, 0));
    return effect_add(effect,
                      &(Primitive){dilate ? PRIMITIVE_DILATE : PRIMITIVE_ERODE, .radius = radius});
}

StepIndex effect_displace(const Effect *effect)
{
    static const char *const channels[] = {"R", "G", "B", "A", NULL};
    const double scale = effect_number(effect, ATTR_SCALE, 0);
    const Displacement displacement = {
        effect_lengths(effect, (Point){scale, scale}),
        effect_keyword(effect, ATTR_X_CHANNEL_SELECTOR, channels, ALPHA),
        effect_keyword(effect, ATTR_Y_CHANNEL_SELECTOR, channels, ALPHA),
    };
    return effect_add(effect, &(Primitive){PRIMITIVE_DISPLACE, .displacement = displacement});
}

/* Divides the kernel by its divisor, and rotates it by 180 degrees so that it lines up with the
 * image. */
static void prepare_weights(const Effect *effect, float *weights, size_t count)
{
    double sum = 0, magnitude = 0;
    for (size_t i = 0; i < count; i++) {
        sum += weights[i];
        magnitude += fabsf(weights[i]);
    }
    double divisor = effect_number(effect, ATTR_DIVISOR, 0);
    if (divisor == 0) /* decimals that sum to 0 need not do so as floats */
        divisor = fabs(sum) > magnitude * FLT_EPSILON ? sum : 1;
    for (size_t i = 0; 2 * i < count; i++) {
        const float first = weights[i], last = weights[count - 1 - i];
        weights[i] = filter_coefficient(last / divisor);
        weights[count - 1 - i] = filter_coefficient(first / divisor);
    }
}

/* Returns targetX or targetY, or a negative number if it lies outside the kernel. */
static int read_target(const Effect *effect, AttributeName name, int order)
{
    const int target = floor_to_int(effect_number(effect, name, order >> 1));
    return target < order ? target : -1;
}

StepIndex effect_convolve(const Effect *effect)
{
    static const char *const booleans[] = {"false", "true", NULL};
    const Point order = effect_pair(effect, ATTR_ORDER, 3);
    Convolution kernel = {.columns = floor_to_int(order.x), .rows = floor_to_int(order.y)};
    if (kernel.columns < 1 || kernel.rows < 1)
        return effect_reject(effect, ATTR_ORDER);
    size_t count;
    float *const weights = effect_list(effect, ATTR_KERNEL_MATRIX, &count);
    if (count != (uint64_t)kernel.columns * (uint64_t)kernel.rows)
        return effect_reject(effect, ATTR_KERNEL_MATRIX);
    kernel.target_x = read_target(effect, ATTR_TARGET_X, kernel.columns);
    kernel.target_y = read_target(effect, ATTR_TARGET_Y, kernel.rows);
    if (kernel.target_x < 0 || kernel.target_y < 0)
        return effect_reject(effect, kernel.target_x < 0 ? ATTR_TARGET_X : ATTR_TARGET_Y);
    prepare_weights(effect, weights, count);
    kernel.weights = weights;
    kernel.bias = filter_coefficient(effect_number(effect, ATTR_BIAS, 0));
    kernel.preserve_alpha = effect_keyword(effect, ATTR_PRESERVE_ALPHA, booleans, 0);
    kernel.spacing = effect_lengths(effect, effect_magnitudes(effect, ATTR_KERNEL_UNIT_LENGTH, 0));
    return add_with_edge_mode(effect, &(Primitive){PRIMITIVE_CONVOLVE, .convolution = kernel},
                              EDGE_DUPLICATE);
}
