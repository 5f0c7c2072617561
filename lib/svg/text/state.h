/* What the text of one document shares: fonts, caches and working memory. */
#pragma once

#include "svg/builder.h"
#include "text/layout.h"

typedef struct Text Text;

struct TextState {
    ARRAY(FontContext *) contexts;
    ARRAY(Resource) font_files;
    const SvgFile *callers_source;
    Map contexts_by_tree, svg_fonts, letterings, font_units;
    Map color_glyphs, glyph_sources;
    Map languages, decorations; /* what the children of an element take from it */
    Map tracks;
    Map label_widths[2]; /* the narrowest and the widest */

    /* The paragraph that was shaped last. */
    TextLayout layout;
    ARRAY(uint32_t) chars;
    ARRAY(TextSpan) spans;

    Text *spare; /* a list, because painting one text can start another */
};

/* NULL when out of memory. */
TextState *text_state(Builder *builder);

/* Stores a value, and gives it back. Gives NULL for a NULL value, and when out of memory. */
void *text_state_remember(Builder *builder, Map *map, Slice key, void *value);
