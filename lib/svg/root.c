#include "svg/root.h"

#include "svg/element.h"
#include "svg/label/label.h"
#include "svg/semantics.h"
#include "svg/units.h"

/* Returns the text between the parentheses of `name(...)` in `text`, or an empty slice if there is
 * none. */
static Slice argument_of(Slice text, const char *name)
{
    const char *const call = memmem(text.data, text.length, name, strlen(name));
    const char *const start = call ? call + strlen(name) : NULL;
    const char *const end =
        start ? memchr(start, ')', text.length - (size_t)(start - text.data)) : NULL;
    return end ? (Slice){start, (size_t)(end - start)} : slice_of("");
}

ViewBox root_view(Builder *builder, const XmlNode *root, Slice fragment)
{
    ViewBox view = view_box_read(builder, VIEW_BOX_NONE, root, root);
    if (fragment.length == 0)
        return view;
    const XmlNode *const target = xml_find_fragment(root->tree, fragment);
    if (target)
        return target->tag == TAG_VIEW ? view_box_read(builder, view, target, target) : view;
    char text[256];
    const Slice spec = {
        text, url_unescape((Slice){fragment.data, MIN(fragment.length, sizeof text)}, text)};
    view_box_parse(argument_of(spec, "viewBox("), &view);
    view_box_parse_aspect(argument_of(spec, "preserveAspectRatio("), &view);
    return view;
}

static Length root_length(Builder *builder, const XmlNode *root, AttributeName name)
{
    Length length = LENGTH_PERCENT(100);
    const Style *const style = builder_style_in_document(builder, root);
    if (style)
        cascade_length(builder_cascade(builder, root), root, style, name, &length);
    return length;
}

static double side_length(Length length, double viewport)
{
    if (length.has_percent && !(viewport > 0))
        return -1;
    const double side = length_resolve(length, viewport);
    return side > 0 && isfinite(side) ? side : 0;
}

/* A caller who scales the picture to its viewport must not distort it. So a side that follows the
 * viewport keeps the viewport's proportion to a side that does not. */
static Point size_in_viewport(Length width, Length height, Point viewport)
{
    const Point size = {side_length(width, viewport.x), side_length(height, viewport.y)};
    if (width.has_percent == height.has_percent || !(size.x > 0 && size.y > 0))
        return size;
    return width.has_percent ? (Point){size.y * viewport.x / viewport.y, size.y}
                             : (Point){size.x, size.x * viewport.y / viewport.x};
}

Point root_size(Builder *builder, const XmlNode *root, const ViewBox *view, Point viewport)
{
    const Length width = root_length(builder, root, ATTR_WIDTH);
    const Length height = root_length(builder, root, ATTR_HEIGHT);
    const Point size = size_in_viewport(width, height, viewport);
    if (!rect_has_area(view->box) || (size.x >= 0 && size.y >= 0))
        return size;
    const Point box = {rect_width(view->box), rect_height(view->box)};
    if (size.x >= 0)
        return (Point){size.x, size.x * box.y / box.x};
    return size.y >= 0 ? (Point){size.y * box.x / box.y, size.y} : box;
}

const Node *root_build(Builder *builder, const XmlNode *root, const ViewBox *view, Point size)
{
    Frame *const frame = builder->frame;
    frame->scope.viewport = frame->imposes.size = size;
    builder_set_context(builder, NULL, NULL, RECT_NOTHING);
    frame->imposes.view = view;
    const Style *const style = builder_style_in_document(builder, root);
    if (!style || style->effects->display == CSS_DISPLAY_NONE || !(size.x > 0 && size.y > 0))
        return NULL;
    const Rect canvas = {0, 0, size.x, size.y};
    const Node *const drawing = element_build(builder, root, NULL);
    const Node *const layers[] = {label_root_background(builder, root, style, canvas), drawing};
    /* A picture never blends with what it is drawn on. */
    Effects effects = EFFECTS_NONE;
    effects.isolate = drawing && drawing->blends;
    return scene_group(builder->arena, layers, COUNT_OF(layers), NULL, &effects);
}

static double side_or_fallback(double side, double extent, double fallback)
{
    return side >= 0 ? side : extent > 0 && isfinite(extent) ? extent : fallback;
}

/* Measures the drawing in a trial build, and extends each unspecified side to the drawing's far
 * edge. */
static Point size_from_content(Builder *builder, const XmlNode *root, const ViewBox *view,
                               Point size)
{
    Frame *const frame = builder_enter_space(builder, NULL);
    if (!frame)
        return size;
    frame->scope.measuring = true;
    const Point trial = {side_or_fallback(size.x, 0, DEFAULT_SIZE.x),
                         side_or_fallback(size.y, 0, DEFAULT_SIZE.y)};
    root_build(builder, root, view, trial);
    const Rect drawing = frame->boxes.stroke;
    builder_leave(builder);
    /* The trial build is not part of the scene, so its work is refunded. */
    builder->task->spent[STAGE_SCENE] = builder->task->spent[STAGE_COPIES] = 0;
    return (Point){side_or_fallback(size.x, drawing.x1, trial.x),
                   side_or_fallback(size.y, drawing.y1, trial.y)};
}

