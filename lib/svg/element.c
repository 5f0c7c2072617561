/* Every drawn element is built in the same steps: compute its style, open a frame with its
 * transform, build its content, apply its effects, and add it to its parent. The steps before and
 * after the content are not inlined, so that their variables take no stack while the children are
 * built. */
#include "svg/element.h"

#include "svg/condition.h"
#include "svg/effects.h"
#include "svg/filter/background.h"
#include "svg/image.h"
#include "svg/label/label.h"
#include "svg/motion_path.h"
#include "svg/reference.h"
#include "svg/semantics.h"
#include "svg/shape.h"
#include "svg/share.h"
#include "svg/text/text.h"
#include "svg/units.h"
#include "svg/viewport.h"

#define NO_NAME SIZE_MAX

static ContentFunction build_switch, build_use;

typedef struct ElementKind {
    ContentFunction *build;
    bool allowed_in_clip;            /* it may be the child of a clipPath */
    bool is_leaf;                    /* its own visibility hides all of it */
    ContentFunction *build_contents; /* for `display: contents`, which hides the other kinds */
} ElementKind;

static const ElementKind element_kinds[TAG_COUNT] = {
    [TAG_A] = {.build = element_build_children},
    [TAG_G] = {.build = element_build_children, .build_contents = element_build_children},
    [TAG_SVG] = {.build = viewport_build, .build_contents = element_build_children},
    [TAG_SYMBOL] = {.build = viewport_build},
    [TAG_SWITCH] = {.build = build_switch},
    [TAG_USE] = {.build = build_use, .allowed_in_clip = true, .build_contents = build_use},
    [TAG_TEXT] = {.build = text_build, .allowed_in_clip = true},
    [TAG_FLOW_ROOT] = {.build = text_build, .allowed_in_clip = true},
    [TAG_FOREIGN_OBJECT] = {.build = label_build},
    [TAG_IMAGE] = {.build = image_build, .is_leaf = true},
    [TAG_CIRCLE] = {shape_build, .allowed_in_clip = true, .is_leaf = true},
    [TAG_ELLIPSE] = {shape_build, .allowed_in_clip = true, .is_leaf = true},
    [TAG_LINE] = {shape_build, .allowed_in_clip = true, .is_leaf = true},
    [TAG_PATH] = {shape_build, .allowed_in_clip = true, .is_leaf = true},
    [TAG_POLYGON] = {shape_build, .allowed_in_clip = true, .is_leaf = true},
    [TAG_POLYLINE] = {shape_build, .allowed_in_clip = true, .is_leaf = true},
    [TAG_RECT] = {shape_build, .allowed_in_clip = true, .is_leaf = true},
};

bool element_is_drawable(const XmlNode *element)
{
    return element_kinds[element->tag].build != NULL;
}

/* Skipping an element takes time too, so it is charged in every copy. Returns NULL. */
static const Node *skip_element(Builder *builder, const XmlNode *element)
{
    if (builder->frame->copies && task_charge(builder->task, WORK_SKIPPED_COPY, 1))
        builder_charge_reread(builder, element);
    return NULL;
}

const Node *element_build_children(Builder *builder, const XmlNode *element, const Style *style)
{
    for (const XmlNode *child = element->first_child; child; child = child->next) {
        if (child->tag == TAG_CHARACTERS)
            continue;
        const size_t reads = background_read_count(builder);
        const Node *const node = child->tag == TAG_SYMBOL ? skip_element(builder, child)
                                                          : element_build(builder, child, style);
        if (!builder_add(builder, node) ||
            (background_read_count(builder) != reads && !background_note_reader(builder, node)))
            return NULL;
    }
    return builder_collect(builder);
}

static bool is_switch_choice(const Builder *builder, const XmlNode *child)
{
    if (child->tag == TAG_FOREIGN_OBJECT && !label_is_drawable(child))
        return false;
    return element_kinds[child->tag].build && child->tag != TAG_SYMBOL &&
           conditions_hold(builder, child);
}

static const Node *build_switch(Builder *builder, const XmlNode *element, const Style *style)
{
    for (const XmlNode *child = element->first_child; child; child = child->next) {
        if (is_switch_choice(builder, child))
            return element_build(builder, child, style);
        skip_element(builder, child);
    }
    return NULL;
}

const Node *element_build_copy(Builder *builder, const XmlNode *element, const Style *parent)
{
    if (builder_would_recur(builder, element))
        return NULL;
    builder->frame->copies++;
    const Node *const node = share_build(builder, element, parent, element_build);
    builder->frame->copies--;
    return node;
}

