/* The data and functions that the stages of layout share. Those that return bool return false when
 * the task fails. */
#pragma once

#include "config.h"
#include "text/layout.h"

#if HAVE_HARFBUZZ
#include <hb.h>
#endif

/* Characters that are shaped in one call: they share a style, font, script, level and orientation.
 */
typedef struct ShapingRun {
    size_t start, end;
    const TextStyle *style;
    Font *font;
    uint32_t script; /* 0 until a character has one */
    uint8_t level;
    bool upright;
    bool synthetic_small_caps; /* drawn as scaled-down capitals */
} ShapingRun;

/* Lengths are in ems, along the page axes with y down. Shapers return clusters in logical order,
 * and the glyphs within each in visual order. */
typedef struct ShapedGlyph {
    uint32_t id;
    uint32_t first_char;
    double advance; /* to the right, or down if upright */
    Point offset;   /* of the glyph's origin from the pen */
} ShapedGlyph;

struct LayoutScratch {
    Paragraph paragraph;
    const uint32_t *chars; /* the paragraph's, or `capitals` once any have been changed */
    ARRAY(uint32_t) capitals;
    ARRAY(uint8_t) levels;
    ARRAY(char) breaks; /* after each character; empty until a line is too long */
    ARRAY(ShapedGlyph) shaped;
    ARRAY(Cluster) clusters; /* in logical order */
    size_t span, span_end;   /* the span of the last cluster */
#if HAVE_HARFBUZZ
    hb_buffer_t *buffer;
#endif
};

#define SOFT_HYPHEN 0xad

static inline bool ends_line(uint32_t c)
{
    return c == '\n' || c == 0x2028 || c == 0x2029;
}

static inline bool style_has_ligatures(const TextStyle *style)
{
    return !style->no_ligatures && style->letter_spacing == 0;
}

/* Returns the PathFont request for the glyph at `start`, which may be a ligature of characters up
 * to `end`. */
static inline GlyphRequest glyph_request(const LayoutScratch *scratch, const TextStyle *style,
                                         size_t start, size_t end)
{
    return (GlyphRequest){scratch->chars,
                          scratch->paragraph.char_count,
                          start,
                          style_has_ligatures(style) ? end : start + 1,
                          font_list_language(style->fonts),
                          scratch->paragraph.vertical};
}

/* Fills `levels` and sets the layout's direction. */
bool bidi_resolve(TextLayout *layout);
/* Puts one line's clusters in order from left to right. */
void bidi_reorder(Cluster *clusters, size_t count);

/* Fills `breaks`, with true where a line may end. */
bool breaks_find(TextLayout *layout);
/* Tells whether a line may end after character `index`, once `breaks` is filled. */
bool breaks_allow(const LayoutScratch *scratch, const TextStyle *style, size_t index);

/* Both fill `shaped`. */
bool shape_with_harfbuzz(TextLayout *layout, const ShapingRun *run);
bool shape_without_harfbuzz(TextLayout *layout, const ShapingRun *run);

/* Returns one glyph's advance and offset from the font's metrics alone. `upright` selects vertical
 * metrics. */
ShapedGlyph shape_glyph(Font *font, uint32_t id, size_t first_char, bool upright);

/* These add to `clusters`: a shaped run, a span's chosen glyphs, or one cluster without glyphs.
 */
bool clusters_add_run(TextLayout *layout, const ShapingRun *run);
bool clusters_add_choices(TextLayout *layout, const ShapingRun *run, const TextSpan *span);
bool clusters_add_blank(TextLayout *layout, size_t start, size_t count, double advance);

/* Adds a cluster without width or glyphs, whose `first_glyph` is the hyphen to show at a line's
 * end. */
bool clusters_add_soft_hyphen(TextLayout *layout, const TextStyle *style, size_t index);

/* Kerns the last cluster, which ends `run`, with the character after it, as the run's font would.
 */
bool clusters_kern_with_next(TextLayout *layout, const ShapingRun *run);
