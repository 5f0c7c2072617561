#include "svg/builder.h"

#include "svg/text/text.h"

static Frame *push_frame(Builder *builder)
{
    Frame *const parent = builder->frame;
    if (!parent->spare && !(parent->spare = ARENA_NEW(&builder->scratch, Frame)))
        return NULL;
    Frame *const frame = parent->spare;
    frame->parent = parent;
    frame->level = parent->level + 1;
    frame->element = parent->element;
    frame->scope = parent->scope;
    frame->transform = MATRIX_IDENTITY;
    frame->boxes = (Boxes){RECT_NOTHING, RECT_NOTHING};
    frame->first_node = builder->nodes.count;
    frame->first_count = task_scene_size(builder->task);
    frame->mark = NULL;
    frame->given_size = (Point){-1, -1};
    frame->given_view = NULL;
    return builder->frame = frame;
}

bool builder_init(Builder *builder, Arena *arena, const spanvg_load_options *options)
{
    Task *const task = arena->task;
    *builder = (Builder){.task = task,
                         .options = options,
                         .arena = arena,
                         .scratch = {.task = task},
                         .path = {.task = task}};
    builder->frame = ARENA_NEW(&builder->scratch, Frame);
    if (!builder->frame)
        return false;
    builder->frame->scope.to_scene = MATRIX_IDENTITY;
    return resource_policy_init(&builder->policy, &builder->scratch, options->resource_root,
                                options->path);
}

void builder_free(Builder *builder)
{
    text_state_free(builder);
    for (SvgFile *source = builder->sources; source; source = source->next) {
        if (source->cascade)
            cascade_destroy(source->cascade);
        xml_destroy(source->tree);
    }
    path_free(&builder->path);
    ARRAY_FREE(builder->task, &builder->nodes);
    ARRAY_FREE(builder->task, &builder->names);
    arena_free(&builder->scratch);
}

bool builder_reread(Builder *builder, const XmlNode *element)
{
    size_t bytes = 0;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const XmlAttribute *const attribute = &element->attributes[i];
        const AttributeName name = attribute->name;
        const bool is_read_once = name == ATTR_D || name == ATTR_POINTS || name == ATTR_STYLE ||
                                  name >= ATTR_COUNT ||
                                  (name == ATTR_HREF && attribute->value[0] != '#');
        bytes += is_read_once ? 1 : attribute->length;
    }
    return bytes <= FREE_ATTRIBUTE_BYTES || task_charge(builder->task, WORK_REREAD_BYTE, bytes);
}

bool builder_reach(Builder *builder, const XmlNode *element, size_t nesting)
{
    builder->deepest = MAX(builder->deepest, nesting);
    return nesting <= builder->task->limits.nesting ||
           task_exceed(builder->task, SPANVG_LIMIT_NESTING, xml_location(element),
                       "elements and references pass the nesting limit of %zu",
                       builder->task->limits.nesting);
}

static Mark *mark_of(Builder *builder, const XmlNode *element)
{
    return &builder_source(builder, element)->marks[element->index];
}

static Frame *open_element(Builder *builder, const XmlNode *element, bool is_resource)
{
    const size_t nesting = builder->frame->scope.nesting + (is_resource ? LEVELS_PER_RESOURCE : 1);
    builder->task->reading = xml_location(element);
    if (!task_charge(builder->task, WORK_ELEMENT, 1) || !builder_reach(builder, element, nesting))
        return NULL;
    Mark *const mark = mark_of(builder, element);
    Frame *const frame =
        !mark->built || builder_reread(builder, element) ? push_frame(builder) : NULL;
    if (!frame)
        return NULL;
    frame->element = element;
    frame->scope.nesting = nesting;
    frame->scope.resources += is_resource;
    frame->scope.copies += is_resource;
    frame->mark = mark;
    frame->earlier_mark = *frame->mark;
    *frame->mark = (Mark){.open = (frame->scope.resources + 1) & INT32_MAX, .built = true};
    return frame;
}

Frame *builder_enter(Builder *builder, const XmlNode *element)
{
    const uint32_t copies = builder->frame->scope.copies;
    if (copies && mark_of(builder, element)->built &&
        !task_charge(builder->task, copies > 1 ? WORK_REBUILT_NESTED_COPY : WORK_REBUILT_COPY, 1))
        return NULL;
    return open_element(builder, element, false);
}