/* Returns -1 if the `use` imposes no size. A negative size is an error, and so draws nothing. */
static double imposed_side(Builder *builder, const XmlNode *use, const Style *style,
                           AttributeName name, Axis axis)
{
    const double side = units_length(builder, use, style, name, axis, NAN);
    return isnan(side) ? -1 : MAX(side, 0);
}

static NOINLINE const XmlNode *begin_use(Builder *builder, const XmlNode *use, const Style *style)
{
    Frame *const frame = builder->frame;
    if (url_is_data(slice_trim(xml_attribute(use, ATTR_HREF)))) {
        task_warn(builder->task, xml_location(use), "<use> may not refer to a data: URL");
        return NULL;
    }
    const XmlNode *const target = reference_href(builder, use);
    if (target && target->tag == TAG_USE && frame->scope.clipping) {
        task_warn(builder->task, xml_location(use),
                  "<use> in a clip path must refer to a shape or text");
        return NULL;
    }
    if (target && (target->tag == TAG_SVG || target->tag == TAG_SYMBOL))
        frame->imposes.size = (Point){imposed_side(builder, use, style, ATTR_WIDTH, AXIS_X),
                                      imposed_side(builder, use, style, ATTR_HEIGHT, AXIS_Y)};
    builder_set_context(builder, style, frame, RECT_NOTHING);
    return target;
}

static const Node *build_use(Builder *builder, const XmlNode *element, const Style *style)
{
    Frame *const frame = builder->frame;
    const XmlNode *const target = begin_use(builder, element, style);
    const Node *const node = target ? element_build_copy(builder, target, style) : NULL;
    if (!target || !frame->context.box_wanted)
        return node;
    /* A context paint is laid out on the box of the whole copy, which is known only now. */
    frame->context.box = frame->boxes.fill;
    return element_build_copy(builder, target, style);
}

Matrix element_transform(Builder *builder, const XmlNode *element, const Style *style,
                         AttributeName name, const Boxes *boxes)
{
    const Point viewport = builder->frame->scope.viewport;
    Rect box = {0, 0, viewport.x, viewport.y};
    if (boxes && style->geometry->transform_box != CSS_BOX_VIEW && !rect_is_nothing(boxes->fill))
        box = style->geometry->transform_box == CSS_BOX_FILL ? boxes->fill : boxes->stroke;
    const MotionStyle *const motion = style->motion;
    Matrix matrix = MATRIX_IDENTITY, offset;
    const bool is_on_path =
        motion->offset_path && motion_path_transform(builder, element, style, box, &offset);
    cascade_transform_with_offset(builder_cascade(builder, element), element, style, name, box,
                                  is_on_path ? &offset : NULL, &matrix);
    return motion->supplemental ? matrix_multiply(*motion->supplemental, matrix) : matrix;
}

/* SVG 1.1 gives a symbol no transform attribute, and the editors that write symbols agree. */
static bool is_transformed(const XmlNode *element, const Style *style)
{
    const GeometryStyle *const geometry = style->geometry;
    return geometry->transform || geometry->translate || geometry->rotate || geometry->scale ||
           style->motion->offset_path || style->motion->supplemental ||
           (element->tag != TAG_SYMBOL && xml_attribute(element, ATTR_TRANSFORM).data);
}

/* Applies the element's transform to the current frame. Returns false if the transform is singular,
 * so that nothing is visible. */
static NOINLINE bool apply_element_transform(Builder *builder, const XmlNode *element,
                                             const Style *style)
{
    Frame *const frame = builder->frame;
    if (is_transformed(element, style)) {
        const Matrix transform =
            element_transform(builder, element, style, ATTR_TRANSFORM, &frame->boxes);
        if (!builder_concat_transform(builder, &transform))
            return false;
    }
    if (element->tag != TAG_USE)
        return true;
    const Matrix shift =
        matrix_translation(units_length(builder, element, style, ATTR_X, AXIS_X, 0),
                           units_length(builder, element, style, ATTR_Y, AXIS_Y, 0));
    return builder_concat_transform(builder, &shift);
}

/* Reserves an entry in the list of named nodes, so that the list stays in document order. Returns
 * its index, or NO_NAME. */
