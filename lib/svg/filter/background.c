/* The background is a group of existing nodes: the finished children of each open frame, from the
 * one that started the background down to the element's parent. The effects of the open groups have
 * not been applied yet, which is what SVG specifies. */
#include "svg/filter/background.h"

typedef struct BackgroundCache {
    size_t reads;    /* how often BackgroundImage has been built */
    size_t elements; /* what those reads were charged */
    Map readers;     /* the nodes that were made by reading it */
} BackgroundCache;

void background_begin(Builder *builder, const CssEnableBackground *store)
{
    const spanvg_rect *const region = store && store->has_region ? &store->region : NULL;
    builder_set_background(
        builder, region ? rect_from_size(region->x, region->y, region->width, region->height)
                        : RECT_EVERYTHING);
}

size_t background_read_count(const Builder *builder)
{
    return builder->caches.background ? builder->caches.background->reads : 0;
}

bool background_note_reader(Builder *builder, const Node *node)
{
    BackgroundCache *const cache = builder->caches.background;
    return map_put(&cache->readers, &builder->scratch, MAP_KEY(node), cache) != NULL;
}

/* Returns the finished children of `frame`, in the coordinates of `own`. */
static const Node *earlier_children(Builder *builder, const Frame *frame, const Frame *own,
                                    bool with_readers)
{
    Matrix transform;
    if (!builder_transform_between(builder, frame, own, &transform) ||
        !builder_enter_space(builder, NULL))
        return NULL;
    for (size_t i = 0; i < builder_finished_children(builder, frame).count; i++) {
        const Node *const node = builder_finished_children(builder, frame).children[i];
        if (with_readers || !map_get(&builder->caches.background->readers, MAP_KEY(node)))
            builder_add(builder, node);
    }
    const Node *const children = builder_collect(builder);
    builder_leave(builder);
    return builder_transformed(builder, children, &transform);
}

/* Gathers the background in the current frame, which is empty, in the coordinates of `own`. */
static const Node *gather_background(Builder *builder, const Frame *start, const Frame *own,
                                     bool with_readers)
{
    for (const Frame *frame = start; frame != own; frame = frame_inner(frame))
        builder_add(builder, earlier_children(builder, frame, own, with_readers));
    const Node *const node = builder_collect(builder);
    Matrix from_start, to_start;
    if (!builder_transform_between(builder, start, own, &from_start) ||
        !matrix_invert(&from_start, &to_start))
        return NULL;
    const Node *const clipped = builder_clip(builder, builder_transformed(builder, node, &to_start),
                                             start->background_region);
    return builder_transformed(builder, clipped, &from_start);
}

/* The background is charged as a copy of everything that was built between the two frames. */
static bool charge_for_background(Builder *builder, const Frame *start, const Frame *own,
                                  bool with_readers)
{
    BackgroundCache *const cache = builder->caches.background;
    size_t elements = own->first_scene_size - start->first_scene_size, nodes = 0;
    if (!with_readers)
        elements -= MIN(elements, cache->elements);
    for (const Frame *frame = start; frame != own; frame = frame_inner(frame))
        nodes += builder_finished_children(builder, frame).count;
    cache->elements += MAX(elements, nodes);
    return task_charge(builder->task, WORK_ELEMENT, MAX(elements, nodes));
}

const Node *background_build(Builder *builder, const XmlNode *element)
{
    const Frame *own = builder->frame;
    while (own && (own->element != element || !own->is_element))
        own = builder_parent(builder, own);
    const Frame *const start = own ? builder_background(builder, own) : NULL;
    BackgroundCache *const cache = BUILDER_CACHE(builder, background);
    if (!start || start == own || !cache)
        return NULL;
    const bool with_readers = cache->reads++ < MAX_NESTED_BACKGROUNDS;
    if (!with_readers)
        task_warn(builder->task, xml_location(element),
                  "BackgroundImage leaves out the earlier elements that use it too");
    if (!charge_for_background(builder, start, own, with_readers) ||
        !builder_enter_space(builder, NULL))
        return NULL;
    const Node *const node = gather_background(builder, start, own, with_readers);
    builder_leave(builder);
    return node;
}
