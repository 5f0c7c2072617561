/* A paragraph while it is set in lines. */
#pragma once

#include "svg/label/box.h"

enum { HORIZONTAL_ELLIPSIS = 0x2026, WORD_JOINER = 0x2060, OBJECT_REPLACEMENT = 0xfffc };

/* What line layout knows about each of the text's boxes. */
typedef struct InlineInfo {
    LabelBox *box;    /* an inline box or an atomic inline; NULL for the root and for gaps */
    uint32_t aligned; /* the nearest box that is aligned to the line's top or bottom, or else 0 */
    double above, below; /* with its ancestors up to that box, from that box's baseline */
    /* For an aligned box: its extent with all its descendants in the line numbered `line`. */
    double line_above, line_below;
    size_t line;
    /* For an inline box: its latest fragment, and the number of that line. */
    InlineFragment *fragment;
    size_t fragment_line;
} InlineInfo;

/* An absolutely positioned box, and the character that follows it. */
typedef struct Placeholder {
    LabelBox *box;
    size_t character;
} Placeholder;

typedef struct InlineContent {
    Label *label;
    LabelBox *paragraph;
    Text *text;
    ARRAY(InlineInfo) infos;
    ARRAY(Placeholder) placeholders;
} InlineContent;

/* Breaks the shaped text into lines of that width and places all that is in them. Sets the
 * paragraph's baselines, and returns its height. */
double lines_lay_out(InlineContent *content, double width);

/* Returns the extent of a font above and below the baseline, with half the leading on each side.
 * `line_height` is NaN for `normal`. */
void lines_font_extent(const FontMetrics *metrics, double line_height, double *above,
                       double *below);
