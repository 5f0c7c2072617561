#include "svg/document/profiles.h"

#include "base/surface.h"

typedef struct ProfileStore {
    Map names_by_tree; /* each value is a Map from names to color-profile elements */
    Map by_source;     /* keyed by the address of a color-profile element, or by a URL */
    Map converters;
    struct ColorConverter *last_converter;
} ProfileStore;

/* A transform for single colours. It is NULL if the profile is unusable or is sRGB. */
typedef struct ColorConverter {
    struct ColorConverter *previous;
    ColorTransform *transform;
    bool is_srgb;
} ColorConverter;

static ProfileStore *store_of(SvgDocument *document)
{
    return ARENA_LAZY(&document->arena, document->profiles);
}

/* Of several elements with one name, the last counts. */
static const Map *index_names(SvgDocument *document, const XmlTree *tree)
{
    Map *const names = ARENA_NEW(&document->arena, Map);
    for (const XmlNode *node = tree->root; names && node && tree->has_tag[TAG_COLOR_PROFILE];
         node = xml_following(node, tree->root)) {
        const Slice name =
            node->tag == TAG_COLOR_PROFILE ? xml_attribute(node, ATTR_NAME) : (Slice){0};
        if (name.length > 0 && !map_put(names, &document->arena, name, node))
            return NULL;
    }
    return names;
}

static const XmlNode *find_element(SvgDocument *document, const XmlTree *tree, Slice name)
{
    ProfileStore *const store = store_of(document);
    const Map *names = store ? map_get(&store->names_by_tree, MAP_KEY(tree)) : NULL;
    if (store && !names)
        names = map_put(&store->names_by_tree, &document->arena, MAP_KEY(tree),
                        index_names(document, tree));
    const XmlNode *const element = names ? map_get(names, name) : NULL;
    if (names && !element)
        task_warn(document->task, (Location){tree->path, 0},
                  "there is no color-profile named \"%.*s\"", SLICE_PRINTF_ARGS(name));
    return element;
}

static RenderingIntent read_intent(Task *task, const XmlNode *element)
{
    static const char *const words[] = {
        "auto", "perceptual", "relative-colorimetric", "saturation", "absolute-colorimetric", NULL};
    const int word = attribute_keyword(task, element, ATTR_RENDERING_INTENT, words, 0);
    return (RenderingIntent)MAX(word - 1, 0);
}

/* The result has no bytes if the file cannot be loaded. */
static ColorProfile read_file(SvgDocument *document, const XmlNode *from, Slice url)
{
    Resource resource;
    if (url.length == 0 || !resource_load(document->task, svg_file_of(document, from)->policy, url,
                                          xml_location(from), &resource))
        return (ColorProfile){0};
    const Slice icc = {arena_string(&document->arena, resource.bytes), resource.bytes.length};
    resource_free(document->task, &resource);
    return (ColorProfile){.icc = icc};
}

static ColorProfile read_element(SvgDocument *document, const XmlNode *element)
{
    Slice url = slice_trim(xml_attribute(element, ATTR_HREF));
    if (url.length == 0)
        task_warn(document->task, xml_location(element), "a color-profile has no href");
    else if (!url_is_data(url))
        url = xml_resolve_url(element, &document->arena, url);
    ColorProfile profile = read_file(document, element, url.data ? url : slice_of(""));
    profile.intent = read_intent(document->task, element);
    return profile;
}

/* Loads the profile at `url`, or if that is NULL the one of the color-profile element `from`. */
static const ColorProfile *load(SvgDocument *document, const XmlNode *from, const CssUrl *url)
{
    ProfileStore *const store = store_of(document);
    if (!store || !from)
        return NULL;
    const Slice key = url ? url->text : MAP_KEY(from);
    const ColorProfile *profile = map_get(&store->by_source, key);
    if (!profile) {
        const ColorProfile read =
            url ? read_file(document, from, url->text) : read_element(document, from);
        if (!task_failed(document->task))
            profile = map_put(&store->by_source, &document->arena, key,
                              ARENA_COPY(&document->arena, &read, 1));
    }
    return profile && profile->icc.length > 0 ? profile : NULL;
}

const ColorProfile *document_image_profile(SvgDocument *document, const XmlNode *element)
{
    static const ColorProfile srgb;
    const Style *const style =
        cascade_style_in_document(svg_file_of(document, element)->cascade, element);
    const CssColorProfile *const css = style ? style->painting->color_profile : NULL;
    if (!css)
        return NULL;
    if (!css->url)
        return slice_equals_nocase(css->name, "srgb")
                   ? &srgb
                   : load(document, find_element(document, element->tree, css->name), NULL);
    if (!slice_starts_with(css->url->text, "#"))
        return load(document, element, css->url);
    if (css->url->target && css->url->target->tag == TAG_COLOR_PROFILE)
        return load(document, css->url->target, NULL);
    task_warn(document->task, xml_location(element), "\"%.*s\" is not a color-profile",
              SLICE_PRINTF_ARGS(css->url->text));
    return NULL;
}

static const ColorConverter *find_converter(SvgDocument *document, const XmlNode *element,
                                            ColorModel model)
{
    const ColorProfile *const profile = load(document, element, NULL);
    if (!profile)
        return NULL;
    ProfileStore *const store = document->profiles;
    const uint64_t key[] = {(uintptr_t)profile, model};
    void **const slot = map_slot(&store->converters, &document->arena, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    ColorConverter *const converter = ARENA_NEW(&document->arena, ColorConverter);
    if (!converter)
        return NULL;
    converter->transform = color_transform_create(document->task, xml_location(element), profile,
                                                  model, 1, &converter->is_srgb);
    converter->previous = store->last_converter;
    return *slot = store->last_converter = converter;
}

void document_convert_color(void *user, const XmlTree *tree, const CssIccColor *icc,
                            spanvg_color *color)
{
    SvgDocument *const document = user;
    if (icc->count != MODEL_GREY && icc->count != MODEL_RGB && icc->count != MODEL_CMYK)
        return;
    const ColorModel model = (ColorModel)icc->count;
    const ColorConverter *const converter =
        find_converter(document, find_element(document, tree, icc->profile), model);
    if (!converter || !(converter->transform || converter->is_srgb))
        return;
    uint8_t bytes[4];
    for (size_t i = 0; i < sizeof bytes; i++) {
        const float value = (float)CLAMP(icc->values[i % icc->count], 0, 1);
        bytes[i] = unit_to_level(model == MODEL_CMYK ? 1 - value : value, 255);
    }
    if (converter->transform)
        color_transform_apply(converter->transform, bytes, 1);
    *color = (spanvg_color){(float)bytes[0] / 255, (float)bytes[1] / 255, (float)bytes[2] / 255,
                            color->a};
}

void document_free_color_transforms(SvgDocument *document)
{
    ProfileStore *const store = document->profiles;
    if (!store)
        return;
    for (; store->last_converter; store->last_converter = store->last_converter->previous)
        color_transform_destroy(document->task, store->last_converter->transform);
    store->converters = (Map){0};
}
