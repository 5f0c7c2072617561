/* Fonts and text. */
#ifndef SPANVG_TEXT_H
#define SPANVG_TEXT_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The faces to choose from, and their caches. Add files first; after that, any number of threads
 * may use one collection at once. */
typedef struct spanvg_fonts spanvg_fonts;

/* The system's fonts, if wanted, are not looked at until there is text to draw. */
SPANVG_API spanvg_status spanvg_fonts_create(bool system_fonts, spanvg_fonts **fonts);
SPANVG_API void spanvg_fonts_destroy(spanvg_fonts *fonts);
SPANVG_API spanvg_status spanvg_fonts_add_file(spanvg_fonts *fonts, const char *path,
                                               spanvg_error *error);
SPANVG_API spanvg_status spanvg_fonts_add_directory(spanvg_fonts *fonts, const char *path,
                                                    spanvg_error *error);

#ifdef __cplusplus
}
#endif

#endif
