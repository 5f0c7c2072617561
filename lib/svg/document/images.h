/* The images that a document links to or embeds, each decoded once. */
#pragma once

#include "base/image_file.h"
#include "base/surface.h"
#include "svg/document/document.h"

/* A raster image has pixels, which are in the document's assets. An SVG image has a root. */
typedef struct LoadedImage {
    Surface surface;
    const XmlNode *root;
    const ImageFile *file;          /* if the document is loaded for export; may be NULL */
    struct DeferredImage *deferred; /* as in paint/image.h */
    struct SvgImageSource *source;  /* of an SVG image whose styles may depend on its viewport */
} LoadedImage;

/* Returns the image at a resolved URL without a fragment, as `from` links to it. The text of a
 * data: URL must stay at one address for as long as the document lasts. An image that cannot be
 * loaded gives a warning and NULL. */
const LoadedImage *document_image(SvgDocument *document, const XmlNode *from, Slice url);

/* Returns the root of an SVG image whose viewport units and media queries refer to a box of that
 * size, or NULL when the task has failed. */
const XmlNode *document_image_root(SvgDocument *document, const LoadedImage *image, Point viewport);
