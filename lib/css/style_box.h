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

/* The image of one layer of a background or a mask. */
typedef struct CssGradient {
    const struct CssGradient *next; /* the layer beneath */
    size_t layer;                   /* its index in the list as written, where `none` counts too */
    const CssUrl *url;              /* if set, the image is that file and not a gradient */
    CssGradientKind kind;
    bool repeats;
    double angle;   /* degrees clockwise from up: a linear one's direction, a conic one's start */
    bool to_corner; /* then `angle` is 45, 135, 225 or 315, and the box's shape adjusts it */
    bool is_circle;
    CssExtent extent;
    Length center[2], radius[2];
    const CssStop *stops;
    size_t stop_count; /* at least 1 */
} CssGradient;

typedef enum CssObjectFit {
    CSS_FIT_FILL,
    CSS_FIT_CONTAIN,
    CSS_FIT_COVER,
    CSS_FIT_NONE,
    CSS_FIT_SCALE_DOWN,
} CssObjectFit;

typedef enum CssRepeat { CSS_REPEAT, CSS_NO_REPEAT, CSS_REPEAT_SPACE, CSS_REPEAT_ROUND } CssRepeat;

typedef enum CssArea { CSS_AREA_BORDER, CSS_AREA_PADDING, CSS_AREA_CONTENT, CSS_AREA_TEXT } CssArea;

/* Where one layer of a background goes. */
typedef struct CssPlacement {
    Length position[2], size[2];
    CssObjectFit fit; /* contain or cover replaces `size` */
    CssRepeat repeat[2];
    CssArea origin, clip;
} CssPlacement;

#define CSS_PLACEMENT_INITIAL                                               \
    ((CssPlacement){.size = {{.kind = LENGTH_AUTO}, {.kind = LENGTH_AUTO}}, \
                    .origin = CSS_AREA_PADDING})

/* The value of a longhand such as background-size. Only that longhand's members of the items count.
 * A list that is too short repeats, and an empty one is the initial value. */
typedef struct CssPlacements {
    const CssPlacement *items;
    size_t count;
} CssPlacements;

typedef struct CssBackgroundPlacement {
    CssPlacements position[2], size, repeat, origin, clip;
} CssBackgroundPlacement;

typedef struct CssBorder {
    double width; /* to be taken as 0 when the style is none */
    CssColor color;
    CssLineStyle style;
} CssBorder;

typedef enum CssPosition {
    CSS_POSITION_STATIC,
    CSS_POSITION_RELATIVE,
    CSS_POSITION_STICKY, /* nothing scrolls, so it never moves */
    CSS_POSITION_ABSOLUTE,
    CSS_POSITION_FIXED,
} CssPosition;

typedef enum CssFloat { CSS_FLOAT_NONE, CSS_FLOAT_LEFT, CSS_FLOAT_RIGHT } CssFloat;

typedef enum CssBoxSizing { CSS_CONTENT_BOX, CSS_BORDER_BOX } CssBoxSizing;

typedef enum CssBorderModel { CSS_BORDERS_SEPARATE, CSS_BORDERS_COLLAPSE } CssBorderModel;

typedef enum CssFlexDirection {
    CSS_FLEX_ROW,
    CSS_FLEX_COLUMN,
    CSS_FLEX_ROW_REVERSE,
    CSS_FLEX_COLUMN_REVERSE,
} CssFlexDirection;

typedef enum CssFlexWrap { CSS_FLEX_NOWRAP, CSS_FLEX_WRAP, CSS_FLEX_WRAP_REVERSE } CssFlexWrap;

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

/* The size of a grid's row or column. */
typedef struct CssTrack {
    Length min, max;
    float flex; /* in fr */
    bool is_flexible;
} CssTrack;

typedef struct CssTracks {
    const CssTrack *items;
    uint32_t count;
    uint32_t repeat_first, repeat_count; /* the tracks that auto-fill or auto-fit repeats */
    bool collapses_empty;                /* auto-fit */
} CssTracks;

typedef struct CssGridArea {
    const struct CssGridArea *next;
    const char *name;
    int start[2], end[2]; /* lines, counted from 0 */
} CssGridArea;

typedef struct CssGridAreas {
    const CssGridArea *first;
    int size[2];
} CssGridAreas;

/* All zero for auto. */
typedef struct CssGridLine {
    const char *name; /* of an area */
    int number;
    bool is_span;
} CssGridLine;

typedef struct CssGridFlow {
    bool by_column, is_dense;
} CssGridFlow;

typedef struct CssBoxShadow {
    const struct CssBoxShadow *next; /* the shadow above */
    Point offset;
    double blur, spread;
    CssColor color;
    bool is_inset;
} CssBoxShadow;

typedef struct CssZIndex {
    int level;
    bool is_set;
} CssZIndex;

typedef enum CssCaptionSide { CSS_CAPTION_TOP, CSS_CAPTION_BOTTOM } CssCaptionSide;

typedef enum CssOrient { CSS_ORIENT_HORIZONTAL, CSS_ORIENT_VERTICAL } CssOrient;

typedef enum CssTableLayout { CSS_TABLE_AUTO, CSS_TABLE_FIXED } CssTableLayout;

typedef enum CssTextOverflow { CSS_TEXT_CLIP, CSS_TEXT_ELLIPSIS } CssTextOverflow;

/* Arrays of two hold the horizontal value and then the vertical one. */
typedef struct BoxStyle {
    Length min_size[2], max_size[2]; /* auto for none */
    Length margin[4], padding[4], inset[4];
    CssBorder border[4], outline;
    double outline_offset;
    CssRadius corners[4];
    CssColor background_color;
    const CssGradient *background_image; /* the top layer, or NULL */
    CssBackgroundPlacement background;
    const CssBoxShadow *shadows; /* the bottom one, or NULL */
    CssPosition position;
    CssFloat float_side;
    CssZIndex z_index;
    CssBoxSizing box_sizing;
    float aspect_ratio; /* 0 for auto */
    CssObjectFit object_fit;
    Length object_position[2];
    CssOverflow overflow[2];
    CssTextOverflow text_overflow;
    int line_clamp;       /* 0 for none */
    CssOrient box_orient; /* of `display: -webkit-box` */

    CssAlignment justify_content, justify_items, justify_self;
    CssAlignment align_content, align_items, align_self;
    Length gap[2];
    int order;

    CssFlexDirection flex_direction;
    CssFlexWrap flex_wrap;
    float flex_grow, flex_shrink;
    Length flex_basis;

    CssTracks grid_tracks[2], grid_auto_tracks[2];
    CssGridAreas grid_areas;
    CssGridLine grid_lines[2][2]; /* the start and the end on each axis */
    CssGridFlow grid_flow;

    Length border_spacing[2];
    CssBorderModel border_model;
    CssTableLayout table_layout;
    CssCaptionSide caption_side;
} BoxStyle;
