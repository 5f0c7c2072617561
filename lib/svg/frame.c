#include "svg/builder.h"

/* What is known about an element while a scene is built. */
typedef struct ElementMark {
    uint32_t open : 31; /* while it is being built, its frame's `resources` plus one */
    uint32_t built : 1;
} ElementMark;

/* The part of a frame that a child inherits, but that content may not read without leaving a
 * record.
 */
typedef struct InheritedState {
    Matrix to_scene;
    struct StackEntry *context;    /* the nearest frame that gives context paints a meaning */
    struct StackEntry *background; /* the nearest frame with enable-background: new */
    uint32_t resources; /* the number of patterns, markers, clips, masks and so on around it */
} InheritedState;

typedef struct StackEntry {
    Frame frame;                       /* first, so that a Frame leads back to its entry */
    struct StackEntry *parent, *inner; /* a closed inner entry is kept for reuse */
    size_t level;
    InheritedState around;
    size_t first_node; /* where its children start in the stack's `nodes` */
    const Frame *context_space;
    ElementMark *mark, earlier_mark;
} StackEntry;

typedef struct FrameStack {
    ARRAY(const Node *) nodes; /* the finished children of every open frame */
    Reach reach;
    Map marks_by_tree; /* an ElementMark for each element */
    const XmlTree *last_tree;
    ElementMark *last_marks;
} FrameStack;

#define NO_OVERRIDE ((ViewportOverride){.size = {-1, -1}})

static StackEntry *entry_of(const Frame *frame)
{
    return (StackEntry *)frame;
}

/* Records that what is being built depends on an entry, or on the whole scene if that is NULL. */
static Frame *record_dependency(Builder *builder, StackEntry *entry)
{
    size_t *const outermost = &builder->stack->reach.outermost_level;
    *outermost = MIN(*outermost, entry ? entry->level : 0);
    return entry ? &entry->frame : NULL;
}

bool frame_stack_init(Builder *builder)
{
    builder->stack = ARENA_NEW(&builder->scratch, FrameStack);
    StackEntry *const outermost = ARENA_NEW(&builder->scratch, StackEntry);
    if (!builder->stack || !outermost)
        return false;
    outermost->around.to_scene = MATRIX_IDENTITY;
    outermost->frame.imposes = NO_OVERRIDE;
    builder->frame = &outermost->frame;
    return true;
}

void frame_stack_free(Builder *builder)
{
    if (builder->stack)
        ARRAY_FREE(builder->task, &builder->stack->nodes);
}

static StackEntry *push(Builder *builder)
{
    StackEntry *const parent = entry_of(builder->frame);
    StackEntry *const entry = ARENA_LAZY(&builder->scratch, parent->inner);
    if (!entry)
        return NULL;
    entry->parent = parent;
    entry->level = parent->level + 1;
    entry->around = parent->around;
    entry->first_node = builder->stack->nodes.count;
    entry->mark = NULL;
    Frame *const frame = builder->frame = &entry->frame;
    frame->element = parent->frame.element;
    frame->scope = parent->frame.scope;
    frame->nesting = parent->frame.nesting;
    frame->copies = parent->frame.copies;
    frame->is_element = false;
    frame->is_rebuilt = parent->frame.is_rebuilt;
    frame->transform = MATRIX_IDENTITY;
    frame->boxes = (Boxes){RECT_NOTHING, RECT_NOTHING};
    frame->imposed = parent->frame.imposes;
    frame->imposes = NO_OVERRIDE;
    frame->first_scene_size = task_scene_size(builder->task);
    return entry;
}

bool builder_charge_reread(Builder *builder, const XmlNode *element)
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

bool builder_check_nesting(Builder *builder, const XmlNode *element, size_t nesting)
{
    size_t *const deepest = &builder->stack->reach.deepest_nesting;
    *deepest = MAX(*deepest, nesting);
    return nesting <= builder->task->limits.nesting ||
           task_exceed(builder->task, SPANVG_LIMIT_NESTING, xml_location(element),
                       "elements and references pass the nesting limit of %zu",
                       builder->task->limits.nesting);
}

