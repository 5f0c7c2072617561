/* The values of clips, masks and filters. */
#include "css/property.h"

#define BOX_NAMES "view-box fill-box|content-box|padding-box stroke-box|border-box|margin-box"

static bool read_rounding(ValueContext *context, Reader *reader, CssShape *shape)
{
    return !take_word(reader, "round") || read_corners(context, reader, shape->corners);
}

static bool read_inset(ValueContext *context, Reader *reader, CssShape *shape)
{
    return read_sides(context, reader, read_any_length, shape->inset) &&
           read_rounding(context, reader, shape);
}

static bool read_rect(ValueContext *context, Reader *reader, CssShape *shape)
{
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++) {
        if (take_word(reader, "auto"))
            continue;
        if (!read_length(context, reader, &shape->inset[side]))
            return false;
        if (side == CSS_RIGHT || side == CSS_BOTTOM)
            shape->inset[side] = length_from_far_edge(shape->inset[side]);
    }
    return read_rounding(context, reader, shape);
}

static Length beyond(Length start, Length size)
{
    return length_from_far_edge((Length){.px = start.px + size.px, start.percent + size.percent});
}

static bool read_xywh(ValueContext *context, Reader *reader, CssShape *shape)
{
    Length *const inset = shape->inset, width, height;
    if (!read_length(context, reader, &inset[CSS_LEFT]) ||
        !read_length(context, reader, &inset[CSS_TOP]) || !read_size(context, reader, &width) ||
        !read_size(context, reader, &height))
        return false;
    inset[CSS_RIGHT] = beyond(inset[CSS_LEFT], width);
    inset[CSS_BOTTOM] = beyond(inset[CSS_TOP], height);
    return read_rounding(context, reader, shape);
}

static bool read_radius(ValueContext *context, Reader *reader, CssShape *shape, size_t axis)
{
    const int extent = take_keyword(reader, "closest-side farthest-side");
    if (extent < 0 && !read_size(context, reader, &shape->radius[axis]))
        return false;
    shape->extent[axis] = extent < 0 ? CSS_EXTENT_LENGTH : (CssExtent)extent;
    return true;
}

static bool read_round_shape(ValueContext *context, Reader *reader, CssShape *shape)
{
    if (read_radius(context, reader, shape, 0) && shape->kind == CSS_SHAPE_ELLIPSE &&
        !read_radius(context, reader, shape, 1))
        return false;
    shape->center[0] = shape->center[1] = LENGTH_PERCENT(50);
    return !take_word(reader, "at") || read_position(context, reader, shape->center);
}

static bool read_fill_rule(Reader *reader, CssShape *shape)
{
    const int rule = take_keyword(reader, "nonzero evenodd");
    shape->rule = (spanvg_fill_rule)MAX(rule, 0);
    return rule < 0 || take_symbol(reader, ',');
}

static bool read_polygon(ValueContext *context, Reader *reader, CssShape *shape)
{
    return read_fill_rule(reader, shape) && read_lengths(context, reader, &shape->points) &&
           shape->points.count > 0 && shape->points.count % 2 == 0;
}

static bool read_path(ValueContext *context, Reader *reader, CssShape *shape)
{
    if (!read_fill_rule(reader, shape) || reader->token.kind != TOKEN_STRING)
        return false;
    shape->path_data = token_text(&reader->token, context_arena(context));
    return shape->path_data.data && reader_advance(reader);
}

static bool read_basic_shape(ValueContext *context, Reader *reader, CssShape *shape)
{
    static const struct {
        CssShapeKind kind;
        bool (*read)(ValueContext *, Reader *, CssShape *);
    } shapes[] = {
        {CSS_SHAPE_INSET, read_inset},         {CSS_SHAPE_INSET, read_rect},
        {CSS_SHAPE_INSET, read_xywh},          {CSS_SHAPE_CIRCLE, read_round_shape},
        {CSS_SHAPE_ELLIPSE, read_round_shape}, {CSS_SHAPE_POLYGON, read_polygon},
        {CSS_SHAPE_PATH, read_path},
    };
    Reader arguments;
    int box = take_keyword(reader, BOX_NAMES);
    const int index =
        take_function(reader, "inset rect xywh circle ellipse polygon path", &arguments);
    if (box < 0)
        box = take_keyword(reader, BOX_NAMES);
    shape->box = box < 0 ? CSS_BOX_STROKE : (CssBox)box;
    shape->kind = shapes[MAX(index, 0)].kind;
    if (index < 0)
        return box >= 0;
    return shapes[index].read(context, &arguments, shape) && reader_at_end(&arguments);
}

bool read_clip_path(ValueContext *context, Reader *reader, void *out)
{
    const CssShape **const result = out;
    CssShape shape = {.kind = CSS_SHAPE_URL};
    *result = NULL;
    return take_word(reader, "none") ||
           ((read_url(context, reader, &shape.url) || read_basic_shape(context, reader, &shape)) &&
            (*result = CONTEXT_KEEP(context, shape)));
}

bool read_shape_inside(ValueContext *context, Reader *reader, void *out)
{
    const CssShape *further = NULL;
    *(const CssShape **)out = NULL;
    bool valid = take_word(reader, "auto") || read_clip_path(context, reader, out);
    while (valid && !reader_at_end(reader))
        valid = read_clip_path(context, reader, &further);
    return valid;
}

