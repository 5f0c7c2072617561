/* The properties that decide whether and how an element is composited. None is inherited. */
#pragma once

#include "css/value.h"

typedef enum CssDisplay {
    CSS_DISPLAY_INLINE,
    CSS_DISPLAY_NONE,
    CSS_DISPLAY_CONTENTS,
    CSS_DISPLAY_BLOCK,
    CSS_DISPLAY_INLINE_BLOCK,
    CSS_DISPLAY_LIST_ITEM,
    CSS_DISPLAY_FLEX,
    CSS_DISPLAY_INLINE_FLEX,
    CSS_DISPLAY_GRID,
    CSS_DISPLAY_INLINE_GRID,
    CSS_DISPLAY_TABLE,
    CSS_DISPLAY_INLINE_TABLE,
    CSS_DISPLAY_TABLE_ROW_GROUP,
    CSS_DISPLAY_TABLE_ROW,
    CSS_DISPLAY_TABLE_CELL,
    CSS_DISPLAY_TABLE_HEADER_GROUP,
    CSS_DISPLAY_TABLE_FOOTER_GROUP,
    CSS_DISPLAY_TABLE_COLUMN_GROUP,
    CSS_DISPLAY_TABLE_COLUMN,
    CSS_DISPLAY_TABLE_CAPTION,
    CSS_DISPLAY_FLOW_ROOT,
} CssDisplay;

typedef enum CssOverflow {
    CSS_OVERFLOW_VISIBLE,
    CSS_OVERFLOW_AUTO,
    CSS_OVERFLOW_HIDDEN, /* hidden, clip, scroll */
} CssOverflow;

/* A reference box. For SVG, content-box and padding-box are the fill box, and border-box and
 * margin-box the stroke box. */
typedef enum CssBox { CSS_BOX_VIEW, CSS_BOX_FILL, CSS_BOX_STROKE } CssBox;

/* The order of every array of four sides. Corners go clockwise from the top left. */
typedef enum CssSide { CSS_TOP, CSS_RIGHT, CSS_BOTTOM, CSS_LEFT } CssSide;

typedef struct CssRadius {
    Length x, y;
} CssRadius;

/* How far a circle, an ellipse or a radial gradient reaches. */
typedef enum CssExtent {
    CSS_EXTENT_CLOSEST_SIDE,
    CSS_EXTENT_FARTHEST_SIDE,
    CSS_EXTENT_CLOSEST_CORNER,
    CSS_EXTENT_FARTHEST_CORNER,
    CSS_EXTENT_LENGTH,
} CssExtent;

typedef enum CssShapeKind {
    CSS_SHAPE_URL,
    CSS_SHAPE_INSET, /* also rect(), xywh() and a box alone */
    CSS_SHAPE_CIRCLE,
    CSS_SHAPE_ELLIPSE,
    CSS_SHAPE_POLYGON,
    CSS_SHAPE_PATH,
} CssShapeKind;

/* A reference or a basic shape. Positions are from the top left corner of `box`. */
typedef struct CssShape {
    CssShapeKind kind;
    CssBox box;
    spanvg_fill_rule rule;
    const CssUrl *url;
    Length inset[4];
    CssRadius corners[4];
    Length center[2], radius[2]; /* a circle has only the first radius */
    CssExtent extent[2];
    LengthList points; /* x, y, x, y... */
    Slice path_data;
} CssShape;

typedef enum CssFilterKind {
    CSS_FILTER_BLUR,
    CSS_FILTER_BRIGHTNESS,
    CSS_FILTER_CONTRAST,
    CSS_FILTER_DROP_SHADOW,
    CSS_FILTER_GRAYSCALE,
    CSS_FILTER_HUE_ROTATE,
    CSS_FILTER_INVERT,
    CSS_FILTER_OPACITY,
    CSS_FILTER_SATURATE,
    CSS_FILTER_SEPIA,
    CSS_FILTER_URL,
} CssFilterKind;

typedef struct CssFilter {
    const struct CssFilter *next;
    CssFilterKind kind;
    const CssUrl *url;
    double amount; /* a factor; degrees for hue-rotate; the deviation for blur and drop-shadow */
    Point offset;  /* of drop-shadow */
    CssColor color;
} CssFilter;

typedef enum CssMaskMode { CSS_MASK_LUMINANCE, CSS_MASK_ALPHA, CSS_MASK_MATCH_SOURCE } CssMaskMode;

typedef enum CssIsolation { CSS_ISOLATION_AUTO, CSS_ISOLATE } CssIsolation;

typedef enum CssVectorEffect { CSS_EFFECT_NONE, CSS_NON_SCALING_STROKE } CssVectorEffect;

typedef enum CssInkscapeStroke { CSS_STROKE_NORMAL, CSS_STROKE_HAIRLINE } CssInkscapeStroke;

/* Exactly one of the two members is set. */
typedef struct CssMaskImage {
    const CssUrl *url;
    const struct CssGradient *gradients;
} CssMaskImage;

typedef struct CssEnableBackground {
    bool is_new, has_region;
    spanvg_rect region;
} CssEnableBackground;

typedef struct EffectsStyle {
    CssDisplay display;
    CssOverflow overflow; /* hidden by default on viewport elements other than the root */
    float opacity;
    spanvg_blend blend;
    CssIsolation isolation;
    CssVectorEffect vector_effect;
    CssInkscapeStroke inkscape_stroke;
    CssMaskMode mask_type, mask_mode;
    /* Each of these is NULL for none or auto. */
    const CssShape *clip_path;
    const Length *clip; /* the four sides of rect(), as written; each may be auto */
    const CssMaskImage *mask;
    const CssFilter *filter;
    const CssEnableBackground *enable_background; /* NULL for accumulate */
} EffectsStyle;