static size_t reserve_name(Builder *builder, const XmlNode *element)
{
    if (builder->frame->copies || builder->frame->scope.measuring)
        return NO_NAME;
    const Slice id = xml_attribute(element, ATTR_ID);
    const char *const copy = id.length ? arena_string(builder->arena, id) : NULL;
    if (!copy || !ARRAY_PUSH(builder->task, &builder->names,
                             (NamedNode){copy, NULL, builder_to_scene(builder), RECT_NOTHING}))
        return NO_NAME;
    return builder->names.count - 1;
}

/* Tells whether `display: contents` takes away the element's own transform, viewport and effects.
 * The root of a picture keeps them. */
static bool shows_only_contents(const XmlNode *element, const Style *style)
{
    return style->effects->display == CSS_DISPLAY_CONTENTS && element->parent;
}

static bool is_displayed(const XmlNode *element, const Style *style)
{
    return shows_only_contents(element, style) ? element_kinds[element->tag].build_contents != NULL
                                               : style->effects->display != CSS_DISPLAY_NONE;
}

/* A shape has no children to inherit its style, and outside copies it is seldom built again. */
static const Style *style_for_drawing(Builder *builder, const XmlNode *element, const Style *parent)
{
    return element_kinds[element->tag].build == shape_build && !builder->frame->copies
               ? cascade_temporary_style(builder_cascade(builder, element), element, parent,
                                         shape_style_is_disposable)
               : builder_style(builder, element, parent);
}

/* Opens the element's frame and returns its style. Returns NULL, with no frame opened, if the
 * element is not drawn. */
static NOINLINE const Style *begin_element(Builder *builder, const XmlNode *element,
                                           const Style *parent, size_t *name)
{
    const ElementKind *const kind = &element_kinds[element->tag];
    *name = reserve_name(builder, element);
    if (element->tag == TAG_UNKNOWN)
        task_warn(builder->task, xml_location(element), "<%s> is unknown and is not drawn",
                  element->text);
    const bool applies = kind->build &&
                         (kind->allowed_in_clip || !builder->frame->scope.clipping) &&
                         conditions_hold(builder, element);
    const Style *const style = applies ? style_for_drawing(builder, element, parent) : NULL;
    if (!style || !is_displayed(element, style)) {
        skip_element(builder, element);
        return NULL;
    }
    Frame *const frame = builder_enter(builder, element);
    if (frame && (style->effects->enable_background || style->effects->isolation == CSS_ISOLATE))
        background_begin(builder, style->effects->enable_background);
    return frame ? style : NULL;
}

static NOINLINE const Node *finish_element(Builder *builder, const Style *style, const Node *node,
                                           size_t name)
{
    const Frame *const frame = builder->frame;
    const bool hidden =
        element_kinds[frame->element->tag].is_leaf && style->painting->visibility != CSS_VISIBLE;
    if (hidden || frame->scope.measuring)
        node = NULL;
    else if (!shows_only_contents(frame->element, style))
        node = effects_apply(builder, frame->element, style, node, &frame->boxes);
    node = semantics_link(builder, frame->element, node);
    node = builder_transformed(builder, node, &frame->transform);
    if (name != NO_NAME) {
        const Matrix to_scene = builder_to_scene(builder);
        builder->names.items[name].node = node;
        builder->names.items[name].geometry = matrix_apply_rect(&to_scene, frame->boxes.fill);
    }
    builder_propagate_boxes(builder);
    builder_leave(builder);
    return node;
}

/* Computes the bounding boxes that transform-box refers to. */
static void measure_boxes(Builder *builder, const XmlNode *element, const Style *style)
{
    Scope *const scope = &builder->frame->scope;
    const uint32_t was_measuring = scope->measuring;
    scope->measuring = true;
    element_kinds[element->tag].build(builder, element, style);
    scope->measuring = was_measuring;
}

const Node *element_build(Builder *builder, const XmlNode *element, const Style *parent)
{
    size_t name;
    const Style *const style = begin_element(builder, element, parent, &name);
    if (!style)
        return NULL;
    if (shows_only_contents(element, style))
        return finish_element(builder, style,
                              element_kinds[element->tag].build_contents(builder, element, style),
                              name);
    const bool needs_boxes =
        style->geometry->transform_box != CSS_BOX_VIEW && is_transformed(element, style);
    if (needs_boxes)
        measure_boxes(builder, element, style);
    if (!apply_element_transform(builder, element, style)) {
        builder_leave(builder);
        return NULL;
    }
    const bool is_done = needs_boxes && builder->frame->scope.measuring;
    return finish_element(
        builder, style, is_done ? NULL : element_kinds[element->tag].build(builder, element, style),
        name);
}
