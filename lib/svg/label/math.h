/* MathML in a label. Elements become boxes of the kind BOX_MATH, and a table becomes a CSS table.
 */
#pragma once

#include "svg/label/box.h"

typedef enum MathKind {
    MATH_ROW,
    MATH_TOKEN,  /* its content is a paragraph */
    MATH_PADDED, /* a row in a box of another size, which may be empty */
    MATH_FRACTION,
    MATH_RADICAL,    /* a base, and perhaps an index */
    MATH_SCRIPTS,    /* a base and pairs of a subscript and a superscript */
    MATH_UNDER_OVER, /* a base, an underscript and an overscript */
    MATH_ENCLOSED,
    MATH_OVERBRACE, /* these two are drawn, since few fonts have them */
    MATH_UNDERBRACE,
} MathKind;

typedef enum MathForm { FORM_PREFIX, FORM_INFIX, FORM_POSTFIX } MathForm;

enum {
    OPERATOR_STRETCHES_TALL = 1,
    OPERATOR_STRETCHES_WIDE = 2,
    OPERATOR_IS_LARGE = 4,
    OPERATOR_MOVES_LIMITS = 8,
};

typedef struct MathOperator {
    double space_before, space_after; /* in ems in the dictionary, and in px in a box */
    unsigned flags;
} MathOperator;

typedef struct MathBox {
    MathKind kind;
    bool is_display; /* it is set in the roomy style of a displayed formula */
    bool is_script;  /* it is set smaller than the formula, and without spaces */
    bool is_operator;
    MathOperator operator;
    double em;            /* the font size */
    double align;         /* the fraction of spare width that goes on its left */
    bool is_accent[2];    /* under and over */
    LabelBox *prescripts; /* the first child that is a prescript, or NULL */

    /* Set by layout. */
    bool is_set;
    double indent;                 /* how far `align` has moved its content */
    double width, ascent, descent; /* of its content */
    Rect ink;                      /* of a token's glyphs in its paragraph, before scaling */
    Point scale;                   /* of a token's glyphs */
    const Path *rules; /* the lines that it draws, from the left of its baseline; may be NULL */
    double rule_thickness;
} MathBox;

static inline bool math_is_brace(const LabelBox *box)
{
    return box->kind == BOX_MATH && box->math->kind >= MATH_OVERBRACE;
}

/* math_tree.c: adds the descendants of a MathML element, whose computed style is `style`. */
bool math_build(Label *label, LabelBox *box, const Style *style);

/* Returns the length that an attribute gives, or `fallback`. Percentages refer to that too. */
double math_length(Label *label, const LabelBox *box, AttributeName name, double fallback);

/* Returns the operator that a box consists of, scripts aside, or NULL. */
LabelBox *math_core_operator(LabelBox *box);

/* math_symbols.c */
MathOperator math_operator_find(Slice text, MathForm form);

/* Returns the character that stands for `c` in a mathvariant such as "bold-italic", or `c`. */
uint32_t math_variant_of(uint32_t c, Slice variant);

/* math_paint.c: paints fraction bars, radicals, braces and enclosures. */
bool math_paint(Label *label, const LabelBox *box);
