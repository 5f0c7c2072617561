#include "svg/document/images.h"

#include "codec/decode.h"

/* Files are known by their URL. A data: URL is too long to be a key, so its address is. */
typedef struct ImageStore {
    Map by_url, by_address;
} ImageStore;

static LoadedImage load(SvgDocument *document, const XmlNode *from, Slice url)
{
    Task *const task = document->task;
    const Location where = xml_location(from);
    LoadedImage image = {0};
    Resource resource;
    if (!resource_load(task, svg_file_of(document, from)->policy, url, where, &resource))
        return image;
    if (!image_sniff(resource.bytes)) {
        XmlTree *const tree = xml_parse_linked(task, resource.bytes, url, where);
        if (svg_document_adopt(document, tree, !url_is_data(url)))
            image.root = tree->root;
    } else if (!image_decode(document->assets, resource.bytes, where, &image.surface)) {
        image.surface.pixels = NULL;
    }
    resource_free(task, &resource);
    return image;
}

const LoadedImage *document_image(SvgDocument *document, const XmlNode *from, Slice url)
{
    Arena *const arena = &document->arena;
    ImageStore *const store = ARENA_LAZY(arena, document->images);
    if (!store)
        return NULL;
    Map *const known = url_is_data(url) ? &store->by_address : &store->by_url;
    const Slice key = url_is_data(url) ? MAP_KEY(url) : url;
    const LoadedImage *image = map_get(known, key);
    if (!image) {
        const LoadedImage loaded = load(document, from, url);
        if (!task_failed(document->task))
            image = map_put(known, arena, key, ARENA_COPY(arena, &loaded, 1));
    }
    return image && (image->root || image->surface.pixels) ? image : NULL;
}
