#include "svg/document/images.h"

#include "base/file_format.h"
#include "codec/decode.h"
#include "svg/document/profiles.h"

/* Files are known by their URL. A data: URL is too long to be a key, so its address is. */
typedef struct ImageSet {
    Map by_url, by_address;
} ImageSet;

/* A file is decoded again for each profile that replaces its own. */
typedef struct ImageStore {
    Map sets_by_profile;
} ImageStore;

/* A cascade has one viewport, so an SVG image that refers to it is parsed for each size. */
typedef struct SvgImageSource {
    Slice markup, url;
    Location where;
    Map roots_by_viewport;
} SvgImageSource;

/* Looks for a digit before vw, vh, vi, vb, vmin or vmax and their variants, and for anything that
 * brings in a media query. A false alarm only costs time. */
static bool may_refer_to_viewport(Slice markup)
{
    static const char *const words[] = {"media", "@import", "stylesheet"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (memmem(markup.data, markup.length, words[i], strlen(words[i])))
            return true;
    for (size_t i = 2; i + 1 < markup.length; i++) {
        const char *const v = markup.data + i;
        if (ascii_lower(*v) == 'v' && strchr("whibm", ascii_lower(v[1])) &&
            ascii_is_digit(v[strchr("sld", ascii_lower(v[-1])) ? -2 : -1]))
            return true;
    }
    return false;
}

static const XmlNode *parse_svg(SvgDocument *document, const SvgImageSource *source, Point viewport)
{
    XmlTree *const tree =
        xml_parse_linked(document->task, source->markup, source->url, source->where);
    return svg_document_adopt(document, tree, !url_is_data(source->url), viewport) ? tree->root
                                                                                   : NULL;
}

static LoadedImage load_svg(SvgDocument *document, Slice markup, Slice url, Location where)
{
    Arena *const arena = &document->arena;
    SvgImageSource source = {markup, url_is_data(url) ? slice_of("data:") : url, .where = where};
    LoadedImage image = {.root = parse_svg(document, &source, (Point){0, 0})};
    if (image.root && may_refer_to_viewport(markup)) {
        source.markup.data = arena_string(arena, markup);
        source.url.data = arena_string(arena, source.url);
        image.source = ARENA_COPY(arena, &source, 1);
    }
    return image;
}

const XmlNode *document_image_root(SvgDocument *document, const LoadedImage *image, Point viewport)
{
    SvgImageSource *const source = image->source;
    if (!source)
        return image->root;
    const XmlNode *const known = map_get(&source->roots_by_viewport, MAP_KEY(viewport));
    if (known || !task_charge(document->task, WORK_REREAD_BYTE, source->markup.length))
        return known;
    return map_put(&source->roots_by_viewport, &document->arena, MAP_KEY(viewport),
                   parse_svg(document, source, viewport));
}

/* The file is kept if it is still to be decoded, or if export can use it as it is. */
static LoadedImage load_raster(SvgDocument *document, Resource *resource, Location where,
                               const ColorProfile *profile)
{
    Arena *const assets = document->assets;
    DecodedImage decoded;
    if (!(profile ? image_decode_with_profile(assets, resource->bytes, where, profile, &decoded)
                  : image_decode_or_defer(assets, resource->bytes, where, &decoded)))
        return (LoadedImage){0};
    const bool exports_file = document->options.for_export && decoded.file.bytes.length > 0;
    if ((exports_file || decoded.deferred) && arena_adopt(assets, resource->owned))
        resource->owned = NULL;
    return (LoadedImage){decoded.surface,
                         .file = exports_file ? ARENA_COPY(assets, &decoded.file, 1) : NULL,
                         .deferred = decoded.deferred};
}

static LoadedImage load(SvgDocument *document, const XmlNode *from, Slice url,
                        const ColorProfile *profile)
{
    Task *const task = document->task;
    const Location where = xml_location(from);
    LoadedImage image = {0};
    Resource resource;
    if (!resource_load(task, svg_file_of(document, from)->policy, url, where, &resource))
        return image;
    if (file_format(resource.bytes).description)
        image = load_raster(document, &resource, where, profile);
    else
        image = load_svg(document, resource.bytes, url, where);
    resource_free(task, &resource);
    return image;
}

const LoadedImage *document_image(SvgDocument *document, const XmlNode *from, Slice url)
{
    Arena *const arena = &document->arena;
    ImageStore *const store = ARENA_LAZY(arena, document->images);
    const ColorProfile *const profile = document_image_profile(document, from);
    void **const slot = store ? map_slot(&store->sets_by_profile, arena, MAP_KEY(profile)) : NULL;
    if (!slot || (!*slot && !(*slot = ARENA_NEW(arena, ImageSet))))
        return NULL;
    ImageSet *const set = *slot;
    Map *const known = url_is_data(url) ? &set->by_address : &set->by_url;
    const Slice key = url_is_data(url) ? MAP_KEY(url) : url;
    const LoadedImage *image = map_get(known, key);
    if (!image) {
        const LoadedImage loaded = load(document, from, url, profile);
        if (!task_failed(document->task))
            image = map_put(known, arena, key, ARENA_COPY(arena, &loaded, 1));
    }
    return image && (image->root || image->surface.pixels) ? image : NULL;
}
