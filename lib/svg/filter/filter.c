#include "svg/filter/filter.h"

#include "svg/filter/steps.h"
#include "svg/reference.h"

static StepIndex add_step(FilterGraph *graph, const FilterStep *step)
{
    Builder *const builder = graph->builder;
    return task_charge(builder->task, WORK_FILTER_PRIMITIVE, 1) &&
                   ARRAY_PUSH(builder->task, &graph->steps, *step)
               ? graph->steps.count - 1
               : 0;
}

StepIndex graph_add(FilterGraph *graph, const Primitive *primitive, StepIndex first,
                    StepIndex second, Rect region)
{
    return add_step(graph, &(FilterStep){*primitive, .inputs = {first, second}, .region = region});
}

StepIndex graph_add_source(FilterGraph *graph, const Node *node, Rect region)
{
    return add_step(graph,
                    &(FilterStep){{.kind = PRIMITIVE_SOURCE}, {.node = node}, .region = region});
}

StepIndex graph_add_clip(FilterGraph *graph, StepIndex input, Rect region)
{
    return graph_add(graph, &(Primitive){.kind = PRIMITIVE_OFFSET}, input, 0, region);
}

StepIndex graph_add_over(FilterGraph *graph, StepIndex top, StepIndex bottom, ColorSpace space,
                         Rect region)
{
    const Primitive over = {PRIMITIVE_COMPOSITE, space, .composite = {.rule = OPERATOR_OVER}};
    return graph_add(graph, &over, top, bottom, region);
}

static StepIndex cast_shadow(FilterGraph *graph, const Shadow *shadow, StepIndex input)
{
    const Primitive primitives[] = {
        {PRIMITIVE_TINT, shadow->space, .color = shadow->color},
        {PRIMITIVE_BLUR, shadow->space, .deviation = shadow->deviation},
        {PRIMITIVE_OFFSET, shadow->space, .offset = shadow->offset},
    };
    StepIndex output = input;
    for (size_t i = 0; i < COUNT_OF(primitives); i++)
        output = graph_add(graph, &primitives[i], output, 0, RECT_EVERYTHING);
    return output;
}

StepIndex graph_add_shadow(FilterGraph *graph, const Shadow *shadow, StepIndex input, Rect region)
{
    return graph_add_over(graph, input, cast_shadow(graph, shadow, input), shadow->space, region);
}

/* A broken reference hides the element, as in SVG 1.1. In a list of filters, which SVG 1.1 does not
 * have, it is only skipped. */
static StepIndex add_filter_reference(FilterGraph *graph, const CssFilter *link, StepIndex input)
{
    Builder *const builder = graph->builder;
    const XmlNode *const filter = reference_url_to(builder, graph->element, link->url, TAG_FILTER);
    if (!filter || !builder_enter_resource(builder, filter))
        return graph->style->effects->filter->next ? input
                                                   : graph_add_source(graph, NULL, RECT_NOTHING);
    const StepIndex output = graph_add_filter(graph, filter, input);
    builder_leave(builder);
    return output;
}

static const Node *graph_finish(FilterGraph *graph, StepIndex output)
{
    Builder *const builder = graph->builder;
    const Node *const node = task_failed(builder->task)
                                 ? NULL
                                 : scene_filter_graph(builder->arena, graph->steps.items, output);
    ARRAY_FREE(builder->task, &graph->steps);
    return node;
}

const Node *filter_apply(Builder *builder, const XmlNode *element, const Style *style,
                         const Node *content, Rect box)
{
    FilterGraph graph = {builder, element, style, .box = box};
    StepIndex output = graph_add_source(&graph, content, RECT_EVERYTHING);
    for (const CssFilter *filter = style->effects->filter; filter && !task_failed(builder->task);
         filter = filter->next)
        output = filter->kind == CSS_FILTER_URL ? add_filter_reference(&graph, filter, output)
                                                : graph_add_function(&graph, filter, output);
    return graph_finish(&graph, output);
}

const Node *filter_shadow_text(Builder *builder, const XmlNode *element, const Style *style,
                               const Node *glyphs)
{
    FilterGraph graph = {builder, element, style, .box = RECT_NOTHING};
    const StepIndex source = graph_add_source(&graph, glyphs, RECT_EVERYTHING);
    StepIndex output = source;
    for (const CssFilter *css = style->text->shadows; css && !task_failed(builder->task);
         css = css->next) {
        const Shadow shadow = shadow_from_css(style, css);
        output = graph_add_over(&graph, output, cast_shadow(&graph, &shadow, source), shadow.space,
                                RECT_EVERYTHING);
    }
    return graph_finish(&graph, output);
}
