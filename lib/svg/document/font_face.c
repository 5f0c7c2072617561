/* CSS @font-face rules and SVG font-face elements both become a FaceRule with a list of sources.
 * Nothing is loaded until some text needs the face. */
#include "svg/document/font_face.h"

#include "base/slice.h"
#include "svg/document/fonts.h"

/* One source of a face: a font element, a local font name or a URL. */
typedef struct FaceLink {
    const XmlNode *font;
    Slice local_name, url;
    Slice format; /* may be empty */
} FaceLink;

typedef struct FaceLinks {
    FaceLoader *loader;
    const XmlNode *from; /* an element of the declaring document */
    Location where;
    FaceLink *items;
    size_t count;
} FaceLinks;

static bool ends_with(Slice text, const char *end)
{
    const size_t length = strlen(end);
    return text.length >= length &&
           slice_equals_nocase(slice_from(text, text.length - length), end);
}

static bool links_to_svg(const FaceLink *link)
{
    const Slice file = url_without_fragment(link->url);
    return file.length == 0 || slice_equals_nocase(link->format, "svg") ||
           ends_with(file, ".svg") || ends_with(file, ".svgz") ||
           slice_starts_with_nocase(file, "data:image/svg");
}

/* Returns the font element that a URL names, or the document's first if it has no fragment. */
static const XmlNode *find_svg_font(const FaceLinks *links, Slice url)
{
    const XmlTree *tree = links->from->tree;
    if (url_without_fragment(url).length) {
        const SvgFile *const source = svg_document_link(links->loader->document, links->from, url);
        if (!source)
            return NULL;
        tree = source->tree;
    }
    const Slice fragment = url_fragment(url);
    const XmlNode *font = fragment.length ? xml_find_fragment(tree, fragment) : tree->root;
    while (!fragment.length && font && font->tag != TAG_FONT &&
           task_charge(links->loader->document->task, WORK_ELEMENT, 1))
        font = xml_following(font, tree->root);
    if (font && font->tag == TAG_FONT)
        return font;
    task_warn(links->loader->document->task, links->where, "a font face links to no font element");
    return NULL;
}

static Slice load_font_file(const FaceLinks *links, Slice url)
{
    FaceLoader *const loader = links->loader;

    Resource file;
    if (!ARRAY_RESERVE(loader->document->task, &loader->files, 1) ||
        !resource_load(loader->document->task, svg_file_of(loader->document, links->from)->policy,
                       url, links->where, &file))
        return (Slice){0};
    loader->files.items[loader->files.count++] = file;
    return file.bytes;
}

static bool fetch_face(void *user, size_t index, FaceSource *source)
{
    const FaceLinks *const links = user;
    if (index >= links->count)
        return false;
    const FaceLink *const link = &links->items[index];
    if (link->local_name.data) {
        source->local_name = link->local_name;
    } else if (link->font || links_to_svg(link)) {
        const XmlNode *const font = link->font ? link->font : find_svg_font(links, link->url);
        const SvgFont *const read = font ? document_svg_font(links->loader->document, font) : NULL;
        source->paths = read ? &read->paths : NULL;
    } else if (!slice_equals_nocase(link->format, "embedded-opentype")) {
        source->bytes = load_font_file(links, link->url);
    }
    return !task_failed(links->loader->document->task);
}

/* Attaches an empty list with space for `capacity` links to the rule. Returns the list, or NULL
 * when out of memory. */
static FaceLinks *attach_links(FaceLoader *loader, FaceRule *rule, const XmlNode *from,
                               size_t capacity)
{
    const FaceLinks links = {loader, from, rule->where,
                             arena_alloc(loader->arena, capacity, sizeof(FaceLink)), 0};
    rule->fetch = fetch_face;
    rule->user = links.items ? ARENA_COPY(loader->arena, &links, 1) : NULL;
    return rule->user;
}

static Slice optional_slice(const char *string)
{
    return string ? slice_of(string) : (Slice){0};
}

static bool add_css_face(FaceLoader *loader, FontContext *context, const XmlTree *tree,
                         const CssFontFace *face)
{
    UnicodeRange *const ranges = arena_alloc(loader->arena, face->range_count, sizeof *ranges);
    FaceRule rule = {.family = slice_of(face->family),
                     .weight = {face->weight[0], face->weight[1]},
                     .stretch = {face->stretch[0], face->stretch[1]},
                     .slant = font_slant_from_css(face->slant),
                     .ranges = ranges,
                     .range_count = face->range_count,
                     .where = face->where};
    size_t count = 0;
    for (const CssFontSource *source = face->sources; source; source = source->next)
        count++;
    FaceLinks *const links = attach_links(loader, &rule, tree->root, count);
    if (!links || !ranges)
        return false;
    for (size_t i = 0; i < face->range_count; i++)
        ranges[i] = (UnicodeRange){face->ranges[i].first, face->ranges[i].last};
    for (const CssFontSource *source = face->sources; source; source = source->next)
        links->items[links->count++] = (FaceLink){.local_name = optional_slice(source->local),
                                                  .url = source->url,
                                                  .format = optional_slice(source->format)};
    return font_context_add_rule(context, &rule);
}

static Slice unquote(Slice text)
{
    text = slice_trim(text);
    const bool quoted = text.length >= 2 && (text.data[0] == '"' || text.data[0] == '\'') &&
                        text.data[text.length - 1] == text.data[0];
    return quoted ? (Slice){text.data + 1, text.length - 2} : text;
}

