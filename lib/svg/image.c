/* A raster image becomes a rectangle filled with it; an SVG image becomes part of the scene. */
#include "svg/image.h"

#include "svg/document/images.h"
#include "svg/paint.h"
#include "svg/root.h"
#include "svg/share.h"
#include "svg/units.h"

typedef struct ImageCache {
    Map pictures; /* by element */
} ImageCache;

typedef struct Picture {
    const LoadedImage *loaded;
    ViewBox view; /* of an SVG */
    Point size;   /* negative if it has none of its own */
} Picture;

static void read_picture(Builder *builder, const XmlNode *element, Picture *picture)
{
    Slice url =
        slice_trim(xml_attribute(element, element->tag == TAG_HTML_IMG ? ATTR_SRC : ATTR_HREF));
    if (url.length && !url_is_data(url))
        url = xml_resolve_url(element, &builder->scratch, url);
    if (url.length == 0 || !url.data)
        return;
    const LoadedImage *const loaded =
        document_image(builder->document, element, url_without_fragment(url));
    if (!loaded)
        return;
    picture->loaded = loaded;
    if (loaded->root) {
        picture->view = root_view(builder, loaded->root, url_fragment(url));
        picture->size = root_size(builder, loaded->root, &picture->view, (Point){0, 0});
    } else {
        picture->size = (Point){box_width(loaded->surface.box), box_height(loaded->surface.box)};
    }
}

static NOINLINE const Picture *picture_of(Builder *builder, const XmlNode *element)
{
    ImageCache *const cache = BUILDER_CACHE(builder, images);
    void **const slot =
        cache ? map_slot(&cache->pictures, &builder->scratch, MAP_KEY(element)) : NULL;
    if (slot && !*slot && (*slot = ARENA_NEW(&builder->scratch, Picture)))
        read_picture(builder, element, *slot);
    const Picture *const picture = slot ? *slot : NULL;
    return picture && picture->loaded ? picture : NULL;
}

static NOINLINE const Node *draw_raster(Builder *builder, const Picture *picture,
                                        const Style *style, const Matrix *placement, Rect visible)
{
    const PaintServer server = {
        .kind = SERVER_IMAGE,
        .transform = *placement,
        .image = {.surface = picture->loaded->surface,
                  .pixelated = style->painting->image_rendering == CSS_IMAGE_PIXELATED}};
    return scene_rect(builder->arena, visible, svg_paint_serve(builder, &server));
}

static const Node *build_root(Builder *builder, const XmlNode *image, const Style *style)
{
    (void)style;
    const Picture *const picture = picture_of(builder, image);
    return root_build(builder, picture->loaded->root, &picture->view, builder->frame->imposes.size);
}

static const Node *draw_vectors(Builder *builder, const XmlNode *element, const Picture *picture,
                                Point size, const Matrix *placement)
{
    Frame *const frame = builder_enter_resource(builder, picture->loaded->root);
    if (!frame)
        return NULL;
    frame->scope.viewport = frame->imposes.size = size;
    builder_set_context(builder, NULL, NULL, RECT_NOTHING);
    const Node *const node = builder_transform(builder, placement)
                                 ? share_build(builder, element, NULL, build_root)
                                 : NULL;
    builder_leave(builder);
    return builder_place(builder, node, placement);
}

static const Node *draw(Builder *builder, const XmlNode *element, const Style *style, Rect viewport,
                        Rect clip)
{
    const Picture *const picture = picture_of(builder, element);
    if (!picture || !rect_has_area(viewport))
        return NULL;
    const Point size = {picture->size.x < 0 ? rect_width(viewport) : picture->size.x,
                        picture->size.y < 0 ? rect_height(viewport) : picture->size.y};
    ViewBox view = view_box_read(builder, VIEW_BOX_NONE, NULL, element);
    view.box = (Rect){0, 0, size.x, size.y};
    if (element->tag == TAG_HTML_IMG)
        view.fit = FIT_STRETCH;
    const Matrix placement = view_box_fit(&view, viewport);
    const Rect visible = rect_intersect(matrix_apply_rect(&placement, view.box), clip);
    if (!picture->loaded->root)
        return draw_raster(builder, picture, style, &placement, visible);
    return builder_cut(builder, draw_vectors(builder, element, picture, size, &placement), visible);
}

const Node *image_fit(Builder *builder, const XmlNode *element, const Style *style, Rect viewport)
{
    return draw(builder, element, style, viewport, viewport);
}

Point image_size(Builder *builder, const XmlNode *element, Point given)
{
    const Picture *const picture = given.x < 0 || given.y < 0 ? picture_of(builder, element) : NULL;
    if (!picture)
        return given;
    const Point own = picture->size.x > 0 && picture->size.y > 0 ? picture->size : DEFAULT_SIZE;
    if (given.x >= 0)
        return (Point){given.x, given.x * own.y / own.x};
    return given.y >= 0 ? (Point){given.y * own.x / own.y, given.y} : own;
}

const Node *image_build(Builder *builder, const XmlNode *element, const Style *style)
{
    const Point size =
        image_size(builder, element,
                   (Point){units_length(builder, element, style, ATTR_WIDTH, AXIS_X, -1),
                           units_length(builder, element, style, ATTR_HEIGHT, AXIS_Y, -1)});
    const Rect viewport =
        rect_from_size(units_length(builder, element, style, ATTR_X, AXIS_X, 0),
                       units_length(builder, element, style, ATTR_Y, AXIS_Y, 0), size.x, size.y);
    if (!rect_has_area(viewport))
        return NULL;
    builder->frame->boxes = (Boxes){viewport, viewport};
    if (builder->frame->scope.measuring || style->painting->visibility != CSS_VISIBLE)
        return NULL;
    return draw(builder, element, style, viewport, viewport_clip(builder, style, viewport));
}