/* Returns NULL when out of memory. */
static ElementMark *mark_of(Builder *builder, const XmlNode *element)
{
    FrameStack *const stack = builder->stack;
    const XmlTree *const tree = element->tree;
    if (tree != stack->last_tree) {
        ElementMark *marks = map_get(&stack->marks_by_tree, MAP_KEY(tree));
        if (!marks)
            marks = map_put(&stack->marks_by_tree, &builder->scratch, MAP_KEY(tree),
                            arena_zeroed(&builder->scratch, tree->element_count, sizeof *marks));
        if (!marks)
            return NULL;
        stack->last_tree = tree;
        stack->last_marks = marks;
    }
    return &stack->last_marks[element->index];
}

static Frame *open_element(Builder *builder, const XmlNode *element, ElementMark *mark,
                           bool is_resource)
{
    const size_t nesting = builder->frame->nesting + (is_resource ? LEVELS_PER_RESOURCE : 1);
    builder->task->reading = xml_location(element);
    if (!task_charge(builder->task, WORK_ELEMENT, 1) ||
        !builder_check_nesting(builder, element, nesting))
        return NULL;
    StackEntry *const entry =
        !mark->built || builder_charge_reread(builder, element) ? push(builder) : NULL;
    if (!entry)
        return NULL;
    Frame *const frame = &entry->frame;
    frame->element = element;
    frame->nesting = nesting;
    frame->copies += is_resource;
    frame->is_element = true;
    frame->is_rebuilt = mark->built;
    entry->around.resources += is_resource;
    entry->mark = mark;
    entry->earlier_mark = *mark;
    *mark = (ElementMark){.open = (entry->around.resources + 1) & INT32_MAX, .built = true};
    return frame;
}

/* The main file's elements are drawn in document order, so their index measures the progress. */
static void report_position(const Builder *builder, const XmlNode *element)
{
    const SvgFile *const main = builder->document->main;
    if (main && element->tree == main->tree && !builder->frame->scope.measuring)
        task_advance(builder->task, PROGRESS_WHEN_PARSED, 1, element->index,
                     main->tree->element_count);
}

Frame *builder_enter(Builder *builder, const XmlNode *element)
{
    const uint32_t copies = builder->frame->copies;
    if (!copies)
        report_position(builder, element);
    const Work rebuilding = copies > 1 ? WORK_REBUILT_NESTED_COPY : WORK_REBUILT_COPY;
    ElementMark *const mark = mark_of(builder, element);
    if (!mark || (copies && mark->built && !task_charge(builder->task, rebuilding, 1)))
        return NULL;
    return open_element(builder, element, mark, false);
}

/* Where a cycle is broken depends on where it was entered, so nothing that contains it can be
 * shared. */
static void break_cycle(Builder *builder, const XmlNode *element)
{
    record_dependency(builder, NULL);
    task_warn(builder->task, xml_location(element), "<%s> refers to itself; the cycle is cut",
              element->text);
}

bool builder_would_recur(Builder *builder, const XmlNode *element)
{
    const ElementMark *const mark = mark_of(builder, element);
    if (!mark || mark->open != entry_of(builder->frame)->around.resources + 1)
        return false;
    break_cycle(builder, element);
    return true;
}

Frame *builder_enter_resource(Builder *builder, const XmlNode *element)
{
    ElementMark *const mark = mark_of(builder, element);
    if (mark && mark->open)
        break_cycle(builder, element);
    Frame *const frame = mark && !mark->open ? open_element(builder, element, mark, true) : NULL;
    if (frame)
        entry_of(frame)->around.background = NULL;
    return frame;
}

Frame *builder_enter_space(Builder *builder, const Matrix *transform)
{
    if (!push(builder))
        return NULL;
    if (transform && !builder_concat_transform(builder, transform)) {
        builder_leave(builder);
        return NULL;
    }
    return builder->frame;
}

void builder_leave(Builder *builder)
{
    const StackEntry *const entry = entry_of(builder->frame);
    if (entry->mark)
        entry->mark->open = entry->earlier_mark.open;
    builder->stack->nodes.count = entry->first_node;
    builder->frame = &entry->parent->frame;
}

bool builder_concat_transform(Builder *builder, const Matrix *transform)
{
    StackEntry *const entry = entry_of(builder->frame);
    Matrix inverse;
    entry->frame.transform = matrix_multiply(entry->frame.transform, *transform);
    entry->around.to_scene = matrix_multiply(entry->around.to_scene, *transform);
    return matrix_invert(transform, &inverse);
}

