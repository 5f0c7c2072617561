/* A kept result records how many elements it stands for and how deep they go, and is charged in
 * full each time. So an exponential chain of references meets the element limit after building
 * each of its links just once. */
#include "svg/share.h"

typedef struct ShareCache {
    Map contents;
} ShareCache;

typedef struct ShareKey {
    uint64_t element, style, context_style;
    Scope scope;
    Point imposed_size;
} ShareKey;

typedef struct SharedContent {
    const Node *node;
    Boxes boxes;
    size_t elements, height;
} SharedContent;

/* These are out of line so that the key takes no stack while the content is built. */
static NOINLINE ShareKey key_of(const Builder *builder, const XmlNode *element, const Style *style)
{
    return (ShareKey){(uintptr_t)element, (uintptr_t)style, (uintptr_t)builder_own_context(builder),
                      builder->frame->scope, builder->frame->imposes.size};
}

static NOINLINE const SharedContent *find(Builder *builder, const XmlNode *element,
                                          const Style *style)
{
    const ShareCache *const cache = builder->caches.shares;
    const ShareKey key = key_of(builder, element, style);
    return cache ? map_get(&cache->contents, MAP_KEY(key)) : NULL;
}

static NOINLINE void keep(Builder *builder, const XmlNode *element, const Style *style,
                          const Node *node, size_t size_before, Reach before)
{
    SharedContent content = {node, builder->frame->boxes,
                             .elements = task_scene_size(builder->task) - size_before};
    if (!builder_end_recording(builder, before, &content.height) || !builder->task->shortcuts)
        return;
    ShareCache *const cache = BUILDER_CACHE(builder, shares);
    const ShareKey key = key_of(builder, element, style);
    if (cache)
        map_put(&cache->contents, &builder->scratch, MAP_KEY(key),
                ARENA_COPY(&builder->scratch, &content, 1));
}

const Node *share_build(Builder *builder, const XmlNode *element, const Style *style,
                        ContentFunction *build)
{
    const SharedContent *const shared = find(builder, element, style);
    if (shared) {
        builder->frame->boxes = shared->boxes;
        const bool allowed =
            task_charge(builder->task, WORK_ELEMENT, shared->elements) &&
            builder_check_nesting(builder, element, builder->frame->nesting + shared->height);
        return allowed ? shared->node : NULL;
    }
    const size_t size_before = task_scene_size(builder->task);
    const Reach before = builder_begin_recording(builder);
    const Node *const node = build(builder, element, style);
    keep(builder, element, style, node, size_before, before);
    return node;
}
