/* The faces that a document brings: @font-face rules and font-face elements. */
#pragma once

#include "svg/text/state.h"

/* The fonts for the text of the element's document. NULL when the task has failed. */
FontContext *font_context_of(Builder *builder, const XmlNode *element);

static inline FontSlant font_slant_from_css(CssSlant slant)
{
    return slant == CSS_SLANT_ITALIC    ? SLANT_ITALIC
           : slant == CSS_SLANT_OBLIQUE ? SLANT_OBLIQUE
                                        : SLANT_NORMAL;
}
