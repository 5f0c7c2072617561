/* spanvg draws SVG documents, paths and text into memory. This header includes all the others.
 *
 * Errors. The library never prints, exits or aborts, and it ignores the locale. A function that can
 * fail returns a spanvg_status, which is SPANVG_ERROR_ARGUMENT if a required pointer is NULL or a
 * value is out of range. Where it takes a spanvg_error, that may be NULL.
 *
 * Ownership. The caller owns what a `create` or `load` function returns, and frees it with the
 * matching `destroy` function, which accepts NULL. Strings, arrays and structs that are passed in
 * remain the caller's, and are needed only during the call unless the function says otherwise.
 * Strings are UTF-8.
 *
 * Structs that start with `size` may gain members in later versions, and enumerations may gain
 * values. Start each such struct from its _INIT macro, which works in C and C++, sets `size` and
 * selects every default:
 *
 *     spanvg_render_options options = SPANVG_RENDER_OPTIONS_INIT;
 *     options.threads = 1;
 *
 * A member that is zero or NULL takes its default, and NULL in place of an optional struct selects
 * all the defaults. The one exception is spanvg_paint.color, where zero is transparent. A `size` of
 * 0 stands for the struct's size in version 1.0.0, so members that were added later are ignored.
 */
#ifndef SPANVG_H
#define SPANVG_H

#include "spanvg/canvas.h"
#include "spanvg/core.h"
#include "spanvg/document.h"
#include "spanvg/export.h"
#include "spanvg/image.h"
#include "spanvg/matrix.h"
#include "spanvg/primitives.h"
#include "spanvg/text.h"

#endif
