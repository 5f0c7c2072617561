/* The properties of fonts and text, and @font-face rules. */
#pragma once

#include "css/style_effects.h"

typedef struct CssFamily {
    const char *name;
    bool is_generic; /* serif, monospace and so on, unquoted; then `name` is in lower case */
} CssFamily;

typedef struct CssFamilies {
    const CssFamily *items;
    size_t count;
} CssFamilies;

/* An OpenType feature or axis. The tag's first letter is its highest byte. */
typedef struct CssSetting {
    uint32_t tag;
    float value;
} CssSetting;

typedef struct CssSettings {
    const CssSetting *items;
    size_t count;
} CssSettings;

typedef enum CssSlant { CSS_SLANT_NORMAL, CSS_SLANT_ITALIC, CSS_SLANT_OBLIQUE } CssSlant;

typedef enum CssCaps {
    CSS_CAPS_NORMAL,
    CSS_CAPS_SMALL,
    CSS_CAPS_ALL_SMALL,
    CSS_CAPS_PETITE,
    CSS_CAPS_ALL_PETITE,
    CSS_CAPS_UNICASE,
    CSS_CAPS_TITLING,
} CssCaps;

typedef enum CssKerning { CSS_KERNING_AUTO, CSS_KERNING_NORMAL, CSS_KERNING_NONE } CssKerning;

typedef struct FontStyle {
    CssFamilies families; /* initially empty */
    double size;
    float weight;      /* 1 to 1000 */
    float stretch;     /* 100 is normal */
    float size_adjust; /* 0 for none */
    CssSlant slant;
    CssCaps caps;
    CssKerning kerning;
    /* The features that the font-variant-* properties stand for. */
    CssSettings ligatures, numeric, east_asian, position;
    CssSettings features, variations;
} FontStyle;

typedef enum CssAnchor { CSS_ANCHOR_START, CSS_ANCHOR_MIDDLE, CSS_ANCHOR_END } CssAnchor;

typedef enum CssDirection { CSS_LTR, CSS_RTL } CssDirection;

typedef enum CssWritingMode { CSS_HORIZONTAL_TB, CSS_VERTICAL_RL, CSS_VERTICAL_LR } CssWritingMode;

typedef enum CssOrientation {
    CSS_ORIENTATION_MIXED,
    CSS_ORIENTATION_UPRIGHT,
    CSS_ORIENTATION_SIDEWAYS,
} CssOrientation;

typedef enum CssBaseline {
    CSS_BASELINE_AUTO, /* auto, baseline, use-script, reset-size */
    CSS_BASELINE_ALPHABETIC,
    CSS_BASELINE_IDEOGRAPHIC,
    CSS_BASELINE_HANGING,
    CSS_BASELINE_MATHEMATICAL,
    CSS_BASELINE_CENTRAL,
    CSS_BASELINE_MIDDLE,
    CSS_BASELINE_TEXT_TOP,    /* text-top, text-before-edge, before-edge */
    CSS_BASELINE_TEXT_BOTTOM, /* text-bottom, text-after-edge, after-edge */
} CssBaseline;

typedef enum CssWhiteSpace {
    CSS_WHITE_SPACE_NORMAL,
    CSS_WHITE_SPACE_NOWRAP,
    CSS_WHITE_SPACE_PRE,
    CSS_WHITE_SPACE_PRE_WRAP,
    CSS_WHITE_SPACE_PRE_LINE,
    CSS_WHITE_SPACE_BREAK_SPACES,
    CSS_WHITE_SPACE_XML_PRESERVE, /* xml:space="preserve": spaces stay, breaks become spaces */
} CssWhiteSpace;

/* The next two each override half of CssWhiteSpace, in labels. */
typedef enum CssWrapMode {
    CSS_WRAP_MODE_UNSET,
    CSS_WRAP_MODE_WRAP,
    CSS_WRAP_MODE_NOWRAP,
    CSS_WRAP_MODE_BALANCE,
} CssWrapMode;

typedef enum CssSpaceCollapse {
    CSS_SPACES_UNSET,
    CSS_SPACES_COLLAPSE,
    CSS_SPACES_PRESERVE,
    CSS_SPACES_PRESERVE_BREAKS,
    CSS_SPACES_BREAK,
} CssSpaceCollapse;

typedef enum CssTextAlign {
    CSS_TEXT_START,
    CSS_TEXT_END,
    CSS_TEXT_LEFT,
    CSS_TEXT_RIGHT,
    CSS_TEXT_CENTER,
    CSS_TEXT_JUSTIFY,
} CssTextAlign;

typedef enum CssTextCase {
    CSS_CASE_NONE,
    CSS_CASE_UPPER,
    CSS_CASE_LOWER,
    CSS_CASE_CAPITALIZE,
} CssTextCase;

typedef enum CssWrap { CSS_WRAP_NORMAL, CSS_WRAP_BREAK_WORD, CSS_WRAP_ANYWHERE } CssWrap;

