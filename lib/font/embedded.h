/* The font of last resort, which fonts/meson.build compiles in. */
#pragma once

#include <stddef.h>

extern const char embedded_font[];
extern const size_t embedded_font_size;
