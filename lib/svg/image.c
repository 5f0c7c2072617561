/* A raster image becomes a rectangle filled with it; an SVG image becomes part of the scene. */
#include "svg/image.h"

#include "svg/document/images.h"
#include "svg/paint.h"
#include "svg/root.h"
#include "svg/share.h"
#include "svg/units.h"

typedef struct ImageCache {
    Map by_element;
} ImageCache;

typedef struct ResolvedImage {
    const LoadedImage *loaded;
    ViewBox view; /* only for an SVG image */
    Point size;   /* the intrinsic size; a side is negative if it has none */
} ResolvedImage;

static void resolve_image(Builder *builder, const XmlNode *element, ResolvedImage *image)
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
    image->loaded = loaded;
    if (loaded->root) {
        image->view = root_view(builder, loaded->root, url_fragment(url));
        image->size = root_size(builder, loaded->root, &image->view, (Point){0, 0});
    } else {
        image->size = (Point){box_width(loaded->surface.box), box_height(loaded->surface.box)};
    }
}

static NOINLINE const ResolvedImage *image_of(Builder *builder, const XmlNode *element)
{
    ImageCache *const cache = BUILDER_CACHE(builder, images);
    void **const slot =
        cache ? map_slot(&cache->by_element, &builder->scratch, MAP_KEY(element)) : NULL;
    if (slot && !*slot && (*slot = ARENA_NEW(&builder->scratch, ResolvedImage)))
        resolve_image(builder, element, *slot);
    const ResolvedImage *const image = slot ? *slot : NULL;
    return image && image->loaded ? image : NULL;
}

static NOINLINE const Node *build_raster(Builder *builder, const ResolvedImage *image,
                                         const Style *style, const Matrix *placement, Rect visible)
{
    const PaintServer server = {
        .kind = SERVER_IMAGE,
        .transform = *placement,
        .image = {.surface = image->loaded->surface,
                  .file = image->loaded->file,
                  .deferred = image->loaded->deferred,
                  .pixelated = style->painting->image_rendering == CSS_IMAGE_PIXELATED}};
    return scene_rect(builder->arena, visible, svg_paint_from_server(builder, &server));
}

static const Node *build_root(Builder *builder, const XmlNode *element, const Style *style)
{
    (void)style;
    const ResolvedImage *const image = image_of(builder, element);
    const Point size = builder->frame->imposes.size;
    const XmlNode *const root = document_image_root(builder->document, image->loaded, size);
    return root ? root_build(builder, root, &image->view, size) : NULL;
}

static const Node *build_svg(Builder *builder, const XmlNode *element, const ResolvedImage *image,
                             Point size, const Matrix *placement)
{
    Frame *const frame = builder_enter_resource(builder, image->loaded->root);
    if (!frame)
        return NULL;
    frame->scope.viewport = frame->imposes.size = size;
    builder_set_context(builder, NULL, NULL, RECT_NOTHING);
    const Node *const node = builder_concat_transform(builder, placement)
                                 ? share_build(builder, element, NULL, build_root)
                                 : NULL;
    builder_leave(builder);
    return builder_transformed(builder, node, placement);
}

/* Tells whether an SVG image is laid out in the element's box, where the preserveAspectRatio of its
 * own root places the viewBox. The element's takes over only if it asks for something unusual. */
static bool root_fits_itself(const XmlNode *element, const ResolvedImage *image,
                             const ViewBox *view)
{
    const bool is_default = view->fit == FIT_MEET && point_equals(view->align, VIEW_BOX_NONE.align);
    const Slice aspect = slice_trim(xml_attribute(element, ATTR_PRESERVE_ASPECT_RATIO));
    return image->loaded->root && rect_has_area(image->view.box) &&
           (is_default || slice_starts_with(aspect, "defer"));
}

static const Node *build_fitted(Builder *builder, const XmlNode *element, const Style *style,
                                Rect viewport, Rect clip)
{
    const ResolvedImage *const image = image_of(builder, element);
    if (!image || !rect_has_area(viewport))
        return NULL;
    ViewBox view = view_box_read(builder, VIEW_BOX_NONE, NULL, element);
    const bool fills_box = root_fits_itself(element, image, &view);
    const Point size = {fills_box || image->size.x < 0 ? rect_width(viewport) : image->size.x,
                        fills_box || image->size.y < 0 ? rect_height(viewport) : image->size.y};
    view.box = (Rect){0, 0, size.x, size.y};
    if (element->tag == TAG_HTML_IMG)
        view.fit = FIT_STRETCH;
    const Matrix placement = view_box_fit(&view, viewport);
    const Rect visible = rect_intersect(matrix_apply_rect(&placement, view.box), clip);
    if (!image->loaded->root)
        return build_raster(builder, image, style, &placement, visible);
    return builder_clip(builder, build_svg(builder, element, image, size, &placement), visible);
}

const Node *image_fit(Builder *builder, const XmlNode *element, const Style *style, Rect viewport)
{
    return build_fitted(builder, element, style, viewport, viewport);
}

Point image_size(Builder *builder, const XmlNode *element, Point given)
{
    const ResolvedImage *const image =
        given.x < 0 || given.y < 0 ? image_of(builder, element) : NULL;
    if (!image)
        return given;
    const Point intrinsic = image->size.x > 0 && image->size.y > 0 ? image->size : DEFAULT_SIZE;
    if (given.x >= 0)
        return (Point){given.x, given.x * intrinsic.y / intrinsic.x};
    return given.y >= 0 ? (Point){given.y * intrinsic.x / intrinsic.y, given.y} : intrinsic;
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
    return build_fitted(builder, element, style, viewport, viewport_clip(builder, style, viewport));
}
