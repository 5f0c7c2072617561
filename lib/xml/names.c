#include "xml/names.h"

/* Names are arrays, not pointers, so that loading the library needs no relocations for them. */
typedef char Name[32];

#define TEXT(id, text) text,
static const Name svg_tags[] = {SVG_TAGS(TEXT)};
static const Name html_tags[] = {HTML_TAGS(TEXT)};
static const Name attributes[] = {ATTRIBUTES(TEXT)};

/* Returns the name's index plus 1, or 0 if it is absent. */
static unsigned find(const Name *names, unsigned count, Slice name)
{
    Name key = {0};
    if (name.length == 0 || name.length >= sizeof key)
        return 0;
    memcpy(key, name.data, name.length);
    for (unsigned low = 0, high = count; low < high;) {
        const unsigned middle = (low + high) / 2;
        const int order = memcmp(key, names[middle], sizeof key);
        if (order == 0)
            return middle + 1;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return 0;
}

Tag svg_tag_find(Slice name)
{
    return (Tag)(TAG_UNKNOWN + find(svg_tags, COUNT_OF(svg_tags), name));
}

Tag html_tag_find(Slice name)
{
    return (Tag)(TAG_HTML_UNKNOWN + find(html_tags, COUNT_OF(html_tags), name));
}

const char *tag_text(Tag tag)
{
    if (tag > TAG_HTML_UNKNOWN)
        return html_tags[tag - TAG_HTML_UNKNOWN - 1];
    return tag > TAG_UNKNOWN && tag < TAG_MATHML ? svg_tags[tag - TAG_UNKNOWN - 1] : NULL;
}

AttributeName attribute_name_find(Slice name)
{
    return (AttributeName)find(attributes, COUNT_OF(attributes), name);
}

const char *attribute_name_text(AttributeName name)
{
    return name > ATTR_NONE && name < ATTR_COUNT ? attributes[name - 1] : "";
}
