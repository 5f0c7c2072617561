/* spanvg draws SVG documents, paths and text into memory.
 *
 * The library never prints, exits or aborts, and ignores the locale. Whatever can fail returns a
 * spanvg_status. Every `destroy` function accepts NULL. Strings are UTF-8.
 *
 * A struct that starts with `size` may gain members in later versions. Zero it, set `size` to its
 * sizeof, then set what you need: zero means the default in every member, and a NULL pointer in
 * place of the struct means all defaults. A comment on a member gives the default, where that is
 * not zero itself. Enumerations may gain values.
 *
 *     spanvg_render_options options = {.size = sizeof options, .threads = 1};
 */
#ifndef SPANVG_H
#define SPANVG_H

#include "spanvg/canvas.h"
#include "spanvg/core.h"
#include "spanvg/document.h"
#include "spanvg/primitives.h"
#include "spanvg/text.h"

#endif
