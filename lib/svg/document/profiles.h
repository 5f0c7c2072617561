/* The ICC profiles that a document's color-profile elements name, each loaded once. */
#pragma once

#include "codec/color_profile.h"
#include "svg/document/document.h"

/* Returns the profile that an image element's color-profile property puts in place of the image's
 * own, or NULL if it has none. One that cannot be loaded gives a warning and NULL. */
const ColorProfile *document_image_profile(SvgDocument *document, const XmlNode *element);

/* The callback of CascadeOptions for icc-color(). `user` is the document. */
void document_convert_color(void *user, const XmlTree *tree, const CssIccColor *icc,
                            spanvg_color *color);

/* Frees the transforms that document_convert_color() keeps. It makes them again if need be. */
void document_free_color_transforms(SvgDocument *document);
