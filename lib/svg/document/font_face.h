/* The faces that a file declares, by @font-face rules and font-face elements. */
#pragma once

#include "font/context.h"
#include "svg/document/document.h"

/* Fetches the faces that a document declares, and owns the font files that it has read. */
typedef struct FaceLoader {
    SvgDocument *document;
    Arena *arena; /* lasts as long as the font contexts */
    ARRAY(Resource) files;
} FaceLoader;

/* Adds a rule to the context for each face that the file declares. */
bool face_loader_declare(FaceLoader *loader, FontContext *context, const SvgFile *file);

/* Call this once the contexts have been destroyed. */
void face_loader_free(FaceLoader *loader);

static inline FontSlant font_slant_from_css(CssSlant slant)
{
    return slant == CSS_SLANT_ITALIC    ? SLANT_ITALIC
           : slant == CSS_SLANT_OBLIQUE ? SLANT_OBLIQUE
                                        : SLANT_NORMAL;
}
