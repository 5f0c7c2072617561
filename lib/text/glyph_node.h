/* Glyphs as nodes of a scene. */
#pragma once

#include "base/map.h"
#include "font/record.h"
#include "scene/scene.h"

/* Builds an OpenType SVG glyph in ems. Returns NULL if it draws nothing. */
typedef const Node *SvgGlyphFunction(void *user, const Glyph *glyph, uint32_t id, Color foreground);

/* The caller sets the first four members and zeroes the rest. It needs no freeing. */
typedef struct GlyphBuilder {
    Arena *arena;   /* the scene's; the fonts' glyphs must last as long as it does */
    Arena *scratch; /* lasts as long as this builder */
    SvgGlyphFunction *build_svg;
    void *user;
    Map color_glyphs;
    GlyphRecorder recorder; /* for a scene that is built for export */
} GlyphBuilder;

/* Builds one glyph of any kind. `transform` starts from ems. `paint` is for the outline, and for
 * the parts of a colour glyph that take the text's colour. Returns NULL for a blank glyph, and when
 * the task has failed. */
const Node *glyph_build(GlyphBuilder *builder, Font *font, uint32_t id, const Matrix *transform,
                        Paint paint, unsigned shape_flags);

/* Returns the colour as 0xRRGGBBAA. */
static inline unsigned color_to_rgba32(Color color)
{
    const float channels[] = {color.r, color.g, color.b, color.a};
    unsigned hex = 0;
    for (size_t i = 0; i < COUNT_OF(channels); i++)
        hex = hex << 8 | (unsigned)lrintf(CLAMP(channels[i], 0, 1) * 255);
    return hex;
}