bool read_path_data(ValueContext *context, Reader *reader, void *out)
{
    CssShape shape = {.path_data = slice_of("")};
    Reader arguments;
    if (!take_word(reader, "none") &&
        (take_function(reader, "path", &arguments) < 0 || !read_path(context, &arguments, &shape) ||
         !reader_at_end(&arguments)))
        return false;
    *(Slice *)out = shape.path_data;
    return true;
}

bool read_clip(ValueContext *context, Reader *reader, void *out)
{
    const Length **const clip = out;
    *clip = NULL;
    Reader arguments;
    if (take_function(reader, "rect", &arguments) < 0)
        return take_word(reader, "auto");
    Length sides[4];
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        if (!read_length_or_auto(context, &arguments, &sides[i]))
            return false;
        take_symbol(&arguments, ',');
    }
    return reader_at_end(&arguments) && (*clip = ARENA_COPY(context_arena(context), sides, 4));
}

bool read_mask_image(ValueContext *context, Reader *reader, void *out)
{
    CssMaskImage image = {0};
    if (!read_url(context, reader, &image.url) &&
        !read_background_image(context, reader, &image.gradients))
        return false;
    *(const CssMaskImage **)out =
        image.url || image.gradients ? CONTEXT_KEEP(context, image) : NULL;
    return true;
}

/* Position, size and repetition mean nothing for a mask element, so they are skipped. */
bool read_mask(ValueContext *context, Reader *reader, void *out)
{
    bool has_image = false;
    for (Length ignored; !reader_at_end(reader);) {
        if (!has_image && longhand_read(context, reader, "mask-image", out))
            has_image = true;
        else if (!longhand_read(context, reader, "mask-mode", out) &&
                 !take_word(reader, BOX_NAMES " " IMAGE_PLACEMENT_NAMES " add no-clip") &&
                 !take_symbol(reader, '/') && !read_length(context, reader, &ignored))
            return false;
    }
    return true;
}

static bool read_blur_radius(ValueContext *context, Reader *reader, CssFilter *filter)
{
    return !read_pixels(context, reader, &filter->amount) || filter->amount >= 0;
}

static bool read_drop_shadow(ValueContext *context, Reader *reader, CssFilter *filter)
{
    filter->color.is_current = true;
    const bool color_leads = read_color(context, reader, &filter->color);
    if (!read_pixels(context, reader, &filter->offset.x) ||
        !read_pixels(context, reader, &filter->offset.y) ||
        !read_blur_radius(context, reader, filter))
        return false;
    if (!color_leads)
        read_color(context, reader, &filter->color);
    return true;
}

static bool read_filter_arguments(ValueContext *context, Reader *reader, CssFilter *filter)
{
    const CssFilterKind kind = filter->kind;
    if (kind == CSS_FILTER_DROP_SHADOW)
        return read_drop_shadow(context, reader, filter);
    if (kind == CSS_FILTER_BLUR)
        return read_blur_radius(context, reader, filter);
    if (kind == CSS_FILTER_HUE_ROTATE)
        return reader_at_end(reader) || read_angle(context, reader, &filter->amount);
    filter->amount = 1;
    read_scaled(context, reader, 1, &filter->amount);
    if (kind != CSS_FILTER_BRIGHTNESS && kind != CSS_FILTER_CONTRAST && kind != CSS_FILTER_SATURATE)
        filter->amount = MIN(filter->amount, 1);
    return filter->amount >= 0;
}

static bool read_filter(ValueContext *context, Reader *reader, CssFilter *filter)
{
    Reader arguments;
    const int kind = take_function(reader,
                                   "blur brightness contrast drop-shadow grayscale hue-rotate "
                                   "invert opacity saturate sepia",
                                   &arguments);
    filter->kind = kind < 0 ? CSS_FILTER_URL : (CssFilterKind)kind;
    if (kind < 0)
        return read_url(context, reader, &filter->url);
    return read_filter_arguments(context, &arguments, filter) && reader_at_end(&arguments);
}

bool read_filters(ValueContext *context, Reader *reader, void *out)
{
    const CssFilter **link = out;
    *link = NULL;
    if (take_word(reader, "none"))
        return true;
    while (!reader_at_end(reader)) {
        CssFilter *const filter = ARENA_NEW(context_arena(context), CssFilter);
        if (!filter || !read_filter(context, reader, filter))
            return false;
        *link = filter;
        link = &filter->next;
    }
    return true;
}

bool read_text_shadow(ValueContext *context, Reader *reader, void *out)
{
    const CssFilter **link = out;
    *link = NULL;
    if (take_word(reader, "none"))
        return true;
    do {
        CssFilter *const shadow = ARENA_NEW(context_arena(context), CssFilter);
        if (!shadow || !read_drop_shadow(context, reader, shadow))
            return false;
        shadow->kind = CSS_FILTER_DROP_SHADOW;
        shadow->amount /= 2; /* a blur radius is two standard deviations */
        *link = shadow;
        link = &shadow->next;
    } while (take_symbol(reader, ','));
    return true;
}

bool read_enable_background(ValueContext *context, Reader *reader, void *out)
{
    const CssEnableBackground **const result = out;
    *result = NULL;
    if (!take_word(reader, "new"))
        return take_word(reader, "accumulate");
    double v[4] = {0};
    const size_t count = parse_numbers(reader_rest(reader), v, COUNT_OF(v));
    *reader = reader_of(slice_of(""));
    const CssEnableBackground store = {true, count > 0, {v[0], v[1], v[2], v[3]}};
    return (count == 0 || (count == 4 && v[2] > 0 && v[3] > 0)) &&
           (*result = CONTEXT_KEEP(context, store));
}
