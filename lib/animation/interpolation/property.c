/* The parser of a property tells the type of its computed value, so one row serves every property
 * that has that parser. */
#include "animation/interpolation/property.h"

#include "animation/interpolation/transform.h"

typedef struct ValueType {
    ValueReader *read;
    ValueMixer *mix;
    double min, max; /* of a number or a length */
    bool is_whole;   /* each value is a font that the document keeps, so there must be few */
} ValueType;

#define ANY .min = -INFINITY, .max = INFINITY
#define SIZE .min = 0, .max = INFINITY

static const ValueType value_types[] = {
    {read_opacity, mix_float, .min = 0, .max = 1},
    {read_paint, mix_paint, ANY},
    {read_transform, mix_transform, ANY},
    {read_translate, mix_transform, ANY},
    {read_rotate, mix_transform, ANY},
    {read_scale, mix_transform, ANY},
    {read_plain_color, mix_color, ANY},
    {read_current_color, mix_rgba, ANY},
    {read_any_length, mix_length, ANY},
    {read_length_or_auto, mix_length, ANY},
    {read_any_size, mix_length, SIZE},
    {read_size_or_auto, mix_length, SIZE},
    {read_box_size, mix_length, SIZE},
    {read_decoration_thickness, mix_length, SIZE},
    {read_line_height, mix_length, SIZE},
    {read_tab_size, mix_length, SIZE},
    {read_spacing, mix_spacing, ANY},
    {read_dashes, mix_dashes, ANY},
    {read_miter_limit, mix_float, .min = 1, .max = INFINITY},
    {read_font_size, mix_double, .min = 0, .max = 1e30},
    {read_font_size_adjust, mix_float, SIZE},
    {read_font_weight, mix_float, .min = 1, .max = 1000, .is_whole = true},
    {read_font_stretch, mix_float, .min = 1, .max = 1000, .is_whole = true},
    {read_variations, mix_variations, ANY},
    {read_baseline_shift, mix_shift, ANY},
    {read_vertical_align, mix_shift, ANY},
    {read_transform_origin, mix_pair, ANY},
    {read_path_data, mix_path_data, ANY},
    {read_clip_path, mix_shape, ANY},
    {read_clip, mix_clip, ANY},
    {read_filters, mix_filters, ANY},
    {read_text_shadow, mix_filters, ANY},
    {read_box_shadow, mix_box_shadows, ANY},
    {read_border_width, mix_double, SIZE},
    {read_outline_offset, mix_double, ANY},
    {read_corner, mix_pair, SIZE},
    {read_flex_factor, mix_float, SIZE},
    {read_order, mix_integer, ANY},
    {read_z_index, mix_z_index, ANY},
    {read_offset_path, mix_offset_path, ANY},
    {read_offset_rotation, mix_offset_rotation, ANY},
    {read_offset_anchor, mix_pair, ANY},
    {read_offset_position, mix_pair, ANY},
};

static const ValueType *type_of(const Property *property)
{
    static const ValueType discrete = {ANY};
    for (size_t i = 0; i < COUNT_OF(value_types); i++)
        if (value_types[i].read == property->read)
            return &value_types[i];
    return &discrete;
}

bool property_is_continuous(const Property *property)
{
    return type_of(property)->mix != NULL;
}

AnyValue property_value(const Property *property, const void *stored)
{
    AnyValue value;
    memset(&value, 0, sizeof value);
    memcpy(&value, stored, property->size);
    return value;
}

bool property_mix(const Property *property, const Mixer *mixer, const AnyValue *a,
                  const AnyValue *b, AnyValue *out)
{
    ValueMixer *const mix = type_of(property)->mix;
    AnyValue sum;
    memset(&sum, 0, sizeof sum);
    if (!mix || !mix(mixer, a, b, &sum))
        return false;
    memcpy(out, &sum, sizeof sum);
    return true;
}

bool property_add(const Property *property, const Mixer *mixer, const AnyValue *value,
                  AnyValue *sum)
{
    ValueMixer *const mix = type_of(property)->mix;
    if (mix == mix_filters)
        return filters_concatenate(mixer->arena, sum->filters, value->filters, &sum->filters);
    if (mix == mix_transform)
        return (sum->transform =
                    transforms_concatenate(mixer->arena, sum->transform, value->transform));
    Mixer adder = *mixer;
    adder.weights = WEIGHTS_ADD;
    return property_mix(property, &adder, sum, value, sum);
}

/* A negative part may be outweighed by the other, which is not known yet. */
static void clamp_size(Length *length)
{
    if (length->px <= 0 && length->percent <= 0)
        length->px = length->percent = 0;
}

void property_clamp(const Property *property, AnyValue *value)
{
    const ValueType *const type = type_of(property);
    if (type->mix == mix_float) {
        const double number = type->is_whole ? roundf(value->single) : value->single;
        value->single = (float)CLAMP(number, type->min, type->max);
    } else if (type->mix == mix_double) {
        value->number = CLAMP(value->number, type->min, type->max);
    } else if (type->min == 0) {
        clamp_size(&value->corner.x);
        if (type->mix == mix_pair)
            clamp_size(&value->corner.y);
    }
}

static double color_distance(spanvg_color a, spanvg_color b)
{
    return hypotf(hypotf(a.r - b.r, a.g - b.g), a.b - b.b);
}

double property_distance(const Property *property, const AnyValue *a, const AnyValue *b)
{
    ValueMixer *const mix = type_of(property)->mix;
    if (mix == mix_float)
        return fabs((double)a->single - b->single);
    if (mix == mix_double)
        return fabs(a->number - b->number);
    if (mix == mix_length || mix == mix_spacing)
        return hypot(a->length.px - b->length.px, a->length.percent - b->length.percent);
    if (mix == mix_paint)
        return color_distance(a->paint.color.rgba, b->paint.color.rgba);
    return mix == mix_color || mix == mix_rgba ? color_distance(a->rgba, b->rgba) : NAN;
}

bool property_from_number(const Property *property, double number, AnyValue *value)
{
    ValueMixer *const mix = type_of(property)->mix;
    /* For these two a bare number is a factor, not a length. */
    const bool is_factor = property->read == read_line_height || property->read == read_tab_size;
    number = CLAMP(number, -MAX_WEIGHTED_SUM, MAX_WEIGHTED_SUM);
    memset(value, 0, sizeof *value);
    if (mix == mix_float)
        value->single = (float)number;
    else if (mix == mix_double)
        value->number = number;
    else if (mix == mix_length && !is_factor)
        value->length.px = number;
    else
        return false;
    return true;
}
