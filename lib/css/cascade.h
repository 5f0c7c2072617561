/* From a document's style sheets and attributes to computed styles. */
#pragma once

#include "css/style.h"

typedef struct Cascade Cascade;

/* The lengths of the units ex, ch and cap, in ems. */
typedef struct FontUnits {
    double x_height, zero_advance, cap_height;
} FontUnits;

typedef struct CascadeOptions {
    const ResourcePolicy *policy; /* for @import and linked sheets; NULL allows only data: URLs */
    const char *user_sheet;       /* may be NULL */
    double dpi_x, dpi_y;          /* 0 for 96 */
    /* For @media, vw and vh. If either is 0, the root's attributes give the size. */
    double viewport_width, viewport_height;
    bool prefers_dark;
    /* Measures the first available of a list of families that is not empty. May be NULL. */
    void (*measure_font)(void *user, const XmlTree *tree, CssFamilies families, FontUnits *units);
    void *user;
} CascadeOptions;

/* Reads the tree's style sheets. NULL when the task has failed. */
Cascade *cascade_create(Task *task, const XmlTree *tree, const CascadeOptions *options);
void cascade_destroy(Cascade *cascade);

/* The style of an element of the cascade's tree as a child of `parent`, which may be NULL or come
 * from another cascade. It lasts as long as both cascades. Asking again is cheap. NULL when the
 * task has failed. */
const Style *cascade_style(Cascade *cascade, const XmlNode *element, const Style *parent);

/* The style that an element has where it stands in the document. */
const Style *cascade_style_in_place(Cascade *cascade, const XmlNode *element);

const CssFontFace *cascade_font_faces(const Cascade *cascade);

/* The functions below read an attribute of `element`, whose style is `style`. They return false,
 * and leave the result alone, if it is absent or invalid; an invalid one gives a warning. */

/* A style sheet overrides the attribute where SVG 2 makes it a property of that element. `auto`
 * counts as absent. */
bool cascade_length(Cascade *cascade, const XmlNode *element, const Style *style,
                    AttributeName name, Length *length);

/* A list such as the `x` of text. It lasts as long as the cascade. */
bool cascade_lengths(Cascade *cascade, const XmlNode *element, const Style *style,
                     AttributeName name, LengthList *lengths);

/* The element's whole transform: the transform properties or else the attribute `name`, about
 * transform-origin. `box` is the reference box that style->geometry->transform_box names. */
bool cascade_transform(Cascade *cascade, const XmlNode *element, const Style *style,
                       AttributeName name, Rect box, Matrix *matrix);

/* The place of the attribute's value among `words`, which end in NULL. Any other value gives a
 * warning, and counts as absent. */
int attribute_keyword(Task *task, const XmlNode *element, AttributeName name,
                      const char *const *words, int fallback);

/* Warns that an attribute's value is invalid, and returns false. */
bool attribute_reject(Task *task, const XmlNode *element, AttributeName name);
