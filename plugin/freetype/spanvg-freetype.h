/* OpenType SVG glyphs for programs that use FreeType 2.12 or later. */
#ifndef SPANVG_FREETYPE_H
#define SPANVG_FREETYPE_H

#include <ft2build.h>
#include FT_FREETYPE_H
#include <spanvg.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Makes `library` draw the SVG glyphs that are loaded with FT_LOAD_COLOR, as FT_PIXEL_MODE_BGRA.
 * Call it once, before any such glyph is loaded. FT_Done_FreeType frees all that the hooks
 * allocate. Returns 0, or an error if FreeType was built without its ot-svg module. */
SPANVG_API FT_Error spanvg_freetype_install(FT_Library library);

#ifdef __cplusplus
}
#endif

#endif