bool builder_add(Builder *builder, const Node *node)
{
    return node ? ARRAY_PUSH(builder->task, &builder->stack->nodes, node)
                : !task_failed(builder->task);
}

const Node *builder_collect(Builder *builder)
{
    FrameStack *const stack = builder->stack;
    const size_t first = entry_of(builder->frame)->first_node, count = stack->nodes.count - first;
    stack->nodes.count = first;
    if (count <= 1)
        return count ? stack->nodes.items[first] : NULL;
    return scene_group(builder->arena, stack->nodes.items + first, count, NULL, NULL);
}

void builder_propagate_boxes(Builder *builder)
{
    const Frame *const frame = builder->frame;
    Boxes boxes = frame->boxes, *const outer = &entry_of(frame)->parent->frame.boxes;
    if (!matrix_is_identity(&frame->transform))
        boxes = (Boxes){matrix_apply_rect(&frame->transform, boxes.fill),
                        matrix_apply_rect(&frame->transform, boxes.stroke)};
    *outer = (Boxes){rect_union(outer->fill, boxes.fill), rect_union(outer->stroke, boxes.stroke)};
}

void builder_set_context(Builder *builder, const Style *style, const Frame *space, Rect box)
{
    StackEntry *const entry = entry_of(builder->frame);
    entry->around.context = style ? entry : NULL;
    entry->context_space = space;
    entry->frame.context = (PaintContext){style, box, .box_wanted = false};
}

void builder_set_background(Builder *builder, Rect region)
{
    StackEntry *const entry = entry_of(builder->frame);
    entry->around.background = entry;
    entry->frame.background_region = region;
}

Matrix builder_to_scene(Builder *builder)
{
    record_dependency(builder, NULL);
    return entry_of(builder->frame)->around.to_scene;
}

const Frame *builder_parent(Builder *builder, const Frame *frame)
{
    return record_dependency(builder, entry_of(frame)->parent);
}

Frame *builder_context(Builder *builder, const Frame *inner)
{
    const StackEntry *const from = inner ? entry_of(inner)->parent : entry_of(builder->frame);
    return record_dependency(builder, from->around.context);
}

bool builder_from_context(Builder *builder, Frame *context, Matrix *transform)
{
    if (!rect_is_nothing(context->context.box))
        return builder_transform_between(builder, entry_of(context)->context_space, builder->frame,
                                         transform);
    /* The content will be built again once the box is known, so this round must not be kept. */
    context->context.box_wanted = true;
    record_dependency(builder, NULL);
    return false;
}

const Frame *builder_background(Builder *builder, const Frame *frame)
{
    return record_dependency(builder, entry_of(frame)->around.background);
}

bool builder_transform_between(Builder *builder, const Frame *from, const Frame *to,
                               Matrix *transform)
{
    record_dependency(builder, entry_of(from));
    record_dependency(builder, entry_of(to));
    Matrix from_scene;
    if (!matrix_invert(&entry_of(to)->around.to_scene, &from_scene))
        return false;
    *transform = matrix_multiply(from_scene, entry_of(from)->around.to_scene);
    return true;
}

const Frame *frame_inner(const Frame *outer)
{
    return &entry_of(outer)->inner->frame;
}

Group builder_finished_children(Builder *builder, const Frame *outer)
{
    StackEntry *const entry = entry_of(outer);
    const size_t count = entry->inner->first_node - entry->first_node;
    record_dependency(builder, entry);
    return (Group){count ? builder->stack->nodes.items + entry->first_node : NULL, .count = count};
}

Reach builder_begin_recording(Builder *builder)
{
    const Reach before = builder->stack->reach;
    builder->stack->reach = (Reach){entry_of(builder->frame)->level, builder->frame->nesting};
    return before;
}

bool builder_end_recording(Builder *builder, Reach before, size_t *height)
{
    const Reach own = builder->stack->reach;
    builder->stack->reach = (Reach){MIN(own.outermost_level, before.outermost_level),
                                    MAX(own.deepest_nesting, before.deepest_nesting)};
    *height = own.deepest_nesting - builder->frame->nesting;
    return own.outermost_level == entry_of(builder->frame)->level;
}

const Style *builder_own_context(const Builder *builder)
{
    const StackEntry *const entry = entry_of(builder->frame);
    return entry->around.context == entry ? entry->frame.context.style : NULL;
}