typedef enum CssWordBreak {
    CSS_BREAK_NORMAL,
    CSS_BREAK_ALL,
    CSS_BREAK_KEEP_ALL,
    CSS_BREAK_WORD,
} CssWordBreak;

typedef enum CssListStyle {
    CSS_LIST_DISC,
    CSS_LIST_NONE,
    CSS_LIST_CIRCLE,
    CSS_LIST_SQUARE,
    CSS_LIST_DECIMAL,
    CSS_LIST_LEADING_ZERO,
    CSS_LIST_LOWER_ALPHA,
    CSS_LIST_UPPER_ALPHA,
    CSS_LIST_LOWER_ROMAN,
    CSS_LIST_UPPER_ROMAN,
} CssListStyle;

typedef enum CssListPosition { CSS_LIST_OUTSIDE, CSS_LIST_INSIDE } CssListPosition;

/* Inherited. */
typedef struct FlowStyle {
    Length letter_spacing, word_spacing; /* auto for normal */
    Length kerning;                      /* SVG 1.1's property; initially auto */
    Length line_height; /* auto for normal; a bare number is a percentage, of the font size */
    Length indent;
    Length tab_size;                  /* a bare number is a percentage, of a space's width */
    const CssFilter *shadows;         /* drop shadows, from the top down */
    CssColor fill_color;              /* -webkit-text-fill-color, for labels */
    float glyph_orientation_vertical; /* 0, 90, 180 or 270; negative for auto */
    float glyph_orientation_horizontal;
    CssAnchor anchor;
    CssDirection direction;
    CssWritingMode writing_mode;
    CssOrientation orientation;
    CssBaseline dominant_baseline;
    CssWhiteSpace white_space;
    CssWrapMode wrap_mode;
    CssSpaceCollapse space_collapse;
    CssTextAlign align;
    CssTextCase transform;
    CssWrap overflow_wrap;
    CssWordBreak word_break;
    CssListStyle list_style;
    CssListPosition list_position;
} FlowStyle;

typedef enum CssBidi {
    CSS_BIDI_NORMAL,
    CSS_BIDI_EMBED,
    CSS_BIDI_ISOLATE,
    CSS_BIDI_OVERRIDE,
    CSS_BIDI_ISOLATE_OVERRIDE,
    CSS_BIDI_PLAINTEXT,
} CssBidi;

/* baseline-shift takes only the first three keywords; vertical-align takes all. */
typedef enum CssShiftKind {
    CSS_SHIFT_BASELINE,
    CSS_SHIFT_SUB,
    CSS_SHIFT_SUPER,
    CSS_SHIFT_TOP,
    CSS_SHIFT_MIDDLE,
    CSS_SHIFT_BOTTOM,
    CSS_SHIFT_TEXT_TOP,
    CSS_SHIFT_TEXT_BOTTOM,
    CSS_SHIFT_LENGTH,
} CssShiftKind;

typedef struct CssShift {
    Length length; /* upwards */
    CssShiftKind kind;
} CssShift;

enum { CSS_UNDERLINE = 1, CSS_OVERLINE = 2, CSS_LINE_THROUGH = 4 };

typedef enum CssLineStyle {
    CSS_LINE_NONE,
    CSS_LINE_SOLID,
    CSS_LINE_DOUBLE,
    CSS_LINE_DOTTED,
    CSS_LINE_DASHED,
    CSS_LINE_WAVY, /* only for text; the rest are only for borders */
    CSS_LINE_HIDDEN,
    CSS_LINE_INSET,
    CSS_LINE_OUTSET,
    CSS_LINE_GROOVE,
    CSS_LINE_RIDGE,
} CssLineStyle;

/* The properties of text that are not inherited. */
typedef struct InlineStyle {
    CssShift baseline_shift, vertical_align;
    CssBaseline alignment_baseline;
    CssBidi unicode_bidi;
    unsigned decoration_lines; /* CSS_UNDERLINE and the like */
    CssLineStyle decoration_style;
    CssColor decoration_color;
    Length decoration_thickness;
    Length inline_size, shape_padding;
    const CssShape *shape_inside; /* the first of its list; NULL for none */
} InlineStyle;

typedef struct CssFontSource {
    const struct CssFontSource *next;
    const char *local;  /* a name of an installed face, or NULL */
    Slice url;          /* otherwise: "#id", or resolved and ready for resource_load */
    const char *format; /* may be NULL */
} CssFontSource;

typedef struct CssCodeRange {
    uint32_t first, last;
} CssCodeRange;

/* Parses one item of a unicode-range, such as "U+41-5A" or "U+4??". Returns false if it is
 * invalid. */
bool parse_code_range(Slice text, CssCodeRange *range);

/* An @font-face rule. */
typedef struct CssFontFace {
    const struct CssFontFace *next; /* in the order written */
    const char *family;
    const CssFontSource *sources;
    float weight[2], stretch[2]; /* ranges */
    CssSlant slant;
    const CssCodeRange *ranges; /* none means all of Unicode */
    size_t range_count;
    Location where;
} CssFontFace;
