/* A kept result records how many elements it stands for and how deep they go, and is charged in
 * full each time. So an exponential chain of references meets the element limit after building
 * each of its links just once. */
#include "svg/share.h"

typedef struct ShareKey {
    const XmlNode *element;
    const Style *style, *context_style;
    size_t modes;
    Point viewport, given_size;
} ShareKey;

typedef struct Share {
    const Node *node;
    Boxes boxes;
    size_t count, height;
} Share;

static ShareKey key_of(const Frame *frame, const XmlNode *element, const Style *style)
{
    return (ShareKey){.element = element,
                      .style = style,
                      .context_style = frame->scope.context == frame ? frame->context_style : NULL,
                      .modes = frame->scope.clipping + 2u * frame->scope.measuring,
                      .viewport = frame->scope.viewport,
                      .given_size = frame->given_size};
}

static NOINLINE const Share *find(const Builder *builder, const XmlNode *element,
                                  const Style *style)
{
    const ShareKey key = key_of(builder->frame, element, style);
    return map_get(&builder->shares, MAP_KEY(key));
}

static NOINLINE void keep(Builder *builder, const XmlNode *element, const Style *style,
                          const Node *node, size_t count)
{
    const Frame *const frame = builder->frame;
    const ShareKey key = key_of(frame, element, style);
    const Share share = {node, frame->boxes, count, builder->deepest - frame->scope.nesting};
    void **const slot = map_slot(&builder->shares, &builder->scratch, MAP_KEY(key));
    if (slot)
        *slot = ARENA_COPY(&builder->scratch, &share, 1);
}

const Node *share_build(Builder *builder, const XmlNode *element, const Style *style,
                        ContentFunction *build)
{
    Frame *const frame = builder->frame;
    const Share *const share = find(builder, element, style);
    if (share) {
        frame->boxes = share->boxes;
        const bool allowed = task_charge(builder->task, WORK_ELEMENT, share->count) &&
                             builder_reach(builder, element, frame->scope.nesting + share->height);
        return allowed ? share->node : NULL;
    }
    const size_t count = task_scene_size(builder->task), needs = builder->needs,
                 deepest = builder->deepest;
    builder->needs = frame->level;
    builder->deepest = frame->scope.nesting;
    const Node *const node = build(builder, element, style);
    if (builder->needs == frame->level)
        keep(builder, element, style, node, task_scene_size(builder->task) - count);
    builder->needs = MIN(builder->needs, needs);
    builder->deepest = MAX(builder->deepest, deepest);
    return node;
}
