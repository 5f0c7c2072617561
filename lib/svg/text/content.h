/* The content of one text element, or of one block of a label, during layout.
 *
 * Elements become inline boxes, in document order. Characters are added to the open box, with their
 * white space collapsed. Shaping then turns ranges of characters into items, one for each cluster,
 * which are positioned and painted.
 *
 * Layout works in line coordinates: x runs along the line and y down across it, for vertical text
 * too. Functions return false or NULL only when the task has failed. */
#pragma once

#include "svg/text/resolved_font.h"

#define NO_INDEX UINT32_MAX

typedef struct TextPath TextPath; /* svg/text/path.h */

/* The values of text-decoration-line, in the order of the bits of `decoration_lines`. */
typedef enum DecorationLine {
    DECORATION_UNDER,
    DECORATION_OVER,
    DECORATION_THROUGH,
    DECORATION_COUNT
} DecorationLine;

/* What a box inherits from its parent unless it sets its own. The integers are indices of boxes, or
 * NO_INDEX. */
typedef struct TextInherited {
    double shift; /* the total baseline-shift or vertical-align, positive downwards */
    uint32_t decorators[DECORATION_COUNT];
    /* The nearest boxes with unicode-bidi, textLength and rotate. */
    uint32_t bidi_box, length_box, rotate_box;
    const TextPath *text_path;
} TextInherited;

/* The state of fitting a box to its textLength. */
typedef struct TextLengthFit {
    double length;
    double flexible, fixed; /* the sum of its own advances; gaps and nested textLengths */
    size_t units;           /* the number of clusters and nested fitted boxes */
    /* `scales_glyphs` is set by lengthAdjust="spacingAndGlyphs". */
    bool scales_glyphs, has_begun;
} TextLengthFit;

/* An inline box: a text content element, or an inline element of a label. */
typedef struct TextBox {
    const XmlNode *element;
    const Style *style;
    const ResolvedFont *font;
    uint32_t parent;
    uint32_t first_char, end_char; /* `end_char` is NO_INDEX while it is open */
    TextInherited inherited;
    double baseline;     /* the offset of its alphabetic baseline below the alignment baseline */
    double above, below; /* its extent above and below the baseline in a line box */

    TextLengthFit fit;
    const double *angles;
    size_t angle_count;
    size_t first_address; /* the index of its first character among the addressable ones */
    /* The glyphs that an altGlyph element substitutes. */
    const GlyphChoice *choices;
    size_t choice_count;

    bool is_atomic; /* an atomic inline: one placeholder character that is `width` wide */
    double width;
    const Node *node; /* an atomic inline's content, with its origin at the left of the baseline */
} TextBox;

/* A character with its x, y, dx, dy and rotate values, in line coordinates. */
typedef struct TextChar {
    uint32_t code;
    uint32_t box, item;
    bool is_control; /* a generated bidi control, which x, y, dx, dy and rotate skip */
    bool starts_chunk;
    Point position; /* a coordinate is NaN unless it was specified */
    Point offset;
    double angle;
} TextChar;

/* A positioned cluster. Its indices refer to the Text's characters and glyphs. */
typedef struct TextItem {
    Cluster cluster;
    uint32_t box;
    bool is_hidden;
    double before, after; /* extra space on its left and right */
    double stretch;
    Matrix transform; /* to user space, from its left end on the alignment baseline */
} TextItem;

struct Text {
    Builder *builder;
    ARRAY(TextBox) boxes;
    ARRAY(TextChar) chars;
    ARRAY(TextItem) items;
    ARRAY(PlacedGlyph) glyphs;
    uint32_t open_box;
    uint32_t trailing_space; /* a collapsible space that nothing visible has followed yet */
    bool skips_spaces, in_word;
    bool is_vertical, is_html, disables_ligatures;
    bool is_one_line; /* as in browsers, preserved line feeds and tabs become spaces */
    Text *next_spare;
};

/* Returns an empty text, which the caller must return with text_release(). */
Text *text_acquire(Builder *builder);
void text_release(Text *text);

/* Opens a box inside the open one. The pointer is valid until the next box is added. */
TextBox *text_open_box(Text *text, const XmlNode *element, const Style *style);
bool text_close_box(Text *text);

/* Makes the open box the decorating box for `lines`, a set of bits such as CSS_UNDERLINE. */
void text_decorate(Text *text, unsigned lines);

bool text_add_characters(Text *text, Slice utf8);
bool text_add_break(Text *text);

/* Adds an atomic inline, a closed box that holds only `code`. The pointer is valid until the next
 * box is added. */
TextBox *text_add_atomic_inline(Text *text, uint32_t code, double width);

/* Removes a trailing collapsible space, and skips any that the next characters start with. */
void text_end_paragraph(Text *text);

/* Writes the bidi controls that open a box's unicode-bidi, and returns their number. */
size_t text_box_controls(const TextBox *box, uint32_t controls[2]);

static inline TextBox *text_box_at(const Text *text, size_t character)
{
    return &text->boxes.items[text->chars.items[character].box];
}

static inline size_t text_box_end(const Text *text, const TextBox *box)
{
    return MIN(box->end_char, text->chars.count);
}

/* Returns the transform from line coordinates to user space. text_to_line() is its inverse. */
static inline Matrix text_line_matrix(const Text *text)
{
    return text->is_vertical ? (Matrix){0, 1, -1, 0, 0, 0} : MATRIX_IDENTITY;
}

static inline Point text_to_line(const Text *text, Point p)
{
    return text->is_vertical ? (Point){p.y, -p.x} : p;
}

/* Returns the fraction of a line's width that lies to the left of its anchor. */
static inline double text_anchor_fraction(const FlowStyle *flow)
{
    if (flow->anchor == CSS_ANCHOR_MIDDLE)
        return 0.5;
    return (flow->anchor == CSS_ANCHOR_END) != (flow->direction == CSS_RTL) ? 1 : 0;
}
