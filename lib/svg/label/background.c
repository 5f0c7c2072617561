/* Backgrounds, following section 2 of CSS Backgrounds 3. A layer that shows more than one tile
 * becomes a pattern. */
#include "svg/css_gradient.h"
#include "svg/document/images.h"
#include "svg/label/layout.h"
#include "svg/label/paint.h"
#include "svg/paint.h"
#include "svg/root.h"

typedef struct ImageSource {
    const LoadedImage *file; /* NULL for a gradient */
    ViewBox view;            /* of an SVG file */
    Point size;              /* its own, or zero if it has none */
    bool has_only_ratio;     /* `size` is that of its viewBox */
} ImageSource;

typedef struct BackgroundLayer {
    Builder *builder;
    const BoxShape *shape;
    const CssGradient *image;
    ImageSource source;
    CssPlacement placement;
} BackgroundLayer;

static CssPlacement item_at(CssPlacements list, size_t layer)
{
    return list.count ? list.items[layer % list.count] : CSS_PLACEMENT_INITIAL;
}

static CssPlacement placement_of(const BoxStyle *style, size_t layer)
{
    const CssBackgroundPlacement *const lists = &style->background;
    CssPlacement placement = item_at(lists->size, layer);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        placement.position[axis] = item_at(lists->position[axis], layer).position[axis];
        placement.repeat[axis] = item_at(lists->repeat, layer).repeat[axis];
    }
    placement.origin = item_at(lists->origin, layer).origin;
    placement.clip = item_at(lists->clip, layer).clip;
    return placement;
}

bool box_background_needs_text(const BoxStyle *style)
{
    for (size_t i = 0; i < style->background.clip.count; i++)
        if (style->background.clip.items[i].clip == CSS_AREA_TEXT)
            return true;
    return false;
}

static RoundedRect area_of(const BoxShape *shape, CssArea area)
{
    if (area == CSS_AREA_BORDER || area == CSS_AREA_TEXT)
        return shape->border_box;
    const RoundedRect padding_box = rounded_inset(shape->border_box, shape->edges.border);
    return area == CSS_AREA_PADDING ? padding_box
                                    : rounded_inset(padding_box, shape->edges.padding);
}

static Point tile_size(const BackgroundLayer *layer, Point space)
{
    const CssPlacement *const placement = &layer->placement;
    const Point natural = layer->source.size;
    const bool has_ratio = natural.x > 0;
    if (placement->fit != CSS_FIT_FILL)
        return has_ratio ? object_fit_size(placement->fit, natural, space) : space;
    Point size = {length_or_nan(placement->size[AXIS_X], space.x),
                  length_or_nan(placement->size[AXIS_Y], space.y)};
    if (!has_ratio)
        return (Point){isnan(size.x) ? space.x : size.x, isnan(size.y) ? space.y : size.y};
    if (isnan(size.x) && isnan(size.y))
        return layer->source.has_only_ratio ? object_fit_size(CSS_FIT_CONTAIN, natural, space)
                                            : natural;
    return (Point){isnan(size.x) ? size.y * natural.x / natural.y : size.x,
                   isnan(size.y) ? size.x * natural.y / natural.x : size.y};
}

/* The tiles along one axis. */
typedef struct Tiling {
    double start, size;
    double period; /* 0 if there is only one */
} Tiling;

static Tiling tile_axis(const CssPlacement *placement, Axis axis, double start, double space,
                        double size)
{
    const CssRepeat repeat = placement->repeat[axis];
    if (repeat == CSS_REPEAT_ROUND)
        size = space / fmax(round(space / size), 1);
    const double count = floor(space / size);
    if (repeat == CSS_REPEAT_SPACE && count > 1)
        return (Tiling){start, size, (space - size) / (count - 1)};
    return (Tiling){start + length_resolve(placement->position[axis], space - size), size,
                    repeat == CSS_REPEAT || repeat == CSS_REPEAT_ROUND ? size : 0};
}

static Matrix onto_tile(Point size, Rect tile)
{
    return (Matrix){rect_width(tile) / size.x, 0, 0, rect_height(tile) / size.y, tile.x0, tile.y0};
}

static const Node *build_svg_tile(const BackgroundLayer *layer, Rect tile)
{
    Builder *const builder = layer->builder;
    const Point natural = layer->source.size;
    /* A picture that has a size but no viewBox is stretched. */
    const Point size = natural.x > 0 && !rect_has_area(layer->source.view.box)
                           ? natural
                           : (Point){rect_width(tile), rect_height(tile)};
    const Matrix placement = onto_tile(size, tile);
    Frame *const frame = builder_enter_resource(builder, layer->source.file->root);
    if (!frame)
        return NULL;
    frame->scope.viewport = size;
    builder_set_context(builder, NULL, NULL, RECT_NOTHING);
    builder_concat_transform(builder, &placement);
    const Node *const node =
        root_build(builder, layer->source.file->root, &layer->source.view, size);
    builder_leave(builder);
    return builder_clip(builder, builder_transformed(builder, node, &placement), tile);
}

/* Returns the paint of a gradient or a raster image that is laid out on the tile. */
static NOINLINE Paint tile_paint(const BackgroundLayer *layer, Rect tile)
{
    const Style *const style = layer->shape->style;
    const LoadedImage *const file = layer->source.file;
    if (!file)
        return css_gradient_paint(layer->builder, style, layer->image, tile);

    const PaintServer server = {
        SERVER_IMAGE, onto_tile(layer->source.size, tile),
        .image = {file->surface, .file = file->file,
                  .pixelated = style->painting->image_rendering == CSS_IMAGE_PIXELATED}};
    return svg_paint_from_server(layer->builder, &server);
}

