#include "svg/condition.h"

#include "base/slice.h"

/* Removes and returns the next item of a list separated by commas or white space. Returns an empty
 * slice at the end of the list. */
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

/* An absent attribute passes the test, but an empty list fails it. */
static bool supports_extensions(Slice list)
{
    if (!list.data)
        return true;
    Slice item = next_item(&list);
    do {
        if (!slice_equals(item, "http://www.w3.org/1999/xhtml"))
            return false;
    } while ((item = next_item(&list)).length);
    return true;
}

static bool accepts_language(const char *languages, Slice tag)
{
    Slice list = slice_of(languages ? languages : "en");
    for (Slice item = next_item(&list); item.length; item = next_item(&list)) {
        item = slice_before(item, ';');
        if (slice_equals(item, "*") ||
            (item.length && (language_is_within(item, tag) || language_is_within(tag, item))))
            return true;
    }
    return false;
}

static bool accepts_any_language(const char *languages, Slice list)
{
    if (!list.data)
        return true;
    for (Slice tag = next_item(&list); tag.length; tag = next_item(&list))
        if (accepts_language(languages, tag))
            return true;
    return false;
}

bool conditions_hold_for(const char *languages, const XmlNode *element)
{
    return supports_extensions(xml_attribute(element, ATTR_REQUIRED_EXTENSIONS)) &&
           accepts_any_language(languages, xml_attribute(element, ATTR_SYSTEM_LANGUAGE));
}
