/* The attributes of animation elements that the tree does not list by name. */
#pragma once

#include "xml/tree.h"

typedef enum SmilAttribute {
    SMIL_ACCUMULATE,
    SMIL_ADDITIVE,
    SMIL_ATTRIBUTE_NAME,
    SMIL_BEGIN,
    SMIL_BY,
    SMIL_CALC_MODE,
    SMIL_DUR,
    SMIL_END,
    SMIL_FILL,
    SMIL_FROM,
    SMIL_KEY_POINTS,
    SMIL_KEY_SPLINES,
    SMIL_KEY_TIMES,
    SMIL_MAX,
    SMIL_MIN,
    SMIL_REPEAT_COUNT,
    SMIL_REPEAT_DUR,
    SMIL_RESTART,
    SMIL_TO,
    SMIL_TYPE,
    SMIL_VALUES,
    SMIL_ATTRIBUTES,
} SmilAttribute;

/* An animation element that is being read. */
typedef struct SmilElement {
    Arena *arena; /* holds what is read */
    const XmlNode *node;
    AttributeName names[SMIL_ATTRIBUTES]; /* as its tree numbers them */
} SmilElement;

/* Returns a reader that serves for every element of the tree in turn. */
SmilElement smil_element_of_tree(Arena *arena, const XmlTree *tree);

/* Returns the trimmed value, whose `data` is NULL if the attribute is absent. */
Slice smil_get(const SmilElement *element, SmilAttribute name);

/* Returns the index of the value in `words`, as name_index() does. Returns `fallback` if it is
 * absent, or, with a warning, if it is any other. */
int smil_keyword(const SmilElement *element, SmilAttribute name, const char *words, int fallback);

/* These warn that an attribute is invalid: one that is ignored, and one for which the whole
 * animation is. They return false. */
bool smil_ignore(const SmilElement *element, SmilAttribute name);
bool smil_reject(const SmilElement *element, SmilAttribute name);

/* Warns that the animation is skipped for the given reason, and returns false. */
bool smil_skip(const SmilElement *element, const char *reason);

/* Counts the items of a list separated by semicolons, which may end in one. */
size_t smil_count_items(Slice list);
