#include "animation/smil/attributes.h"

#include "css/token.h"

static const char *const attribute_names[SMIL_ATTRIBUTES] = {
    "accumulate", "additive",    "attributeName", "begin",     "by",         "calcMode", "dur",
    "end",        "fill",        "from",          "keyPoints", "keySplines", "keyTimes", "max",
    "min",        "repeatCount", "repeatDur",     "restart",   "to",         "type",     "values"};

SmilElement smil_element_of_tree(Arena *arena, const XmlTree *tree)
{
    SmilElement element = {.arena = arena};
    for (size_t i = 0; i < SMIL_ATTRIBUTES; i++)
        element.names[i] = xml_find_attribute_name(tree, slice_of(attribute_names[i]));
    return element;
}

Slice smil_get(const SmilElement *element, SmilAttribute name)
{
    return slice_trim(xml_attribute(element->node, element->names[name]));
}

int smil_keyword(const SmilElement *element, SmilAttribute name, const char *words, int fallback)
{
    const Slice text = smil_get(element, name);
    const int index = text.length > 0 ? name_index(text, words) : fallback;
    return index >= 0 || smil_ignore(element, name) ? index : fallback;
}

static bool warn_of_attribute(const SmilElement *element, SmilAttribute name, const char *outcome)
{
    const Slice value = smil_get(element, name);
    task_warn(element->arena->task, xml_location(element->node),
              "%s=\"%.*s\" on <%s> is invalid, %s", attribute_names[name],
              (int)MIN(value.length, 80), value.data ? value.data : "", element->node->text,
              outcome);
    return false;
}

bool smil_ignore(const SmilElement *element, SmilAttribute name)
{
    return warn_of_attribute(element, name, "and is ignored");
}

bool smil_reject(const SmilElement *element, SmilAttribute name)
{
    return warn_of_attribute(element, name, "so the animation is skipped");
}

bool smil_skip(const SmilElement *element, const char *reason)
{
    task_warn(element->arena->task, xml_location(element->node), "<%s> %s, so it is skipped",
              element->node->text, reason);
    return false;
}

size_t smil_count_items(Slice list)
{
    size_t count = 0;
    for (Slice item; slice_take_item(&list, ';', &item);)
        count++;
    return count;
}