/* Where a cycle is cut depends on where it was entered, so nothing that holds it is shared. */
static void cut_cycle(Builder *builder, const XmlNode *element)
{
    builder_depend(builder, NULL);
    task_warn(builder->task, xml_location(element), "<%s> refers to itself; the cycle is cut",
              element->text);
}

bool builder_would_recur(Builder *builder, const XmlNode *element)
{
    if (mark_of(builder, element)->open != builder->frame->scope.resources + 1)
        return false;
    cut_cycle(builder, element);
    return true;
}

Frame *builder_enter_resource(Builder *builder, const XmlNode *element)
{
    if (mark_of(builder, element)->open) {
        cut_cycle(builder, element);
        return NULL;
    }
    Frame *const frame = open_element(builder, element, true);
    if (frame)
        frame->scope.background = NULL;
    return frame;
}

Frame *builder_enter_space(Builder *builder, const Matrix *transform)
{
    Frame *const frame = push_frame(builder);
    if (frame && transform && !builder_transform(builder, transform)) {
        builder_leave(builder);
        return NULL;
    }
    return frame;
}

void builder_leave(Builder *builder)
{
    const Frame *const frame = builder->frame;
    if (frame->mark)
        frame->mark->open = frame->earlier_mark.open;
    builder->nodes.count = frame->first_node;
    builder->frame = frame->parent;
}

bool builder_transform(Builder *builder, const Matrix *transform)
{
    Frame *const frame = builder->frame;
    Matrix inverse;
    frame->transform = matrix_multiply(frame->transform, *transform);
    frame->scope.to_scene = matrix_multiply(frame->scope.to_scene, *transform);
    return matrix_invert(transform, &inverse);
}

bool builder_relate(Builder *builder, const Frame *outer, Matrix *transform)
{
    builder_depend(builder, outer);
    Matrix from_scene;
    if (!matrix_invert(&builder->frame->scope.to_scene, &from_scene))
        return false;
    *transform = matrix_multiply(from_scene, outer->scope.to_scene);
    return true;
}

void builder_set_context(Builder *builder, const Style *style, Frame *space, Rect box)
{
    Frame *const frame = builder->frame;
    frame->scope.context = frame;
    frame->context_style = style;
    frame->context_space = space;
    frame->context_box = box;
    frame->context_box_wanted = false;
}

void builder_pass_boxes(Builder *builder)
{
    const Frame *const frame = builder->frame;
    Boxes boxes = frame->boxes, *const outer = &frame->parent->boxes;
    if (!matrix_is_identity(&frame->transform))
        boxes = (Boxes){matrix_apply_rect(&frame->transform, boxes.fill),
                        matrix_apply_rect(&frame->transform, boxes.stroke)};
    *outer = (Boxes){rect_union(outer->fill, boxes.fill), rect_union(outer->stroke, boxes.stroke)};
}

const Node *builder_collect(Builder *builder)
{
    const size_t first = builder->frame->first_node, count = builder->nodes.count - first;
    builder->nodes.count = first;
    if (count <= 1)
        return count ? builder->nodes.items[first] : NULL;
    return scene_group(builder->arena, builder->nodes.items + first, count, NULL, NULL);
}

/* A copy of the node with both transforms in one keeps the scene shallow. */
const Node *builder_place(Builder *builder, const Node *node, const Matrix *transform)
{
    if (!node || matrix_is_identity(transform))
        return node;
    const Matrix both =
        node->transform ? matrix_multiply(*transform, *node->transform) : *transform;
    Node placed = *node;
    placed.transform = ARENA_COPY(builder->arena, &both, 1);
    return placed.transform ? ARENA_COPY(builder->arena, &placed, 1) : NULL;
}

const Node *builder_cut(Builder *builder, const Node *node, Rect rect)
{
    if (!node || rect_contains(rect, node_outer_bounds(node)))
        return node;
    Effects effects = EFFECTS_NONE;
    effects.clip = scene_rect(builder->arena, rect, OPAQUE_PAINT);
    return effects.clip ? scene_group(builder->arena, &node, 1, NULL, &effects) : NULL;
}
