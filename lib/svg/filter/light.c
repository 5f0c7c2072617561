/* feDiffuseLighting, feSpecularLighting and their lights. */
#include "svg/filter/effect.h"

/* The range of specularExponent on feSpecularLighting. */
#define MIN_SHININESS 1
#define MAX_SHININESS 128

static Point3 read_position(const Effect *source, AttributeName x, AttributeName y, AttributeName z)
{
    return (Point3){effect_number(source, x, 0), effect_number(source, y, 0),
                    effect_number(source, z, 0)};
}

static Light read_light(const Effect *source)
{
    if (source->element->tag == TAG_FE_DISTANT_LIGHT) {
        const Matrix azimuth = matrix_rotation(effect_number(source, ATTR_AZIMUTH, 0));
        const Matrix elevation = matrix_rotation(effect_number(source, ATTR_ELEVATION, 0));
        return (Light){LIGHT_DISTANT,
                       .position = {azimuth.a * elevation.a, azimuth.b * elevation.a, elevation.b}};
    }
    const Point3 position = read_position(source, ATTR_X, ATTR_Y, ATTR_Z);
    if (source->element->tag == TAG_FE_POINT_LIGHT)
        return (Light){LIGHT_POINT, .position = position};
    return (Light){
        LIGHT_SPOT,
        position,
        read_position(source, ATTR_POINTS_AT_X, ATTR_POINTS_AT_Y, ATTR_POINTS_AT_Z),
        filter_coefficient(effect_magnitude(source, ATTR_SPECULAR_EXPONENT, 1)),
        (float)matrix_rotation(effect_number(source, ATTR_LIMITING_CONE_ANGLE, 180)).a,
    };
}

static const XmlNode *first_light(const Effect *effect)
{
    for (const XmlNode *child = xml_first_element(effect->element);
         child && task_charge(effect->graph->builder->task, WORK_ELEMENT, 1);
         child = xml_next_element(child))
        if (child->tag == TAG_FE_DISTANT_LIGHT || child->tag == TAG_FE_POINT_LIGHT ||
            child->tag == TAG_FE_SPOT_LIGHT)
            return child;
    return NULL;
}

StepIndex effect_lighting(const Effect *effect)
{
    const XmlNode *const light = first_light(effect);
    if (!light) {
        task_warn(effect->graph->builder->task, xml_location(effect->element), "%s has no light",
                  effect->element->text);
        return graph_add_source(effect->graph, NULL, RECT_NOTHING);
    }
    const bool specular = effect->element->tag == TAG_FE_SPECULAR_LIGHTING;
    const double exponent = specular ? effect_number(effect, ATTR_SPECULAR_EXPONENT, 1) : 1;
    if (exponent <= 0)
        return effect_reject(effect, ATTR_SPECULAR_EXPONENT);
    const Effect source = effect_child(effect, light);
    const AttributeName constant = specular ? ATTR_SPECULAR_CONSTANT : ATTR_DIFFUSE_CONSTANT;
    Primitive primitive = {
        PRIMITIVE_LIGHTING,
        .lighting = {
            .light = read_light(&source),
            .color = style_color(effect->style, effect->style->colors->lighting_color),
            .specular = specular,
            .surface_scale = filter_coefficient(effect_number(effect, ATTR_SURFACE_SCALE, 1)),
            .constant = filter_coefficient(effect_number(effect, constant, 1)),
            .exponent = (float)CLAMP(exponent, MIN_SHININESS, MAX_SHININESS),
            .spacing = effect_magnitudes(effect, ATTR_KERNEL_UNIT_LENGTH, 0),
        }};
    primitive_transform(&primitive, &effect->units);
    primitive.lighting.surface = effect->region;
    return effect_add(effect, &primitive);
}