typedef struct DescriptorKeyword {
    const char *name;
    float value;
} DescriptorKeyword;

static const DescriptorKeyword weights[] = {{"normal", 400}, {"bold", 700}, {0}};
static const DescriptorKeyword stretches[] = {{"ultra-condensed", 50}, {"extra-condensed", 62.5f},
                                              {"condensed", 75},       {"semi-condensed", 87.5f},
                                              {"normal", 100},         {"semi-expanded", 112.5f},
                                              {"expanded", 125},       {"extra-expanded", 150},
                                              {"ultra-expanded", 200}, {0}};

/* Sets `range` to the minimum and maximum of a list of values. `all`, or an empty list, leaves it
 * unchanged. */
static void read_range(Slice list, const DescriptorKeyword *keywords, float range[2])
{
    bool is_first = true;
    for (Slice item; slice_take_item(&list, ',', &item);) {
        const DescriptorKeyword *keyword = keywords;
        while (keyword->name && !slice_equals(item, keyword->name))
            keyword++;
        double number = keyword->value;
        if (!keyword->name && !parse_number(item, &number))
            continue;
        const float value = (float)CLAMP(number, 1, 1000);
        range[0] = is_first ? value : MIN(range[0], value);
        range[1] = is_first ? value : MAX(range[1], value);
        is_first = false;
    }
}

static FaceRule read_descriptors(const XmlNode *face)
{
    const Slice style = slice_trim(xml_attribute(face, ATTR_FONT_STYLE));
    FaceRule rule = {.family = unquote(xml_attribute(face, ATTR_FONT_FAMILY)),
                     .weight = {1, 1000},
                     .stretch = {100, 100},
                     .slant = slice_equals(style, "italic")    ? SLANT_ITALIC
                              : slice_equals(style, "oblique") ? SLANT_OBLIQUE
                                                               : SLANT_NORMAL,
                     .small_caps =
                         slice_equals(xml_attribute(face, ATTR_FONT_VARIANT), "small-caps"),
                     .where = xml_location(face)};
    rule.any_slant = rule.slant == SLANT_NORMAL && !slice_equals(style, "normal");
    read_range(xml_attribute(face, ATTR_FONT_WEIGHT), weights, rule.weight);
    read_range(xml_attribute(face, ATTR_FONT_STRETCH), stretches, rule.stretch);
    return rule;
}

static bool add_source_link(FaceLinks *links, const XmlNode *source)
{
    const Slice href = xml_attribute(source, ATTR_HREF), name = xml_attribute(source, ATTR_NAME);
    if (source->tag == TAG_FONT_FACE_NAME && name.length)
        links->items[links->count++] = (FaceLink){.local_name = name};
    if (source->tag != TAG_FONT_FACE_URI || !href.length)
        return true;
    const XmlNode *const format = xml_first_element(source);
    const Slice url = xml_resolve_url(source, links->loader->arena, href);
    links->items[links->count++] =
        (FaceLink){.url = url, .format = format ? xml_attribute(format, ATTR_STRING) : (Slice){0}};
    return url.data;
}

static bool add_element_face(FaceLoader *loader, FontContext *context, const XmlNode *face)
{
    FaceRule rule = read_descriptors(face);
    const XmlNode *const list = xml_seek(face->first_child, TAG_FONT_FACE_SRC);
    const XmlNode *const sources = list ? xml_first_element(list) : NULL;
    size_t count = 1;
    for (const XmlNode *source = sources; source; source = xml_next_element(source))
        count++;
    FaceLinks *const links = attach_links(loader, &rule, face, count);
    if (!links || !svg_font_ranges(loader->arena, xml_attribute(face, ATTR_UNICODE_RANGE),
                                   &rule.ranges, &rule.range_count))
        return false;
    if (face->parent->tag == TAG_FONT)
        links->items[links->count++] = (FaceLink){.font = face->parent};
    for (const XmlNode *source = sources; source; source = xml_next_element(source))
        if (!add_source_link(links, source))
            return false;
    return !rule.family.length || font_context_add_rule(context, &rule);
}

/* Among font-face elements that match equally well the first wins, so they are added in reverse
 * order. */
static bool add_element_faces(FaceLoader *loader, FontContext *context, const XmlTree *tree)
{
    ARRAY(const XmlNode *) faces = {0};
    bool added = true;
    for (const XmlNode *node = tree->root; node && added; node = xml_following(node, tree->root))
        added = node->tag != TAG_FONT_FACE || ARRAY_PUSH(loader->document->task, &faces, node);
    while (added && faces.count > 0)
        added = add_element_face(loader, context, faces.items[--faces.count]);
    ARRAY_FREE(loader->document->task, &faces);
    return added;
}

bool face_loader_declare(FaceLoader *loader, FontContext *context, const SvgFile *source)
{
    const XmlTree *const tree = source->tree;
    if (tree->has_tag[TAG_FONT_FACE] && !add_element_faces(loader, context, tree))
        return false;
    for (const CssFontFace *face = cascade_font_faces(source->cascade); face; face = face->next)
        if (!add_css_face(loader, context, tree, face))
            return false;
    return true;
}

void face_loader_free(FaceLoader *loader)
{
    for (size_t i = 0; i < loader->files.count; i++)
        resource_free(loader->document->task, &loader->files.items[i]);
    ARRAY_FREE(loader->document->task, &loader->files);
}
