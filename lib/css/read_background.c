/* The values of backgrounds. Each is a list with one item for each layer, from the top down. */
#include "css/property.h"

/* Parses one longhand's part of a layer. Advances only if it succeeds. */
typedef bool PartReader(ValueContext *context, Reader *reader, CssPlacement *layer);

static bool read_image(ValueContext *context, Reader *reader, CssGradient **image)
{
    CssGradient file = {0};
    if (read_url(context, reader, &file.url))
        return (*image = CONTEXT_KEEP(context, file));
    return read_gradient(context, reader, image) || take_word(reader, "none");
}

/* Appends the image, which may be NULL, and returns the new end of the list. */
static const CssGradient **link_image(const CssGradient **end, CssGradient *image, size_t layer)
{
    *end = image;
    if (!image)
        return end;
    image->layer = layer;
    return &image->next;
}

bool read_background_image(ValueContext *context, Reader *reader, void *out)
{
    const CssGradient **end = out;
    size_t layer = 0;
    do {
        CssGradient *image = NULL;
        if (!read_image(context, reader, &image))
            return false;
        end = link_image(end, image, layer++);
    } while (take_symbol(reader, ','));
    return true;
}

static bool read_both_coordinates(ValueContext *context, Reader *reader, CssPlacement *layer)
{
    return read_position(context, reader, layer->position);
}

static bool read_one_coordinate(ValueContext *context, Reader *reader, const char *edges,
                                Length *coordinate)
{
    const int edge = take_keyword(reader, edges);
    *coordinate = LENGTH_PERCENT(50.0f * (float)edge);
    return edge >= 0 || read_length(context, reader, coordinate);
}

static bool read_x(ValueContext *context, Reader *reader, CssPlacement *layer)
{
    return read_one_coordinate(context, reader, "left center right", &layer->position[0]);
}

static bool read_y(ValueContext *context, Reader *reader, CssPlacement *layer)
{
    return read_one_coordinate(context, reader, "top center bottom", &layer->position[1]);
}

static bool read_tile_size(ValueContext *context, Reader *reader, CssPlacement *layer)
{
    const int fit = take_keyword(reader, "contain cover");
    if (fit >= 0) {
        layer->fit = fit ? CSS_FIT_COVER : CSS_FIT_CONTAIN;
        return true;
    }
    size_t count = 0;
    while (count < 2 &&
           (take_word(reader, "auto") || read_size(context, reader, &layer->size[count])))
        count++;
    return count > 0;
}

static bool read_repeat(ValueContext *context, Reader *reader, CssPlacement *layer)
{
    static const char styles[] = "repeat no-repeat space round";
    (void)context;
    const int axis = take_keyword(reader, "repeat-x repeat-y");
    if (axis >= 0) {
        layer->repeat[!axis] = CSS_NO_REPEAT;
        return true;
    }
    const int first = take_keyword(reader, styles);
    if (first < 0)
        return false;
    const int second = take_keyword(reader, styles);
    layer->repeat[0] = (CssRepeat)first;
    layer->repeat[1] = (CssRepeat)(second < 0 ? first : second);
    return true;
}

/* The first box sets both the origin and the clip, and a second sets the clip. */
static bool read_areas(ValueContext *context, Reader *reader, CssPlacement *layer)
{
    static const char areas[] = "border-box padding-box content-box text";
    (void)context;
    const int first = take_keyword(reader, areas);
    if (first < 0)
        return false;
    const int second = take_keyword(reader, areas);
    layer->origin = first == CSS_AREA_TEXT ? CSS_AREA_PADDING : (CssArea)first;
    layer->clip = (CssArea)(second < 0 ? first : second);
    return true;
}

/* Layers past the limit are parsed into a spare item, and dropped. */
typedef struct LayerList {
    CssPlacement items[MAX_BACKGROUND_LAYERS + 1];
    size_t count;
} LayerList;

static CssPlacement *add_layer(LayerList *layers)
{
    CssPlacement *const layer = &layers->items[MIN(layers->count, MAX_BACKGROUND_LAYERS)];
    layers->count++;
    *layer = CSS_PLACEMENT_INITIAL;
    return layer;
}

static bool keep_layers(ValueContext *context, const LayerList *layers, CssPlacements *list)
{
    list->count = MIN(layers->count, MAX_BACKGROUND_LAYERS);
    return (list->items = ARENA_COPY(context_arena(context), layers->items, list->count));
}

static bool read_list(ValueContext *context, Reader *reader, PartReader *read, CssPlacements *list)
{
    LayerList layers = {.count = 0};
    do {
        if (!read(context, reader, add_layer(&layers)))
            return false;
    } while (take_symbol(reader, ','));
    return keep_layers(context, &layers, list);
}

bool read_background_x(ValueContext *context, Reader *reader, void *out)
{
    return read_list(context, reader, read_x, out);
}

bool read_background_y(ValueContext *context, Reader *reader, void *out)
{
    return read_list(context, reader, read_y, out);
}

bool read_background_size(ValueContext *context, Reader *reader, void *out)
{
    return read_list(context, reader, read_tile_size, out);
}

bool read_background_repeat(ValueContext *context, Reader *reader, void *out)
{
    return read_list(context, reader, read_repeat, out);
}

bool read_background_area(ValueContext *context, Reader *reader, void *out)
{
    return read_list(context, reader, read_areas, out);
}

bool read_background_position(ValueContext *context, Reader *reader, void *out)
{
    CssPlacements *const position = ((PropertyValues *)out)->box.background.position;
    const bool is_valid = read_list(context, reader, read_both_coordinates, &position[0]);
    position[1] = position[0];
    return is_valid;
}

/* Parses one layer of the shorthand. */
static bool read_layer(ValueContext *context, Reader *reader, CssPlacement *layer, CssColor *color,
                       CssGradient **image)
{
    while (!reader_at_end(reader) && !token_is_symbol(&reader->token, ','))
        if (read_both_coordinates(context, reader, layer)) {
            if (take_symbol(reader, '/') && !read_tile_size(context, reader, layer))
                return false;
        } else if (!read_image(context, reader, image) && !read_color(context, reader, color) &&
                   !read_repeat(context, reader, layer) && !read_areas(context, reader, layer) &&
                   !take_word(reader, "scroll fixed local")) {
            return false;
        }
    return true;
}

bool read_background(ValueContext *context, Reader *reader, void *out)
{
    BoxStyle *const box = &((PropertyValues *)out)->box;
    const CssGradient **end = &box->background_image;
    LayerList layers = {.count = 0};
    do {
        CssGradient *image = NULL;
        if (!read_layer(context, reader, add_layer(&layers), &box->background_color, &image))
            return false;
        end = link_image(end, image, layers.count - 1);
    } while (take_symbol(reader, ','));
    CssPlacements all;
    if (!keep_layers(context, &layers, &all))
        return false;
    box->background = (CssBackgroundPlacement){{all, all}, all, all, all, all};
    return true;
}
