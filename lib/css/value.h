/* Computed values, and the parsers for attributes that are not properties. */
#pragma once

#include "geometry/matrix.h"
#include "xml/tree.h"

typedef enum LengthKind {
    LENGTH_VALUE,
    LENGTH_AUTO,  /* or the property's like keyword: none, normal; both numbers are 0 */
    LENGTH_UNSET, /* a geometry property that no style sheet sets */
} LengthKind;

/* px + percent% of something that only the user of the length knows. calc() can give both. */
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

/* style_color() resolves one. */
typedef struct CssColor {
    spanvg_color rgba;
    bool is_current; /* currentColor, which inherits as such */
} CssColor;

typedef struct CssUrl {
    Slice text;            /* "#id", or resolved and ready for resource_load */
    const XmlTree *tree;   /* the document whose style named it */
    const XmlNode *target; /* for "#id": that element of `tree`, if there is one */
} CssUrl;

/* Its translation grows with the reference box where it has percentages. */
typedef struct CssTransform {
    Matrix matrix;
    Point per_width, per_height;
} CssTransform;

/* Each of these takes the whole of `text`, white space aside, and leaves its result alone on
 * false. For lengths see css/cascade.h. */

bool parse_number(Slice text, double *number);

/* "0.5" or "50%", not clamped. */
bool parse_fraction(Slice text, double *fraction);

/* In degrees, which a bare number is too. */
bool parse_angle(Slice text, double *degrees);

/* Numbers parted by commas or white space, of which the first `capacity` are stored. Returns how
 * many there are, or SIZE_MAX if there is anything else. */
size_t parse_numbers(Slice text, double *numbers, size_t capacity);

/* The syntax of SVG's transform attribute. An empty list is the identity. */
bool parse_transform(Slice text, Matrix *matrix);

/* Any CSS colour; currentColor is black. */
bool parse_color(Slice text, spanvg_color *color);
