/* Styled characters in, positioned glyphs out: one line of SVG text, or a wrapped paragraph.
 *
 * Layout happens in the line's own coordinates: x runs along it from the left, y down across it.
 * Vertical text is laid out the same way and then rotated 90 degrees clockwise by the caller. Its
 * upright glyphs (in the sense of CSS text-orientation) are rotated the other way here, and centred
 * on the primary font's central baseline.
 *
 * White space is taken as given, so collapse it first. A line feed or U+2028 ends a line, and a tab
 * is eight spaces wide unless its style has tab stops. `unicode-bidi` is expressed as CSS defines
 * it, by putting Unicode's embedding, override and isolate controls among the characters; they get
 * no glyphs. */
#pragma once

#include "font/context.h"

typedef enum TextOrientation {
    ORIENTATION_MIXED,
    ORIENTATION_UPRIGHT,
    ORIENTATION_SIDEWAYS,
} TextOrientation;

typedef enum TextWrap {
    WRAP_WORDS,      /* where Unicode allows */
    WRAP_NEVER,      /* white-space: nowrap or pre */
    WRAP_LONG_WORDS, /* also inside a word that fits no line: overflow-wrap */
    WRAP_ANYWHERE,   /* word-break: break-all */
    /* As WRAP_LONG_WORDS, but the narrowest width keeps words whole: overflow-wrap: break-word. */
    WRAP_OVERFLOWING_WORDS,
} TextWrap;

/* `fonts` and `size` must be set. For the rest, zeros are CSS's initial values. */
typedef struct TextStyle {
    FontList *fonts;
    double size;
    double size_adjust;                  /* font-size-adjust: the x-height wanted, in ems */
    double letter_spacing, word_spacing; /* letter spacing turns optional ligatures off */
    bool no_kerning, no_ligatures;
    bool small_caps; /* the font's own, or else scaled-down capitals */
    TextOrientation orientation;
    TextWrap wrap;
    bool keeps_spaces; /* white-space: break-spaces, where spaces must fit and never hang */
    bool keeps_words;  /* word-break: keep-all, where ideographs and Hangul break only as letters do
                        */
    bool breaks_as_browsers; /* between ASCII characters, where they depart from Unicode's rules */
    bool has_tab_stops;
    double tab_interval; /* the distance between tab stops, from the start of the line */
    const FontSetting *features;
    size_t feature_count;
} TextStyle;

typedef struct GlyphChoice {
    Font *font;
    uint32_t id;
} GlyphChoice;

/* Adjacent spans with the same shaping properties are shaped together, so kerning and joining work
 * across their boundary. */
typedef struct TextSpan {
    size_t length; /* in characters; may be 0 */
    const TextStyle *style;
    /* Its extent above and below the baseline, leading included. Only line boxes use it. */
    double above, below;
    /* If set, the whole span is one cluster without glyphs, `box_width` wide. Its characters still
     * count for order and breaks: U+FFFC for an inline block, U+2060 for padding. */
    bool is_box;
    double box_width;
    /* If there are any, the whole span is one cluster of these glyphs: SVG's altGlyph. */
    const GlyphChoice *choices;
    size_t choice_count;
} TextSpan;

typedef enum TextDirection { DIRECTION_LTR, DIRECTION_RTL, DIRECTION_AUTO } TextDirection;

/* The characters, spans and styles are not copied, and must last until the layout's last
 * layout_wrap. */
typedef struct Paragraph {
    const uint32_t *chars;
    size_t char_count;
    const TextSpan *spans; /* their lengths add up to char_count */
    size_t span_count;
    TextDirection direction;
    bool vertical;
    double above, below; /* the minimum extent of any line: CSS's strut */
} Paragraph;

typedef struct PlacedGlyph {
    Font *font;
    uint32_t id;
    Point offset; /* of the glyph's origin from its cluster's */
} PlacedGlyph;

/* Characters that cannot be separated: a letter with its marks, or a ligature. Every character is
 * in exactly one cluster. */
typedef struct Cluster {
    uint32_t first_char, char_count;
    uint32_t first_glyph, glyph_count; /* no glyphs for controls and boxes */
    uint32_t span;                     /* the index of the span of its first character */
    uint8_t level;                     /* the bidi level; odd for right to left */
    bool upright;                      /* not rotated with the line in vertical text */
    double size;                       /* the font size of its glyphs */
    double x;                          /* its left edge, in the paragraph */
    double advance;                    /* spacing included */
    double spacing;                    /* how much of that is letter spacing, on its right */
} Cluster;

typedef struct TextLine {
    size_t first_cluster, cluster_count; /* from left to right */
    double x, width;                     /* without the spaces that hang where it was wrapped */
    double baseline, above, below;       /* the first line's top is at y = 0 */
} TextLine;

typedef enum TextAlign {
    ALIGN_START,
    ALIGN_END,
    ALIGN_LEFT,
    ALIGN_RIGHT,
    ALIGN_CENTER,
    ALIGN_JUSTIFY,
} TextAlign;

typedef struct LayoutScratch LayoutScratch;

/* Start from `TextLayout layout = {.task = task}`, and reuse it: its memory is kept. */
typedef struct TextLayout {
    Task *task;
    ARRAY(PlacedGlyph) glyphs;
    ARRAY(Cluster) clusters;
    ARRAY(TextLine) lines; /* empty text has none; a final line feed adds none */
    double width, height;  /* of the widest line, and of all lines */
    bool rtl;              /* the paragraph's direction, resolved */
    LayoutScratch *scratch;
} TextLayout;

/* Chooses fonts and glyphs. Follow it with layout_wrap. Both return false if the task fails. */
bool layout_shape(TextLayout *layout, const Paragraph *paragraph);

/* Breaks the shaped text into lines, orders them and aligns them within `width`. INFINITY breaks
 * only at line feeds and aligns within the widest line; 0 finds the narrowest width. It can be
 * called again with another width. */
bool layout_wrap(TextLayout *layout, double width, TextAlign align);

/* Frees the arrays and leaves the layout empty, ready for reuse. */
void layout_free(TextLayout *layout);

/* Returns the transform from a glyph's outline to the line's coordinates, with the origin at its
 * cluster's left edge on the alphabetic baseline. */
static inline Matrix cluster_glyph_matrix(const Cluster *cluster, const PlacedGlyph *glyph)
{
    const double size = cluster->size;
    return cluster->upright ? (Matrix){0, -size, size, 0, glyph->offset.x, glyph->offset.y}
                            : (Matrix){size, 0, 0, size, glyph->offset.x, glyph->offset.y};
}
