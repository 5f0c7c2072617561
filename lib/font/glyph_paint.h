/* The tree of paints of a COLR version 1 glyph, with its variations applied. Coordinates are in ems
 * with y downwards, like those of outlines. */
#pragma once

#include "base/surface.h"
#include "geometry/path.h"

/* A palette entry with its alpha, or the text's colour, for which only `rgba.a` counts. */
typedef struct GlyphColor {
    Color rgba;
    bool foreground;
} GlyphColor;

typedef struct GlyphStop {
    double offset; /* may lie outside 0 to 1 */
    GlyphColor color;
} GlyphStop;

/* The geometry is in font units with y upwards; the paint's transform takes it to ems. */
typedef struct GlyphGradient {
    spanvg_spread spread;
    const GlyphStop *stops; /* in order of offset */
    size_t stop_count;
    Point start, end; /* the ends of a line, or the centres of circles; a sweep uses `start` */
    double from, to;  /* the radii of the circles, or the angles of a sweep in turns */
} GlyphGradient;

/* The table's numbering. The blend modes follow COMPOSITE_PLUS. */
typedef enum CompositeMode {
    COMPOSITE_CLEAR,
    COMPOSITE_SRC,
    COMPOSITE_DEST,
    COMPOSITE_SRC_OVER,
    COMPOSITE_DEST_OVER,
    COMPOSITE_SRC_IN,
    COMPOSITE_DEST_IN,
    COMPOSITE_SRC_OUT,
    COMPOSITE_DEST_OUT,
    COMPOSITE_SRC_ATOP,
    COMPOSITE_DEST_ATOP,
    COMPOSITE_XOR,
    COMPOSITE_PLUS,
    COMPOSITE_MODE_COUNT = 28,
} CompositeMode;

typedef enum GlyphPaintKind {
    GLYPH_PAINT_LAYERS, /* its children from the bottom up */
    GLYPH_PAINT_SOLID,
    GLYPH_PAINT_LINEAR,
    GLYPH_PAINT_RADIAL,
    GLYPH_PAINT_SWEEP,
    GLYPH_PAINT_OUTLINE,   /* its child, clipped to `outline` */
    GLYPH_PAINT_CLIP_BOX,  /* its child, clipped to `box` */
    GLYPH_PAINT_TRANSFORM, /* its child, under `transform` */
    GLYPH_PAINT_COMPOSITE, /* its children are the source and then the backdrop */
} GlyphPaintKind;

typedef struct GlyphPaint {
    GlyphPaintKind kind;
    const struct GlyphPaint *children;
    size_t child_count;
    Matrix transform; /* of a transform or a gradient */
    union {
        GlyphColor color;
        GlyphGradient gradient;
        const Path *outline; /* NULL for a blank */
        Rect box;
        CompositeMode mode;
    };
} GlyphPaint;
