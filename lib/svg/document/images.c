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

static const ImageFile *keep_file(SvgDocument *document, ImageFile file)
{
    if (!document->options.for_export || !file.bytes.length)
        return NULL;
    file.bytes.data = ARENA_COPY(document->assets, file.bytes.data, file.bytes.length);
    return ARENA_COPY(document->assets, &file, 1);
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
    DecodedImage decoded;
    if (!file_format(resource.bytes).description) {
        XmlTree *const tree = xml_parse_linked(task, resource.bytes, url, where);
        if (svg_document_adopt(document, tree, !url_is_data(url)))
            image.root = tree->root;
    } else if (image_decode_with_profile(document->assets, resource.bytes, where, profile,
                                         &decoded)) {
        image = (LoadedImage){decoded.surface, .file = keep_file(document, decoded.file)};
    }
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
