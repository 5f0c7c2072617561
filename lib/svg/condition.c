#include "svg/condition.h"

#include "base/slice.h"

#define FEATURE_PREFIX "http://www.w3.org/TR/SVG11/feature#"

/* Takes the next item of a list that commas or white space part; empty after the last. */
static Slice next_item(Slice *list)
{
    size_t start = 0;
    while (start < list->length && (list->data[start] == ',' || ascii_is_space(list->data[start])))
        start++;
    size_t end = start;
    while (end < list->length && list->data[end] != ',' && !ascii_is_space(list->data[end]))
        end++;
    const Slice item = {list->data + start, end - start};
    *list = (Slice){list->data + end, list->length - end};
    return item;
}

static bool has_extension(Slice name)
{
    return slice_equals(name, "http://www.w3.org/1999/xhtml");
}

static bool has_feature(Slice name)
{
    static const char *const lacking[] = {
        "Animation",     "AnimationEventsAttribute", "Cursor", "DocumentEventsAttribute",
        "SVG-animation", "GraphicalEventsAttribute", "SVGDOM", "SVGDOM-animation",
        "SVG-dynamic",   "SVGDOM-dynamic",           "Script", "SVGDOM-static"};
    if (!slice_starts_with(name, FEATURE_PREFIX))
        return slice_equals(name, "org.w3c.svg") || slice_equals(name, "org.w3c.svg.static");
    for (size_t i = 0; i < COUNT_OF(lacking); i++)
        if (slice_equals(slice_from(name, strlen(FEATURE_PREFIX)), lacking[i]))
            return false;
    return true;
}

/* An absent list holds, and an empty one does not. */
static bool has_all(Slice list, bool (*has)(Slice))
{
    if (!list.data)
        return true;
    Slice item = next_item(&list);
    do {
        if (!has(item))
            return false;
    } while ((item = next_item(&list)).length);
    return true;
}

/* Whether the tags are the same, or one is the other with more subtags: "en" and "en-GB". */
static bool languages_match(Slice a, Slice b)
{
    const size_t common = MIN(a.length, b.length);
    if (!slices_equal_nocase((Slice){a.data, common}, (Slice){b.data, common}))
        return false;
    return a.length == b.length || (a.length > b.length ? a : b).data[common] == '-';
}

static bool user_reads(const char *languages, Slice tag)
{
    Slice list = slice_of(languages ? languages : "en");
    for (Slice item = next_item(&list); item.length; item = next_item(&list)) {
        item = slice_before(item, ';');
        if (slice_equals(item, "*") || (item.length && languages_match(item, tag)))
            return true;
    }
    return false;
}

static bool user_reads_any(const char *languages, Slice list)
{
    if (!list.data)
        return true;
    for (Slice tag = next_item(&list); tag.length; tag = next_item(&list))
        if (user_reads(languages, tag))
            return true;
    return false;
}

bool conditions_hold(const Builder *builder, const XmlNode *element)
{
    for (size_t i = 0; i < element->attribute_count; i++) {
        const XmlAttribute *const attribute = &element->attributes[i];
        const Slice value = {attribute->value, attribute->length};
        if ((attribute->name == ATTR_REQUIRED_EXTENSIONS && !has_all(value, has_extension)) ||
            (attribute->name == ATTR_REQUIRED_FEATURES && !has_all(value, has_feature)) ||
            (attribute->name == ATTR_SYSTEM_LANGUAGE &&
             !user_reads_any(builder->options->languages, value)))
            return false;
    }
    return true;
}
