/* The filter element: its region, and the inputs, results and subregions of its primitives. */
#include "svg/filter/background.h"
#include "svg/filter/effect.h"
#include "svg/paint.h"
#include "svg/reference.h"
#include "svg/units.h"

typedef enum StandardInput {
    SOURCE_GRAPHIC,
    SOURCE_ALPHA,
    BACKGROUND_IMAGE,
    BACKGROUND_ALPHA,
    FILL_PAINT,
    STROKE_PAINT,
    STANDARD_INPUT_COUNT,
} StandardInput;

static const char *const standard_names[STANDARD_INPUT_COUNT] = {
    "SourceGraphic",   "SourceAlpha", "BackgroundImage",
    "BackgroundAlpha", "FillPaint",   "StrokePaint",
};

static const AttributeName region_names[] = {ATTR_X, ATTR_Y, ATTR_WIDTH, ATTR_HEIGHT};

typedef struct FilterReader {
    FilterGraph *graph;
    Rect region;
    const Rect *units_box;                    /* NULL if primitiveUnits is user space */
    StepIndex standard[STANDARD_INPUT_COUNT]; /* 0 until one is read; the first is always set */
    FilterInput last;
    Arena arena;
    Map results;
} FilterReader;

static StepIndex standard_step(FilterReader *reader, StandardInput input);

static StepIndex add_standard(FilterReader *reader, StandardInput input)
{
    FilterGraph *const graph = reader->graph;
    Builder *const builder = graph->builder;
    if (input == SOURCE_ALPHA || input == BACKGROUND_ALPHA) {
        const StepIndex colored =
            standard_step(reader, input == SOURCE_ALPHA ? SOURCE_GRAPHIC : BACKGROUND_IMAGE);
        return graph_add(graph, &(Primitive){PRIMITIVE_TINT, .color = {0, 0, 0, 1}}, colored, 0,
                         reader->region);
    }
    if (input == BACKGROUND_IMAGE)
        return graph_add_source(graph, background_build(builder, graph->element), reader->region);
    const Paint paint = (input == FILL_PAINT ? svg_fill_paint
                                             : svg_stroke_paint)(builder, graph->style, graph->box);
    return graph_add_source(graph, scene_rect(builder->arena, reader->region, paint),
                            reader->region);
}

static StepIndex standard_step(FilterReader *reader, StandardInput input)
{
    if (input != SOURCE_GRAPHIC && !reader->standard[input])
        reader->standard[input] = add_standard(reader, input);
    return reader->standard[input];
}

/* An unknown name is treated like a missing one: the input is the previous result. */
static FilterInput find_input(FilterReader *reader, const XmlNode *element, AttributeName attribute)
{
    const Slice name = slice_trim(xml_attribute(element, attribute));
    if (name.length == 0)
        return reader->last;
    for (StandardInput input = SOURCE_GRAPHIC; input < STANDARD_INPUT_COUNT; input++)
        if (slice_equals(name, standard_names[input]))
            return (FilterInput){standard_step(reader, input), reader->region};
    const FilterInput *const result = map_get(&reader->results, name);
    if (!result)
        attribute_reject(reader->graph->builder->task, element, attribute);
    return result ? *result : reader->last;
}

static void name_result(FilterReader *reader, const XmlNode *element)
{
    const Slice name = slice_trim(xml_attribute(element, ATTR_RESULT));
    void **const slot = name.length ? map_slot(&reader->results, &reader->arena, name) : NULL;
    if (slot)
        *slot = ARENA_COPY(&reader->arena, &reader->last, 1);
}

/* Reads x, y, width and height. Each one that is absent is taken from `fallback`. */
static void set_subregion(const FilterReader *reader, Effect *effect, Rect fallback)
{
    Builder *const builder = reader->graph->builder;
    Length lengths[4];
    for (int i = 0; i < 4; i++)
        lengths[i] = units_attribute(builder, effect->element, region_names[i],
                                     (Length){.kind = LENGTH_AUTO});
    const Rect given = units_region(builder, lengths, reader->units_box);
    effect->subregion = rect_from_size((length_is_auto(lengths[0]) ? fallback : given).x0,
                                       (length_is_auto(lengths[1]) ? fallback : given).y0,
                                       rect_width(length_is_auto(lengths[2]) ? fallback : given),
                                       rect_height(length_is_auto(lengths[3]) ? fallback : given));
    effect->region = rect_intersect(effect->subregion, reader->region);
}

static StepIndex add_merge(FilterReader *reader, Effect *effect)
{
    FilterGraph *const graph = reader->graph;
    FilterInput merged = {0, reader->region};
    size_t count = 0;
    for (const XmlNode *node = xml_first_element(effect->element);
         node && task_charge(graph->builder->task, WORK_ELEMENT, 1);
         node = xml_next_element(node)) {
        if (node->tag != TAG_FE_MERGE_NODE)
            continue;
        const FilterInput top = find_input(reader, node, ATTR_IN);
        if (count++ == 0)
            merged = top;
        else
            merged = (FilterInput){
                graph_add_over(graph, top.step, merged.step, effect->space, reader->region),
                rect_union(top.subregion, merged.subregion)};
    }
    set_subregion(reader, effect, merged.subregion);
    if (count == 0)
        return graph_add_source(graph, NULL, RECT_NOTHING);
    if (count == 1)
        return graph_add_clip(graph, merged.step, effect->region);
    graph->steps.items[merged.step].region = effect->region;
    return merged.step;
}

