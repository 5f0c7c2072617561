/* The background is a group of nodes that exist already: for each open frame, from the one that
 * started the background down to the element's parent, the children that it has finished. The open
 * groups' own effects have not been applied yet, and SVG asks for just that. */
#include "svg/filter/background.h"

void background_begin(Builder *builder, const CssBackgroundStore *store)
{
    Frame *const frame = builder->frame;
    const spanvg_rect *const region = store && store->has_region ? &store->region : NULL;
    frame->scope.background = frame;
    frame->background_region =
        region ? rect_from_size(region->x, region->y, region->width, region->height)
               : RECT_EVERYTHING;
}

bool background_note_reader(Builder *builder, const Node *node)
{
    void **const slot = map_slot(&builder->background_readers, &builder->scratch, MAP_KEY(node));
    if (slot)
        *slot = builder;
    return slot != NULL;
}

/* The finished children of the frame around `inner`, in the coordinates of the present frame. */
static const Node *earlier_siblings(Builder *builder, const Frame *inner, bool with_readers)
{
    const Frame *const frame = inner->parent;
    Matrix transform;
    if (!builder_relate(builder, frame, &transform) || !builder_enter_space(builder, NULL))
        return NULL;
    for (size_t i = frame->first_node; i < inner->first_node; i++) {
        const Node *const node = builder->nodes.items[i];
        if (with_readers || !map_get(&builder->background_readers, MAP_KEY(node)))
            builder_add(builder, node);
    }
    const Node *const siblings = builder_collect(builder);
    builder_leave(builder);
    return builder_place(builder, siblings, &transform);
}

/* In the present frame, which is empty and has the coordinates of `own`. */
static const Node *gather(Builder *builder, const Frame *start, const Frame *own, bool with_readers)
{
    for (const Frame *frame = start; frame != own; frame = frame->spare)
        builder_add(builder, earlier_siblings(builder, frame->spare, with_readers));
    const Node *const node = builder_collect(builder);
    Matrix from_start, to_start;
    if (!builder_relate(builder, start, &from_start) || !matrix_invert(&from_start, &to_start))
        return NULL;
    const Node *const cut =
        builder_cut(builder, builder_place(builder, node, &to_start), start->background_region);
    return builder_place(builder, cut, &from_start);
}

const Node *background_build(Builder *builder, const XmlNode *element)
{
    const Frame *own = builder->frame;
    while (own->parent && (own->element != element || !own->mark))
        own = own->parent;
    const Frame *const start = own->parent ? own->parent->scope.background : NULL;
    builder_depend(builder, start);
    if (!start || own->scope.background != start)
        return NULL;
    const bool with_readers = builder->background_reads++ < MAX_NESTED_BACKGROUNDS;
    if (!with_readers)
        task_warn(builder->task, xml_location(element),
                  "BackgroundImage leaves out the earlier elements that use it too");
    size_t count = own->first_count - start->first_count;
    if (!with_readers)
        count -= MIN(count, builder->background_count);
    count = MAX(count, own->first_node - start->first_node);
    builder->background_count += count;
    if (!task_charge(builder->task, WORK_ELEMENT, count) || !builder_enter_space(builder, NULL))
        return NULL;
    builder->frame->scope.to_scene = own->scope.to_scene;
    const Node *const node = gather(builder, start, own, with_readers);
    builder_leave(builder);
    return node;
}
