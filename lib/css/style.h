/* The computed style of an element.
 *
 * A style is a few pointers to groups of computed values, which styles share where they can. Equal
 * pointers imply equal values, for groups and for whole styles, so a pointer can be a cache key.
 * The converse does not hold. Every unit except the percentage is resolved to px. */
#pragma once

#include "css/style_box.h"
#include "css/style_effects.h"
#include "css/style_motion.h"
#include "css/style_text.h"

typedef enum CssPaintKind {
    CSS_PAINT_NONE,
    CSS_PAINT_CONTEXT_FILL,
    CSS_PAINT_CONTEXT_STROKE,
    CSS_PAINT_COLOR,
} CssPaintKind;

/* If there is a paint `server`, the other members are its fallback. */
typedef struct CssPaint {
    const CssUrl *server;
    CssColor color;
    CssPaintKind kind;
} CssPaint;

typedef struct FillStyle {
    CssPaint paint;
    float opacity;
    spanvg_fill_rule rule;
} FillStyle;

typedef struct StrokeStyle {
    CssPaint paint;
    Length width, dash_offset;
    LengthList dashes; /* none is negative, but they may sum to 0 */
    float opacity, miter_limit;
    spanvg_cap cap;
    spanvg_join join;
} StrokeStyle;

typedef enum CssPaintStep { CSS_STEP_FILL, CSS_STEP_STROKE, CSS_STEP_MARKERS } CssPaintStep;

typedef enum CssVisibility { CSS_VISIBLE, CSS_HIDDEN, CSS_COLLAPSE } CssVisibility;

typedef enum CssColorSpace { CSS_SPACE_AUTO, CSS_SPACE_SRGB, CSS_SPACE_LINEAR_RGB } CssColorSpace;

/* For shape-rendering and text-rendering. */
typedef enum CssRendering {
    CSS_RENDERING_AUTO,
    CSS_RENDERING_SPEED,
    CSS_RENDERING_PRECISION,
    CSS_RENDERING_CRISP_EDGES,
    CSS_RENDERING_LEGIBILITY,
} CssRendering;

typedef enum CssImageRendering {
    CSS_IMAGE_SMOOTH,    /* auto, smooth, high-quality, optimizeQuality */
    CSS_IMAGE_PIXELATED, /* pixelated, crisp-edges, optimizeSpeed */
} CssImageRendering;

/* The name of a color-profile element, or sRGB, or else a URL. */
typedef struct CssColorProfile {
    Slice name;
    const CssUrl *url;
} CssColorProfile;

/* The other inherited properties of painting. */
typedef struct PaintingStyle {
    spanvg_color color;
    const CssUrl *marker_start, *marker_mid, *marker_end;
    const CssColorProfile *color_profile; /* NULL for auto */
    CssPaintStep paint_order[3];
    CssVisibility visibility;
    spanvg_fill_rule clip_rule;
    CssColorSpace color_interpolation, color_interpolation_filters;
    CssRendering shape_rendering, text_rendering;
    CssImageRendering image_rendering;
    bool is_dark; /* the colour scheme in use */
} PaintingStyle;

/* The colours of stop, feFlood, the lighting filters and solidColor. */
typedef struct ColorsStyle {
    CssColor stop_color, flood_color, lighting_color, solid_color;
    float stop_opacity, flood_opacity, solid_opacity;
} ColorsStyle;

/* The geometry properties that style sheets set. The attributes of the same names are left out so
 * that elements can share styles; cascade_length() and cascade_transform() consult both. */
typedef struct GeometryStyle {
    Length x, y, width, height, cx, cy, r, rx, ry; /* initially LENGTH_UNSET */
    Slice d;                       /* path data; `data` is NULL if unset, and empty is `none` */
    const CssTransform *transform; /* NULL if unset */
    const CssTransform *translate, *rotate, *scale;
    Length transform_origin[2];
    CssBox transform_box;
} GeometryStyle;

typedef struct Variables Variables;

typedef struct Style {
    /* Inherited. */
    const FillStyle *fill;
    const StrokeStyle *stroke;
    const PaintingStyle *painting;
    const FontStyle *font;
    const FlowStyle *text;
    /* Not inherited. */
    const EffectsStyle *effects;
    const ColorsStyle *colors;
    const GeometryStyle *geometry;
    const InlineStyle *inlines;
    const BoxStyle *box;
    const MotionStyle *motion;

    const Variables *variables; /* the custom properties */
} Style;

/* Returns the static style in which every property has its initial value. */
const Style *style_initial(void);

static inline spanvg_color style_color(const Style *style, CssColor color)
{
    return color.is_current ? style->painting->color : color.rgba;
}

/* Resolves a colour and multiplies its alpha by a separate opacity, such as stop-opacity. */
static inline spanvg_color style_color_with_opacity(const Style *style, CssColor color,
                                                    float opacity)
{
    spanvg_color faded = style_color(style, color);
    faded.a *= opacity;
    return faded;
}

static inline bool style_has_stroke(const Style *style)
{
    return style->stroke->paint.server || style->stroke->paint.kind != CSS_PAINT_NONE;
}
