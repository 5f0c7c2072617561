/* The cascade, which turns a document's style sheets and attributes into computed styles. */
#pragma once

#include "css/style.h"

typedef struct Cascade Cascade;

/* The lengths of the units ex, ch and cap, in ems. */
typedef struct FontUnits {
    double x_height, zero_advance, cap_height;
} FontUnits;

/* The arguments of icc-color(). */
typedef struct CssIccColor {
    Slice profile;
    double values[4];
    size_t count;
} CssIccColor;

typedef struct CascadeOptions {
    const ResourcePolicy *policy; /* for @import and linked sheets; NULL allows only data: URLs */
    const char *user_sheet;       /* may be NULL */
    double dpi_x, dpi_y;          /* Default: 96, which 0 selects. */
    /* For @media, vw and vh. If either is 0, the root's attributes give the size. */
    double viewport_width, viewport_height;
    bool prefers_dark;
    /* Measures the first available font in `families`, which is never empty. May be NULL. */
    void (*measure_font)(void *user, const XmlTree *tree, CssFamilies families, FontUnits *units);
    /* Replaces the red, green and blue of `color`, if the profile can be used. May be NULL. */
    void (*convert_color)(void *user, const XmlTree *tree, const CssIccColor *icc,
                          spanvg_color *color);
    void *user;
} CascadeOptions;

/* Parses the tree's style sheets. The tree must outlive the result, which the caller frees with
 * cascade_destroy(). Returns NULL if the task has failed. */
Cascade *cascade_create(Task *task, const XmlTree *tree, const CascadeOptions *options);
void cascade_destroy(Cascade *cascade);

/* Returns the computed style of an element of the cascade's tree when it inherits from `parent`,
 * which may be NULL or belong to another cascade. The style is valid until either cascade is
 * destroyed. Repeating a call is cheap. Returns NULL if the task has failed. */
const Style *cascade_style(Cascade *cascade, const XmlNode *element, const Style *parent);

/* Tells whether the caller will keep no pointer into the style once it has built the element. */
typedef bool StyleIsDisposable(const Style *style);

/* The same, but a style that `is_disposable` may last only until this is next called. That saves
 * memory where most elements have a style of their own, as the points of a heat map do. */
const Style *cascade_temporary_style(Cascade *cascade, const XmlNode *element, const Style *parent,
                                     StyleIsDisposable *is_disposable);

/* Returns the style of an element when it inherits from its parent in the document, and not from a
 * `use` element. Returns NULL if the task has failed. */
const Style *cascade_style_in_document(Cascade *cascade, const XmlNode *element);

/* Returns the first @font-face rule, or NULL. The cascade owns the list. */
const CssFontFace *cascade_font_faces(const Cascade *cascade);

/* The functions below parse an attribute of `element`, whose style is `style`. If it is absent or
 * invalid, they return false and leave the result unchanged. An invalid one causes a warning. */

/* A style sheet overrides the attribute where SVG 2 makes it a property of that element. `auto`
 * counts as absent. */
bool cascade_length(Cascade *cascade, const XmlNode *element, const Style *style,
                    AttributeName name, Length *length);

/* Parses a list of lengths, such as the `x` of text. The cascade owns the items. */
bool cascade_lengths(Cascade *cascade, const XmlNode *element, const Style *style,
                     AttributeName name, LengthList *lengths);

/* Computes the element's transform from the transform properties, or else from the attribute
 * `name`, applied about transform-origin. `box` is the reference box that
 * style->geometry->transform_box names. */
bool cascade_transform(Cascade *cascade, const XmlNode *element, const Style *style,
                       AttributeName name, Rect box, Matrix *matrix);

/* The same, with the transform that a motion path gives, relative to transform-origin, or NULL. */
bool cascade_transform_with_offset(Cascade *cascade, const XmlNode *element, const Style *style,
                                   AttributeName name, Rect box, const Matrix *offset,
                                   Matrix *matrix);

/* Resolves a position such as transform-origin in that reference box. */
Point style_position_in_box(const Style *style, const Length position[2], Rect box);

/* Returns the index of the attribute's value in `words`, which ends in NULL. Returns `fallback` if
 * the attribute is absent, or, with a warning, if it has any other value. */
int attribute_keyword(Task *task, const XmlNode *element, AttributeName name,
                      const char *const *words, int fallback);

/* Warns that an attribute's value is invalid, and returns false. */
bool attribute_reject(Task *task, const XmlNode *element, AttributeName name);
