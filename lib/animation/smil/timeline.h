/* All the SMIL animations of one file. */
#pragma once

#include "animation/smil/sandwich.h"
#include "animation/timing/interval.h"

/* An element that is animated. */
typedef struct SmilTarget {
    struct SmilTarget *next;
    const XmlNode *element;
    XmlNode base; /* the element as it was parsed */
    const SmilFunction *functions;
    size_t count;
    /* Of the present moment. */
    Sandwich layers;      /* those that are left for its style to apply */
    const Matrix *motion; /* NULL if no animateMotion has an effect */
} SmilTarget;

/* All zeros is a file without animation elements. */
typedef struct SmilTimeline {
    const SmilTiming *timings;
    const Schedule *schedules;
    SmilTarget *targets;
    const SmilTarget **by_element; /* NULL for an element that is no target */
    bool changes_classes;
} SmilTimeline;

/* Returns whether an animation element passes its conditions, such as systemLanguage. */
typedef bool ElementTest(const char *languages, const XmlNode *element);

static inline bool tag_is_animation(Tag tag)
{
    return tag == TAG_ANIMATE || tag == TAG_ANIMATE_COLOR || tag == TAG_ANIMATE_MOTION ||
           tag == TAG_ANIMATE_TRANSFORM || tag == TAG_SET;
}

bool tree_has_smil(const XmlTree *tree);

/* Reads the animation elements of the cascade's tree into `arena`, and adds them to `extent`. The
 * timeline does not depend on that cascade afterwards. Returns false if the task has failed. */
bool smil_timeline_read(SmilTimeline *timeline, Arena *arena, Cascade *cascade,
                        ElementTest *applies, const char *languages, TimeExtent *extent);

/* Gives every target the attributes that it has at `time`, and finds its layers and its motion.
 * They last until the cascade's styles are forgotten. Lowers *next_change to the moment up to which
 * nothing changes. Returns false if the task has failed. */
bool smil_timeline_seek(const SmilTimeline *timeline, Cascade *cascade, Ticks time,
                        Ticks *next_change);

/* Gives every target its base values back. */
void smil_timeline_rewind(const SmilTimeline *timeline);
