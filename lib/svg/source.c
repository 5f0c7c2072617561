/* The documents that a builder has taken in, each with its styles. */
#include "svg/builder.h"

#include "svg/text/text.h"

static bool is_relative_size(const XmlNode *root, AttributeName name)
{
    const Slice value = slice_trim(xml_attribute(root, name));
    return value.length == 0 || value.data[value.length - 1] == '%';
}

static CascadeOptions cascade_options(Builder *builder, const SvgFile *source)
{
    const spanvg_load_options *const given = builder->options;
    CascadeOptions options = {.policy = source->policy,
                              .dpi_x = given->dpi_x,
                              .dpi_y = given->dpi_y,
                              .prefers_dark = given->color_scheme == SPANVG_COLOR_SCHEME_DARK,
                              .measure_font = text_measure_font,
                              .user = builder};
    const bool is_callers = !source->next;
    if (is_callers)
        options.user_sheet = given->style_sheet;
    if (is_callers && is_relative_size(source->tree->root, ATTR_WIDTH) &&
        is_relative_size(source->tree->root, ATTR_HEIGHT)) {
        options.viewport_width = given->viewport_width;
        options.viewport_height = given->viewport_height;
    }
    return options;
}

static void warn_of_motion(Task *task, const XmlTree *tree)
{
    const bool *const has = tree->has_tag;
    if (has[TAG_ANIMATE] || has[TAG_ANIMATE_COLOR] || has[TAG_ANIMATE_MOTION] ||
        has[TAG_ANIMATE_TRANSFORM] || has[TAG_SET])
        task_warn(task, (Location){tree->path, 0}, "animation is not played");
    if (has[TAG_SCRIPT])
        task_warn(task, (Location){tree->path, 0}, "scripts are not run");
}

SvgFile *builder_adopt(Builder *builder, XmlTree *tree, bool sealed)
{
    static const ResourcePolicy closed = {0};
    if (!tree)
        return NULL;
    SvgFile *const source = ARENA_NEW(&builder->scratch, SvgFile);
    if (!source) {
        xml_destroy(tree);
        return NULL;
    }
    *source = (SvgFile){builder->sources, tree, .policy = sealed ? &closed : &builder->policy};
    builder->sources = builder->last_source = source;
    warn_of_motion(builder->task, tree);
    const CascadeOptions options = cascade_options(builder, source);
    source->cascade = cascade_create(builder->task, tree, &options);
    source->marks = arena_zeroed(&builder->scratch, tree->element_count, sizeof(Mark));
    void **const slot = map_slot(&builder->sources_by_tree, &builder->scratch, MAP_KEY(tree));
    if (!source->cascade || !source->marks || !slot)
        return NULL;
    return *slot = source;
}

SvgFile *builder_find_source(Builder *builder, const XmlTree *tree)
{
    return builder->last_source = map_get(&builder->sources_by_tree, MAP_KEY(tree));
}