static bool is_named(const Builder *builder, const char *id)
{
    for (size_t i = 0; i < builder->names.count; i++)
        if (strcmp(builder->names.items[i].id, id) == 0)
            return true;
    return false;
}

/* Measures the document on the first call. A side is 0 if it has no area. */
static Point document_size(Builder *builder, const XmlNode *root, const ViewBox *view)
{
    SvgDocument *const document = builder->document;
    if (document->size.x >= 0)
        return document->size;
    const Point viewport = {document->options.viewport_width, document->options.viewport_height};
    Point size =
        root_size(builder, root, view, viewport.x > 0 && viewport.y > 0 ? viewport : (Point){0, 0});
    if (size.x < 0 || size.y < 0)
        size = size_from_content(builder, root, view, size);
    const bool has_area = size.x > 0 && size.y > 0 && isfinite(size.x + size.y);
    return document->size = has_area ? size : (Point){0, 0};
}

/* Builds an element as a `use` in the root would. If it has a viewBox, that sets its intrinsic
 * size. */
static bool build_sprite(Builder *builder, const XmlNode *sprite, Sprite *built)
{
    const XmlNode *const root = sprite->tree->root;
    const ViewBox view = root_view(builder, root, slice_of(""));
    Point size = builder->document->size;
    if (!(size.x > 0))
        size = view_box_size(&view, rect_from_size(0, 0, DEFAULT_SIZE.x, DEFAULT_SIZE.y));
    const Rect viewport = {0, 0, size.x, size.y};
    const ViewBox sprite_view = view_box_read(builder, VIEW_BOX_NONE, sprite, sprite);
    const bool has_view = rect_has_area(sprite_view.box);
    const Matrix fit = has_view ? MATRIX_IDENTITY : view_box_fit(&view, viewport);
    Frame *const frame = builder_enter_space(builder, &fit);
    if (!frame)
        return false;
    frame->scope.viewport = view_box_size(&view, viewport);
    frame->imposes.size =
        has_view ? root_size(builder, sprite, &sprite_view, (Point){0, 0}) : (Point){-1, -1};
    built->size = frame->imposes.size;
    const Node *const node =
        element_build_copy(builder, sprite, builder_style_in_document(builder, root));
    built->named = (NamedNode){arena_string(builder->arena, xml_attribute(sprite, ATTR_ID)), node,
                               fit, matrix_apply_rect(&fit, frame->boxes.fill)};
    builder_leave(builder);
    return !task_failed(builder->task);
}

/* Adds a named node for an element that was not drawn at its own position. */
static void add_named_sprite(Builder *builder, const XmlNode *root, const char *id)
{
    const XmlNode *const sprite = xml_find_id(root->tree, slice_of(id));
    Sprite built;
    if (sprite && !is_named(builder, id) && build_sprite(builder, sprite, &built))
        (void)ARRAY_PUSH(builder->task, &builder->names, built.named);
}

static bool build_scene(Builder *builder, const XmlNode *root, Scene *scene)
{
    const char *const id = builder->document->options.id;
    const ViewBox view = root_view(builder, root, slice_of(""));
    const Point size = document_size(builder, root, &view);
    const bool has_area = size.x > 0;
    Rect geometry = RECT_NOTHING;
    if (has_area && builder_enter_space(builder, NULL)) {
        scene->root = root_build(builder, root, &view, size);
        geometry = builder->frame->boxes.fill;
        builder_leave(builder);
    }
    scene->width = has_area ? size.x : 1;
    scene->height = has_area ? size.y : 1;
    if (id && !task_failed(builder->task))
        add_named_sprite(builder, root, id);
    else if (!has_area)
        task_warn(builder->task, xml_location(root), "the picture has no area, so it is empty");
    (void)ARRAY_PUSH(builder->task, &builder->names,
                     (NamedNode){SPANVG_ID_ROOT, scene->root, MATRIX_IDENTITY, geometry});
    semantics_describe(builder, root, scene);
    scene->name_count = builder->names.count;
    scene->names = ARENA_COPY(builder->arena, builder->names.items, builder->names.count);
    return !task_failed(builder->task);
}

bool svg_build_scene(SvgDocument *document, Scene *scene)
{
    Builder builder;
    const bool built = builder_init(&builder, document, &scene->arena) &&
                       build_scene(&builder, document->main->tree->root, scene);
    builder_free(&builder);
    return built;
}

bool svg_measure(SvgDocument *document)
{
    const XmlNode *const root = document->main->tree->root;
    Arena arena = {.task = document->task};
    Builder builder;
    if (builder_init(&builder, document, &arena)) {
        const ViewBox view = root_view(&builder, root, slice_of(""));
        document_size(&builder, root, &view);
    }
    builder_free(&builder);
    arena_free(&arena);
    return !task_failed(document->task);
}

bool svg_build_sprite(SvgDocument *document, const XmlNode *element, Arena *arena, Sprite *sprite)
{
    Builder builder;
    const bool built =
        builder_init(&builder, document, arena) && build_sprite(&builder, element, sprite);
    builder_free(&builder);
    return built;
}