/* Repeats the tile within `clip`. Along an axis that does not repeat, its neighbours are cut off.
 */
static NOINLINE const Node *repeat_tile(Builder *builder, const Node *tile, Tiling x, Tiling y,
                                        const RoundedRect *clip)
{
    const PaintServer server = {SERVER_PATTERN, MATRIX_IDENTITY,
                                .pattern = {rect_from_size(x.start, y.start, fmax(x.period, x.size),
                                                           fmax(y.period, y.size)),
                                            tile}};
    const Rect strip = {x.period > 0 ? clip->rect.x0 : x.start,
                        y.period > 0 ? clip->rect.y0 : y.start,
                        x.period > 0 ? clip->rect.x1 : x.start + x.size,
                        y.period > 0 ? clip->rect.y1 : y.start + y.size};
    return builder_clip(
        builder, rounded_fill(builder, clip, NULL, svg_paint_from_server(builder, &server)), strip);
}

static const Node *build_image(const BackgroundLayer *layer, const RoundedRect *clip)
{
    Builder *const builder = layer->builder;
    const Rect area = area_of(layer->shape, layer->placement.origin).rect;
    const Point size = tile_size(layer, (Point){rect_width(area), rect_height(area)});
    const Tiling x = tile_axis(&layer->placement, AXIS_X, area.x0, rect_width(area), size.x);
    const Tiling y = tile_axis(&layer->placement, AXIS_Y, area.y0, rect_height(area), size.y);
    const Rect tile = rect_from_size(x.start, y.start, x.size, y.size);
    if (!rect_has_area(tile) || !task_charge(builder->task, WORK_LABEL_BOX, 1))
        return NULL;
    const bool is_svg = layer->source.file && layer->source.file->root;
    const bool covers = rect_contains(tile, clip->rect);
    if (covers && !is_svg)
        return rounded_fill(builder, clip, NULL, tile_paint(layer, tile));
    const Node *const node = is_svg ? build_svg_tile(layer, tile)
                                    : scene_rect(builder->arena, tile, tile_paint(layer, tile));
    if (!node || covers || (x.period == 0 && y.period == 0))
        return node_clipped(builder, node, rounded_fill(builder, clip, NULL, OPAQUE_PAINT));
    return repeat_tile(builder, node, x, y, clip);
}

static void load_source(Builder *builder, const XmlNode *from, Slice url, ImageSource *source)
{
    const Slice path = url_without_fragment(url);
    const LoadedImage *const file = source->file =
        path.length ? document_image(builder->document, from, path) : NULL;
    if (!file)
        return;
    if (!file->root) {
        source->size = (Point){box_width(file->surface.box), box_height(file->surface.box)};
        return;
    }
    source->view = root_view(builder, file->root, url_fragment(url));
    const Point size = root_size(builder, file->root, &source->view, (Point){0, 0});
    if (size.x > 0 && size.y > 0)
        source->size = size;
    source->has_only_ratio =
        !xml_attribute(file->root, ATTR_WIDTH).data && !xml_attribute(file->root, ATTR_HEIGHT).data;
}

/* A style sheet can give one long URL to many boxes, so each is read once. */
static bool find_source(BackgroundLayer *layer)
{
    Builder *const builder = layer->builder;
    const CssUrl *const url = layer->image->url;
    LabelCache *const cache = BUILDER_CACHE(builder, labels);
    void **const slot = cache ? map_slot(&cache->images, &builder->scratch, MAP_KEY(url)) : NULL;
    if (slot && !*slot && (*slot = ARENA_NEW(&builder->scratch, ImageSource)))
        load_source(builder, layer->shape->element, url->text, *slot);
    if (slot && *slot)
        layer->source = *(const ImageSource *)*slot;
    return layer->source.file != NULL;
}

/* Builds an image, or the colour if `image` is NULL. */
static const Node *build_layer(Builder *builder, const BoxShape *shape, const CssGradient *image,
                               size_t index, const Node *text)
{
    const Style *const style = shape->style;
    BackgroundLayer layer = {builder, shape, image, .placement = placement_of(style->box, index)};
    if (image && image->url && !find_source(&layer))
        return NULL;
    const RoundedRect clip = area_of(shape, layer.placement.clip);
    const Node *const node =
        image ? build_image(&layer, &clip)
              : rounded_fill(builder, &clip, NULL,
                             (Paint){.color = style_color(style, style->box->background_color)});
    if (layer.placement.clip != CSS_AREA_TEXT)
        return node;
    const Effects masked = {.mask = text, .mask_kind = MASK_ALPHA, .opacity = 1};
    return text ? scene_group(builder->arena, &node, 1, NULL, &masked) : NULL;
}

const Node *box_background_build(Builder *builder, const BoxShape *shape, const Node *text)
{
    const BoxStyle *const style = shape->style->box;
    const Node *nodes[MAX_BACKGROUND_LAYERS + 1], **const end = nodes + COUNT_OF(nodes),
                                                          **first = end;
    size_t bottom = MAX(style->background.clip.count, 1) - 1;
    for (const CssGradient *image = style->background_image; image && first > nodes + 1;
         image = image->next) {
        *--first = build_layer(builder, shape, image, image->layer, text);
        bottom = MAX(bottom, image->layer);
    }
    *--first = build_layer(builder, shape, NULL, bottom, text);
    return scene_group(builder->arena, first, (size_t)(end - first), NULL, NULL);
}
