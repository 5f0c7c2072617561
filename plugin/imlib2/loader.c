/* An Imlib2 loader for SVG, SVGZ and specimens of fonts. Imlib2 asks for no size, so it gets the
 * natural one. */
#include <Imlib2_Loader.h>

#include "../viewer.h"

/* This many bytes reach past an editor's opening comment and document type. */
#define SNIFFED_BYTES 4096

/* Imlib2 offers every file to every loader, so a failure is final only for a file that looks like
 * SVG. Other files are left to the remaining loaders. */
static bool claims_to_be_svg(const ImlibImageFileInfo *file)
{
    const size_t length = file->fsize < SNIFFED_BYTES ? (size_t)file->fsize : SNIFFED_BYTES;
    return memmem(file->fdata, length, "<svg", 4) && !memchr(file->fdata, '\0', length) &&
           !memmem(file->fdata, length, "<html", 5);
}

static int failure_code(spanvg_status status, const ImlibImageFileInfo *file)
{
    if (status == SPANVG_ERROR_MEMORY)
        return LOAD_OOM;
    const bool may_be_anything = status == SPANVG_ERROR_FORMAT || status == SPANVG_ERROR_LIMIT;
    return may_be_anything && !claims_to_be_svg(file) ? LOAD_FAIL : LOAD_BADIMAGE;
}

/* Imlib2's pixels are ARGB words, not premultiplied. */
static void pack_pixels(uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const rgba = (const uint8_t *)&pixels[i];
        pixels[i] = PIXEL_ARGB((uint32_t)rgba[3], (uint32_t)rgba[0], (uint32_t)rgba[1], rgba[2]);
    }
}

static int draw(ImlibImage *image, const spanvg_document *document)
{
    if (!__imlib_AllocateData(image))
        return LOAD_OOM;
    const spanvg_buffer buffer = {image->data, image->w, image->h, (ptrdiff_t)image->w * 4,
                                  SPANVG_FORMAT_RGBA};
    const spanvg_status status = viewer_draw(document, &buffer, NULL);
    if (status != SPANVG_OK) {
        __imlib_FreeData(image);
        return status == SPANVG_ERROR_MEMORY ? LOAD_OOM : LOAD_BADIMAGE;
    }
    pack_pixels(image->data, (size_t)image->w * (size_t)image->h);
    return image->lc && __imlib_LoadProgressRows(image, 0, image->h) ? LOAD_BREAK : LOAD_SUCCESS;
}

static int load(ImlibImage *image, int wants_pixels)
{
    const ImlibImageFileInfo *const file = image->fi;
    spanvg_document *document;
    /* An image in memory has a name too, but no file and so no folder to load from. */
    const spanvg_status status = viewer_load(file->fdata, (size_t)file->fsize,
                                             file->fp ? file->name : NULL, &document, NULL);
    if (status != SPANVG_OK)
        return failure_code(status, file);
    viewer_measure(document, &image->w, &image->h);
    image->has_alpha = 1;
    const int result = wants_pixels ? draw(image, document) : LOAD_SUCCESS;
    spanvg_document_destroy(document);
    return result;
}

static const char *const extensions[] = {"svg", "svgz", "ttf", "otf", "ttc", "woff", "woff2"};

IMLIB_LOADER(extensions, load, NULL);
