/* The characters of one text element, or of one block of a label, on their way to glyphs.
 *
 * Elements become boxes, in document order. Characters are added to the box that is open, with
 * their white space collapsed. Shaping then turns ranges of them into items, which are given frames
 * and painted. Functions return false or NULL only when the task has failed. */
#pragma once

#include "svg/text/lettering.h"

#define NO_INDEX UINT32_MAX

typedef struct TextTrack TextTrack; /* svg/text/path.h */

/* In the order of the bits of `decoration_lines`. */
typedef enum Decoration {
    DECORATION_UNDER,
    DECORATION_OVER,
    DECORATION_THROUGH,
    DECORATION_COUNT
} Decoration;

/* What a box takes from its parent unless it has its own. Numbers are those of boxes. */
typedef struct Inherited {
    double shift; /* downwards, by baseline-shift or vertical-align */
    uint32_t decorators[DECORATION_COUNT];
    uint32_t embedding, fitting, rotating; /* with unicode-bidi, textLength and rotate */
    const TextTrack *track;
} Inherited;

/* The state of fitting a box to its textLength. */
typedef struct TextFit {
    double length;
    double flexible, fixed; /* its own advances, and the lengths of fitted boxes inside it */
    size_t units;           /* clusters and fitted boxes */
    bool scales, has_begun;
} TextFit;

typedef struct TextBox {
    const XmlNode *element;
    const Style *style;
    const Lettering *lettering;
    uint32_t parent;
    uint32_t first_char, end_char; /* `end_char` is NO_INDEX while it is open */
    Inherited inherited;
    double baseline;     /* how far its alphabetic baseline lies below the one that is aligned */
    double above, below; /* its reach in a line box */

    TextFit fit;
    const double *angles;
    size_t angle_count;
    size_t first_address; /* of its first character, among those that lists address */
    const GlyphChoice *choices;
    size_t choice_count;

    bool is_atom; /* one character that stands for something `width` wide */
    double width;
    const Node *node; /* an atom's picture, from its left end on the baseline */
} TextBox;

/* Lengths are in the frame of the line: x along it, and y down across it. */
typedef struct TextChar {
    uint32_t code;
    uint32_t box, item;
    bool is_control; /* not of the source, so lists skip it */
    bool starts_chunk;
    Point position; /* each is NaN unless given */
    Point offset;
    double angle;
} TextChar;

/* A cluster. Its numbers are those of the Text's characters and glyphs. */
typedef struct TextItem {
    Cluster cluster;
    uint32_t box;
    bool is_hidden;
    double before, after; /* room added on its left and right */
    double stretch;
    Matrix frame; /* from its left end on the aligned baseline to user space */
} TextItem;

struct Text {
    Builder *builder;
    ARRAY(TextBox) boxes;
    ARRAY(TextChar) chars;
    ARRAY(TextItem) items;
    ARRAY(PlacedGlyph) glyphs;
    uint32_t open_box;
    uint32_t loose_space; /* a collapsible space that nothing visible has followed yet */
    bool skips_spaces, in_word;
    bool is_vertical, is_html, is_unligated;
    Text *next_spare;
};

/* An empty text, to be given back with text_release. */
Text *text_acquire(Builder *builder);
void text_release(Text *text);

/* The box is valid until the next is opened. */
TextBox *text_open_box(Text *text, const XmlNode *element, const Style *style);
bool text_close_box(Text *text);

/* Makes the open box draw these lines, which are bits such as CSS_UNDERLINE. */
void text_decorate(Text *text, unsigned lines);

bool text_add_characters(Text *text, Slice utf8);
bool text_add_break(Text *text);

/* Adds a closed box that holds only `code`. It is valid until the next is opened. */
TextBox *text_add_atom(Text *text, uint32_t code, double width);

/* Drops a final collapsible space, and any that the next characters start with. */
void text_end_paragraph(Text *text);

/* Writes the controls that open a box's unicode-bidi, and returns how many there are. */
size_t text_box_controls(const TextBox *box, uint32_t controls[2]);

static inline TextBox *text_box_at(const Text *text, size_t character)
{
    return &text->boxes.items[text->chars.items[character].box];
}

static inline size_t text_box_end(const Text *text, const TextBox *box)
{
    return MIN(box->end_char, text->chars.count);
}

/* From the frame of a line to user space, and back. */
static inline Matrix text_line_matrix(const Text *text)
{
    return text->is_vertical ? (Matrix){0, 1, -1, 0, 0, 0} : MATRIX_IDENTITY;
}

static inline Point text_to_line(const Text *text, Point p)
{
    return text->is_vertical ? (Point){p.y, -p.x} : p;
}

/* How much of a line lies to the left of its anchor. */
static inline double text_anchor_share(const FlowStyle *flow)
{
    if (flow->anchor == CSS_ANCHOR_MIDDLE)
        return 0.5;
    return (flow->anchor == CSS_ANCHOR_END) != (flow->direction == CSS_RTL) ? 1 : 0;
}
