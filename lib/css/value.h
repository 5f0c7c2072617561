/* Computed values, and the parsers for attributes that are not properties. */
#pragma once

#include "geometry/matrix.h"
#include "xml/tree.h"

typedef enum LengthKind {
    LENGTH_VALUE,
    LENGTH_AUTO,  /* or an equivalent such as none or normal; both numbers are 0 */
    LENGTH_UNSET, /* a geometry property that no style sheet sets */
    /* The sizes that a box takes from its content. Outside labels they act as auto. */
    LENGTH_MIN_CONTENT,
    LENGTH_MAX_CONTENT,
    LENGTH_FIT_CONTENT,
} LengthKind;

/* A length of `px` plus `percent`% of a reference length, which the code that uses it supplies.
 * calc() can set both parts. */
typedef struct Length {
    double px;
    float percent;
    uint8_t kind;     /* a LengthKind */
    bool has_percent; /* tells 0% from 0 */
} Length;

#define LENGTH_PX(value) ((Length){.px = (value)})
#define LENGTH_PERCENT(value) ((Length){.percent = (value), .has_percent = true})

static inline double length_resolve(Length length, double hundred_percent)
{
    return length.has_percent ? length.px + length.percent * hundred_percent / 100 : length.px;
}

static inline bool length_is_auto(Length length)
{
    return length.kind != LENGTH_VALUE;
}

typedef struct LengthList {
    const Length *items;
    size_t count;
} LengthList;

/* A colour that may be currentColor. Resolve it with style_color(). */
typedef struct CssColor {
    spanvg_color rgba;
    bool is_current; /* currentColor, which is inherited as a keyword */
} CssColor;

typedef struct CssUrl {
    Slice text;            /* "#id", or resolved and ready for resource_load */
    const XmlTree *tree;   /* the document whose style named it */
    const XmlNode *target; /* for "#id": that element of `tree`, if there is one */
} CssUrl;

typedef struct TransformStep TransformStep; /* css/transform.h */

/* A transform whose translation may include percentages of the reference box. `per_width` and
 * `per_height` are the translation for each unit of the box's size. */
typedef struct CssTransform {
    Matrix matrix;
    Point per_width, per_height;
    const TransformStep *steps; /* what it is the product of */
} CssTransform;

/* Each of these parses all of `text`, ignoring surrounding white space. If it is invalid, they
 * return false and leave the result unchanged. For lengths, see css/cascade.h. */

bool parse_number(Slice text, double *number);

/* Parses "0.5" or "50%", without clamping. */
bool parse_fraction(Slice text, double *fraction);

/* Parses an angle into degrees. A number without a unit is in degrees. */
bool parse_angle(Slice text, double *degrees);

/* Parses numbers separated by commas or white space, and stores the first `capacity` of them.
 * Returns how many there are, or SIZE_MAX if the text contains anything else. */
size_t parse_numbers(Slice text, double *numbers, size_t capacity);

/* Parses SVG's transform attribute. An empty list is the identity. */
bool parse_transform(Slice text, Matrix *matrix);

/* Parses any CSS colour. currentColor is black. */
bool parse_color(Slice text, spanvg_color *color);
