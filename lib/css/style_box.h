/* The properties of boxes, for HTML labels and the root's background. None is inherited. `width`
 * and `height` are in GeometryStyle. */
#pragma once

#include "css/style_text.h"

typedef struct CssStop {
    CssColor color;
    Length position; /* auto if not given; in a conic gradient, a percentage of the turn */
} CssStop;

typedef enum CssGradientKind {
    CSS_GRADIENT_LINEAR,
    CSS_GRADIENT_RADIAL,
    CSS_GRADIENT_CONIC,
} CssGradientKind;

typedef struct CssGradient {
    const struct CssGradient *next; /* the layer beneath */
    CssGradientKind kind;
    bool repeats;
    double angle;   /* degrees clockwise from up: a linear one's direction, a conic one's start */
    bool to_corner; /* then `angle` is 45, 135, 225 or 315, and the box's shape adjusts it */
    bool is_circle;
    CssExtent extent;
    Length center[2], radius[2];
    const CssStop *stops;
    size_t stop_count; /* at least 1 */
    /* background-position and background-size, which only the `background` shorthand sets. The
     * initial size is auto. */
    Length position[2], size[2];
} CssGradient;

typedef struct CssBorder {
    double width; /* to be taken as 0 when the style is none */
    CssColor color;
    CssLineStyle style;
} CssBorder;

typedef enum CssPosition {
    CSS_POSITION_STATIC,
    CSS_POSITION_RELATIVE,
    CSS_POSITION_ABSOLUTE, /* absolute, fixed */
} CssPosition;

typedef enum CssBoxSizing { CSS_CONTENT_BOX, CSS_BORDER_BOX } CssBoxSizing;

typedef enum CssBorderModel { CSS_BORDERS_SEPARATE, CSS_BORDERS_COLLAPSE } CssBorderModel;

typedef enum CssFlexDirection {
    CSS_FLEX_ROW,
    CSS_FLEX_COLUMN,
    CSS_FLEX_ROW_REVERSE,
    CSS_FLEX_COLUMN_REVERSE,
} CssFlexDirection;

typedef enum CssAlign {
    CSS_ALIGN_NORMAL, /* normal, auto */
    CSS_ALIGN_STRETCH,
    CSS_ALIGN_START,
    CSS_ALIGN_CENTER,
    CSS_ALIGN_END,
    CSS_ALIGN_BASELINE,
    CSS_ALIGN_SPACE_BETWEEN,
    CSS_ALIGN_SPACE_AROUND,
    CSS_ALIGN_SPACE_EVENLY,
} CssAlign;

typedef struct CssAlignment {
    CssAlign align;
    bool is_safe; /* what overflows is aligned to the start */
} CssAlignment;

typedef struct BoxStyle {
    Length min_width, min_height, max_width, max_height; /* auto for none */
    Length margin[4], padding[4], inset[4];
    CssBorder border[4];
    CssRadius corners[4];
    CssColor background_color;
    const CssGradient *background_image; /* the top layer, or NULL */
    CssPosition position;
    CssBoxSizing box_sizing;
    CssFlexDirection flex_direction;
    CssAlignment justify_content, align_items, align_self;
    Length row_gap, column_gap;
    Length border_spacing[2];
    CssBorderModel border_model;
    float flex_grow;
} BoxStyle;