typedef struct EffectKind {
    Tag tag;
    int input_count;
    StepIndex (*add)(const Effect *effect);
} EffectKind;

static const EffectKind *effect_kind(const XmlNode *element)
{
    static const EffectKind kinds[] = {
        {TAG_FE_GAUSSIAN_BLUR, 1, effect_blur},
        {TAG_FE_BLEND, 2, effect_blend},
        {TAG_FE_COLOR_MATRIX, 1, effect_color_matrix},
        {TAG_FE_COMPONENT_TRANSFER, 1, effect_component_transfer},
        {TAG_FE_COMPOSITE, 2, effect_composite},
        {TAG_FE_CONVOLVE_MATRIX, 1, effect_convolve},
        {TAG_FE_DIFFUSE_LIGHTING, 1, effect_lighting},
        {TAG_FE_DISPLACEMENT_MAP, 2, effect_displace},
        {TAG_FE_DROP_SHADOW, 1, effect_drop_shadow},
        {TAG_FE_FLOOD, 0, effect_flood},
        {TAG_FE_IMAGE, 0, effect_image},
        {TAG_FE_MERGE, 0, NULL},
        {TAG_FE_MORPHOLOGY, 1, effect_morphology},
        {TAG_FE_OFFSET, 1, effect_offset},
        {TAG_FE_SPECULAR_LIGHTING, 1, effect_lighting},
        {TAG_FE_TILE, 1, effect_tile},
        {TAG_FE_TURBULENCE, 0, effect_turbulence},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].tag == element->tag)
            return &kinds[i];
    return NULL;
}

static StepIndex add_with_inputs(FilterReader *reader, const EffectKind *kind, Effect *effect)
{
    Rect covered = RECT_NOTHING;
    for (int n = 0; n < kind->input_count; n++) {
        effect->inputs[n] = find_input(reader, effect->element, n == 0 ? ATTR_IN : ATTR_IN2);
        covered = rect_union(covered, effect->inputs[n].subregion);
    }
    const bool fills_region = kind->input_count == 0 || kind->tag == TAG_FE_TILE;
    set_subregion(reader, effect, fills_region ? reader->region : covered);
    return kind->add(effect);
}

/* Adds the steps of a filter primitive. Returns false if the element is not one. */
static bool add_effect(FilterReader *reader, const XmlNode *element)
{
    const EffectKind *const kind = effect_kind(element);
    const Style *const style =
        kind ? builder_style_in_document(reader->graph->builder, element) : NULL;
    if (!style)
        return false;
    const bool linear = style->painting->color_interpolation_filters == CSS_SPACE_LINEAR_RGB;
    Effect effect = {reader->graph, element, style, linear ? SPACE_LINEAR : SPACE_SRGB,
                     .units = reader->units_box ? matrix_onto_rect(*reader->units_box)
                                                : MATRIX_IDENTITY};
    const StepIndex step =
        kind->add ? add_with_inputs(reader, kind, &effect) : add_merge(reader, &effect);
    reader->last = (FilterInput){step, effect.subregion};
    name_result(reader, element);
    return true;
}

/* Returns the bounding box if the attribute is objectBoundingBox, or else NULL. */
static const Rect *units_box(const FilterGraph *graph, const Template *template, AttributeName name,
                             bool fallback)
{
    return units_are_bounding_box(graph->builder, template_holder(template, name), name, fallback)
               ? &graph->box
               : NULL;
}

static Rect filter_region(const FilterGraph *graph, const Template *template)
{
    const Rect *const box = units_box(graph, template, ATTR_FILTER_UNITS, true);
    Length lengths[4];
    for (int i = 0; i < 4; i++)
        lengths[i] = units_attribute(graph->builder, template_holder(template, region_names[i]),
                                     region_names[i], LENGTH_PERCENT(i < 2 ? -10 : 120));
    return box && !rect_has_area(*box) ? RECT_NOTHING : units_region(graph->builder, lengths, box);
}

/* A filter without a region or without primitives hides its element. */
StepIndex graph_add_filter(FilterGraph *graph, const XmlNode *filter, StepIndex input)
{
    Builder *const builder = graph->builder;
    const Template *const template = template_of(builder, filter);
    if (!template)
        return input;
    FilterReader reader = {graph, filter_region(graph, template),
                           units_box(graph, template, ATTR_PRIMITIVE_UNITS, false),
                           .standard = {input}, .arena = {.task = builder->task}};
    if (!rect_has_area(reader.region) || (reader.units_box && !rect_has_area(graph->box)))
        return graph_add_source(graph, NULL, RECT_NOTHING);
    /* Only this filter reads its input, so the step that produces it can be clipped to the filter
     * region. */
    Rect *const input_region = &graph->steps.items[input].region;
    *input_region = rect_intersect(*input_region, reader.region);
    reader.last = (FilterInput){input, reader.region};
    bool has_primitives = false;
    for (const XmlNode *child = xml_first_element(template->content);
         child && task_charge(builder->task, WORK_ELEMENT, 1); child = xml_next_element(child))
        has_primitives |= add_effect(&reader, child);
    arena_free(&reader.arena);
    return has_primitives ? reader.last.step : graph_add_source(graph, NULL, RECT_NOTHING);
}
